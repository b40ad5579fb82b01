import { expect, test } from "vitest";
import type { CommandLine } from "../../src/commands/registry.ts";
import { centreOf } from "../../src/kernel/blocking/shape.ts";
import type { Soup } from "../../src/kernel/geometry/fromTriangles.ts";
import { range } from "../../src/kernel/numerics/scalar.ts";
import { distance, gap, norm, pointAt, type Vec3 } from "../../src/kernel/numerics/vec3.ts";
import { leansOf, risingEdges } from "../../src/kernel/optimise/wallEnergy.ts";
import { boundaryFaces, sideNodes, topologyOf } from "../../src/kernel/topology/topology.ts";
import { cascade } from "../support/blades.ts";
import { boxSoup, cylinderSoup, soupOf, sphereSoup, textStl } from "../support/parts.ts";
import { bench, grid, meshVolume, near, patchAreas, Workbench } from "../support/workbench.ts";

function withPart(soup: Soup, ...lines: CommandLine[]) {
  const work = new Workbench();
  (work.files as Map<string, Uint8Array>).set("part.stl", new TextEncoder().encode(textStl(soup)));
  return work.run({ do: "open", file: "part.stl" }, ...lines);
}

const cells = (total: number): CommandLine => ({ do: "size", cells: total });
const BOXED: CommandLine[] = [{ do: "fitBox" }, { do: "associate" }];

/** The mesh's boundary sides whose nodes all pass a test. */
async function wallOf(work: Workbench, isOnWall: (point: Vec3) => boolean) {
  const mesh = await work.mesh();
  const [points, hexes] = [mesh.nodes(0, mesh.nodeCount), mesh.cells(0, mesh.cellCount)];
  const topology = topologyOf({ hexes });
  const sides = boundaryFaces(topology)
    .map((face) => topology.faceSides[2 * face])
    .filter((side) => sideNodes(topology, side).every((node) => isOnWall(pointAt(points, node))));
  const heights = sides.flatMap((side) => risingEdges(hexes, side).map(([a, b]) => gap(points, a, b)));
  return { heights, lean: (Math.asin(Math.max(...leansOf(points, hexes, sides))) * 180) / Math.PI };
}

test("optimise lifts a thinly lined sphere, and keeps a layer", async () => {
  const work = await withPart(sphereSoup(1, 16), ...BOXED, { do: "ogrid", thickness: 0.1 }, cells(2000));
  expect((await work.quality()).minSJ).toBeLessThan(0.5);
  await work.run({ do: "optimise" });
  expect((await work.quality()).minSJ).toBeGreaterThan(0.7);
  const radii = range(16).map((node) => norm(pointAt(work.blocking.points, node)));
  expect(radii.filter((radius) => radius > 0.99)).toHaveLength(8);
  expect(radii.filter((radius) => radius > 0.6 && radius < 0.97)).toHaveLength(8);
});

const FOLDED: CommandLine[] = [
  grid(2, 2, 2),
  cells(500),
  { do: "moveNodes", nodes: near(1, 1, 1), by: [1.5, 1.2, 0.3] },
];

test("optimise untangles folded blocks, and keeps the box that they fill", async () => {
  const work = await bench(...FOLDED);
  expect((await work.quality()).inverted).toBeGreaterThan(0);
  await work.run({ do: "optimise" });
  expect((await work.quality()).minSJ).toBeGreaterThan(0.9);
  expect(meshVolume(await work.mesh())).toBeCloseTo(8, 9);
});

test("blocks that were not chosen stay, and a tangle that they hold is reported", async () => {
  const work = await bench(...FOLDED);
  const centres = () => range(7).map((block) => centreOf(work.blocking, 3, block));
  const before = centres();
  await work.run({ do: "optimise", blocks: near(1.99, 1.99, 2) });
  expect(centres()).toEqual(before);
  expect(work.warnings.join()).toContain("could not be untangled");
});

test("a blocking that cannot be bettered is left as it is", async () => {
  const work = await bench(grid(2, 1, 1), cells(100));
  const { blocking } = work;
  await work.run({ do: "optimise" });
  expect(work.blocking).toBe(blocking);
});

