import { ranges } from "../../kernel/meshing/source.ts";
import { AXES } from "../../kernel/topology/hexahedron.ts";
import { runsBackwards, sheetsOf } from "../../kernel/topology/sheets.ts";
import type { CellFilter } from "../views.ts";
import type { MeasuredMesh } from "./measuredMesh.ts";

/**
 * For each cell, 0 if it is hidden, and otherwise the number of the lump that it is drawn with. The mesh is one lump,
 * unless it is exploded into its blocks. `bars` places each cell in the histogram.
 */
export function lumpsOf(mesh: MeasuredMesh, filter: CellFilter, bars: Int8Array): Int32Array {
  const { clip, band, peel, slice, explode, hiddenBlocks } = filter;
  const { starts } = mesh.blocks;
  const lumps = new Int32Array(bars.length);
  const hidden = new Set(hiddenBlocks);
  for (let block = 0; block + 1 < starts.length; block++) {
    if (hidden.has(block)) continue;
    const cells = lumps.subarray(starts[block], starts[block + 1]);
    const lump = explode > 0 ? block + 1 : 1;
    if (slice) fillLayer(mesh, block, slice, cells, lump);
    else cells.fill(lump);
  }
  const keep = (test: (cell: number) => boolean) => {
    for (let cell = 0; cell < lumps.length; cell++) if (lumps[cell] && !test(cell)) lumps[cell] = 0;
  };
  if (clip) keep((cell) => mesh.centres[3 * cell + clip.axis] > clip.position === clip.flipped);
  if (band) keep((cell) => bars[cell] >= band[0] && bars[cell] <= band[1]);
  if (peel > 0) {
    const { depths } = mesh.onion();
    keep((cell) => depths[cell] >= peel);
  }
  return lumps;
}

/** A sheet that crosses itself passes through a block along more than one axis. */
function fillLayer(
  { topology, blocks }: MeasuredMesh,
  block: number,
  { edge, layer }: NonNullable<CellFilter["slice"]>,
  cells: Int32Array,
  lump: number,
): void {
  const { sheetOf, reversed } = sheetsOf(topology);
  const counts = blocks.counts[block];
  const strides = [1, counts[0], counts[0] * counts[1]];
  for (const axis of AXES) {
    const along = topology.hexEdges[12 * block + 4 * axis];
    if (sheetOf[along] !== sheetOf[edge]) continue;
    const [count, stride] = [counts[axis], strides[axis]];
    const step = Math.min(layer, count - 1);
    const backwards = runsBackwards(topology, block, 4 * axis) !== (reversed[along] === 1);
    const first = stride * (backwards ? count - 1 - step : step);
    for (let from = first; from < cells.length; from += stride * count) cells.fill(lump, from, from + stride);
  }
}

/** How many cells lie between each cell and the boundary. The front and back of a 2D mesh do not count. */
export function onionOf(source: MeasuredMesh["source"]): { depths: Int32Array; deepest: number } {
  const { cellCount } = source;
  const around = new Int32Array(6 * cellCount);
  const degrees = new Uint8Array(cellCount);
  for (const [from, to] of ranges(cellCount)) {
    const { owners, neighbours } = source.innerFaces(from, to);
    for (let face = 0; face < owners.length; face++) {
      around[6 * owners[face] + degrees[owners[face]]++] = neighbours[face];
      around[6 * neighbours[face] + degrees[neighbours[face]]++] = owners[face];
    }
  }
  const depths = new Int32Array(cellCount).fill(-1);
  const queue = new Int32Array(cellCount);
  let length = 0;
  function reach(cell: number, depth: number): void {
    if (depths[cell] >= 0) return;
    depths[cell] = depth;
    queue[length++] = cell;
  }
  for (const [patch, { type, faceCount }] of source.patches.entries()) {
    for (const [from, to] of ranges(type === "empty" ? 0 : faceCount)) {
      for (const cell of source.patchFaces(patch, from, to).owners) reach(cell, 0);
    }
  }
  for (let next = 0; next < length; next++) {
    const cell = queue[next];
    for (let i = 0; i < degrees[cell]; i++) reach(around[6 * cell + i], depths[cell] + 1);
  }
  return { depths, deepest: length > 0 ? depths[queue[length - 1]] : 0 };
}
