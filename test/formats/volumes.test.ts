import { gzipSync, zlibSync } from "fflate";
import { expect, test } from "vitest";
import { loadMesh } from "../../src/commands/blobs/meshBlobs.ts";
import { loadSample } from "../../src/commands/blobs/sampleBlobs.ts";
import { layGrid } from "../../src/kernel/methods/overlay/layGrid.ts";
import type { Image } from "../../src/kernel/methods/overlay/sample.ts";
import { Voxels } from "../../src/kernel/methods/overlay/voxels.ts";
import { boundsOf } from "../../src/kernel/numerics/bounds.ts";
import { movePoint } from "../../src/kernel/numerics/motion.ts";
import { range } from "../../src/kernel/numerics/scalar.ts";
import { DATA, META, NRRD, nifti } from "../support/imageFiles.ts";
import { groupOf } from "../support/samples.ts";
import { Workbench } from "../support/workbench.ts";

type Parts = string | Uint8Array | (string | Uint8Array)[];

function benchWith(files: Record<string, Parts>) {
  const work = new Workbench();
  const bytesOf = (part: string | Uint8Array) => [
    ...(typeof part === "string" ? new TextEncoder().encode(part) : part),
  ];
  for (const [name, parts] of Object.entries(files))
    work.files.set(name, Uint8Array.from([parts].flat().flatMap(bytesOf)));
  return work;
}

async function opened(files: Record<string, Parts>, line = {}) {
  const work = await benchWith(files).run({ do: "open", file: Object.keys(files)[0], ...line });
  return { work, sample: (await loadSample(work.document, work.services.blobs)) as Image };
}

/** The centre of the voxel that has this value. */
function placeOf({ counts, frame, values }: Image, value: number) {
  const [i, j, k] = new Voxels(counts).placeOfCell(values.indexOf(value));
  return movePoint(frame, [i + 0.5, j + 0.5, k + 0.5]).map((x) => Number(x.toFixed(4)) + 0);
}

test.each<[string, Record<string, Parts>]>([
  ["NRRD", { "a.nrrd": [`${NRRD}encoding: raw\n\n`, DATA] }],
  ["gzipped NRRD", { "a.nrrd": [`${NRRD}encoding: gzip\n\n`.replaceAll("\n", "\r\n"), gzipSync(DATA)] }],
  [
    "text NRRD",
    {
      "a.nrrd": `${NRRD}encoding: ascii\n\n${range(24)
        .map((i) => 300 + i)
        .join(" ")}`,
    },
  ],
  ["detached NRRD", { "in/a.nhdr": `${NRRD}encoding: raw\nbyte skip: 3\ndata file: b.raw`, "in/b.raw": ["abc", DATA] }],
  ["MetaImage", { "a.mha": [`${META}ElementDataFile = LOCAL\n`, DATA] }],
  [
    "compressed MetaImage",
    { "a.mhd": `${META}CompressedData = True\nElementDataFile = b.zraw\n`, "b.zraw": zlibSync(DATA) },
  ],
  ["NIfTI by its matrix", { "a.nii": nifti("sform") }],
  ["NIfTI by its quaternion", { "a.nii.gz": gzipSync(nifti("qform")) }],
])("%s puts each voxel where its spacing, origin and mirrored directions say", async (format, files) => {
  const { sample, work } = await opened(files);
  expect([300, 301, 302, 306].map((value) => placeOf(sample, value))).toEqual([
    [10, 20, 30],
    [10, 22, 30],
    [7, 20, 30],
    [10, 20, 26],
  ]);
  expect(work.document.unit).toBe(format.startsWith("NIfTI") ? "mm" : "m");
  expect(work.document.files.map(({ name }) => name)).toEqual(Object.keys(files));
});

const nrrdWith = (fields: string, head = NRRD) => ({ "a.nrrd": [`${head}${fields}\nencoding: raw\n\n`, DATA] });
const metaWith = (fields: string) => ({ "a.mha": [`${META}${fields}\nElementDataFile = LOCAL\n`, DATA] });
const UNPLACED = NRRD.replace(/space.*\n/g, "");

