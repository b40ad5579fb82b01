import { describe, expect, test } from "vitest";
import { exportStep } from "../../src/commands/export/exportStep.ts";
import { describeExtent } from "../../src/commands/extent.ts";
import { assess } from "../../src/kernel/auto/assess.ts";
import { reachCreases, shallowCreases, withoutCreases } from "../../src/kernel/auto/shallowCreases.ts";
import { distance } from "../../src/kernel/numerics/vec3.ts";
import { exported, exportRefusal, offered } from "../support/exports.ts";
import { told } from "../support/findings.ts";
import { binaryStl, boxSoup, cylinderSoup } from "../support/parts.ts";
import { bench, grid, meshVolume, near, PIPE, patchAreas, Workbench } from "../support/workbench.ts";

const BAR = { do: "addSolid", size: [4, 2, 1] };
const drill = (x, y, radius, more = {}) => ({
  do: "addSolid",
  kind: "cylinder",
  origin: [x, y, -1],
  radius,
  length: 30,
  combine: "cut",
  ...more,
});
const kindsIn = async (work, options = {}) =>
  new Set(
    (await exported(work, { force: true, ...options })).problems.filter(({ stops }) => stops).map(({ kind }) => kind),
  );

/** A bar of 100 x 20 x 20, drawn out from its side view. */
const extruded = (...outline) => [
  { do: "addCurve", through: [...outline, outline[0]].map(([x, y]) => [x, y, 0]) },
  { do: "addSurface" },
  { do: "sweepGeometry", by: [0, 0, 20] },
];
const slanted = (degrees) =>
  extruded([0, 0], [100, 0], [100, 20 - 25 * Math.tan((degrees * Math.PI) / 180)], [75, 20], [0, 20]);

