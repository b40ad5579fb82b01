/** The true shape of a set of boundary faces: on the geometry where they are associated, and otherwise as they are curved. */
import type { Geometry } from "../../geometry/model.ts";
import { NearestTriangle } from "../../geometry/nearestTriangle.ts";
import { closestPoint } from "../../geometry/projector.ts";
import { HIT_SIZE } from "../../geometry/hit.ts";
import { type Motion, movePoint } from "../../numerics/motion.ts";
import { cheapest, clamp, range } from "../../numerics/scalar.ts";
import { add, addScaled, cross, distance, lerp, pointAt, scale, sub, type Vec3, ZERO } from "../../numerics/vec3.ts";
import { frameOf } from "../../topology/frame.ts";
import { findEdge, sideNodes, topologyOf } from "../../topology/topology.ts";
import type { Blocking } from "../blocking.ts";
import { targetOf } from "../fit.ts";
import { samplePart } from "../shape.ts";

const OUTLINE_INTERVALS = 128;
/** Of all the faces together. */
const SAMPLES = 8000;

/** Integrals round a side's outline, which do not depend on where its nodes are. */
export interface Outline {
  readonly centre: Vec3;
  /** The side's area, along its mean outward normal. */
  readonly area: Vec3;
}

export function outlineOf(blocking: Blocking, geometry: Geometry, faces: readonly number[]): Outline {
  const topology = topologyOf(blocking);
  const rim = new Map<number, boolean>();
  for (const face of faces) {
    const nodes = sideNodes(topology, topology.faceSides[2 * face]);
    for (const [i, from] of nodes.entries()) {
      const to = nodes[(i + 1) % 4];
      const edge = findEdge(topology, from, to);
      if (!rim.delete(edge)) rim.set(edge, from < to);
    }
  }
  const origin = pointAt(blocking.points, topology.faces[4 * faces[0]]);
  let [length, moment, area] = [0, ZERO, ZERO];
  for (const [edge, forwards] of rim) {
    const samples = samplePart(blocking, 1, edge, OUTLINE_INTERVALS);
    const line = range(OUTLINE_INTERVALS + 1).map((i) =>
      sub(onGeometry(blocking, geometry, 1, edge, pointAt(samples, i)), origin),
    );
    // The error of chords goes as the square of their length, so these weights cancel it.
    for (const [step, weight] of [
      [1, 4 / 3],
      [2, -1 / 3],
    ]) {
      for (let i = 0; i < OUTLINE_INTERVALS; i += step) {
        const [a, b] = [line[i], line[i + step]];
        length += weight * distance(a, b);
        moment = addScaled(moment, lerp(a, b, 0.5), weight * distance(a, b));
        area = addScaled(area, cross(a, b), (forwards ? weight : -weight) / 2);
      }
    }
  }
  return { centre: add(origin, scale(moment, 1 / (length || 1))), area };
}

function onGeometry(blocking: Blocking, geometry: Geometry, dim: 0 | 1 | 2, part: number, point: Vec3): Vec3 {
  const anchor = targetOf(blocking, dim, part);
  return anchor ? closestPoint(geometry, anchor, point).position : point;
}

/** A side as fine triangles. */
export class SideShape {
  readonly points: Float64Array;
  /** About how far the triangles are from the side. */
  readonly sag: number = 0;
  private readonly nearest: NearestTriangle;

  constructor(blocking: Blocking, geometry: Geometry, faces: readonly number[]) {
    const last = clamp(Math.round(Math.sqrt(SAMPLES / faces.length)), 4, 32);
    const row = last + 1;
    const points = faces.flatMap((face) => {
      const frame = frameOf(topologyOf(blocking), 2, face);
      const samples = samplePart(blocking, 2, face, last);
      return range(row * row).map((i) => {
        const [u, v] = [i % row, Math.floor(i / row)].map((t) => (t === 0 ? 0 : t === last ? 2 : 1));
        return onGeometry(blocking, geometry, ((u & 1) + (v & 1)) as 0 | 1 | 2, frame[u + 3 * v], pointAt(samples, i));
      });
    });
    const lowCorners = range(points.length).filter((i) => i % row < last && i % (row * row) < row * last);
    for (const i of lowCorners) {
      const [u, v] = [i % row, Math.floor(i / row) % row];
      for (const step of [...(u > 0 ? [1] : []), ...(v > 0 ? [row] : [])])
        this.sag = Math.max(this.sag, offChord(points[i - step], points[i], points[i + step]) / 2);
    }
    this.points = Float64Array.from(points.flat());
    const triangles = lowCorners.flatMap((i) => [i, i + 1, i + row + 1, i, i + row + 1, i + row]);
    this.nearest = new NearestTriangle(this.points, Int32Array.from(triangles));
  }

  /** The point of this side that a motion leaves farthest from another side. */
  misfit(motion: Motion, other: SideShape): { place: Vec3; gap: number } {
    const hit = new Float64Array(HIT_SIZE);
    const misfits = range(this.points.length / 3).map((i) => {
      const place = pointAt(this.points, i);
      const image = movePoint(motion, place);
      other.nearest.find(...image, Infinity, undefined, hit);
      return { place, gap: distance(image, pointAt(hit, 0)) };
    });
    return cheapest(misfits, ({ gap }) => -gap) ?? misfits[0];
  }
}

function offChord(from: Vec3, point: Vec3, to: Vec3): number {
  return distance(cross(sub(point, from), sub(to, from)), ZERO) / (distance(from, to) || 1);
}
