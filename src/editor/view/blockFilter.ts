/** Which blocks a clipping plane, a peel and ranges of sheets take out of view. */
import { type Blocking, blockCount } from "../../kernel/blocking/blocking.ts";
import { rimFaces } from "../../kernel/blocking/slab.ts";
import { diagonalOf } from "../../kernel/numerics/bounds.ts";
import { memoise, memoiseLast } from "../../kernel/numerics/memo.ts";
import { range } from "../../kernel/numerics/scalar.ts";
import { hexOfSide, otherSide, topologyOf } from "../../kernel/topology/topology.ts";
import type { Clip } from "../../worker/views.ts";
import { FAMILIES, familiesOf } from "./sheetFamilies.ts";

export interface BlockFilter {
  /** How many layers of blocks are taken off the boundary. */
  readonly peel: number;
  /** For each of `FAMILIES`, the first and last of its sheets to show, or null for no limit. */
  readonly ranges: readonly (readonly [number, number] | null)[];
  /** The family that the keys step through. */
  readonly stepping: number;
}

export const NO_BLOCK_FILTER: BlockFilter = { peel: 0, ranges: FAMILIES.map(() => null), stepping: 0 };

const isFiltering = ({ peel, ranges }: BlockFilter): boolean => peel > 0 || ranges.some(Boolean);

/** How many blocks lie between each block and the boundary. The front and back of a slab do not count as that. */
export const blockDepths = memoise((blocking: Blocking): { depths: Int32Array; deepest: number } => {
  const topology = topologyOf(blocking);
  const depths = new Int32Array(topology.hexCount).fill(-1);
  const queue: number[] = [];
  const reach = (block: number, depth: number) => {
    if (block >= 0 && depths[block] < 0) depths[queue[queue.push(block) - 1]] = depth;
  };
  for (const face of rimFaces(blocking)) reach(hexOfSide(topology.faceSides[2 * face]), 0);
  for (const block of queue)
    for (let side = 6 * block; side < 6 * block + 6; side++)
      reach(hexOfSide(otherSide(topology, side)), depths[block] + 1);
  return { depths, deepest: depths[queue.at(-1) ?? 0] ?? 0 };
});

/** The hidden blocks together with those that the filter leaves out, ascending. */
export const filteredOut = memoiseLast((blocking: Blocking, hidden: readonly number[], filter: BlockFilter) => {
  if (!isFiltering(filter)) return hidden;
  const gone = new Set(hidden);
  const kept = filter.ranges.flatMap((limits, family) => {
    const sheets = limits && familiesOf(blocking)[family].slice(limits[0], limits[1] + 1);
    return sheets ? [new Set(sheets.flatMap(({ blocks }) => blocks))] : [];
  });
  const isPeeled = (block: number) => filter.peel > 0 && blockDepths(blocking).depths[block] < filter.peel;
  return range(blockCount(blocking)).filter(
    (block) => gone.has(block) || isPeeled(block) || kept.some((blocks) => !blocks.has(block)),
  );
});

/** Of the blocking's size. A symmetric model has a whole sheet on its middle plane, which rounding must not break up. */
const ON_PLANE = 1e-4;

/** Adds the blocks beyond a plane. Among cells, which are clipped one by one, a block stays while any corner does. */
export const clippedOut = memoiseLast(
  (blocking: Blocking, hidden: readonly number[], clip: Clip | null, amongCells: boolean) => {
    if (!clip) return hidden;
    const gone = new Set(hidden);
    const { points, hexes } = blocking;
    const slack = ON_PLANE * diagonalOf(points);
    return range(blockCount(blocking)).filter((block) => {
      let [least, sum] = [Infinity, 0];
      for (const node of hexes.subarray(8 * block, 8 * block + 8)) {
        const beyond = (points[3 * node + clip.axis] - clip.position) * (clip.flipped ? -1 : 1);
        least = Math.min(least, beyond);
        sum += beyond;
      }
      return gone.has(block) || (amongCells ? least : sum / 8) > slack;
    });
  },
);
