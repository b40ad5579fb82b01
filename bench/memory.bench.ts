// Memory over 500 edits with a large STL open. The argument is its number of triangles.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { runRequest } from "../src/editor/documentActions.ts";
import { createEditor } from "../src/editor/store.ts";
import { perform } from "../src/editor/tasks.ts";
import { localBackend } from "../test/editor/support.ts";
import type { Request } from "../src/worker/jobs.ts";
import { report } from "./measure.ts";

const EDITS = 500;
/** Search trees and compiled code are made during the first edits. */
const WARM_UP = 50;

setFlagsFromString("--expose-gc");
const collect: () => void = runInNewContext("gc");

/** A binary STL of a unit sphere: a cube whose faces are grids, blown up. */
function sphereStl(triangles: number): File {
  const n = Math.ceil(Math.sqrt(triangles / 12));
  const data = new DataView(new ArrayBuffer(84 + 50 * 12 * n * n));
  data.setUint32(80, 12 * n * n, true);
  let at = 84;
  const write = (axis: number, side: number, corners: number[][]) => {
    for (const [k, [i, j]] of (side > 0 ? corners : corners.toReversed()).entries()) {
      const point = [side * n, 2 * i - n, 2 * j - n];
      const radius = Math.sqrt(point[0] ** 2 + point[1] ** 2 + point[2] ** 2);
      point.forEach((x, c) => data.setFloat32(at + 12 * (k + 1) + 4 * ((c + axis) % 3), x / radius, true));
    }
    at += 50;
  };
  for (let face = 0; face < 6; face++) {
    for (let quad = 0; quad < n * n; quad++) {
      const [i, j] = [quad % n, Math.floor(quad / n)];
      write(face % 3, face < 3 ? 1 : -1, [
        [i, j],
        [i + 1, j],
        [i + 1, j + 1],
      ]);
      write(face % 3, face < 3 ? 1 : -1, [
        [i, j],
        [i + 1, j + 1],
        [i, j + 1],
      ]);
    }
  }
  return new File([data.buffer], "sphere.stl");
}

/** The page's and the workers' together, since here they share a process. */
async function megabytes(): Promise<number> {
  for (let pass = 0; pass < 3; pass++) {
    collect();
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

const editor = createEditor(localBackend());

async function edit(name: Request["name"], values: Request["values"] = {}, files: File[] = []): Promise<void> {
  await perform(editor, name, (watch) => runRequest(editor, watch, { name, values, picked: {}, files }));
  const { refusal } = editor.getState();
  if (refusal) throw new Error(refusal.message);
}

const triangles = Number(process.argv[2] ?? 2_000_000);
await edit("open", { file: "sphere.stl" }, [sphereStl(triangles)]);
await edit("fitBox");
await edit("associate");
await edit("ogrid");

const samples: number[] = [];
for (let done = 1; done <= WARM_UP + EDITS; done++) {
  // A corner slides to and fro on the surface, which projects onto the triangles.
  const by = [done % 4 === 1 ? 0.02 : -0.02, 0, 0];
  await (done % 2 === 1
    ? edit("moveNodes", { nodes: { near: [1, 1, 1] }, by })
    : edit("size", { size: 0.1 + done / 1e4 }));
  if (done % WARM_UP === 0) samples.push(await megabytes());
}

const growth = Math.max(...samples) - samples[0];
report([
  { name: `Memory with an STL of ${triangles.toLocaleString("en")} triangles open`, measured: samples[0], unit: "MB" },
  { name: `Growth over ${EDITS} edits, all of which can be undone`, measured: growth, unit: "MB" },
  { name: "Growth as a share", measured: (100 * growth) / samples[0], unit: "%", atMost: 10 },
]);
