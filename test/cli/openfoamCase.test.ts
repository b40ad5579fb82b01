import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { improve } from "../../src/cli/improve.ts";
import type { ExportOptions } from "../../src/cli/session.ts";
import { Session } from "../../src/cli/session.ts";
import { sessionOf } from "../duct.ts";
import { scratchDir } from "../scratch.ts";

const near = (...point: number[]) => ({ near: point });
const FOAM = { format: "openfoam" } as const;
const BAR = [
  { do: "addBox", max: [2, 1, 1], blocks: [2, 1, 1] },
  { do: "group", name: "left", type: "wall", faces: near(0, 0.5, 0.5) },
  { do: "group", name: "right", faces: near(2, 0.5, 0.5) },
  { do: "size", size: 1 / 3 },
];
const TIED = [...BAR, { do: "addInterface", faces: near(1, 0.5, 0.5) }];
const MATERIALS = [
  { do: "group", name: "air", type: "fluid", blocks: near(0.5, 0.5, 0.5) },
  { do: "group", name: "steel", type: "solid", blocks: near(1.5, 0.5, 0.5) },
];
const FIELD = "FoamFile { class volScalarField; }\nboundaryField { left { value nonuniform List<scalar> 9(1 2 3); } }";
const REFINE = { do: "refineCells", cells: "0" };

function caseAt(folder: string) {
  const path = (name: string) => join(folder, name.includes("/") ? name : `constant/polyMesh/${name}`);
  const read = (name: string) => readFileSync(path(name), "latin1");
  const write = (name: string, text: string) => {
    mkdirSync(join(path(name), ".."), { recursive: true });
    writeFileSync(path(name), text, "latin1");
  };
  const edit = (name: string, change: (text: string) => string) => write(name, change(read(name)));
  return { folder, path, read, write, edit };
}

async function caseOf(lines: object[], options: ExportOptions = {}, folder = join(scratchDir(), "case")) {
  const { warnings } = await (await sessionOf(lines)).export(folder, { ...FOAM, ascii: true, ...options });
  return { ...caseAt(folder), warnings };
}

/** As another mesher might have left it: two faces of a patch swapped, a point astray, and entries that we never write. */
async function foreignCase(lines: object[] = TIED) {
  const made = await caseOf(lines);
  const first = Number(/startFace (\d+)/.exec(made.read("boundary"))?.[1]);
  for (const name of ["faces", "owner"]) {
    made.edit(name, (text) => {
      const rows = text.split("\n");
      const at = rows.indexOf("(") + 1 + first;
      return rows.toSpliced(at, 2, rows[at + 1], rows[at]).join("\n");
    });
  }
  made.edit("points", (text) => text.replace(/\(0\.333\d* 0\.333\d* 0\.333\d*\)/, "(0.55 0.5 0.5)"));
  made.edit("boundary", (text) => text.replace("type wall;", "type wall; inGroups 2(wall hot);"));
  made.write("cellLevel", "FoamFile { class labelList; }\n54{1}");
  return made;
}

test("improving a case changes its points and nothing else, in place or not", async () => {
  const { folder, path, read, write } = await foreignCase();
  write("0/T", FIELD);
  const names = ["faces", "owner", "neighbour", "boundary", "cellLevel"];
  const before = names.map(read);
  expect(read("points")).toContain("(0.55 0.5 0.5)");
  writeFileSync(path("constant/polyMesh/faces.gz"), gzipSync(read("faces")));
  rmSync(path("faces"));
  const copy = caseAt(join(scratchDir(), "copy"));
  for (const target of [copy, caseAt(folder)]) {
    const { minSJ, warnings } = await improve(folder, target.folder, FOAM);
    expect([minSJ > 0.9, warnings]).toEqual([true, []]);
    expect(names.map(target.read)).toEqual(before);
    expect(target.read("points")).not.toContain("(0.55 0.5 0.5)");
  }
  expect(read("0/T")).toBe(FIELD);
});

test("a saved project still knows the case, and a binary one becomes text in the same order", async () => {
  const { folder, read } = await caseOf(BAR, { ascii: false });
  const project = join(scratchDir(), "a.hexw");
  await (await sessionOf([{ do: "open", file: folder }, { do: "improve" }])).save(project);
  const session = new Session();
  await session.load(project);
  caseAt(folder).write("0/T", FIELD);
  await session.export(folder, { ...FOAM, ascii: true });
  expect(read("faces")).toBe((await caseOf(BAR)).read("faces"));
});

test("refining in place is refused over fields, and otherwise keeps the patches' entries", async () => {
  const { folder, path, read, write } = await foreignCase();
  write("0/T", FIELD);
  const session = await sessionOf([{ do: "open", file: folder }, { do: "improve" }, REFINE]);
  await expect(session.export(folder, FOAM)).rejects.toThrow(/0.T holds values/);
  rmSync(path("0/T"));
  await session.export(folder, FOAM);
  expect(read("boundary")).toMatch(/type wall;\s+inGroups 2 \(wall hot\);/);
  expect(read("boundary")).toMatch(/type cyclicAMI;\s+neighbourPatch interface2;/);
  expect([path("cellLevel"), path("older-mesh-1/constant/polyMesh/cellLevel")].map(existsSync)).toEqual([false, true]);
});

