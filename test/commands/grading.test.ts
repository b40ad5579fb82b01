import { expect, test } from "vitest";
import { EMPTY_DOCUMENT, scriptOf } from "../../src/commands/document.ts";
import { openProject, saveProject } from "../../src/commands/project.ts";
import { runScript } from "../../src/commands/script.ts";
import { cellCounts } from "../../src/kernel/blocking/grading/counts.ts";
import { growthOf, sizesOf } from "../../src/kernel/blocking/grading/fractions.ts";
import { range } from "../../src/kernel/numerics/scalar.ts";
import { unwrap } from "../../src/kernel/refusal.ts";
import { told } from "../support/findings.ts";
import { bench, grid, near } from "../support/workbench.ts";

const [X, Y] = [near(0.5, 0, 0), near(0, 0.5, 0)];
const COARSE = { do: "size", size: 0.25 } as const;

/** The cells along an axis, on the line through a point. */
async function along(work, axis = 0, through = [0, 0, 0]) {
  const onLine = (await work.nodes()).filter((p) => p.every((x, c) => c === axis || Math.abs(x - through[c]) < 1e-12));
  return sizesOf(Float64Array.from(onLine, (p) => p[axis]).sort());
}
const close = (values, digits = 7) => Array.from(values, (x) => expect.closeTo(x, digits));
const DOUBLING = [1, 2, 4, 8, 16].map((x) => x / 31);

test.each([
  { cells: 5, first: 1 / 31 },
  { cells: 5, last: 16 / 31 },
  { cells: 5, growth: 2 },
  { first: 1 / 31, last: 16 / 31 },
  { first: 1 / 31, growth: 2 },
  { last: 16 / 31, growth: 2 },
])("any two give the rest: %o", async (two) => {
  const work = await bench(grid(1, 1, 1), COARSE);
  const line = { do: "grade", edge: X, ...two } as const;
  expect(Object.values(await told(work, line))).toEqual(close([5, 1 / 31, 16 / 31, 2]));
  expect([...(await along(await work.run(line)))]).toEqual(close(DOUBLING));
});

test("a tanh law gets the cells that keep its growth", async () => {
  const work = await bench(grid(1, 1, 1), COARSE, { do: "grade", edge: X, law: "tanh", first: 1e-4, growth: 1.2 });
  expect(growthOf(await along(work))).toSatisfy((growth) => growth <= 1.2 && growth > 1.19);
});

test("grading the second end keeps the first, and replacing anything else is said", async () => {
  const work = await bench(grid(1, 1, 1), COARSE, { do: "grade", edge: X, cells: 20, expansion: 3 });
  await work.run({ do: "grade", edge: X, first: 0.01 }, { do: "grade", edge: X, from: near(1, 0, 0), first: 0.002 });
  const sizes = await along(work);
  expect([sizes.length, sizes[0], sizes[19]]).toEqual(close([20, 0.01, 0.002]));
  expect(work.warnings).toEqual(["This replaces the sheet's expansion."]);
});

test("impossible requests are refused with the nearest that fit, and so are contradictory ones", async () => {
  const work = await bench(grid(1, 1, 1), COARSE);
  expect((await work.refusal({ do: "grade", edge: X, last: 0.1, growth: 1.5 })).message).toMatch(
    /nearest factor that does is 1.11/,
  );
  expect((await work.refusal({ do: "grade", edge: Y, cells: 10, first: 0.6, last: 0.6 })).message).toMatch(
    /0.495 and 0.495/,
  );
  const edge = near(0, 0, 0.5);
  for (const args of [
    { cells: 4, first: 0.1, growth: 2 },
    { law: "tanh" },
    { segments: [[1, 0, 1]] },
    { last: 1, expansion: 2 },
  ])
    expect((await work.refusal({ do: "grade", edge, ...args })).code).toBe("bad-argument");
  expect((await work.refusal({ do: "grade", edge, first: 1e-9, growth: 1 })).code).toBe("too-many-cells");
  expect((await work.refusal({ do: "boundaryLayer", first: 0.1 })).code).toBe("no-walls");
  expect((await work.refusal({ do: "boundaryLayer", faces: "all", first: 1e-9, growth: 1 })).code).toBe(
    "too-many-cells",
  );
});