describe("an export stops at", () => {
  test("blocks that were never associated, however their faces are named", async () => {
    const work = await bench({ do: "addSolid", kind: "cylinder", radius: 2, length: 5 }, { do: "fitBox" });
    expect(await kindsIn(work)).toEqual(new Set(["lost-surface", "off-part", "wrong-volume"]));
    await work.run({ do: "group", name: "sides", type: "symmetry", faces: "all" });
    const refusal = await exportRefusal(work);
    expect(refusal).toMatchObject({ code: "lost-surface", culprits: [{ kind: "surface" }] });
    expect(Math.hypot(refusal.place[0], refusal.place[1])).toBeCloseTo(2, 6);
  });

  test("a hole whose blocks were left in it, even if their faces follow it", async () => {
    const open = [near(2, 1, 0), near(2, 1, 1)];
    const work = await bench(
      BAR,
      drill(2, 1, 0.3),
      { do: "fitBox" },
      { do: "ogrid", open },
      { do: "deleteBlocks", blocks: near(2, 1, 0.5) },
      { do: "associate" },
    );
    expect(await kindsIn(work)).toEqual(new Set());
    await work.run({ do: "bridge", from: near(2.3, 1, 0.5), to: near(1.7, 1, 0.5) });
    expect(await kindsIn(work)).toContain("lost-surface");
  });

  test("a body that has no blocks", async () => {
    const work = await bench(
      BAR,
      { do: "fitBox" },
      { do: "associate" },
      { do: "addSolid", origin: [9, 0, 0], size: [0.01, 0.01, 0.01] },
    );
    const { code, place } = await exportRefusal(work);
    expect([code, place[0]]).toEqual(["lost-body", expect.closeTo(9, 1)]);
  });

  test("a mesh from before the part was changed, but not from before a curve was drawn", async () => {
    const work = await bench(
      BAR,
      { do: "octree", size: 0.25 },
      {
        do: "addCurve",
        through: [
          [0, 0, 3],
          [1, 0, 3],
        ],
      },
    );
    expect(await kindsIn(work)).toEqual(new Set());
    const { document } = work;
    for (const change of [drill(2, 1, 0.02), { do: "transformGeometry", by: [0.002, 0, 0] }]) {
      work.document = document;
      expect((await exportRefusal(await work.run(change))).code).toBe("stale-mesh");
    }
  });

  test("a mesh from before a material was added", async () => {
    const work = new Workbench();
    for (const [name, x] of [
      ["a.stl", 0],
      ["b.stl", 1],
    ])
      work.files.set(name, binaryStl(boxSoup([x, 0, 0], [x + 1, 1, 1])));
    await work.run({ do: "addMaterial", file: "a.stl" }, { do: "overlay", size: 0.1 });
    expect(await kindsIn(work)).toEqual(new Set());
    expect(await kindsIn(await work.run({ do: "addMaterial", file: "b.stl" }))).toEqual(new Set(["stale-mesh"]));
  });

  test("a corner that reaches a few cells into another block", async () => {
    const cubes = [
      { do: "addBox", max: [10, 10, 10] },
      { do: "addBox", min: [11, 3, 3], max: [21, 13, 13] },
      { do: "size", size: 0.25 },
    ];
    expect(await kindsIn(await bench(...cubes, { do: "moveNodes", nodes: near(11, 3, 3), by: [-1.8, 0, 0] }))).toEqual(
      new Set(["overlap"]),
    );
  });

  test("a group that another has emptied", async () => {
    const end = near(0, 0.5, 0.5);
    const work = await bench(
      grid(3, 1, 1),
      { do: "group", name: "inlet", faces: end },
      { do: "group", name: "wall", faces: [end, near(1.5, 0, 0.5)] },
    );
    const { code, message } = await exportRefusal(work);
    expect([code, message]).toEqual(["empty-group", expect.stringContaining('{"do":"ungroup","name":"inlet"}')]);
    expect(await kindsIn(await work.run({ do: "ungroup", name: "inlet" }))).toEqual(new Set());
  });

  test("blocks that were moved into others, or against them", async () => {
    const work = await bench(grid(1, 1, 1), { do: "addBox", min: [2, 0.2, 0.2], max: [3, 0.8, 0.8] });
    const { document } = work;
    const push = (by) => ({
      do: "moveNodes",
      nodes: {
        within: [
          [1.5, 0, 0],
          [2.5, 1, 1],
        ],
      },
      by: [by, 0, 0],
    });
    const kinds = [];
    for (const by of [-0.999, -1, -1.3]) {
      work.document = document;
      kinds.push([...(await kindsIn(await work.run(push(by))))]);
    }
    expect(kinds).toEqual([[], ["not-joined"], ["overlap"]]);
  });

  test("periodic sides that do not match", async () => {
    const work = await bench(grid(2, 1, 1), { do: "periodic", faces: near(0, 0.5, 0.5), twins: near(2, 0.5, 0.5) });
    expect(await kindsIn(work)).toEqual(new Set());
    const [pair] = work.blocking.periodic;
    const periodic = [{ ...pair, motion: { kind: "translation", by: [2, 0.001, 0] } }];
    work.document = { ...work.document, blocking: { ...work.blocking, periodic } };
    expect((await exportRefusal(work)).message).toMatch(/misses its partner by 0.001/);
  });

  test("a first cell that a later move has left no room for", async () => {
    const work = await bench(grid(1, 1, 1), {
      do: "grade",
      edge: near(0.5, 0, 0),
      from: near(0, 0, 0),
      cells: 4,
      first: 0.2,
    });
    expect(await kindsIn(work)).toEqual(new Set());
    await work.run({
      do: "moveNodes",
      nodes: {
        within: [
          [0.9, -1, -1],
          [2, 2, 2],
        ],
      },
      by: [-0.9, 0, 0],
    });
    expect(await exportRefusal(work)).toMatchObject({ code: "wrong-spacing", culprits: { length: 4 } });
  });

  test("a pipe of four cells round, unless its cells are curved", async () => {
    const work = await bench(...PIPE, { do: "size", size: 5 });
    expect((await exportRefusal(work)).message).toMatch(/36.3 % too small/);
    expect(await kindsIn(work, { order: 3 })).toEqual(new Set());
  });

  test("the same in a part for a cluster, and in every check", async () => {
    const work = await bench(BAR, drill(2, 1, 0.01), { do: "fitBox" });
    const { message } = (await exported(work, { force: true })).problems[0];
    expect((await exportRefusal(work, { format: "pvtu", parts: 4, part: 3 })).message).toContain(message);
    for (const check of ["review", "quality", "checkBlocks", "checkAssociation"]) {
      const problems = (await work.findings({ do: check })).filter(({ label }) => label === "Problem");
      expect(problems[0], check).toMatchObject({ value: message, fault: true, entities: [{ kind: "surface" }] });
    }
  });
});

