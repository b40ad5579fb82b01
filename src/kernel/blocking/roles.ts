/** What tells a node, edge, face or block from the others, whatever the dimensions and however the parts are numbered. */
import { boundsOf, diagonalOf } from "../numerics/bounds.ts";
import { range } from "../numerics/scalar.ts";
import { crossDiagonals, normalise, pointAt, sub, type Vec3 } from "../numerics/vec3.ts";
import type { Dim } from "../refusal.ts";
import { frameOf } from "../topology/frame.ts";
import { SLOT_AXES } from "../topology/hexahedron.ts";
import { boundaryFaces, nodesOf, partCount, sideNodes, topologyOf } from "../topology/topology.ts";
import { type Blocking, FREE } from "./blocking.ts";
import { deriveId } from "./ids.ts";

/** Each is a hash, which parts that are alike in that way share. */
export interface Role {
  /** Its association, whether it is on the boundary, and how many blocks meet at its nodes. Moving it changes none. */
  readonly joints: number;
  /** Its joints, the way that it runs and faces, and the sides of the model that it reaches. */
  readonly station: number;
  /** What it is a piece of, if anything: a flat side or a straight ridge, a surface or curve, or the body. */
  readonly whole?: number;
}

/** Of the model's diagonal, or of a unit vector: less than this counts as nothing. */
const SLIGHT = 1e-6;
/** A unit vector leans along an axis if it has more than this there. No common angle has this sine. */
const LEANING = 0.4;

const ascending = (numbers: Iterable<number>) => [...numbers].toSorted((a, b) => a - b);
const isAxial = (unit: Vec3) => unit.some((x) => Math.abs(x) > 1 - SLIGHT);
/** One of 27 directions, from -13 to 13. Opposite ones differ in sign. */
const headingOf = (unit: Vec3) => unit.reduce((code, x) => 3 * code + (Math.abs(x) > LEANING ? Math.sign(x) : 0), 0);

/** For each node, a bit for each side of the model's bounding box that it lies in. */
function sidesOfNodes(points: Float64Array): number[] {
  const { min, max } = boundsOf(points);
  const reach = SLIGHT * diagonalOf(points);
  return range(points.length / 3).map((node) =>
    pointAt(points, node).reduce(
      (bits, x, axis) => 4 * bits + Number(x < min[axis] + reach) + 2 * Number(x > max[axis] - reach),
      0,
    ),
  );
}

/** For each part, the outward normals of the boundary faces that it is, or is part of. */
function outwardNormals(blocking: Blocking, dim: Dim): Vec3[][] {
  const topology = topologyOf(blocking);
  const normals = Array.from({ length: partCount(topology, dim) }, (): Vec3[] => []);
  for (const face of boundaryFaces(topology)) {
    const corners = sideNodes(topology, topology.faceSides[2 * face]).map((node) => pointAt(blocking.points, node));
    const normal = normalise(crossDiagonals(corners));
    for (const [slot, part] of frameOf(topology, 2, face).entries())
      if (SLOT_AXES[slot].length === dim) normals[part].push(normal);
  }
  return normals;
}

/** The way that an edge runs or a face's normal does, in either sense. */
function lieOf(points: Float64Array, nodes: readonly number[]): number {
  if (nodes.length !== 2 && nodes.length !== 4) return 0;
  const corners = nodes.map((node) => pointAt(points, node));
  return Math.abs(headingOf(normalise(nodes.length === 2 ? sub(corners[1], corners[0]) : crossDiagonals(corners))));
}

export function rolesOf(blocking: Blocking, dim: Dim): Role[] {
  const { points, hexes, anchors, on } = blocking;
  const topology = topologyOf(blocking);
  const valences = new Int32Array(topology.nodeCount);
  for (const node of hexes) valences[node]++;
  const sides = sidesOfNodes(points);
  return outwardNormals(blocking, dim).map((normals, index) => {
    const nodes = nodesOf(topology, dim, index);
    const anchor = on[dim][index] === FREE ? undefined : anchors[on[dim][index]];
    const tie = anchor ? deriveId(anchor.dim, ...anchor.ids) : 0;
    const joints = deriveId(tie, normals.length, ...ascending(nodes.map((node) => valences[node])));
    const headings = ascending(new Set(normals.map(headingOf)));
    const liesIn = nodes.reduce((bits, node) => bits & sides[node], -1);
    const reaches = nodes.reduce((bits, node) => bits | sides[node], 0);
    const bearing = deriveId(tie, liesIn, lieOf(points, nodes), ...headings);
    const station = deriveId(joints, bearing, reaches);
    if (anchor?.dim === dim) return { joints, station, whole: tie };
    const isPiece = headings.length + dim >= 3 && normals.every(isAxial);
    return { joints, station, ...(isPiece && { whole: bearing }) };
  });
}
