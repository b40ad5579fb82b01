import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ROOT } from "../../scripts/run.js";
import { closeTo, nodeCount, sectorSizes, STRIP, STRIP_SIZES } from "./elementSpecimens.ts";
import { namedBoxes, ODD_NAME, specimen } from "./specimen.ts";
import { python } from "./support.ts";

const [sector, strip] = [await specimen(), await specimen(STRIP)];
const folder = mkdtempSync(join(tmpdir(), "hexwright-"));
const jobs = [];

/** Writes a file now. All are read later, by one Python process. */
function job(reader, source, extension, options) {
  const path = join(folder, `${jobs.length}${extension}`);
  const made = { options, title: `${extension} ${JSON.stringify(options)}`, path, reader, source };
  jobs.push(made);
  return made;
}

const TEXT_OR_NOT = [{}, { ascii: true }];
const CURVED = [{ serendipity: true }, { order: 2 }, { order: 3, ascii: true }, { order: 4 }];
const versions = (kinds) => ["msh", "msh2"].flatMap((format) => kinds.map((kind) => ({ format, ...kind })));

const gmshSolid = versions([...TEXT_OR_NOT, ...CURVED]).map((options) => job("gmsh", sector, ".msh", options));
const gmshFlat = versions([{}, ...CURVED]).map((options) => job("gmsh", strip, ".msh", options));
const vtk = [
  job("vtk", sector, ".vtu", {}),
  ...[...TEXT_OR_NOT, ...CURVED].map((options) => job("vtk", sector, ".vtk", options)),
];
const EXODUS_KINDS = [{}, { serendipity: true }, { order: 2 }];
const exodusSolid = EXODUS_KINDS.map((options) => job("exodus", sector, ".exo", options));
const exodusFlat = EXODUS_KINDS.map((options) => job("exodus", strip, ".exo", options));
const numbered = [sector, strip].flatMap((source) => [
  job("meshio", source, ".su2", {}),
  job("meshio", source, ".mesh", {}),
  job("meshio", source, ".bdf", {}),
  job("meshio", source, ".bdf", { serendipity: true }),
]);

const boxes = (await namedBoxes()).flatMap((box) => [
  job("gmsh", box, ".msh", {}),
  job("gmsh", box, ".msh", { format: "msh2" }),
  job("vtk", box, ".vtu", {}),
  job("vtk", box, ".vtk", {}),
  job("exodus", box, ".exo", {}),
  ...[".su2", ".mesh", ".bdf"].map((extension) => job("meshio", box, extension, {})),
]);

beforeAll(async () => {
  for (const made of jobs)
    made.warnings = (
      await made.source.write(made.path, { ...made.options, force: made.path.endsWith(".su2") })
    ).warnings;
  const keys = jobs.map(({ reader, path }) => `${reader}:${path}`);
  const found = python([join(ROOT, "test", "outside", "readElements.py"), ...keys]);
  for (const [i, made] of jobs.entries()) made.found = found[keys[i]];
}, 120_000);
afterAll(() => rmSync(folder, { recursive: true }));

const orderOf = ({ order = 1, serendipity }) => (serendipity ? 2 : order);
const counts = ({ source, options }) => ({ cells: source.mesh.cellCount, nodes: nodeCount(source.mesh, options) });
/** Of a grid of so many cells each way. */
const gridNodes = (i, j, options) =>
  (orderOf(options) * i + 1) * (orderOf(options) * j + 1) - (options.serendipity ? i * j : 0);
const faceCount = (name) => sector.mesh.patches.find((patch) => patch.name === name).faceCount;

describe("Gmsh", () => {
  test.each(gmshSolid)("reads the sector from $title", (made) => {
    const { found, options, warnings } = made;
    const { [ODD_NAME]: outlet, probe, ...sizes } = sectorSizes(sector, orderOf(options));
    const keepsSets = options.format === "msh";
    expect(found).toMatchObject({ ...counts(made), complaints: [], gap: expect.closeTo(0, 9) });
    expect(found.sizes).toEqual({ ...sizes, [ODD_NAME.replaceAll('"', "'")]: outlet, ...(keepsSets && { probe }) });
    expect(found.paired).toBe(gridNodes(faceCount("left") / 5, 5, options));
    expect(warnings.join().includes('"probe"')).toBe(!keepsSets);
  });

  test.each(gmshFlat)("reads quadrilaterals from $title", (made) => {
    const { found, options } = made;
    expect(found).toMatchObject({ ...counts(made), complaints: [], gap: expect.closeTo(0, 9) });
    expect(found.sizes).toEqual(closeTo(STRIP_SIZES));
    expect(found.paired).toBe(4 * orderOf(options) + 1);
    // Only version 2.2 repeats the four edges that are in both a patch and a set.
    expect(found.faces).toBe(options.format === "msh" ? 24 : 28);
  });
});

