import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "fflate";
import { expect, test } from "vitest";
import { Session } from "../../src/cli/session.ts";
import { meshVolume, patchAreas } from "../support/workbench.ts";
import { python, runProgram, scratchDir, sharedPath } from "./support.ts";

async function open(file: string, options = {}) {
  const session = new Session();
  const { warnings } = await session.execute({ do: "open", file, ...options });
  return { session, notes: warnings.join("\n"), info: await session.info() };
}

test("what Gmsh, meshio and Fortran write opens with its cells and groups", async () => {
  const folder = scratchDir();
  const { named, plain, curved, grids } = python([join(import.meta.dirname, "writeMeshes.py"), folder]);
  for (const name of [...named, ...plain, ...curved, ...grids]) {
    const { session, notes, info } = await open(join(folder, name));
    const mesh = await session.mesh();
    expect(info, name).toMatchObject({ cells: 54, nodes: 112, blocks: 1, minSJ: expect.closeTo(1, 5) });
    expect(meshVolume(mesh), name).toBeCloseTo(3, 5);
    expect(notes.includes("only their corners"), name).toBe(curved.includes(name));
    if (grids.includes(name)) expect(notes).toContain("27 of 54 cells were left-handed");
    if (!named.includes(name)) continue;
    expect(patchAreas(mesh), name).toEqual({ inlet: expect.closeTo(1), defaultFaces: expect.closeTo(13) });
    expect(
      mesh.materials.map((group) => group.name),
      name,
    ).toEqual(["water", "steel"]);
    expect(mesh.sets, name).toMatchObject([
      { name: "contact", faceCount: 9 },
      { name: "all", runs: [{ cellCount: 54 }] },
    ]);
  }

  const volume = 40 * 30 * 20 - Math.PI * 25 * 20 - (4 / 3) * Math.PI * 64;
  writeFileSync(join(folder, "part.stl.gz"), gzipSync(readFileSync(join(folder, "part.stl"))));
  const faceted = (await open(join(folder, "part.stl"))).info;
  for (const name of ["part.stl.gz", "binary.ply", "text.ply", "part.off"])
    expect((await open(join(folder, name))).info, name).toEqual({
      ...faceted,
      volume: expect.closeTo(faceted.volume ?? 0, 2),
    });
  const sewn = await open(join(folder, "loose.step"));
  expect({ ...sewn.info, notes: sewn.notes }).toMatchObject({ volumes: 1, surfaces: 8, unit: "mm", notes: "" });
  expect((sewn.info.volume ?? 0) / volume).toBeCloseTo(1, 4);
  const unsewn = await open(join(folder, "loose.step"), { sew: 1e-6 });
  expect(unsewn.notes).toContain("is open");
});

test.each([
  ["gmsh/cube1000.igs", 500 ** 3],
  ["occt-import-js/Cube_10x10.igs", 1000],
])("%s is a closed cube", async (name, volume) => {
  const { info } = await open(sharedPath("data", "cad", name));
  expect(info).toMatchObject({ volumes: 1, surfaces: 6, unit: "mm" });
  expect((info.volume ?? 0) / volume).toBeCloseTo(1, 5);
  const cut = join(scratchDir(), "cut.igs");
  writeFileSync(cut, readFileSync(sharedPath("data", "cad", name)).subarray(0, 8000));
  await expect(open(cut)).rejects.toThrow("it has no Terminate line");
});

