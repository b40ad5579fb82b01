import { zlibSync } from "fflate";
import { expect, test } from "vitest";
import { readHexMesh } from "../../../src/formats/hexMesh/readHexMesh.ts";
import { scaledJacobians } from "../../../src/kernel/quality/scaledJacobian.ts";
import { gridOfHexes } from "../../support/hexes.ts";

const points = Array.from({ length: 12 }, (_, i) => [(i % 3) / 2, Math.floor(i / 3) % 2, Math.floor(i / 6)]);
const hexes = [...gridOfHexes(2, 1, 1)];
const cells = [hexes.slice(0, 8), [0, 1, 4, 3], hexes.slice(8)];
const rows = (list: number[][]) => list.map((row) => row.join(" ")).join("\n");
const read = (...parts: (string | Uint8Array)[]) =>
  readHexMesh(new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part)))), "m");

const medit = (list = [cells[0], cells[2]]) => `MeshVersionFormatted 1
Dimension
3
Vertices 12
${rows(points.map((point) => [...point, 0]))}
Quadrilaterals 1
1 2 5 4 0
Hexahedra 2
${rows(list.map((cell, i) => [...cell.map((node) => node + 1), i + 1]))}
End
`;

const head = (mode: string) => `# vtk DataFile Version 3.0\n\n${mode}\nDATASET UNSTRUCTURED_GRID\nPOINTS 12 float\n`;
const counted = cells.map((cell) => [cell.length, ...cell]);
const TYPES = "\nCELL_TYPES 3\n12 9 12\n";
const legacy = `${head("ASCII")}${rows(points)}\nCELLS 3 23\n${rows(counted)}${TYPES}`;
const bigEndian = (values: Float32Array | Int32Array) => Buffer.from(values.buffer).swap32();

const ARRAYS = [
  ["Float64", "Points", Float64Array.from(points.flat())],
  ["Int32", "connectivity", Int32Array.from(cells.flat())],
  ["Int32", "offsets", Int32Array.of(8, 12, 20)],
  ["UInt8", "types", Uint8Array.of(12, 9, 12)],
] as const;

function xml(inside: (values: (typeof ARRAYS)[number][2]) => string, settings = "") {
  const [first, ...rest] = ARRAYS.map(
    ([type, name, values]) => `<DataArray type="${type}" Name='${name}' ${inside(values)}</DataArray>`,
  );
  return `<?xml version="1.0"?><!-- a > b --><VTKFile type="UnstructuredGrid" ${settings}><UnstructuredGrid>
<Piece NumberOfPoints="12" NumberOfCells="3"><Points>${first}</Points><Cells>${rest.join("\n")}</Cells></Piece>
</UnstructuredGrid></VTKFile>`;
}

const base64 = (values: ArrayBufferView) => Buffer.from(values.buffer, 0, values.byteLength).toString("base64");
const textXml = xml((values) => `format="ascii">${values.join(" ")}`);
const zlibXml = xml((values) => {
  const packed = zlibSync(new Uint8Array(values.buffer));
  return `format="binary">${base64(Uint32Array.of(1, 32768, values.byteLength, packed.length))}${base64(packed)}`;
}, 'compressor="vtkZLibDataCompressor"');

test.each<[string, ...(string | Uint8Array)[]]>([
  ["Medit", medit()],
  ["Medit from Windows", `\uFEFF# made by hand\r\n${medit().replaceAll("\n", "\r\n").toUpperCase()}`],
  ["legacy text", legacy],
  [
    "version 5.1",
    `${head("ASCII")}${rows(points)}\nMETADATA\nINFORMATION 0\n\nCELLS 4 20\nOFFSETS vtktypeint64\n0 8 12 20`,
    `\nCONNECTIVITY vtktypeint64\n${rows(cells)}${TYPES}`,
  ],
  [
    "legacy binary",
    head("BINARY"),
    bigEndian(Float32Array.from(points.flat())),
    "\nCELLS 3 23\n",
    bigEndian(Int32Array.from(counted.flat())),
    "\nCELL_TYPES 3\n",
    bigEndian(Int32Array.of(12, 9, 12)),
  ],
  [
    "strings in a field",
    legacy.replace("POINTS", "FIELD f 2\npath 1 3 string\na%20b\n\n#3\n\nflag 1 2 bit\n0 1\nPOINTS"),
  ],
  ["XML text", textXml],
  ["base64", xml((values) => `format="binary">\n  ${base64(Uint32Array.of(values.byteLength))}${base64(values)}\n`)],
  ["zlib", zlibXml],
])("%s gives the hexahedra, and passes over a quad", (_, ...parts) => {
  const mesh = read(...parts);
  expect([...mesh.points]).toEqual(points.flat());
  expect([...mesh.hexes]).toEqual(hexes);
});

test("left-handed cells are turned, all or some", () => {
  const mirrored = (cell: number[]) => [...cell.slice(4), ...cell.slice(0, 4)];
  for (const second of [cells[2], mirrored(cells[2])]) {
    const mesh = read(medit([mirrored(cells[0]), second]));
    expect([...scaledJacobians(mesh.points, mesh.hexes)]).toEqual([1, 1]);
  }
});

test.each([
  ["", "empty"],
  ["CDF\x02\0\0\0\0", "Exodus meshes can be written, but not read"],
  ['(1 "a")\n(2 3)\n(10 (0 1 8 0 3))', "Fluent meshes can be written, but not read"],
  ["solid part", "not a .vtk"],
  [medit().replace("Vertices 12", "Vertices 4000000000"), "line 4: it declares 4000000000 vertices"],
  [medit().replace("Vertices 12", "Vertices 11"), "line 16"],
  [medit().replace("Quadrilaterals", "Tetrahedra"), "has tetrahedra"],
  [medit().replace("Quadrilaterals", "Hexaedra"), 'line 17: "hexaedra" is not a known keyword'],
  [medit().replace("End", "Vertices 0"), "line 22: the vertices are listed twice"],
  [medit([cells[0], cells[2].with(0, 12)]), "line 21: a hexahedron uses vertex 13"],
  [medit([cells[0], cells[2].with(0, 2)]), "uses a node twice"],
  [legacy.replace("POINTS 12", "POINTS 1e9"), "more than the file can hold"],
  [legacy.replace("12 9 12", "12 10 12"), "cell 1 is a tetrahedron"],
  [legacy.replace("12 9 12", "9 9 9"), "no hexahedra"],
  [legacy.replace("8 0 1", "8 12 1"), "uses point 12"],
  [legacy.replace("UNSTRUCTURED_GRID", "POLYDATA"), "unstructured grid"],
  [textXml.replace('NumberOfPoints="12"', 'NumberOfPoints="1200000000"'), "36 values"],
  [zlibXml.replace("ZLib", "LZ4"), "with zlib"],
])("bad file %# is refused with its cause", (text, cause) => {
  expect(() => read(text)).toThrow(cause);
});

test.each([medit().slice(0, -8), legacy.slice(0, -2), textXml, zlibXml])(
  "file %# is refused wherever it is cut off",
  (text) => {
    for (let length = 0; length < text.length; length += 3)
      expect(() => read(text.slice(0, length))).toThrow(expect.objectContaining({ name: "Refused" }));
  },
);
