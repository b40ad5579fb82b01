import { describe, expect, test } from "vitest";
import { sweep } from "../../../../src/kernel/blocking/construct/sweep.ts";
import { type GeoCurve, type Geometry, NO_GEOMETRY } from "../../../../src/kernel/geometry/model.ts";
import { distance } from "../../../../src/kernel/numerics/vec3.ts";
import { bench, grid, near, PIPE, patchAreas } from "../../../support/workbench.ts";
import { expectSolid, SCALES, slab } from "./support.ts";

const { PI } = Math;

describe("extrude", () => {
  test("moves the faces' patch to the far end, and continues side patches, materials, counts and laws", async () => {
    const work = await bench(
      grid(1, 1, 1),
      { do: "group", name: "outlet", faces: near(1, 0.5, 0.5) },
      { do: "group", name: "floor", faces: near(0.5, 0.5, 0) },
      { do: "group", name: "air", blocks: "all" },
      { do: "intervals", edge: near(0, 0, 0.5), cells: 7 },
      { do: "grade", edge: near(1, 0, 0.5), first: 0.01, only: true },
      { do: "extrude", faces: { group: "outlet" }, distance: 1 },
      { do: "extrude", faces: { group: "outlet" }, by: [2, 0, 0], layers: 2 },
    );
    await expectSolid(work, { blocks: 4, volume: 4 });
    expect(patchAreas(await work.mesh())).toMatchObject({ outlet: expect.closeTo(1), floor: expect.closeTo(4) });
    expect(work.blocking.groups[2].members).toHaveLength(4);
    const heights = (await work.nodes()).filter(([x, y]) => Math.hypot(x - 4, y) < 1e-9).map(([, , z]) => z);
    expect(heights).toHaveLength(8);
    expect(heights.toSorted((a, b) => a - b)[1]).toBeCloseTo(0.01, 9);
  });

  test.each(SCALES)("mitres the corners of a cube of size %d", async (s) => {
    const work = await bench({ do: "addBox", max: [s, s, s] }, { do: "extrude", faces: "all", distance: s / 2 });
    await expectSolid(work, { blocks: 7, volume: 8 * s ** 3, within: 1e-6 });
  });

  test("glues what it fills, and refuses what it would run into", async () => {
    const work = await bench(grid(3, 2, 1), { do: "deleteBlocks", blocks: near(1.5, 1.5, 0.5) });
    const floor = near(1.5, 1, 0.5);
    const refusal = await work.refusal({ do: "extrude", faces: near(1, 1.5, 0.5), distance: 1.3 });
    expect(refusal).toMatchObject({ code: "overlap", culprits: [{ kind: "block" }] });
    expect((await work.refusal({ do: "extrude", faces: floor, distance: -1 })).code).toBe("overlap");
    expect((await work.refusal({ do: "extrude", faces: floor, by: [0, 0, 1] })).code).toBe("folded-block");
    expect((await work.refusal({ do: "extrude", faces: near(1, 0.5, 0.5), distance: 1 })).code).toBe("inner-face");
    expect((await work.refusal({ do: "extrude", distance: 1 })).code).toBe("no-faces");
    expect((await work.refusal({ do: "extrude", faces: floor, distance: 1, layers: 1e8 })).code).toBe(
      "too-many-blocks",
    );
    await work.run({ do: "extrude", faces: floor, distance: 1 });
    await expectSolid(work, { blocks: 6, volume: 6 });
    expect(work.topology.nodeCount).toBe(24);
  });

  test("offsets a curved wall", async () => {
    const wall = [near(1, 0, 5), near(0, 1, 5), near(-1, 0, 5), near(0, -1, 5)];
    const work = await bench(...PIPE, { do: "extrude", faces: wall, distance: 1 });
    await expectSolid(work, { blocks: 9, volume: 40 * PI, within: 0.01 });
  });

  test.each([0.05, 0.1, 3, -3])("gives a slab the depth %d", async (depth) => {
    const work = await (await slab([0, 0], [1, 2])).run({ do: "extrude", distance: depth, layers: 2 });
    expect(work.blocking.slab).toBeUndefined();
    await expectSolid(work, { blocks: 2, volume: 2 * Math.abs(depth) });
    expect(patchAreas(await work.mesh()).top).toBeCloseTo(Math.abs(depth));
  });
});

