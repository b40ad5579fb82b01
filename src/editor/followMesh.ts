import { unwrap } from "../kernel/refusal.ts";
import type { Progress } from "../worker/backend.ts";
import type { Editor, EditorState } from "./state.ts";
import { refusalOf } from "./tasks.ts";
import { setLayer } from "./viewActions.ts";

const LABEL = "Meshing";

const wantsMesh = ({ layers, blockingView }: EditorState) => layers.mesh && blockingView !== null;

/** Keeps `meshView` in step with the document, clipping plane and measure, for as long as the mesh is shown. */
export function followMesh(editor: Editor): void {
  let running: AbortController | null = null;

  async function refresh(): Promise<void> {
    const controller = new AbortController();
    const { signal } = controller;
    running = controller;
    const { document, revision, clip, gauge } = editor.getState();
    const meshing = { label: LABEL, cancel: () => setLayer(editor, "mesh", false) };
    editor.setState({ meshing });
    const onProgress = (progress: Progress) => editor.setState({ meshing: { ...meshing, progress } });
    const outcome = await editor
      .backend("mesh", { signal, onProgress }, "meshView", document, revision, clip, gauge)
      .then((result) => ({ meshView: unwrap(result), meshRefusal: null }))
      .catch((error: unknown) => ({ meshView: null, meshRefusal: refusalOf(error, LABEL) }));
    if (signal.aborted) return;
    running = null;
    // The plane may have moved meanwhile. Waiting for the worker, instead of ending it, keeps its measured mesh.
    const moved = editor.getState().clip !== clip || editor.getState().gauge !== gauge;
    editor.setState(moved ? outcome : { ...outcome, meshing: null });
    if (moved) void refresh();
  }

  editor.subscribe((state, before) => {
    const wanted = wantsMesh(state);
    if (state.revision !== before.revision || wanted !== wantsMesh(before)) {
      running?.abort();
      running = null;
      if (wanted) void refresh();
      else editor.setState({ meshView: null, meshRefusal: null, meshing: null });
    } else if (wanted && (state.clip !== before.clip || state.gauge !== before.gauge) && !running) void refresh();
  });
}
