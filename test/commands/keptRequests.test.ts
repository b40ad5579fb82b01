/** What the user has asked for outlives later steps, or those steps are refused. */
import { expect, test } from "vitest";
import type { CommandLine } from "../../src/commands/registry.ts";
import { pointAt } from "../../src/kernel/numerics/vec3.ts";
import { boxSoup, textStl } from "../support/parts.ts";
import { bench, grid, near, PIPE, Workbench } from "../support/workbench.ts";

const WALL: CommandLine[] = [
  { do: "size", size: 0.1 },
  { do: "group", name: "wall", faces: near(0.5, 0, 0.5) },
  { do: "boundaryLayer", first: 0.001 },
];

/** The heights of the mesh's nodes on the line along y through x and z = 0. */
async function heights(work: Workbench, x = 0) {
  const nodes = (await work.nodes()).filter((node) => Math.abs(node[0] - x) + Math.abs(node[2]) < 1e-9);
  return nodes.map(([, y]) => y).sort((a, b) => a - b);
}

test("a new layer takes over its wall's first cell, and leaves no thin cells buried", async () => {
  const work = await bench(grid(1, 1, 1), ...WALL, { do: "wallLayer", faces: { group: "wall" }, depth: 0.1 });
  const ys = await heights(work);
  const sizes = ys.slice(1).map((y, i) => y - ys[i]);
  expect(sizes[0]).toBeCloseTo(0.001, 9);
  expect(Math.min(...sizes.slice(1).map((size, i) => size / sizes[i]))).toBeGreaterThan(0.99);
  await work.run({ do: "collapseSheet", edge: near(0, 0.05, 0) });
  expect((await heights(work))[1]).toBeCloseTo(0.001, 9);
});

test("blocks that are glued keep the first cells of both", async () => {
  const work = await bench(grid(1, 1, 1), ...WALL, { do: "addBox", min: [1.1, 0, 0], max: [2, 1, 1] });
  await work.run(
    { do: "grade", edge: near(2, 0.5, 0), from: near(2, 1, 0), first: 0.002 },
    { do: "glue", from: near(1.1, 0.5, 0.5), to: near(1, 0.5, 0.5) },
  );
  for (const x of [0, 1]) expect((await heights(work, x))[1]).toBeCloseTo(0.001, 9);
  for (const x of [1, 2]) expect((await heights(work, x)).at(-2)).toBeCloseTo(0.998, 9);
});

test("a count that is not locked leaves room for a law, and a law that cannot fit is refused", async () => {
  const edge = near(0, 0.5, 0);
  const work = await bench(grid(1, 1, 1), { do: "grade", edge, first: 0.01 }, { do: "size", size: 5 });
  expect(await heights(work)).toEqual([0, expect.closeTo(0.01, 9), 1]);
  for (const line of [
    { do: "intervals", edge, cells: 1 },
    { do: "grade", edge, first: 2 },
    { do: "grade", edge, first: 0.01, growth: 0.5 },
    { do: "boundaryLayer", faces: near(0, 0.5, 0.5), first: 3 },
  ])
    expect((await work.refusal(line)).code, line.do).toBe("law-does-not-fit");
});

test("a node that cannot be aligned on its geometry is refused", async () => {
  const work = await bench(...PIPE);
  const line = { do: "alignNodes", nodes: near(0.7, 0.7, 0), origin: [0, 0, 1], normal: [0, 0, 1] };
  expect((await work.refusal(line)).message).toMatch(/cannot reach the plane/);
});

test("a step says what it takes from a group, and warns when it leaves one empty", async () => {
  const work = await bench(grid(2, 2, 1), {
    do: "group",
    name: "inlet",
    faces: [near(0, 0.5, 0.5), near(0, 1.5, 0.5)],
  });
  const take = (y: number): CommandLine => ({ do: "group", name: "wall", faces: near(0, y, 0.5) });
  expect(await work.findings(take(0.5))).toEqual([{ label: "Taken from inlet", value: "1 face" }]);
  await work.run(take(0.5), take(1.5), { do: "group", name: "steel", blocks: near(1.5, 1.5, 0.5) });
  await work.run({ do: "deleteBlocks", blocks: near(1.5, 1.5, 0.5) });
  expect(work.warnings).toEqual([
    expect.stringContaining('"wall" takes 1 face from "inlet", which is now empty'),
    expect.stringContaining('"steel" is now empty'),
  ]);
});

test("faces are taken from a group of surfaces too", async () => {
  const work = await bench(...PIPE, {
    do: "group",
    name: "lid",
    faces: {
      within: [
        [-2, -2, -0.1],
        [2, 2, 0.1],
      ],
    },
  });
  expect(work.warnings).toEqual([expect.stringContaining('"lid" takes 5 faces from "inlet", which is now empty')]);
});

test.each([1, 2])("tying %i edges to a curve sends no node on to the one at its corner", async (count) => {
  const work = new Workbench();
  work.files.set("bar.stl", new TextEncoder().encode(textStl(boxSoup([0, 0, 0], [10, 8, 8]))));
  await work.run({ do: "open", file: "bar.stl" }, { do: "addBox", max: [10, 8, 8] });
  for (const x of [1, 8]) await work.run({ do: "split", edge: near(x + 1, 0, 0), through: [x, 0, 0] });
  const { points } = work.blocking;
  await work.run(
    { do: "associate", edges: near(5, 0, 8), curves: near(5, 0, 8) },
    { do: "associate", edges: [near(5, 0, 0), near(9, 0, 0)].slice(0, count), curves: near(5, 0, 0) },
  );
  expect(work.blocking.on[2].some((anchor) => anchor >= 0)).toBe(true);
  for (const node of work.blocking.nodeIds.keys())
    expect(pointAt(work.blocking.points, node)).toEqual(pointAt(points, node).map((x) => expect.closeTo(x, 9)));
});
