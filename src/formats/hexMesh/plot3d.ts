import { depthFor } from "../../kernel/geometry/flat.ts";
import { gridHexes } from "../../kernel/meshing/window.ts";
import { diagonalOf } from "../../kernel/numerics/bounds.ts";
import { range } from "../../kernel/numerics/scalar.ts";
import type { Triple } from "../../kernel/topology/lattice.ts";
import { weldBoundary } from "../../kernel/topology/weldBoundary.ts";
import { joinArrays } from "../bytes/chunks.ts";
import { dataViewOf, decodeNumbers, FLOAT32, FLOAT64, INT32 } from "../bytes/numbers.ts";
import { asUtf8, CUT_OFF, decodeText, linesOf, numberIn, quoted, refuseFile, textOfFile } from "../bytes/text.ts";
import type { FileMesh } from "./fileMesh.ts";
import { type MapFile, readNeutralMap } from "./neutralMap.ts";

interface Block {
  /** Of nodes. */
  readonly counts: Triple;
  /** Every x, then every y, then in 3D every z. */
  readonly values: Float64Array;
  /** 0 for a node that is not part of the mesh. */
  readonly blanks?: Float64Array;
}

/** The counts at the start of a file, and how many numbers they take up. */
interface Header {
  readonly dim: number;
  readonly counts: readonly Triple[];
  readonly length: number;
  readonly nodes: number;
}

const sizeOf = ([ni, nj, nk]: Triple) => ni * nj * nk;

/** Reads a grid of one block or many. The file does not say which form it has, so its length must fit one. */
export function readPlot3d(bytes: Uint8Array, name: string, map?: MapFile): FileMesh {
  const text = asUtf8(bytes.subarray(0, 512));
  const isText =
    !bytes.subarray(0, 512).includes(0) || (text !== bytes && /^[\s\d.,+*ed-]{40}/i.test(decodeText(text)));
  const given = isText ? textBlocks(bytes, name) : binaryBlocks(bytes, name);
  const isFlat = given.every((block) => block.counts[2] === 1 && liesFlat(block));
  const depth = isFlat ? depthFor(given.reduce((most, block) => Math.max(most, diagonalOf(pointsOf(block))), 0)) : 0;
  const blocks = isFlat ? given.map((block) => extruded(block, depth)) : given;
  const points = joinArrays(Float64Array, blocks.map(pointsOf));
  const [cells, firsts]: number[][] = [[], [0]];
  let blanked = 0;
  for (const [block, { counts, blanks }] of blocks.entries()) {
    // Gmsh writes the surfaces too, as blocks that are one node thick, and so have no cells.
    const own = gridHexes([counts[0] - 1, counts[1] - 1, counts[2] - 1]);
    for (let at = 0; at < own.length; at += 8) {
      if (blanks && own.subarray(at, at + 8).some((node) => blanks[node] === 0)) blanked++;
      else for (let corner = 0; corner < 8; corner++) cells.push(firsts[block] + own[at + corner]);
    }
    firsts.push(firsts[block] + sizeOf(counts));
  }
  const hexes = weldBoundary(points, Int32Array.from(cells));
  const notes = blanked > 0 ? [`${blanked} blanked cells were left out.`] : [];
  if (isFlat) {
    // Each cell's first four nodes are at the front, and its last four at the back.
    const groups = [{ name: "frontAndBack", dim: 2, type: "empty", items: hexes } as const];
    return { points, hexes, groups, notes: [...notes, "the grid is 2D, and is now one layer of cells."] };
  }
  if (!map) return { points, hexes, groups: [], notes };
  const welded = new Int32Array(points.length / 3).fill(-1);
  cells.forEach((node, at) => (welded[node] = hexes[at]));
  const mapped = blocks.map(({ counts }, i) => ({ counts, nodes: welded.subarray(firsts[i], firsts[i + 1]) }));
  return { points, hexes, notes, ...readNeutralMap(map, mapped, hexes) };
}

function pointsOf({ counts, values }: Block): Float64Array {
  const size = sizeOf(counts);
  return new Float64Array(3 * size).map((_, i) => values[(i % 3) * size + Math.floor(i / 3)] ?? 0);
}

const liesFlat = ({ counts, values }: Block) => values.subarray(2 * sizeOf(counts)).every((z, _, all) => z === all[0]);

function extruded({ counts, values, blanks }: Block, depth: number): Block {
  const size = sizeOf(counts);
  const [x, y, z] = [values.subarray(0, size), values.subarray(size, 2 * size), new Float64Array(size)];
  return {
    counts: [counts[0], counts[1], 2],
    values: joinArrays(Float64Array, [x, x, y, y, z, z.map(() => depth)]),
    blanks: blanks && joinArrays(Float64Array, [blanks, blanks]),
  };
}