describe("the user may ask for", () => {
  test("half a part, by naming the faces that cut it", async () => {
    const work = await bench(
      ...PIPE,
      { do: "split", edge: near(0.7, 0.7, 5) },
      {
        do: "deleteBlocks",
        blocks: {
          within: [
            [-2, -2, 5],
            [2, 2, 10],
          ],
        },
      },
      { do: "ungroup", name: "outlet" },
    );
    expect((await exportRefusal(work)).message).toMatch(/put the faces that cut it in a group/);
    const cut = {
      within: [
        [-2, -2, 4.9],
        [2, 2, 5.1],
      ],
    };
    const { document } = work;
    expect(await kindsIn(await work.run({ do: "group", name: "wall", faces: cut }))).toContain("off-part");
    work.document = document;
    const { warnings } = await exported(await work.run({ do: "group", name: "middle", faces: cut }));
    expect(warnings).toEqual([expect.stringMatching(/^The part is left out where it lies beyond "middle"/)]);
  });

  test("the space round a part", async () => {
    const work = await bench(
      { do: "addSolid" },
      { do: "addBox", min: [-1, -1, -1], max: [2, 2, 2], blocks: [3, 3, 3] },
    );
    expect((await exportRefusal(work)).code).toBe("lost-body");
    await work.run({ do: "deleteBlocks", blocks: near(0.5, 0.5, 0.5) });
    expect((await exported(work)).problems).toEqual([]);
  });

  test("the space round a part, but with no block missing from it, and none astray", async () => {
    const field = [
      { do: "addSolid" },
      { do: "addBox", min: [-3, -1, -1], max: [2, 2, 2], blocks: [5, 3, 3] },
      { do: "deleteBlocks", blocks: near(0.5, 0.5, 0.5) },
    ];
    for (const place of [near(-1.5, 0.5, 0.5), near(-2.5, 1.5, 1.5)])
      expect(await kindsIn(await bench(...field, { do: "deleteBlocks", blocks: place }))).toEqual(
        new Set(["wrong-topology"]),
      );
    const astray = await bench(BAR, { do: "fitBox" }, { do: "addBox", min: [6, 0, 0], max: [7, 1, 1] });
    expect((await exportRefusal(astray)).message).toMatch(/^The mesh has a piece near/);
  });

  test("a coarse pipe that runs on beyond its part", async () => {
    const work = await bench(
      { do: "cylinder" },
      { do: "extrude", faces: { group: "outlet" }, distance: 1 },
      { do: "size", size: 0.25 },
    );
    expect(await kindsIn(work)).toEqual(new Set());
  });

  test("half a part, but not half of it without its thin fin", async () => {
    const fin = { do: "addSolid", origin: [0.5, 0.5, 1], size: [0.02, 1, 0.8], combine: "fuse" };
    const half = [
      { do: "addBox", max: [2, 2, 1] },
      { do: "group", name: "symmetry", faces: near(2, 1, 0.5) },
    ];
    expect(await kindsIn(await bench(BAR, ...half))).toEqual(new Set());
    expect(await kindsIn(await bench(BAR, fin, ...half))).toContain("lost-surface");
  });

  test("one leg of a bend, though the other comes back beside it", async () => {
    const slot = { do: "addSolid", origin: [-1, 0.5, -1], size: [4, 1, 3], combine: "cut" };
    const leg = [
      { do: "addBox", max: [2, 0.5, 1] },
      { do: "group", name: "end", faces: near(2, 0.25, 0.5) },
    ];
    expect(await kindsIn(await bench(BAR, slot, ...leg))).toEqual(new Set());
  });

  test("the space round a part that stands on the ground, but not with its slit closed", async () => {
    const round = [
      { do: "addBox", min: [-1, -1, 0], max: [2, 2, 2], blocks: [3, 3, 2] },
      { do: "deleteBlocks", blocks: near(0.5, 0.5, 0.5) },
      {
        do: "group",
        name: "ground",
        type: "wall",
        faces: {
          within: [
            [-2, -2, -0.1],
            [3, 3, 0.1],
          ],
        },
      },
      {
        do: "group",
        name: "farfield",
        faces: {
          within: [
            [-2, -2, 1.9],
            [3, 3, 2.1],
          ],
        },
      },
    ];
    const slit = { do: "addSolid", origin: [0.5, -1, 0.5], size: [0.005, 3, 1], combine: "cut" };
    for (const steps of [round, round.slice(0, 2)])
      expect((await exported(await bench({ do: "addSolid" }, ...steps))).problems).toEqual([]);
    expect(await kindsIn(await bench({ do: "addSolid" }, slit, ...round))).toContain("lost-surface");
  });

  test.each([
    [{ do: "extrude", distance: 3 }, 6],
    [{ do: "extrude", distance: 0.05 }, 0.1],
    [{ do: "revolve", angle: 90 }, 1.5 * Math.PI],
  ])("a 2D blocking made solid by %j, once it is right in 2D", async (line, volume) => {
    const flat = [{ do: "start2D" }, { do: "addSolid", origin: [0, 1, 0], size: [2, 1, 1] }];
    const work = await bench(...flat, { do: "fitBox" }, { do: "associate" }, line);
    expect([(await exported(work)).problems, meshVolume(await work.mesh())]).toEqual([[], expect.closeTo(volume, 1)]);
    const holed = await bench(
      ...flat,
      { do: "addSolid", kind: "cylinder", origin: [1, 1.5, 0], radius: 0.01, combine: "cut" },
      { do: "fitBox" },
    );
    expect((await holed.refusal(line)).code).toBe("lost-body");
  });

  test("a ready shape somewhere else, but not the blocks of a part", async () => {
    const move = { do: "moveBlocks", by: [5, 0, 0] };
    expect(await kindsIn(await bench({ do: "cylinder" }, move))).toEqual(new Set());
    expect(await kindsIn(await bench(...PIPE, move))).toContain("lost-body");
  });

  test("stair steps, which excuse no other mesh", async () => {
    const work = await bench({ do: "addSolid", size: [10, 10, 4] }, drill(5, 5, 0.5), {
      do: "overlay",
      size: 1,
      stair: true,
    });
    expect(await kindsIn(await work.run({ do: "addPoint", at: [20, 0, 0] }))).toEqual(new Set());
    expect(await kindsIn(await work.run({ do: "fitBox" }))).toContain("lost-surface");
  });

  test("a hole to be left out, by the tolerance that the refusal gives or by its size", async () => {
    const work = await bench(BAR, drill(2, 1, 0.05), { do: "fitBox" });
    const tolerance = offered(await exportRefusal(work));
    expect(tolerance).toBeCloseTo(0.11, 6);
    const { document } = work;
    expect(await kindsIn(await work.run({ do: "markFeatures", tolerance: 0.08 }))).toContain("lost-surface");
    for (const marks of [{ tolerance }, { smallerThan: tolerance }]) {
      work.document = document;
      const { warnings } = await exported(await work.run({ do: "markFeatures", ...marks }));
      expect(warnings[0]).toMatch(/^Left out: surface \d+ near \((1.9|2)/);
    }
  });

  test("a shallow crease to be smoothed over, by the angle that the part is opened with", async () => {
    const drawn = await bench(...slanted(20));
    const counts = [];
    for (const angle of [undefined, 15, 30]) {
      const work = new Workbench();
      work.files.set("bar.step", await exportStep(drawn.document, drawn.services.blobs));
      await work.run({ do: "open", file: "bar.step", angle }, { do: "fitBox" }, { do: "associate" });
      counts.push((await told(work, { do: "checkAssociation" }))["Uncaptured curves"] > 0);
    }
    expect(counts).toEqual([true, true, false]);
  });
});

describe("by default", () => {
  const chamfered = (width) => extruded([0, 0], [100, 0], [100, 20 - width], [100 - width, 20], [0, 20]);

  test("a chamfer that is far smaller than its body may go, and is listed, unless it has a name", async () => {
    const work = await bench(...chamfered(0.2), { do: "fitBox" });
    expect((await exported(work)).warnings[0]).toMatch(/^Left out: surface/);
    await work.run({ do: "group", name: "edge", surfaces: near(99.9, 19.9, 10) });
    expect(await kindsIn(work)).toContain("lost-surface");
    expect(await kindsIn(await bench(...chamfered(3), { do: "fitBox" }))).toContain("lost-surface");
  });

  test("a shallow engraving may go, but not a pocket or a post of the same width", async () => {
    const plate = { do: "addSolid", size: [200, 200, 20] };
    const mark = (z, height, combine) => ({ do: "addSolid", origin: [90, 90, z], size: [3, 3, height], combine });
    const box = { do: "addBox", max: [200, 200, 20] };
    expect((await exported(await bench(plate, mark(19.9, 1, "cut"), box))).warnings[0]).toMatch(/^Left out/);
    expect(await kindsIn(await bench(plate, mark(19, 2, "cut"), box))).toContain("lost-surface");
    expect(await kindsIn(await bench(plate, mark(20, 1, "fuse"), box))).toContain("lost-surface");
  });

  test("a ball that rests on a plate is listed as not joined to it", async () => {
    const ball = (z) =>
      bench(
        BAR,
        { do: "addSolid", kind: "sphere", origin: [2, 1, z], axis: [1, 0, 0], radius: 0.5 },
        { do: "autoBlock" },
      );
    expect((await exported(await ball(1.5))).warnings[0]).toMatch(/^Two solids touch near \((1.9|2)/);
    expect((await exported(await ball(1.52))).warnings).toEqual([]);
  });

  test("a gate is no mark, however long its pipe is", async () => {
    const pipe = { do: "addSolid", kind: "cylinder", radius: 5, length: 2000 };
    const gate = { do: "addSolid", origin: [1, -6, 700], size: [6, 12, 1], combine: "cut" };
    const plain = await bench(pipe, { do: "autoBlock" }, { do: "dissociate" }, gate);
    expect(await kindsIn(plain)).toContain("lost-surface");
  });

  test("an open surface that cells run through is lost too", async () => {
    const { vertices, triangles } = cylinderSoup(1, 10, 32);
    const tube = { vertices, triangles: triangles.slice(3 * 64), labels: new Int32Array(64), names: [""] };
    const work = new Workbench();
    work.files.set("tube.stl", binaryStl(tube));
    await work.run({ do: "open", file: "tube.stl" }, { do: "fitBox" });
    expect(await kindsIn(work)).toContain("lost-surface");
    expect(
      await kindsIn(await work.run({ do: "associate" }, { do: "ogrid", open: [near(0, 0, 0), near(0, 0, 10)] })),
    ).toEqual(new Set());
  });
});

describe("automatic methods", () => {
  test.each([30, 1000])("block round an aerofoil in a far field of %d", async (far) => {
    const work = await bench(
      { do: "addProfile", naca: "4415", angle: 2 },
      { do: "fluidAround", kind: "box", distance: far },
    );
    const mesh = await (await work.run({ do: "autoBlock" })).mesh();
    expect(mesh.patches.find(({ name }) => name === "wall").faceCount).toBeGreaterThan(8);
    expect(await kindsIn(work)).toEqual(new Set());
  });

  test.each([5, 25])("put an edge on a crease of %d degrees", async (degrees) => {
    const work = await bench(...slanted(degrees), { do: "autoBlock" }, { do: "size", size: 7 });
    expect((await work.nodes()).filter(([x, y]) => distance([x, y, 0], [75, 20, 0]) < 1e-9).length).toBeGreaterThan(2);
    expect(meshVolume(await work.mesh())).toBeCloseTo(20 * (2000 - 312.5 * Math.tan((degrees * Math.PI) / 180)), 6);
  });

  test("reach a shallow crease by splitting a blocking that was made without it", async () => {
    const work = await bench(...slanted(12));
    const [start, geometry] = [work.blocking, await work.geometry()];
    const creases = shallowCreases(start, geometry);
    work.document = { ...work.document, blocking: withoutCreases(start, creases) };
    const { blocking } = await work.run({ do: "fitBox" }, { do: "associate" });
    const reached = reachCreases(blocking, creases, start, { geometry, step: 9, warn: () => {} });
    expect([creases.length, assess(reached, geometry)]).toMatchObject([1, { blocks: 2, passes: true, problems: [] }]);
  });

  test("the octree refuses to lose a pinhole, and takes the tolerance that it offers", async () => {
    const work = await bench({ do: "addSolid", size: [40, 30, 10] }, drill(13, 11, 0.01, { length: 1.1 }));
    const line = { do: "octree", size: 2.5 };
    const tolerance = offered(await work.refusal(line));
    expect((await exported(await work.run({ ...line, tolerance }))).warnings.join()).toMatch(/Left out: surface/);
  });

  test("judge the mesh at the size that was asked for", async () => {
    const work = await bench({ do: "addSolid", size: [40, 20, 5] }, drill(20, 10, 2), { do: "size", size: 5 });
    const candidate = (await told(work, { do: "autoBlock" }))["Candidate 1, taken"];
    const { minSJ } = await exported(await work.run({ do: "autoBlock" }));
    expect([candidate, work.blocking.sizing.size]).toEqual([
      expect.stringContaining(`worst cell ${minSJ.toFixed(2)}, passes`),
      5,
    ]);
  });

  test.each(["autoBlock", "octree"])("%s joins solids that touch, with a material each", async (method) => {
    const drawn = await bench(
      { do: "addSolid", size: [2, 2, 1] },
      { do: "addSolid", origin: [0, 0, 1], size: [2, 2, 1] },
    );
    const work = new Workbench();
    work.files.set("two.step", await exportStep(drawn.document, drawn.services.blobs));
    const mesh = await (await work.run({ do: "open", file: "two.step" }, { do: method })).mesh();
    const area = Object.values(patchAreas(mesh)).reduce((sum, own) => sum + own);
    expect([mesh.materials.length, area]).toEqual([2, expect.closeTo(24, 6)]);
  });

  test.each(["autoBlock", "octree"])("%s refuses solids that overlap", async (method) => {
    const work = await bench({ do: "addSolid" }, { do: "addSolid", origin: [0.7, 0.4, 0.2] });
    expect((await work.refusal({ do: method })).code).toBe("overlap");
  });

  test("layers refuse to run through a second body, until the loss is accepted", async () => {
    const work = await bench(
      { do: "addProfile" },
      { do: "addProfile", origin: [1.3, -0.2, 0], chord: 0.3, name: "slat" },
    );
    const line = { do: "growLayers", body: near(0.3, 0, 0), cells: 3000 };
    const refusal = await work.refusal(line);
    expect([refusal.code, refusal.message]).toEqual(["lost-body", expect.stringContaining('"slat"')]);
    await work.run({ ...line, tolerance: offered(refusal) }, { do: "ungroup", name: "slat" });
    expect((await exported(work)).warnings.join()).toMatch(/cells run through it/);
  });

  test("the overlay refuses to close a slit, and takes the tolerance that it offers", async () => {
    const work = await bench(
      { do: "addSolid", size: [40, 20, 10] },
      { do: "addSolid", origin: [20, 8, -1], size: [0.1, 20, 20], combine: "cut" },
    );
    const line = { do: "overlay", size: 2 };
    const tolerance = offered(await work.refusal(line));
    expect((await exported(await work.run({ ...line, tolerance }))).warnings.join()).toMatch(/Left out: surface/);
  });

  test("the overlay keeps the edges of one solid", async () => {
    const work = await bench(
      { do: "addSolid", size: [4, 3, 2] },
      { do: "transformGeometry", angle: 20 },
      { do: "overlay", size: 0.4 },
    );
    expect(meshVolume(await work.mesh())).toBeCloseTo(24, 2);
  });
});

test("an export gives the mesh's size, and says when its unit was assumed", async () => {
  const sizeOf = async (unit, format) => {
    const work = new Workbench();
    work.files.set("box.stl", binaryStl(boxSoup([0, 0, 0], [200, 100, 10])));
    return describeExtent(
      await exported(await work.run({ do: "open", file: "box.stl", unit }, { do: "fitBox" }), { format }),
    );
  };
  expect([await sizeOf("mm", "vtu"), await sizeOf("mm", "openfoam"), await sizeOf(undefined, "vtu")]).toEqual([
    "Size: 200 x 100 x 10 mm.",
    "Size: 0.2 x 0.1 x 0.01 m.",
    "Size: 200 x 100 x 10 m. No unit was declared, so metres were assumed.",
  ]);
});
