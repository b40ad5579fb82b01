import { createStore } from "zustand/vanilla";
import { newProject } from "../editor/documentActions.ts";
import { openServed } from "../editor/fileActions.ts";
import { currentEntry } from "../editor/history/history.ts";
import { type Editor, isBlank } from "../editor/state.ts";

type DialogName = "palette" | "help" | "script";

/** What floats over the editor. */
export const overlays = createStore<{
  readonly dialog: DialogName | null;
  readonly exporting: boolean;
}>(() => ({ dialog: null, exporting: false }));

export const showExport = (exporting: boolean): void => overlays.setState({ exporting });

export const showDialog = (dialog: DialogName | null): void => overlays.setState({ dialog });

export async function startGuide(editor: Editor): Promise<void> {
  showDialog(null);
  if (!isBlank(editor.getState())) await newProject(editor);
  await openServed(editor, "cylinder.step", "examples/cylinder.step");
  editor.setState((state) => ({ guidedProject: isBlank(state) ? null : currentEntry(state.history).project }));
}
