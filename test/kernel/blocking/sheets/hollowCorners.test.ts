import { expect, test } from "vitest";
import { execute } from "../../../../src/commands/execute.ts";
import { topologyOf } from "../../../../src/kernel/topology/topology.ts";
import { range } from "../../../../src/kernel/numerics/scalar.ts";
import { gap } from "../../../../src/kernel/numerics/vec3.ts";
import { idOf } from "../../../../src/kernel/blocking/ids.ts";
import { bench, grid } from "../../../support/workbench.ts";

/** An O-grid in one of eight blocks, open where it meets the boundary, and a second round one of the blocks that result. */
async function twoLayers(block: number, linesWalls: boolean) {
  const work = await bench(grid(2, 2, 2));
  const ends = range(3).map((axis) => ({ near: [0.5, 0.5, 0.5].with(axis, 0) }));
  await work.run({ do: "ogrid", blocks: { near: [0.5, 0.5, 0.5] }, open: ends, thickness: 0.3 });
  const ids = range(11).map((index) => idOf(work.blocking, 3, index));
  const picks = linesWalls ? { blocks: ids.toSpliced(block, 1), open: [] } : { blocks: ids[block], around: true };
  const result = await execute(work.document, { do: "ogrid", ...picks, thickness: 0.3 }, work.services);
  if (!result.ok) return result.refusal.code;
  const { blocking } = result.value.changes;
  const { edges, edgeCount } = topologyOf(blocking);
  return Math.min(...range(edgeCount).map((e) => gap(blocking.points, edges[2 * e], edges[2 * e + 1])));
}

test.each(range(11))("a layer round block %d, beside an open O-grid, has thickness at every node", async (block) => {
  expect(await twoLayers(block, false)).toBeGreaterThan(0.05);
});

test("with the walls lined too, a layer that has no room is refused, and every other has thickness", async () => {
  const results = await Promise.all(range(11).map((block) => twoLayers(block, true)));
  expect(new Set(results.map((result) => (typeof result === "number" ? result > 1e-9 : result)))).toEqual(
    new Set([true, "flat-layer"]),
  );
});