test("a baffle whose sides share their points stays a wall, where it was", async () => {
  const { folder, read } = await foreignCase([...BAR, { do: "addBaffle", name: "plate", faces: near(1, 0.5, 0.5) }]);
  const onPlate = () => read("points").match(/^\(1 .*/gm);
  const [boundary, points] = [read("boundary"), onPlate()];
  await improve(folder, folder, FOAM);
  expect([read("boundary"), onPlate()]).toEqual([boundary, points]);
  const refined = await caseOf([{ do: "open", file: folder }, REFINE]);
  expect(refined.read("boundary")).toMatch(/plate\s+\{\s+type wall;\s+nFaces 9;[^]*plate_back\s+\{\s+type wall;/);
});

test("a cyclic pair says its shift in the words of both lines of OpenFOAM, and is not dropped in silence", async () => {
  const pair = { do: "periodic", faces: { group: "left" }, twins: { group: "right" } };
  const { folder, read, edit } = await caseOf([...BAR, pair]);
  expect(read("boundary")).toMatch(/left\s[^}]*separationVector \(2 0 0\);\s+separation \(-2 0 0\);/);
  expect(read("boundary")).toMatch(/right\s[^}]*separationVector \(-2 0 0\);\s+separation \(2 0 0\);/);
  edit("boundary", (text) => text.replaceAll(/neighbourPatch \w+;/g, ""));
  await expect(caseOf([{ do: "open", file: folder }, REFINE])).rejects.toThrow(/"left" was of type cyclic/);
});

test("the Foundation's interface is two patches and a dictionary that couples them", async () => {
  const { read, warnings } = await caseOf(TIED, { format: "openfoam-org" });
  expect(read("boundary")).toMatch(/interface1\s+\{\s+type patch;\s+nFaces/);
  expect(read("system/createNonConformalCouplesDict")).toContain("patches (interface1 interface2); transform none;");
  expect(warnings).toContainEqual(expect.stringContaining("Run createNonConformalCouples"));
});

test("the Foundation's regions name their neighbours and their solvers", async () => {
  const joined = await caseOf([...BAR, ...MATERIALS], { format: "openfoam-org-regions" });
  const tied = await caseOf([...TIED, ...MATERIALS], { format: "openfoam-org-regions" });
  const [own, mapped] = [joined, tied].map(({ read }) => read("constant/air/polyMesh/boundary"));
  expect(own).toMatch(/type mappedWall;\s+neighbourRegion steel;\s+neighbourPatch steel_to_air;\s+nFaces/);
  expect(mapped).toMatch(/neighbourRegion steel;\s+neighbourPatch interface\d;\s+method intersection;/);
  expect(joined.read("system/controlDict")).toContain("regionSolvers { air fluid; steel solid; }");
});

test.each([
  ["application foamRun;", false],
  ["solver incompressibleFluid;", false],
  ["/* Website: https://openfoam.org\n Version:  12\n*/", false],
  ["/* Website: https://openfoam.org\n Version:  7\n*/ application simpleFoam;", true],
  ["/* Version:  v2412\n Website: www.openfoam.com */\n// application foamRun;", true],
])("a case whose controlDict has %j decides the flavour", async (controls, hasAmi) => {
  const { folder, read, write } = caseAt(scratchDir());
  write("system/controlDict", controls);
  await caseOf(TIED, {}, folder);
  expect(read("boundary").includes("cyclicAMI")).toBe(hasAmi);
});

test.each(["openfoam-regions", "blockmesh"] as const)("%s does not drop the zone of a fan", async (format) => {
  const fan = { do: "addBaffle", name: "fan", kind: "zone", faces: near(1, 0.5, 0.5) };
  await expect(caseOf([...BAR, ...MATERIALS, fan], { format })).rejects.toThrow(/no place for the baffle "fan"/);
});

test.each<[string, RegExp, string, RegExp]>([
  ["boundary", /nFaces 9/, "nFaces 8", /line \d+: "right" starts at face \d+, but the faces before it end at/],
  ["boundary", / {4}defaultFaces[^}]*\}/, "", /leave out the rest/],
  ["boundary", / {4}left/, "stray left", /line \d+: "stray" is not the name of a patch/],
  ["boundary", /type wall;/, "type wall inGroups (a);", /the type of "left" lacks its ";"/],
  ["points", /$/, "(0 0 0)", /points, line \d+: "\(" follows the end of the list/],
  ["cellZones", /cellLabels[^;]*;/, "box (0 0 0) (1 1 1);", /the zone "air" has no list of labels/],
])("a fault in %s is refused with its place: %s", async (file, from, to, message) => {
  const { folder, edit } = await caseOf([...BAR, ...MATERIALS]);
  edit(file, (text) => text.replace(from, to));
  await expect(sessionOf([{ do: "open", file: folder }])).rejects.toThrow(message);
});
