import { expect, test } from "vitest";
import type { CommandLine } from "../../src/commands/registry.ts";
import type { Soup } from "../../src/kernel/geometry/fromTriangles.ts";
import type { LayerSketch } from "../../src/kernel/methods/layers/sketch.ts";
import { skinOfCubes } from "../../src/kernel/methods/layers/space/cubeSkin.ts";
import { range } from "../../src/kernel/numerics/scalar.ts";
import { add, distance, norm, normalise, pointAt, type Vec3 } from "../../src/kernel/numerics/vec3.ts";
import { boxFaces, boxSoup, cylinderSoup, soupOf, sphereSoup, textStl } from "../support/parts.ts";
import { meshVolume, near, patchAreas, Workbench } from "../support/workbench.ts";

const COARSE = { do: "growLayers", layers: 3, distance: 4, size: 0.4, growth: 1.5 } as const;

function opened(...soups: Soup[]) {
  const work = new Workbench();
  work.files.set("body.stl" as never, new TextEncoder().encode(soups.map(textStl).join("")));
  return work.run({ do: "open", file: "body.stl" });
}

const moved = (soup: Soup, move: (point: Vec3) => Vec3): Soup => ({
  ...soup,
  vertices: Float64Array.from(range(soup.vertices.length / 3).flatMap((i) => move(pointAt(soup.vertices, i)))),
});

const sixFaces = range(6).map((i) =>
  near(...(range(3).map((axis) => (axis === i >> 1 ? 2 * (i & 1) - 1 : 0)) as [number, number, number])),
);

test("cells round a sphere start at the first height and grow smoothly across the fronts", async () => {
  const work = await opened(sphereSoup(1, 16));
  await work.run({ do: "fitBox" }, { do: "associate" });
  // The box only lends its faces. Its own corners are flat on the sphere, and the facets tip some over.
  expect((await work.quality()).inverted).toBeGreaterThan(0);
  expect(work.warnings.splice(0)).toEqual([expect.stringContaining("inverted cells in 1 block")]);
  await work.run({ ...COARSE, growth: 1.3, first: 1e-4, size: 0.2, front: sixFaces });
  expect([work.topology.hexCount, work.warnings]).toEqual([
    18,
    [
      expect.stringMatching(/^The volume .* is 2\.\d+ % too small/),
      expect.stringContaining("discards the earlier 1 block"),
    ],
  ]);
  const corner = normalise(pointAt(work.blocking.points, 0));
  const onDiagonal = (await work.nodes()).filter((node) => distance(normalise(node), corner) < 0.05);
  const radii = onDiagonal.map(norm).sort((a, b) => a - b);
  const sizes = radii.slice(1).map((radius, i) => radius - radii[i]);
  const ratios = sizes.slice(1).map((size, i) => size / sizes[i]);
  expect([sizes[0] / 1e-4, radii.at(-1)]).toEqual([expect.closeTo(1, 2), expect.closeTo(5, 1)]);
  expect(Math.max(...ratios)).toBeLessThan(1.301);
  expect(Math.min(...ratios)).toBeGreaterThan(0.99);
  expect((await work.quality()).minSJ).toBeGreaterThan(0.7);
});

test("half of a cylinder keeps its rims, and has its three patches", async () => {
  const work = await opened(moved(cylinderSoup(1, 3, 48), ([x, y, z]) => [z, x, y + 2]));
  await work.run({ ...COARSE, half: true, size: 0.2, farField: "c" });
  const areas = patchAreas(await work.mesh());
  expect(work.blocking.groups.map(({ name, type }) => name === type && name)).toEqual(["wall", "farfield", "symmetry"]);
  expect(areas.wall / (4 * Math.PI)).toBeCloseTo(1, 2);
  expect((await work.nodes()).reduce((least, [, , z]) => Math.min(least, z), 9)).toBeCloseTo(2, 6);
  expect((await work.quality()).minSJ).toBeGreaterThan(0.45);
});

test("a cube's skin is wrapped on a turned box, inside the fluid's own far field", async () => {
  const box = moved(boxSoup([-1, -0.5, -0.4], [1, 0.5, 0.4]), ([x, y, z]) => [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y, z]);
  const work = await opened(box, sphereSoup(5, 16));
  await work.run({ ...COARSE, distance: undefined });
  const mesh = await work.mesh();
  expect(patchAreas(mesh).wall).toBeCloseTo(8.8, 6);
  expect(meshVolume(mesh) / ((4 / 3) * Math.PI * 125)).toBeCloseTo(0.97, 1);
  expect((await work.quality()).minSJ).toBeGreaterThan(0.45);
});

