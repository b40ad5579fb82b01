import type { Geometry } from "../../geometry/model.ts";
import { gap } from "../../numerics/vec3.ts";
import type { Dim } from "../../refusal.ts";
import { DIMS } from "../../topology/rewrite.ts";
import { boundaryFaces, nodesOf, topologyOf } from "../../topology/topology.ts";
import type { Blocking } from "../blocking.ts";
import { carryShape } from "../curving/carryShape.ts";
import { checkBlocks } from "../curving/checkBlocks.ts";
import { smoothChains } from "../curving/edgeTangents.ts";
import { type Facing, refit, snapNode, targetOf } from "../fit.ts";
import { facingOf } from "./wallFaces.ts";

const SWEEPS = 100;
/** How much of the worst corner's scaled Jacobian smooth grid lines are worth. */
const CORNER_LOSS = 0.05;

/**
 * Moves newly associated nodes on to the geometry, and fits the shapes. Points go first, then curves, surfaces and the
 * inside, each taking along a blend of the moves before it, so that nodes keep their order.
 */
export function settle(blocking: Blocking, geometry: Geometry, nodes: readonly number[]): Blocking {
  const topology = topologyOf(blocking);
  const facing = facingOf(blocking, geometry);
  const draft = { ...blocking, points: blocking.points.slice() };
  const outer = new Set(boundaryFaces(topology).flatMap((face) => nodesOf(topology, 2, face)));
  const inner = Array.from(blocking.nodeIds.keys()).filter((node) => !outer.has(node) && !targetOf(blocking, 0, node));
  for (const dim of DIMS) {
    const movers = dim === 3 ? inner : nodes.filter((node) => targetOf(blocking, 0, node)?.dim === dim);
    followNeighbours(blocking, draft.points, movers, dim);
    for (const node of movers) snapNode(draft, geometry, node, facing(0, node));
  }
  return followWalls(refit(draft, geometry, nodes, facing), geometry, nodes, facing, blocking.bends);
}

/**
 * Once the walls are fitted: smooths the chains of edges at these nodes, and carries the walls' shape inwards as
 * `carryShape` does. Each is left out if it would make the blocks worse.
 */
export function followWalls(
  fitted: Blocking,
  geometry: Geometry,
  nodes: readonly number[],
  facing: Facing,
  since?: Float64Array,
): Blocking {
  const partlyFree = boundaryFaces(topologyOf(fitted)).some((face) => !targetOf(fitted, 2, face));
  const carried = (blocking: Blocking) => {
    const held = carryShape(blocking, geometry, { facing, since });
    if (unproven(held) === 0) return held;
    // A wall may bulge through a free boundary that is close to it.
    const loose =
      partlyFree &&
      checkBlocks(held).inverted.length > 0 &&
      carryShape(blocking, geometry, { facing, since, loose: true });
    if (loose && unproven(loose) === 0) return loose;
    return unproven(held) > unproven(blocking) ? blocking : held;
  };
  const kinked = carried(fitted);
  const smoothed = smoothChains(fitted, geometry, nodes, facing);
  if (smoothed === fitted) return kinked;
  const smooth = carried(smoothed);
  const loss = checkBlocks(kinked).worstCorner - checkBlocks(smooth).worstCorner;
  return unproven(smooth) > unproven(kinked) || loss > CORNER_LOSS ? kinked : smooth;
}

/** A fold counts for more than a doubt. */
function unproven(blocking: Blocking): number {
  const { inverted, undecided } = checkBlocks(blocking);
  return 2 * inverted.length + undecided.length;
}

/**
 * Moves each of `movers` by the mean move of its neighbours on geometry of at most this dimension, the near ones counting
 * most. Off a curve they count for more still, or the nodes beside a thin layer's would hold it back as its wall moves.
 */
function followNeighbours(before: Blocking, points: Float64Array, movers: readonly number[], dim: Dim): void {
  const { edges } = topologyOf(before);
  const links = new Map(movers.map((node) => [node, [] as { other: number; weight: number }[]]));
  for (let i = 0; i < edges.length; i++) {
    const length = gap(before.points, edges[i], edges[i ^ 1]);
    if (length > 0 && (targetOf(before, 1, i >> 1)?.dim ?? 3) <= dim)
      links.get(edges[i])?.push({ other: edges[i ^ 1], weight: length ** (dim > 1 ? -2 : -1) });
  }
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const [node, around] of links) {
      for (let c = 0; c < 3 && around.length > 0; c++) {
        let [sum, total] = [0, 0];
        for (const { other, weight } of around) {
          sum += weight * (points[3 * other + c] - before.points[3 * other + c]);
          total += weight;
        }
        points[3 * node + c] = before.points[3 * node + c] + sum / total;
      }
    }
  }
}
