import type { Bounds } from "../kernel/numerics/bounds.ts";
import { addScaled, cross, distance, dot, lerp, sub, type Vec3 } from "../kernel/numerics/vec3.ts";
import { OPTIONS } from "./options.ts";

/** From the viewport's top left corner. */
export type Pixel = readonly [number, number];

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** An orthographic view with z up. */
export interface Camera {
  readonly target: Vec3;
  readonly azimuth: number;
  readonly elevation: number;
  /** The length that the viewport's shorter side covers. */
  readonly span: number;
}

const QUARTER = Math.PI / 2;
const SPAN_RANGE = [1e-30, 1e30];

/** Each axis view looks at the model from that axis's positive end. */
export const VIEWS = {
  x: { azimuth: 0, elevation: 0 },
  y: { azimuth: QUARTER, elevation: 0 },
  z: { azimuth: -QUARTER, elevation: QUARTER },
  home: { azimuth: -1.05, elevation: 0.48 },
} as const;

export const HOME_CAMERA: Camera = { target: [0, 0, 0], span: 1, ...VIEWS.home };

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

/** Maps a point to its pixel and its depth, which is also in pixels and grows away from the eye. */
export function projector(camera: Camera, size: Size): (point: Vec3) => Vec3 {
  const { right, up, out } = axesOf(camera);
  const zoom = pixelsPerUnit(camera, size);
  return (point) => {
    const offset = sub(point, camera.target);
    return [
      size.width / 2 + zoom * dot(offset, right),
      size.height / 2 - zoom * dot(offset, up),
      -zoom * dot(offset, out),
    ];
  };
}

export function orbit(camera: Camera, [dx, dy]: Pixel): Camera {
  const elevation = Math.max(-QUARTER, Math.min(QUARTER, camera.elevation + dy * OPTIONS.orbitRadiansPerPx));
  return { ...camera, azimuth: camera.azimuth - dx * OPTIONS.orbitRadiansPerPx, elevation };
}

export function pan(camera: Camera, size: Size, [dx, dy]: Pixel): Camera {
  const { right, up } = axesOf(camera);
  const zoom = pixelsPerUnit(camera, size);
  return { ...camera, target: addScaled(addScaled(camera.target, right, -dx / zoom), up, dy / zoom) };
}

/** What is under the pointer stays under it. */
export function zoomAt(camera: Camera, size: Size, [x, y]: Pixel, wheelPx: number): Camera {
  const wanted = camera.span * Math.exp(wheelPx * OPTIONS.zoomPerWheelPx);
  const span = Math.max(SPAN_RANGE[0], Math.min(SPAN_RANGE[1], wanted));
  const [dx, dy] = [x - size.width / 2, y - size.height / 2];
  return pan({ ...pan(camera, size, [-dx, -dy]), span }, size, [dx, dy]);
}

/** The whole box stays in view however it is then turned. */
export function fit(camera: Camera, { min, max }: Bounds): Camera {
  return { ...camera, target: lerp(min, max, 0.5), span: distance(min, max) * OPTIONS.fitMargin || 1 };
}

/** Turns to a named view, or to its opposite if the camera is on that axis already. */
export function turnTo(camera: Camera, view: keyof typeof VIEWS): Camera {
  const { azimuth, elevation } = VIEWS[view];
  if (view === "home" || camera.azimuth !== azimuth || camera.elevation !== elevation)
    return { ...camera, ...VIEWS[view] };
  return view === "z" ? { ...camera, elevation: -elevation } : { ...camera, azimuth: azimuth + Math.PI };
}
