import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { execute } from "../../src/commands/execute.ts";
import { exportStep } from "../../src/commands/export/exportStep.ts";
import { readPart } from "../../src/commands/open/readPart.ts";
import { volumeOf } from "../../src/kernel/geometry/measure.ts";
import { closestPoint } from "../../src/kernel/geometry/projector.ts";
import { nextCorner } from "../../src/kernel/geometry/triangles.ts";
import { boundsOf } from "../../src/kernel/numerics/bounds.ts";
import { unwrap } from "../../src/kernel/refusal.ts";
import { bench, near, patchAreas } from "../support/workbench.ts";

const { PI } = Math;

const solid = (kind, more = {}) => ({ do: "addSolid", kind, ...more }) as const;
const curve = (kind, ...through) => ({ do: "addCurve", kind, through }) as const;
const expectVolume = async (work, volume) => expect(volumeOf(await work.geometry()) / volume).toBeCloseTo(1, 5);
const groupSizes = (work) =>
  Object.fromEntries(work.blocking.groups.map(({ name, geometry }) => [name, geometry.length]));

async function measured(work, picks) {
  const { findings } = unwrap(await execute(work.document, { do: "measure", ...picks }, work.services));
  return Object.fromEntries(findings.map(({ label, value }) => [label, value]));
}

test.each([
  ["box", { size: [1, 2, 3] }, 6, "xmin xmax ymin ymax zmin zmax"],
  ["cylinder", { radius: 2, length: 3, axis: [1, 1, 0] }, 12 * PI, "start end side"],
  ["cone", { radius: 2, length: 3 }, 4 * PI, "start side"],
  ["cone", { radius: 2, length: 3, secondRadius: 1 }, 7 * PI, "start end side"],
  ["sphere", { radius: 3 }, 36 * PI, "side"],
  ["torus", { radius: 3, secondRadius: 1 }, 6 * PI ** 2, "side"],
])("a %s has its volume and names", async (kind, sizes, volume, sides) => {
  const work = await bench(solid(kind, { ...sizes, name: "a" }));
  await expectVolume(work, volume);
  expect(groupSizes(work)).toEqual(Object.fromEntries([["a", 1], ...sides.split(" ").map((side) => [`a_${side}`, 1])]));
  expect(work.document.unit).toBe("m");
});

