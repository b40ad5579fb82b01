/** Is this the mesh of the part, and the one that was asked for? Methods, checks and exports all ask here. */
import type { Group } from "../blocking/blocking.ts";
import { rimFaces } from "../blocking/slab.ts";
import { selfCrossing } from "../geometry/selfCrossing.ts";
import type { SampledBlocks } from "../meshing/sampledBlocks.ts";
import type { MeshSource } from "../meshing/source.ts";
import type { Verdict } from "../meshing/verdict.ts";
import { type Bounds, boundsOf } from "../numerics/bounds.ts";
import { formatPoint } from "../numerics/vec3.ts";
import { entities } from "../refusal.ts";
import { type Brief, reviewAgainstPart } from "./againstPart.ts";
import { Boundary, type BoundaryFaces, halvesOf } from "./boundary.ts";
import { findContacts } from "./contacts.ts";
import { emptyGroups } from "./groups.ts";
import { reviewPairs } from "./pairs.ts";
import { inOrder, type Problem } from "./problem.ts";
import { boundaryOfBlocks, boundaryOfCells } from "./readBoundary.ts";

/**
 * How many faces of the boundary are read, in each look. The first costs the same however fine the mesh is. What one
 * finds may come of the rows that it skipped, so then there is a closer one.
 */
const LOOKS = { alone: [600, 30_000, 300_000], withPart: [6000, 30_000, 300_000] };

export interface Request extends Omit<Brief, "geometry"> {
  /** The part that the mesh has to be. Without it, the mesh is only held against itself and its groups. */
  readonly geometry?: Brief["geometry"];
  /** Whether it came whole from a file, whose author may have meant its overlaps and contacts. */
  readonly isGiven?: boolean;
  /** Whether it is known to be older than what it was made of. */
  readonly isStale?: boolean;
  readonly mayBeEmpty?: (group: string) => boolean;
}

export interface Review {
  readonly problems: readonly Problem[];
  readonly bounds: Bounds;
}

/** `moved` has all the nodes, if smoothing has taken them from where the blocks put them. */
export function reviewBlocks(blocks: SampledBlocks, request: Request, moved?: Float64Array): Review {
  const { patches, materials } = blocks.sourceWith(blocks.boundary, 0);
  const filled = namesOf([...patches, ...materials, ...blocks.sets.map(({ set }) => set)]);
  let problems: Problem[] = [];
  for (const most of needsFaces(blocks, request) ? LOOKS[request.geometry ? "withPart" : "alone"] : []) {
    const faces = boundaryOfBlocks(blocks, most, moved);
    problems = reviewBoundary(faces, blocks, request, filled);
    // What lies beyond a cut is listed however closely one looks.
    const isClean = problems.every(({ kind, stops }) => kind === "lost-body" && !stops);
    if (faces.isWhole || (isClean && (request.geometry || !crossesItself(faces)))) break;
  }
  return {
    problems: inOrder([...problems, ...reviewGroups(filled, request)]),
    bounds: boundsOf(moved ?? extremesOf(blocks)),
  };
}

/** With no part to hold it against, a shallow overlap shows in a coarse look only as an edge through a face. */
const crossesItself = ({ points, quads }: BoundaryFaces): boolean =>
  selfCrossing(points, halvesOf(quads)) !== undefined;

function extremesOf({ skeleton }: SampledBlocks): number[] {
  const corners = (points: Float64Array) => (points.length > 0 ? Object.values(boundsOf(points)).flat() : []);
  return [
    ...corners(skeleton.points),
    ...rimFaces(skeleton.blocking).flatMap((face) => corners(skeleton.insideOf(face))),
  ];
}

const needsFaces = ({ periodic }: Pick<MeshSource, "periodic">, { geometry, isGiven }: Request): boolean =>
  geometry !== undefined || periodic.length > 0 || !isGiven;

/** Of a mesh that is held whole. */
export function reviewCells(mesh: MeshSource, request: Request): Review {
  const tied = new Set(request.groups.filter(({ geometry }) => geometry.length > 0).map(({ name }) => name));
  const faces = needsFaces(mesh, request) ? boundaryOfCells(mesh, tied) : undefined;
  const filled = namesOf([...mesh.patches, ...mesh.materials, ...mesh.sets]);
  const found = faces ? reviewBoundary(faces, mesh, request, filled) : [];
  const cause = request.hasChanged ? inOrder(found).find(({ stops }) => stops) : undefined;
  const stale = cause || request.isStale ? [staleMesh(cause)] : [];
  const groups = reviewGroups(filled, request);
  return {
    problems: inOrder([...stale, ...found, ...groups]),
    bounds: boundsOf(faces?.points ?? mesh.nodes(0, mesh.nodeCount)),
  };
}

/** `cause` is where it differs from the part, if that is what has changed. */
function staleMesh(cause: Problem | undefined): Problem {
  const message = `The mesh is older than the ${cause ? "geometry" : "materials"}.`;
  return {
    kind: "stale-mesh",
    stops: true,
    message,
    remedy: "Make it again.",
    place: cause?.place,
    entities: cause?.entities ?? [],
  };
}

function reviewBoundary(
  faces: BoundaryFaces,
  { periodic }: Pick<MeshSource, "periodic">,
  request: Request,
  filled: ReadonlySet<string>,
): Problem[] {
  const { geometry, isGiven } = request;
  const boundary = new Boundary(faces);
  const contacts = findContacts(boundary, geometry !== undefined);
  return [
    ...(isGiven ? [] : contacts.problems),
    ...reviewPairs(boundary, periodic),
    ...(geometry ? reviewAgainstPart(boundary, contacts, { ...request, geometry }, filled) : []),
  ];
}

const namesOf = (groups: readonly Pick<Group, "name">[]): Set<string> => new Set(groups.map(({ name }) => name));

function reviewGroups(filled: ReadonlySet<string>, { groups, geometry, isGiven, mayBeEmpty }: Request): Problem[] {
  // The names of solids count once any of them has cells. Otherwise the mesh lies round them, or has its own materials.
  const isOfSolids = (group: Group) => group.dim === 3 && group.geometry.length > 0;
  const areUsed = groups.some((group) => isOfSolids(group) && filled.has(group.name));
  // A mesh from a file owes nothing to the names of a part that is opened beside it.
  const matters = (group: Group) =>
    (areUsed || !isOfSolids(group)) && !(isGiven && group.geometry.length > 0) && !mayBeEmpty?.(group.name);
  return emptyGroups(groups.filter(matters), filled, geometry);
}

export function invertedCells({ inverted, place, block }: Verdict, cells: number, isCurved = false): Problem[] {
  if (inverted === 0) return [];
  const count = `${inverted} of ${cells} cells ${inverted === 1 ? "is" : "are"} inverted${isCurved ? " or flat somewhere" : ""}`;
  return [
    {
      kind: "inverted-cells",
      stops: true,
      message: `${count}, the worst near ${formatPoint(place)}.`,
      remedy: block === undefined ? "Improve the mesh." : "Move nodes or add an O-grid there.",
      place,
      entities: entities("block", block === undefined ? [] : [block]),
    },
  ];
}
