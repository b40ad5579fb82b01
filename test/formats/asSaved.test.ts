import { expect, test } from "vitest";
import { loadSample } from "../../src/commands/blobs/sampleBlobs.ts";
import { exportStep } from "../../src/commands/export/exportStep.ts";
import { readPart } from "../../src/commands/open/readPart.ts";
import { numberIn } from "../../src/formats/bytes/text.ts";
import { range } from "../../src/kernel/numerics/scalar.ts";
import { fuzz } from "../support/fuzz.ts";
import { igesFile } from "../support/igesFile.ts";
import { DATA, META, NRRD } from "../support/imageFiles.ts";
import { samples } from "../support/sampleFiles.ts";
import { bench, Workbench } from "../support/workbench.ts";

const SAMPLES = await samples();
const bytesOf = (text: string | Uint8Array) => new Uint8Array(Buffer.from(text));

async function shapeOf(bytes: Uint8Array, name: string) {
  const { unit, geometry } = await readPart(bytes, name);
  return { unit, vertices: geometry.vertices.map(Math.fround) };
}

const BLOCK = await bench({ do: "addSolid", kind: "box", size: [0.25, 0.5, 0.75] });
const STEP = await exportStep(BLOCK.document, BLOCK.services.blobs, "in");
const TEXTS = [
  ...SAMPLES.filter(({ comment }) => comment !== undefined),
  { name: "a.step", bytes: STEP, comment: null, read: shapeOf },
  { name: "a.brep", bytes: (await readPart(STEP, "a.step", { into: "m" })).brep, comment: null, read: shapeOf },
];

const FORMS: Record<string, (text: string, comment: string | null) => string | Uint8Array> = {
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text, comment) => text.replaceAll("\n", comment ? `\r${comment} note\r` : "\r"),
  "a byte-order mark": (text) => `\uFEFF${text}`,
  "UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  tabs: (text) => text.replace(/'[^']*'| +/g, (found) => (found[0] === " " ? "\t" : found)),
  indents: (text) => text.replace(/^/gm, "  "),
  "blank lines": (text) => `\n${text.replaceAll("\n", "\n\n")}`,
  "blanks at the ends of lines": (text) => text.replaceAll("\n", "  \n"),
  "no last line end": (text) => text.trimEnd(),
  capitals: (text) => text.toUpperCase(),
  "a title": (text) => `My part, second try\n${text}`,
  comments: (text, comment) => (comment ? `\n${text}`.replaceAll("\n", `\n${comment} révisé\n`) : text),
  "comments in the Western code page": (text, comment) =>
    Buffer.from(comment ? `${comment} révisé\n${text}` : text, "latin1"),
  "D exponents": (text) => text.replace(/(?<![\w."])(\d+)\.(\d)(\d*)(?![\w."])/g, "$1$2.$3D-01"),
};

/** What a format forbids, or leaves in doubt: the files, the form, and the message. */
const REFUSED: [RegExp, string, RegExp][] = [
  [/stl|diatom|msh|unv|xyz|spn|neighbour|points/, "a title", /line 1: .*("my"|begins with "diatom")/i],
  [/ply|off|nrrd/, "a title", /does not begin with/],
  [/blockMeshDict/, "a title", /line 1: "My" stands above the FoamFile header/],
  [/jsonl/, "a title", /line 1: this is not complete JSON/],
  [/jsonl/, "D exponents", /line 1: this is not complete JSON/],
  [/jsonl/, "capitals", /line 1: .* such as \{"do"/],
  [/blockMeshDict/, "capitals", /line 4: "#EVAL" is not supported/],
  [/points|neighbour/, "capitals", /"FOAMFILE" stands where the header, "FoamFile", should/],
  [/boundary/, "capitals", /"startFace" is missing/],
  [/vtu|brep/, "capitals", /in just those capitals/],
];

test.each(TEXTS)("$name reads alike however it was saved, or is refused with the cause", async (sample) => {
  const { name, bytes, comment, read } = sample;
  const [text, clean] = [new TextDecoder().decode(bytes), await read(bytes, name)];
  for (const [what, form] of Object.entries(FORMS)) {
    const message = REFUSED.find(([files, refused]) => files.test(name) && refused === what)?.[2];
    const found = await (async () => read(bytesOf(form(text, comment!)), name))().catch(String);
    expect.soft(found, what).toEqual(message ? expect.stringMatching(message) : clean);
  }
  expect(await read(bytes, `Pièce à côté/${name.replace(/\.\w+$/, (end) => end.toUpperCase())}`)).toEqual(clean);
});

test("IGES keeps its shape and unit through accents, titles and blank lines, but not through shifted columns", async () => {
  const text = igesFile("pièce à côté");
  const clean = await shapeOf(bytesOf(igesFile()), "a.igs");
  expect([clean.unit, Math.max(...clean.vertices)]).toEqual(["cm", 2.25]);
  const forms = ["CR", "UTF-16", "blank lines", "a title", "comments in the Western code page"];
  for (const what of forms) expect(await shapeOf(bytesOf(FORMS[what](text, null)), "a.IGS"), what).toEqual(clean);
  for (const [word, line] of [
    ["1H,,", 2],
    ["15H", 3],
    ["128,", 6],
  ])
    await expect(shapeOf(bytesOf(text.replace(word, ` ${word}`)), "a.igs")).rejects.toThrow(
      `line ${line}: the letter of its section`,
    );
});

test.each([
  ["a.nhdr", `${NRRD}encoding: raw\nunits: "µm" "µm" "µm"\n\ndata file: pièce #1.raw\n`],
  ["a.mhd", `${META.replace("= 3", "= 3 # axes")}ElementDataFile = pièce #1.raw\n`],
])("%s finds its voxels by a name with accents, in any encoding", async (name, text) => {
  for (const bytes of [Buffer.from(text), Buffer.from(text, "latin1"), FORMS["UTF-16"](text, null)]) {
    const work = new Workbench();
    work.files.set(name, bytesOf(bytes)).set("pièce #1.raw", DATA);
    await work.run({ do: "open", file: name });
    expect((await loadSample(work.document, work.services.blobs)).counts).toEqual([2, 3, 4]);
    if (name === "a.nhdr") expect(work.document.unit).toBe("um");
  }
});

test("a number is decimal, with an exponent in E or D", () => {
  expect(["-1.", "+.5", "25D-1", "1d2", "1E+2"].map(numberIn)).toEqual([-1, 0.5, 2.5, 100, 100]);
  for (const word of ["", ".", "0x10", "1d", "Infinity", "1,5", "1.#INF"]) expect(numberIn(word), word).toBeNaN();
});

test.each(SAMPLES)("a damaged $name is read or refused", async (sample) => {
  const { crashes, refused } = await fuzz(sample, range(200));
  expect(crashes).toEqual([]);
  expect(refused).toBeGreaterThan(0);
});
