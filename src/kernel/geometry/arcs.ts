import { memoise } from "../numerics/memo.ts";
import { distance, dot, lerp, normalise, pointAt, sub, type Vec3 } from "../numerics/vec3.ts";
import { curveMap } from "./curveMap.ts";
import { dotAt, setDirection } from "./hit.ts";
import type { GeoCurve } from "./model.ts";

const MAX_STEPS = 50;
/** A step below this part of an arc ends the search. */
const CONVERGED = 1e-12;

/** The true pieces of a curve between the vertices of its polyline. */
export interface Arcs {
  /**
   * Takes the part of the way along its chord at which a point lies. Writes the closest point of the arc and the tangent
   * there, and returns the part of the way along the arc: exactly 0 or 1 at an end.
   */
  closest(arc: number, guess: number, x: number, y: number, z: number, out: Float64Array): number;
  /** A bound on how far an arc strays from its chord. */
  readonly sags: Float64Array;
}

/** Undefined for a curve that is its own polyline. */
export const arcsOf = memoise(({ exact }: GeoCurve): Arcs | undefined => {
  if (!exact || exact.shape.kind === "line") return undefined;
  const { shape, parameters } = exact;
  const map = curveMap(shape);
  const jet = new Float64Array(9);
  const at = (t: number) => {
    map.evaluate(t, jet);
    return pointAt(jet, 0);
  };
  const sags = parameters.subarray(1).map((end, arc) => {
    const start = parameters[arc];
    const strays = [0.25, 0.5, 0.75].map((s) => distance(at(start + s * (end - start)), lerp(at(start), at(end), s)));
    return 1.5 * Math.max(...strays);
  });

  function onCircle(start: number, end: number, x: number, y: number, z: number): number | undefined {
    if (shape.kind !== "circle") return undefined;
    const dx = x - shape.centre[0];
    const dy = y - shape.centre[1];
    const dz = z - shape.centre[2];
    const angle = Math.atan2(
      dx * shape.y[0] + dy * shape.y[1] + dz * shape.y[2],
      dx * shape.x[0] + dy * shape.x[1] + dz * shape.x[2],
    );
    const turns = Math.round(((start + end) / 2 - angle) / (2 * Math.PI));
    return Math.min(end, Math.max(start, angle + 2 * Math.PI * turns));
  }

  /** Newton's method, which bisects a bracket of the minimum whenever a step would leave it. */
  function search(start: number, end: number, guess: number, x: number, y: number, z: number): number {
    let low = -Infinity;
    let high = Infinity;
    let t = Math.min(end, start + guess * (end - start));
    for (let count = 0; count < MAX_STEPS; count++) {
      map.evaluate(t, jet);
      jet[0] -= x;
      jet[1] -= y;
      jet[2] -= z;
      const slope = dotAt(jet, 0, 3);
      const bend = dotAt(jet, 3, 3) + dotAt(jet, 0, 6);
      if (slope > 0) high = t;
      else low = t;
      let next = Math.min(end, Math.max(start, bend > 0 ? t - slope / bend : slope > 0 ? start : end));
      if (Math.abs(next - t) <= CONVERGED * (end - start)) return next;
      if (next <= low || next >= high) next = (low + high) / 2;
      t = next;
    }
    return t;
  }

  return {
    sags,
    closest(arc, guess, x, y, z, out) {
      const start = parameters[arc];
      const end = parameters[arc + 1];
      const t = onCircle(start, end, x, y, z) ?? search(start, end, guess, x, y, z);
      map.evaluate(t, jet);
      for (let k = 0; k < 3; k++) out[k] = jet[k];
      setDirection(out, jet[3], jet[4], jet[5]);
      return (t - start) / (end - start);
    },
  };
});

/** How far into its first or last arc a curve's end tangent is read, so that it is this arc's and not the next one's. */
const INSIDE = 1e-6;

/** The unit direction in which a curve leaves its start (0) or its end (1). */
export function leavingDirection(vertices: Float64Array, { polyline, exact }: GeoCurve, end: number): Vec3 {
  const [tip, next] = end === 0 ? [0, 1] : [polyline.length - 1, polyline.length - 2];
  const chord = normalise(sub(pointAt(vertices, polyline[next]), pointAt(vertices, polyline[tip])));
  if (!exact) return chord;
  const jet = new Float64Array(9);
  const step = exact.parameters[next] - exact.parameters[tip];
  curveMap(exact.shape).evaluate(exact.parameters[tip] + INSIDE * step, jet);
  const tangent = normalise([step * jet[3], step * jet[4], step * jet[5]]);
  return dot(tangent, tangent) > 0 ? tangent : chord;
}
