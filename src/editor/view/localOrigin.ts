/** The GPU has 32 bits. Close views are drawn about an origin near the camera, so that those are spent where one looks. */
import { diagonalOf } from "../../kernel/numerics/bounds.ts";
import { add, addScaled, distance, dot, pointAt, sub, type Vec3 } from "../../kernel/numerics/vec3.ts";
import type { Camera } from "./camera.ts";

/** Within this many spans of an origin, rounding moves a point by a twentieth of a pixel at most. */
const REACH_SPANS = 512;
const PITCH_RATIO = 16;

interface Placed {
  readonly origin: Vec3;
  readonly positions: Float32Array;
  readonly residuals?: Float32Array;
}

/** From `placed.origin`, with the digits that 32 bits lose. */
export function exactPoint({ positions, residuals }: Placed, vertex: number): Vec3 {
  return residuals ? add(pointAt(positions, vertex), pointAt(residuals, vertex)) : pointAt(positions, vertex);
}

/** How far from a local origin 32 bits are enough. It changes in steps, because each change copies the buffers. */
export function pitchOf({ span }: Camera): number {
  return PITCH_RATIO ** Math.floor(Math.log(REACH_SPANS * span) / Math.log(PITCH_RATIO));
}

export function localOrigin(camera: Camera, own: Vec3): Vec3 {
  const { target, span } = camera;
  if (distance(target, own) <= REACH_SPANS * span) return own;
  const pitch = pitchOf(camera);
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

/**
 * The ends of segments, measured from `origin`. Rounding the far ends of a long one would move its middle off the
 * screen, so it is cut into pieces that are shorter the nearer they come.
 */
export function segmentsFrom(placed: Placed, indices: Uint32Array, origin: Vec3, pitch: number): Float32Array {
  const shift = sub(placed.origin, origin);
  const { positions, residuals } = placed;
  const ends = new Float64Array(3 * indices.length);
  for (let i = 0; i < indices.length; i++)
    for (let c = 0, at = 3 * indices[i]; c < 3; c++, at++)
      ends[3 * i + c] = positions[at] + (residuals ? residuals[at] : 0) + shift[c];
  if (diagonalOf(ends) <= pitch) return new Float32Array(ends);
  const pieces: number[] = [];
  for (let i = 0; i < indices.length; i += 2) {
    const [from, to] = [pointAt(ends, i), pointAt(ends, i + 1)];
    pieces.push(...from, ...cutsOf(from, to, pitch).flatMap((cut) => [...cut, ...cut]), ...to);
  }
  return new Float32Array(pieces);
}

function cutsOf(from: Vec3, to: Vec3, pitch: number): Vec3[] {
  const length = distance(from, to);
  if (!(length > pitch)) return [];
  const way = sub(to, from);
  const nearest = -dot(from, way) / length;
  const stops: number[] = [];
  for (let away = pitch; away < length + Math.abs(nearest); away *= PITCH_RATIO) {
    stops.unshift(nearest - away);
    stops.push(nearest + away);
  }
  return stops.filter((stop) => stop > 0 && stop < length).map((stop) => addScaled(from, way, stop / length));
}
