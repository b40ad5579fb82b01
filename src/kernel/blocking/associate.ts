import { type Features, featuresOf } from "../geometry/features.ts";
import { ascending } from "../geometry/incidence.ts";
import type { Anchor, Geometry } from "../geometry/model.ts";
import { type Dim, entities, GEOMETRY_KINDS, PART_KINDS, refuse } from "../refusal.ts";
import { frameOf } from "../topology/frame.ts";
import { SLOT_AXES } from "../topology/hexahedron.ts";
import { boundaryFaces, edgesOfFace, nodesOf, topologyOf } from "../topology/topology.ts";
import { Associations } from "./anchors.ts";
import { type Blocking, blockCount } from "./blocking.ts";
import type { EditContext } from "./edit.ts";
import { targetOf } from "./fit.ts";
import { captureCorners, inferEdges, inferNodes } from "./inferBorders.ts";
import { labelFaces } from "./labelFaces.ts";
import { settle } from "./settle.ts";

/** The features that this blocking has to capture. A curve between two patches of the mesh is one, however smooth. */
export function featuresFor({ groups }: Blocking, geometry: Geometry): Features {
  const groupOf = new Map(
    groups.flatMap((group) => (group.dim === 2 ? group.geometry.map((id) => [id, group] as const) : [])),
  );
  const required = [...geometry.curves.keys()].filter(
    (curve) => new Set(geometry.curves[curve].surfaces.map((id) => groupOf.get(id))).size > 1,
  );
  return featuresOf(geometry, { required });
}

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
  inferNodes(before, tied, geometry, nodes);
  const after = settle({ ...before, ...tied.fields() }, geometry, nodes);
  return dim === 1 ? inferFaces(after, geometry, features, parts) : after;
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
  const chosen = faces ?? boundaryFaces(topologyOf(before));
  const labels = labelFaces(
    before,
    geometry,
    features,
    chosen.filter((face) => !targetOf(before, 2, face)),
  );
  const free = chosen.filter((face) => !targetOf(before, 2, face) && !labels.has(face)).length;
  if (free > 0) warn(`${free} of ${chosen.length} faces lie along no surface of the part, and were left free.`);
  return applyLabels(before, geometry, features, labels, chosen);
}

function applyLabels(
  before: Blocking,
  geometry: Geometry,
  features: Features,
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
  inferNodes(before, tied, geometry, nodes);
  if (boundaryFaces(topology).every((face) => tied.get(2, face)))
    captureCorners(before, tied, geometry, features, nodes);
  return settle({ ...before, ...tied.fields() }, geometry, nodes);
}

/** A face is taken to lie on a patch that all its associated edges bound, given four of them or two different curves. */
function inferFaces(blocking: Blocking, geometry: Geometry, features: Features, edges: readonly number[]): Blocking {
  const topology = topologyOf(blocking);
  const patchesAt = ({ dim, ids }: Anchor) =>
    (dim === 2 ? ids : ids.flatMap((id) => geometry.curves[id].surfaces)).map((id) => features.patchOf[id]);
  const options = new Map<number, number[]>();
  const changed = new Set(edges);
  for (const face of boundaryFaces(topology)) {
    const border = edgesOfFace(topology, face);
    if (targetOf(blocking, 2, face) || !border.some((edge) => changed.has(edge))) continue;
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
