import { expect, test } from "vitest";
import { exportMesh } from "../../../src/commands/export/exportMesh.ts";
import { addBlocks } from "../../../src/kernel/blocking/addBlocks.ts";
import { EMPTY_BLOCKING } from "../../../src/kernel/blocking/blocking.ts";
import { NO_GEOMETRY } from "../../../src/kernel/geometry/model.ts";
import { ranges } from "../../../src/kernel/meshing/ranges.ts";
import { seededRandom } from "../../../src/kernel/numerics/random.ts";
import { range } from "../../../src/kernel/numerics/scalar.ts";
import { gap, pointAt } from "../../../src/kernel/numerics/vec3.ts";
import { scaledJacobians } from "../../../src/kernel/quality/scaledJacobian.ts";
import { findFaults } from "../../../src/kernel/topology/faults.ts";
import { ACROSS } from "../../../src/kernel/topology/hexahedron.ts";
import { cornerOf, hexOfSide, sideNodes, topologyOf } from "../../../src/kernel/topology/topology.ts";
import { gridOfHexes, ROTATIONS, turned } from "../../support/hexes.ts";
import { bench, grid, near, PIPE, Workbench } from "../../support/workbench.ts";

/** Unit blocks in a grid, numbered as given. */
function benchOf([nx, ny, nz], hexes) {
  const nodes = range((nx + 1) * (ny + 1) * (nz + 1));
  const points = nodes.flatMap((n) => [
    n % (nx + 1),
    Math.floor(n / (nx + 1)) % (ny + 1),
    Math.floor(n / (nx + 1) / (ny + 1)),
  ]);
  const work = new Workbench();
  const blocking = addBlocks(
    EMPTY_BLOCKING,
    { points, nodeIds: nodes, hexes },
    { geometry: NO_GEOMETRY, step: 1, warn() {} },
  );
  work.document = { ...work.document, blocking };
  return work;
}

const radial = near(0.6, 0.6, 0);
const GRADED_PIPE = [
  ...PIPE,
  { do: "size", size: 0.25 },
  { do: "intervals", edge: radial, cells: 20 },
  { do: "grade", edge: radial, from: near(0.7, 0.7, 0), first: 1e-5 },
] as const;

test("the faces that the source lists in closed form are those that a search finds", async () => {
  const work = benchOf([2, 2, 2], turned(gridOfHexes(2, 2, 2), seededRandom(4)));
  await work.run(
    { do: "ogrid", blocks: near(0.5, 0.5, 0.5) },
    { do: "size", size: 0.3 },
    { do: "intervals", edge: near(1.5, 0, 0), cells: 5 },
  );
  const mesh = await work.mesh();
  const topology = topologyOf({ hexes: mesh.cells(0, mesh.cellCount) });
  expect(findFaults(topology)).toEqual([]);
  expect(topology.nodeCount).toBe(mesh.nodeCount);
  const found = range(topology.faceCount).map((face) => {
    const [own, other] = topology.faceSides.subarray(2 * face, 2 * face + 2);
    return [hexOfSide(own), hexOfSide(other), ...sideNodes(topology, own)];
  });
  const rows = ({ owners, nodes, neighbours }) =>
    Array.from(owners, (owner, i) => [owner, neighbours?.[i] ?? -1, ...nodes.subarray(4 * i, 4 * i + 4)]);
  const inner = [...ranges(mesh.cellCount, 17)].flatMap(([from, to]) => rows(mesh.innerFaces(from, to)));
  expect(inner).toEqual(found.filter((row) => row[1] >= 0).sort((a, b) => a[0] - b[0] || a[1] - b[1]));
  expect(inner).toHaveLength(mesh.innerFaceCount);
  const outer = [...ranges(mesh.patches[0].faceCount, 7)].flatMap(([from, to]) => rows(mesh.patchFaces(0, from, to)));
  expect(outer.map(String).sort()).toEqual(
    found
      .filter((row) => row[1] < 0)
      .map(String)
      .sort(),
  );
});

test("nodes do not depend on the ranges that they are read in, and pieces hold the same cells", async () => {
  const work = await bench(...GRADED_PIPE, { do: "grade", edge: near(0.7, 0.7, 5), first: 0.01 });
  const whole = await work.mesh();
  const points = whole.nodes(0, whole.nodeCount);
  const parts = await work.mesh();
  const backwards = [...ranges(parts.nodeCount, 333)].toReversed().map(([from, to]) => [...parts.nodes(from, to)]);
  expect(Float64Array.from(backwards.toReversed().flat())).toEqual(points);
  const fromPieces = [...parts.pieces()].flatMap((piece) => [...scaledJacobians(piece.points, piece.hexes)]);
  expect(Float64Array.from(fromPieces)).toEqual(scaledJacobians(points, whole.cells(0, whole.cellCount)));
});

