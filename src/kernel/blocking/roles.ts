/** What tells a node, edge, face or block from the others, whatever the dimensions and however the parts are numbered. */
import { boundsOf, diagonalOf } from "../numerics/bounds.ts";
import { mixBits } from "../numerics/random.ts";
import { range } from "../numerics/scalar.ts";
import { cross, crossDiagonals, normalise, pointAt, sub, type Vec3 } from "../numerics/vec3.ts";
import type { Dim } from "../refusal.ts";
import { frameOf } from "../topology/frame.ts";
import { SLOT_AXES } from "../topology/hexahedron.ts";
import { boundaryFaces, partCount, sideNodes, topologyOf } from "../topology/topology.ts";
import { type Blocking, FREE } from "./blocking.ts";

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

/** It has 30 bits, since small integers are the quickest keys of a map. */
const joined = (hash: number, value: number) => mixBits(Math.imul(hash + 1, 31) + value) >>> 2;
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

/** For each part: how many boundary faces it is or is part of, a bit for each of their headings, and whether one is slanted. */
function boundaryAt(blocking: Blocking, dim: Dim) {
  const topology = topologyOf(blocking);
  const [faces, headings, slanted] = range(3).map(() => new Int32Array(partCount(topology, dim)));
  for (const face of boundaryFaces(topology)) {
    const corners = sideNodes(topology, topology.faceSides[2 * face]).map((node) => pointAt(blocking.points, node));
    const normal = normalise(crossDiagonals(corners));
    const [heading, slant] = [1 << (13 + headingOf(normal)), Number(!isAxial(normal))];
    frameOf(topology, 2, face).forEach((part, slot) => {
      if (SLOT_AXES[slot].length !== dim) return;
      faces[part]++;
      headings[part] |= heading;
      slanted[part] |= slant;
    });
  }
  return { faces, headings, slanted };
}

/** The way that an edge runs or a face's normal does, in either sense. */
function lieOf(points: Float64Array, dim: Dim, nodes: Int32Array, first: number): number {
  if (dim !== 1 && dim !== 2) return 0;
  const corner = (i: number) => pointAt(points, nodes[first + i]);
  const way = dim === 1 ? sub(corner(1), corner(0)) : cross(sub(corner(2), corner(0)), sub(corner(3), corner(1)));
  return Math.abs(headingOf(normalise(way)));
}

function bitCount(bits: number): number {
  return bits === 0 ? 0 : 1 + bitCount(bits & (bits - 1));
}

export function rolesOf(blocking: Blocking, dim: Dim): Role[] {
  const { points, hexes, anchors, on } = blocking;
  const topology = topologyOf(blocking);
  const valences = new Int32Array(topology.nodeCount);
  for (const node of hexes) valences[node]++;
  const nodes = [valences.map((_, node) => node), topology.edges, topology.faces, hexes][dim];
  const sides = sidesOfNodes(points);
  const ties = anchors.map((anchor) => anchor.ids.reduce(joined, anchor.dim));
  const { faces, headings, slanted } = boundaryAt(blocking, dim);
  return range(partCount(topology, dim)).map((index) => {
    let valenceSum = 0;
    let liesIn = -1;
    let reaches = 0;
    for (let i = index << dim; i < (index + 1) << dim; i++) {
      valenceSum = (valenceSum + mixBits(valences[nodes[i]])) | 0;
      liesIn &= sides[nodes[i]];
      reaches |= sides[nodes[i]];
    }
    const anchor = on[dim][index];
    const tie = anchor === FREE ? 0 : ties[anchor];
    const joints = joined(joined(tie, faces[index]), valenceSum);
    const bearing = joined(joined(joined(tie, liesIn), lieOf(points, dim, nodes, index << dim)), headings[index]);
    const station = joined(joined(joints, bearing), reaches);
    if (anchor !== FREE && anchors[anchor].dim === dim) return { joints, station, whole: tie };
    const isPiece = bitCount(headings[index]) + dim >= 3 && !slanted[index];
    return { joints, station, whole: isPiece ? bearing : undefined };
  });
}
