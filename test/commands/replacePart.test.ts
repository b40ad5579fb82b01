import { beforeAll, describe, expect, test } from "vitest";
import { problemsOf } from "../../src/commands/cells/reviewDocument.ts";
import { type Document, EMPTY_DOCUMENT } from "../../src/commands/document.ts";
import { execute } from "../../src/commands/execute.ts";
import type { CommandLine } from "../../src/commands/registry.ts";
import { replaySteps } from "../../src/commands/replay.ts";
import { recordedFiles } from "../../src/commands/services.ts";
import { membersOf } from "../../src/kernel/blocking/groups/groups.ts";
import { centroidOf } from "../../src/kernel/geometry/centroid.ts";
import { boundsOf } from "../../src/kernel/numerics/bounds.ts";
import { movedPoints, rotation } from "../../src/kernel/numerics/motion.ts";
import { radians, range } from "../../src/kernel/numerics/scalar.ts";
import { distance, mean, pointAt, type Vec3 } from "../../src/kernel/numerics/vec3.ts";
import { unwrap } from "../../src/kernel/refusal.ts";
import { BLOCK_MANIFOLD, BRANCHES, FIRST_CELL, manifold, REVISED_BRANCHES, stepFile } from "../support/manifold.ts";
import { prismObj } from "../support/prism.ts";
import { meshVolume, near, patchAreas, Workbench } from "../support/workbench.ts";

type Source = readonly CommandLine[] | Uint8Array | string;

async function give(work: Workbench, file: string, source: Source) {
  const bytes = typeof source === "string" ? new TextEncoder().encode(source) : source;
  work.files.set(file, bytes instanceof Uint8Array ? bytes : await stepFile(bytes));
}

/** A finished project, and a way to put one revision after another under it. */
async function project(source: Source, ...lines: CommandLine[]) {
  const work = new Workbench();
  const extension = typeof source === "string" ? "obj" : "step";
  await give(work, `a.${extension}`, source);
  await work.run({ do: "open", file: `a.${extension}` }, ...lines);
  const before = work.document;
  const line = async (revision: Source, values: object) => {
    const file = typeof revision === "string" ? "b.obj" : "b.step";
    work.document = before;
    await give(work, file, revision);
    return { do: "replacePart", file, ...values };
  };
  return {
    work,
    before,
    refusal: async (revision: Source, values = {}) => work.refusal(await line(revision, values)),
    async replace(revision: Source, values = {}) {
      const { changes, ...said } = unwrap(await execute(before, await line(revision, values), work.services));
      work.document = { ...before, ...changes };
      const problems = (await problemsOf(work.document, work.services.blobs)).filter(({ stops }) => stops);
      return {
        ...said,
        faults: said.findings.filter(({ fault }) => fault),
        problems: problems.map(({ kind }) => kind),
      };
    },
  };
}

const SOUND = { faults: [], problems: [] };

async function centreOfPatch(work: Workbench, name: string): Promise<Vec3> {
  const mesh = await work.mesh();
  const patch = mesh.patches.findIndex((other) => other.name === name);
  const { nodes } = mesh.patchFaces(patch, 0, mesh.patches[patch].faceCount);
  const points = mesh.nodes(0, mesh.nodeCount);
  const { min, max } = boundsOf(Array.from(nodes, (node) => pointAt(points, node)).flat());
  return mean([min, max]);
}

const expectNear = (point: Vec3 | undefined, wanted: Vec3, within: number) =>
  expect(distance(point ?? [Infinity, 0, 0], wanted)).toBeLessThan(within);

async function membersByName(work: Workbench, document: Document) {
  work.document = document;
  const geometry = await work.geometry();
  return work.blocking.groups.map((group) => [group.name, group.type, membersOf(work.blocking, geometry, group)]);
}

