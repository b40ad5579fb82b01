import { distance, type Vec3 } from "./vec3.ts";

export interface Bounds {
  readonly min: Vec3;
  readonly max: Vec3;
}

/** The axis-aligned box of flat x, y, z triples; a point at the origin when there are none. */
export function boundsOf(points: ArrayLike<number>): Bounds {
  if (points.length === 0) return { min: [0, 0, 0], max: [0, 0, 0] };
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < points.length; i += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const value = points[i + axis];
      if (value < min[axis]) min[axis] = value;
      if (value > max[axis]) max[axis] = value;
    }
  }
  return { min, max };
}

/** The length that tolerances are relative to. */
export function diagonalOf(points: ArrayLike<number>): number {
  const { min, max } = boundsOf(points);
  return distance(min, max);
}
