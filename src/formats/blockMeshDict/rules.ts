import type { Blocking } from "../../kernel/blocking/blocking.ts";
import { sizesOf } from "../../kernel/blocking/grading/fractions.ts";
import { isSymmetric, orientLaw, pieceOfLaw, spacingOf, UNIFORM } from "../../kernel/blocking/grading/laws.ts";
import { tidyRule } from "../../kernel/blocking/grading/rules.ts";
import type { Law } from "../../kernel/blocking/grading/sizing.ts";
import { linkedSheets } from "../../kernel/blocking/joints/twins.ts";
import { HEX_CORNERS, HEX_EDGES, OTHER_AXES } from "../../kernel/topology/hexahedron.ts";
import { runsBackwards } from "../../kernel/topology/sheets.ts";
import { topologyOf } from "../../kernel/topology/topology.ts";
import { noteAt, refuseAt } from "../openfoam/tokens.ts";
import type { Layout, Piece } from "./layout.ts";

/** Of an edge: spacings that differ by less are the same. */
const ALIKE = 1e-9;
/** Of an edge: blocks whose gradings of it differ by less have only rounded a ratio differently. */
const NOTICEABLE = 1e-6;

/** Of a cell: a node that would have to move further cannot be where both blocks ask. */
const CONTRARY = 0.1;

const fractionsBy = (law: Law, cells: number) => spacingOf(law, cells, 1).fractions;

function difference(a: Law, b: Law, cells: number): number {
  if (a === b) return 0;
  const theirs = fractionsBy(b, cells);
  return fractionsBy(a, cells).reduce((most, fraction, i) => Math.max(most, Math.abs(fraction - theirs[i])), 0);
}

export const isNoticeable = (a: Law, b: Law, cells: number): boolean => difference(a, b, cells) > NOTICEABLE;

function areContrary(a: Law, b: Law, cells: number): boolean {
  const [own, theirs] = [fractionsBy(a, cells), fractionsBy(b, cells)];
  const sizes = sizesOf(own);
  return sizes.some((size, i) => Math.abs(own[i + 1] - theirs[i + 1]) > CONTRARY * Math.min(size, sizes[i + 1] ?? 1));
}

/** The count of each edge, as the first block that has it gives it. */
export function edgeCounts(layout: Layout): Int32Array {
  const { edgeUse } = topologyOf(layout);
  return edgeUse.map((use) => {
    const [{ from, to }, axis] = [layout.pieces[Math.floor(use / 12)], (use % 12) >> 2];
    return to[axis] - from[axis];
  });
}

/** Locks every count. A sheet takes the law of its first edge, and edges that differ from that keep their own. */
export function withRules(blocking: Blocking, layout: Layout, warn: (message: string) => void): Blocking {
  const topology = topologyOf(blocking);
  const counts = edgeCounts(layout);
  const laws: Law[] = [];
  for (const [use, edge] of topology.hexEdges.entries()) {
    const [hex, local] = [Math.floor(use / 12), use % 12];
    const law = orientLaw(lawAlong(layout.pieces[hex], local), runsBackwards(topology, hex, local));
    if (!isNoticeable((laws[edge] ??= law), law, counts[edge])) continue;
    const [first, later] = [Math.floor(topology.edgeUse[edge] / 12), hex].map((i) => layout.pieces[i].block);
    const unlike = `this block grades an edge unlike the block on line ${first.line}`;
    if (areContrary(laws[edge], law, counts[edge]))
      refuseAt(later, `${unlike}, which shares it. Give both the same grading.`);
    warn(noteAt(later, `${unlike}, by under a tenth of a cell. That block's grading is used.`));
  }
  const { sheetOf, reversed, twisted } = linkedSheets(blocking);
  const ofSheets: Law[] = [];
  const rules = laws.map((law, edge) => {
    const [sheet, backwards, cells] = [sheetOf[edge], reversed[edge] === 1, counts[edge]];
    ofSheets[sheet] ??= twisted[sheet] && !isSymmetric(law) ? UNIFORM : orientLaw(law, backwards);
    const shared = orientLaw(ofSheets[sheet], backwards);
    const own = difference(law, shared, cells) > ALIKE ? law : undefined;
    return tidyRule({ cells, law: shared === UNIFORM ? undefined : shared, own });
  });
  return { ...blocking, rules };
}

/** An edge of a piece that runs through its block is spaced between the block's four edges round it. */
function lawAlong({ block, from, to }: Piece, local: number): Law {
  const axis = local >> 2;
  const cells = block.counts[axis];
  const start = HEX_CORNERS[HEX_EDGES[local][0]];
  const [p, q] = OTHER_AXES[axis].map((other) => {
    const cell = (start[other] ? to : from)[other];
    return cell % block.counts[other] ? fractionsBy(block.laws[4 * other], block.counts[other])[cell] : Math.sign(cell);
  });
  const weights = [(1 - p) * (1 - q), p * (1 - q), (1 - p) * q, p * q];
  const round = block.laws.slice(4 * axis, 4 * axis + 4);
  let law = round[weights.indexOf(Math.max(...weights))];
  if (round.some((other, i) => weights[i] > 0 && difference(law, other, cells) > ALIKE)) {
    const sizes = round.map((other) => sizesOf(fractionsBy(other, cells)));
    const mixed = sizes[0].map((_, cell) => weights.reduce((sum, weight, i) => sum + weight * sizes[i][cell], 0));
    law = { kind: "table", sizes: [...mixed] };
  }
  return to[axis] - from[axis] === cells ? law : pieceOfLaw(law, spacingOf(law, cells, 1), from[axis], to[axis]);
}