describe("a manifold with a wall layer", () => {
  let job: Awaited<ReturnType<typeof project>>;
  beforeAll(async () => void (job = await project(manifold(), ...BLOCK_MANIFOLD)), 120_000);

  test("follows a branch that is wider and has moved, and keeps its groups, laws and first cell", async () => {
    const { work, before } = job;
    expect(await job.replace(manifold(REVISED_BRANCHES))).toMatchObject({ ...SOUND, warnings: [] });
    const after = work.document;
    expect((await work.quality()).minSJ).toBeGreaterThan(0.4);
    expect(patchAreas(await work.mesh()).port2 / (Math.PI * 0.32 ** 2)).toBeCloseTo(1, 1);
    expectNear(await centreOfPatch(work, "port2"), [1.6, 0, 2], 0.01);
    const depths = (await work.nodes()).flatMap(([x, y, z]) =>
      z > 1.999 && x > 0 ? 0.32 - Math.hypot(x - 1.6, y) : [],
    );
    expect(Math.min(...depths.filter((depth) => depth > 1e-6)) / FIRST_CELL).toBeCloseTo(1, 1);
    expect(after.steps.slice(0, -1)).toEqual(before.steps);
    expect([after.blocking.nodeIds, after.blocking.rules]).toEqual([before.blocking.nodeIds, before.blocking.rules]);
    expect(await membersByName(work, after)).toEqual(await membersByName(work, before));
  });

  test("stays as it is under the same part in another unit, with its faces in another order", async () => {
    expect(await job.replace(await stepFile(manifold(BRANCHES.toReversed()), "in"))).toMatchObject(SOUND);
    const { points, bends } = job.before.blocking;
    expect(Math.max(...job.work.blocking.points.map((x, i) => Math.abs(x - points[i])))).toBeLessThan(1e-4);
    expect(job.work.blocking.bends).toEqual(bends);
  });

  test("moves rigidly with a part that has been turned and moved", async () => {
    const turn = { origin: [7, -3, 2], axis: [1, 2, 3], angle: 130 } as const;
    expect(await job.replace([...manifold(), { do: "transformGeometry", ...turn }])).toMatchObject(SOUND);
    const wanted = movedPoints(job.before.blocking.points, rotation(turn.origin, turn.axis, radians(turn.angle)));
    expect(Math.max(...job.work.blocking.points.map((x, i) => Math.abs(x - wanted[i])))).toBeLessThan(2e-3);
  });

  test("is not turned end for end when its mirror image would fit better", async () => {
    expect(await job.replace(manifold(BRANCHES.map(({ x, radius }) => ({ x: -x, radius }))))).toMatchObject(SOUND);
    expectNear(await centreOfPatch(job.work, "inlet"), [-3, 0, 0], 0.01);
    expectNear(await centreOfPatch(job.work, "port1"), [-1, 0, 2], 0.01);
  });

  test("grows with a longer body", async () => {
    expect(await job.replace(manifold(BRANCHES, 11))).toMatchObject(SOUND);
    expectNear(await centreOfPatch(job.work, "outlet"), [8, 0, 0], 0.01);
    expectNear(await centreOfPatch(job.work, "port2"), [1, 0, 2], 0.01);
  });

  test("shares a great lengthening among a row of thin blocks", async () => {
    const { work, before } = job;
    work.document = before;
    await give(work, "b.step", manifold(BRANCHES, 12));
    await work.run({ do: "split", edge: near(2, -0.4, -0.3), into: 20 }, { do: "replacePart", file: "b.step" });
    expect((await work.quality()).minSJ).toBeGreaterThan(0.4);
  });

  test("lists a branch that has gone, with the faces that lay on it", async () => {
    const { faults, problems, warnings } = await job.replace(manifold(BRANCHES.slice(0, 1)));
    expect(faults[0]).toMatchObject({ label: "Gone, with no match", value: expect.stringMatching(/^2 surfaces/) });
    expect(faults[0].entities?.every(({ kind }) => kind === "face")).toBe(true);
    expectNear(faults[0].place, [1, 0, 1.3], 1);
    expect(warnings[0]).toContain("no longer has 2 surfaces");
    expect(problems).toContain("empty-group");
  });

  test("refuses an unrelated part, a flat one and a file that is no part", async () => {
    expect(await job.refusal([{ do: "addSolid", size: [6, 1, 2] }])).toMatchObject({
      code: "not-a-revision",
      message: expect.stringContaining("b.step does not look like a revision"),
    });
    expect((await job.refusal("v 0 0 0\nv 6 0 0\nv 0 2 0\nf 1 2 3\n")).message).toContain("is flat");
    expect((await job.refusal(new TextEncoder().encode("nonsense"))).message).toContain("b.step");
  });
});