test.each(["optimise", "smooth"] as const)(
  "%s keeps periodic sides alike, and materials their volume",
  async (name) => {
    const side = (x: number) => [near(x, 0.5, 0.5), near(x, 1.5, 0.5)];
    const work = await bench(
      grid(2, 2, 1),
      cells(300),
      { do: "group", name: "steel", blocks: [near(0.5, 0.5, 0.5), near(0.5, 1.5, 0.5)] },
      { do: "periodic", faces: side(0), twins: side(2) },
      { do: "moveNodes", nodes: near(0, 1, 0), by: [0, 0.6, 0] },
      { do: "moveNodes", nodes: near(1, 1, 1), by: [0, -0.5, 0] },
    );
    const [before, old] = [await work.quality(), await work.nodes()];
    await work.run({ do: name });
    expect((await work.quality()).minSJ).toBeGreaterThan(before.minSJ + 0.1);
    const nodes = await work.nodes();
    const at = (x: number, among = nodes) => among.filter((node) => Math.abs(node[0] - x) < 1e-9);
    for (const x of [0, 1, 2]) expect(at(x)).toHaveLength(at(x, old).length);
    for (const [, y, z] of at(0))
      expect(Math.min(...at(2).map((twin) => distance(twin, [2, y, z])))).toBeLessThan(1e-9);
  },
);

/** The half of an ellipse that looks upstream, and straight sides behind it. */
const outline = (a: number, b: number) => [
  [2, b],
  ...range(97).map((i) => [-a * Math.sin((Math.PI * i) / 96), b * Math.cos((Math.PI * i) / 96)]),
  [2, -b],
];

function ribbon(line: number[][]): Vec3[][] {
  return line.slice(1).map(([x, y], i) => [
    [line[i][0], line[i][1], 0],
    [x, y, 0],
    [x, y, 0.1],
    [line[i][0], line[i][1], 0.1],
  ]);
}

/** Four blocks round a blunt nose, whose lines all leave the wall askew. */
async function cGrid() {
  const inner = [
    [2, 0.5],
    [0, 0.5],
    [-1, 0],
    [0, -0.5],
    [2, -0.5],
  ];
  const outer = [
    [2, 4],
    [1, 4],
    [-3.96, -0.5],
    [-2.4, -3.2],
    [2, -4],
  ];
  const work = await withPart(soupOf({ wall: ribbon(outline(1, 0.5)), farfield: ribbon(outline(4, 4)) }));
  work.document = { ...work.document, blocking: { ...work.blocking, slab: 0.1 } };
  for (const i of range(4))
    await work.run({
      do: "addBlock",
      points: [inner[i], inner[i + 1], outer[i + 1], outer[i]].map(([x, y]) => [x, y, 0]),
    });
  const faces = (line: number[][]) =>
    range(4).map((i) => near((line[i][0] + line[i + 1][0]) / 2, (line[i][1] + line[i + 1][1]) / 2, 0.05));
  const [walls, far] = [faces(inner), faces(outer)];
  const radial = near(2, 2, 0);
  return work.run(
    { do: "associate", faces: far, surfaces: { group: "farfield" } },
    { do: "associate", faces: walls, surfaces: { group: "wall" } },
    { do: "size", size: 0.15 },
    { do: "intervals", edge: radial, cells: 30 },
    { do: "grade", edge: radial, from: near(2, 0.5, 0), first: 1e-3 },
  );
}

const onNose = ([x, y]: Vec3) => Math.hypot(Math.min(x, 0), 2 * y) < 1.0001;

test.each(["optimise", "smooth"] as const)(
  "%s squares a C-grid to 5 degrees, and keeps its first cell",
  async (name) => {
    const work = await cGrid();
    const before = await wallOf(work, onNose);
    expect(before.lean).toBeGreaterThan(20);
    await work.run({ do: name, orthogonal: true });
    const { lean, heights } = await wallOf(work, onNose);
    expect(lean).toBeLessThan(5);
    expect(Math.max(...heights.map((height) => Math.abs(height / 1e-3 - 1)))).toBeLessThan(0.01);
    expect((await work.quality()).minSJ).toBeGreaterThan(0.3);
    expect(new Set((await work.nodes()).map(([, , z]) => Math.abs(z).toFixed(12))).size).toBe(2);
  },
);

