import { expect } from "vitest";
import { eulerCharacteristic } from "../../../../src/kernel/topology/topology.ts";
import { bench, meshVolume, near, type Workbench } from "../../../support/workbench.ts";

export const SCALES = [1e-6, 1, 1e6];

/** A 2D blocking of a rectangle, with its sides and material named. */
export async function slab([x0, y0]: number[], [x1, y1]: number[], [i, j] = [1, 1]) {
  const depth = (x1 - x0) / 10;
  const work = await bench({ do: "addBox", min: [x0, y0, 0], max: [x1, y1, depth], blocks: [i, j, 1] });
  work.document = { ...work.document, blocking: { ...work.blocking, slab: depth } };
  const at = (t: number, from: number, to: number, count: number) => from + ((t + 0.5) * (to - from)) / count;
  return work.run(
    { do: "group", name: "top", faces: Array.from({ length: i }, (_, t) => near(at(t, x0, x1, i), y1, depth / 2)) },
    { do: "group", name: "left", faces: Array.from({ length: j }, (_, t) => near(x0, at(t, y0, y1, j), depth / 2)) },
    { do: "group", name: "air", blocks: "all" },
  );
}

interface Solid {
  blocks: number;
  volume: number;
  euler?: number;
  /** Relative. Curved solids lose volume to the chords of their cells. */
  within?: number;
  worst?: number;
}

export async function expectSolid(work: Workbench, { blocks, volume, euler = 1, within = 1e-9, worst = 0.5 }: Solid) {
  expect(work.topology.hexCount).toBe(blocks);
  expect(eulerCharacteristic(work.topology)).toBe(euler);
  expect(Math.abs(meshVolume(await work.mesh()) / volume - 1)).toBeLessThan(within);
  expect((await work.quality()).minSJ).toBeGreaterThan(worst);
}
