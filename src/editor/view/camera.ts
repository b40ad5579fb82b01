import type { Bounds } from "../../kernel/numerics/bounds.ts";
import { addScaled, cross, distance, dot, lerp, scale, sub, type Vec3, ZERO } from "../../kernel/numerics/vec3.ts";
import { OPTIONS } from "../options.ts";

/** From the viewport's top left corner. */
export type Pixel = readonly [number, number];

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A flat view is the 2D one: orthographic, down the z axis, and never turned by a drag. */
export type Lens = "orthographic" | "perspective" | "flat";

/** A view with z up. */
export interface Camera {
  readonly lens: Lens;
  readonly target: Vec3;
  readonly azimuth: number;
  readonly elevation: number;
  /** The length that the viewport's shorter side covers, at the target. */
  readonly span: number;
}

const QUARTER = Math.PI / 2;
/** How far the eye is from the target in perspective, for a field of view of 28 degrees. */
const EYE_SPANS = 2;
const FINEST_SPAN = 1e-12;
const SPAN_RANGE = [1e-30, 1e30];

/** Each axis view looks at the model from that axis's positive end. */
export const VIEWS = {
  x: { azimuth: 0, elevation: 0 },
  y: { azimuth: QUARTER, elevation: 0 },
  z: { azimuth: -QUARTER, elevation: QUARTER },
  home: { azimuth: -1.05, elevation: 0.48 },
} as const;

export const HOME_CAMERA: Camera = { lens: "orthographic", target: [0, 0, 0], span: 1, ...VIEWS.home };

/** Unit vectors to the right of the screen, up it, and out of it. */
export function axesOf({ azimuth, elevation }: Camera): { right: Vec3; up: Vec3; out: Vec3 } {
  const level = Math.cos(elevation);
  const out: Vec3 = [level * Math.cos(azimuth), level * Math.sin(azimuth), Math.sin(elevation)];
  const right: Vec3 = [-Math.sin(azimuth), Math.cos(azimuth), 0];
  return { right, up: cross(out, right), out };
}

export function pixelsPerUnit(camera: Camera, size: Size): number {
  return Math.min(size.width, size.height) / camera.span;
}

export function eyeDistance({ lens, span }: Camera): number {
  return lens === "perspective" ? EYE_SPANS * span : Infinity;
}

/** A linear function of a point. */
export interface Row {
  readonly slope: Vec3;
  readonly offset: number;
}

export interface Projector {
  /** A point's pixel and its depth, which is also in pixels and grows away from the eye. */
  (point: Vec3): Vec3;
  readonly target: Vec3;
  /** What perspective divides a point's offset by. */
  readonly weightOf: (point: Vec3) => number;
  /** The same map in homogeneous coordinates, for a point measured from `target`: divide the others by `w`. */
  readonly rows: Readonly<Record<"x" | "y" | "depth" | "w", Row>>;
}

/** What is behind the eye goes far off the screen. */
const LEAST_W = 1e-6;

export function projector(camera: Camera, { width, height }: Size): Projector {
  const { target } = camera;
  const { right, up, out } = axesOf(camera);
  const zoom = pixelsPerUnit(camera, { width, height });
  const w = { slope: scale(out, -1 / eyeDistance(camera)), offset: 1 };
  const row = (axis: Vec3, perUnit: number, offset: number) => ({
    slope: addScaled(scale(axis, perUnit), w.slope, offset),
    offset,
  });
  const weightOf = (point: Vec3) => Math.max(LEAST_W, 1 + dot(w.slope, sub(point, target)));
  function project(point: Vec3): Vec3 {
    const offset = sub(point, target);
    const size = zoom / weightOf(point);
    return [width / 2 + size * dot(offset, right), height / 2 - size * dot(offset, up), -size * dot(offset, out)];
  }
  const rows = { x: row(right, zoom, width / 2), y: row(up, -zoom, height / 2), depth: row(out, -zoom, 0), w };
  return Object.assign(project, { target, weightOf, rows });
}

