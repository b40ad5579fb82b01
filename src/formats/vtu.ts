import type { CellRun, MeshSource } from "../kernel/meshing/source.ts";
import { HEX_CORNERS } from "../kernel/topology/hexahedron.ts";
import {
  inRanges,
  type Numbers,
  progression,
  rawBytes,
  scaledNodes,
  TEXT_BYTES,
  textBytes,
  textRows,
} from "./chunks.ts";
import { legalNames } from "./legalNames.ts";
import type { MeshWriter, WriteOptions } from "./output.ts";
import { vtkCell } from "./vtkCells.ts";

const VTK_HEXAHEDRON = 12;
const BYTES = { Float64: 8, Int64: 8, Int32: 4, UInt8: 1 };

interface DataArray {
  readonly name: string;
  readonly type: keyof typeof BYTES;
  readonly tuples: number;
  readonly components?: number;
  readonly values: Iterable<Numbers>;
}

/** The file in order: lines of XML, and the arrays between them. */
type Outline = readonly (string | DataArray)[];

const lengthOf = ({ tuples, components = 1 }: DataArray): number => tuples * components;
const byteLengthOf = (array: DataArray): number => lengthOf(array) * BYTES[array.type];
const arraysOf = (outline: Outline): DataArray[] => outline.filter((part) => typeof part !== "string");

function* perBlock(mesh: MeshSource, read: (run: CellRun, index: number) => number): Generator<Int32Array> {
  for (const [index, run] of mesh.blocks.entries()) yield* progression(run.cellCount, read(run, index), 0);
}

function offsets(cells: number, width: number): DataArray {
  if (width * cells < 2 ** 31)
    return { name: "offsets", type: "Int32", tuples: cells, values: progression(cells, width, width) };
  const wide = (from: number, to: number) => new BigInt64Array(to - from).map((_, i) => BigInt(width * (from + i + 1)));
  return { name: "offsets", type: "Int64", tuples: cells, values: inRanges(cells, wide) };
}

/** VTK has no groups. As field data they keep their names and faces, and the grid stays all hexahedra. */
function groupArrays(mesh: MeshSource, warn: WriteOptions["warn"]): DataArray[] {
  // XML cannot hold control characters, even escaped.
  const legal = (groups: readonly { name: string }[]) =>
    legalNames(
      groups.map(({ name }) => name),
      (name) => name.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "_"),
      warn,
    );
  const patches = legal(mesh.patches).flatMap((name, patch): DataArray[] => {
    const { faceCount, number } = mesh.patches[patch];
    const values = inRanges(faceCount, (from, to) => mesh.patchFaces(patch, from, to).nodes);
    return number > 0 && faceCount > 0
      ? [{ name: `patch:${name}`, type: "Int32", tuples: faceCount, components: 4, values }]
      : [];
  });
  const materials = legal(mesh.materials).map(
    (name, i): DataArray => ({
      name: `material:${name}`,
      type: "Int32",
      tuples: 1,
      values: [Int32Array.of(mesh.materials[i].number)],
    }),
  );
  return [...patches, ...materials];
}

function outlineOf(mesh: MeshSource, { scale, warn, curved }: WriteOptions): Outline {
  const { cellCount } = mesh;
  const { nodeCount } = curved ?? mesh;
  const { type, places } = curved ? vtkCell(curved) : { type: VTK_HEXAHEDRON, places: HEX_CORNERS };
  const groups = groupArrays(mesh, warn);
  const types = inRanges(cellCount, (from, to) => new Uint8Array(to - from).fill(type));
  return [
    '<?xml version="1.0"?>',
    '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">',
    "<UnstructuredGrid>",
    ...(groups.length > 0 ? ["<FieldData>", ...groups, "</FieldData>"] : []),
    `<Piece NumberOfPoints="${nodeCount}" NumberOfCells="${cellCount}">`,
    "<Points>",
    { name: "points", type: "Float64", tuples: nodeCount, components: 3, values: scaledNodes(curved ?? mesh, scale) },
    "</Points>",
    "<Cells>",
    {
      name: "connectivity",
      type: "Int32",
      tuples: places.length * cellCount,
      values: inRanges(cellCount, (from, to) => curved?.cells(from, to, places) ?? mesh.cells(from, to)),
    },
    offsets(cellCount, places.length),
    { name: "types", type: "UInt8", tuples: cellCount, values: types },
    "</Cells>",
    '<CellData Scalars="block">',
    { name: "block", type: "Int32", tuples: cellCount, values: perBlock(mesh, (_, index) => index) },
    { name: "material", type: "Int32", tuples: cellCount, values: perBlock(mesh, (run) => run.material) },
    "</CellData>",
    "</Piece>",
    "</UnstructuredGrid>",
  ];
}

function attributes({ name, type, tuples, components }: DataArray): string {
  const escaped = name.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
  const width = components ? ` NumberOfComponents="${components}"` : "";
  return `type="${type}" Name="${escaped}" NumberOfTuples="${tuples}"${width}`;
}

function* binaryChunks(outline: Outline): Generator<Uint8Array> {
  let offset = 0;
  const lines = outline.map((part) => {
    if (typeof part === "string") return part;
    const tag = `<DataArray ${attributes(part)} format="appended" offset="${offset}"/>`;
    offset += BYTES.Int64 + byteLengthOf(part);
    return tag;
  });
  yield textBytes(`${lines.join("\n")}\n<AppendedData encoding="raw">\n_`);
  for (const array of arraysOf(outline)) {
    yield rawBytes(BigInt64Array.of(BigInt(byteLengthOf(array))));
    for (const values of array.values) yield rawBytes(values);
  }
  yield textBytes("\n</AppendedData>\n</VTKFile>\n");
}

function* textChunks(outline: Outline): Generator<Uint8Array> {
  for (const part of [...outline, "</VTKFile>"]) {
    if (typeof part === "string") {
      yield textBytes(`${part}\n`);
      continue;
    }
    yield textBytes(`<DataArray ${attributes(part)} format="ascii">\n`);
    for (const values of part.values) yield textRows(values, part.components ?? 1);
    yield textBytes("</DataArray>\n");
  }
}

export const writeVtu: MeshWriter = (mesh, options) => {
  const outline = outlineOf(mesh, options);
  const textLengthOf = (array: DataArray) =>
    lengthOf(array) * TEXT_BYTES[array.type === "Float64" ? "real" : "integer"];
  const size = arraysOf(outline)
    .map(options.ascii ? textLengthOf : byteLengthOf)
    .reduce((a, b) => a + b);
  return { files: [{ path: "mesh.vtu", size, chunks: (options.ascii ? textChunks : binaryChunks)(outline) }] };
};
