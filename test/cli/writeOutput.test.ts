import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { checkRoom, writeFile, writeFolder } from "../../src/cli/writeOutput.ts";
import { DUCT, sessionOf } from "../duct.ts";
import { scratchDir } from "../scratch.ts";

function* fillsTheDisk() {
  yield new Uint8Array(1000);
  throw Object.assign(new Error("no space left"), { code: "ENOSPC", syscall: "write" });
}

function folderWith(files) {
  const folder = scratchDir();
  for (const path of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), "older");
  }
  return folder;
}

const listing = (folder) => readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();

test("a failed write keeps the older file and leaves nothing else", async () => {
  const folder = folderWith(["a.vtu"]);
  await expect(writeFile(join(folder, "a.vtu"), fillsTheDisk())).rejects.toThrow(/a\.vtu: the disk is full/);
  await expect(writeFile(join(folder, "new", "b.vtu"), fillsTheDisk())).rejects.toThrow(/the disk is full/);
  expect(listing(folder)).toEqual(["a.vtu"]);
  expect(readFileSync(join(folder, "a.vtu"), "utf8")).toBe("older");
});

test("a failed write leaves a case as it was", async () => {
  const folder = folderWith(["constant/polyMesh/points"]);
  const before = listing(folder);
  const files = [
    { path: "constant/polyMesh/points", size: 1, chunks: [new Uint8Array(1)] },
    { path: "constant/polyMesh/faces", size: 1, chunks: fillsTheDisk() },
  ];
  await expect(writeFolder(folder, { files })).rejects.toThrow(/the disk is full/);
  expect(listing(folder)).toEqual(before);
  expect(readFileSync(join(folder, "constant/polyMesh/points"), "utf8")).toBe("older");
});

test("exporting into a case replaces its mesh and nothing else", async () => {
  const kept = ["0/U", "system/controlDict", "constant/transportProperties", "constant/polyMesh/blockMeshDict"];
  const folder = folderWith([...kept, "constant/polyMesh/points.gz"]);
  await (await sessionOf(DUCT)).export(folder, { format: "openfoam" });
  for (const path of kept) expect(readFileSync(join(folder, path), "utf8")).toBe("older");
  expect(listing(join(folder, "constant/polyMesh"))).toEqual([
    "blockMeshDict",
    "boundary",
    "cellZones",
    "faces",
    "neighbour",
    "owner",
    "points",
  ]);
  expect(listing(join(folder, "system"))).toEqual(["controlDict", "fvSchemes", "fvSolution"]);
  expect(readdirSync(folder).sort()).toEqual(["0", "case.foam", "constant", "system"]);
});

test("a file and a folder never replace each other", async () => {
  const folder = folderWith(["file"]);
  await expect(writeFile(folder, [])).rejects.toThrow(/not a plain file/);
  await expect(writeFolder(join(folder, "file"), { files: [] })).rejects.toThrow(/a file has that name/);
});

test("an output larger than the free disk is refused with its cell count", async () => {
  const path = join(scratchDir(), "not", "yet", "a.vtu");
  await expect(checkRoom(path, 1e18, 12345)).rejects.toThrow(/12345 cells need about/);
  await expect(checkRoom(path, 1000, 8)).resolves.toBeUndefined();
});
