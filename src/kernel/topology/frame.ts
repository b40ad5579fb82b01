import type { Dim } from "../refusal.ts";
import { CENTRE_SLOT, CORNER_SLOTS, EDGE_SLOTS, FACE_SLOTS, HEX_EDGES, HEX_FACES } from "./hexahedron.ts";
import { findEdge, findFace, type Topology } from "./topology.ts";

/**
 * A part with its own axes: the parts of its closure, by slot (see `hexahedron.ts`).
 * A node, edge or face fills the first 1, 3 or 9 slots. A part that does not exist is -1.
 */
export type Frame = readonly number[];

/** Edges run from their lower node; a face's axes run from its first node to its second and to its fourth. */
export function frameOf(topology: Topology, dim: Dim, index: number): Frame {
  if (dim === 0) return [index];
  if (dim === 1) return [topology.edges[2 * index], index, topology.edges[2 * index + 1]];
  if (dim === 2) {
    const { faces } = topology;
    const [a, b, c, d] = [faces[4 * index], faces[4 * index + 1], faces[4 * index + 2], faces[4 * index + 3]];
    const edge = (from: number, to: number) => findEdge(topology, from, to);
    return [a, edge(a, b), b, edge(a, d), index, edge(b, c), d, edge(d, c), c];
  }
  const frame = BLANK.slice();
  for (let i = 0; i < 8; i++) frame[CORNER_SLOTS[i]] = topology.hexes[8 * index + i];
  for (let i = 0; i < 12; i++) frame[EDGE_SLOTS[i]] = topology.hexEdges[12 * index + i];
  for (let i = 0; i < 6; i++) frame[FACE_SLOTS[i]] = topology.hexFaces[6 * index + i];
  frame[CENTRE_SLOT] = index;
  return frame;
}

const BLANK = Array.from({ length: 27 }, () => -1);

/** What is left of a hex that is gone: those of its edges and faces that still join these corners. */
export function frameOfCorners(topology: Topology, corners: ArrayLike<number>): Frame {
  const frame = BLANK.slice();
  for (let i = 0; i < 8; i++) frame[CORNER_SLOTS[i]] = corners[i];
  HEX_EDGES.forEach(([a, b], i) => {
    frame[EDGE_SLOTS[i]] = findEdge(topology, corners[a], corners[b]);
  });
  HEX_FACES.forEach(([a, b, c, d], i) => {
    frame[FACE_SLOTS[i]] = findFace(topology, corners[a], corners[b], corners[c], corners[d]);
  });
  return frame;
}

export function dimOfFrame(frame: Frame): Dim {
  return frame.length === 27 ? 3 : frame.length === 9 ? 2 : frame.length === 3 ? 1 : 0;
}

/** The frame of the face that `nodes` maps this one on to, with matching axes. */
export function twinFrame(topology: Topology, frame: Frame, nodes: ReadonlyMap<number, number>): Frame {
  const [a, b, c, d] = [0, 2, 8, 6].map((slot) => nodes.get(frame[slot]) ?? -1);
  const edge = (from: number, to: number) => findEdge(topology, from, to);
  return [a, edge(a, b), b, edge(a, d), findFace(topology, a, b, c, d), edge(b, c), d, edge(d, c), c];
}