describe("everyday parts", () => {
  test("an elbow with straight legs", async () => {
    const bend = 0.15 * Math.SQRT1_2;
    const work = await bench(
      curve("line", [0.15, -0.5, 0], [0.15, 0, 0]),
      curve("line", [-0.5, 0.15, 0], [0, 0.15, 0]),
      curve("arc", [0.15, 0, 0], [bend, bend, 0], [0, 0.15, 0]),
      { do: "sweepGeometry", kind: "pipe", radius: 0.05, name: "pipe" },
    );
    await expectVolume(work, PI * 0.05 ** 2 * (1 + 0.075 * PI));
    expect(groupSizes(work)).toEqual({ pipe: 1, pipe_start: 1, pipe_end: 1, pipe_side: 3 });
  });

  test("a plate with holes, measured", async () => {
    const hole = (x) => solid("cylinder", { origin: [x, 50, 0], radius: 10, length: 10, combine: "cut", name: "hole" });
    const work = await bench(solid("box", { size: [200, 100, 10] }), hole(60), hole(140));
    await expectVolume(work, 200_000 - 2000 * PI);
    expect(groupSizes(work)).toEqual({ hole_side: 2 });
    expect(await measured(work, { curves: near(60, 61, 10) })).toMatchObject({ Radius: expect.closeTo(10, 9) });
    expect((await measured(work, { surfaces: { group: "hole_side" } })).Distance).toBeCloseTo(60, 6);
    expect((await measured(work, { surfaces: [near(9, 9, 11), near(-1, 9, 5)] })).Angle).toBeCloseTo(90, 9);
    await work.run(
      { do: "addPoint", curve: near(60, 61, 10) },
      { do: "addSurface", kind: "section", origin: [0, 0, 5] },
    );
    expect((await measured(work, { points: near(60, 50, 10) })).Position).toEqual(
      [60, 50, 10].map((x) => expect.closeTo(x, 9)),
    );
    expect((await measured(work, { surfaces: near(20, 20, 5) })).Area).toBeCloseTo(20_000 - 200 * PI, 4);
  });

  test("a T-junction of equal bores", async () => {
    const work = await bench(
      solid("cylinder", { origin: [-3, 0, 0], axis: [1, 0, 0], length: 6, name: "main" }),
      solid("cylinder", { length: 3, name: "branch", combine: "fuse" }),
    );
    await expectVolume(work, 9 * PI - 8 / 3);
    expect(groupSizes(work)).toMatchObject({ main: 1, main_start: 1, main_end: 1, branch_end: 1 });
  });

  test("a sphere-cone inside an outer boundary", async () => {
    const work = await bench(
      curve("arc", [-1, 0, 0], [-0.6, 0.8, 0], [0, 1, 0]),
      curve("line", [0, 1, 0], [3, 2, 0], [3, 0, 0], [-1, 0, 0]),
      { do: "addSurface" },
      { do: "sweepGeometry", kind: "revolve" },
      solid("cylinder", { origin: [-2, 0, 0], axis: [1, 0, 0], radius: 4, length: 5 }),
      { do: "fluidAround", outer: near(-3, 0, 0) },
    );
    await expectVolume(work, 80 * PI - (2 / 3 + 7) * PI);
    expect(groupSizes(work)).toEqual({ fluid: 1, wall: 2, farfield: 3 });
  });

  // The area under the thickness formula, integrated term by term.
  const area = (last) => 1.2 * ((0.2969 * 2) / 3 - 0.126 / 2 - 0.3516 / 3 + 0.2843 / 4 - last / 5);

  test.each([
    ["c", "sharp", 2 * PI + 8, 0.1036, { wall: 2, farfield: 4 }],
    ["round", "blunt", 4 * PI, 0.1015, { wall: 3, farfield: 1 }],
  ])("an aerofoil in a %s far field, with a %s tail", async (kind, trailingEdge, outer, last, groups) => {
    const work = await bench({ do: "addProfile", trailingEdge });
    for (const x of [1e-4, 0.013, 0.3, 0.97]) {
      const y = 0.6 * (0.2969 * Math.sqrt(x) - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - last * x ** 4);
      const wall = { dim: 2, ids: work.blocking.groups[0].geometry } as const;
      for (const up of [y, -y])
        expect(closestPoint(await work.geometry(), wall, [x, up, 0.05]).distance).toBeLessThan(1e-6);
    }
    await work.run({ do: "fluidAround", kind, distance: 2 });
    expect(volumeOf(await work.geometry())).toBeCloseTo(0.1 * (outer - area(last)), 4);
    expect(groupSizes(work)).toEqual({ fluid: 1, ...groups });
    expect(work.blocking.slab).toBe(0.1);
  });

  test.each([
    ["box", 216],
    ["round", (32 * PI) / 3],
  ])("a %s far field in 3D", async (kind, outer) => {
    const work = await bench(solid("box", { size: [2, 2, 2] }), { do: "fluidAround", kind, distance: 2 });
    await expectVolume(work, outer - 8);
  });
});

test("a lone point is geometry", async () => {
  const work = await bench({ do: "addPoint", at: [1, 2, 3] });
  expect((await work.geometry()).points).toEqual([{ position: [1, 2, 3] }]);
});

test("an aerofoil in a wide far field has fine triangles that close", async () => {
  const work = await bench({ do: "addProfile" }, { do: "fluidAround", kind: "c", distance: 50 });
  const { surfaces } = await work.geometry();
  expect(surfaces.find(({ name }) => name === "wall").triangles.length / 6).toBeGreaterThan(20);
  const sides = surfaces.flatMap(({ triangles }) =>
    Array.from(triangles, (from, i) => [from, triangles[nextCorner(i)]]),
  );
  expect(new Set(sides.map(([a, b]) => `${b} ${a}`))).toEqual(new Set(sides.map(([a, b]) => `${a} ${b}`)));
});

describe("touching solids", () => {
  test("share their interface and become materials, and part again when moved", async () => {
    const work = await bench(solid("box"), solid("box", { origin: [1, 0, 0] }));
    expect((await work.geometry()).surfaces).toHaveLength(11);
    expect(groupSizes(work)).toEqual({ material1: 1, material2: 1 });
    await work.run({ do: "transformGeometry", volumes: near(3, 0.5, 0.5), by: [1, 0, 0] });
    expect((await work.geometry()).surfaces).toHaveLength(12);
    expect(groupSizes(work)).toEqual({ material1: 1, material2: 1 });
  });

  test("stay apart in a file until asked", async () => {
    const work = await bench(solid("box"), { do: "transformGeometry", normal: [1, 0, 0], copies: 1 });
    work.files.set("two.step", await exportStep(work.document, work.services.blobs));
    await work.run({ do: "open", file: "two.step" });
    expect((await work.geometry()).surfaces).toHaveLength(12);
    await work.run({ do: "combine", kind: "share" });
    expect((await work.geometry()).surfaces).toHaveLength(11);
    await expectVolume(work, 2);
  });

  test("are left whole while they overlap", async () => {
    const work = await bench(solid("box"), solid("box", { origin: [0.5, 0, 0] }));
    expect(work.warnings.join()).toMatch(/overlap/);
    await work.run({ do: "combine", kind: "common", tools: near(2, 0.5, 0.5) });
    await expectVolume(work, 0.5);
  });
});

