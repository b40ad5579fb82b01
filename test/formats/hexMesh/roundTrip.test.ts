import { expect, test } from "vitest";
import { exportMesh } from "../../../src/commands/export/exportMesh.ts";
import { joinChunks } from "../../../src/formats/bytes/chunks.ts";
import { titleOf, unitNotedIn } from "../../../src/formats/elements/notes.ts";
import { baffled, TIED } from "../../support/joints.ts";
import { boxSoup, textStl } from "../../support/parts.ts";
import { bench, grid, meshVolume, near, patchAreas, Workbench } from "../../support/workbench.ts";

const NAMES = {
  vtu: "m.vtu",
  vtk: "m.vtk",
  msh: "m.msh",
  msh2: "m.msh",
  inp: "m.inp",
  medit: "m.mesh",
  plot3d: "m.xyz",
};
const LISTS = Object.keys(NAMES).slice(0, -1);

async function reopened({ document, services }: Workbench, format, options = {}, work = new Workbench()) {
  const { files } = await exportMesh(document, services.blobs, { format, ...options }, { stem: "m" });
  for (const [i, { path, chunks }] of files.entries())
    work.files.set(i === 0 ? NAMES[format] : path, joinChunks(chunks));
  return work.run({ do: "open", file: NAMES[format] });
}

const BAR = [
  grid(1, 1, 1),
  { do: "size", size: 0.5 },
  { do: "group", name: "inlet", faces: near(0, 0.5, 0.5) },
] as const;

test.each(Object.keys(NAMES))("%s keeps the unit and the patches", async (format) => {
  for (const ascii of [false, true]) {
    const work = await reopened(await bench(...BAR), format, { unit: "mm", ascii });
    expect([work.document.unit, patchAreas(await work.mesh()).inlet]).toEqual(["mm", expect.closeTo(1e6)]);
  }
});

test("metres count only where they were known", () => {
  expect([true, false].map((unitKnown) => unitNotedIn(titleOf({ unit: "m", unitKnown })))).toEqual(["m", undefined]);
});

test("a part that has no unit takes that of the mesh", async () => {
  const [work, source] = [new Workbench(), await bench(grid(1, 1, 1))];
  source.document = { ...source.document, unit: "mm" };
  work.files.set("box.stl", new TextEncoder().encode(textStl(boxSoup())));
  await (await reopened(source, "vtu", {}, await work.run({ do: "open", file: "box.stl" }))).run({ do: "improve" });
  expect([work.document.unit, meshVolume(await work.mesh())]).toEqual(["mm", expect.closeTo(1)]);
});

test.each(LISTS)("%s keeps a periodic pair", async (format) => {
  const source = await bench(...BAR, { do: "periodic", faces: near(0.5, 0.5, 0), twins: near(0.5, 0.5, 1) });
  const { periodic } = await (await reopened(source, format)).mesh();
  expect(periodic).toMatchObject([{ motion: { by: [0, 0, 1].map((x) => expect.closeTo(x)) } }]);
});

test.each(["vtu", "vtk", "inp"])("%s keeps an interface", async (format) => {
  const { patches } = await (await reopened(await bench(...TIED), format)).mesh();
  expect(
    patches
      .filter(({ coupled }) => coupled)
      .map(({ name }) => name)
      .sort(),
  ).toEqual(["interface1", "interface2"]);
});

test.each(Object.keys(NAMES))("a wall of no thickness outlives %s", async (format) => {
  const mesh = await (await reopened(await reopened(await bench(...baffled("wall")), format), "msh")).mesh();
  expect(mesh.nodeCount).toBe(344);
  expect(patchAreas(mesh)).toMatchObject({ baffle: expect.closeTo(1), baffle_back: expect.closeTo(1) });
});