describe("a plate with identical holes", () => {
  type Hole = readonly [x: number, y: number, radius: number];
  const ROW = range(4).map((i): Hole => [2 + 2 * i, 2, 0.4]);
  const plate = (holes: readonly Hole[]): CommandLine[] => [
    { do: "addSolid", size: [11, 4, 0.5] },
    ...holes.map(
      ([x, y, radius]): CommandLine => ({
        do: "addSolid",
        kind: "cylinder",
        origin: [x, y, 0],
        radius,
        combine: "cut",
      }),
    ),
  ];
  let job: Awaited<ReturnType<typeof project>>;
  beforeAll(async () => {
    const names = ROW.map(
      ([x, y, r], i): CommandLine => ({ do: "group", name: `hole${i}`, surfaces: near(x, y + r, 0.25) }),
    );
    job = await project(plate(ROW), ...names, { do: "autoBlock" });
  }, 120_000);

  test.each([
    ["all move by more than half their pitch", ROW.map(([x, y, r]): Hole => [x + 1.3, y, r])],
    ["one moves and one grows", ROW.with(1, [4.3, 2.7, 0.4]).with(3, [8, 2, 0.8])],
  ])("each hole keeps its name when %s", async (_, holes) => {
    expect(await job.replace(plate(holes.toReversed()))).toMatchObject(SOUND);
    for (const [i, [x, y]] of holes.entries())
      expectNear(await centreOfPatch(job.work, `hole${i}`), [x, y, 0.25], 0.02);
    const volume = 0.5 * holes.reduce((area, [, , r]) => area - Math.PI * r * r, 44);
    expect(meshVolume(await job.work.mesh()) / volume).toBeCloseTo(1, 2);
  });

  test("the hole that has gone is the one that is listed", async () => {
    const { faults, problems } = await job.replace(plate(ROW.toSpliced(1, 1)));
    expect(faults).toHaveLength(1);
    expectNear(faults[0].place, [4, 2, 0.25], 0.45);
    expect(problems).toContain("wrong-topology");
  });

  test("a new hole is listed and lit, and stops the export", async () => {
    const { faults, problems } = await job.replace(plate([...ROW, [10, 1, 0.4]]));
    expect(faults[0]).toMatchObject({ label: "New, with no match", entities: [{ kind: "surface" }] });
    expectNear(faults[0].place, [10, 1, 0.25], 0.45);
    expect(problems).toContain("lost-surface");
  });

  test("the steps make the same project again, through two revisions", async () => {
    const { work } = job;
    await job.replace(plate(ROW.with(0, [1.5, 2, 0.4])));
    await give(work, "b.step", plate(ROW.with(0, [1.5, 1.5, 0.5])));
    await work.run({ do: "replacePart", file: "b.step" });
    const { blobs } = work.services;
    const { steps, files } = work.document;
    const { document } = await replaySteps(EMPTY_DOCUMENT, steps, { blobs, files: recordedFiles(files, blobs) });
    expect(document.blocking).toEqual(work.blocking);
  });
});

test("names decide between the ends of a pipe", async () => {
  const pipe = (inlet: number): CommandLine[] => [
    { do: "addSolid", kind: "cylinder", length: 4 },
    { do: "group", name: "inlet", surfaces: near(0, 0, inlet) },
    { do: "group", name: "outlet", surfaces: near(0, 0, 4 - inlet) },
  ];
  const job = await project(pipe(0), { do: "autoBlock" });
  expect(await job.replace(pipe(4))).toMatchObject(SOUND);
  expectNear(await centreOfPatch(job.work, "inlet"), [0, 0, 4], 0.02);
});

test("a tee keeps its inlet when its branch moves past the middle and also gains a fillet, or loses one", async () => {
  const tee = (x: number): CommandLine[] => [
    { do: "addSolid", size: [8, 2, 1] },
    { do: "addSolid", origin: [x, 2, 0], size: [1, 2, 1], combine: "fuse" },
  ];
  const rounded: CommandLine[] = [
    ...tee(5),
    { do: "addSolid", origin: [5, 3.8, 0], size: [0.2, 0.2, 1], combine: "cut" },
    { do: "addSolid", kind: "cylinder", origin: [5.2, 3.8, 0], radius: 0.2, length: 1, combine: "fuse" },
  ];
  for (const [old, revised] of [
    [tee(2), rounded],
    [rounded, tee(2)],
  ]) {
    const { work } = await project(old, { do: "group", name: "inlet", surfaces: near(0, 1, 0.5) });
    await give(work, "b.step", revised);
    await work.run({ do: "replacePart", file: "b.step" });
    const [inlet] = work.blocking.groups[0].geometry;
    expectNear(centroidOf(await work.geometry(), 2, inlet), [0, 1, 0.5], 1e-6);
  }
});

