import { expect, onTestFinished, test, vi } from "vitest";
import { joinChunks } from "../../src/formats/bytes/chunks.ts";
import { MESH_FORMATS } from "../../src/formats/meshFormats.ts";
import { caseWriters } from "../../src/formats/openfoam/case.ts";
import { writeVtu } from "../../src/formats/vtk/vtu.ts";
import { DUCT, sessionOf } from "../duct.ts";
import { near } from "../support/workbench.ts";

const mesh = await (await sessionOf(DUCT)).mesh();
const named = await (await sessionOf([...DUCT, { do: "group", name: "steel", blocks: "all" }])).mesh();

const large = await (await sessionOf([{ do: "addBox" }, { do: "size", size: 1 / 171 }])).mesh();

function written(writer, { ascii = false, scale = 1 } = {}, source = mesh) {
  const warnings = [];
  const warn = (text) => warnings.push(text);
  const { files } = writer(source, { ascii, scale, unit: "m", warn, lose: warn });
  const bytes = Object.fromEntries(files.map(({ path, chunks }) => [path, Buffer.from(joinChunks(chunks))]));
  return { files, bytes, warnings };
}

test.each(MESH_FORMATS)("$id knows its size beforehand, and writes the same bytes twice", async (format) => {
  const writer = await format.load();
  const source = format.id.endsWith("-regions") ? named : mesh;
  const { files, bytes } = written(writer, {}, source);
  const actual = Buffer.concat(Object.values(bytes));
  const share = actual.length / files.reduce((sum, file) => sum + file.size, 0);
  // As text, a number may take anything from one digit to twenty, and room is asked for the most.
  if (format.only === "text") expect(share > 0.5 && share <= 1, `${share}`).toBe(true);
  else expect(share).toBeCloseTo(1, 1);
  // HDF5 would stamp each node with the time.
  vi.setSystemTime(Date.now() + 1e7);
  onTestFinished(() => void vi.useRealTimers());
  expect(actual.equals(Buffer.concat(Object.values(written(writer, {}, source).bytes)))).toBe(true);
});

test("text keeps every digit of a coordinate", () => {
  const text = written(caseWriters("com").whole, { ascii: true, scale: 1e-7 }).bytes[
    "constant/polyMesh/points"
  ].toString();
  const numbers = [...text.matchAll(/^\((\S+) (\S+) (\S+)\)$/gm)].flatMap((match) => match.slice(1).map(Number));
  expect(numbers).toEqual(Array.from(mesh.nodes(0, mesh.nodeCount), (x) => x * 1e-7 + 0));
});

const THIN_CELL = [
  { do: "addBox", min: [100, 0, 0], max: [101, 1, 1] },
  { do: "size", size: 9 },
  { do: "grade", edge: near(100.5, 0, 0), cells: 10, first: 1e-7 },
  { do: "group", name: "steel", blocks: "all" },
];

// A dictionary holds a grading in place of nodes.
test.each(MESH_FORMATS.filter(({ id, only }) => only !== "binary" && id !== "blockmesh"))(
  "$id as text keeps a wall cell of 1e-7 at x = 100",
  async (format) => {
    const { bytes } = written(await format.load(), { ascii: true }, await (await sessionOf(THIN_CELL)).mesh());
    const numbers = Object.values(bytes)
      .join()
      .match(/\d+\.\d+(e[-+]\d+)?/gi)
      .map(Number);
    expect(Math.min(...numbers.filter((x) => x > 100))).toBeCloseTo(100 + 1e-7, 11);
  },
);

test.each(MESH_FORMATS.filter(({ only, id }) => only !== "binary" && !/blockmesh|regions/.test(id)))(
  "$id as text starts on five million cells in small pieces",
  async (format) => {
    const { files } = (await format.load())(large, { ascii: true, scale: 1, unit: "m", warn() {} });
    const { size, chunks } = files.reduce((a, b) => (a.size > b.size ? a : b));
    expect(size).toBeGreaterThan(1e8);
    let taken = 0;
    for (const { length } of chunks) {
      expect(length).toBeLessThan(2e7);
      if ((taken += length) > 1e6) break;
    }
    expect(taken).toBeGreaterThan(1e6);
  },
);

test("OpenFOAM patches get types and legal names, and unnamed faces a warning", () => {
  const { bytes, warnings } = written(caseWriters("com").whole);
  const boundary = bytes["constant/polyMesh/boundary"].toString();
  expect(boundary).toMatch(/inlet\s+\{\s+type\s+patch;/);
  expect(boundary).toMatch(/far_end_e_\s+\{\s+type\s+wall;/);
  expect(boundary).not.toContain("empty");
  expect(warnings).toEqual([expect.stringContaining('"far_end_e_"'), expect.stringContaining("in no group")]);
});

test("a name stays text in a .vtu file", () => {
  expect(written(writeVtu).bytes["mesh.vtu"].toString()).toContain('Name="patch:far &#34;end&#34; &#60;é&#62;"');
});

test("a mesh past OpenFOAM's labels is refused with its cell count", () => {
  const huge = { patches: [], sets: [], cellCount: 200_000_000, innerFaceCount: 600_000_000 };
  expect(() => written(caseWriters("com").whole, {}, huge)).toThrow(/200000000 cells is too large/);
});
