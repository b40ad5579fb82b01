import { expect, test } from "vitest";
import { openProject, saveProject } from "../../../../src/commands/project.ts";
import { bench, grid, near, patchAreas } from "../../../support/workbench.ts";

const key = (values: readonly number[]) => values.map((x) => (Math.abs(x) < 1e-9 ? 0 : x).toFixed(7)).join();

/** Two blocks that stand apart, so that only the pair can tie their sheets together. */
const APART = [
  grid(1, 1, 1),
  { do: "addBox", min: [2, 0, 0], max: [3, 1, 1] },
  { do: "periodic", faces: near(0, 0.5, 0.5), twins: near(3, 0.5, 0.5) },
] as const;

test("a periodic pair shares splits, moves, counts and laws, and is saved", async () => {
  const work = await bench(
    ...APART,
    { do: "split", edge: near(0, 0.5, 0), at: 0.3 },
    { do: "moveNodes", nodes: near(3, 0.3, 1), by: [0, 0.1, 0.2] },
  );
  await work.run(
    { do: "size", size: 0.5 },
    { do: "intervals", edge: near(3, 0, 0.5), cells: 7 },
    { do: "grade", edge: near(0, 0, 0.5), first: 0.01 },
  );
  expect(work.topology.hexCount).toBe(4);
  const nodes = await work.nodes();
  const side = (x: number) =>
    nodes
      .filter((node) => Math.abs(node[0] - x) < 1e-9)
      .map((node) => key(node.slice(1)))
      .sort();
  expect(side(0)).toHaveLength(3 * 8);
  expect(side(0)).toContain(key([0.4, 1.2]));
  expect(side(3)).toEqual(side(0));
  const { blobs } = work.services;
  expect((await openProject(await saveProject(work.document, blobs), "pair.hexw", blobs)).blocking).toEqual(
    work.blocking,
  );
});

test("a rotated pair maps node on to node, after an O-grid too", async () => {
  const work = await bench(grid(2, 2, 1), { do: "deleteBlocks", blocks: near(0.5, 0.5, 0.5) });
  await work.run(
    { do: "periodic", faces: near(1.5, 0, 0.5), twins: near(0, 1.5, 0.5), angle: 90 },
    { do: "ogrid", open: [{ group: "periodic1" }, { group: "periodic2" }] },
  );
  await work.run({ do: "moveNodes", nodes: near(1.15, 0, 0.15), by: [0.1, 0, 0.1] }, { do: "size", size: 0.25 });
  const nodes = await work.nodes();
  const turned = nodes.filter(([, y]) => Math.abs(y) < 1e-9).map(([x, , z]) => key([0, x, z]));
  expect(turned.length).toBeGreaterThan(20);
  expect(
    nodes
      .filter(([x]) => Math.abs(x) < 1e-9)
      .map(key)
      .sort(),
  ).toEqual(turned.sort());
});

test("an edit of one side alone is refused, as is a motion that misses", async () => {
  const work = await bench(...APART);
  const ogrid = { do: "ogrid", blocks: near(0.5, 0.5, 0.5), open: near(0, 0.5, 0.5) } as const;
  expect((await work.refusal(ogrid)).code).toBe("periodic-mismatch");
  expect((await work.refusal({ ...APART[2], by: [-3, 0, 0] })).message).toMatch(
    /left 6 from the other side.*"by":\[3,0,0\]/,
  );
  await work.run({ do: "periodic", faces: { group: "periodic1" } }, ogrid);
});

test("a slab has one cell across, open ends and a back that follows its front", async () => {
  const work = await bench();
  work.document = { ...work.document, blocking: { ...work.blocking, slab: 0.1 } };
  await work.run(
    grid(2, 1, 5),
    { do: "ogrid" },
    { do: "moveNodes", nodes: near(2, 1, 0.1), by: [1, 0, 3] },
    { do: "size", size: 0.02 },
  );
  expect(work.topology.hexCount).toBe(8);
  expect(new Set((await work.nodes()).map(([, , z]) => Number(z.toFixed(14))))).toEqual(new Set([0, 0.1]));
  expect(patchAreas(await work.mesh()).frontAndBack).toBeCloseTo(2 * 2.5, 9);
  expect((await work.refusal({ do: "split", edge: near(0, 0, 0.05) })).code).toBe("span-sheet");
});