describe("the blocking", () => {
  const blocked = () => bench(solid("box", { name: "a" }), { do: "fitBox" }, { do: "associate" });

  test("follows geometry that moves", async () => {
    const work = await (await blocked()).run({ do: "transformGeometry", factor: 2 });
    expect(boundsOf(work.blocking.points)).toEqual({ min: [0, 0, 0], max: [2, 2, 2] });
    expect(patchAreas(await work.mesh()).a_xmax).toBeCloseTo(4, 9);
    expect(work.warnings).toEqual([]);
  });

  test("keeps every piece of a face or curve that is split, and is told what is lost", async () => {
    const work = await blocked();
    const marks = {
      ignoredCurves: (await work.geometry()).curves.map((_, i) => i),
      requiredCurves: [],
      ignoredPoints: [],
      smallest: 0,
    };
    work.document = { ...work.document, blocking: { ...work.blocking, marks } };
    await work.run(solid("box", { origin: [0.4, -1, 0.5], size: [0.2, 3, 1], combine: "cut" }));
    expect(groupSizes(work).a_zmax).toBe(2);
    expect(work.blocking.anchors.filter(({ dim, ids }) => dim === 2 && ids.length === 2)).toHaveLength(1);
    expect(work.blocking.marks.ignoredCurves).toHaveLength(14);
    // The block's face now spans a notch, into which its cells are drawn.
    expect((await work.quality()).inverted).toBeGreaterThan(0);
    expect(work.warnings.splice(0)).toEqual([expect.stringContaining("inverted cells in 1 block")]);
    await work.run(solid("box", { origin: [0.9, -1, -1], size: [1, 3, 3], combine: "cut" }));
    expect(work.warnings).toEqual([expect.stringMatching(/a_xmax/), expect.stringMatching(/associations.*surface\d/)]);
    await work.run({ do: "open", file: "sphere.step" });
    expect(work.blocking.marks).toBeUndefined();
  });
});

describe("2D", () => {
  const drawn = () =>
    bench(
      { do: "start2D", depth: 0.5 },
      { ...curve("line", [0, 1, 7], [2, 1, 0], [2, 3, 0], [0, 3, 0]), closed: true },
      { do: "addSurface" },
      solid("cylinder", { origin: [1, 2, 3], radius: 0.5, combine: "cut", name: "hole" }),
    );

  test("keeps its depth and names through scaling and copying", async () => {
    const work = await drawn();
    await work.run({ do: "transformGeometry", factor: 2 }, { do: "transformGeometry", by: [4, 0, 0], copies: 2 });
    await expectVolume(work, 3 * 0.5 * (16 - PI));
    expect(boundsOf((await work.geometry()).vertices).max).toEqual([12, 6, 0.5]);
    expect(groupSizes(work)).toEqual({ hole_side: 3, material1: 1, material2: 1, material3: 1 });
    expect((await work.refusal({ do: "transformGeometry", by: [0, 0, 1] })).code).toBe("not-flat");
  });

  test.each([
    [{ kind: "revolve" }, 4 * PI],
    [{ kind: "revolve", angle: -90 }, PI],
    [{ by: [0, 0, 3] }, 3],
  ])("becomes 3D by %j", async (sweep, travel) => {
    const work = await (await drawn()).run({ do: "sweepGeometry", ...sweep });
    await expectVolume(work, travel * (4 - PI / 4));
    expect(groupSizes(work)).toEqual({ hole_side: 1 });
    expect(work.blocking.slab).toBeUndefined();
  });

  test("takes its blocks into 3D", async () => {
    const work = await bench(
      { do: "start2D" },
      solid("box", { origin: [0, 1, 0], name: "a" }),
      { do: "fitBox" },
      { do: "associate" },
    );
    await work.run({ do: "sweepGeometry", kind: "revolve", angle: 90 }, { do: "associate" });
    expect(work.blocking.slab).toBeUndefined();
    expect(patchAreas(await work.mesh()).a_ymax).toBeCloseTo(PI, 2);
  });

  test("comes from a CAD face in another plane", async () => {
    const work = await bench({ do: "addSurface", kind: "plane", origin: [5, 0, 0], normal: [1, 0, 0], size: 8 });
    work.files.set("face.step", await exportStep(work.document, work.services.blobs));
    await work.run({ do: "open", file: "face.step" });
    expect(work.warnings.join()).toMatch(/laid into z = 0/);
    expect(work.blocking.slab).toBe(1);
    await expectVolume(work, 64);
  });
});

