import { linkSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { improve } from "../../src/cli/improve.ts";
import { createProject, openProject } from "../../src/cli/library.ts";
import { sessionOf, writeBrick, writeScript } from "../duct.ts";
import { scratchDir } from "../scratch.ts";
import { cube } from "../support/dictionaries.ts";

const REPLACES = /would replace the input/;
const BOX = [{ do: "addBox" }, { do: "size", size: 0.5 }];

async function boxFile(name: string, options = {}) {
  const path = join(scratchDir(), name);
  await (await sessionOf(BOX)).export(path, { ascii: true, ...options });
  return path;
}

test("nothing is written over a script, or over what it opened, by any name", async () => {
  const folder = scratchDir();
  const brick = writeBrick(folder);
  const script = writeScript(folder, [{ do: "open", file: "brick.obj" }, { do: "fitBox" }, { do: "associate" }]);
  const before = readFileSync(brick);
  linkSync(brick, join(folder, "link.hexw"));
  const project = createProject();
  await project.run(script);
  for (const path of [brick, script, `${folder}/./link.hexw`]) {
    await expect(project.export(path, { format: "vtu" })).rejects.toThrow(REPLACES);
    await expect(project.exportStep(path)).rejects.toThrow(REPLACES);
    await expect(project.save(path)).rejects.toThrow(REPLACES);
  }
  expect(readFileSync(brick)).toEqual(before);
});

test("a dictionary and the files that it includes are not written over", async () => {
  const [main, included] = ["blockMeshDict", "cube"].map((name) => join(scratchDir(), name));
  writeFileSync(main, `#include "${included.replaceAll("\\", "/")}"`);
  writeFileSync(included, cube());
  const project = createProject();
  await project.open({ file: main });
  for (const path of [main, included])
    await expect(project.export(path, { format: "blockmesh" })).rejects.toThrow(REPLACES);
});

test("a project is saved in its own place, and no mesh is written there", async () => {
  const path = join(scratchDir(), "a.hexw");
  await (await sessionOf(BOX)).save(path);
  const project = await openProject(path);
  await project.size({ size: 0.25 });
  await project.save(path);
  await expect(project.export(path, { format: "vtu" })).rejects.toThrow(REPLACES);
  expect((await (await openProject(path)).info()).cells).toBe(64);
});

test.each(["a.vtu", "a.vtk", "a.msh", "a.mesh", "a.inp"])("%s is improved in place", async (name) => {
  const path = await boxFile(name);
  expect((await improve(path, path)).cells).toBe(8);
  expect((await improve(path, path)).cells).toBe(8);
});

const ZEROS = "0 ".repeat(27);

test.each([
  [
    "a.vtu",
    /<Points>/,
    `<PointData><DataArray type="Float64" Name="heat" format="ascii">${ZEROS}</DataArray></PointData>$&`,
    "heat",
  ],
  ["a.vtk", /$/, `\nPOINT_DATA 27\nSCALARS heat double\nLOOKUP_TABLE default\n${ZEROS}\n`, "heat"],
  ["a.msh", /$/, '$NodeData\n1\n"heat"\n0\n3\n0\n1\n1\n1 0\n$EndNodeData\n', "NodeData"],
  ["a.mesh", /^End/m, "Corners\n1\n1\nEnd", "Corners"],
])("%s is not improved in place when it holds more than the mesh", async (name, place, added, lost) => {
  const path = await boxFile(name);
  const text = readFileSync(path, "utf8").replace(place, added);
  writeFileSync(path, text);
  await expect(improve(path, path)).rejects.toThrow(new RegExp(`in place would lose .?${lost}\\. `));
  expect(readFileSync(path, "utf8")).toBe(text);
  expect((await improve(path, path, { force: true })).cells).toBe(8);
});

test("a mesh is not replaced by a lower order, another format or another mesh", async () => {
  const [curved, plain] = [await boxFile("a.msh", { order: 2 }), await boxFile("b.msh")];
  await expect(improve(curved, curved)).rejects.toThrow(/leave out the nodes between/);
  await expect(improve(plain, plain, { format: "fluent" })).rejects.toThrow(REPLACES);
  const session = await sessionOf([plain, curved].map((file) => ({ do: "open", file })));
  await expect(session.export(plain)).rejects.toThrow(REPLACES);
});
