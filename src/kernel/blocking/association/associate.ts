import { ascending } from "../../geometry/incidence.ts";
import type { Anchor, Geometry } from "../../geometry/model.ts";
import { type Dim, entities, GEOMETRY_KINDS, PART_KINDS, refuse } from "../../refusal.ts";
import { frameOf } from "../../topology/frame.ts";
import { SLOT_AXES } from "../../topology/hexahedron.ts";
import { boundaryFaces, edgesOfFace, nodesOf, topologyOf } from "../../topology/topology.ts";
import { Associations } from "../anchors.ts";
import { type Blocking, blockCount } from "../blocking.ts";
import { edgesAlong } from "./edgesAlong.ts";
import type { EditContext } from "../edit.ts";
import { featuresFor, type WantedFeatures } from "./featuresFor.ts";
import { targetOf } from "../fit.ts";
import { captureCorners, inferEdges, inferNodes } from "./inferBorders.ts";
import { labelFaces } from "./labelFaces.ts";
import { settle } from "./settle.ts";
import { spanOf } from "../slab.ts";

/** Ties parts to one anchor. Their edges and nodes follow, and so do free faces that the edges now leave no doubt of. */
export function associateWith(
  before: Blocking,
  dim: 0 | 1 | 2,
  parts: readonly number[],
  anchor: Anchor,
  { geometry }: EditContext,
): Blocking {
  if (anchor.dim < dim || (anchor.dim === 0 && parts.length * anchor.ids.length > 1)) {
    const rule =
      anchor.dim < dim
        ? `${PART_KINDS[dim]}s cannot lie on a ${GEOMETRY_KINDS[anchor.dim]}`
        : "a point takes exactly one node";
    refuse("bad-association", `That association is impossible: ${rule}.`, entities(PART_KINDS[dim], parts));
  }
  const topology = topologyOf(before);
  const features = featuresFor(before, geometry);
  const tied = new Associations(before);
  for (const part of parts) tied.set(dim, part, anchor);
  if (dim === 0) return settle({ ...before, ...tied.fields() }, geometry, parts);
  const nodes = ascending(parts.flatMap((part) => nodesOf(topology, dim, part)));
  if (dim === 2)
    inferEdges(
      before,
      tied,
      geometry,
      features,
      parts.flatMap((face) => edgesOfFace(topology, face)),
    );
  inferNodes(before, tied, geometry, features, nodes);
  const after = settle({ ...before, ...tied.fields() }, geometry, nodes);
  return dim === 1 ? inferFaces(after, geometry, features, parts) : after;
}

/** Ties edges to curves. A closed loop takes the whole chains of the curves, and with no edges each chain finds its own. */
export function associateCurves(
  before: Blocking,
  edges: readonly number[] | undefined,
  curves: readonly number[],
  context: EditContext,
): Blocking {
  const { chains, chainOf } = featuresFor(before, context.geometry);
  if (edges) {
    const ends = edges.flatMap((edge) => nodesOf(topologyOf(before), 1, edge));
    const isLoop = new Set(ends).size === edges.length;
    const ids = ascending(curves.flatMap((curve) => (isLoop && chains[chainOf[curve]]?.anchor.ids) || [curve]));
    return associateWith(before, 1, edges, { dim: 1, ids }, context);
  }
  const smooth = curves.filter((curve) => chainOf[curve] < 0);
  if (smooth.length > 0)
    refuse(
      "not-a-feature",
      "This curve is not a feature. Pick the edges for it too, or mark it as required.",
      entities("curve", smooth),
    );
  return ascending(curves.map((curve) => chainOf[curve])).reduce(
    (blocking, chain) =>
      associateWith(blocking, 1, edgesAlong(blocking, context.geometry, chains[chain]), chains[chain].anchor, context),
    before,
  );
}

