/** Blocks that are added among others take the associations, patches and materials of their neighbours. */
import { ascending } from "../../geometry/incidence.ts";
import type { Anchor, Geometry } from "../../geometry/model.ts";
import { closestPoint } from "../../geometry/projector.ts";
import { pushTo } from "../../numerics/lists.ts";
import { cheapest, radians, range } from "../../numerics/scalar.ts";
import { cross, distance, dot, norm, normalise, pointAt, sub } from "../../numerics/vec3.ts";
import {
  boundaryFaces,
  edgesOfFace,
  hexOfSide,
  isBoundaryFace,
  nodesOf,
  otherSide,
  topologyOf,
} from "../../topology/topology.ts";
import { Associations, overlap } from "../anchors.ts";
import { featuresFor } from "../association/featuresFor.ts";
import { inferEdges, inferNodes } from "../association/inferBorders.ts";
import { outwardArea } from "../association/wallFaces.ts";
import { anchorOf, type Blocking, blockCount, FREE } from "../blocking.ts";
import type { EditContext } from "../edit.ts";
import { fitPart, snapNode, targetOf } from "../fit.ts";
import { ownersOf } from "../groups/groups.ts";
import { centreOf } from "../shape.ts";
import { rimFaces } from "../slab.ts";

/** Of a face's shortest edge: how far its corners may be from a surface, and its middle beyond the surface's border. */
const ON_SURFACE = 0.02;
/** Of a face's diagonal: how far a curved surface may bulge from its middle. */
const BULGE = 0.3;
/** A face runs along a surface, or runs on from another face, if their normals differ by less. */
const ALONG = Math.cos(radians(30));

/** A part's neighbours, with opposite ones next to each other, and -1 where it has none. */
type Neighbours = readonly number[];

/** For a blocking whose blocks from `firstNew` on have just been joined to it. What they have already is kept. */
export function blendIn(blocking: Blocking, firstNew: number, context: EditContext): Blocking {
  if (firstNew === 0) return blocking;
  const faces = facesBeside(blocking, firstNew);
  const tied = withSurfaces(blocking, firstNew, faces, context.geometry);
  return withMaterials(withPatches(tied, faces, context), firstNew, context);
}

/** The same, if the new blocks have brought no node, and so only fill a gap. */
export function blendInIfFilling(after: Blocking, before: Blocking, context: EditContext): Blocking {
  return after.nodeIds.length === before.nodeIds.length ? blendIn(after, blockCount(before), context) : after;
}

/** The new boundary faces, each with the old ones across its edges. */
function facesBeside(blocking: Blocking, firstNew: number): Map<number, Neighbours> {
  const topology = topologyOf(blocking);
  const isNew = (face: number) => hexOfSide(topology.faceSides[2 * face]) >= firstNew;
  const boundary = boundaryFaces(topology);
  const oldAt = new Map<number, number>();
  for (const face of boundary) if (!isNew(face)) for (const edge of edgesOfFace(topology, face)) oldAt.set(edge, face);
  return new Map(
    boundary.filter(isNew).map((face) => {
      const edges = edgesOfFace(topology, face);
      return [face, [0, 2, 1, 3].map((i) => oldAt.get(edges[i]) ?? -1)];
    }),
  );
}

/** Corners alone do not tell: those of a pipe's section are on its wall, and those of a lid on the plate round it. */
function liesOn(blocking: Blocking, geometry: Geometry, face: number, anchor: Anchor): boolean {
  const corners = nodesOf(topologyOf(blocking), 2, face).map((node) => pointAt(blocking.points, node));
  const reach = ON_SURFACE * Math.min(...corners.map((corner, i) => distance(corner, corners[(i + 1) % 4])));
  if (corners.some((corner) => closestPoint(geometry, anchor, corner).distance > reach)) return false;
  const centre = centreOf(blocking, 2, face);
  const foot = closestPoint(geometry, anchor, centre);
  return (
    Math.abs(dot(foot.direction, normalise(outwardArea(blocking, face)))) > ALONG &&
    foot.distance <= BULGE * distance(corners[0], corners[2]) &&
    norm(cross(sub(foot.position, centre), foot.direction)) <= reach + foot.distance / 2
  );
}

