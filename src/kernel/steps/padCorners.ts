import { type Blocking, blockCount } from "../blocking/blocking.ts";
import type { EditContext } from "../blocking/edit.ts";
import { insertRoughLayer } from "../blocking/sheets/insertSheet.ts";
import { rimFaces } from "../blocking/slab.ts";
import { unlessRefused } from "../refusal.ts";
import { pillow } from "../topology/pillow.ts";
import { sideNodes, topologyOf } from "../topology/topology.ts";
import { growLining, wrapSheet } from "./proposeSheets.ts";
import { edgeQuality, type Lining, SheetPrices } from "./sheetPrice.ts";
import { shareOf } from "./wallAngles.ts";

/**
 * - `flat`: only where the walls leave a block a corner that is nearly flat.
 * - `round`: also where that pays in better angles, as where three blocks crowd on the wall of a round hole.
 * - `skin`: one layer under all of the boundary, and then as `flat`.
 */
export type Padding = "flat" | "round" | "skin";

/** The scaled Jacobians under which a sheet is sought. */
const FLAWED: Record<Padding, number> = { flat: 0.45, round: 0.9, skin: 0.45 };
const THICKNESS = { ratio: 0.4 };
const MOST_RETRIES = 6;
/** A sheet that wraps a few blocks has corners of its own, which its price does not show. */
const POCKET_DISLIKE = 6;
const ROUNDS = 14;
const MOST_BLOCKS = 2500;

/**
 * Inserts sheets where the walls force poor angles on the blocks (after Postat, 2024). Each round prices a few sheets
 * for each flaw, and inserts those that mend the most for their cost and do not touch. `spend` is told of its size.
 */
export function padCorners(
  before: Blocking,
  padding: Padding,
  context: EditContext,
  spend?: (blocks: number) => void,
): Blocking {
  const rim = rimSides(before);
  let blocking =
    padding === "skin" ? insertRoughLayer(before, marked(before, rim), THICKNESS, context).blocking : before;
  for (let round = 0; round < ROUNDS && blockCount(blocking) < MOST_BLOCKS; round++) {
    const sheets = sheetsFor(blocking, new SheetPrices(blocking, context.geometry), FLAWED[padding]);
    const after = insertApart(blocking, sheets, context);
    spend?.(blockCount(blocking));
    if (!after) break;
    blocking = after;
  }
  return blocking;
}

/** Those that are worth their cost, the best first. */
function sheetsFor(blocking: Blocking, prices: SheetPrices, flawed: number): Lining[] {
  const rim = rimSides(blocking);
  const patchOf = (side: number) => blocking.on[2][prices.topology.hexFaces[side]];
  const edges = [...prices.edges.values()].filter((edge) => edgeQuality(edge, edge.blocks) < flawed);
  const corners = prices.corners.filter(({ angle, sides }) => shareOf(angle, sides.length) < flawed);
  const sheets: Lining[] = [];
  for (const hugsWalls of [false, true]) {
    const grown: Lining[] = [];
    for (const seeds of [
      ...edges.flatMap(({ sides }) => sides.map((side) => [side])),
      ...corners.map(({ flanks }) => flanks),
    ])
      if (!grown.some((sheet) => seeds.every((side) => sheet.has(side))))
        grown.push(growLining(prices, seeds, hugsWalls));
    sheets.push(...grown);
  }
  const plain = sheets.length;
  for (const patch of new Set(corners.map(({ sides }) => patchOf(sides[0])))) {
    const sides = rim.filter((side) => patchOf(side) === patch);
    sheets.push(wrapSheet(prices, sides, sides));
  }
  for (const { sides, angle } of corners)
    if (shareOf(angle, sides.length) < FLAWED.flat) sheets.push(wrapSheet(prices, sides, sides));
  for (const edge of edges)
    if (edgeQuality(edge, edge.blocks) < FLAWED.flat) sheets.push(wrapSheet(prices, edge.sides, []));
  return sheets
    .map((sheet, i) => ({ sheet, dislike: i < plain ? 1 : POCKET_DISLIKE, ...prices.of(sheet) }))
    .filter(({ gain, cost }) => gain > cost)
    .sort((a, b) => b.gain / b.cost / b.dislike - a.gain / a.cost / a.dislike)
    .map(({ sheet }) => sheet);
}

/** A sheet that a better one is in the way of also keeps out worse ones, which would do its work badly. */
function insertApart(blocking: Blocking, sheets: readonly Lining[], context: EditContext): Blocking | undefined {
  const topology = topologyOf(blocking);
  const claimed = new Set<number>();
  const taken: Lining[] = [];
  for (const sheet of sheets) {
    const nodes = [...sheet].flatMap((side) => sideNodes(topology, side));
    if (!nodes.some((node) => claimed.has(node))) {
      if (!unlessRefused(() => pillow(topology, marked(blocking, sheet)))) continue;
      taken.push(sheet);
    }
    for (const node of nodes) claimed.add(node);
  }
  const insert = (sides: Iterable<number>) =>
    unlessRefused(() => insertRoughLayer(blocking, marked(blocking, sides), THICKNESS, context).blocking);
  let after = taken.length > 1 ? insert(taken.flatMap((sheet) => [...sheet])) : undefined;
  for (const sheet of sheets.slice(0, MOST_RETRIES)) after ??= insert(sheet);
  return after;
}

function marked({ hexes }: Blocking, sides: Iterable<number>): Uint8Array {
  const lined = new Uint8Array(0.75 * hexes.length);
  for (const side of sides) lined[side] = 1;
  return lined;
}

function rimSides(blocking: Blocking): number[] {
  return rimFaces(blocking).map((face) => topologyOf(blocking).faceSides[2 * face]);
}
