import { readFileSync } from "node:fs";
import { strToU8, unzipSync, zipSync } from "fflate";
import { expect, test, vi } from "vitest";
import { EMPTY_DOCUMENT } from "../../../src/commands/document.ts";
import { execute } from "../../../src/commands/execute.ts";
import { openProject, saveProject } from "../../../src/commands/project.ts";
import { givenFiles, memoryBlobs } from "../../../src/commands/services.ts";
import { migrate } from "../../../src/formats/project/migrations.ts";
import { pack, unpack } from "../../../src/formats/project/pack.ts";
import { readArchive } from "../../../src/formats/project/projectArchive.ts";
import { seededRandom } from "../../../src/kernel/numerics/random.ts";
import { attempt, unwrap } from "../../../src/kernel/refusal.ts";
import { DUCT, writeBrick } from "../../duct.ts";
import { scratchDir } from "../../scratch.ts";
import { nifti } from "../../support/imageFiles.ts";
import { binaryStl, boxSoup } from "../../support/parts.ts";
import { keptOf } from "../../support/sampleFiles.ts";

async function project() {
  const blobs = memoryBlobs();
  const files = givenFiles(new Map([["brick.obj", new Uint8Array(readFileSync(writeBrick(scratchDir())))]]));
  let document = EMPTY_DOCUMENT;
  for (const line of [{ do: "open", file: "brick.obj", unit: "mm" }, ...DUCT]) {
    document = { ...document, ...unwrap(await execute(document, line, { blobs, files })).changes };
  }
  const withBlocking = (changes) => saveProject({ ...document, blocking: { ...document.blocking, ...changes } }, blobs);
  return { document, withBlocking, bytes: await saveProject(document, blobs) };
}

test("a project opens as it was saved, and saves again to the same bytes on another day", async () => {
  const { document, bytes } = await project();
  const blobs = memoryBlobs();
  const opened = await openProject(bytes, "p.hexw", blobs);
  expect(opened).toEqual(document);
  vi.setSystemTime("2031-05-06");
  const again = await saveProject(opened, blobs);
  vi.useRealTimers();
  expect(Buffer.compare(again, bytes)).toBe(0);
});

test("an empty document is a project too", async () => {
  const bytes = await saveProject(EMPTY_DOCUMENT, memoryBlobs());
  expect(await openProject(bytes, "p.hexw", memoryBlobs())).toEqual(EMPTY_DOCUMENT);
});

const rezipped = (bytes, entries) => zipSync({ ...unzipSync(bytes), ...entries });

function withoutGeometry({ bytes, document }) {
  const entries = unzipSync(bytes);
  delete entries[`blobs/${document.geometry.model}`];
  return zipSync(entries);
}

/** Three megabytes whose directory says that they unpack to three gigabytes. */
function oversize() {
  const bytes = Buffer.from(zipSync({ "blobs/x": new Uint8Array(3e6) }, { level: 0 }));
  bytes.writeUInt32LE(3e9, bytes.lastIndexOf("PK\x01\x02") + 24);
  return bytes;
}

test.each([
  ["an empty file", () => new Uint8Array(0), /is empty/],
  ["a STEP file", () => strToU8("ISO-10303-21;"), /not a Hexwright project/],
  ["some other zip", () => zipSync({ "a.txt": strToU8("a") }), /not a Hexwright project/],
  ["half a file", ({ bytes }) => bytes.slice(0, bytes.length / 2), /cut off/],
  ["an oversize entry", oversize, /holds more than a project file may/],
  [
    "a newer version",
    ({ bytes }) => rezipped(bytes, { "project.json": strToU8('{"format":"hexwright-project","version":99}') }),
    /newer Hexwright/,
  ],
  [
    "a changed blob",
    ({ bytes, document }) => rezipped(bytes, { [`blobs/${document.geometry.model}`]: strToU8("x") }),
    /checksum/,
  ],
  ["a missing blob", withoutGeometry, /data is missing/],
  [
    "a coordinate that is not finite",
    ({ withBlocking, document }) => withBlocking({ points: document.blocking.points.with(4, Number.NaN) }),
    /blocking.points .*finite/,
  ],
  [
    "a node out of range",
    ({ withBlocking, document }) => withBlocking({ hexes: document.blocking.hexes.with(0, 2e9) }),
    /lacks some of its nodes/,
  ],
  ["too few edge rules", ({ withBlocking }) => withBlocking({ rules: [] }), /its blocking/],
])("%s is refused by name, and nothing is stored", async (_, make, cause) => {
  const blobs = { ...memoryBlobs(), put: vi.fn() };
  const { refusal } = await attempt(async () => openProject(await make(await project()), "p.hexw", blobs));
  expect(refusal.message).toMatch(/^p\.hexw /);
  expect(refusal.message).toMatch(cause);
  expect(blobs.put).not.toHaveBeenCalled();
});