test.each<[string, Record<string, Parts>, string, number[]]>([
  ["an anatomical space", nrrdWith("space: left-posterior-superior"), "mm", [10, 20, 26]],
  ["a short name of one", nrrdWith("space: RAS\nscanner:=any"), "mm", [10, 20, 26]],
  ["a space with its own unit", nrrdWith('space: LPS\nspace units: "microns" "microns" "microns"'), "um", [10, 20, 26]],
  ["a unit for each axis", nrrdWith('space units: "mm" "mm" "cm"'), "mm", [10, 20, 260]],
  ["nanometres", nrrdWith('space units: "nm" "nm" "nm"'), "um", [0.01, 0.02, 0.026]],
  [
    "the ends of axes",
    nrrdWith('axis mins: 1 2 3\naxis maxs: 5 5 9\ncenters: cell cell node\nunits: "cm" "cm" "cm"', UNPLACED),
    "cm",
    [2, 2.5, 5],
  ],
  ["MetaImage's unit", metaWith("DistanceUnits = cm\nITK_InputFilterName = any\n0008|0020 = 1"), "cm", [10, 20, 26]],
  ["MetaImage's orientation", metaWith("AnatomicalOrientation = RAI"), "mm", [10, 20, 26]],
  ["NIfTI with no unit", { "a.nii": nifti("sform").with(123, 0) }, "mm", [10, 20, 26]],
])("%s gives the unit and the places", async (_, files, unit, place) => {
  const { sample, work } = await opened(files);
  expect([work.document.unit, work.document.unitAssumed, placeOf(sample, 306)]).toEqual([unit, undefined, place]);
});

test("a given unit overrules the custom of an anatomical space, and is refused against a declared one", async () => {
  expect((await opened(nrrdWith("space: LPS"), { unit: "um" })).work.document.unit).toBe("um");
  const refusal = await benchWith({ "a.nii": nifti("sform") }).refusal({ do: "open", file: "a.nii", unit: "um" });
  expect(refusal.message).toMatch(/declares its unit as mm/);
});

test("MetaImage's slope and offset are applied", async () => {
  const { sample } = await opened(
    metaWith("ElementToIntensityFunctionSlope = 2\nElementToIntensityFunctionOffset = -600"),
  );
  expect(placeOf(sample, 12)).toEqual([10, 20, 26]);
});