test.each(["m", "mm", "in"] as const)("STEP in %s keeps sizes and names", async (unit) => {
  const work = await bench(
    solid("box", { size: [4, 4, 4], name: "Düse's" }),
    solid("sphere", { origin: [2, 2, 2], name: "void", combine: "cut" }),
    solid("cylinder", { origin: [2, 2, 4], name: "steel" }),
  );
  const part = await readPart(await exportStep(work.document, work.services.blobs, unit), "a.step", { into: "m" });
  expect(part.declaredUnit).toBe(unit);
  const { volumes, surfaces, vertices } = part.geometry;
  expect(volumes.map(({ name, size }) => [name, size])).toEqual([
    ["Düse's", expect.closeTo(64 - (4 * PI) / 3, 5)],
    ["steel", expect.closeTo(PI, 5)],
  ]);
  const heightOf = (name) => vertices[3 * surfaces.find((surface) => surface.name === name).triangles[0] + 2];
  expect(["Düse's_zmin", "Düse's_zmax", "steel_end"].map(heightOf)).toEqual([0, 4, 5].map((z) => expect.closeTo(z, 6)));
  expect(surfaces.find(({ name }) => name === "void_side").exact.shape.kind).toBe("sphere");
});

test("bad input is refused, and the kernel goes on working", async () => {
  const work = await bench(solid("box"), curve("line", [5, 0, 0], [6, 0, 0], [6, 1, 0]));
  const cases = [
    [solid("sphere", { radius: 0 }), "bad-argument"],
    [solid("box", { size: [1, 0, 1] }), "bad-argument"],
    [solid("box", { radius: 1 }), "bad-argument"],
    [solid("cylinder", { axis: [0, 0, 0] }), "bad-argument"],
    [solid("torus", { secondRadius: 2 }), "bad-argument"],
    [solid("sphere", { radius: 9, combine: "cut" }), "empty-result"],
    [solid("box", { origin: [3, 3, 3], combine: "common" }), "empty-result"],
    [curve("arc", [0, 0, 0], [1, 0, 0], [2, 0, 0]), "bad-argument"],
    [curve("spline", [0, 0, 0], [0, 0, 0], [2, 0, 0]), "bad-argument"],
    [{ do: "addSurface" }, "open-loop"],
    [{ do: "addSurface", kind: "section", origin: [0, 0, 9] }, "empty-result"],
    [{ do: "addProfile", naca: "23012" }, "bad-argument"],
    [{ do: "sweepGeometry", surfaces: near(0.5, 0.5, 2), by: [1, 0, 0] }, "bad-sweep"],
    [{ do: "sweepGeometry", surfaces: near(0.5, 0.5, 2), kind: "revolve", origin: [0, 0.5, 1] }, "bad-sweep"],
    [{ do: "sweepGeometry", kind: "pipe", radius: 0.1 }, "broken-path"],
    [{ do: "deleteGeometry", surfaces: near(0.5, 0.5, 2) }, "not-loose"],
    [{ do: "fluidAround", kind: "round", distance: 0.5 }, "bad-argument"],
    [{ do: "start2D" }, "not-empty"],
    [{ do: "transformGeometry", factor: 1e-12 }, "bad-argument"],
  ];
  for (const [line, code] of cases) expect.soft([line, (await work.refusal(line)).code]).toEqual([line, code]);
  await work.run({ do: "deleteGeometry", volumes: "all" });
  expect((await work.geometry()).curves).toHaveLength(2);
  await work.run({ do: "deleteGeometry", curves: "all" });
  expect(work.document.geometry).toBeNull();
});

const manual = readFileSync(new URL("../../docs/modelling.md", import.meta.url), "utf8");

test.each(manual.match(/^(\{"do".*\n)+/gm))("the manual's example makes one solid: %#", async (script) => {
  const work = await bench(
    ...script
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  );
  expect((await work.geometry()).volumes).toHaveLength(1);
});
