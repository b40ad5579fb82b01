import { faceTotal } from "../../kernel/meshing/numbering/faceNumbers.ts";
import type { MeshSource } from "../../kernel/meshing/source.ts";
import type { Faces, InnerFaces } from "../../kernel/meshing/sourceItems.ts";
import { range } from "../../kernel/numerics/scalar.ts";
import { refuse } from "../../kernel/refusal.ts";
import { inRanges, scaledNodes, TEXT_BYTES, textBytes, textRows } from "../bytes/chunks.ts";
import { titleOf } from "../elements/notes.ts";
import { distinctCorners } from "../elements/shapes.ts";
import { asciiWord, legalNames } from "../legalNames.ts";
import { type MeshWriter, warnOfSets, warnOfUnnamed } from "../output.ts";
import {
  type CellZone,
  cellNumbering,
  cellZonesOf,
  FACE_TYPES,
  type FaceZone,
  innerZones,
  patchZones,
} from "./zones.ts";

/** Types of cell. The first is also a type of face. */
const [MIXED, HEXAHEDRON, PRISM] = [0, 4, 6];

/** How a mesh looks in three dimensions, or in two. */
interface Space {
  readonly dimension: number;
  readonly nodeCount: number;
  readonly points: Iterable<Float64Array>;
  readonly cellType: number;
  /** Also the number of the faces' type. */
  readonly corners: number;
  /** Writes a face's nodes, from 1, in the order that puts its owner on the side that Fluent calls c0. */
  face(nodes: Int32Array, face: number, out: Int32Array, at: number): void;
  hasPatch(patch: number): boolean;
}

function solid(mesh: MeshSource, scale: number): Space {
  return {
    dimension: 3,
    nodeCount: mesh.nodeCount,
    points: scaledNodes(mesh, scale),
    cellType: mesh.collapsed ? MIXED : HEXAHEDRON,
    corners: 4,
    // The normal points into c0.
    face(nodes, face, out, at) {
      for (let i = 0; i < 4; i++) out[at + i] = nodes[4 * face + 3 - i] + 1;
    },
    hasPatch: () => true,
  };
}

function plane(mesh: MeshSource, depth: number, scale: number): Space {
  const all = mesh.nodes(0, mesh.nodeCount);
  const points = new Float64Array(mesh.nodeCount);
  let count = 0;
  const numbers = new Int32Array(mesh.nodeCount).map((_, node) => {
    if (all[3 * node + 2] > depth / 2) return 0;
    points.set([scale * all[3 * node], scale * all[3 * node + 1]], 2 * count);
    return ++count;
  });
  return {
    dimension: 2,
    nodeCount: count,
    points: inRanges(count, (from, to) => points.subarray(2 * from, 2 * to)),
    cellType: 3,
    corners: 2,
    // c0 is on the left.
    face(nodes, face, out, at) {
      const numberAt = (i: number) => numbers[nodes[4 * face + (i & 3)]];
      const start = [0, 1, 2, 3].findIndex((i) => numberAt(i) > 0 && numberAt(i + 1) > 0);
      out.set([numberAt(start), numberAt(start + 1)], at);
    },
    hasPatch: (patch) => mesh.patchFaces(patch, 0, 1).nodes.filter((node) => numbers[node] > 0).length === 2,
  };
}

const DIGITS = textBytes("0123456789abcdef");

/** Indices are hexadecimal. This is most of the file, so it makes no strings. */
function hexRows(numbers: Int32Array, width: number): Uint8Array {
  const bytes = new Uint8Array(9 * numbers.length);
  let at = 0;
  for (let i = 0; i < numbers.length; i++) {
    const value = numbers[i];
    for (let shift = (31 - Math.clz32(value | 1)) & ~3; shift >= 0; shift -= 4)
      bytes[at++] = DIGITS[(value >> shift) & 15];
    bytes[at++] = (i + 1) % width === 0 ? 10 : 32;
  }
  return bytes.subarray(0, at);
}

const header = (section: number, ...fields: number[]): string =>
  `(${section} (${fields.map((field) => field.toString(16)).join(" ")})`;

function faceRows(faces: Faces | InnerFaces, space: Space, numberOf: (cell: number) => number): Uint8Array {
  const { nodes, owners } = faces;
  const neighbours = "neighbours" in faces ? faces.neighbours : undefined;
  const width = space.corners + 2;
  const rows = new Int32Array(width * owners.length);
  for (let face = 0, at = 0; face < owners.length; face++, at += width) {
    space.face(nodes, face, rows, at);
    rows[at + width - 2] = numberOf(owners[face]);
    rows[at + width - 1] = neighbours ? numberOf(neighbours[face]) : 0;
  }
  return space.cellType === MIXED ? mixedRows(rows) : hexRows(rows, width);
}

/** Among triangles, each face starts with its number of nodes. */
function mixedRows(rows: Int32Array): Uint8Array {
  const lines = range(rows.length / 6).map((face) => {
    const nodes = distinctCorners(rows.subarray(6 * face, 6 * face + 4));
    return [nodes.length, ...nodes, ...rows.subarray(6 * face + 4, 6 * face + 6)].map((n) => n.toString(16)).join(" ");
  });
  return textBytes(`${lines.join("\n")}\n`);
}

