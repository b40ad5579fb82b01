import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/run.js";
import { Session } from "../../src/cli/session.ts";
import { addScaled, cross, dot, pointAt, sub, type Vec3, ZERO } from "../../src/kernel/numerics/vec3.ts";
import { gridLines } from "./gridLines.ts";
import { checkMesh, judge, scratchDir } from "./support.ts";

const most = (values: number[]) => values.reduce((a, b) => Math.max(a, b));
const ALL_PLACES = [0, 1, 2].flatMap((k) => [0, 1, 2].flatMap((j) => [0, 1, 2].map((i) => [i, j, k])));

/** Runs an example, which must give no warning and satisfy the judge and OpenFOAM. */
async function job(name: string, thinCells: boolean) {
  const session = new Session();
  const folder = scratchDir();
  const [vtu, step, foamCase] = ["mesh.vtu", "part.step", "case"].map((file) => join(folder, file));
  expect((await session.run(join(ROOT, "public", "examples", `${name}.jsonl`))).warnings).toEqual([]);
  expect((await session.export(vtu)).warnings).toEqual([]);
  await session.export(foamCase, { format: "openfoam" });
  await session.exportStep(step);

  const report = judge(vtu, step);
  expect(report).toMatchObject({ passes: true });
  const foam = checkMesh(foamCase);
  const failures = foam.output.match(/^ \*\*\*.*/gm) ?? [];
  const onlyAspect =
    failures.length === 1 && /High aspect ratio/.test(failures[0]) && /Failed 1 mesh/.test(foam.output);
  expect(foam.ok || (thinCells && onlyAspect), foam.output).toBe(true);
  expect(foam.cells).toBe(report.hexes);

  const mesh = await session.mesh();
  const nonOrthogonality = Number(/non-orthogonality Max: (\S+)/.exec(foam.output)?.[1]);
  return { mesh, report, nonOrthogonality, blocks: mesh.blocks.length, ...gridLines(mesh) };
}

/** The largest relative miss of any edge that leaves the wall. */
function heightError(cells: { heights: number[] }[], wanted: number) {
  return most(cells.flatMap(({ heights }) => heights.map((height) => Math.abs(height / wanted - 1))));
}

test("the elbow keeps its first cell over the whole wall", async () => {
  const { report, blocks, firstCells } = await job("elbow", true);
  expect([blocks, report.hexes, firstCells("wall").length]).toEqual([20, 239_360, 64 * 110]);
  expect(report.minSJ).toBeGreaterThan(0.6);
  expect(heightError(firstCells("wall"), 2e-5)).toBeLessThan(0.01);
});

test("the plate's 20-node cells follow its holes", async () => {
  const { mesh, blocks, firstCells } = await job("plate", false);
  expect([blocks, ...mesh.materials.map(({ name }) => name)]).toEqual([21, "steel"]);
  for (const [name, x] of [
    ["clamped", 0],
    ["loaded", 0.2],
  ] as const) {
    expect(most(firstCells(name).map(({ centre }) => Math.abs(centre[0] - x)))).toBeLessThan(1e-12);
    expect(firstCells(name)).toHaveLength(4 * (8 + 12 + 8));
  }

  const curved = mesh.curved!({ order: 2, serendipity: true });
  const kept = ALL_PLACES.filter((place) => place.filter((i) => i === 1).length < 2);
  const [points, cells] = [curved.nodes(0, curved.nodeCount), curved.cells(0, mesh.cellCount, kept)];
  const volumes = Array.from({ length: mesh.cellCount }, (_, cell) =>
    serendipityVolume(
      kept,
      [...cells.subarray(20 * cell, 20 * cell + 20)].map((node) => pointAt(points, node)),
    ),
  );
  expect(Math.abs(volumes.reduce((a, b) => a + b) / 193_717e-9 - 1)).toBeLessThan(1e-4);

  // The first cells are 1 mm long, so all that is within 0.2 mm of a hole belongs on it.
  const radii = [...new Set(cells)]
    .map((node) => pointAt(points, node))
    .map(([x, y]) => Math.hypot(Math.abs(x - 0.1) - 0.04, y - 0.05))
    .filter((radius) => radius < 0.0102);
  expect(radii).toHaveLength(2 * 48 * (5 + 5 + 4));
  expect(most(radii.map((radius) => Math.abs(radius - 0.01)))).toBeLessThan(1e-10);
});

