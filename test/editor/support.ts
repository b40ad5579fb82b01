import { memoryBlobs } from "../../src/commands/services.ts";
import { openFiles } from "../../src/editor/fileActions.ts";
import { type Input, sendInput } from "../../src/editor/tools/input.ts";
import type { Editor } from "../../src/editor/state.ts";
import { createEditor } from "../../src/editor/store.ts";
import { projector } from "../../src/editor/view/camera.ts";
import { resize } from "../../src/editor/view/viewActions.ts";
import type { Vec3 } from "../../src/kernel/numerics/vec3.ts";
import type { Backend } from "../../src/worker/backend.ts";
import { createJobs } from "../../src/worker/jobs.ts";

/** The worker's jobs in this thread, with documents and replies copied as a worker's are. It ignores Cancel, so stale replies arrive. */
export function localBackend(blobs = memoryBlobs()): Backend {
  const jobs = createJobs(blobs, () => {});
  return async (_lane, _watch, name, ...args) =>
    structuredClone(await Reflect.apply(jobs[name], undefined, args.map(copied)));
}

/** Node cannot copy a `File`. */
const copied = (value: unknown) => (value instanceof Object && "blocking" in value ? structuredClone(value) : value);

/** An editor that holds 3 x 3 x 3 unit blocks of 2 x 2 x 2 cells. */
export async function gridEditor(backend = localBackend(), historyBytes?: number): Promise<Editor> {
  const editor = createEditor(backend, historyBytes);
  editor.setState({ reducedMotion: true });
  resize(editor, { width: 900, height: 700 });
  const script = '{"do":"addBox","max":[3,3,3],"blocks":[3,3,3]}\n{"do":"size","size":0.5}';
  await openFiles(editor, [new File([script], "grid.jsonl")]);
  return editor;
}

export function send(editor: Editor, ...inputs: Input[]) {
  for (const input of inputs) sendInput(editor, input);
}

export function pixelOf(editor: Editor, point: Vec3) {
  const { camera, size } = editor.getState();
  const [x, y] = projector(camera, size)(point);
  return [x, y] as const;
}

export function click(editor: Editor, point: Vec3, adding = false) {
  send(editor, { type: "down", at: pixelOf(editor, point), primary: true, shift: false }, { type: "up", adding });
}
