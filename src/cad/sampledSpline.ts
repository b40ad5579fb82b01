import type { CurveShape, SplineBasis, SurfaceShape } from "../kernel/geometry/shapes.ts";
import { add, scale, type Vec3 } from "../kernel/numerics/vec3.ts";

/*
 * For the kinds that we have no form of our own for: offsets, Bézier patches, parabolas and hyperbolas. Cubic pieces
 * pass through samples at the same parameters. The error falls with the fourth power of the number of pieces; it is
 * about 1e-7 of the radius over a quarter turn of a surface, and nil for polynomials up to cubics.
 */
const SURFACE_PIECES = 16;
const CURVE_PIECES = 64;

type Interval = readonly [number, number];

export function sampledCurve(pointAt: (t: number) => Vec3, range: Interval): CurveShape {
  const poles = polesThrough(samplesOf(range, CURVE_PIECES).map(pointAt));
  return { kind: "spline", basis: basisOver(range, CURVE_PIECES), poles: weighted(poles) };
}

export function sampledSurface(pointAt: (u: number, v: number) => Vec3, u: Interval, v: Interval): SurfaceShape {
  const [us, vs] = [samplesOf(u, SURFACE_PIECES), samplesOf(v, SURFACE_PIECES)];
  const columns = vs.map((b) => polesThrough(us.map((a) => pointAt(a, b))));
  const poles = us.flatMap((_, i) => polesThrough(columns.map((column) => column[i])));
  return { kind: "spline", u: basisOver(u, SURFACE_PIECES), v: basisOver(v, SURFACE_PIECES), poles: weighted(poles) };
}

const weighted = (poles: readonly Vec3[]) => Float64Array.from(poles.flatMap((pole) => [...pole, 1]));

function samplesOf([min, max]: Interval, pieces: number): number[] {
  return Array.from({ length: 3 * pieces + 1 }, (_, i) => min + ((max - min) * i) / (3 * pieces));
}

function basisOver(range: Interval, pieces: number): SplineBasis {
  const joints = samplesOf(range, pieces).filter((_, i) => i % 3 === 0);
  const knots = [joints[0], ...joints.flatMap((t) => [t, t, t]), joints[pieces]];
  return { degree: 3, knots: Float64Array.from(knots), closed: false };
}

/** The inner control points of the cubic through four evenly spaced points, from the nearer end. */
const WEIGHTS = [-5 / 6, 3, -3 / 2, 1 / 3];

function polesThrough(samples: readonly Vec3[]): Vec3[] {
  return samples.map((sample, i) => {
    if (i % 3 === 0) return sample;
    const step = i % 3 === 1 ? 1 : -1;
    return WEIGHTS.map((weight, k) => scale(samples[i + (k - 1) * step], weight)).reduce(add);
  });
}
