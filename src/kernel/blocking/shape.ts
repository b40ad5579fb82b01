/**
 * Bézier shapes, stored as what each part adds to the parts round it. An edge's bends are the offsets of its control
 * points from its chord; a face's, from the transfinite blend of its edges; a block's, from the blend of its faces.
 * So a part with no bends follows its boundary, a moved node carries everything along, and neighbours cannot crack.
 */
import {
  compose,
  evenSampling,
  evenSteps,
  fitting,
  restriction,
  sampling,
  transformNet,
  type Weights,
} from "../numerics/bezier.ts";
import { memoise } from "../numerics/memo.ts";
import { range } from "../numerics/scalar.ts";
import { scratchArray } from "../numerics/scratch.ts";
import { pointAt, type Vec3 } from "../numerics/vec3.ts";
import type { Dim } from "../refusal.ts";
import { dimOfFrame, type Frame, frameOf } from "../topology/frame.ts";
import { CORNER_SLOTS, SLOT_AXES } from "../topology/hexahedron.ts";
import { Grid, type Lattice, latticeOf } from "../topology/lattice.ts";
import { type Topology, topologyOf } from "../topology/topology.ts";
import type { Blocking } from "./blocking.ts";

export type Shaped = Pick<Blocking, "points" | "hexes" | "degree" | "bends">;

/** A range of parameters along each axis. */
export type Box = readonly (readonly [number, number])[];

const latticesOf = memoise((_: Topology): Lattice[] => []);

/** Numbers the control points. `bends` holds those after the nodes. */
export function netLattice(topology: Topology, degree: number): Lattice {
  return (latticesOf(topology)[degree] ??= latticeOf(topology, new Int32Array(topology.edgeCount).fill(degree)));
}

export function noBends(topology: Topology, degree: number): Float64Array {
  return new Float64Array(3 * (netLattice(topology, degree).size - topology.nodeCount));
}

export function isCurved({ bends }: Shaped): boolean {
  for (let i = 0; i < bends.length; i++) if (bends[i] !== 0) return true;
  return false;
}

/** The numbers of a frame's control points, with its first axis fastest. */
export function netIndices(topology: Topology, degree: number, frame: Frame): number[] {
  const dim = dimOfFrame(frame);
  return new Grid(netLattice(topology, degree), frame, [
    dim > 0 ? degree : 0,
    dim > 1 ? degree : 0,
    dim > 2 ? degree : 0,
  ]).all();
}

/** The bends of a part and of its boundary, laid out as its control net, with zeros at the corners. */
export function readBends(shaped: Shaped, frame: Frame): Float64Array {
  const topology = topologyOf(shaped);
  if (frame.length === 3 && frame[0] < frame[2] && frame[1] >= 0) return edgeBends(shaped, frame[1]);
  const indices = netIndices(topology, shaped.degree, frame);
  const net = scratchArray(3 * indices.length);
  for (let i = 0; i < indices.length; i++) {
    const at = 3 * (indices[i] - topology.nodeCount);
    for (let c = 0; at >= 0 && c < 3; c++) net[3 * i + c] = shaped.bends[at + c];
  }
  return net;
}

/** An edge's bends come first and in its own order, so it needs no numbering of its net. */
function edgeBends({ bends, degree }: Shaped, edge: number): Float64Array {
  const net = scratchArray(3 * (degree + 1));
  for (let i = 0, size = 3 * (degree - 1); i < size; i++) net[3 + i] = bends[size * edge + i];
  return net;
}

/** The reverse of `readBends`, for a blocking that is being made. Parts that the frame lacks are passed over. */
export function writeBends(draft: Shaped, frame: Frame, net: Float64Array): void {
  const topology = topologyOf(draft);
  const indices = netIndices(topology, draft.degree, frame);
  for (let i = 0; i < indices.length; i++) {
    const at = 3 * (indices[i] - topology.nodeCount);
    for (let c = 0; at >= 0 && c < 3; c++) draft.bends[at + c] = net[3 * i + c];
  }
}

/** Adds (1) or takes away (-1) the chord between the two end points. */
function chordWeights(degree: number, sign: number): Weights {
  return range(degree + 1).map((i) =>
    range(degree + 1).map((j) => {
      if (i === 0 || i === degree || (j > 0 && j < degree)) return Number(i === j);
      return sign * (j === 0 ? 1 - i / degree : i / degree);
    }),
  );
}

const chordCache: (readonly [Weights, Weights])[] = [];
const chords = (degree: number) => (chordCache[degree] ??= [chordWeights(degree, 1), chordWeights(degree, -1)]);

/** The same weights along each of `dim` axes. */
export const along = (dim: number, weights: Weights): Weights[] => [weights, weights, weights].slice(0, dim);

/** From control points to bends. The corners stay as they are. */
export function netToBends(net: Float64Array, degree: number, dim: Dim): Float64Array {
  return transformNet(net, along(dim, chords(degree)[1]));
}