/** A face beside associated ones goes on the surface that it lies on: one of theirs, or else the nearest. */
function withSurfaces(blocking: Blocking, firstNew: number, faces: Map<number, Neighbours>, geometry: Geometry) {
  const topology = topologyOf(blocking);
  const tied = new Associations(blocking);
  const surfacesOf = (some: readonly number[]) => some.flatMap((face) => targetOf(blocking, 2, face) ?? []);
  const found = rimFaces(blocking).filter((face) => {
    const beside = surfacesOf(faces.get(face)?.filter((other) => other >= 0) ?? []);
    if (beside.length === 0 || tied.get(2, face)) return false;
    const { patches, patchOf } = featuresFor(blocking, geometry);
    const all: Anchor = { dim: 2, ids: range(geometry.surfaces.length) };
    const centre = centreOf(blocking, 2, face);
    const nearest = patches[patchOf[closestPoint(geometry, all, centre).entity]]?.anchor;
    // A block that stands on a surface is outside what that bounds.
    const block = hexOfSide(topology.faceSides[2 * face]);
    const under = surfacesOf([...topology.hexFaces.subarray(6 * block, 6 * block + 6)]);
    const fitting = [...beside, ...(nearest ? [nearest] : [])].filter(
      (anchor) => !under.some((other) => overlap(other, anchor)) && liesOn(blocking, geometry, face, anchor),
    );
    const best = cheapest(fitting, (anchor) => closestPoint(geometry, anchor, centre).distance);
    tied.set(2, face, best);
    return best !== undefined;
  });
  if (found.length === 0) return blocking;
  const features = featuresFor(blocking, geometry);
  const old = new Set(blocking.hexes.subarray(0, 8 * firstNew));
  const edges = ascending(found.flatMap((face) => edgesOfFace(topology, face))).filter((edge) => !tied.get(1, edge));
  const nodes = ascending(found.flatMap((face) => nodesOf(topology, 2, face))).filter((node) => !tied.get(0, node));
  inferEdges(blocking, tied, geometry, features, edges);
  inferNodes(blocking, tied, geometry, features, nodes);
  const draft = { ...blocking, ...tied.fields(), points: blocking.points.slice(), bends: blocking.bends.slice() };
  for (const node of nodes) if (!old.has(node)) snapNode(draft, geometry, node);
  for (const edge of edges) fitPart(draft, geometry, 1, edge);
  for (const face of found) fitPart(draft, geometry, 2, face);
  return draft;
}

/** The neighbours that decide: the opposite pairs that are alike, between which the part lies, or else all. */
function deciders(neighbours: Neighbours, values: Int32Array): number[] {
  const paired = neighbours.filter(
    (one, i) => one >= 0 && neighbours[i ^ 1] >= 0 && values[one] === values[neighbours[i ^ 1]],
  );
  return paired.length > 0 ? paired : neighbours.filter((one) => one >= 0);
}

const agree = (parts: readonly number[], values: Int32Array) =>
  parts.every((part) => values[part] === values[parts[0]]);

/** Lists each part in the patch or material that lists its neighbours. Other groups come with the association. */
function withOwners(blocking: Blocking, dim: 2 | 3, parts: Map<number, Neighbours>, context: EditContext): Blocking {
  const owners = ownersOf(blocking, context.geometry, dim);
  const listed = new Set(
    blocking.groups.flatMap((group, index) =>
      group.dim === dim ? group.members.filter((m) => owners[m] === index) : [],
    ),
  );
  // One side of a pair or an interface cannot grow alone.
  const paired = new Set(blocking.periodic?.flatMap(({ from, to }) => [from, to]));
  const joining = new Map<number, number[]>();
  for (const [part, neighbours] of parts) {
    const donors = deciders(neighbours, owners);
    if (listed.has(part) || !donors.some((donor) => listed.has(donor))) continue;
    if (agree(donors, owners)) {
      const { number, coupled } = blocking.groups[owners[donors[0]]];
      if (!paired.has(number) && !coupled) pushTo(joining, owners[donors[0]], part);
    } else if (owners[part] < 0) {
      const [what, group] = dim === 2 ? ["face", "patch"] : ["block", "material"];
      context.warn(`A new ${what} has no ${group}, since its neighbours differ in theirs. Add it to a group.`);
    }
  }
  if (joining.size === 0) return blocking;
  const groups = blocking.groups.map((group, index) => ({
    ...group,
    members: ascending([...group.members, ...(joining.get(index) ?? [])]),
  }));
  return { ...blocking, groups };
}

/** A patch runs on along one surface, and among free faces where they make no corner. */
function withPatches(blocking: Blocking, faces: Map<number, Neighbours>, context: EditContext): Blocking {
  const runsOn = (face: number, other: number) => {
    const [own, its] = [face, other].map((one) => targetOf(blocking, 2, one));
    if (own && its) return overlap(own, its);
    return dot(normalise(outwardArea(blocking, face)), normalise(outwardArea(blocking, other))) > ALONG;
  };
  const inLine = [...faces].map(
    ([face, beside]) => [face, beside.map((other) => (other >= 0 && runsOn(face, other) ? other : -1))] as const,
  );
  return withOwners(blocking, 2, new Map(inLine), context);
}

/** Neither a solid nor a material runs on across a surface of the part. */
function withMaterials(blocking: Blocking, firstNew: number, context: EditContext): Blocking {
  const topology = topologyOf(blocking);
  const across = (side: number) => {
    const face = topology.hexFaces[side];
    if (isBoundaryFace(topology, face) || targetOf(blocking, 2, face)) return -1;
    const other = hexOfSide(otherSide(topology, side));
    return other < firstNew ? other : -1;
  };
  const blocks = range(blockCount(blocking))
    .slice(firstNew)
    .map((block) => [block, range(6).map((local) => across(6 * block + local))] as const);
  const tied = new Associations(blocking);
  for (const [block, neighbours] of blocks) {
    const donors = deciders(neighbours, blocking.on[3]);
    if (blocking.on[3][block] === FREE && donors.length > 0 && agree(donors, blocking.on[3]))
      tied.set(3, block, anchorOf(blocking, 3, donors[0]));
  }
  return withOwners({ ...blocking, ...tied.fields() }, 3, new Map(blocks), context);
}