/** In three dimensions and then in two, each with a count of blocks first, and without. */
function headersOf(numberAt: (index: number) => number, room: number): Header[] {
  return [3, 2].flatMap((dim) =>
    [1, 0].flatMap((start) => {
      const blocks = start === 1 && room > 0 ? numberAt(0) : 1;
      if (!Number.isInteger(blocks) || blocks < 1 || start + dim * blocks > room) return [];
      const counts = range(blocks).map((block): Triple => {
        const at = start + dim * block;
        return [numberAt(at), numberAt(at + 1), dim === 3 ? numberAt(at + 2) : 1];
      });
      const least = dim === 3 ? 1 : 2;
      if (!counts.every((triple) => triple.slice(0, dim).every((count) => Number.isInteger(count) && count >= least)))
        return [];
      return {
        dim,
        counts,
        length: start + dim * blocks,
        nodes: counts.reduce((sum, triple) => sum + sizeOf(triple), 0),
      };
    }),
  );
}

function refuseMisfit(name: string, header: Header | undefined, held: string): never {
  if (!header) refuseFile(name, "it does not start with the node counts of a Plot3D grid.");
  return refuseFile(
    name,
    `as a ${header.dim}D Plot3D grid it declares ${header.nodes} nodes, which do not fit its ${held}. ${CUT_OFF}`,
  );
}

function textBlocks(bytes: Uint8Array, name: string): Block[] {
  const values = textNumbers(bytes, name);
  const headers = headersOf((index) => values[index], values.length);
  for (const { dim, counts, length, nodes } of headers) {
    const width = (values.length - length) / nodes;
    if (width !== dim && width !== dim + 1) continue;
    let at = length;
    const take = (count: number) => values.subarray(at, (at += count));
    return counts.map((own) => ({
      counts: own,
      values: take(dim * sizeOf(own)),
      blanks: width > dim ? take(sizeOf(own)) : undefined,
    }));
  }
  return refuseMisfit(name, headers[0], `${values.length} numbers`);
}

/** Values for each byte of the file. A grid cannot repeat all its coordinates, so a real one stays far below. */
const MOST_REPEATED = 1000;

/** Fortran parts numbers with blanks or commas, and may write a run of equal ones as 3*1.5. */
function textNumbers(bytes: Uint8Array, name: string): Float64Array {
  const values: number[] = [];
  for (const [i, line] of linesOf(textOfFile(bytes)).entries()) {
    for (const word of line.match(/[^\s,]+/g) ?? []) {
      const star = word.indexOf("*");
      const [count, value] = [star < 0 ? 1 : Number(word.slice(0, star)), numberIn(word.slice(star + 1))];
      if (
        !Number.isFinite(value) ||
        !Number.isInteger(count) ||
        (count > 1 && values.length + count > MOST_REPEATED * bytes.length)
      )
        refuseFile(name, `${quoted(word)} is not a finite number.`, i + 1);
      for (let n = 0; n < count; n++) values.push(value);
    }
  }
  return Float64Array.from(values);
}

function binaryBlocks(file: Uint8Array, name: string): Block[] {
  let likely: Header | undefined;
  const forms = [true, false].flatMap((little) =>
    [withoutMarks(file, little), file].map((bytes) => ({ bytes, little })),
  );
  for (const { bytes, little } of forms) {
    if (!bytes) continue;
    const view = dataViewOf(bytes);
    for (const header of headersOf((index) => view.getInt32(4 * index, little), Math.floor(bytes.length / 4))) {
      const { dim } = header;
      if (!likely || (dim - likely.dim || likely.nodes - header.nodes) > 0) likely = header;
      const width = (bytes.length - 4 * header.length) / header.nodes;
      const real = [FLOAT32, FLOAT64].find(({ size }) => width === dim * size || width === dim * size + 4);
      if (!real) continue;
      let at = 4 * header.length;
      const take = (count: number, type = real) =>
        decodeNumbers(bytes.subarray(at, (at += count * type.size)), type, little);
      return header.counts.map((counts) => ({
        counts,
        values: take(dim * sizeOf(counts)),
        blanks: width > dim * real.size ? take(sizeOf(counts), INT32) : undefined,
      }));
    }
  }
  return refuseMisfit(name, likely, `${file.length} bytes`);
}

/** Fortran puts each record's length before and after it. A last record that is cut off is kept, for the message's sake. */
function withoutMarks(bytes: Uint8Array, little: boolean): Uint8Array | undefined {
  const view = dataViewOf(bytes);
  const plain = new Uint8Array(bytes.length);
  let length = 0;
  for (let at = 0; at + 4 <= bytes.length; ) {
    const size = Math.abs(view.getInt32(at, little));
    const whole = at + size + 8 <= bytes.length;
    if (whole ? Math.abs(view.getInt32(at + 4 + size, little)) !== size : at === 0) return undefined;
    const record = bytes.subarray(at + 4, at + 4 + size);
    plain.set(record, length);
    length += record.length;
    at += size + 8;
  }
  return plain.subarray(0, length);
}