describe("a surface that is divided between groups", () => {
  const duct = (x: number): CommandLine[] => [
    { do: "addSolid", size: [4, 1, 1] },
    {
      do: "addCurve",
      through: [
        [x, -1, 2],
        [x, 2, 2],
      ],
    },
    { do: "splitGeometry", surfaces: near(0.5, 0.5, 1), by: near(x, 0, 2), direction: [0, 0, -1] },
    { do: "deleteGeometry", curves: near(x, -0.9, 2) },
  ];

  test("takes the blocks along when the dividing line moves", async () => {
    const job = await project(duct(1), { do: "group", name: "vent", surfaces: near(0.5, 0.5, 1) }, { do: "autoBlock" });
    expect(patchAreas(await job.work.mesh()).vent).toBeCloseTo(1, 6);
    const said = await job.replace(duct(1.6));
    expect(patchAreas(await job.work.mesh()).vent).toBeCloseTo(1.6, 6);
    expect(said).toMatchObject(SOUND);
  });

  test("is named in a warning when the dividing line has gone", async () => {
    const job = await project(duct(1), { do: "group", name: "vent", surfaces: near(0.5, 0.5, 1) }, { do: "autoBlock" });
    const { warnings } = await job.replace(duct(1).slice(0, 1));
    expect(warnings).toContainEqual(expect.stringContaining('The outline of "vent" has no match'));
  });

  test("takes them along when a band round a pipe widens", async () => {
    const pipe = (offset: number): CommandLine[] => [
      { do: "addSolid", kind: "cylinder", length: 4 },
      { do: "splitGeometry", surfaces: near(0, 1, 2), by: near(0, 1, 0), offset },
    ];
    const job = await project(pipe(1), { do: "group", name: "heated", surfaces: near(0, 1, 0.5) }, { do: "autoBlock" });
    const before = patchAreas(await job.work.mesh()).heated;
    const said = await job.replace(pipe(2.5));
    expect(patchAreas(await job.work.mesh()).heated / before).toBeCloseTo(2.5, 1);
    expect(said).toMatchObject(SOUND);
  });
});

test("a group that cannot follow its name is named in a warning", async () => {
  const duct = (inlet: number): CommandLine[] => [
    { do: "addSolid", size: [4, 2, 1] },
    { do: "group", name: "inlet", surfaces: near(inlet, 1, 0.5) },
    { do: "group", name: "outlet", surfaces: near(4 - inlet, 1, 0.5) },
    { do: "group", name: "floor", surfaces: near(1, 1, 0) },
    { do: "group", name: "front", surfaces: near(1, 0, 0.5) },
  ];
  const job = await project(duct(0), { do: "fitBox" }, { do: "associate" });
  expect((await job.replace(duct(0))).warnings).toEqual([]);
  // These names are the mirror image of the old ones, so no turn of the blocks can honour them all.
  expect((await job.replace(duct(4))).warnings).toEqual([
    expect.stringMatching(/other names to the surfaces of "\w+"\./),
  ]);
  expectNear(await centreOfPatch(job.work, "inlet"), [4, 1, 0.5], 1e-6);
});

test("a new fillet is listed, and the faces beside it follow it in their group", async () => {
  const bar: CommandLine = { do: "addSolid", size: [4, 4, 2] };
  const rounded: CommandLine[] = [
    bar,
    { do: "addSolid", origin: [-1, -1, 0], size: [1.6, 1.6, 2], combine: "cut" },
    { do: "addSolid", kind: "cylinder", origin: [0.6, 0.6, 0], radius: 0.6, length: 2, combine: "fuse" },
  ];
  const job = await project(
    [bar],
    { do: "group", name: "wall", surfaces: "all" },
    { do: "fitBox" },
    { do: "associate" },
    { do: "ogrid", open: [near(2, 2, 0), near(2, 2, 2)] },
  );
  const { faults, problems } = await job.replace(rounded);
  expect(faults.map(({ label, entities }) => [label, entities?.[0].kind])).toEqual([
    ["Gone, with no match", "edge"],
    ["New, with no match", "surface"],
  ]);
  expect(problems).toEqual([]);
  expect(meshVolume(await job.work.mesh()) / (2 * (16 - 0.36 * (1 - Math.PI / 4)))).toBeCloseTo(1, 3);
  expect((await job.work.mesh()).patches.map(({ name }) => name)).toEqual(["wall"]);
});