/** The pivot keeps its place on the screen. */
export function orbit(camera: Camera, [dx, dy]: Pixel, pivot: Vec3): Camera {
  const elevation = Math.max(-QUARTER, Math.min(QUARTER, camera.elevation + dy * OPTIONS.orbitRadiansPerPx));
  const turned = { ...camera, azimuth: camera.azimuth - dx * OPTIONS.orbitRadiansPerPx, elevation };
  const [before, after] = [axesOf(camera), axesOf(turned)];
  const arm = sub(camera.target, pivot);
  const turnedArm = (["right", "up", "out"] as const).reduce(
    (sum, axis) => addScaled(sum, after[axis], dot(arm, before[axis])),
    ZERO,
  );
  return { ...turned, target: addScaled(pivot, turnedArm, 1) };
}

/** The same picture, with the target as deep as `point`, so that a pan carries that point along with the pointer. */
export function focusOn(camera: Camera, point: Vec3): Camera {
  const { out } = axesOf(camera);
  const nearer = dot(sub(point, camera.target), out);
  return {
    ...camera,
    target: addScaled(camera.target, out, nearer),
    span: camera.span * (1 - nearer / eyeDistance(camera)),
  };
}

export function pan(camera: Camera, size: Size, [dx, dy]: Pixel): Camera {
  const { right, up } = axesOf(camera);
  const zoom = pixelsPerUnit(camera, size);
  return { ...camera, target: addScaled(addScaled(camera.target, right, -dx / zoom), up, dy / zoom) };
}

/** The pivot keeps its place on the screen. Zooming stops where 64 bits could no longer tell pixels apart. */
export function zoomAbout(camera: Camera, pivot: Vec3, wheelPx: number): Camera {
  const wanted = camera.span * Math.exp(wheelPx * OPTIONS.zoomPerWheelPx);
  const least = Math.max(SPAN_RANGE[0], ...pivot.map((value) => Math.abs(value) * FINEST_SPAN));
  const span = Math.max(least, Math.min(SPAN_RANGE[1], wanted));
  return { ...camera, span, target: lerp(pivot, camera.target, span / camera.span) };
}

export function withLens(camera: Camera, lens: Lens): Camera {
  return { ...camera, lens, ...(lens === "flat" && VIEWS.z) };
}

/** The whole box stays in view however it is then turned. */
export function fit(camera: Camera, { min, max }: Bounds): Camera {
  return { ...camera, target: lerp(min, max, 0.5), span: distance(min, max) * OPTIONS.fitMargin || 1 };
}

/** Fills the viewport with the box as it is seen now. In perspective, near corners need the room that `fit` leaves. */
export function fitClosely(camera: Camera, bounds: Bounds, size: Size): Camera {
  const whole = fit(camera, bounds);
  if (camera.lens === "perspective") return whole;
  const { right, up } = axesOf(camera);
  const sides = sub(bounds.max, bounds.min);
  const along = (way: Vec3) => sides.reduce((sum, side, axis) => sum + Math.abs(side * way[axis]), 0);
  const share = Math.max(along(right) / size.width, along(up) / size.height);
  return { ...whole, span: share * Math.min(size.width, size.height) * OPTIONS.closeFitMargin || whole.span };
}

/** Turns to a named view, or to its opposite if the camera is on that axis already. */
export function turnTo(from: Camera, view: keyof typeof VIEWS): Camera {
  const camera = from.lens === "flat" && view !== "z" ? withLens(from, "orthographic") : from;
  const { azimuth, elevation } = VIEWS[view];
  if (view === "home" || camera.azimuth !== azimuth || camera.elevation !== elevation)
    return { ...camera, ...VIEWS[view] };
  return view === "z" ? { ...camera, elevation: -elevation } : { ...camera, azimuth: azimuth + Math.PI };
}
