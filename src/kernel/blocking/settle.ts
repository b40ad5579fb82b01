import type { Geometry } from "../geometry/model.ts";
import { gap } from "../numerics/vec3.ts";
import { DIMS } from "../topology/rewrite.ts";
import { boundaryFaces, nodesOf, topologyOf } from "../topology/topology.ts";
import type { Blocking } from "./blocking.ts";
import { refit, snapNode, targetOf } from "./fit.ts";
import { facingOf } from "./wallFaces.ts";

const SWEEPS = 100;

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
    followNeighbours(blocking, draft.points, movers, (edge) => (targetOf(blocking, 1, edge)?.dim ?? 3) <= dim);
    for (const node of movers) snapNode(draft, geometry, node, facing(0, node));
  }
  return refit(draft, geometry, nodes, facing);
}

/** Moves each of `movers` by the mean move of its neighbours, the near ones counting most. */
function followNeighbours(
  before: Blocking,
  points: Float64Array,
  movers: readonly number[],
  counts: (edge: number) => boolean,
): void {
  const { edges } = topologyOf(before);
  const links = new Map(movers.map((node) => [node, [] as { other: number; weight: number }[]]));
  for (let i = 0; i < edges.length; i++) {
    const length = gap(before.points, edges[i], edges[i ^ 1]);
    if (length > 0 && counts(i >> 1)) links.get(edges[i])?.push({ other: edges[i ^ 1], weight: 1 / length });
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
