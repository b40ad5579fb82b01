import type { BlockSide, MeshSource, Structure } from "../kernel/meshing/source.ts";
import { coordinatesOf, structureFor } from "../kernel/meshing/structure.ts";
import { refuse } from "../kernel/refusal.ts";
import type { Triple } from "../kernel/topology/lattice.ts";
import { hexOfSide } from "../kernel/topology/topology.ts";
import { rawBytes, TEXT_BYTES, textBytes, textRows } from "./bytes/chunks.ts";
import { titleOf } from "./elements/notes.ts";
import { asciiWord, legalNames } from "./legalNames.ts";
import {
  leaveOutSets,
  loseInterfaces,
  loseMaterials,
  type MeshWriter,
  warnOfUnnamed,
  type WriteOptions,
} from "./output.ts";

/** A Fortran record states its length in a signed 32-bit number. */
const LONGEST_RECORD = 2 ** 31 - 1;

const nodesIn = ([ni, nj, nk]: Triple): number => (ni + 1) * (nj + 1) * (nk + 1);

function* gridChunks(structure: Structure, { ascii, scale }: WriteOptions): Generator<Uint8Array> {
  const { counts } = structure;
  const mark = (bytes: number) => (ascii ? [] : [rawBytes(Int32Array.of(bytes))]);
  const record = (values: Int32Array, width: number) =>
    ascii ? [textRows(values, width)] : [...mark(values.byteLength), rawBytes(values), ...mark(values.byteLength)];
  yield* record(Int32Array.of(counts.length), 1);
  yield* record(
    Int32Array.from(counts.flat(), (count) => count + 1),
    3,
  );
  for (const block of counts.keys()) {
    yield* mark(24 * nodesIn(counts[block]));
    for (const axis of [0, 1, 2]) {
      for (const values of coordinatesOf(structure, block, axis, scale))
        yield ascii ? textRows(values, 1) : rawBytes(values);
    }
    yield* mark(24 * nodesIn(counts[block]));
  }
}

/** The map file's number for each of `HEX_FACES`. */
const FACE_NUMBERS = [3, 4, 5, 6, 1, 2];

/** A side's primary and secondary axes follow its own in turn: j and k on an i face, k and i on a j face. */
const axesOf = (side: number): number[] => [1, 2].map((step) => (((side % 6) >> 1) + step) % 3);

/** Block, face, and the first and last index along the primary and secondary axes, all from 1. */
function span(side: number, [start, a, b]: BlockSide["corners"]): number[] {
  const along = (axis: number) => [start[axis] + 1, a[axis] + b[axis] - start[axis] + 1];
  return [hexOfSide(side) + 1, FACE_NUMBERS[side % 6], ...axesOf(side).flatMap(along)];
}

function joinRow(side: number, { corners }: BlockSide, join: NonNullable<BlockSide["join"]>): (string | number)[] {
  const alongPrimary = corners[1][axesOf(side)[0]] === corners[0][axesOf(side)[0]] ? 2 : 1;
  const [primary] = axesOf(join.side);
  const swapped = join.corners[alongPrimary][primary] === join.corners[0][primary];
  return [...span(side, corners), ...span(join.side, join.corners), swapped ? "TRUE" : "FALSE"];
}

/** NASA's Neutral Map File: which sides of the grids meet, and the patch of each of the others. */
function mapText(mesh: MeshSource, structure: Structure, options: WriteOptions): string {
  const names = legalNames(
    mesh.patches.map(({ name }) => name),
    (name) => asciiWord(name, 80).replace(/^one.to.one$/i, "_$&"),
    options.warn,
  );
  const sides = structure.sides().flatMap((side, index) => {
    if (!side.join) return [[`'${names[side.patch ?? 0]}'`, ...span(index, side.corners)]];
    return side.join.side > index ? [["'one-to-one'", ...joinRow(index, side, side.join)]] : [];
  });
  const rule = `# ${"=".repeat(76)}`;
  return [
    `# Neutral Map File: ${titleOf(options)}`,
    rule,
    "# Block# IDIM JDIM KDIM",
    rule,
    structure.counts.length,
    "",
    ...structure.counts.map((counts, block) => [block + 1, ...counts.map((count) => count + 1)].join(" ")),
    "",
    rule,
    "# Type B1 F1 S1 E1 S2 E2 B2 F2 S1 E1 S2 E2 Swap",
    rule,
    ...sides.map((row) => row.join(" ")),
    "",
  ].join("\n");
}

/** Multi-block, 3D, whole, without blanking. Binary is little-endian doubles in Fortran's unformatted records. */
export const writePlot3d: MeshWriter = (mesh, options) => {
  const structure = structureFor(mesh, "Plot3D");
  const sizes = structure.counts.map(nodesIn);
  if (!options.ascii && sizes.some((nodes) => 24 * nodes > LONGEST_RECORD)) {
    const message = `A block of this mesh of ${mesh.cellCount} cells is too large for a Fortran record. Split it, or write text (--ascii).`;
    refuse("too-large-for-format", message);
  }
  warnOfUnnamed(mesh, options.warn);
  loseMaterials(mesh, options.lose);
  loseInterfaces(mesh, options.lose);
  leaveOutSets(mesh.sets, options);
  const map = textBytes(mapText(mesh, structure, options));
  const size = sizes.reduce((sum, nodes) => sum + 20 + 3 * nodes * (options.ascii ? TEXT_BYTES.real : 8), 20);
  return {
    files: [
      { path: `${options.stem}.xyz`, size, chunks: gridChunks(structure, options) },
      { path: `${options.stem}.nmf`, size: map.length, chunks: [map] },
    ],
  };
};
