/** Which edges or faces lie opposite each other in a block, and how a bend passes from one to the other. */
import { range } from "../../numerics/scalar.ts";
import { add, cross, distance, dot, mean, norm, normalise, pointAt, sub, type Vec3 } from "../../numerics/vec3.ts";
import { frameOf } from "../../topology/frame.ts";
import { OTHER_AXES, SLOT_STRIDES } from "../../topology/hexahedron.ts";
import { nodesOf, partCount, type Topology, topologyOf } from "../../topology/topology.ts";
import type { Blocking } from "../blocking.ts";
import { netIndices, netLattice } from "../shape.ts";

/** A part as seen from the one opposite. */
export interface Parallel {
  readonly part: number;
  readonly distance: number;
  /** For each inner control point of the one opposite, in order, where this part's counterpart is in `bends`. */
  readonly offsets: readonly number[];
  /** Rows of the matrix that turns and scales this part's bends to suit the one opposite. */
  readonly map: readonly number[];
}

/** Where a part's own control points start and end in `bends`. */
export function bendRange(topology: Topology, degree: number, dim: 1 | 2, part: number): readonly [number, number] {
  const starts = netLattice(topology, degree)[dim === 1 ? "edgeStarts" : "faceStarts"];
  return [3 * (starts[part] - topology.nodeCount), 3 * (starts[part + 1] - topology.nodeCount)];
}

/** For each wanted edge, those across its faces; or for each wanted face, those across its blocks. */
export function parallelsOf(blocking: Blocking, dim: 1 | 2, wanted: (part: number) => boolean): Parallel[][] {
  const { degree, points } = blocking;
  const topology = topologyOf(blocking);
  const parallels = range(partCount(topology, dim)).map((): Parallel[] => []);
  const centres = parallels.map((_, part) => mean(nodesOf(topology, dim, part).map((node) => pointAt(points, node))));
  const inner = range(degree - 1).map((i) => i + 1);
  const holder = dim === 1 ? 2 : 3;
  for (let index = 0; index < partCount(topology, holder); index++) {
    const frame = frameOf(topology, holder, index);
    const net = netIndices(topology, degree, frame);
    for (let axis = 0; axis < holder; axis++) {
      const [p, q] = OTHER_AXES[axis];
      const slots = [-1, 1].map((way) => (frame.length - 1) / 2 + way * SLOT_STRIDES[axis]);
      if (!slots.some((slot) => wanted(frame[slot]))) continue;
      const sides = slots.map((slot, end) => {
        const chord = (step: number) => sub(pointAt(points, frame[slot + step]), pointAt(points, frame[slot - step]));
        const [a, b] = [SLOT_STRIDES[p], SLOT_STRIDES[q]];
        const row = inner.map((i) => end * degree * (degree + 1) ** axis + i * (degree + 1) ** p);
        const places = dim === 1 ? row : inner.flatMap((j) => row.map((at) => at + j * (degree + 1) ** q));
        const pose = dim === 1 ? chord(a) : cross(chord(a + b), chord(a - b));
        const offsets = places.map((at) => 3 * (net[at] - topology.nodeCount));
        return { part: frame[slot], size: norm(pose) ** (1 / dim), direction: normalise(pose), offsets };
      });
      for (const [end, to] of sides.entries()) {
        const from = sides[1 - end];
        if (!wanted(to.part) || from.size === 0) continue;
        const [start] = bendRange(topology, degree, dim, to.part);
        const offsets = from.offsets.slice();
        for (const [i, offset] of to.offsets.entries()) offsets[(offset - start) / 3] = from.offsets[i];
        parallels[to.part].push({
          part: from.part,
          distance: distance(centres[from.part], centres[to.part]),
          offsets,
          map: similarity(from.direction, to.direction, to.size / from.size),
        });
      }
    }
  }
  return parallels;
}

/** The least turn from one unit vector to another, as two reflections, times a factor. */
function similarity(from: Vec3, to: Vec3, factor: number): number[] {
  const half = normalise(add(from, to));
  const cosine = dot(half, to);
  const rows: number[] = [];
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++)
      rows.push(factor * (Number(i === j) - 2 * (half[i] * half[j] + to[i] * to[j]) + 4 * cosine * to[i] * half[j]));
  }
  return rows;
}