test("grading stays at one wall for all 24 numberings of a neighbour", async () => {
  const pair = gridOfHexes(1, 2, 1);
  for (const rotation of ROTATIONS) {
    const work = benchOf(
      [1, 2, 1],
      pair.map((node, i) => (i < 8 ? node : pair[8 + rotation[i - 8]])),
    );
    await work.run({ do: "size", size: 0.25 }, { do: "grade", edge: near(0.5, 0, 0), expansion: 10 });
    const xs = new Set((await work.nodes()).map(([x]) => x.toFixed(9)));
    expect([...xs].sort()).toEqual(range(5).map((i) => ((10 ** (i / 3) - 1) / (10 ** (4 / 3) - 1)).toFixed(9)));
  }
});

test("the first cell has its height over the whole curved wall", async () => {
  const work = await bench(...GRADED_PIPE, { do: "moveNodes", nodes: near(0.5, 0.5, 10), by: [-0.1, -0.2, 0] });
  const mesh = await work.mesh();
  const [points, hexes] = [mesh.nodes(0, mesh.nodeCount), mesh.cells(0, mesh.cellCount)];
  const wall = mesh.patches.findIndex((patch) => patch.name === "wall");
  const { nodes, owners } = mesh.patchFaces(wall, 0, mesh.patches[wall].faceCount);
  nodes.forEach((node, i) => {
    const cell = owners[i >> 2];
    const heights = ACROSS[cornerOf({ hexes }, cell, node)].map((corner) =>
      gap(points, node, hexes[8 * cell + corner]),
    );
    expect(Math.min(...heights) / 1e-5).toBeCloseTo(1, 5);
    expect(Math.hypot(...pointAt(points, node).slice(0, 2))).toBeCloseTo(1, 12);
  });
  expect((await work.quality()).minSJ).toBeGreaterThan(0.6);
});

test("a free sheet takes its mean length over the size, and a budget is met closely", async () => {
  const work = await bench(
    grid(1, 1, 1),
    { do: "moveNodes", nodes: [near(1, 1, 0), near(1, 1, 1)], by: [4, 0, 0] },
    { do: "size", size: 0.5 },
  );
  expect((await work.nodes()).filter(([, y, z]) => y === 0 && z === 0)).toHaveLength(7);
  await work.run({ do: "size", cells: 50000 });
  expect(Math.abs((await work.mesh()).cellCount / 50000 - 1)).toBeLessThan(0.03);
});

test("a first cell that no longer fits gives a warning, and a size that cannot fit a refusal", async () => {
  const work = await bench(
    { do: "addBox", max: [40, 40, 40] },
    { do: "grade", edge: near(20, 0, 0), first: 2 },
    { do: "scaleBlocks", factor: 0.025 },
  );
  expect((await work.mesh()).warnings[0]).toMatch(/first cell of 2 does not fit/i);
  for (const size of [1e-4, 1e-30])
    await expect((await work.run({ do: "size", size })).mesh()).rejects.toThrow(/more memory/);
});

test("a corner pushed through the block is found, and stops an export", async () => {
  const work = await bench(
    grid(1, 1, 1),
    { do: "moveNodes", nodes: near(1, 1, 1), to: [0.4, 0.4, 0.4] },
    { do: "size", cells: 1000 },
  );
  expect((await work.mesh()).cellCount).toBe(1000);
  expect((await work.quality()).inverted).toBeGreaterThan(0);
  await expect(exportMesh(work.document, work.services.blobs, { format: "openfoam" })).rejects.toThrow(/inverted/);
});

test("a first cell too thin for doubles is refused, and the thinnest that is offered gives valid cells", async () => {
  const grade = { do: "grade", edge: near(0.5, 0, 0), from: near(1, 0, 0) } as const;
  const work = await bench(grid(1, 1, 1));
  expect((await work.refusal({ ...grade, first: 1e-20 })).message).toMatch(/nearest that does is 1e-11/);
  await work.run({ ...grade, first: 1e-11 });
  expect((await work.quality()).inverted).toBe(0);
});