describe("VTK", () => {
  test.each(vtk)("reads the sector from $title", (made) => {
    const { found, options } = made;
    const { water, steel, probe } = sectorSizes(sector, orderOf(options));
    const { defaultFaces: _, ...linear } = sectorSizes(sector, 1);
    expect(found).toMatchObject(counts(made));
    expect(found.sizes).toEqual({ ...linear, water, steel, probe });
    if (orderOf(options) === 1) expect(found.errors).toEqual(closeTo({ scaledJacobian: 0, aspect: 0 }));
  });

  // Its Exodus reader gives coordinates as floats.
  test.each(exodusSolid)("reads the sector from $title", (made) => {
    const { found, options } = made;
    const { probe: _, rim, ...sizes } = sectorSizes(sector, orderOf(options));
    expect(found).toMatchObject({
      ...counts(made),
      iossCells: sector.mesh.cellCount,
      title: "Hexwright mesh, lengths in m",
    });
    expect(found.sizes).toEqual(sizes);
    expect(found.nodeSets).toMatchObject({ rim, left_nodes: gridNodes(faceCount("left") / 5, 5, options) });
    expect(found.cellSets).toEqual({ probe: sector.mesh.blocks.findLast(({ material }) => material === 2).cellCount });
  });

  test.each(exodusFlat)("reads quadrilaterals from $title", (made) => {
    expect(made.found).toMatchObject(counts(made));
    const { pin, ...sizes } = STRIP_SIZES;
    expect(made.found.sizes).toEqual(closeTo(sizes, 5));
    expect(made.found.nodeSets.pin).toBe(pin);
  });
});

/** The name behind each of meshio's numbers, from the file's own tags or comments. */
function namesIn(path, dim) {
  const all = (pattern) => [...readFileSync(path, "utf8").matchAll(pattern)];
  if (path.endsWith(".su2"))
    return [[`${dim}:0`, "all"], ...all(/^MARKER_TAG= (.*)/gm).map(([, name], i) => [`${dim - 1}:${i + 1}`, name])];
  const dims = { PSOLID: 3, PSHELL: 2, hexahedra: 3, quadrilaterals: 2, edges: 1 };
  const named = all(/^[#$] (\w+) (\d+): (.*)/gm).map(([, kind, number, name]) => [`${dims[kind]}:${number}`, name]);
  return [[`${dim - 1}:0`, "defaultFaces"], ...named];
}

function sizesByName({ found, reader, source, path }) {
  if (reader !== "meshio") return found.sizes;
  const names = new Map(namesIn(path, source === strip ? 2 : 3));
  return Object.fromEntries(Object.entries(found.sizes).map(([key, size]) => [names.get(key), size]));
}

test.each(boxes)("$source.title has its volume and its six named sides in $title", (made) => {
  const { areas, volume } = made.source;
  expect(sizesByName(made)).toEqual({ ...areas, [made.path.endsWith(".su2") ? "all" : "steel"]: volume });
});

test.each(numbered)("meshio reads $title, case %#", (made) => {
  const { found, source, options, path } = made;
  const {
    [ODD_NAME]: far_end_e_,
    water,
    steel,
    contact,
    defaultFaces,
    ...rest
  } = source === strip ? closeTo(STRIP_SIZES) : sectorSizes(sector, orderOf(options));
  const { inlet, bore, mirror, left, right, floor } = rest;
  const patches = { far_end_e_, inlet, bore, mirror, left, right, floor };
  const expected = {
    su2: { ...patches, defaultFaces, all: expect.closeTo(source === strip ? 6 : sector.volume, 7) },
    mesh: { ...patches, defaultFaces, water, steel },
    bdf: { water, steel, ...(source === sector && { ...patches, contact }) },
  };
  expect(found).toMatchObject(counts(made));
  expect(sizesByName(made)).toEqual(expected[path.split(".").at(-1)]);
});