describe("revolve", () => {
  test.each(SCALES)("closes a ring of size %d with the volume that Pappus gives", async (s) => {
    const work = await (await slab([0, s], [s, 2 * s])).run({ do: "revolve" });
    await expectSolid(work, { blocks: 4, euler: 0, volume: 3 * PI * s ** 3, within: 3e-3, worst: 0.95 });
    expect(patchAreas(await work.mesh()).top / s ** 2).toBeCloseTo(4 * PI, 1);
  });

  test.each([
    [360, 5, 0.65],
    [180, 6, 0.65],
    [90, 3, 0.65],
    [-90, 3, 0.65],
    [270, 9, 0.65],
    [100, 6, 0.5],
    [10, 3, 0.1],
  ])("puts a core on the axis for %d degrees", async (angle, blocks, worst) => {
    const work = await (await slab([0, 0], [2, 1])).run({ do: "revolve", angle });
    const share = Math.abs(angle) / 360;
    await expectSolid(work, { blocks, volume: 2 * PI * share, within: 4e-3, worst });
    expect(patchAreas(await work.mesh()).left).toBeCloseTo(PI * share, 1);
    expect(work.blocking.groups.find(({ name }) => name === "air")?.members).toHaveLength(blocks);
  });

  test("caps a round nose with five blocks that lie on its sphere", async () => {
    const ring = await (await slab([0, 1], [0.1, 1.5])).run({ do: "revolve", angle: 90 });
    const work = await bench();
    // The quarter ring, turned to lie flat, is the meridian of a hemispherical shell.
    const turn = (values: Float64Array) => values.map((_, i) => values[i - (i % 3) + ((i + 1) % 3)]);
    const { points, bends } = ring.blocking;
    work.document = {
      ...ring.document,
      blocking: { ...ring.blocking, points: turn(points), bends: turn(bends), slab: 0.1 },
    };
    await work.run(
      { do: "split", edge: near(0.7, 0.7, 0), into: 4 },
      {
        do: "group",
        name: "nose",
        faces: [11, 34, 56, 79].map((a) => near(Math.cos((a * PI) / 180), Math.sin((a * PI) / 180), 0.05)),
      },
      { do: "revolve" },
    );
    await expectSolid(work, { blocks: 13, volume: (2 / 3) * PI * (1.5 ** 3 - 1), within: 5e-3 });
    const radii = (await work.nodes()).map((node) => distance(node, [0, 0, 0])).filter((r) => r < 1.02);
    expect(radii.length).toBeGreaterThan(100);
    expect(Math.max(...radii.map((r) => Math.abs(r - 1)))).toBeLessThan(1e-3);
  });

  test("turns a face about its own edge", async () => {
    const work = await bench(grid(1, 1, 1), { do: "revolve", faces: near(0.5, 0.5, 1), origin: [0, 0, 1], angle: 90 });
    await expectSolid(work, { blocks: 5, volume: 1 + PI / 4, within: 2e-3 });
  });

  test("refuses a section across the axis, a corner on it, and senseless turns", async () => {
    const work = await slab([0, -1], [1, 2]);
    const codes = [{}, { origin: [0, -1, 0], axis: [1, -1, 0] }, { axis: [0, 0, 0] }, { angle: 400 }, { angle: 0 }];
    const refusals = await Promise.all(codes.map((args) => work.refusal({ do: "revolve", ...args })));
    expect(refusals.map(({ code }) => code)).toEqual([
      "folded-block",
      "axis-corner",
      "zero-vector",
      "bad-angle",
      "bad-angle",
    ]);
  });
});

