/** The GPU has 32 bits. Close views are drawn about an origin near the camera, so that those are spent where one looks. */
import { distance, sub, type Vec3 } from "../kernel/numerics/vec3.ts";
import type { Camera } from "./camera.ts";

/** Within this many spans of an origin, rounding moves a point by a twentieth of a pixel at most. */
const REACH_SPANS = 512;

interface Placed {
  readonly origin: Vec3;
  readonly positions: Float32Array;
  readonly residuals?: Float32Array;
}

/** It moves in steps, because each move copies the buffers. */
export function localOrigin({ target, span }: Camera, own: Vec3): Vec3 {
  if (distance(target, own) <= REACH_SPANS * span) return own;
  const pitch = 16 ** Math.floor(Math.log2(REACH_SPANS * span) / 4);
  const snapped = (axis: number) => Math.round(target[axis] / pitch) * pitch;
  return [snapped(0), snapped(1), snapped(2)];
}

/** The same buffers, with `positions` measured from another origin. */
export function measuredFrom<T extends Placed>(placed: T, origin: Vec3): T {
  const { positions, residuals } = placed;
  const shift = sub(placed.origin, origin);
  if (shift.every((value) => value === 0)) return placed;
  const moved = new Float32Array(positions.length);
  for (let i = 0; i < moved.length; i++) moved[i] = positions[i] + shift[i % 3] + (residuals ? residuals[i] : 0);
  return { ...placed, origin, positions: moved, residuals: undefined };
}