/** The type of each cell of a mixed zone. */
function* cellTypes(mesh: MeshSource, { runs }: CellZone): Generator<string | Uint8Array> {
  for (const { firstCell, cellCount } of runs) {
    const cells = mesh.cells(firstCell, firstCell + cellCount);
    const isPrism = (cell: number) => distinctCorners(cells.subarray(8 * cell, 8 * cell + 8)).length === 6;
    yield hexRows(
      Int32Array.from(range(cellCount), (cell) => (isPrism(cell) ? PRISM : HEXAHEDRON)),
      1,
    );
  }
}

/** Where each of some zones starts, from 1, and one more for the end. */
const startsOf = (zones: readonly { readonly count: number }[]): number[] =>
  zones.reduce((starts, { count }, i) => [...starts, starts[i] + count], [1]);

const NODE_ZONE = 1;

/** Always text, which is all that converters read. A 2D blocking gives a 2D mesh. */
export const writeFluent: MeshWriter = (mesh, options) => {
  const { scale, warn } = options;
  if (faceTotal(mesh) >= 2 ** 31) {
    refuse(
      "too-large-for-format",
      `A mesh of ${mesh.cellCount} cells has too many faces for Fluent's file. Use larger cells.`,
    );
  }
  const space = mesh.slab === undefined ? solid(mesh, scale) : plane(mesh, mesh.slab, scale);
  const cellZones = cellZonesOf(mesh);
  const boundary = patchZones(mesh).filter(({ patch = 0 }) => space.hasPatch(patch));
  const faceZones: FaceZone[] = [...innerZones(mesh, cellZones), ...boundary];
  const zones = [...cellZones, ...faceZones];
  const idOf = (zone: (typeof zones)[number]) => NODE_ZONE + 1 + zones.indexOf(zone);
  const names = legalNames(
    zones.map(({ name }) => name),
    (name) => asciiWord(name, 200),
    warn,
  );
  warnOfUnnamed(mesh, warn);
  for (const { from, motion } of mesh.periodic)
    if (motion.kind === "rotation")
      warn(`Fluent's file has no place for a pair's motion. Make "${mesh.patches[from].name}" rotational in Fluent.`);
  warnOfSets(
    mesh.sets.filter((set) => !faceZones.some(({ name }) => name === set.name)),
    warn,
  );
  const [cellStarts, faceStarts] = [startsOf(cellZones), startsOf(faceZones)];
  const faceCount = faceStarts[faceZones.length] - 1;

  function* shadows(): Generator<string | Uint8Array> {
    for (const pair of mesh.periodic) {
      const [a, b] = [pair.from, pair.to].map((patch) => faceZones.findIndex((zone) => zone.patch === patch));
      const { count } = faceZones[a];
      yield `${header(18, 1, count, idOf(faceZones[a]), idOf(faceZones[b]))}(\n`;
      yield hexRows(
        new Int32Array(2 * count).map((_, i) => faceStarts[i & 1 ? b : a] + (i >> 1)),
        2,
      );
      yield "))\n";
    }
  }
  function* sections(): Generator<string | Uint8Array> {
    const { dimension, nodeCount } = space;
    yield `(1 "${titleOf(options)}")\n(2 ${dimension})\n`;
    yield `${header(10, 0, 1, nodeCount, 0, dimension)})\n${header(12, 0, 1, mesh.cellCount, 0)})\n${header(13, 0, 1, faceCount, 0)})\n`;
    yield `${header(10, NODE_ZONE, 1, nodeCount, 1, dimension)}(\n`;
    for (const points of space.points) yield textRows(points, dimension);
    yield "))\n";
    const isMixed = space.cellType === MIXED;
    for (const [i, zone] of cellZones.entries()) {
      yield header(12, idOf(zone), cellStarts[i], cellStarts[i + 1] - 1, 1, space.cellType);
      if (isMixed) yield* ["(\n", ...cellTypes(mesh, zone), ")"];
      yield ")\n";
    }
    const { numberOf } = cellNumbering(cellZones);
    for (const [i, zone] of faceZones.entries()) {
      yield `${header(13, idOf(zone), faceStarts[i], faceStarts[i + 1] - 1, FACE_TYPES[zone.type], isMixed ? MIXED : space.corners)}(\n`;
      for (const faces of zone.faces()) yield faceRows(faces, space, numberOf);
      yield "))\n";
    }
    yield* shadows();
    // Here alone a zone's id is decimal.
    for (const [i, zone] of zones.entries()) yield `(39 (${idOf(zone)} ${zone.type} ${names[i]})())\n`;
  }
  function* chunks(): Generator<Uint8Array> {
    for (const part of sections()) yield typeof part === "string" ? textBytes(part) : part;
  }
  const width = (count: number) => Math.ceil(Math.log2(count + 1) / 4) + 1;
  const row = space.corners * width(space.nodeCount) + 2 * width(mesh.cellCount);
  const size = space.nodeCount * space.dimension * TEXT_BYTES.real + faceCount * row;
  return { files: [{ path: "mesh.msh", size, chunks: chunks() }] };
};