describe("sweep", () => {
  test.each(SCALES)("follows legs and bends of size %d out of the plane, without twist", async (s) => {
    const points = [
      [0, 0, 0],
      [0, 0, 5 * s],
      [5 * s, 0, 5 * s],
      [5 * s, 5 * s, 5 * s],
    ] as const;
    const work = await (await slab([-s / 2, -s / 2], [s / 2, s / 2])).run({ do: "sweep", points, radius: 2 * s });
    await expectSolid(work, { blocks: 7, volume: (7 + 2 * PI) * s ** 3, within: 1e-3, worst: 0.99 });
  });

  test("makes the 20 blocks of an elbow from a pipe's end", async () => {
    const end = [
      [0, 0],
      [0.9, 0],
      [0, 0.9],
      [-0.9, 0],
      [0, -0.9],
    ].map(([x, y]) => near(x, y, 10));
    const work = await bench(...PIPE, {
      do: "sweep",
      faces: end,
      points: [
        [0, 0, 10],
        [0, 0, 13],
        [13, 0, 13],
      ],
      radius: 3,
    });
    await expectSolid(work, { blocks: 20, volume: PI * (20 + 1.5 * PI), within: 0.01, worst: 0.6 });
  });

  test("closes a loop that is not flat", async () => {
    const loop = Array.from({ length: 13 }, (_, i) => {
      const a = (PI * i) / 6;
      return [5 - 5 * Math.cos(a), 1 - Math.cos(2 * a) + 0.3 * (1 - Math.cos(3 * a)), 5 * Math.sin(a)] as const;
    });
    const work = await (await slab([-0.3, -0.3], [0.3, 0.3])).run({ do: "sweep", points: loop });
    expect(work.topology.nodeCount).toBe(4 * work.topology.hexCount);
    expect((await work.quality()).minSJ).toBeGreaterThan(0.95);
  });

  async function sweptAlong(vertices: number[][], curves: Pick<GeoCurve, "polyline" | "exact">[]) {
    const geometry: Geometry = {
      ...NO_GEOMETRY,
      vertices: Float64Array.from(vertices.flat()),
      curves: curves.map((curve) => ({ ...curve, ends: [-1, -1], surfaces: [] })),
    };
    const work = await slab([-0.5, -0.5], [0.5, 0.5]);
    const request = { path: { curves: [...curves.keys()] }, layers: 1 };
    work.document = {
      ...work.document,
      blocking: sweep(work.blocking, request, { geometry, step: 9, warn: () => {} }),
    };
    return work;
  }

  test("mitres the kink of a chain, from its nearer end", async () => {
    const lines = [{ polyline: Int32Array.of(0, 1) }, { polyline: Int32Array.of(2, 1) }];
    const work = await sweptAlong(
      [
        [4, 0, 3],
        [0, 0, 3],
        [0, 0, 0],
      ],
      lines,
    );
    await expectSolid(work, { blocks: 2, volume: 7, worst: 0.7 });
  });

  test("runs round a circle from the nearest place", async () => {
    const parameters = Float64Array.from({ length: 21 }, (_, i) => 1 + (i * PI) / 10);
    const vertices = Array.from(parameters, (a) => [3 + 3 * Math.cos(a), 0, 3 * Math.sin(a)]);
    const shape = { kind: "circle", centre: [3, 0, 0], x: [3, 0, 0], y: [0, 0, 3] } as const;
    const polyline = Int32Array.from(parameters, (_, i) => i % 20);
    const work = await sweptAlong(vertices, [{ polyline, exact: { shape, parameters } }]);
    await expectSolid(work, { blocks: 9, euler: 0, volume: 6 * PI, within: 1e-3, worst: 0.99 });
  });

  test("refuses a bend tighter than the section, and a path that is none", async () => {
    const work = await slab([-1, -1], [1, 1]);
    const corner = [
      [0, 0, 0],
      [0, 0, 5],
      [5, 0, 5],
    ];
    expect((await work.refusal({ do: "sweep", points: corner, radius: 0.5 })).code).toBe("folded-block");
    for (const args of [
      { points: corner, radius: 6 },
      { points: [corner[0]] },
      { points: [corner[0], corner[1], corner[0]] },
    ]) {
      expect((await work.refusal({ do: "sweep", ...args })).code).toBe("bad-path");
    }
  });
});