test.each([
  { first: 0.01, last: 0.003 },
  { law: "tanh", first: 0.01, last: 0.003 },
  { law: "wall", last: 0.003 },
  {
    segments: [
      [1, 1, 4],
      [2, 1, 0.2],
    ],
  },
])("a split keeps the cells of %o", async (law) => {
  const work = await bench(grid(1, 1, 1), COARSE, { do: "grade", edge: X, cells: 16, ...law });
  const before = await along(work);
  await work.run({ do: "split", edge: X, at: before.slice(0, 5).reduce((a, b) => a + b) });
  expect([...(await along(work, 0, [0, 1, 1]))]).toEqual(close(before));
});

// biome-ignore format: a table
const LAWS = [
  { expansion: 10 }, { growth: 1.2 }, { first: 0.01 }, { last: 0.01 }, { first: 0.01, last: 0.003 },
  { law: "tanh", first: 0.01 }, { law: "tanh", last: 0.01 }, { law: "tanh", first: 0.01, last: 0.003 },
  { law: "wall", first: 0.01 }, { law: "wall", last: 0.01 }, { law: "wall", first: 0.01, last: 0.003 },
  { segments: [[1, 1, 4], [2, 1, 0.2]] },
];

test.each(LAWS)("%o from the other end gives the mirror image", async (law) => {
  const graded = async (x) =>
    along(await bench(grid(1, 1, 1), COARSE, { do: "grade", edge: X, from: near(x, 0, 0), cells: 16, ...law }));
  const [forwards, backwards] = [await graded(0), await graded(1)];
  expect(Math.abs(forwards[0] - forwards[15])).toBeGreaterThan(1e-3);
  expect([...backwards]).toEqual(close(forwards.toReversed(), 10));
});

test("every law and option gives the same nodes when saved and opened, and when replayed", async () => {
  const edges = range(LAWS.length + 2).map((i) => near(i + 0.5, 0, 0));
  const work = await bench(
    grid(edges.length, 1, 1),
    COARSE,
    ...LAWS.map((law, i) => ({ do: "grade", edge: edges[i], cells: 16, ...law })),
    { do: "grade", edge: edges.at(-2), expansion: 3, only: true },
    { do: "copySpacing", edge: edges.at(-1), source: edges[0] },
    { do: "boundaryLayer", faces: near(0.5, 0, 0.5), first: 0.01, growth: 1.5 },
    // The pieces of a law are kept as tables of sizes.
    { do: "split", edge: edges[7], at: 0.3 },
  );
  const { blobs } = work.services;
  const nodes = await work.nodes();
  const opened = await openProject(await saveProject(work.document, blobs), "laws.hexw", blobs);
  const replayed = unwrap(await runScript(EMPTY_DOCUMENT, scriptOf(opened), work.services, "laws")).document;
  for (const document of [opened, replayed]) expect(await Object.assign(work, { document }).nodes()).toEqual(nodes);
});

test("a copy follows its source through grading, splits, saving and replay", async () => {
  const work = await bench(grid(1, 1, 1), COARSE, { do: "intervals", edge: Y, cells: 5 });
  await work.run({ do: "copySpacing", edge: Y, source: X, sourceFrom: near(1, 0, 0) });
  await work.run({ do: "grade", edge: X, cells: 5, growth: 2 });
  expect([...(await along(work, 1))]).toEqual(close(DOUBLING.toReversed()));
  expect(await work.refusal({ do: "copySpacing", edge: X, source: near(1, 0.5, 1) })).toMatchObject({
    code: "circular-copy",
  });
  await work.run({ do: "split", edge: X, at: 7 / 31 }, { do: "split", edge: Y, at: 24 / 31 });
  const saved = await saveProject(work.document, work.services.blobs);
  expect((await openProject(saved, "copy.hexw", work.services.blobs)).blocking).toEqual(work.blocking);
  await work.run({ do: "grade", edge: near(0.6, 0, 0) });
  expect([...(await along(work, 1))]).toEqual(close([12, 12, 4, 2, 1].map((x) => x / 31)));
  const replayed = unwrap(await runScript(EMPTY_DOCUMENT, scriptOf(work.document), work.services, "copy"));
  expect(replayed.document.blocking).toEqual(work.blocking);
});

