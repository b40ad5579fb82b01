import { curveMap } from "../../kernel/geometry/curveMap.ts";
import type { GeoCurve } from "../../kernel/geometry/model.ts";
import type { CurveShape } from "../../kernel/geometry/shapes.ts";
import { radians, range } from "../../kernel/numerics/scalar.ts";
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  lerp,
  norm,
  normalise,
  pointAt,
  scale,
  sub,
  type Vec3,
} from "../../kernel/numerics/vec3.ts";
import { quoted } from "../bytes/text.ts";
import { type Place, refuseAt } from "../openfoam/tokens.ts";
import type { Cursor } from "./cursor.ts";

export type EdgeShape =
  | { readonly kind: "arc" | "polyLine" | "spline" | "BSpline"; readonly points: readonly Vec3[] }
  | { readonly kind: "about"; readonly origin: Vec3; readonly flatness: number }
  | { readonly kind: "turn"; readonly angle: number; readonly axis: Vec3 }
  | { readonly kind: "project"; readonly onto: readonly string[] };

/** A curve before it has a place in a geometry. */
export interface Stroke extends Pick<GeoCurve, "exact"> {
  readonly points: readonly Vec3[];
}

const ARC_STEP = radians(5);
const STEPS_IN_SPLINE = 32;
/** The sine of the angle at which an arc's three points count as being in line. */
const IN_LINE = 1e-7;

export function readEdgeShape(kind: string, cursor: Cursor, place: Place): EdgeShape {
  const points = () => cursor.list("a list of points").each((list) => list.vector());
  if (kind === "line") return { kind: "polyLine", points: [] };
  if (kind === "polyLine" || kind === "spline" || kind === "BSpline") return { kind, points: points() };
  if (kind === "simpleSpline" || kind === "polySpline") return { kind: "spline", points: points() };
  if (kind === "project" || kind === "projectCurve")
    return { kind: "project", onto: cursor.list("a list of surfaces").each((list) => list.word("a surface's name")) };
  if (kind !== "arc") refuseAt(place, `edges of the kind ${quoted(kind)} are not supported.`);
  const about = cursor.accept("origin");
  const number = cursor.next?.kind === "number" ? cursor.number("a number") : undefined;
  if (about) return { kind: "about", flatness: number ?? 1, origin: cursor.vector() };
  if (number === undefined) return { kind, points: [cursor.vector()] };
  const unit = cursor.unit("angle");
  return { kind: "turn", angle: unit ? unit * number : radians(number), axis: normalise(cursor.vector("an axis")) };
}

/** Undefined for an edge that is straight. The ends are scaled already, and the shape's own points are not. */
export function strokeOf(
  shape: Exclude<EdgeShape, { kind: "project" }>,
  [from, to]: readonly Vec3[],
  factor: number,
  place: Place,
): Stroke | undefined {
  const [middle, chord] = [lerp(from, to, 0.5), sub(to, from)];
  if (shape.kind === "turn") {
    if (Math.abs(dot(shape.axis, normalise(chord))) > 1e-3)
      refuseAt(place, "this arc climbs along its axis, and helical arcs are not supported. Use a spline.");
    return arcThrough(from, addScaled(middle, cross(chord, shape.axis), Math.tan(shape.angle / 4) / 2), to);
  }
  if (shape.kind === "about") {
    const origin = scale(shape.origin, factor);
    const outwards = normalise(cross(chord, cross(sub(from, origin), sub(to, origin))));
    if (norm(outwards) === 0) refuseAt(place, "the arc's origin is in line with its ends. Give a point on the arc.");
    const half = norm(chord) / 2;
    const radius = Math.max(half, (shape.flatness * (distance(from, origin) + distance(to, origin))) / 2);
    return arcThrough(from, addScaled(middle, outwards, radius - Math.sqrt(radius ** 2 - half ** 2)), to);
  }
  const inner = shape.points.map((point) => scale(point, factor));
  if (shape.kind === "arc") return arcThrough(from, inner[0], to);
  const points = [from, ...inner, to];
  const distinct = points.filter((point, i) => i === 0 || distance(point, points[i - 1]) > 1e-12 * norm(chord));
  if (distinct.length < 3) return undefined;
  return shape.kind === "polyLine" ? { points: distinct } : splineOf(distinct, shape.kind);
}

/** Undefined for points in line. The circle starts at `from`, and turns by `angle` through `via` to `to`. */
export function circleThrough(from: Vec3, via: Vec3, to: Vec3) {
  const [a, b] = [sub(via, from), sub(to, from)];
  const normal = cross(a, b);
  if (norm(normal) <= IN_LINE * norm(a) * norm(b)) return undefined;
  const x = scale(cross(normal, sub(scale(a, dot(b, b)), scale(b, dot(a, a)))), -0.5 / dot(normal, normal));
  const [centre, y] = [sub(from, x), cross(normalise(normal), x)];
  const angleOf = (point: Vec3) => Math.PI + Math.atan2(-dot(sub(point, centre), y), -dot(sub(point, centre), x));
  return { shape: { kind: "circle", centre, x, y } as const, angle: angleOf(to), angleOf };
}

function arcThrough(from: Vec3, via: Vec3, to: Vec3): Stroke | undefined {
  const circle = circleThrough(from, via, to);
  if (!circle) return undefined;
  // blockMesh takes a point more than half a turn on to mean the short way round, which does not pass through it.
  const backwards = circle.angleOf(via) > Math.PI + IN_LINE;
  const shape = backwards ? { ...circle.shape, y: scale(circle.shape.y, -1) } : circle.shape;
  const angle = backwards ? 2 * Math.PI - circle.angle : circle.angle;
  return sampled(shape, angle, Math.max(2, Math.ceil(angle / ARC_STEP)));
}

/** A Catmull-Rom spline through the points, or a uniform B-spline near them, as a chain of cubic Bézier curves. */
export function splineOf(points: readonly Vec3[], kind: "spline" | "BSpline"): Stroke {
  const spans = points.length - 1;
  const at = (i: number): Vec3 => points[i] ?? (i < 0 ? lerp(points[1], points[0], 2) : lerp(at(i - 2), at(i - 1), 2));
  const poles = range(spans).flatMap((i) => {
    const [before, start, end, after] = [at(i - 1), at(i), at(i + 1), at(i + 2)];
    return kind === "spline"
      ? [addScaled(start, sub(end, before), 1 / 6), addScaled(end, sub(start, after), 1 / 6), end]
      : [lerp(start, end, 1 / 3), lerp(start, end, 2 / 3), scale(addScaled(add(start, after), end, 4), 1 / 6)];
  });
  const knots = Float64Array.from([0, ...range(spans + 1).flatMap((i) => [i, i, i]), spans]);
  const shape: CurveShape = {
    kind: "spline",
    basis: { degree: 3, knots, closed: false },
    poles: Float64Array.from([points[0], ...poles].flatMap((pole) => [...pole, 1])),
  };
  return sampled(shape, spans, spans * Math.max(2, Math.ceil(STEPS_IN_SPLINE / spans)));
}

function sampled(shape: CurveShape, end: number, steps: number): Stroke {
  const [map, jet] = [curveMap(shape), new Float64Array(9)];
  const parameters = new Float64Array(steps + 1).map((_, i) => (end * i) / steps);
  const points = Array.from(parameters, (t) => {
    map.evaluate(t, jet);
    return pointAt(jet, 0);
  });
  return { points, exact: { shape, parameters } };
}