/** Finds the geometry for these boundary faces, or for all. What is associated already is kept, and fitted again. */
export function associateFaces(
  before: Blocking,
  faces: readonly number[] | undefined,
  { geometry, warn }: EditContext,
): Blocking {
  if (geometry.surfaces.length === 0)
    refuse("no-geometry", "There are no surfaces to associate with. Open a part first.");
  if (blockCount(before) === 0) refuse("no-blocks", "There are no blocks to associate. Fit a box or add one first.");
  const features = featuresFor(before, geometry);
  const { fronts, backs } = spanOf(before);
  const flat = new Set([...fronts, ...backs]);
  const chosen = (faces ?? boundaryFaces(topologyOf(before))).filter((face) => !flat.has(face));
  const freeOf = (blocking: Blocking) => chosen.filter((face) => !targetOf(blocking, 2, face));
  const first = labelFaces(before, geometry, features, freeOf(before));
  let after = applyLabels(before, geometry, features, first, chosen);
  // A face that was out of reach has been drawn in by its neighbours, and may now find its surface.
  const second =
    first.size > 0 && freeOf(after).length > 0 ? labelFaces(after, geometry, features, freeOf(after)) : undefined;
  if (second?.size) after = applyLabels(after, geometry, features, second, [...second.keys()]);
  const free = freeOf(after).length;
  if (free > 0) warn(`${free} of ${chosen.length} faces lie along no surface of the part, and were left free.`);
  return after;
}

function applyLabels(
  before: Blocking,
  geometry: Geometry,
  features: WantedFeatures,
  labels: ReadonlyMap<number, number>,
  faces: readonly number[],
): Blocking {
  const topology = topologyOf(before);
  const tied = new Associations(before);
  for (const [face, patch] of labels) tied.set(2, face, features.patches[patch].anchor);
  const nodes = ascending(faces.flatMap((face) => nodesOf(topology, 2, face)));
  inferEdges(
    before,
    tied,
    geometry,
    features,
    faces.flatMap((face) => edgesOfFace(topology, face)),
  );
  inferNodes(before, tied, geometry, features, nodes);
  captureCorners(before, tied, geometry, features, nodes);
  return settle({ ...before, ...tied.fields() }, geometry, nodes);
}

/** A face is taken to lie on a patch that all its associated edges bound, given four of them or two different curves. */
function inferFaces(
  blocking: Blocking,
  geometry: Geometry,
  features: WantedFeatures,
  edges: readonly number[],
): Blocking {
  const topology = topologyOf(blocking);
  const patchesAt = ({ dim, ids }: Anchor) =>
    (dim === 2 ? ids : ids.flatMap((id) => geometry.curves[id].surfaces)).map((id) => features.patchOf[id]);
  const options = new Map<number, number[]>();
  const changed = new Set(edges);
  const flat = new Set([...spanOf(blocking).fronts, ...spanOf(blocking).backs]);
  for (const face of boundaryFaces(topology)) {
    const border = edgesOfFace(topology, face);
    if (targetOf(blocking, 2, face) || flat.has(face) || !border.some((edge) => changed.has(edge))) continue;
    const anchors = border.flatMap((edge) => targetOf(blocking, 1, edge) ?? []);
    if (anchors.length < 4 && new Set(anchors.filter(({ dim }) => dim === 1)).size < 2) continue;
    const common = ascending(patchesAt(anchors[0])).filter((patch) =>
      anchors.every((anchor) => patchesAt(anchor).includes(patch)),
    );
    if (common.length > 0) options.set(face, common);
  }
  if (options.size === 0) return blocking;
  const faces = [...options.keys()];
  return applyLabels(
    blocking,
    geometry,
    features,
    labelFaces(blocking, geometry, features, faces, (face) => options.get(face) ?? []),
    faces,
  );
}

/** Frees parts, with the edges and nodes that bound them. They stay where they are. */
export function dissociate(before: Blocking, dim: 0 | 1 | 2, parts: readonly number[]): Blocking {
  const tied = new Associations(before);
  for (const part of parts) {
    for (const [slot, index] of frameOf(topologyOf(before), dim, part).entries())
      tied.set(SLOT_AXES[slot].length as Dim, index, undefined);
  }
  return { ...before, ...tied.fields() };
}