test("a copy whose source is deleted stays, with a warning", async () => {
  const source = near(1.5, 0, 0);
  const work = await bench(grid(2, 1, 1), { do: "size", size: 0.2 }, { do: "grade", edge: source, growth: 2 });
  await work.run({ do: "copySpacing", edge: Y, source }, { do: "deleteBlocks", blocks: near(1.5, 0.5, 0.5) });
  expect([...(await along(work, 1))]).toEqual(close(DOUBLING));
  expect(work.warnings).toEqual([expect.stringMatching(/no longer follow/)]);
});

test("a boundary layer between two walls runs on through the sheets between them", async () => {
  const work = await bench(grid(1, 1, 1), { do: "size", size: 0.1 }, { do: "split", edge: X, at: 0.02 });
  await work.run(
    { do: "split", edge: X, at: 0.05 },
    { do: "group", name: "wall", faces: [near(0, 0.5, 0.5), near(1, 0.5, 0.5), near(0.5, 0.5, 0), near(0.5, 0.5, 1)] },
    { do: "boundaryLayer", faces: { group: "wall" }, first: 1e-4, growth: 1.25 },
  );
  for (const sizes of [await along(work, 0), await along(work, 2)]) {
    expect([sizes[0], sizes.at(-1)]).toEqual(close([1e-4, 1e-4], 10));
    expect(growthOf(sizes)).toBeLessThan(1.2501);
    expect(Math.max(...sizes)).toSatisfy((size) => size > 0.08 && size <= 0.1);
  }
});

test("y+ gives the height of the flat-plate estimate", async () => {
  const flow = { yPlus: 1, speed: 10, length: 1, viscosity: 1e-6 };
  const findings = await told(await bench(grid(1, 1, 1)), { do: "boundaryLayer", faces: near(0, 0.5, 0.5), ...flow });
  // At Re = 1e7 the skin friction is 0.0026.
  expect(findings["First cell"]).toBeCloseTo(1e-6 / (10 * Math.sqrt(0.0013)), 12);
});

test("an override at the outlet fans the wake out and leaves the wall alone", async () => {
  const work = await bench(grid(2, 1, 1), COARSE, { do: "group", name: "wall", faces: near(0.5, 0, 0.5) });
  await work.run({ do: "boundaryLayer", first: 1e-6 });
  for (const z of [0, 1]) await work.run({ do: "grade", edge: near(2, 0.5, z), first: 0.005, only: true });
  expect((await along(work, 1, [2, 0, 1]))[0]).toBeCloseTo(0.005, 9);
  const heights = await told(work, { do: "quality", measure: "wallHeight" });
  expect([heights["Wall height, worst"], heights["Wall height, best"]]).toEqual(close([1e-6, 1e-6], 12));
  expect((await work.quality()).inverted).toBe(0);
});

test("matching removes the jumps between blocks, and can be run again", async () => {
  const work = await bench(grid(3, 1, 1), { do: "size", size: 0.1 }, { do: "grade", edge: X, cells: 30, first: 0.002 });
  await work.run({ do: "intervals", edge: near(2.5, 0, 0), cells: 20 }, { do: "matchSizes", edge: near(2.5, 0, 0) });
  expect((await along(work))[40]).toBeCloseTo(0.1, 7);
  expect((await along(work, 0, [0, 1, 0]))[40]).toBeCloseTo(0.05, 7);
  await work.run({ do: "grade", edge: near(2.5, 0, 0) });
  for (const cells of [10, 25]) {
    await work.run({ do: "intervals", edge: near(1.5, 0, 0), cells }, { do: "matchSizes" });
    const sizes = await along(work, 0, [0, 0.5, 0.5]);
    expect([sizes[0], sizes[29] / sizes[30], sizes[29 + cells] / sizes[30 + cells]]).toEqual(close([0.002, 1, 1], 5));
    expect(sizes[30 + cells]).toBeCloseTo(Math.sqrt(0.05 / cells), 6);
  }
  expect((await work.refusal({ do: "matchSizes", edge: Y })).code).toBe("nothing-to-match");
});

