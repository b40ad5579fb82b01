/** Is this the mesh of the part, and the one that was asked for? Methods, checks and exports all ask here. */
import type { Group } from "../blocking/blocking.ts";
import type { SampledBlocks } from "../meshing/sampledBlocks.ts";
import type { MeshSource } from "../meshing/source.ts";
import type { Verdict } from "../meshing/verdict.ts";
import { type Bounds, boundsOf } from "../numerics/bounds.ts";
import { formatPoint } from "../numerics/vec3.ts";
import { entities } from "../refusal.ts";
import { type Brief, reviewAgainstPart } from "./againstPart.ts";
import { Boundary, type BoundaryFaces } from "./boundary.ts";
import { findContacts } from "./contacts.ts";
import { emptyGroups } from "./groups.ts";
import { reviewPairs } from "./pairs.ts";
import { inOrder, type Problem } from "./problem.ts";
import { boundaryOfBlocks, boundaryOfCells } from "./readBoundary.ts";

/**
 * How many faces of the boundary are read. The first look costs the same however fine the mesh is. What it finds may
 * come of the rows that it skipped, so then there is a second.
 */
const FACES = { alone: 600, withPart: 6000, most: 300_000 };

export interface Request extends Omit<Brief, "geometry"> {
  /** The part that the mesh has to be. Without it, the mesh is only held against itself and its groups. */
  readonly geometry?: Brief["geometry"];
  /** Whether it came whole from a file, whose author may have meant its overlaps, contacts and empty patches. */
  readonly isGiven?: boolean;
}

export interface Review {
  readonly problems: readonly Problem[];
  readonly bounds: Bounds;
}

/** `moved` has all the nodes, if smoothing has taken them from where the blocks put them. */
export function reviewBlocks(blocks: SampledBlocks, request: Request, moved?: Float64Array): Review {
  const look = (most: number) => {
    const faces = boundaryOfBlocks(blocks, most, moved);
    return { isWhole: faces.isWhole, problems: reviewBoundary(faces, blocks, request) };
  };
  const first = look(request.geometry ? FACES.withPart : FACES.alone);
  // A cut is listed however closely one looks.
  const isSure = first.isWhole || first.problems.every(({ kind, stops }) => kind === "lost-body" && !stops);
  const { problems } = isSure ? first : look(FACES.most);
  const { patches, materials } = blocks.sourceWith(blocks.boundary, 0);
  const filled = [...patches, ...materials, ...blocks.sets.map(({ set }) => set)];
  return {
    problems: inOrder([...problems, ...reviewGroups(filled, request)]),
    bounds: boundsOf(moved ?? extremesOf(blocks)),
  };
}

/** The nodes on block edges, and those of a first look at the faces. */
function extremesOf(blocks: SampledBlocks): number[] {
  const boxes = [blocks.skeleton.points, boundaryOfBlocks(blocks, FACES.withPart).points].map(boundsOf);
  return boxes.flatMap(({ min, max }) => [...min, ...max]);
}

/** Of a mesh that is held whole. */
export function reviewCells(mesh: MeshSource, request: Request): Review {
  const tied = new Set(request.groups.filter(({ geometry }) => geometry.length > 0).map(({ name }) => name));
  const needsFaces = request.geometry !== undefined || mesh.periodic.length > 0 || !request.isGiven;
  const faces = needsFaces ? boundaryOfCells(mesh, tied) : undefined;
  const found = faces ? reviewBoundary(faces, mesh, request) : [];
  const [cause] = request.hasChanged ? inOrder(found).filter(({ stops }) => stops) : [];
  const stale: Problem[] = cause
    ? [{ ...cause, kind: "stale-mesh", message: "The mesh is older than the geometry.", remedy: "Mesh the part again.", tolerance: undefined }]
    : [];
  const groups = reviewGroups([...mesh.patches, ...mesh.materials, ...mesh.sets], request);
  return { problems: inOrder([...stale, ...found, ...groups]), bounds: boundsOf(faces?.points ?? mesh.nodes(0, mesh.nodeCount)) };
}

function reviewBoundary(faces: BoundaryFaces, { periodic }: Pick<MeshSource, "periodic">, request: Request): Problem[] {
  const { geometry, isGiven } = request;
  if (isGiven && !geometry && periodic.length === 0) return [];
  const boundary = new Boundary(faces);
  const contacts = findContacts(boundary, geometry !== undefined);
  return [
    ...(isGiven ? [] : contacts.problems),
    ...reviewPairs(boundary, periodic),
    ...(geometry ? reviewAgainstPart(boundary, contacts, { ...request, geometry }) : []),
  ];
}

function reviewGroups(filled: readonly Pick<Group, "name">[], { groups, geometry, isGiven }: Request): Problem[] {
  // The name of a part's only solid says nothing of the cells, which may lie round it.
  const matters = (group: Group) => group.dim < 3 || group.geometry.length === 0 || (geometry?.volumes.length ?? 0) > 1;
  return isGiven ? [] : emptyGroups(groups.filter(matters), new Set(filled.map(({ name }) => name)), geometry);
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
