import { ascending } from "../../geometry/incidence.ts";
import type { Anchor, Geometry } from "../../geometry/model.ts";
import { closestPoint } from "../../geometry/projector.ts";
import { cheapest } from "../../numerics/scalar.ts";
import { distance, gap, pointAt, type Vec3 } from "../../numerics/vec3.ts";
import { boundaryFaces, edgesOfFace, nodesOf, topologyOf } from "../../topology/topology.ts";
import { type Associations, overlap, union } from "../anchors.ts";
import type { Blocking } from "../blocking.ts";
import type { WantedFeatures } from "./featuresFor.ts";
import { targetOf } from "../fit.ts";
import { centreOf } from "../shape.ts";
import { capsOf } from "../slab.ts";

/** Gives each of these edges the surface that its faces are on, or the curve between them. Edges on curves are kept. */
export function inferEdges(
  blocking: Blocking,
  tied: Associations,
  geometry: Geometry,
  features: WantedFeatures,
  edges: Iterable<number>,
): void {
  const topology = topologyOf(blocking);
  const around = anchorsAround(
    edges,
    topology.faceCount,
    (face) => edgesOfFace(topology, face),
    (face) => targetOf(tied, 2, face),
  );
  const caps = capsOf(blocking, geometry);
  for (const [edge, surfaces] of around) {
    if (surfaces.length === 0 || tied.get(1, edge)?.dim === 1) continue;
    const centre = centreOf(blocking, 1, edge);
    // In 2D a wall ends on the curve that it shares with the front or the back.
    const cap = caps.filter((_, end) => Math.abs(centre[2] / (blocking.slab ?? 1) - end) < 0.25);
    tied.set(1, edge, curveBetween(geometry, features, [...surfaces, ...cap], centre) ?? union(surfaces));
  }
}

/** Gives each of these nodes what its edges are on, or the point where their curves meet. Nodes on points are kept. */
export function inferNodes(
  blocking: Blocking,
  tied: Associations,
  geometry: Geometry,
  features: WantedFeatures,
  nodes: Iterable<number>,
): void {
  const topology = topologyOf(blocking);
  const around = anchorsAround(
    nodes,
    topology.edgeCount,
    (edge) => nodesOf(topology, 1, edge),
    (edge) => targetOf(tied, 1, edge),
  );
  for (const [node, anchors] of around) {
    const curves = anchors.filter((anchor) => anchor.dim === 1);
    const held = tied.get(0, node)?.dim ?? 3;
    if (anchors.length === 0 || held === 0 || (held === 1 && curves.length === 0)) continue;
    const point = pointBetween(geometry, features, curves, pointAt(blocking.points, node));
    tied.set(0, node, point ?? union(curves.length > 0 ? curves : anchors));
  }
}

/** Gives each corner that has no node the nearest of these that is on a curve which ends there. */
export function captureCorners(
  blocking: Blocking,
  tied: Associations,
  geometry: Geometry,
  features: WantedFeatures,
  nodes: readonly number[],
): void {
  const topology = topologyOf(blocking);
  const { edges } = topology;
  const others = new Set(boundaryFaces(topology).flatMap((face) => nodesOf(topology, 2, face)));
  for (const node of nodes) others.delete(node);
  const captured = new Set(
    Array.from(tied.on[0], (_, node) => tied.get(0, node)).flatMap((anchor) => (anchor?.dim === 0 ? anchor.ids : [])),
  );
  for (const corner of features.corners.filter((point) => !captured.has(point))) {
    const candidates = nodes.filter((node) => {
      const anchor = tied.get(0, node);
      return anchor?.dim === 1 && anchor.ids.some((curve) => geometry.curves[curve].ends.includes(corner));
    });
    const nearest = cheapest(candidates, (node) =>
      distance(pointAt(blocking.points, node), geometry.points[corner].position),
    );
    if (nearest === undefined) continue;
    // A corner that is more than an edge away belongs to blocks that are not there yet.
    const away = distance(pointAt(blocking.points, nearest), geometry.points[corner].position);
    const reaches = edges.some((node, i) => node === nearest && gap(blocking.points, node, edges[i ^ 1]) > away);
    // Nor may a node be sent on to a neighbour that is not being associated yet, and is nearer to the corner.
    const isNearer = (node: number) =>
      distance(pointAt(blocking.points, node), geometry.points[corner].position) < away;
    if (reaches && ![...others].some(isNearer)) tied.set(0, nearest, { dim: 0, ids: [corner] });
  }
}

/** For each wanted part, the distinct anchors of the parts one dimension up that it bounds. */
function anchorsAround(
  wanted: Iterable<number>,
  higherCount: number,
  boundaryOf: (higher: number) => number[],
  anchorOn: (higher: number) => Anchor | undefined,
): Map<number, Anchor[]> {
  const around = new Map(Array.from(wanted, (part) => [part, [] as Anchor[]]));
  for (let higher = 0; higher < higherCount; higher++) {
    const anchor = anchorOn(higher);
    if (!anchor) continue;
    for (const part of boundaryOf(higher)) if (!around.get(part)?.includes(anchor)) around.get(part)?.push(anchor);
  }
  return around;
}

const allApart = (anchors: readonly Anchor[]) =>
  anchors.length > 1 && !anchors.slice(1).every((other) => overlap(anchors[0], other));

function curveBetween(
  geometry: Geometry,
  { chains, chainOf, tiny }: WantedFeatures,
  surfaces: readonly Anchor[],
  near: Vec3,
): Anchor | undefined {
  if (!allApart(surfaces)) return undefined;
  const shared = ascending(surfaces[0].ids.flatMap((id) => geometry.surfaces[id].curves)).filter(
    (curve) =>
      !tiny.has(chainOf[curve]) &&
      surfaces.every(({ ids }) => geometry.curves[curve].surfaces.some((id) => ids.includes(id))),
  );
  const smooth: Anchor = { dim: 1, ids: shared.filter((curve) => chainOf[curve] < 0) };
  const options = new Set(shared.map((curve) => (chainOf[curve] < 0 ? smooth : chains[chainOf[curve]].anchor)));
  return cheapest(options, (anchor) => closestPoint(geometry, anchor, near).distance);
}

function pointBetween(
  geometry: Geometry,
  { ignoredPoints }: WantedFeatures,
  curves: readonly Anchor[],
  near: Vec3,
): Anchor | undefined {
  if (!allApart(curves)) return undefined;
  const endsOf = curves.map(({ ids }) => ascending(ids.flatMap((id) => geometry.curves[id].ends)));
  const shares = (point: number) => endsOf.filter((ends) => ends.includes(point)).length;
  const points = ascending(endsOf.flat()).filter(
    (point) => point >= 0 && !ignoredPoints.has(point) && shares(point) > 1,
  );
  const most = Math.max(...points.map(shares));
  const best = cheapest(
    points.filter((point) => shares(point) === most),
    (point) => distance(geometry.points[point].position, near),
  );
  return best === undefined ? undefined : { dim: 0, ids: [best] };
}
