import { describe, expect, test } from "vitest";
import { needsCuts } from "../../src/commands/export/asWritten.ts";
import { exportMesh } from "../../src/commands/export/exportMesh.ts";
import { openProject, saveProject } from "../../src/commands/project.ts";
import { joinChunks } from "../../src/formats/bytes/chunks.ts";
import { interfacesOf } from "../../src/kernel/blocking/groups/groups.ts";
import { openBaffles } from "../../src/kernel/meshing/cuts/baffles.ts";
import { regionsOf } from "../../src/kernel/meshing/cuts/regions.ts";
import { weldCollapsed } from "../../src/kernel/meshing/cuts/weld.ts";
import { pointAt } from "../../src/kernel/numerics/vec3.ts";
import { HEX_CORNERS } from "../../src/kernel/topology/hexahedron.ts";
import { cube } from "../support/dictionaries.ts";
import { baffled, PIE, PIE_VOLUME, TIED } from "../support/joints.ts";
import { bench, grid, meshVolume, near, patchAreas, Workbench } from "../support/workbench.ts";

async function textOf(work: Workbench, format, path = "") {
  const { files } = await exportMesh(work.document, work.services.blobs, { format, ascii: true });
  return new TextDecoder().decode(joinChunks(files.find((file) => file.path.endsWith(path))!.chunks));
}

const warningsOf = async (work: Workbench, format) =>
  (await exportMesh(work.document, work.services.blobs, { format })).warnings;

/** Pairs the bottom and top of a cube of side 3. */
const PERIODIC = {
  do: "periodic",
  faces: {
    within: [
      [0, 0, -1],
      [3, 3, 0.1],
    ],
  },
  twins: {
    within: [
      [0, 0, 2.9],
      [3, 3, 4],
    ],
  },
} as const;

test("a slit stays open in a copy", async () => {
  const slit = { do: "detach", blocks: near(0.5, 0.5, 0.5) } as const;
  const work = await bench(grid(2, 1, 1), slit, { do: "moveBlocks", by: [0, 5, 0], copy: true });
  expect([work.topology.nodeCount, ...work.warnings]).toEqual([32]);
});

