import { unwrap } from "../kernel/refusal.ts";
import type { Progress } from "../worker/backend.ts";
import { type Editor, type EditorState, hasCells } from "./state.ts";
import { refusalOf } from "./tasks.ts";
import { filterOf } from "./view/filters.ts";
import { setLayer } from "./view/viewActions.ts";

const LABEL = "Meshing";

/** A mesh that an edit has outdated is waited for this long, since the next one reuses its blocks. */
const PATIENCE_MS = 500;

const wantsMesh = (state: EditorState) => state.layers.mesh && hasCells(state);

const SHAPING = ["clip", "gauge", "filters", "hiddenBlocks", "blockFilter", "selection"] as const;

function looksDifferent(a: EditorState, b: EditorState): boolean {
  if (SHAPING.every((key) => a[key] === b[key])) return false;
  return JSON.stringify([filterOf(a), a.gauge]) !== JSON.stringify([filterOf(b), b.gauge]);
}

/** Keeps `meshView` in step with the document, filters and measure, for as long as the mesh is shown. */
export function followMesh(editor: Editor): void {
  let running: AbortController | null = null;
  let impatience: ReturnType<typeof setTimeout> | undefined;

  async function refresh(): Promise<void> {
    stop();
    const controller = new AbortController();
    const { signal } = controller;
    running = controller;
    const asked = editor.getState();
    const { document, revision, gauge } = asked;
    const meshing = { label: LABEL, cancel: () => setLayer(editor, "mesh", false) };
    editor.setState({ meshing });
    const onProgress = (progress: Progress) => editor.setState({ meshing: { ...meshing, progress } });
    const outcome = await editor
      .backend("mesh", { signal, onProgress }, "meshView", document, revision, filterOf(asked), gauge)
      .then((result) => ({ meshView: unwrap(result), meshRefusal: null }))
      .catch((error: unknown) => ({ meshView: null, meshRefusal: refusalOf(error, LABEL) }));
    if (signal.aborted) return;
    running = null;
    if (editor.getState().revision !== revision) return refresh();
    // A filter may have moved meanwhile. Waiting for the worker, instead of ending it, keeps its measured mesh.
    const moved = looksDifferent(editor.getState(), asked);
    editor.setState(moved ? outcome : { ...outcome, meshing: null });
    if (moved) void refresh();
  }

  function stop(): void {
    clearTimeout(impatience);
    running?.abort();
    [running, impatience] = [null, undefined];
  }

  editor.subscribe((state, before) => {
    const edited = state.revision !== before.revision;
    if (!wantsMesh(state)) {
      if (!wantsMesh(before)) return;
      stop();
      editor.setState({ meshView: null, meshRefusal: null, meshing: null });
    } else if (running) {
      if (edited) impatience ??= setTimeout(() => void refresh(), PATIENCE_MS);
    } else if (edited || !wantsMesh(before) || looksDifferent(state, before)) void refresh();
  });
}
