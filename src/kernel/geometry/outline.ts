/** Turns the points of a closed outline in z = 0 into lines and smooth splines. */
import { diagonalOf } from "../numerics/bounds.ts";
import { cyclic, startingAt } from "../numerics/lists.ts";
import { leftOf, polar, signedArea } from "../numerics/plane.ts";
import { cheapest, radians, range } from "../numerics/scalar.ts";
import { cross, distance, dot, lerp, sub, type Vec3 } from "../numerics/vec3.ts";
import { DEFAULT_FEATURE_ANGLE } from "./features.ts";

/** A line between two points, or a spline through more. */
export interface Stroke {
  readonly points: readonly Vec3[];
  /** The spline runs smoothly back into its first point. */
  readonly closed?: boolean;
  /** The point at which it is parted into two curves. */
  readonly split?: number;
}

export interface Outline {
  /** Anticlockwise. */
  readonly strokes: readonly Stroke[];
  /** Set on an aerofoil. */
  readonly trailingEdge?: "sharp" | "blunt" | "round";
}

/** Of the diagonal: closer points are one. */
const SAME_POINT = 1e-7;
/** Of the diagonal: a longer step is a side in its own right, and no sample of a curve. */
const LONG_STEP = 0.1;
/** Of the diagonal: the thickest trailing edge. */
const THICKEST_BASE = 0.25;
/** Of the chord: the thickest aerofoil, the zone of its tail's corners, and the zone in which an end is measured. */
const [THICKEST_SECTION, TAIL_ZONE, END_ZONE] = [0.45, 0.05, 0.01];
/** Of an aerofoil's height. */
const WIDEST_END = 0.6;
/** An outline that turns at fewer points is a plain polygon. */
const FEWEST_TURNS = 10;
/** No sampled nose turns this much at one point. */
const ALWAYS_CORNER = radians(100);
/** A kink turns, or a side is longer, by this factor more than its neighbours. */
const ABRUPT = 6;
const LEAST_KINK = radians(3);
/** In radians: points that turn less are in line. */
const STRAIGHT = 1e-5;

/** Without repeats, anticlockwise, and from the point of greatest x, so that the order in a file makes no difference. */
export function ringOf(points: readonly Vec3[]): Vec3[] {
  const tolerance = SAME_POINT * diagonalOf(points.flat());
  const ring = points.filter((point, i) => distance(point, cyclic(points, i + 1)) > tolerance);
  if (signedArea(ring) < 0) ring.reverse();
  const start = ring.indexOf(ring.toSorted((a, b) => b[0] - a[0] || b[1] - a[1])[0]);
  return startingAt(ring, start);
}

/** A point near which the ring crosses itself, if it does. */
export function findCrossing(ring: readonly Vec3[]): Vec3 | undefined {
  return ring.find((a, i) => {
    const b = cyclic(ring, i + 1);
    for (let j = i + 2; j < ring.length; j++) {
      const c = ring[j];
      const d = ring[j + 1] ?? ring[0];
      if (leftOf(a, b, c) * leftOf(a, b, d) < 0 && leftOf(c, d, a) * leftOf(c, d, b) < 0) return true;
    }
    return false;
  });
}

function turnsOf(ring: readonly Vec3[]): number[] {
  return ring.map((point, i) => {
    const [before, after] = [sub(point, cyclic(ring, i - 1)), sub(cyclic(ring, i + 1), point)];
    return Math.abs(Math.atan2(cross(before, after)[2], dot(before, after)));
  });
}

/** A coarse nose may turn by more than the feature angle at a point, but its steps are short and its neighbours turn too. */
function cornersOf(ring: readonly Vec3[], turns: readonly number[], angle: number): number[] {
  const long = LONG_STEP * diagonalOf(ring.flat());
  const steps = ring.map((point, i) => distance(point, cyclic(ring, i + 1)));
  return range(ring.length).filter((i) => {
    const beside = [cyclic(turns, i - 1), cyclic(turns, i + 1)];
    const [shorter, longer] = [cyclic(steps, i - 1), steps[i]].sort((a, b) => a - b);
    if (longer > long && longer > ABRUPT * shorter) return true;
    if (turns[i] <= radians(angle) + STRAIGHT) return turns[i] > LEAST_KINK && Math.max(...beside) < STRAIGHT;
    return turns[i] > ALWAYS_CORNER || longer > long || turns[i] > ABRUPT * Math.min(...beside);
  });
}

