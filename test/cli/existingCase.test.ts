import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import type { ExportOptions } from "../../src/cli/session.ts";
import { sessionOf } from "../duct.ts";
import { scratchDir } from "../scratch.ts";

const FIELD = "FoamFile { class volScalarField; }\ninternalField nonuniform List<scalar> 2(1 2);";
const hasModes = process.platform !== "win32";

async function write(folder: string, size: number, options: ExportOptions = {}, length = 2) {
  const session = await sessionOf([
    { do: "addBox", max: [length, 1, 1], blocks: [2, 1, 1] },
    { do: "size", size },
    { do: "group", name: "walls", faces: { near: [0, 0.5, 0.5] } },
    ...["air", "steel"].map((name, x) => ({ do: "group", name, blocks: { near: [x + 0.5, 0.5, 0.5] } })),
  ]);
  const { warnings } = await session.export(folder, { format: "openfoam", ascii: true, ...options });
  return warnings.filter((warning) => warning.includes("older"));
}

async function caseWith(files: Record<string, string>, options?: ExportOptions) {
  const folder = join(scratchDir(), "case");
  await write(folder, 1, options);
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  const read = (path: string) => readFileSync(join(folder, path), "utf8");
  return { folder, read, has: (path: string) => existsSync(join(folder, path)) };
}

test("writing over our own mesh leaves no copy, and keeps other files in polyMesh", async () => {
  const { folder, read } = await caseWith({ "constant/polyMesh/notes.txt": "mine", "0/U": "uniform" });
  expect(await write(folder, 0.5)).toEqual([]);
  expect(read("constant/polyMesh/notes.txt")).toBe("mine");
  expect(read("constant/polyMesh/owner")).toContain("nCells:16");
  expect(readdirSync(folder).sort()).toEqual(["0", "case.foam", "constant", "system"]);
});

test("what is numbered by the older mesh is set aside with it", async () => {
  const files = ["sets/hot", "cellLevel", "cellZones"].map((file) => `constant/polyMesh/${file}`);
  const { folder, read, has } = await caseWith(Object.fromEntries(files.map((path) => [path, "mine"])));
  expect(await write(folder, 0.5)).toEqual([expect.stringMatching(/older-mesh-1: .*cellLevel/)]);
  expect(files.map((path) => read(`older-mesh-1/${path}`))).toEqual(["mine", "mine", "mine"]);
  expect(files.map(has)).toEqual([false, false, true]);
  expect(read("older-mesh-1/constant/polyMesh/owner")).toContain("nCells:2 ");
});

test("sets and fields stay where only the points change", async () => {
  const { folder, read } = await caseWith({ "constant/polyMesh/sets/hot": "mine", "5/T": FIELD });
  expect(await write(folder, 1, {}, 2.2)).toEqual([]);
  expect([read("constant/polyMesh/sets/hot"), read("5/T")]).toEqual(["mine", FIELD]);
  expect(read("constant/polyMesh/points")).toContain("2.2");
});

test("fields that would not fit stop the export, and are set aside by force", async () => {
  const { folder, read, has } = await caseWith({ "0/T": FIELD, "0/U": "uniform", "5/T": FIELD, "5/uniform/time": "5" });
  await expect(write(folder, 0.5)).rejects.toThrow(/0.T holds values .* \(--force\)/);
  expect(read("constant/polyMesh/owner")).toContain("nCells:2 ");
  await write(folder, 0.5, { force: true });
  expect(["0/T", "0/U", "5", "older-mesh-1/0/T", "older-mesh-1/5/uniform/time"].map(has)).toEqual([
    false,
    true,
    false,
    true,
    true,
  ]);
});

test.each<[string, ExportOptions, ExportOptions, string[]]>([
  ["parts, by a whole mesh", { parts: 2 }, {}, ["processor0", "processor1"]],
  ["a whole mesh, by parts", {}, { parts: 2 }, ["constant/polyMesh"]],
  ["parts, by fewer", { parts: 2 }, { parts: 1 }, ["processor1"]],
  [
    "regions, by a whole mesh",
    { format: "openfoam-regions" },
    {},
    ["constant/air/polyMesh", "constant/steel/polyMesh"],
  ],
  ["a whole mesh, by regions", {}, { format: "openfoam-regions" }, ["constant/polyMesh"]],
])("no older mesh is left for a solver to find: %s", async (_, before, after, moved) => {
  const { folder, has } = await caseWith({}, before);
  expect(await write(folder, 0.5, after)).toHaveLength(1);
  for (const path of moved) expect([has(path), has(`older-mesh-1/${path}`)]).toEqual([false, true]);
});

test("a time's own mesh, and lists of other regions or parts, are set aside", async () => {
  const regions = "regions (fluid (water) solid (steel));";
  const { folder, read, has } = await caseWith({ "0/polyMesh/points": "older", "constant/regionProperties": regions });
  await write(folder, 0.5, { format: "openfoam-regions" });
  expect(has("0/polyMesh")).toBe(false);
  expect(read("constant/regionProperties")).toContain("air");
  expect(read("older-mesh-1/constant/regionProperties")).toBe(regions);
  for (const parts of [2, 3]) await write(folder, 0.5, { parts });
  expect(read("system/decomposeParDict")).toContain("numberOfSubdomains 3;");
});

test.runIf(hasModes)("links are written through, and modes are kept", async () => {
  const { folder, read } = await caseWith({});
  const [mesh, store] = [join(folder, "constant/polyMesh"), join(folder, "../store")];
  renameSync(mesh, store);
  symlinkSync("../../store", mesh);
  renameSync(join(store, "owner"), join(folder, "../owner"));
  symlinkSync("../owner", join(store, "owner"));
  chmodSync(join(store, "points"), 0o600);
  await write(folder, 0.5);
  expect([mesh, join(store, "owner")].map((path) => lstatSync(path).isSymbolicLink())).toEqual([true, true]);
  expect(read("../owner")).toContain("nCells:16");
  expect(statSync(join(store, "points")).mode & 0o777).toBe(0o600);
});

test.runIf(hasModes)("a single file keeps its mode, and a link to no file yet is written through", async () => {
  const [file, link] = ["a.vtu", "b.vtu"].map((name) => join(scratchDir(), name));
  symlinkSync(file, link);
  await write(link, 1, { format: "vtu" });
  chmodSync(file, 0o600);
  await write(link, 0.5, { format: "vtu" });
  expect([lstatSync(link).isSymbolicLink(), statSync(file).mode & 0o777]).toEqual([true, 0o600]);
});

test("another region stays while the mesh keeps its numbers, and is set aside once it does not", async () => {
  const { folder, has } = await caseWith({ "constant/solid/polyMesh/points": "theirs" });
  expect([await write(folder, 1, {}, 2.2), has("constant/solid/polyMesh")]).toEqual([[], true]);
  await write(folder, 0.5);
  expect([has("constant/solid/polyMesh"), has("older-mesh-1/constant/solid/polyMesh/points")]).toEqual([false, true]);
});
