import { clamp } from "../../kernel/numerics/scalar.ts";
import { dot, lerp, sub, type Vec3 } from "../../kernel/numerics/vec3.ts";
import type { EditorState } from "../state.ts";
import { axesOf, focusOn, type Pixel, pixelsPerUnit, projector } from "../view/camera.ts";
import type { Axis } from "./gesture.ts";

export type Screen = Pick<EditorState, "camera" | "size">;

export const AXIS_VECTORS: readonly Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** The cosine of the least angle to the line of sight at which an axis can be followed. */
const END_ON = 0.98;

export const canFollow = ({ camera }: Screen, axis: Axis): boolean => Math.abs(axesOf(camera).out[axis]) < END_ON;

/** The length that one pixel covers at a point. */
export const pixelLength = ({ camera, size }: Screen, point: Vec3): number =>
  1 / pixelsPerUnit(focusOn(camera, point), size);

/** Maps a point to its pixel at depth 0, so that vector arithmetic measures on the screen. */
export function flattener({ camera, size }: Screen): (point: Vec3) => Vec3 {
  const project = projector(camera, size);
  return (point) => flat(project(point));
}

export const flat = ([x, y]: Pixel | Vec3): Vec3 => [x, y, 0];

/** How many times `step` comes closest to `by`. */
export const stepsIn = (by: Vec3, step: Vec3): number => dot(by, step) / dot(step, step) || 0;

/** The place on an evenly sampled line that is closest to a point, from 0 to 1, and how far off it is. */
export function closestOnLine(line: readonly Vec3[], point: Vec3): { at: number; gap: number } {
  let best = { at: 0, gap: Infinity };
  for (let i = 0; i + 1 < line.length; i++) {
    const t = clamp(stepsIn(sub(point, line[i]), sub(line[i + 1], line[i])), 0, 1);
    const gap = Math.hypot(...sub(lerp(line[i], line[i + 1], t), point));
    if (gap < best.gap) best = { at: (i + t) / (line.length - 1), gap };
  }
  return best;
}