test("smooth keeps a pipe's thin wall cells and its patches, and can be turned off", async () => {
  const work = await withPart(
    cylinderSoup(1, 2, 64, true),
    ...BOXED,
    { do: "ogrid", open: [{ group: "inlet" }, { group: "outlet" }], thickness: 0.15 },
    cells(1500),
    { do: "intervals", edge: near(0.68, 0.68, 0), cells: 10 },
    { do: "grade", edge: near(0.68, 0.68, 0), from: near(0.71, 0.71, 0), first: 1e-3 },
  );
  const onWall = ([x, y]: Vec3) => Math.hypot(x, y) > 0.99875;
  const wall = () => wallOf(work, onWall);
  const [before, quality, areas] = [await wall(), await work.quality(), patchAreas(await work.mesh())];
  await work.run({ do: "smooth" });
  // Three cells meet at the corners of the core, which allows the sine of 120 degrees.
  expect(quality.minSJ).toBeLessThan(0.85);
  expect((await work.quality()).minSJ).toBeGreaterThan(0.86);
  expect(Math.min(...(await wall()).heights) / Math.min(...before.heights)).toBeCloseTo(1, 1.7);
  expect(patchAreas(await work.mesh()).inlet / areas.inlet).toBeCloseTo(1, 2);
  await work.run({ do: "smooth", off: true });
  expect(await work.quality()).toEqual(quality);
});

test("smooth copes with a box of which one face is associated and five are not", async () => {
  const work = await withPart(boxSoup([0, 0, 0], [2, 2, 2]), grid(2, 2, 2), cells(200));
  const faces = [0.5, 1.5].flatMap((x) => [0.5, 1.5].map((y) => near(x, y, 0)));
  await work.run(
    { do: "associate", faces, surfaces: near(1, 1, 0) },
    { do: "moveNodes", nodes: near(1, 1, 0), by: [0.6, 0.3, 0] },
    { do: "smooth" },
  );
  expect((await work.quality()).minSJ).toBeGreaterThan(0.9);
  expect(meshVolume(await work.mesh())).toBeCloseTo(8, 9);
});

test("what cannot be done is refused", async () => {
  expect((await new Workbench().refusal({ do: "optimise" })).code).toBe("no-blocks");
  const work = await bench(grid(1, 1, 1), cells(1e7));
  expect((await work.refusal({ do: "optimise", orthogonal: true })).code).toBe("no-walls");
  expect((await work.refusal({ do: "smooth" })).code).toBe("too-many-cells");
  await work.run(cells(8), { do: "smooth" }, cells(1e7));
  await expect(work.mesh()).rejects.toThrow("in memory");
});

test.each([
  { kind: "plain", more: [], label: "Worst scaled Jacobian after" },
  { kind: "smoothed", more: [{ do: "smooth" }], label: "Worst scaled Jacobian of the whole mesh" },
] as const)("optimise gives the figures of the $kind mesh of a tangled passage", async ({ more, label }) => {
  const work = await bench(...cascade(), { do: "bladePassage" }, { do: "size", size: 0.1 }, ...more);
  const node = work.blocking.on[0].findIndex((anchor) => work.blocking.anchors[anchor]?.dim === 2);
  await work.run({ do: "moveNodes", nodes: near(...pointAt(work.blocking.points, node)), by: [0.15, 0.15, 0] });
  const had = (await work.mesh()).cellCount;
  const told = new Map((await work.findings({ do: "optimise" })).map((finding) => [finding.label, finding.value]));
  await work.run({ do: "optimise" });
  expect(told.get("Worst scaled Jacobian before")).toBeLessThan(0);
  expect(told.get(label)).toBeCloseTo((await work.quality()).minSJ, 2);
  expect(told.get("Cells")).toContain(`${had} before, ${(await work.mesh()).cellCount} after`);
});

test.each<[string, Vec3, Vec3]>([
  ["between materials", [2, 2, 2], [1.5, 1.25, 0]],
  ["in a free face", [2, 2, 4], [1.5, 1.25, 0]],
  ["where the border of a material meets a free face", [2, 0, 2], [1.5, 0, 0]],
  ["on a free edge", [2, 0, 0], [1.5, 0, 0]],
])("optimise unfolds a node %s, and keeps the faces flat", async (_, from, by) => {
  const work = await bench(
    grid(4, 4, 4),
    { do: "size", size: 0.5 },
    {
      do: "group",
      name: "steel",
      blocks: {
        within: [
          [0, 0, 0],
          [4, 4, 2],
        ],
      },
    },
  );
  const border = range(125).filter((node) => pointAt(work.blocking.points, node)[2] === 2);
  await work.run({ do: "moveNodes", nodes: near(...from), by });
  expect((await work.quality()).minSJ).toBeLessThan(0);
  await work.run({ do: "optimise" });
  expect((await work.quality()).minSJ).toBeGreaterThan(0.85);
  expect(meshVolume(await work.mesh())).toBeCloseTo(64, 6);
  expect(border).toHaveLength(25);
  for (const node of border) expect(pointAt(work.blocking.points, node)[2]).toBeCloseTo(2, 9);
});