/** The bends of a box within a part, given the part's. */
export function restrictBends(bends: Float64Array, degree: number, box: Box): Float64Array {
  return transformNet(
    bends,
    box.map(([from, to]) => (from === 0 && to === 1 ? degree + 1 : bendRestriction(degree, from, to))),
  );
}

/** The blocks of a sheet are cut alike, so the same few weights are asked for again and again. */
const recentRestrictions = new Map<string, Weights>();

function bendRestriction(degree: number, from: number, to: number): Weights {
  const key = `${degree} ${from} ${to}`;
  const [toNet, toBends] = chords(degree);
  const weights = recentRestrictions.get(key) ?? compose(toBends, compose(restriction(degree, from, to), toNet));
  if (recentRestrictions.size > 256) recentRestrictions.clear();
  recentRestrictions.set(key, weights);
  return weights;
}

/** The control points of a part, with the first axis of its frame fastest. */
export function controlNet(shaped: Shaped, dim: Dim, index: number): Float64Array {
  const { degree, points } = shaped;
  const frame = frameOf(topologyOf(shaped), dim, index);
  const net = readBends(shaped, frame);
  for (let corner = 0; corner < 1 << dim; corner++) {
    const i = corner & 1;
    const j = (corner >> 1) & 1;
    const k = corner >> 2;
    const node = frame[2 * (i + 3 * j + 9 * k)];
    const at = degree * (i + (degree + 1) * (j + (degree + 1) * k));
    for (let c = 0; c < 3; c++) net[3 * at + c] = points[3 * node + c];
  }
  for (let axis = 0, stride = 3; axis < dim; axis++, stride *= degree + 1) addChords(net, degree, stride);
  return net;
}

/** `chordWeights` along one axis, in place: every use of a shape starts with this. */
function addChords(net: Float64Array, degree: number, stride: number): void {
  for (let start = 0; start < net.length; start += stride * (degree + 1)) {
    for (let at = start; at < start + stride; at++) {
      const first = net[at];
      const last = net[at + degree * stride];
      for (let i = 1; i < degree; i++) net[at + i * stride] += (1 - i / degree) * first + (i / degree) * last;
    }
  }
}

/** Points of a part's shape at every combination of the parameters given for each of its axes. */
export function samplePartAt(
  shaped: Shaped,
  dim: Dim,
  index: number,
  parameters: readonly (readonly number[])[],
): Float64Array {
  return transformNet(
    controlNet(shaped, dim, index),
    parameters.map((values) => sampling(shaped.degree, values)),
  );
}

/** `intervals + 1` points along each axis of a part's shape. */
export function samplePart(shaped: Shaped, dim: Dim, index: number, intervals: number): Float64Array {
  return transformNet(controlNet(shaped, dim, index), along(dim, evenSampling(shaped.degree, intervals)));
}

export function centreOf(shaped: Shaped, dim: Dim, index: number): Vec3 {
  return pointAt(transformNet(controlNet(shaped, dim, index), along(dim, sampling(shaped.degree, [0.5]))), 0);
}

/** Gives the parts of a frame the bends of those of an old block. */
export function copyBends(before: Shaped, block: number, draft: Shaped, frame: Frame): void {
  const [old, topology] = [topologyOf(before), topologyOf(draft)];
  const source = frameOf(old, 3, block);
  if (!sameOrder(source, frame)) return writeBends(draft, frame, readBends(before, source));
  // Each part's own axes follow from the order of its nodes, so its bends can be copied as they are.
  const inner = before.degree - 1;
  for (let slot = 0; slot < 27; slot++) {
    const dim = SLOT_AXES[slot].length;
    if (dim === 0 || frame[slot] < 0) continue;
    const size = 3 * (dim === 1 ? inner : dim === 2 ? inner * inner : inner * inner * inner);
    const from = firstBend(old, inner, dim) + size * source[slot];
    const to = firstBend(topology, inner, dim) + size * frame[slot];
    for (let i = 0; i < size; i++) draft.bends[to + i] = before.bends[from + i];
  }
}

function firstBend({ edgeCount, faceCount }: Topology, inner: number, dim: number): number {
  return 3 * inner * ((dim > 1 ? edgeCount : 0) + (dim > 2 ? inner * faceCount : 0));
}

function sameOrder(a: Frame, b: Frame): boolean {
  for (let i = 1; i < 8; i++) {
    for (let j = 0; j < i; j++) {
      const p = CORNER_SLOTS[i];
      const q = CORNER_SLOTS[j];
      if (b[p] >= 0 && b[q] >= 0 && a[p] < a[q] !== b[p] < b[q]) return false;
    }
  }
  return true;
}

/** The control net of the block that best fits a map of the unit cube. */
export function fitNet(
  degree: number,
  map: (u: number, v: number, w: number) => Vec3,
  intervals = degree + 2,
): Float64Array {
  const steps = evenSteps(intervals);
  const samples = steps.flatMap((w) => steps.flatMap((v) => steps.flatMap((u) => map(u, v, w))));
  return transformNet(Float64Array.from(samples), along(3, fitting(degree, intervals)));
}
