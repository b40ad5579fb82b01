import { expect, test } from "vitest";
import { exportMesh } from "../../src/commands/export/exportMesh.ts";
import { joinChunks } from "../../src/formats/bytes/chunks.ts";
import { baffled, TIED } from "../support/joints.ts";
import { bench, grid, near, patchAreas, type Workbench } from "../support/workbench.ts";

const exported = (work: Workbench, format, force = false) =>
  exportMesh(work.document, work.services.blobs, { format, ascii: true, force });
const textOf = async (work: Workbench, format, path = "") =>
  new TextDecoder().decode(joinChunks((await exported(work, format)).files.find((f) => f.path.endsWith(path))!.chunks));

test.each([
  ["su2", /NPOIN= 344\n/],
  ["medit", /Vertices\n344\n/],
  ["vtu", /NumberOfPoints="344"/],
  ["msh2", /\$Nodes\n344\n/],
  ["inp", /\n344, 1/],
  ["fluent", /\(10 \(0 1 157 /],
])("a wall of no thickness has nodes of its own in %s, if cells are joined by those", async (format, count) => {
  expect(await textOf(await bench(...baffled("wall")), format)).toMatch(count);
});

test("a wall that is one cell wide is refused only where it would vanish", async () => {
  const work = await bench(...baffled("wall"), { do: "size", size: 1 });
  await expect(exported(work, "su2")).rejects.toThrow(/"baffle" stays shut/);
  expect(await textOf(work, "openfoam", "boundary")).toContain("baffle_back");
});

test.each(["wall", "crack"] as const)("blocks are not joined across a %s", async (kind) => {
  const map = await textOf(await bench(...baffled(kind)), "plot3d", ".nmf");
  expect(map.match(/^'one-to-one'/gm)).toHaveLength(53);
  const sides = map.match(/^'baffle(_back)?' \d+ \d/gm)!.map((row) => row.replace(/.*' /, ""));
  expect(sides.sort()).toEqual(["13 4", "14 3"]);
});

test("refining keeps a wall and an interface", async () => {
  const refine = { do: "refineCells", blocks: near(0.5, 0.5, 0.5) } as const;
  const walled = await (await bench(...baffled("wall"), refine)).mesh();
  expect(patchAreas(walled)).toMatchObject({ baffle: expect.closeTo(1), baffle_back: expect.closeTo(1) });
  expect(await textOf(await bench(...TIED, refine), "inp")).toContain("*TIE");
});

test.each(["su2", "medit", "nastran", "exodus", "msh", "msh2", "cgns", "cgns-unstructured", "plot3d"])(
  "an interface stops an export to %s, unless it is forced",
  async (format) => {
    const work = await bench(...TIED);
    await expect(exported(work, format)).rejects.toThrow(/"interface1" and "interface2" would not be joined/);
    expect((await exported(work, format, true)).cells).toBe(35);
  },
);

test.each(["su2", "plot3d"])("%s takes one material, but not two kinds of cell", async (format) => {
  const work = await bench(grid(2, 1, 1), { do: "group", name: "steel", blocks: near(0.5, 0.5, 0.5) });
  await expect(exported(work, format)).rejects.toThrow(/no materials/);
  await work.run({ do: "group", name: "steel", blocks: "all" });
  expect((await exported(work, format)).warnings.join()).not.toContain("steel");
});

test.each(["su2", "medit", "nastran", "exodus", "inp"])("%s leaves a periodic pair to the solver", async (format) => {
  const work = await bench(grid(1, 1, 1), { do: "periodic", faces: near(0, 0.5, 0.5), twins: near(1, 0.5, 0.5) });
  expect((await exported(work, format)).warnings).toContainEqual(expect.stringMatching(/are periodic/));
});

test("the axis of a 2D mesh is an axis zone in Fluent, and other lines are not", async () => {
  const work = await bench(
    { do: "start2D" },
    grid(1, 1, 1),
    { do: "group", name: "axis", type: "symmetry", faces: near(0.5, 0, 0) },
    { do: "group", name: "axis2", type: "symmetry", faces: near(0.5, 1, 0) },
  );
  const text = await textOf(work, "fluent");
  expect(text.match(/\w+ axis2?(?=\)\(\))/g)).toEqual(["axis axis", "symmetry axis2"]);
  expect(text).toMatch(/\(13 \(\w+ \w+ \w+ 25 2\)/);
});

test.each(["su2", "plot3d", "cgns"])("a zone of inner faces stops an export to %s", async (format) => {
  await expect(exported(await bench(...baffled("zone")), format)).rejects.toThrow(/no place for the baffle "baffle"/);
});
