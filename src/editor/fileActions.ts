import { isDictionaryName } from "../formats/blockMeshDict/paths.ts";
import { hasExtension, PROJECT_EXTENSION } from "../formats/meshFormats.ts";
import { isBareVolume, sampleFormatOf } from "../formats/volume/marks.ts";
import { cheapest } from "../kernel/numerics/scalar.ts";
import { refuse, unwrap } from "../kernel/refusal.ts";
import type { Watch } from "../worker/backend.ts";
import { commit, runRequest, stemOf } from "./documentActions.ts";
import { fillForm, openForm } from "./form/formActions.ts";
import { currentEntry } from "./history/history.ts";
import { meshAmong } from "./meshAmong.ts";
import { type Editor, projectName } from "./state.ts";
import { perform } from "./tasks.ts";

export interface Download {
  readonly name: string;
  readonly data: Blob;
}

/** Runs a script or opens a blockMeshDict, an image or a mesh with the files that came with it, or opens one project or part. */
export function openFiles(editor: Editor, files: readonly File[]): Promise<void> {
  const script = files.find(({ name }) => hasExtension(name, ".jsonl"));
  const image = files.find(({ name }) => sampleFormatOf(name) && !isBareVolume(name));
  const main = script ?? dictionaryAmong(files) ?? image ?? files[0];
  const label = `Open ${main.name}`;
  return perform(editor, label, async (watch) => {
    if (script) {
      const { document, warnings } = unwrap(await editor.backend("disposable", watch, "runScript", script, files));
      await commit(editor, watch, label, stemOf(script.name), document);
      editor.setState({ warnings });
    } else if (isDictionaryName(main.name) || image) {
      await openPart(editor, watch, main, files);
    } else if (files.length === 1 && isBareVolume(main.name)) {
      openForm(editor, "openVolume");
      fillForm(editor, { files: { file: main } });
    } else if (files.length > 1) {
      const mesh =
        (await meshAmong(files)) ??
        refuse(
          "several-files",
          `${files.length} files were given. Open one at a time, or add a script that reads them.`,
        );
      await openPart(editor, watch, mesh, files);
    } else if (hasExtension(main.name, PROJECT_EXTENSION)) {
      const { waiting, ...document } = unwrap(await editor.backend("disposable", watch, "openProject", main));
      await commit(editor, watch, label, stemOf(main.name), document, waiting);
      editor.setState({ saved: document });
    } else await openPart(editor, watch, main);
  });
}

/** Opens a file that the app's own server has: an example, or the one that the command line was given. */
export async function openServed(
  editor: Editor,
  name: string,
  path: string,
  parts: readonly string[] = [],
): Promise<void> {
  const files = await perform(editor, `Open ${name}`, ({ signal }) => {
    const fetched = async (own: string, from: string) => {
      const response = await fetch(from, { signal }).catch(() => null);
      if (!response?.ok) refuse("missing-file", `${own}: it could not be fetched. Is the server still running?`);
      return new File([await response.blob()], own);
    };
    return Promise.all([fetched(name, path), ...parts.map((part) => fetched(part, `examples/${part}`))]);
  });
  if (files) await openFiles(editor, files);
}

/** An example that comes with its blocks is shown meshed. `parts` are the files that its script opens. */
export async function openExample(editor: Editor, name: string, parts?: readonly string[]): Promise<void> {
  await openServed(editor, name, `examples/${name}`, parts);
  const { blockingView, layers } = editor.getState();
  if (blockingView) editor.setState({ layers: { ...layers, mesh: true } });
}

/** What a dictionary includes is often named after it, with more added. */
function dictionaryAmong(files: readonly File[]): File | undefined {
  return cheapest(
    files.filter(({ name }) => isDictionaryName(name)),
    ({ name }) => name.length,
  );
}

function openPart(editor: Editor, watch: Watch, file: File, given: readonly File[] = []): Promise<void> {
  const files = [file, ...given.filter((other) => other !== file)];
  return runRequest(editor, watch, { name: "open", values: { file: file.name }, picked: {}, files });
}

export function saveProject(editor: Editor): Promise<Download | undefined> {
  return perform(editor, "Save", async (watch) => {
    const state = editor.getState();
    const { waiting } = currentEntry(state.history);
    const whole = waiting.steps.length > 0 ? { ...state.document, waiting } : state.document;
    const data = unwrap(await editor.backend("disposable", watch, "saveProject", whole));
    editor.setState({ saved: state.document });
    return { name: projectName(state) + PROJECT_EXTENSION, data };
  });
}
