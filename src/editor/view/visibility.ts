/** Hiding blocks and surfaces. What is hidden is neither drawn nor picked. */
import { type Blocking, blockCount } from "../../kernel/blocking/blocking.ts";
import { memoise } from "../../kernel/numerics/memo.ts";
import { range } from "../../kernel/numerics/scalar.ts";
import { PART_KINDS } from "../../kernel/refusal.ts";
import { partCount, type Topology, topologyOf } from "../../kernel/topology/topology.ts";
import { covered, type Picked } from "../selection/selection.ts";
import type { Editor, EditorState } from "../state.ts";
import { clippedOut, filteredOut, NO_BLOCK_FILTER } from "./blockFilter.ts";

export const SHOWN_FIELDS = ["document", "hiddenBlocks", "blockFilter", "clip", "layers"] as const;

export type Shown = Pick<EditorState, (typeof SHOWN_FIELDS)[number]>;

/** Up to this many blocks are looked at closely: the edges behind them can be read, and their curves show. */
export const FEW_BLOCKS = 64;

export interface ShownBlocks {
  readonly topology: Topology;
  readonly count: number;
  /** The blocks that are hidden or filtered out, ascending. */
  readonly hidden: readonly number[];
  /** For nodes, edges, faces and blocks: how many of the blocks on show each belongs to. */
  readonly uses: readonly Uint16Array[];
  /** The faces that enclose the blocks on show. */
  readonly skin: readonly number[];
}

/** The nodes, edges and faces of each block, one block after another. */
const partTables = ({ hexes, hexEdges, hexFaces }: Topology) => [hexes, hexEdges, hexFaces];

export const blocksWithout = memoise((topology: Topology) =>
  memoise((hidden: readonly number[]): ShownBlocks => {
    const blocks = new Uint16Array(topology.hexCount).fill(1);
    for (const block of hidden) blocks[block] = 0;
    const uses = ([0, 1, 2] as const).map((dim) => {
      const [table, counts] = [partTables(topology)[dim], new Uint16Array(partCount(topology, dim))];
      const perBlock = table.length / topology.hexCount;
      for (let i = 0; i < table.length; i++) counts[table[i]] += blocks[Math.floor(i / perBlock)];
      return counts;
    });
    return {
      topology,
      count: topology.hexCount - hidden.length,
      hidden,
      uses: [...uses, blocks],
      skin: range(topology.faceCount).filter((face) => uses[2][face] === 1),
    };
  }),
);

/** What is left after hiding, peeling, stepping and clipping. */
export function shownBlocks({ document: { blocking }, hiddenBlocks, blockFilter, clip, layers }: Shown): ShownBlocks {
  const hidden = clippedOut(blocking, filteredOut(blocking, hiddenBlocks, blockFilter), clip, layers.mesh);
  return blocksWithout(topologyOf(blocking))(hidden);
}

/** The blocks that some picks stand for, ascending. A node, edge or face stands for the blocks that have it. */
export function blocksOf(blocking: Blocking, picks: readonly Picked[]): number[] {
  const topology = topologyOf(blocking);
  const blocks = new Set(covered(blocking, picks, "block"));
  for (const [dim, table] of partTables(topology).entries()) {
    const parts = new Set(picks.filter(({ kind }) => kind === PART_KINDS[dim]).map(({ index }) => index));
    const perBlock = table.length / topology.hexCount;
    for (let i = 0; parts.size > 0 && i < table.length; i++)
      if (parts.has(table[i])) blocks.add(Math.floor(i / perBlock));
  }
  return range(topology.hexCount).filter((block) => blocks.has(block));
}

export type Visibility = Pick<EditorState, "document" | "geometryView" | "hiddenBlocks" | "hiddenSurfaces">;

const PART_DIMS: Partial<Record<Picked["kind"], number>> = {
  node: 0,
  edge: 1,
  loop: 1,
  sheet: 1,
  face: 2,
  chord: 2,
  block: 3,
};

/** By hiding alone, whatever the filters do. A node, edge or face is hidden with the last of its blocks, and a volume with the last of its surfaces. */
export function isShown(
  { document, geometryView, hiddenBlocks, hiddenSurfaces }: Visibility,
  { kind, index }: Picked,
): boolean {
  if (kind === "surface") return !hiddenSurfaces.includes(index);
  if (kind === "volume")
    return geometryView?.volumes[index].some((surface) => !hiddenSurfaces.includes(surface)) ?? false;
  const dim = PART_DIMS[kind];
  return dim === undefined || blocksWithout(topologyOf(document.blocking))(hiddenBlocks).uses[dim][index] > 0;
}

/** Whether it is drawn, and so can be picked. */
export function isDrawn(state: Shown & Visibility, pick: Picked): boolean {
  const dim = PART_DIMS[pick.kind];
  return dim === undefined ? isShown(state, pick) : shownBlocks(state).uses[dim][pick.index] > 0;
}

/** The blocks and surfaces that some picks stand for. */
function hideable({ document: { blocking }, geometryView }: Visibility, picks: readonly Picked[]) {
  const indices = (kind: Picked["kind"]) => picks.filter((pick) => pick.kind === kind).map(({ index }) => index);
  return {
    blocks: new Set(blocksOf(blocking, picks)),
    surfaces: new Set([
      ...indices("surface"),
      ...indices("volume").flatMap((volume) => geometryView?.volumes[volume] ?? []),
    ]),
  };
}

/** Isolating hides all the others of a kind, and leaves alone a kind of which nothing was picked. */
export function setShown(editor: Editor, picks: readonly Picked[], how: "hide" | "show" | "isolate"): void {
  const state = editor.getState();
  const { blocks, surfaces } = hideable(state, picks);
  const next = (hidden: readonly number[], chosen: Set<number>, count: number) => {
    if (chosen.size === 0) return hidden;
    const was = new Set(hidden);
    return range(count).filter((i) => (chosen.has(i) ? how === "hide" : how === "isolate" || was.has(i)));
  };
  const hidden = {
    hiddenBlocks: next(state.hiddenBlocks, blocks, blockCount(state.document.blocking)),
    hiddenSurfaces: next(state.hiddenSurfaces, surfaces, state.geometryView?.surfaceNames.length ?? 0),
  };
  const selection = state.selection.filter((pick) => isShown({ ...state, ...hidden }, pick));
  editor.setState({ ...hidden, selection, candidates: [] });
}

export function showAll(editor: Editor): void {
  editor.setState({ hiddenBlocks: [], hiddenSurfaces: [], blockFilter: NO_BLOCK_FILTER, clip: null, candidates: [] });
}
