/** The faces that blocks are grown from. */
import { sampling, transformNet } from "../../numerics/bezier.ts";
import { cross, mean, normalise, pointAt, sub, type Vec3 } from "../../numerics/vec3.ts";
import { entities, refuse } from "../../refusal.ts";
import {
  boundaryFaces,
  edgesOfFace,
  findEdge,
  findFace,
  hexOfSide,
  isBoundaryFace,
  nodesOf,
  sideNodes,
  topologyOf,
} from "../../topology/topology.ts";
import type { Blocking } from "../blocking.ts";
import { controlNet } from "../shape.ts";
import { spanOf } from "../slab.ts";

export interface Quad {
  readonly face: number;
  /** Wound out of the block. The net's axes run from the first node to the second and to the fourth. */
  readonly nodes: readonly number[];
  readonly net: Float64Array;
}

export interface Section {
  readonly blocking: Blocking;
  readonly quads: readonly Quad[];
  /** Whether these are the front faces of a slab, which the new blocks replace. */
  readonly replaces: boolean;
  /** For each edge, a boundary face beside it that is not in the section. */
  readonly beside: ReadonlyMap<number, number>;
}

export function refuseInner(blocking: Blocking, faces: readonly number[]): void {
  if (faces.length === 0) refuse("no-faces", "No faces were given. Pick faces on the outside of the blocks.");
  const inner = faces.filter((face) => !isBoundaryFace(topologyOf(blocking), face));
  if (inner.length === 0) return;
  refuse("inner-face", "These faces have a block on both sides. Pick faces on the outside.", entities("face", inner));
}

/** With no faces, the front of a slab. */
export function sectionOf(blocking: Blocking, picked: readonly number[] | undefined): Section {
  const topology = topologyOf(blocking);
  const faces = picked ?? spanOf(blocking).fronts;
  refuseInner(blocking, faces);
  const chosen = new Set(faces);
  const beside = new Map<number, number>();
  for (const face of boundaryFaces(topology)) {
    if (!chosen.has(face)) for (const edge of edgesOfFace(topology, face)) beside.set(edge, face);
  }
  const quads = faces.map((face) => quadOn(blocking, sideNodes(topology, topology.faceSides[2 * face])));
  return { blocking, quads, beside, replaces: !picked };
}

/** The face with this cycle of nodes, with its control net laid out to match. */
export function quadOn(blocking: Blocking, nodes: readonly number[]): Quad {
  const { degree } = blocking;
  const topology = topologyOf(blocking);
  const face = findFace(topology, nodes[0], nodes[1], nodes[2], nodes[3]);
  const [own, stored] = [nodesOf(topology, 2, face), controlNet(blocking, 2, face)];
  const places = [0, 1, degree + 2, degree + 1];
  const [start, second, , fourth] = nodes.map((node) => places[own.indexOf(node)]);
  const net = new Float64Array(stored.length);
  for (let j = 0, to = 0; j <= degree; j++) {
    for (let i = 0; i <= degree; i++) {
      const from = 3 * (degree * start + i * (second - start) + j * (fourth - start));
      for (let c = 0; c < 3; c++) net[to++] = stored[from + c];
    }
  }
  return { face, nodes, net };
}

export function pointOnQuad({ net }: Quad, degree: number, u: number, v: number): Vec3 {
  return pointAt(transformNet(net, [sampling(degree, [u]), sampling(degree, [v])]), 0);
}

const NUDGE = 1e-4;

/** Of unit length, and out of the block. */
export function normalOfQuad(quad: Quad, degree: number, u: number, v: number): Vec3 {
  const around = [u, v].map((t) => sampling(degree, [t - NUDGE, t + NUDGE]));
  const corners = transformNet(quad.net, around);
  const diagonal = (from: number, to: number) => normalise(sub(pointAt(corners, to), pointAt(corners, from)));
  return normalise(cross(diagonal(0, 3), diagonal(1, 2)));
}

export function centreOfSection({ blocking, quads }: Section): Vec3 {
  return mean(quads.map((quad) => pointOnQuad(quad, blocking.degree, 0.5, 0.5)));
}

/** What a block grown from a quad takes after. Its far end has the groups of the quad, or of a slab's back. */
export function donorsOfQuad({ blocking, beside, replaces }: Section, { face, nodes }: Quad) {
  const topology = topologyOf(blocking);
  const side = topology.faceSides[2 * face];
  const across = (a: number, b: number) => beside.get(findEdge(topology, nodes[a], nodes[b])) ?? -1;
  const far = replaces ? topology.hexFaces[side ^ 1] : face;
  return {
    origins: [...nodes, ...nodes],
    block: hexOfSide(side),
    faces: [across(0, 3), across(1, 2), across(0, 1), across(3, 2), face, far],
  };
}
