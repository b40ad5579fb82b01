import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/run.js";
import { grid, near } from "../support/workbench.ts";
import { namedBoxes, ODD_NAME, specimen } from "./specimen.ts";
import { checkMesh, python, runProgram, scratchDir } from "./support.ts";

const sector = await specimen();
const ODD_WORD = "far_end_e_";

/** Each patch's area under the name that is written for it. */
const expectedAreas = (areas, digits) =>
  Object.fromEntries(
    Object.entries(areas).map(([name, area]) => [name === ODD_NAME ? ODD_WORD : name, expect.closeTo(area, digits)]),
  );

const readGrids = (...files) => python([join(ROOT, "test", "outside", "readGrids.py"), ...files]);

function expectCase(folder, { mesh, volume }) {
  const { output, ...verdict } = checkMesh(folder, "-allTopology", "-constant");
  const expected = { ok: true, cells: mesh.cellCount, points: mesh.nodeCount, volume: expect.closeTo(volume, 6) };
  expect(verdict, output).toEqual(expected);
  expect(output).not.toMatch(/Warning/);
  return output;
}

const patchTypes = (folder) =>
  Object.fromEntries(
    [...readFileSync(join(folder, "constant/polyMesh/boundary"), "utf8").matchAll(/(\S+)\s+\{\s+type\s+(\w+)/g)].map(
      ([, name, type]) => [name, type],
    ),
  );

test.each([false, true])("OpenFOAM reads cyclic patches, zones and sets; ascii: %s", async (ascii) => {
  const folder = join(scratchDir(), "case");
  await sector.write(folder, { format: "openfoam", ascii });
  const output = expectCase(folder, sector);
  expect(output).toMatch(/^\s+contact\s+30\s/m);
  expect(patchTypes(folder)).toMatchObject({ left: "cyclic", right: "cyclic", bore: "wall", mirror: "symmetry" });
  expect(output).toMatch(/Coupled point location match .* OK/);
  expect(readGrids(join(folder, "case.foam"))["case.foam"].areas).toEqual(expectedAreas(sector.areas, 5));
  const sets = runProgram("sh", ["-c", "echo list | setSet -noVTK"], folder).stdout;
  for (const set of [/probe\s+size:45/, /contact\s+size:30/, /rim\s+size:7/]) expect(sets).toMatch(set);
});

const CHANNEL = [
  { do: "start2D" },
  { do: "addBox", max: [4, 1, 1], blocks: [2, 1, 1] },
  { do: "group", name: "inlet", faces: [near(0, 0.5, 0.01)] },
  { do: "group", name: "wall", faces: [near(1, 1, 0.01), near(3, 1, 0.01)] },
  { do: "size", size: 0.2 },
];

test("a 2D mesh is one layer between empty patches, or a wedge with prisms on its axis", async () => {
  const channel = await specimen(CHANNEL);
  const [flat, wedge] = ["flat", "wedge"].map((name) => join(scratchDir(), name));
  await channel.write(flat, { format: "openfoam" });
  expect(expectCase(flat, channel)).toMatch(/Mesh has 2 solution \(non-empty\) directions/);
  for (const ascii of [false, true]) {
    await channel.write(wedge, { format: "openfoam", wedge: 5, ascii });
    const volume = (4 * Math.sin((5 * Math.PI) / 180)) / 2;
    const output = expectCase(wedge, { mesh: { cellCount: 100, nodeCount: 21 * 11 }, volume });
    expect(output).toMatch(/prisms:\s+20/);
    expect(Number(/Wedge wedgeFront with angle (\S+)/.exec(output)[1])).toBeCloseTo(2.5, 9);
  }
});

test("a periodic translation is accepted as it is stated", async () => {
  const pair = { do: "periodic", faces: [near(0, 0.5, 0.5)], twins: [near(2, 0.5, 0.5)] };
  const box = await specimen([{ do: "addBox", max: [2, 1, 1] }, pair, { do: "size", size: 0.3 }]);
  const folder = join(scratchDir(), "case");
  await box.write(folder, { format: "openfoam" });
  expectCase(folder, box);
});

test("OpenFOAM's converters read Fluent meshes in 3D and in 2D", async () => {
  const folder = join(scratchDir(), "case");
  await sector.write(folder, { format: "openfoam" });
  await sector.write(join(folder, "a.msh"), { format: "fluent" });
  const { status, stdout } = runProgram("sh", ["-c", "rm -r constant/polyMesh; fluent3DMeshToFoam a.msh"], folder);
  expect(status, stdout).toBe(0);
  // The contact between fluid and solid is a wall with two sides.
  const output = expectCase(folder, sector);
  for (const zone of [/^\s+water\s+180\s/m, /^\s+steel\s+90\s/m, /^\s+contact\s+60\s/m]) expect(output).toMatch(zone);
  expect(patchTypes(folder)).toMatchObject({ inlet: "patch", bore: "wall", contact: "wall", mirror: "symmetry" });
  expect(readGrids(join(folder, "case.foam"))["case.foam"].areas).toMatchObject(expectedAreas(sector.areas, 5));

  await (await specimen(CHANNEL)).write(join(folder, "b.msh"), { format: "fluent" });
  const flat = runProgram("sh", ["-c", "rm -r constant/polyMesh; fluentMeshToFoam -2D 0.5 b.msh"], folder);
  expect(flat.status, flat.stdout).toBe(0);
  expect(checkMesh(folder)).toMatchObject({ ok: true, cells: 100, volume: expect.closeTo(2, 9) });
});

/** Its blocks meet in several orientations, and one join is swapped. */
const BALL = [{ do: "sphere" }, { do: "size", cells: 500 }];

test("cgnscheck and VTK read CGNS, and VTK reads Plot3D, whose joins meet", async () => {
  const folder = scratchDir();
  const ball = await specimen(BALL);
  const files = [
    ["blocks.cgns", sector, {}],
    ["cells.cgns", sector, { format: "cgns-unstructured" }],
    ["ball.cgns", ball, {}],
    ["binary.xyz", sector, { force: true }],
    ["text.xyz", sector, { ascii: true, force: true }],
    ["ball.xyz", ball, {}],
  ];
  for (const [name, source, options] of files) await source.write(join(folder, name), options);
  for (const [name] of files.slice(0, 3)) {
    const { status, stdout } = runProgram("cgnscheck", ["-w3", name], folder);
    expect(status, stdout).toBe(0);
    expect(stdout).toMatch(/checking complete/);
    expect(stdout).not.toMatch(/WARNING|ERROR/);
  }
  const read = readGrids(...files.map(([name]) => join(folder, name)));
  for (const [name, { mesh, volume, areas }] of files) {
    const paired = name === "cells.cgns" ? [] : mesh.periodic.flatMap(({ from, to }) => [from, to]);
    const bounding = Object.entries(areas).filter((_, patch) => !paired.includes(patch));
    expect(read[name], name).toMatchObject({ cells: mesh.cellCount, volume: expect.closeTo(volume, 5) });
    expect(read[name].areas, name).toEqual(expectedAreas(Object.fromEntries(bounding), 5));
  }
  expect(read["ball.xyz"].gaps).toEqual(Array(18).fill(0));
  expect(read["text.xyz"].gaps.filter((gap) => gap < 1e-12)).toHaveLength(6);
});

test.each(await namedBoxes())("$title has its volume and its six named sides in each format", async (box) => {
  const { volume, areas } = box;
  const folder = scratchDir();
  const files = { "a.cgns": {}, "b.cgns": { format: "cgns-unstructured" }, "a.xyz": {}, "a.pvtu": {} };
  for (const [name, options] of Object.entries(files)) await box.write(join(folder, name), options);
  const cases = {
    plain: ["openfoam", "true"],
    regions: ["openfoam-regions", "mv constant/steel/polyMesh constant"],
    fluent: ["fluent", "fluent3DMeshToFoam a.msh"],
    blocks: ["blockmesh", "blockMesh"],
  };
  for (const [name, [format, convert]] of Object.entries(cases)) {
    const own = join(folder, name);
    await box.write(own, { format: "openfoam" });
    rmSync(join(own, "constant", "polyMesh"), { recursive: true });
    await box.write(join(own, { fluent: "a.msh", blockmesh: "system/blockMeshDict" }[format] ?? ""), { format });
    expect(runProgram("sh", ["-c", `${convert} && touch ${name}.foam`], own).status, name).toBe(0);
    expect(checkMesh(own), name).toMatchObject({ ok: true, volume });
  }
  const paths = [...Object.keys(files), ...Object.keys(cases).map((name) => join(name, `${name}.foam`))];
  const read = readGrids(...paths.map((path) => join(folder, path)));
  expect(Object.keys(read)).toHaveLength(8);
  for (const [name, found] of Object.entries(read))
    expect(found, name).toMatchObject(name === "a.pvtu" ? { volume } : { volume, areas });
});

async function checkedCase(script) {
  const [source, folder] = [await specimen(script), join(scratchDir(), "case")];
  const { warnings } = await source.write(folder, { format: "openfoam" });
  return { folder, warnings, mesh: source.mesh, output: expectCase(folder, source) };
}

test("a pipe of five blocks has its faces in upper-triangular order", async () => {
  const { output, mesh } = await checkedCase([{ do: "cylinder" }, { do: "size", size: 0.2 }]);
  expect(mesh.blocks).toHaveLength(5);
  expect(output).toMatch(/Upper triangular ordering OK/);
});

test("an elbow with only its inlet named gets a warning, and a plain patch for the rest", async () => {
  const unnamed = ["outlet", "wall"].map((name) => ({ do: "ungroup", name }));
  const { folder, warnings } = await checkedCase([{ do: "elbow" }, ...unnamed, { do: "size", size: 0.2 }]);
  expect(warnings).toEqual([expect.stringContaining("in no group"), expect.stringContaining("% too small")]);
  expect(patchTypes(folder)).toEqual({ inlet: "patch", defaultFaces: "patch" });
});

test("each face of a graded sector of 30 degrees turns on to the face of the same number", async () => {
  const far = near(1.5 * Math.cos(Math.PI / 6), 0.75, 0.5);
  const { folder, output } = await checkedCase([
    { do: "addBox", min: [1, -1, 0], max: [2, 0, 1] },
    { do: "revolve", faces: near(1.5, 0, 0.5), axis: [0, 0, 1], angle: 30 },
    { do: "deleteBlocks", blocks: near(1.5, -0.5, 0.5) },
    { do: "periodic", faces: near(1.5, 0, 0.5), twins: far, angle: 30 },
    { do: "size", size: 0.2 },
    { do: "grade", edge: near(1.5, 0, 0), expansion: 5 },
    { do: "grade", edge: near(1, 0, 0.5), expansion: 3 },
  ]);
  expect(Object.values(patchTypes(folder)).filter((type) => type === "cyclic")).toHaveLength(2);
  expect(output).toMatch(/Coupled point location match .* OK/);
});

test("VTK reads Plot3D blocks of 2 x 3 x 4 and 3 x 3 x 4 nodes as the manual states them", async () => {
  const counts = [
    [near(0.5, 0, 0), 1],
    [near(1.5, 0, 0), 2],
    [near(0, 0.5, 0), 2],
    [near(0, 0, 0.5), 3],
  ];
  const pair = await specimen([grid(2, 1, 1), ...counts.map(([edge, cells]) => ({ do: "intervals", edge, cells }))]);
  const paths = ["binary.xyz", "text.xyz"].map((name) => join(scratchDir(), name));
  for (const path of paths) await pair.write(path, { ascii: path === paths[1] });
  const expected = {
    nodes: [
      [2, 3, 4],
      [3, 3, 4],
    ],
    volume: expect.closeTo(2, 12),
  };
  expect(readGrids(...paths)).toMatchObject({ "binary.xyz": expected, "text.xyz": expected });
});