test("a front is fitted to an open shock", async () => {
  const at = (i: number, j: number): Vec3 => [
    -1.5 + 0.01 * i * i,
    0.2 * i * Math.cos(((j % 48) * Math.PI) / 24),
    0.2 * i * Math.sin(((j % 48) * Math.PI) / 24),
  ];
  const shock = soupOf({
    shock: range(18).flatMap((i) => range(48).map((j) => [at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)])),
  });
  const work = await opened(sphereSoup(1, 12), shock);
  await work.run({ ...COARSE, layers: 4, distance: 8, fit: [near(-1.5, 0, 0)] });
  const mesh = await work.mesh();
  const behind = (await work.nodes()).map(([x, y, z]) => (x < 0.5 ? x + 1.5 - (y * y + z * z) / 4 : Number.NaN));
  const cells = mesh.cells(0, mesh.cellCount);
  const spans = range(mesh.cellCount).map((cell) =>
    Array.from(cells.subarray(8 * cell, 8 * cell + 8), (node) => behind[node]),
  );
  const reaching = (ahead: number) =>
    spans.filter((span) => Math.min(...span) < ahead && Math.max(...span) > 0.015).length;
  expect(reaching(0.015)).toBeGreaterThan(100);
  expect(reaching(-0.015)).toBe(0);
  expect((await work.quality()).minSJ).toBeGreaterThan(0.45);
});

const slot = skinOfCubes([
  [0, 0, 0],
  [1, 0, 0],
  [2, 0, 0],
  [0, 1, 0],
  [2, 1, 0],
]);
const slotSoup = soupOf({
  "": range(slot.quads.length / 4).map((quad) => range(4).map((i) => slot.points[slot.quads[4 * quad + i]])),
});

test.each<[string, Soup[], Partial<CommandLine>]>([
  ["open-body", [soupOf({ "": boxFaces().slice(1) })], {}],
  ["body-crosses", [boxSoup(), moved(boxSoup(), (point) => add(point, [0.3, 0.4, 0.55]))], {}],
  ["far-field-cuts", [boxSoup([-1, -1, -1]), sphereSoup(1.5, 8)], { distance: undefined, outer: [near(0, 0, 1.5)] }],
  ["layer-too-thick", [boxSoup()], { thickness: 5 }],
  ["not-symmetric", [moved(boxSoup(), ([x, y, z]) => [x + z / 2, y, z])], { half: true }],
])("%s is refused with its place", async (code, soups, options) => {
  const refusal = await (await opened(...soups)).refusal({ ...COARSE, ...options });
  expect([refusal.code, refusal.place?.length]).toEqual([code, 3]);
});

test("a front may be bare quads, wound either way, but not open", async () => {
  const work = await opened(boxSoup());
  const frontQuads = boxFaces().flat().toReversed();
  expect((await work.refusal({ ...COARSE, frontQuads: frontQuads.slice(4) })).message).toMatch(/The front is open/);
  await work.run({ ...COARSE, frontQuads });
  expect([patchAreas(await work.mesh()).wall, (await work.quality()).inverted]).toEqual([expect.closeTo(6, 9), 0]);
});

test("fronts that collide in a slot name their blocks", async () => {
  const work = await opened(slotSoup);
  await work.run(
    { do: "addBox", max: [3, 2, 1], blocks: [3, 2, 1] },
    { do: "deleteBlocks", blocks: [near(1.5, 1.5, 0.5)] },
  );
  const front = range(slot.quads.length / 4).map((quad) => {
    const [a, c] = [0, 2].map((i) => slot.points[slot.quads[4 * quad + i]]);
    return near((a[0] + c[0]) / 2, (a[1] + c[1]) / 2, (a[2] + c[2]) / 2);
  });
  const { code, message } = await work.refusal({ ...COARSE, front, thickness: 0.8, patterns: "none" });
  expect(code).toBe("fronts-collide");
  expect(message).toMatch(/blocks? \d+.*fewer or thinner layers/);
});

test("a growing layer is sketched as its section, and the first with the wall's front", async () => {
  const work = await opened(sphereSoup(1, 16));
  const sketches: LayerSketch[] = [];
  Object.assign(work.services, { sketch: (layer: LayerSketch) => sketches.push(layer) });
  await work.run(COARSE);
  const heights = sketches.map(({ lines }) => Math.max(...lines.filter((_, i) => i % 3 === 2).map(Math.abs)));
  expect(heights.map((height) => height > 0.05)).toEqual([true, false, false]);
  expect(sketches.map(({ lines }) => lines.length > 0 && lines.length % 6)).toEqual([0, 0, 0]);
});

test("cells round a pointed cone lie on it, and are as good as its tip allows", async () => {
  const work = new Workbench();
  await work.run(
    {
      do: "addCurve",
      through: [
        [0, 0, 0],
        [1, Math.tan(Math.PI / 6), 0],
        [1, 0, 0],
        [0, 0, 0],
      ],
    },
    { do: "addSurface" },
    { do: "sweepGeometry", kind: "revolve" },
    { ...COARSE, size: 0.06 },
  );
  // Two generators a quarter turn apart, and the axis, span the square of the sine of the half-angle.
  expect((await work.quality()).minSJ).toBeCloseTo(0.25, 3);
});

test("a line that starts finer than those beside it still keeps to the growth", async () => {
  const work = await opened(cylinderSoup(1, 3, 48));
  await work.run({ ...COARSE, growth: 1.2, mach: 5, distance: undefined });
  const tables = work.blocking.rules.flatMap((rule) => (rule?.own?.kind === "table" ? [rule.own.sizes] : []));
  const fastest = Math.max(...tables.map((sizes) => Math.max(...sizes.slice(1).map((size, i) => size / sizes[i]))));
  expect(fastest).toBeCloseTo(1.2, 9);
});
