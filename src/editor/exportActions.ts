import type { DocumentReview } from "../commands/cells/reviewDocument.ts";
import type { ExportOptions } from "../commands/export/options.ts";
import { unwrap } from "../kernel/refusal.ts";
import type { Jobs } from "../worker/jobs.ts";
import type { Download } from "./fileActions.ts";
import { type Editor, projectName } from "./state.ts";
import { perform } from "./tasks.ts";

export type ExportCheck = Awaited<ReturnType<Jobs["checkExport"]>>;

/** What a format adds to the open document's review. Undefined if it is stopped or fails;
 * the export itself then says why. */
export function checkExport(
  editor: Editor,
  options: ExportOptions,
  reviewed: DocumentReview | undefined,
  signal: AbortSignal,
): Promise<ExportCheck | undefined> {
  const watch = { signal, onProgress: () => undefined };
  return editor
    .backend("disposable", watch, "checkExport", editor.getState().document, options, reviewed)
    .catch(() => undefined);
}

/** With `file` the mesh is written there, and there is nothing to download. */
export function exportMesh(
  editor: Editor,
  options: ExportOptions,
  file?: FileSystemFileHandle,
): Promise<Download | undefined> {
  return perform(editor, "Export", async (watch) => {
    const state = editor.getState();
    const result = await editor.backend("disposable", watch, "exportMesh", state.document, options, file);
    const { data, extension, warnings } = unwrap(result);
    editor.setState({ warnings });
    return data && { name: projectName(state) + extension, data };
  });
}

export function exportStep(editor: Editor, unit: ExportOptions["unit"]): Promise<Download | undefined> {
  return perform(editor, "Export", async (watch) => {
    const state = editor.getState();
    const data = unwrap(await editor.backend("disposable", watch, "exportStep", state.document, unit));
    return { name: `${projectName(state)}.step`, data };
  });
}