describe("a part that steps have prepared", () => {
  const tube = (x: number, bore: number, length: number): CommandLine[] => [
    { do: "addSolid", kind: "cylinder", origin: [x, 0, 0], radius: 1.5, length },
    { do: "addSolid", kind: "cylinder", origin: [x, 0, 0], radius: bore, length, combine: "cut" },
  ];

  test("is capped and filled again, wherever it now lies, and so is the next revision", async () => {
    const job = await project(
      tube(0, 1, 4),
      { do: "group", name: "bore", surfaces: near(0, 1, 2) },
      { do: "capOpenings", curves: [near(0, 1, 0), near(0, 1, 4)], name: "ends" },
      { do: "extractFluid", at: [0, 0, 2] },
      { do: "autoBlock" },
    );
    const { findings, ...rest } = await job.replace(tube(50, 1.25, 6));
    expect(rest).toMatchObject(SOUND);
    expect(findings[0]).toEqual({ label: "Repeated on the file", value: "2 steps" });
    expect(meshVolume(await job.work.mesh()) / (Math.PI * 1.25 ** 2 * 6)).toBeCloseTo(1, 1);
    await give(job.work, "c.step", tube(50, 0.8, 6));
    await job.work.run({ do: "replacePart", file: "c.step" });
    expect(meshVolume(await job.work.mesh()) / (Math.PI * 0.8 ** 2 * 6)).toBeCloseTo(1, 1);
    expect(await job.replace([{ do: "addSolid", kind: "cylinder", radius: 1.1, length: 4 }])).toMatchObject(SOUND);
    expect((await job.refusal([{ do: "addSolid", kind: "sphere" }])).message).toMatch(
      /^Step 3, Cap openings, cannot be/,
    );
  });

  test("is cut again, and its pieces keep their materials", async () => {
    const job = await project(
      [{ do: "addSolid", size: [4, 1, 1] }],
      { do: "cutSolid", origin: [1, 0, 0], normal: [1, 0, 0] },
      { do: "autoBlock" },
      { do: "group", name: "steel", blocks: near(0.5, 0.5, 0.5) },
      { do: "group", name: "brass", blocks: near(3, 0.5, 0.5) },
    );
    expect(await job.replace([{ do: "addSolid", size: [6, 2, 1] }])).toMatchObject(SOUND);
    expect(
      new Set(job.work.blocking.points.filter((_, i) => i % 3 === 0).map((x) => Math.round(1e6 * x) / 1e6 + 0)),
    ).toEqual(new Set([0, 1, 6]));
    expect(await membersByName(job.work, job.work.document)).toEqual(await membersByName(job.work, job.before));
  });
});

test("a periodic pair takes the new pitch, and is refused where its sides differ", async () => {
  const sector = (angle: number, far = 2): CommandLine[] => [
    {
      do: "addCurve",
      through: [
        [0, 1, 0],
        [1, 1, 0],
        [1, far, 0],
        [0, 2, 0],
      ],
      closed: true,
    },
    { do: "addSurface" },
    { do: "sweepGeometry", kind: "revolve", angle },
  ];
  const side = (angle: number) => near(0.5, 1.5 * Math.cos(radians(angle)), 1.5 * Math.sin(radians(angle)));
  const job = await project(sector(30), { do: "autoBlock" }, { do: "periodic", faces: side(0), twins: side(30) });
  expect(await job.replace(sector(40, 2.3))).toMatchObject(SOUND);
  const motion = job.work.blocking.periodic?.[0].motion;
  expect(motion?.kind === "rotation" && Math.abs(motion.angle)).toBeCloseTo(40, 4);
  const slanted = prismObj(
    [
      [0, 0],
      [4, 0],
      [4, 3],
      [0, 2],
    ],
    1,
  );
  const strip = await project(
    prismObj(
      [
        [0, 0],
        [4, 0],
        [4, 2],
        [0, 2],
      ],
      1,
    ),
    { do: "fitBox" },
    { do: "associate" },
    { do: "periodic", faces: near(0, 1, 0.5), twins: near(4, 1, 0.5) },
  );
  expect((await strip.refusal(slanted)).code).toBe("periodic-mismatch");
});

