import { pushTo } from "../../numerics/lists.ts";
import { lerp, mean, pointAt, setPoint } from "../../numerics/vec3.ts";
import { findEdge, topologyOf } from "../../topology/topology.ts";
import { Associations } from "../anchors.ts";
import { anchorOf, type Blocking } from "../blocking.ts";

/**
 * A new sheet may touch a curve at one node only, with the curve on the side that draws back. That copy of the node
 * cannot leave the curve, so the other one gives way, by this share of its edges. Returns the nodes that gave way too.
 */
export function clearCurves(layered: Blocking, origin: Int32Array, share: number) {
  const topology = topologyOf(layered);
  const dimOf = (edge: number) => anchorOf(layered, 1, edge)?.dim ?? 3;
  const links = new Map<number, { edge: number; far: number }[]>();
  const isDoubled = new Uint8Array(origin.length);
  for (let node = 0; node < origin.length; node++) if (origin[node] !== node) isDoubled[origin[node]] = 1;
  for (let i = 0; i < topology.edges.length; i++) {
    const node = topology.edges[i];
    const far = topology.edges[i ^ 1];
    if (isDoubled[origin[node]] && origin[node] !== origin[far]) pushTo(links, node, { edge: i >> 1, far });
  }
  const curvesAt = (node: number) => links.get(node)?.filter(({ edge }) => dimOf(edge) === 1).length ?? 0;
  const [tied, points, nodes] = [new Associations(layered), layered.points.slice(), [] as number[]];
  for (const [copy, old] of origin.entries()) {
    const spoke = copy !== old && curvesAt(copy) > 1 && curvesAt(old) < 2 ? findEdge(topology, old, copy) : -1;
    const own = links.get(old);
    if (spoke < 0 || !own) continue;
    const lowest = Math.min(...own.map(({ edge }) => dimOf(edge)));
    const ways = own.filter(({ edge }) => dimOf(edge) === lowest);
    const [place, anchor] = [pointAt(points, old), anchorOf(layered, 1, ways[0].edge)];
    tied.set(0, copy, anchorOf(layered, 0, old));
    tied.set(0, old, anchor);
    tied.set(1, spoke, anchor);
    setPoint(points, copy, place);
    setPoint(points, old, lerp(place, mean(ways.map(({ far }) => pointAt(layered.points, far))), share));
    nodes.push(old);
  }
  return { blocking: nodes.length > 0 ? { ...layered, ...tied.fields(), points } : layered, nodes };
}
