import { readFileSync } from "node:fs";
import { memoryBlobs } from "../src/commands/services.ts";
import { openFiles } from "../src/editor/fileActions.ts";
import { openForm } from "../src/editor/form/formActions.ts";
import { layerHandle } from "../src/editor/tools/handles.ts";
import { sendInput } from "../src/editor/tools/input.ts";
import { createEditor } from "../src/editor/store.ts";
import { projector } from "../src/editor/view/camera.ts";
import { resize, select } from "../src/editor/view/viewActions.ts";
import { nearestParts } from "../src/kernel/blocking/nearest.ts";
import { range } from "../src/kernel/numerics/scalar.ts";
import { pointAt, type Vec3 } from "../src/kernel/numerics/vec3.ts";
import { unwrap } from "../src/kernel/refusal.ts";
import { createJobs } from "../src/worker/jobs.ts";
import { type Figure, medianTime, report } from "./measure.ts";

const STEPS = 41;

// Requests and replies are copied, as they are on their way to a worker and back.
const jobs = createJobs(memoryBlobs(), () => {});
const editor = createEditor(async (_lane, _watch, name, ...args) =>
  structuredClone(await Reflect.apply(jobs[name], undefined, name === "previewView" ? structuredClone(args) : args)),
);
resize(editor, { width: 1000, height: 700 });

const SCRIPT = '{"do":"open","file":"cylinder.step"}\n{"do":"fitBox","blocks":[5,5,8]}\n{"do":"associate"}';
const part = new File([readFileSync(new URL("../public/examples/cylinder.step", import.meta.url))], "cylinder.step");
await openFiles(editor, [new File([SCRIPT], "pipe.jsonl"), part]);
const { refusal, document } = editor.getState();
if (refusal) throw new Error(refusal.message);
const { blocking } = document;

/** Settles when the preview that an action asks for has arrived. */
async function previewOf(action: () => void): Promise<void> {
  const before = editor.getState().preview;
  action();
  while (editor.getState().preview === before) await new Promise(setImmediate);
  unwrap(editor.getState().preview?.outcome ?? { ok: true, value: null });
}

/** From a move of the pointer to the buffers of the coarse heatmap. */
async function timeDrag(name: string, from: Vec3): Promise<Figure> {
  const { camera, size } = editor.getState();
  const [x, y] = projector(camera, size)(from);
  sendInput(editor, { type: "down", at: [x, y], primary: true });
  let step = 0;
  const move = () => {
    const way = step++ % 2 ? 6 : -6;
    sendInput(editor, { type: "move", at: [x + way, y + way] });
  };
  const measured = await medianTime(() => previewOf(move), STEPS);
  sendInput(editor, { type: "escape" });
  return { name: `Drag step on 200 curved blocks: ${name}`, measured, unit: "ms", atMost: 30 };
}

function dragNodes(name: string, nodes: number[]): Promise<Figure> {
  const picks = nodes.map((index) => ({ kind: "node" as const, index }));
  select(editor, picks);
  return timeDrag(name, pointAt(blocking.points, nodes[0]));
}

const onWall = nearestParts(blocking, 0, [1, 0.1, 5], 0)[0].index;
const ring = range(blocking.points.length / 3).filter(
  (node) => Math.abs(blocking.points[3 * node + 2] - blocking.points[3 * onWall + 2]) < 1e-6,
);
const figures = [await dragNodes("a node on the wall", [onWall]), await dragNodes(`${ring.length} nodes`, ring)];
select(editor, []);
await previewOf(() => openForm(editor, "ogrid"));
const grip = layerHandle(editor.getState());
if (!grip) throw new Error("The O-grid has no handle.");
report([...figures, await timeDrag("an O-grid round all of them", grip.position)]);