test("triangles in another unit are read in the one that fits", async () => {
  const ell = (k: number, arm: number) =>
    prismObj(
      [
        [0, 0],
        [arm * k, 0],
        [arm * k, k],
        [k, k],
        [k, 3 * k],
        [0, 3 * k],
      ],
      k,
    );
  const job = await project(ell(1, 3), { do: "autoBlock" });
  const { warnings, ...rest } = await job.replace(ell(1000, 4));
  expect(rest).toMatchObject(SOUND);
  expect(warnings[0]).toContain("was read in mm");
  expect(meshVolume(await job.work.mesh())).toBeCloseTo(6, 6);
});

test("the grid round an aerofoil follows another section at another incidence, and its far field stays", async () => {
  const profile = (thickness: number, incidence: number) => {
    const points = range(121).flatMap((i) => {
      const x = (1 + Math.cos((Math.PI * i) / 60)) / 2;
      const half = 0.2969 * Math.sqrt(x) - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - 0.1036 * x ** 4;
      return [x, Math.sign(60 - i) * 5 * thickness * half, 0];
    });
    const turned = movedPoints(Float64Array.from(points), rotation([0, 0, 0], [0, 0, -1], radians(incidence)));
    return new TextEncoder().encode(
      range(121)
        .map((i) => `${turned[3 * i].toFixed(7)} ${turned[3 * i + 1].toFixed(7)}\n`)
        .join(""),
    );
  };
  for (const method of ["profileGrid", "growLayers"] as const) {
    const work = new Workbench();
    work.files.set("a.dat", profile(0.12, 0)).set("b.dat", profile(0.16, 4));
    await work.run({ do: "open", file: "a.dat" }, { do: method });
    const was = boundsOf(work.blocking.points);
    await work.run({ do: "replacePart", file: "b.dat" });
    expect((await problemsOf(work.document, work.services.blobs)).filter(({ stops }) => stops)).toEqual([]);
    expectNear(boundsOf(work.blocking.points).max, was.max, 0.03 * distance(was.min, was.max));
    const tail: Vec3 = [Math.cos(radians(4)), -Math.sin(radians(4)), 0];
    expect(Math.min(...(await work.nodes()).map((node) => distance(node, tail)))).toBeLessThan(1e-5);
  }
});

test("a free plane of symmetry stays flat, and a free far field stays in place", async () => {
  const ball = (x: number, radius: number): CommandLine[] => [
    { do: "addSolid", kind: "sphere", origin: [x, 0, 0], radius },
  ];
  const job = await project(
    ball(0, 1),
    { do: "addBox", min: [-6, -6, 0], max: [6, 6, 6] },
    { do: "ogrid", open: near(0, 0, 0), thickness: 0.85 },
    { do: "deleteBlocks", blocks: near(0, 0, 0.3) },
    {
      do: "associate",
      faces: {
        within: [
          [-1.5, -1.5, 0.1],
          [1.5, 1.5, 1.5],
        ],
      },
      surfaces: "all",
    },
  );
  expect((await job.replace(ball(0.5, 1.4))).faults).toEqual([]);
  const nodes = await job.work.nodes();
  const { min, max } = boundsOf(nodes.flat());
  expectNear(min, [-6, -6, 0], 1e-3);
  expectNear(max, [6, 6, 6], 1e-3);
  expect(Math.min(...nodes.map((node) => distance(node, [0.5, 0, 0])))).toBeCloseTo(1.4, 3);
});

test("what cannot follow the part is named", async () => {
  const cube: CommandLine[] = [{ do: "addSolid" }];
  const copied = await project(
    cube,
    { do: "fitBox" },
    { do: "associate" },
    { do: "moveBlocks", by: [1, 0, 0], copy: true },
  );
  expect((await copied.refusal(cube)).message).toMatch(/step 4.*Replace the part before that step/);
  expect((await new Workbench().refusal({ do: "replacePart", file: "cylinder.step" })).code).toBe("no-geometry");
});