test("matching spaces both sides of a thin layer alike, so that it is not sheared", async () => {
  const work = await bench(
    { do: "addBox", max: [2, 0.05, 0.05], blocks: [2, 1, 1] },
    { do: "size", size: 0.05 },
    { do: "grade", edge: X, last: 0.01, only: true },
    { do: "matchSizes" },
  );
  const sizes = await along(work, 0, [0, 0.05, 0.05]);
  expect([sizes[19], sizes[20]]).toEqual(close([0.01, 0.01]));
});

test("a size on a group takes the longest of its edges, and overrules the global size", async () => {
  const work = await bench(grid(1, 1, 1), { do: "moveNodes", nodes: [near(1, 1, 0), near(1, 1, 1)], by: [0.5, 0, 0] });
  await work.run(
    { do: "group", name: "floor", faces: near(0.5, 0.5, 0) },
    { do: "size", group: "floor", size: 0.1 },
    COARSE,
  );
  expect([(await along(work)).length, (await along(work, 2)).length]).toEqual([15, 4]);
  await work.run({ do: "size", group: "floor" });
  expect(await along(work)).toHaveLength(5);
  expect((await work.refusal({ do: "size", group: "roof", size: 1 })).message).toMatch(/The groups are "floor"/);
});

test("counts keep to a minimum and a multiple, and a lock that does not is named", async () => {
  const work = await bench({ do: "addBox", max: [0.1, 1.3, 3.1] }, { do: "size", size: 0.1, minimum: 5, multiple: 4 });
  expect(new Set(cellCounts(work.blocking).perEdge)).toEqual(new Set([8, 12, 32]));
  expect((await work.refusal({ do: "intervals", edge: Y, cells: 10 })).code).toBe("count-conflict");
  await work.run({ do: "intervals", edge: Y, cells: 12 });
  const { culprits, message } = await work.refusal({ do: "size", multiple: 8 });
  expect(message).toMatch(/multiple of 8, but a sheet is locked at 12/);
  expect(culprits.map(({ index }) => work.blocking.rules[index]?.cells)).toEqual([12, 12, 12, 12]);
});

test("a factor gives a family of meshes", async () => {
  const work = await bench(grid(1, 1, 1), { do: "size", size: 0.3 }, { do: "grade", edge: X, cells: 10, first: 0.01 });
  for (const factor of [2, 4, 1]) {
    await work.run({ do: "scaleCounts", factor });
    expect((await work.mesh()).cellCount).toBe(90 * factor ** 3);
    expect((await along(work))[0]).toBeCloseTo(0.01 / factor, 9);
  }
});

test("the nodes of a straight block lie on its trilinear map", async () => {
  const work = await bench(grid(1, 1, 1), { do: "moveNodes", nodes: near(1, 1, 1), by: [0.1, 0.05, -0.08] }, COARSE);
  const nodes = await work.nodes();
  const steps = [0, 0.25, 0.5, 0.75, 1];
  for (const [u, v, w] of steps.flatMap((u) => steps.flatMap((v) => steps.map((w) => [u, v, w])))) {
    const image = [u + 0.1 * u * v * w, v + 0.05 * u * v * w, w - 0.08 * u * v * w];
    expect(Math.min(...nodes.map((node) => Math.hypot(...node.map((x, c) => x - image[c]))))).toBeLessThan(1e-13);
  }
});

test("in 2D, an edge's own law holds behind it too, and the span keeps its one cell", async () => {
  const work = await bench(grid(1, 1, 1), { do: "size", size: 0.2 });
  work.document = { ...work.document, blocking: { ...work.blocking, slab: 1 } };
  await work.run({ do: "grade", edge: X, expansion: 16, only: true });
  expect([...(await along(work, 0, [0, 0, 1]))]).toEqual(close(DOUBLING));
  await work.run({ do: "boundaryLayer", faces: "all", first: 0.01 }, { do: "scaleCounts", factor: 2 });
  expect(await along(work, 2)).toHaveLength(1);
});
