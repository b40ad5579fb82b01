import type { StoredMesh } from "../../kernel/meshing/storedMesh.ts";
import { LARGEST_COORDINATE, refuseFile, type TextReader } from "../text.ts";

export const CUT_OFF = "The file may have been cut off; export it again.";
export const ONLY_HEXES = "Only meshes of 8-node hexahedra can be read.";

/** The next number, on this line or a later one. */
export function nextNumber(reader: TextReader): number {
  reader.seekWord();
  return reader.number();
}

/** Refuses, before anything is allocated, a count of items that could not fit in `room` bytes. */
export function readCount(reader: TextReader, what: string, room: number): number {
  const count = nextNumber(reader);
  if (!Number.isInteger(count) || count < 0) reader.fail(`${count} is not a number of ${what}.`);
  if (count > room) reader.fail(`it declares ${count} ${what}, more than the file can hold. ${CUT_OFF}`);
  return count;
}

/** The cells of either kind of VTK file. Cell i has the entries of `connectivity` from `starts[i]` up to `ends[i]`. */
export interface VtkGrid {
  readonly points: Float64Array;
  readonly connectivity: Float64Array;
  readonly starts: Float64Array;
  readonly ends: Float64Array;
  readonly types: Float64Array;
  readonly materials?: Float64Array;
}

/** For each of VTK's hexahedron and voxel, the place of our corners among its nodes. */
const CORNER_ORDERS = new Map([
  [12, [0, 1, 2, 3, 4, 5, 6, 7]],
  [11, [0, 1, 3, 2, 4, 5, 7, 6]],
]);
/** Up to here, VTK's cell types are points, lines and faces. */
const LAST_FLAT_TYPE = 9;
const SOLIDS: Record<number, string> = { 10: "a tetrahedron", 13: "a wedge", 14: "a pyramid", 42: "a polyhedron" };

export function hexesOfGrid(
  { points, connectivity, starts, ends, types, materials }: VtkGrid,
  name: string,
): StoredMesh {
  if (types.length !== ends.length)
    refuseFile(name, `it has ${ends.length} cells but ${types.length} cell types. ${CUT_OFF}`);
  const cells = [...types.keys()].filter((cell) => !(types[cell] >= 0 && types[cell] <= LAST_FLAT_TYPE));
  const hexes = new Int32Array(8 * cells.length);
  cells.forEach((cell, hex) => {
    const order =
      CORNER_ORDERS.get(types[cell]) ??
      refuseFile(name, `cell ${cell} is ${SOLIDS[types[cell]] ?? `of VTK type ${types[cell]}`}. ${ONLY_HEXES}`);
    if (ends[cell] - starts[cell] !== 8)
      refuseFile(name, `cell ${cell} is a hexahedron, but has ${ends[cell] - starts[cell]} nodes.`);
    order.forEach((place, corner) => {
      const node = connectivity[starts[cell] + place];
      if (!(Number.isInteger(node) && node >= 0 && 3 * node < points.length))
        refuseFile(name, `cell ${cell} uses point ${node}, but the points run from 0 to ${points.length / 3 - 1}.`);
      hexes[8 * hex + corner] = node;
    });
  });
  const bad = points.findIndex((value) => !(Math.abs(value) <= LARGEST_COORDINATE));
  if (bad >= 0) refuseFile(name, `point ${Math.floor(bad / 3)} has ${points[bad]} as a coordinate.`);
  return { points, hexes, materials: materials && Int32Array.from(cells, (cell) => materials[cell]) };
}

export interface NumberType {
  readonly size: number;
  readonly read: (view: DataView, at: number, little: boolean) => number;
}

/** By their names in XML files, in lower case. */
export const NUMBER_TYPES: ReadonlyMap<string, NumberType> = new Map<string, NumberType>([
  ["int8", { size: 1, read: (view, at) => view.getInt8(at) }],
  ["uint8", { size: 1, read: (view, at) => view.getUint8(at) }],
  ["int16", { size: 2, read: (view, at, little) => view.getInt16(at, little) }],
  ["uint16", { size: 2, read: (view, at, little) => view.getUint16(at, little) }],
  ["int32", { size: 4, read: (view, at, little) => view.getInt32(at, little) }],
  ["uint32", { size: 4, read: (view, at, little) => view.getUint32(at, little) }],
  ["int64", { size: 8, read: (view, at, little) => Number(view.getBigInt64(at, little)) }],
  ["uint64", { size: 8, read: (view, at, little) => Number(view.getBigUint64(at, little)) }],
  ["float32", { size: 4, read: (view, at, little) => view.getFloat32(at, little) }],
  ["float64", { size: 8, read: (view, at, little) => view.getFloat64(at, little) }],
]);

export function decodeNumbers(bytes: Uint8Array, { size, read }: NumberType, little: boolean): Float64Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return new Float64Array(Math.floor(bytes.length / size)).map((_, i) => read(view, size * i, little));
}
