/** Keeps the same blocks in view through an edit that renumbers them. */
import { type Blocking, blockCount } from "../../kernel/blocking/blocking.ts";
import { idFinder, idOf, numericId } from "../../kernel/blocking/ids.ts";
import { clamp, range } from "../../kernel/numerics/scalar.ts";
import { sheetsOf } from "../../kernel/topology/sheets.ts";
import { topologyOf } from "../../kernel/topology/topology.ts";
import type { ViewSlice } from "../slices/view.ts";
import { blockDepths, clippedOut, filteredOut, NO_BLOCK_FILTER } from "./blockFilter.ts";
import { familiesOf } from "./sheetFamilies.ts";
import { blocksWithout } from "./visibility.ts";

export type BlocksInView = Pick<ViewSlice, "hiddenBlocks" | "blockFilter" | "clip">;

export const ALL_BLOCKS: BlocksInView = { hiddenBlocks: [], blockFilter: NO_BLOCK_FILTER, clip: null };

/** If that would leave nothing to see, everything is shown. */
export function carryView(view: BlocksInView, before: Blocking, after: Blocking): BlocksInView {
  const { blockFilter: filter, clip } = view;
  if (before === after) return { hiddenBlocks: view.hiddenBlocks, blockFilter: filter, clip };
  if (blockCount(after) === 0) return { ...ALL_BLOCKS, clip };
  const hiddenBlocks = stillHidden(view.hiddenBlocks, before, after);
  const peel = filter.peel && Math.min(filter.peel, blockDepths(after).deepest);
  const ranges = filter.ranges.map((limits, family) => limits && carryRange(limits, family, before, after));
  const blockFilter = filter === NO_BLOCK_FILTER ? filter : { ...filter, peel, ranges };
  const unseen = clippedOut(after, filteredOut(after, hiddenBlocks, blockFilter), clip, true);
  return unseen.length < blockCount(after) ? { hiddenBlocks, blockFilter, clip } : ALL_BLOCKS;
}

/** A new block is hidden if one of its nodes was, as after a split. */
function stillHidden(hidden: readonly number[], before: Blocking, after: Blocking): readonly number[] {
  if (hidden.length === 0 || before.hexes === after.hexes) return hidden;
  const { uses } = blocksWithout(topologyOf(before))(hidden);
  const [nodes, blocks] = ([0, 3] as const).map(
    (dim) => new Map(Array.from(uses[dim], (count, index) => [numericId(before, dim, index), count === 0])),
  );
  const hasHiddenNode = (block: number) => nodeIdsOf(after, [block]).some((id) => nodes.get(id));
  return range(blockCount(after)).filter((block) => blocks.get(numericId(after, 3, block)) ?? hasHiddenNode(block));
}

function nodeIdsOf({ hexes, nodeIds }: Blocking, blocks: readonly number[]): number[] {
  return blocks.flatMap((block) => Array.from(hexes.subarray(8 * block, 8 * block + 8), (node) => nodeIds[node]));
}

/** A sheet is found again by an edge. One that was split or merged stands for the new sheets between its old nodes. */
function carryRange([first, last]: readonly [number, number], family: number, before: Blocking, after: Blocking) {
  const [old, sheets] = [familiesOf(before)[family].slice(first, last + 1), familiesOf(after)[family]];
  if (sheets.length === 0) return null;
  const { sheetOf } = sheetsOf(topologyOf(after));
  const find = idFinder(after, 1);
  const edges = old.map(({ edge }) => find(idOf(before, 1, edge)));
  const kept = new Set(edges.flatMap((edge) => (edge === undefined ? [] : sheetOf[edge])));
  const gone = old.filter((_, i) => edges[i] === undefined).flatMap(({ blocks }) => blocks);
  const [inGone, existed] = [new Set(nodeIdsOf(before, gone)), new Set(gone.length > 0 ? before.nodeIds : [])];
  const found = range(sheets.length).filter((index) => {
    if (kept.has(sheetOf[sheets[index].edge])) return true;
    const oldNodes = gone.length > 0 ? nodeIdsOf(after, sheets[index].blocks).filter((id) => existed.has(id)) : [];
    return oldNodes.length > 0 && oldNodes.every((id) => inGone.has(id));
  });
  const nearest = clamp(first, 0, sheets.length - 1);
  return [found.at(0) ?? nearest, found.at(-1) ?? nearest] as const;
}
