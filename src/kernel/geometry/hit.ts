import type { Vec3 } from "../numerics/vec3.ts";

/** A hit is seven numbers: a position, a unit direction, and the index of the entity that it lies on. */
export const HIT_SIZE = 7;

export interface Projector {
  /**
   * Writes the closest point to `out[0..2]`; the normal of a surface, as its triangles are wound, the tangent of a
   * curve, or zeros to `out[3..5]`; and the entity to `out[6]`. With `facing`, only the parts of surfaces whose normals
   * agree with it count, unless none does. Allocates nothing, and does not depend on earlier calls.
   */
  project(x: number, y: number, z: number, out: Float64Array, facing?: Vec3): void;
}

/** The closest point of an untrimmed surface, sought from (u, v), and the normal there, to either side. */
export interface Foot {
  find(x: number, y: number, z: number, u: number, v: number, out: Float64Array): void;
}

export function squaredGap(hit: Float64Array, x: number, y: number, z: number): number {
  return (hit[0] - x) ** 2 + (hit[1] - y) ** 2 + (hit[2] - z) ** 2;
}

export function setDirection(hit: Float64Array, x: number, y: number, z: number): void {
  const length = Math.sqrt(x * x + y * y + z * z) || 1;
  hit[3] = x / length;
  hit[4] = y / length;
  hit[5] = z / length;
}

export function copyHit(from: Float64Array, to: Float64Array): void {
  for (let k = 0; k < HIT_SIZE; k++) to[k] = from[k];
}

/** The dot product of the triples that start at `a` and `b`. */
export function dotAt(values: Float64Array, a: number, b: number): number {
  return values[a] * values[b] + values[a + 1] * values[b + 1] + values[a + 2] * values[b + 2];
}
