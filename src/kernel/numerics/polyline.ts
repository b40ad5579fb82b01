import { clamp, floorIndex } from "./scalar.ts";
import { angleOfUnits, distance, dot, gap, lerp, normalise, pointAt, sub, type Vec3 } from "./vec3.ts";

/** The length from the start to each point of a line of x, y, z triples. */
export function arcLengths(points: Float64Array): Float64Array {
  const lengths = new Float64Array(points.length / 3);
  for (let i = 1; i < lengths.length; i++) lengths[i] = lengths[i - 1] + gap(points, i - 1, i);
  return lengths;
}

export function lengthOf(points: Float64Array): number {
  let length = 0;
  for (let i = 1; i < points.length / 3; i++) length += gap(points, i - 1, i);
  return length;
}

/** How far the line turns in all, in radians. */
export function turningOf(points: Float64Array): number {
  const direction = (i: number) => normalise(sub(pointAt(points, i + 1), pointAt(points, i)));
  let turn = 0;
  for (let i = 1; i + 1 < points.length / 3; i++) turn += angleOfUnits(direction(i - 1), direction(i));
  return turn;
}

/** The fractional index at which an ascending list reaches a value. */
export function indexAt(ascending: ArrayLike<number>, value: number): number {
  const i = Math.min(floorIndex(ascending, value), ascending.length - 2);
  const step = ascending[i + 1] - ascending[i];
  return i + (step > 0 ? clamp((value - ascending[i]) / step, 0, 1) : 0);
}

/** Interpolates a list at a fractional index. */
export function valueAt(values: ArrayLike<number>, index: number): number {
  const i = Math.min(Math.floor(index), values.length - 2);
  return values[i] + (index - i) * (values[i + 1] - values[i]);
}

export function pointAlong(points: Float64Array, lengths: Float64Array, length: number): Vec3 {
  const index = indexAt(lengths, length);
  const i = Math.min(Math.floor(index), lengths.length - 2);
  return lerp(pointAt(points, i), pointAt(points, i + 1), index - i);
}

/** The same line with as many points, evenly spaced. */
export function respace(points: Float64Array): Float64Array {
  const lengths = arcLengths(points);
  const last = lengths.length - 1;
  const even = new Float64Array(points.length);
  for (let i = 0; i <= last; i++) even.set(pointAlong(points, lengths, (lengths[last] * i) / last), 3 * i);
  return even;
}

/** The fractional index of the line's closest point, and how far that is. */
export function locate(points: Float64Array, target: Vec3): { index: number; distance: number } {
  let best = { index: 0, distance: Infinity };
  for (let i = 0; i + 1 < points.length / 3; i++) {
    const [a, b] = [pointAt(points, i), pointAt(points, i + 1)];
    const along = sub(b, a);
    const t = clamp(dot(sub(target, a), along) / dot(along, along) || 0, 0, 1);
    const away = distance(target, lerp(a, b, t));
    if (away < best.distance) best = { index: i + t, distance: away };
  }
  return best;
}
