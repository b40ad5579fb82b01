import { memoise } from "../../numerics/memo.ts";
import { range } from "../../numerics/scalar.ts";
import { add, formatPoint, gap, norm, pointAt, setPoint, type Vec3 } from "../../numerics/vec3.ts";
import { entities, refuse } from "../../refusal.ts";
import { frameOf } from "../../topology/frame.ts";
import { SLOT_PLACES } from "../../topology/hexahedron.ts";
import { type Pillowed, pillow } from "../../topology/pillow.ts";
import { hexOfSide, type Topology, topologyOf } from "../../topology/topology.ts";
import { checkBlockCount } from "../addBlocks.ts";
import type { Blocking } from "../blocking.ts";
import type { EditContext } from "../edit.ts";
import { refit } from "../fit.ts";
import { hasCollapsed } from "../collapsed.ts";
import { copyIds } from "../ids.ts";
import { matchPair, sidesOf } from "../joints/twins.ts";
import { type Placement, rebuild } from "../rebuild.ts";
import { isCurved, readBends } from "../shape.ts";
import { clearCurves } from "./clearCurves.ts";
import { coreBends, linedAxes, offsetBends } from "./layerBends.ts";
import { planRetreat, type Retreat, type Thickness } from "./layerShape.ts";

/** Of the thickest part of a layer. */
const PINCHED = 1e-9;

/** Inserts a sheet along the sides marked in `lined`. The blocks of those sides draw back to make room for it. */
export function insertLayer(before: Blocking, lined: Uint8Array, thickness: Thickness, context: EditContext): Blocking {
  const { blocking, pinch } = insertRoughLayer(before, lined, thickness, context);
  if (!pinch) return blocking;
  const message = `The new layer would have no thickness at ${formatPoint(pinch)}. Move or free that node, or choose other blocks.`;
  refuse("flat-layer", message, [], pinch);
}

/** The same for a caller that will move the nodes, with a place where the layer has no thickness yet, if there is one. */
export function insertRoughLayer(before: Blocking, lined: Uint8Array, thickness: Thickness, context: EditContext) {
  if (!lined.includes(1))
    refuse("nothing-to-line", "No face is left to line. Select blocks or faces, and leave some faces closed.");
  const rewrite = pillowOnce(topologyOf(before), lined);
  const { topology, origin } = rewrite;
  checkBlockCount(topology.hexCount);
  const retreat = planRetreat(before, rewrite, lined, thickness);
  const points = new Float64Array(3 * topology.nodeCount);
  const nodeIds = copyIds(before, origin, context.step);
  for (const [node, old] of origin.entries()) {
    const shift = retreat.shifts.get(node);
    setPoint(points, node, shift ? add(pointAt(before.points, old), shift) : pointAt(before.points, old));
  }
  const placements = [
    ...placeBlocks(before, rewrite, retreat, points),
    ...evenLayer(before, rewrite, retreat, thickness.depth),
  ];
  const after = rebuild(before, { rewrite, points, nodeIds, placements }, context);
  checkPairs(before, after, origin);
  const cleared = clearCurves(after, origin, thickness.ratio);
  const fitted = refit(cleared.blocking, context.geometry, [...retreat.shifts.keys(), ...cleared.nodes]);
  return { blocking: fitted, pinch: hasCollapsed(before) ? undefined : findPinch(fitted, origin, retreat) };
}

const lastPillows = memoise((_: Topology): { lined?: Uint8Array; rewrite?: Pillowed } => ({}));

/** While a layer's thickness is dragged, every step has the same topology, and so all that is cached on that. */
function pillowOnce(topology: Topology, lined: Uint8Array): Pillowed {
  const last = lastPillows(topology);
  if (last.rewrite && last.lined?.every((mark, side) => mark === lined[side])) return last.rewrite;
  return Object.assign(last, { rewrite: pillow(topology, lined), lined: lined.slice() }).rewrite;
}

/** A node that is tied to a curve, or hemmed in by the layer itself, may have had nowhere to go. */
function findPinch({ points }: Blocking, origin: Int32Array, { shifts }: Retreat): Vec3 | undefined {
  const thickest = [...shifts.values()].reduce((most, shift) => Math.max(most, norm(shift)), 0);
  const pinched = [...origin.keys()].find(
    (node) => origin[node] !== node && gap(points, node, origin[node]) <= PINCHED * thickest,
  );
  return pinched === undefined ? undefined : pointAt(points, pinched);
}

/** A layer that crosses the two sides of a pair at different lines can leave them alike, with every node between paired anew. */
function checkPairs(before: Blocking, after: Blocking, origin: Int32Array): void {
  for (const pair of after.periodic ?? []) {
    const [old, twins] = [matchPair(before, pair), matchPair(after, pair)];
    if (twins && [...twins.nodes].every(([node, twin]) => old?.nodes.get(origin[node]) === origin[twin])) continue;
    const [from, to] = sidesOf(before, pair);
    refuse(
      "periodic-mismatch",
      `The layer meets the periodic patches "${from?.name}" and "${to?.name}" at different places. Edit both sides alike, or remove the pair.`,
      entities("face", [...(from?.members ?? []), ...(to?.members ?? [])]),
    );
  }
}

function* placeBlocks(
  before: Blocking,
  { topology, sides }: Pillowed,
  { boxes }: Retreat,
  points: Float64Array,
): Generator<Placement> {
  const old = topologyOf(before);
  const curved = isCurved(before);
  for (const [i, side] of sides.entries()) {
    // Of a layer's block only the wall is old. Its far face comes with the block that drew back.
    const frame = frameOf(topology, 3, old.hexCount + i).slice();
    for (let slot = 0; slot < frame.length; slot++) if (!isOnSide(slot, side)) frame[slot] = -1;
    yield { source: hexOfSide(side), frame };
  }
  for (const source of range(old.hexCount))
    if (!boxes.has(source)) yield { source, frame: frameOf(topology, 3, source) };
  // A block that the layer turns round has the last word on the edges that it shares, or its corner would go flat.
  for (const [source, box] of [...boxes].sort(([, a], [, b]) => linedAxes(a) - linedAxes(b))) {
    const frame = frameOf(topology, 3, source);
    yield {
      source,
      frame,
      bends: curved
        ? coreBends(readBends(before, frameOf(old, 3, source)), before.degree, box, frame, points)
        : undefined,
    };
  }
}

/** A layer of a given depth stays parallel to its wall, except in blocks that it turns round, which keep their corners. */
function* evenLayer(
  before: Blocking,
  { topology, sides }: Pillowed,
  { boxes }: Retreat,
  depth?: number,
): Generator<Placement> {
  if (depth === undefined || !isCurved(before)) return;
  for (const side of sides) {
    if (linedAxes(boxes.get(hexOfSide(side)) ?? []) > 1) continue;
    const frame = frameOf(topology, 3, hexOfSide(side)).filter((_, slot) => isOnSide(slot, side));
    yield { source: -1, frame, bends: offsetBends(before, side, depth) };
  }
}

const isOnSide = (slot: number, side: number) => SLOT_PLACES[slot][(side % 6) >> 1] === 2 * (side & 1);