describe("interfaces", () => {
  test("keep their own counts, survive a saved project, and reach each solver's file", async () => {
    const work = await bench(...TIED);
    expect((await work.mesh()).patches.map(({ faceCount }) => faceCount).slice(0, 2)).toEqual([4, 9]);
    const saved = await saveProject(work.document, work.services.blobs);
    work.document = await openProject(saved, "a.hexw", work.services.blobs);
    expect(await textOf(work, "openfoam", "boundary")).toMatch(
      /interface1\s+\{\s+type cyclicAMI;\s+neighbourPatch interface2;/,
    );
    expect((await textOf(work, "fluent")).match(/ interface interface\d/g)).toHaveLength(2);
    expect(await textOf(work, "inp")).toMatch(/\*TIE, .*\ninterface2, interface1\n/);
    await work.run({ do: "ungroup", name: "interface2" });
    await expect(textOf(work, "openfoam", "boundary")).rejects.toThrow(/touch but are not joined/);
    await work.run(
      {
        do: "group",
        name: "other",
        faces: {
          within: [
            [1, 0, 0],
            [1, 1, 1],
          ],
        },
      },
      { do: "ungroup", name: "interface1" },
    );
    expect(await textOf(work, "openfoam", "boundary")).not.toContain("cyclicAMI");
  });

  test("stay open when copied, are numbered in pairs, and let one side turn", async () => {
    const work = await bench(...TIED, { do: "lattice", by: [2, 0, 0], columns: 2, rows: 1, number: "interface1" });
    expect(work.topology.nodeCount).toBe(28);
    expect(interfacesOf(work.blocking).map((sides) => sides.map(({ name }) => name).join())).toEqual([
      "interface1_1,interface2_1",
      "interface1_2,interface2_2",
    ]);
    const turn = { do: "rotateBlocks", blocks: near(1.5, 0.5, 0.5), axis: [1, 0, 0], origin: [0, 0.5, 0.5] } as const;
    const turned = await bench(...TIED, { ...turn, angle: 90 });
    expect([turned.topology.nodeCount, ...work.warnings, ...turned.warnings]).toEqual([16]);
  });

  test("that have come apart stop an export", async () => {
    const work = await bench(...TIED);
    expect(await warningsOf(work, "inp")).toEqual([]);
    await work.run({ do: "moveBlocks", blocks: near(1.5, 0.5, 0.5), by: [1, 0, 0] });
    await expect(warningsOf(work, "inp")).rejects.toThrow(/have come apart, at \(1, /);
  });

  test("are refused where the sides do not overlap, with the place", async () => {
    const work = await bench(grid(2, 1, 1));
    const refusal = await work.refusal({ do: "addInterface", faces: near(0, 0.5, 0.5), others: near(2, 0.5, 0.5) });
    expect(refusal).toMatchObject({ code: "no-overlap", place: [0, 0, 0], culprits: { length: 2 } });
    expect((await work.refusal({ do: "addInterface", faces: near(0, 0.5, 0.5), others: [] })).code).toBe(
      "bad-interface",
    );
  });
});

describe("baffles", () => {
  test("a wall has two sides on the same nodes", async () => {
    const whole = await (await bench(...baffled("wall"))).mesh();
    const mesh = openBaffles(whole, ["wall"]);
    expect(patchAreas(mesh)).toMatchObject({ baffle: expect.closeTo(1), baffle_back: expect.closeTo(1) });
    expect([mesh.nodeCount, mesh.innerFaces(0, 216).owners.length]).toEqual([343, whole.innerFaceCount - 4]);
  });

  test("a crack doubles the nodes inside its front, at any order", async () => {
    const whole = await (await bench(...baffled("crack"))).mesh();
    const mesh = openBaffles(whole, ["crack"]);
    expect([mesh.nodeCount, ...mesh.nodes(343, 344)]).toEqual([344, 1, 1.5, 1.5].map((x) => expect.closeTo(x)));
    for (const [serendipity, more] of [
      [true, 5],
      [false, 9],
    ] as const) {
      const [before, after] = [whole, mesh].map((source) => source.curved!({ order: 2, serendipity }));
      expect(after.nodeCount - before.nodeCount).toBe(more);
      const places = [...HEX_CORNERS.map((corner) => corner.map((i) => 2 * i)), [0, 1, 0], [0, 0, 1], [2, 1, 2]];
      const [was, is] = [before, after].map((cells) => {
        const points = cells.nodes(0, cells.nodeCount);
        return Array.from(cells.cells(0, 216, places), (node) => pointAt(points, node));
      });
      expect(is).toEqual(was);
    }
  });

  test("a crack through a periodic pair pairs its doubled nodes, and must reach both sides", async () => {
    const crack = (top: number) =>
      bench(
        grid(3, 3, 3),
        PERIODIC,
        { do: "size", size: 1 },
        {
          do: "addBaffle",
          kind: "crack",
          faces: {
            within: [
              [0.9, 0, 0],
              [1.1, 2, top],
            ],
          },
        },
      );
    const work = await crack(3);
    const mesh = openBaffles(await work.mesh(), ["crack"]);
    expect(new Set(mesh.periodic[0].nodes()).size).toBe(2 * (16 + 2));
    await exportMesh(work.document, work.services.blobs, { format: "msh", order: 2 });
    await expect(textOf(await crack(2), "msh")).rejects.toThrow(/in different places/);
  });

  test("a crack of one cell would stay shut, and is refused", async () => {
    const work = await bench(...baffled("crack"));
    expect(await warningsOf(work, "inp")).toEqual([]);
    await work.run({ do: "size", size: 1 });
    await expect(warningsOf(work, "inp")).rejects.toThrow(/stays shut/);
  });

  test("keep one name when partly bared, and their kind when added to", async () => {
    const more = { do: "addBaffle", faces: near(2, 1.5, 1.5) } as const;
    const work = await bench(...baffled("wall"), more, { do: "deleteBlocks", blocks: near(0.5, 1.5, 1.5) });
    const { patches } = openBaffles(await work.mesh(), ["wall"]);
    expect(patches.map(({ name, faceCount }) => `${name} ${faceCount}`)).toEqual([
      "baffle 8",
      "defaultFaces 228",
      "baffle_back 4",
    ]);
    expect((await work.refusal({ ...more, kind: "crack" })).code).toBe("baffle-kind");
  });

  test("in 2D are picked by a point of their line", async () => {
    const work = await bench({ do: "start2D" }, grid(2, 1, 1), { do: "addBaffle", faces: near(1, 0.5, 0) });
    expect(work.blocking.groups[0].members).toHaveLength(1);
  });

  test("take layers and spacing on both sides, and only inner faces", async () => {
    const faces = { group: "baffle" };
    const work = await bench(
      ...baffled("wall"),
      { do: "wallLayer", faces },
      { do: "boundaryLayer", faces, first: 0.01 },
    );
    const levels = new Set((await work.nodes()).map(([x]) => x.toFixed(4)));
    expect([work.topology.hexCount, levels.has("0.9900"), levels.has("1.0100")]).toEqual([45, true, true]);
    expect(patchAreas(openBaffles(await work.mesh(), ["wall"])).baffle_back).toBeCloseTo(1);
    expect((await work.refusal({ do: "addBaffle", faces: near(0, 1.5, 1.5) })).code).toBe("not-inner");
  });
});

describe("collapsed blocks", () => {
  test("are valid, and weld into prisms round one line of nodes", async () => {
    const work = await bench(...PIE);
    expect(await work.quality()).toMatchObject({ inverted: 0, minSJ: expect.closeTo(Math.cos(Math.PI / 16), 2) });
    expect((await work.findings({ do: "quality" })).filter(({ value }) => String(value).includes("NaN"))).toEqual([]);
    const mesh = weldCollapsed(await work.mesh());
    expect([mesh.nodeCount, mesh.patches[0].faceCount]).toEqual([9 * (1 + 4 * 16), 2 * 64 + 8 * 16]);
    expect(meshVolume(mesh)).toBeCloseTo(PIE_VOLUME, 2);
  });

  test("are still prisms when turned far from the origin", async () => {
    const work = await bench(
      ...PIE,
      { do: "moveBlocks", by: [0, 1e5, 0] },
      { do: "rotateBlocks", axis: [1, 2, 3], angle: 33 },
    );
    expect([(await work.quality()).inverted, weldCollapsed(await work.mesh()).nodeCount]).toEqual([0, 585]);
    expect(needsCuts(work.blocking)).toBe(true);
  });

  test("that touch the axis at a corner are reported", async () => {
    const lift = { do: "moveNodes", nodes: near(0, 0, 0), by: [0, 0.2, 0] } as const;
    expect((await bench(...PIE.slice(0, 2), lift, PIE[2])).warnings).toEqual([
      expect.stringMatching(/one corner only/),
      expect.stringMatching(/inverted cells in 4 blocks/),
    ]);
    expect((await bench(...PIE)).warnings).toEqual([]);
  });

  test("open from a dictionary that names vertices twice", async () => {
    const work = new Workbench();
    work.files.set("blockMeshDict", new TextEncoder().encode(cube("", "(2 2 2)").replace("4 5 6 7", "4 5 5 4")));
    await work.run({ do: "open", file: "blockMeshDict" });
    const mesh = weldCollapsed(await work.mesh());
    expect([mesh.nodeCount, (await work.quality()).inverted]).toEqual([21, 0]);
    expect(meshVolume(mesh)).toBeCloseTo(0.5);
  });
});

test("materials become regions that meet in named walls, with a layer on one side", async () => {
  const work = await bench(
    grid(3, 1, 1),
    { do: "group", name: "air", blocks: "all" },
    { do: "group", name: "steel", blocks: near(1.5, 0.5, 0.5) },
    { do: "nameInterfaces" },
    { do: "wallLayer", faces: { group: "air_to_steel" }, blocks: { group: "air" } },
    { do: "size", size: 0.5 },
  );
  expect(work.topology.hexCount).toBe(5);
  const [air, steel] = regionsOf(await work.mesh()).map(({ mesh }) => mesh);
  expect([meshVolume(air), meshVolume(steel), steel.nodeCount]).toEqual([2, 1, 27].map((x) => expect.closeTo(x)));
  expect([patchAreas(air).air_to_steel, patchAreas(steel).steel_to_air]).toEqual([2, 2].map((x) => expect.closeTo(x)));
  expect(await textOf(work, "fluent")).toContain(" wall air_to_steel");
});

test("regions cannot share a periodic pair", async () => {
  const work = await bench(
    grid(3, 3, 3),
    PERIODIC,
    { do: "size", size: 1 },
    { do: "group", name: "air", blocks: "all" },
    { do: "group", name: "steel", blocks: near(0.5, 0.5, 0.5) },
  );
  await expect(textOf(work, "openfoam-regions")).rejects.toThrow(/join different materials/);
});

describe("lattices", () => {
  const cell = [grid(1, 1, 1), { do: "group", name: "pin", blocks: "all" }] as const;

  test("a square one is glued, and numbers its groups row by row", async () => {
    const work = await bench(...cell, { do: "lattice", by: [1, 0, 0], columns: 3, rows: 2, number: "pin" });
    expect(work.topology.nodeCount).toBe(24);
    expect(work.blocking.groups.map(({ name, members }) => `${name} ${members.join()}`)).toEqual(
      [0, 1, 2, 3, 4, 5].map((i) => `pin_${i + 1} ${i}`),
    );
    expect((await work.refusal({ do: "lattice", by: [9, 0, 0], columns: 2, number: "rod" })).code).toBe("no-group");
  });

  test("a hexagonal one of two rings has 19 places, each a pitch from its nearest", async () => {
    const work = await bench(...cell, { do: "lattice", by: [3, 0, 0], rings: 2 });
    const corners = Array.from({ length: 19 }, (_, i) => pointAt(work.blocking.points, work.blocking.hexes[8 * i]));
    const gaps = corners.flatMap(([x, y], i) => corners.slice(0, i).map(([u, v]) => Math.hypot(x - u, y - v)));
    expect([work.topology.hexCount, gaps.filter((gap) => gap < 3.001).length]).toEqual([19, 42]);
    expect(Math.min(...gaps)).toBeCloseTo(3);
  });
});