/** By Gauss's rule of three points each way, over the textbook shape functions. */
function serendipityVolume(places: number[][], nodes: Vec3[]) {
  const position = (at: number[]) =>
    places.reduce((sum, place, n) => {
      const signs = place.map((i) => i - 1);
      const product = signs.reduce((p, s, a) => p * (s ? (1 + s * at[a]) / 2 : 1 - at[a] ** 2), 1);
      const corner = signs.includes(0) ? 1 : signs.reduce((total, s, a) => total + s * at[a], -2);
      return addScaled(sum, nodes[n], product * corner);
    }, ZERO);
  const rule = [
    [-Math.sqrt(0.6), 5 / 9],
    [0, 8 / 9],
    [Math.sqrt(0.6), 5 / 9],
  ];
  let volume = 0;
  for (const place of ALL_PLACES) {
    const at = place.map((i) => rule[i][0]);
    // A central difference is exact for a quadratic.
    const [u, v, w] = at.map((t, a) => sub(position(at.with(a, t + 0.5)), position(at.with(a, t - 0.5))));
    volume += place.reduce((weight, i) => weight * rule[i][1], dot(u, cross(v, w)));
  }
  return volume;
}

test("the tee has a wall layer on its wall, and none on its openings", async () => {
  const { report, blocks, nonOrthogonality, firstCells } = await job("tee", false);
  expect(blocks).toBe(37);
  expect(report.minSJ).toBeGreaterThan(0.3);
  expect(nonOrthogonality).toBeLessThan(65);
  expect(heightError(firstCells("wall"), 2e-4)).toBeLessThan(0.01);
  for (const name of ["inlet", "outlet", "branch"]) expect(heightError(firstCells(name), 0.005)).toBeLessThan(0.25);
});

test("the aerofoil's mesh is smooth, square to the wall and symmetric", async () => {
  const { nodes, firstCells, steps, stepsFrom } = await job("aerofoil", true);
  expect(most(stepsFrom("wall").map(({ ratio }) => ratio))).toBeLessThanOrEqual(1.2);
  expect(most(steps().flatMap(({ ratio, betweenBlocks }) => (betweenBlocks ? ratio : [])))).toBeLessThanOrEqual(1.2);
  expect(most(firstCells("wall").map(({ lean }) => lean))).toBeLessThan(5);

  // In chords near the body, and relative to the distance beyond. The two sides are fitted separately.
  const front = nodes.filter(([, , z]) => z < 0.05);
  const misses = front.map(([x, y]) => {
    const squared = front.reduce((least, other) => Math.min(least, (other[0] - x) ** 2 + (other[1] + y) ** 2), 1);
    return Math.sqrt(squared) / Math.max(1, Math.hypot(x, y));
  });
  expect(most(misses)).toBeLessThan(1e-4);
});

test("the re-entry body has a square cap, and a first cell of a micrometre", async () => {
  const { mesh, report, blocks, firstCells } = await job("reentry", true);
  expect(blocks).toBe(26);
  // Over every cell in the order of its block's axes, so none is collapsed and no block is left-handed.
  expect(report.minSJ).toBeGreaterThan(0.5);
  expect(heightError(firstCells("wall"), 1e-6)).toBeLessThan(0.01);

  // A square cap has four corners at which three faces meet, and no pole.
  const wall = mesh.patches.findIndex(({ name }) => name === "wall");
  const uses = new Uint8Array(mesh.nodeCount);
  for (const node of mesh.patchFaces(wall, 0, mesh.patches[wall].faceCount).nodes) uses[node]++;
  expect([...uses].filter((faces) => ![0, 2, 4].includes(faces))).toEqual([3, 3, 3, 3]);
});