test("a changed byte is refused or changes nothing (seed 7)", async () => {
  const { document, bytes } = await project();
  const random = seededRandom(7);
  for (let i = 0; i < 200; i++) {
    const changed = bytes.with(Math.floor(random() * bytes.length), random() * 256);
    const result = await attempt(() => openProject(changed, "p.hexw", memoryBlobs()));
    if (result.ok) expect(result.value).toEqual(document);
    else expect(result.refusal.message).toMatch(/^p\.hexw /);
  }
});

test("migrations run in order from the file's version on", async () => {
  const steps = ["a", "b", "c"].map((mark) => (contents) => ({ ...contents, document: contents.document + mark }));
  const from = async (version) => (await migrate({ document: "", blobs: new Map() }, version, steps)).document;
  expect([await from(1), await from(3), await from(4)]).toEqual(["abc", "c", ""]);
});

test.each([
  ["a.stl", binaryStl(boxSoup()), (part) => part.surfaces[0].triangles.fill(8), "its geometry is not valid"],
  ["a.stl", binaryStl(boxSoup()), (part) => part.volumes[0].surfaces.push(6), "its geometry is not valid"],
  ["a.stl", binaryStl(boxSoup()), (part) => part.vertices.fill(Number.NaN), "its geometry is not valid"],
  ["a.nii", nifti("qform"), (image) => image.counts.fill(1e5), "its image is not valid"],
])("what a project keeps of %s is checked beyond its checksum, case %#", async (file, content, damage, message) => {
  const { bytes, read } = await keptOf(file, content);
  await read(bytes, "a.hexw");
  const kept = unpack(bytes);
  damage(kept);
  await expect(read(pack(kept), "a.hexw")).rejects.toThrow(message);
});

const shapeOf = (entities, kind) => entities.find(({ exact }) => exact.shape.kind === kind).exact.shape;

test.each([
  ["an unknown kind", ({ surfaces }) => Object.assign(surfaces[0].exact.shape, { kind: "blob" })],
  ["an axis of no length", ({ surfaces }) => shapeOf(surfaces, "plane").axis.fill(0)],
  ["too few parameters", ({ surfaces }) => Object.assign(surfaces[0].exact, { uv: new Float64Array(2) })],
  ["parameters that fall", ({ curves }) => curves[0].exact.parameters.reverse()],
  ["a huge degree", ({ curves }) => Object.assign(shapeOf(curves, "spline").basis, { degree: 1e9 })],
  ["knots that are all one", ({ curves }) => shapeOf(curves, "spline").basis.knots.fill(1)],
  ["too few poles", ({ curves }) => Object.assign(shapeOf(curves, "spline"), { poles: Float64Array.of(0, 0, 0, 1) })],
])("a project whose exact shapes have %s is refused", async (_, damage) => {
  const outline = "1 0\n0.75 0.03\n0.5 0.05\n0.25 0.05\n0 0\n0.25 -0.05\n0.5 -0.05\n0.75 -0.03\n1 0\n";
  const { bytes, read } = await keptOf("a.dat", new TextEncoder().encode(outline));
  await read(bytes, "a.hexw");
  const kept = unpack(bytes);
  damage(kept);
  await expect(read(pack(kept), "a.hexw")).rejects.toThrow("its geometry is not valid");
});

test("a file of version 1 opens with its document unchanged, and is saved as version 2", async () => {
  const bytes = new Uint8Array(readFileSync("test/promises/version1.hexw"));
  const blobs = memoryBlobs();
  const old = readArchive(bytes, "old.hexw");
  const saved = readArchive(await saveProject(await openProject(bytes, "old.hexw", blobs), blobs), "new.hexw");
  expect([old.version, saved.version, saved.document]).toEqual([1, 2, old.document]);
});