const HEAD = (object: string) => `FoamFile { version 2.0; format ascii; class dictionary; object ${object}; }\n`;
const BEND = `${HEAD("blockMeshDict")}
scale 0.1;
vertices ((1 0 0) (2 0 0) (0 2 0) (0 1 0) (1 0 1) (2 0 1) (0 2 1) (0 1 1) (3 0 0) (0 3 0) (3 0 1) (0 3 1));
blocks (hex (0 1 2 3 4 5 6 7) air (4 12 2) simpleGrading (5 1 1) hex (1 8 9 2 5 10 11 6) metal (3 12 2) simpleGrading (1 1 1));
edges (arc 0 3 (0.6 0.8 0) arc 4 7 (0.6 0.8 1) arc 1 2 (1.2 1.6 0) arc 5 6 (1.2 1.6 1) arc 8 9 (1.8 2.4 0) arc 10 11 (1.8 2.4 1));
boundary (inlet { type patch; faces ((0 1 5 4)); } bore { type wall; faces ((0 4 7 3)); } side { type symmetryPlane; faces ((3 7 6 2)); });
defaultPatch { name rest; type patch; }`;

test.each([
  ["ascii", "off"],
  ["ascii", "on"],
  ["binary", "off"],
])("blockMesh's %s polyMesh, with compression %s, opens and gives its blocks back", async (format, compression) => {
  const folder = scratchDir();
  mkdirSync(join(folder, "system"));
  writeFileSync(join(folder, "system", "blockMeshDict"), BEND);
  const control = `deltaT 1; writeInterval 1; writePrecision 10; writeFormat ${format}; writeCompression ${compression};`;
  writeFileSync(join(folder, "system", "controlDict"), HEAD("controlDict") + control);
  expect(runProgram("blockMesh", [], folder).status).toBe(0);
  const { session, info, notes } = await open(folder);
  expect(notes).toContain("its polyMesh was read");
  expect(info).toMatchObject({
    cells: 168,
    blocks: 1,
    unit: "m",
    groups: ["inlet", "bore", "side", "rest", "air", "metal"],
  });
  const before = await session.mesh();
  expect(before.patches.map(({ type, faceCount }) => `${type} ${faceCount}`)).toEqual([
    "inlet 8",
    "wall 24",
    "symmetryPlane 8",
    "patch 204",
  ]);
  expect(meshVolume(before)).toBeCloseTo((12 * Math.sin(Math.PI / 24) * 8) / 2 / 1000, 8);
  await session.execute({ do: "recoverBlocks" });
  expect(await session.info()).toMatchObject({ cells: 168, blocks: 2, groups: info.groups });
  expect((await session.mesh()).patches).toEqual(before.patches);
  const laws = session.document.blocking.rules.flatMap((rule) =>
    rule?.law?.kind === "geometric" ? (rule.law.ratio ?? 1) : [],
  );
  expect(laws.map((ratio) => Math.max(ratio, 1 / ratio))).toEqual(
    [5, 5, 5, 5].map((ratio) => expect.closeTo(ratio, 4)),
  );
});

test.each([["msh1"], ["msh22", "-save_parametric", "-bin"], ["msh40", "-save_parametric"], ["msh41", "-bin"], ["unv"]])(
  "Gmsh's %s opens with its groups, and its periodic pair if it has one",
  async (format, ...flags) => {
    const folder = scratchDir();
    writeFileSync(
      join(folder, "bar.geo"),
      `SetFactory("OpenCASCADE"); Box(1) = {0, 0, 0, 2, 1, 1};
Transfinite Curve{:} = 3; Transfinite Surface{:}; Recombine Surface{:}; Transfinite Volume{1};
Periodic Surface{2} = {1} Translate{2, 0, 0};
Physical Volume("steel") = {1}; Physical Surface("left") = {1}; Physical Surface("right") = {2};\n`,
    );
    runProgram("gmsh", ["-3", "bar.geo", "-o", "bar", "-format", format, ...flags], folder);
    const mesh = await (await open(join(folder, "bar"))).session.mesh();
    expect([meshVolume(mesh), ...Object.values(patchAreas(mesh))]).toEqual([2, 1, 1, 8].map((x) => expect.closeTo(x)));
    expect(mesh.periodic).toMatchObject(format === "unv" ? [] : [{ motion: { by: [2, 0, 0] } }]);
  },
);
