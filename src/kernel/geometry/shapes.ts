import type { Vec3 } from "../numerics/vec3.ts";

/** One direction of a spline. Its parameter runs from `knots[degree]` to `knots[poleCount]`. */
export interface SplineBasis {
  readonly degree: number;
  /** With repeats written out: `poleCount + degree + 1` of them. */
  readonly knots: Float64Array;
  /** The two ends meet, so the parameter wraps round. */
  readonly closed: boolean;
}

/** An untrimmed curve. Directions are unit vectors. */
export type CurveShape =
  | { readonly kind: "line"; readonly origin: Vec3; readonly direction: Vec3 }
  /** `centre + x cos t + y sin t`, so the lengths of `x` and `y` are the radii. */
  | { readonly kind: "circle" | "ellipse"; readonly centre: Vec3; readonly x: Vec3; readonly y: Vec3 }
  /** Poles are wx, wy, wz, w. */
  | { readonly kind: "spline"; readonly basis: SplineBasis; readonly poles: Float64Array };

interface Axial {
  readonly origin: Vec3;
  readonly axis: Vec3;
}

/** Surfaces whose closest points have a closed form. */
export type AnalyticShape =
  | ({ readonly kind: "plane" } & Axial)
  | ({ readonly kind: "cylinder" | "sphere"; readonly radius: number } & Axial)
  /** The radius is `radius + slope * h` at a height `h` along the axis. */
  | ({ readonly kind: "cone"; readonly radius: number; readonly slope: number } & Axial)
  /** `major` is negative for the inner sheet of a torus that crosses its axis. */
  | ({ readonly kind: "torus"; readonly major: number; readonly radius: number } & Axial);

export type FreeformShape =
  /** Poles are wx, wy, wz, w, with v running fastest. */
  | { readonly kind: "spline"; readonly u: SplineBasis; readonly v: SplineBasis; readonly poles: Float64Array }
  /** `profile(v)` turned about the axis by u. */
  | ({ readonly kind: "revolved"; readonly profile: CurveShape } & Axial)
  /** `profile(u) + v * direction`. */
  | { readonly kind: "extruded"; readonly profile: CurveShape; readonly direction: Vec3 };

/** An untrimmed surface. */
export type SurfaceShape = AnalyticShape | FreeformShape;

export const isFreeform = (shape: SurfaceShape): shape is FreeformShape =>
  shape.kind === "spline" || shape.kind === "revolved" || shape.kind === "extruded";

/** Where a parameter may go. */
export interface Range {
  readonly min: number;
  readonly max: number;
  readonly closed: boolean;
}

export const FULL_TURN: Range = { min: 0, max: 2 * Math.PI, closed: true };
export const UNBOUNDED: Range = { min: -Infinity, max: Infinity, closed: false };

/** Wraps a parameter round a closed range, and clamps it to an open one. */
export function intoRange({ min, max, closed }: Range, t: number): number {
  if (t >= min && t <= max) return t;
  if (closed) return t - (max - min) * Math.floor((t - min) / (max - min));
  return t < min ? min : max;
}
