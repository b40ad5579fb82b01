import type { Frame } from "./frame.ts";
import { SLOT_AXES, SLOT_STRIDES } from "./hexahedron.ts";
import { findEdge, type Topology } from "./topology.ts";

/**
 * Numbers, in closed form, the nodes that come of dividing every edge into a given count of intervals: first the
 * topology's own nodes, then those inside edges, faces and hexes, each in its own frame with the first axis fastest.
 * It serves for the nodes of a mesh, the nodes of a split, and Bézier control points.
 */
export interface Lattice {
  readonly topology: Topology;
  /** Intervals on each edge; equal on the edges of one sheet. */
  readonly counts: Int32Array;
  /** Where the inner nodes of each edge, face and hex start, and one more for the end. Doubles cannot overflow. */
  readonly edgeStarts: Float64Array;
  readonly faceStarts: Float64Array;
  readonly hexStarts: Float64Array;
  readonly size: number;
}

export type Triple = readonly [number, number, number];

/** `counts` has the intervals of each edge, and must agree along each sheet. The topology's own nodes keep their numbers. */
export function latticeOf(topology: Topology, counts: Int32Array): Lattice {
  const { faces, hexEdges } = topology;
  let size = topology.nodeCount;
  const starts = (count: number, inside: (part: number) => number) => {
    const result = new Float64Array(count + 1);
    for (let part = 0; part < count; part++) {
      result[part] = size;
      size += inside(part);
    }
    result[count] = size;
    return result;
  };
  const inner = (edge: number) => counts[edge] - 1;
  const fromFirst = (face: number, to: number) => inner(findEdge(topology, faces[4 * face], faces[4 * face + to]));
  const alongAxis = (hex: number, axis: number) => inner(hexEdges[12 * hex + 4 * axis]);
  const edgeStarts = starts(topology.edgeCount, inner);
  const faceStarts = starts(topology.faceCount, (face) => fromFirst(face, 1) * fromFirst(face, 3));
  const hexStarts = starts(topology.hexCount, (hex) => alongAxis(hex, 0) * alongAxis(hex, 1) * alongAxis(hex, 2));
  return { topology, counts, edgeStarts, faceStarts, hexStarts, size };
}

/** Intervals along each axis of a frame; 0 along those that it lacks. */
export function countsOf({ counts }: Lattice, frame: Frame): Triple {
  const along = (axis: number) => (frame.length > SLOT_STRIDES[axis] ? counts[frame[SLOT_STRIDES[axis]]] : 0);
  return [along(0), along(1), along(2)];
}

/** Finds the lattice's nodes by their (i, j, k) in one frame. Within each slot the number is linear in the three. */
export class Grid {
  readonly counts: Triple;
  /** For each slot: the number at (0, 0, 0), then its step along each axis. */
  private readonly terms: number[];

  constructor(lattice: Lattice, frame: Frame, counts: Triple = countsOf(lattice, frame)) {
    this.counts = counts;
    this.terms = BLANK_TERMS.slice(0, 4 * frame.length);
    for (let slot = 0; slot < frame.length; slot++) {
      const part = frame[slot];
      const axes = SLOT_AXES[slot];
      if (part < 0 || axes.length === 0) this.terms[4 * slot] = part;
      else if (axes.length === 1) this.placeEdge(frame, slot, lattice.edgeStarts[part]);
      else if (axes.length === 2) this.placeFace(frame, slot, lattice.faceStarts[part]);
      else this.placeHex(slot, lattice.hexStarts[part]);
    }
  }

  /** -1 inside a part that the frame lacks. */
  at(i: number, j: number, k: number): number {
    const { counts, terms } = this;
    const t = 4 * (placeOf(i, counts[0]) + 3 * placeOf(j, counts[1]) + 9 * placeOf(k, counts[2]));
    return terms[t] + terms[t + 1] * i + terms[t + 2] * j + terms[t + 3] * k;
  }

  /** Writes the numbers for every i. */
  fillRow(j: number, k: number, out: Int32Array, offset: number): void {
    const last = this.counts[0];
    out[offset] = this.at(0, j, k);
    if (last === 0) return;
    const t = 4 * (1 + 3 * placeOf(j, this.counts[1]) + 9 * placeOf(k, this.counts[2]));
    const step = this.terms[t + 1];
    const base = this.terms[t] + this.terms[t + 2] * j + this.terms[t + 3] * k;
    for (let i = 1; i < last; i++) out[offset + i] = base + step * i;
    out[offset + last] = this.at(last, j, k);
  }

  /** Every number, with i fastest. */
  all(): number[] {
    const [ni, nj, nk] = this.counts;
    const out: number[] = [];
    for (let k = 0; k <= nk; k++)
      for (let j = 0; j <= nj; j++) for (let i = 0; i <= ni; i++) out.push(this.at(i, j, k));
    return out;
  }

  /** Makes the slot's numbers advance by `stride` along an axis, from the first inner node at either end. */
  private advance(slot: number, axis: number, stride: number, backwards: boolean): void {
    this.terms[4 * slot] += backwards ? stride * (this.counts[axis] - 1) : -stride;
    this.terms[4 * slot + 1 + axis] = backwards ? -stride : stride;
  }

  private placeEdge(frame: Frame, slot: number, start: number): void {
    const axis = SLOT_AXES[slot][0];
    this.terms[4 * slot] = start;
    this.advance(slot, axis, 1, frame[slot - SLOT_STRIDES[axis]] > frame[slot + SLOT_STRIDES[axis]]);
  }

  private placeFace(frame: Frame, slot: number, start: number): void {
    const p = SLOT_AXES[slot][0];
    const q = SLOT_AXES[slot][1];
    // Steps from the face's slot to that of its lowest node.
    let toP = SLOT_STRIDES[p] as number;
    let toQ = SLOT_STRIDES[q] as number;
    const lowest = Math.min(
      frame[slot + toP + toQ],
      frame[slot + toP - toQ],
      frame[slot - toP + toQ],
      frame[slot - toP - toQ],
    );
    if (frame[slot + toP + toQ] !== lowest && frame[slot + toP - toQ] !== lowest) toP = -toP;
    if (frame[slot + toP + toQ] !== lowest) toQ = -toQ;
    const pFirst = frame[slot - toP + toQ] < frame[slot + toP - toQ];
    this.terms[4 * slot] = start;
    this.advance(slot, p, pFirst ? 1 : this.counts[q] - 1, toP > 0);
    this.advance(slot, q, pFirst ? this.counts[p] - 1 : 1, toQ > 0);
  }

  private placeHex(slot: number, start: number): void {
    this.terms[4 * slot] = start;
    for (let axis = 0, stride = 1; axis < 3; stride *= this.counts[axis++] - 1) this.advance(slot, axis, stride, false);
  }
}

const BLANK_TERMS = Array.from({ length: 4 * 27 }, () => 0);

function placeOf(index: number, count: number): number {
  return index === 0 ? 0 : index === count ? 2 : 1;
}