const farthest = (points: readonly Vec3[], from: Vec3): number =>
  cheapest(points.keys(), (i) => -distance(points[i], from)) ?? 0;

/** Both sides of an aerofoil as one spline from tail to tail, parted at the nose. */
function sidesOf(points: readonly Vec3[]): Stroke {
  return { points, split: farthest(points, lerp(points[0], cyclic(points, -1), 0.5)) };
}

/** `ring` is as `ringOf` gives it. `angle` is the feature angle, in degrees. */
export function outlineOf(ring: readonly Vec3[], angle = DEFAULT_FEATURE_ANGLE): Outline {
  const turns = turnsOf(ring);
  const corners = cornersOf(ring, turns, angle);
  if (corners.length === 0) {
    return { strokes: [{ points: ring, closed: true, split: farthest(ring, ring[0]) }], trailingEdge: "round" };
  }
  const size = diagonalOf(ring.flat());
  const runs = corners.flatMap((first, k) => {
    const run = range((corners[k + 1] ?? corners[0] + ring.length) - first + 1).map((i) => first + i);
    const points = run.map((i) => cyclic(ring, i));
    if (run.slice(1, -1).every((i) => cyclic(turns, i) < STRAIGHT)) return [[points[0], cyclic(points, -1)]];
    const sides = points.slice(1).map((point, i) => [points[i], point]);
    return points.length < 5 && sides.every(([a, b]) => distance(a, b) > LONG_STEP * size) ? sides : [points];
  });
  if (runs.length === 1) return { strokes: [sidesOf(runs[0])], trailingEdge: "sharp" };
  const [base, sides] = runs.toSorted((a, b) => a.length - b.length);
  if (runs.length === 2 && base.length === 2 && distance(base[0], base[1]) < THICKEST_BASE * size) {
    return { strokes: [sidesOf(sides), { points: base }], trailingEdge: "blunt" };
  }
  const strokes = runs.map((points) => ({ points }));
  const along = turns.filter((turn) => turn > STRAIGHT).length >= FEWEST_TURNS ? chordwise(ring) : undefined;
  if (!along) return { strokes };
  const atTail = corners.filter((corner) => along[corner] > 1 - TAIL_ZONE).length;
  return { strokes, trailingEdge: atTail === 0 ? "round" : atTail === 1 ? "sharp" : "blunt" };
}

/**
 * Where each point lies from the nose, 0, to the tail, 1, if the ring is slender and narrows at both ends. So is an
 * aerofoil that has more corners than its tail's: a pointed or coarse nose, a flat bottom, a flap's cove.
 */
function chordwise(ring: readonly Vec3[]): number[] | undefined {
  const spanOf = (values: readonly number[]) => Math.max(...values) - Math.min(...values);
  const seenAlong = (degrees: number) => ring.map((point) => dot(point, polar(1, radians(degrees))));
  const normal = cheapest(range(180), (degrees) => spanOf(seenAlong(degrees))) ?? 90;
  const [across, lengthwise] = [seenAlong(normal), seenAlong(normal - 90)];
  const [nose, chord, height] = [Math.min(...lengthwise), spanOf(lengthwise), spanOf(across)];
  const along = lengthwise.map((x) => (x - nose) / chord);
  const widthAt = (end: number) => spanOf(across.filter((_, i) => Math.abs(along[i] - end) < END_ZONE));
  return height < THICKEST_SECTION * chord && Math.max(widthAt(0), widthAt(1)) < WIDEST_END * height
    ? along
    : undefined;
}
