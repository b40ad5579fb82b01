import { isPreset, type PresetName } from "../editor/navigation.ts";
import type { Editor } from "../editor/state.ts";

const KEY = "hexwright-navigation";

export function choosePreset(editor: Editor, preset: PresetName): void {
  editor.setState({ preset });
  withStorage((storage) => storage.setItem(KEY, preset));
}

export function restorePreset(editor: Editor): void {
  withStorage((storage) => {
    const preset = storage.getItem(KEY) ?? "";
    if (isPreset(preset)) editor.setState({ preset });
  });
}

function withStorage(use: (storage: Storage) => void): void {
  try {
    use(localStorage);
  } catch {
    // Where storage is barred or full, the choice lasts until the page is closed.
  }
}