test.each<[RegExp, Record<string, Parts>]>([
  [/line 8: "spacing" is no field/, nrrdWith("spacing: 2 2 2")],
  [/line 8: "spacings 2 2 2" is no field/, nrrdWith("spacings 2 2 2")],
  [/line 8: "space origin" comes twice/, nrrdWith("space origin: (0,0,0)")],
  [/kind "RGB-color"/, nrrdWith("kinds: domain RGB-color domain")],
  [/"furlong", is no known length/, nrrdWith('space units: "furlong" "furlong" "furlong"')],
  [/must be little or big/, nrrdWith("", NRRD.replace("big\n", "motorola"))],
  [/line 8: .*"ElementSpacing = /, metaWith("ElementSpacng = 1 1 1")],
  [/"Offset" and "Origin" mean the same/, metaWith("Origin = 0 0 0")],
  [/must be True or False/, metaWith("BinaryDataByteOrderMSB = Yes")],
  [/CenterOfRotation/, metaWith("CenterOfRotation = 1 0 0")],
  [
    /line 9: "DistanceUnits" comes after/,
    { "a.mhd": `${META}ElementDataFile = b.raw\nDistanceUnits = mm\n`, "b.raw": DATA },
  ],
  [/take 48 bytes, but the data has 47/, { "a.nrrd": [`${NRRD}encoding: raw\n\n`, DATA.slice(1)] }],
  [/take 48 bytes, but the data has 96/, { "a.mha": [`${META}ElementDataFile = LOCAL\n`, DATA, DATA] }],
  [/needs the file b.raw/, { "a.mhd": `${META}ElementDataFile = b.raw\n` }],
  [/unpacks to more/, { "a.nrrd": [`${NRRD}encoding: gzip\n\n`, gzipSync(new Uint8Array(1e5))] }],
  [
    /unpacks to more/,
    { "a.mha": [`${META}CompressedData = True\nElementDataFile = LOCAL\n`, zlibSync(new Uint8Array(1e5))] },
  ],
  [
    /damaged/,
    { "a.mha": [`${META}CompressedData = True\nElementDataFile = LOCAL\n`, zlibSync(DATA, { level: 0 }).with(20, 0)] },
  ],
  [/the most is/, { "a.nrrd": [`${NRRD.replace("2 3 4", "2000 2000 2000")}encoding: gzip\n\n`, gzipSync(DATA)] }],
  [/no volume/, { "a.mha": [`${META.replace("Spacing = 2", "Spacing = 0")}ElementDataFile = LOCAL\n`, DATA] }],
  [/NIfTI header/, { "a.nii": nifti("sform").slice(0, 200) }],
  [/how many voxels/, { "a.raw": DATA }],
  [/line 2: "cube"|not "cube"/, { "a.diatom": "diatom package 'a' material 1\ninsert cube endinsert endp enddia" }],
  [/add up to more than 1/, { "a.tec": "VARIABLES = x y z a b\nZONE i=1, j=1, k=1\n0 0 0 0.7 0.7" }],
])("a bad image is refused with %s", async (message, files) => {
  expect((await benchWith(files).refusal({ do: "open", file: Object.keys(files)[0] })).message).toMatch(message);
});

test("a list of labels is read in either order, and a missing one is refused", async () => {
  const labels = "1 1 2 1 2 1 1 1 1\n1 2 2 1 2 2 1 1 2\n2 1 1 1 2 1 1 2 2\n";
  const line = { do: "openVolume", counts: [3, 3, 3] };
  const { work, sample } = await opened({ "a.spn": labels }, line);
  expect(sample.values[1 + 9 * 2]).toBe(2);
  expect((await opened({ "a.spn": labels }, { ...line, order: "zyx" })).sample.values[1 + 9 * 2]).toBe(1);
  const mesh = await loadMesh((await work.run({ do: "overlay", stair: true })).document, work.services.blobs);
  expect([1, 2].map((number) => groupOf(mesh, `material_${number}`).length)).toEqual([16, 11]);
  expect(boundsOf(mesh.points)).toEqual({ min: [0, 0, 0], max: [3, 3, 3] });
  await expect(opened({ "a.spn": labels.slice(2) }, line)).rejects.toThrow(/need 27 values, but there are 26/);
});

test("volume fractions are placed by their centres", async () => {
  const shares = [".5 .5 0", ".3333 .3333 .3334", "1 0 0", "0 1 0", ".2 .4 .4", ".6 .1 .3", "0 0 1", ".9 0 .1"];
  const rows = shares.map((own, i) => `${i & 1} ${(i >> 1) & 1} ${i >> 2} ${own}`).toReversed();
  const { sample } = await opened({
    "a.tec": `TITLE = t\nVARIABLES = x y z, a, b, c\nZONE i = 2 , j = 2 , k = 2\n${rows.join("\n")}`,
  });
  const { fractions, grid } = layGrid(sample, {});
  expect([grid.frame.shift, movePoint(grid.frame, grid.counts)]).toEqual([
    [-0.5, -0.5, -0.5],
    [1.5, 1.5, 1.5],
  ]);
  expect([...fractions.totals]).toEqual([0, 3.5333, 2.3333, 2.1334].map((total) => expect.closeTo(total, 9)));
  expect(fractions.shareOf(2, 1)).toBe(1);
});

test("nested spheres go to the first package that holds them", async () => {
  const spheres = (radius: number) =>
    [-5, 5].map((x) => `Insert sphere center = ${x} 0 0\nradius = ${radius} endinsert`).join("\n");
  const packages = [4, 5, 6].map(
    (radius, i) => `package "s ${i}" $ a comment\nmaterial ${i + 1}\n${spheres(radius)}\nendpackage`,
  );
  const { sample } = await opened({ "a.diatom": `DIATOMS\n${packages.join("\n")}\nenddiatom` });
  const { totals } = layGrid(sample, { box: boundsOf([-15, -10, -10, 15, 10, 0]), size: 1 }).fractions;
  [5113.02, 268.08, 255.52, 363.38].forEach((volume, label) =>
    expect(Math.abs(totals[label] / volume - 1)).toBeLessThan(0.005),
  );
});
