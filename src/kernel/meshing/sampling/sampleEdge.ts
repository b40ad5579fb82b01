import type { Blocking } from "../../blocking/blocking.ts";
import { targetOf } from "../../blocking/fit.ts";
import { endsOf, refineLaw, type Spacing, spacingOf, UNIFORM } from "../../blocking/grading/laws.ts";
import { lawOf } from "../../blocking/grading/rules.ts";
import { controlNet } from "../../blocking/shape.ts";
import { type Anchor, type Geometry, isStrict } from "../../geometry/model.ts";
import { closestPoint, HIT_SIZE, projectorOf } from "../../geometry/projector.ts";
import { routeAlong } from "../../geometry/route.ts";
import { bernstein, evenSteps } from "../../numerics/bezier.ts";
import { arcLengths, indexAt, valueAt } from "../../numerics/polyline.ts";
import { distance, lerp, pointAt, setPoint, sub, type Vec3 } from "../../numerics/vec3.ts";
import { facingAlong } from "./facing.ts";

/** How an edge's cells are laid out, from its lower node. Faces and blocks blend these. */
export interface EdgeSpacing extends Pick<Spacing, "ends" | "warning"> {
  /** Of each node on the edge's shape, from 0 to 1. */
  readonly parameters: ArrayLike<number>;
  /** Set when the edge is its chord, and its law gives ratios, not sizes. */
  readonly plain?: boolean;
}

const COARSE_INTERVALS = 8;
/** Of an edge's chord. */
const STRAIGHT = 1e-6;
/** Of an edge's chord. */
const FAR_WALL = 0.05;
const MOST_ROUNDS = 12;
/** Of each cell's length. */
const SPACING_TOLERANCE = 1e-7;

/** Places an edge's nodes on its geometry so that the straight cells between them, not the arcs, follow its law. */
export function sampleEdge(
  blocking: Blocking,
  geometry: Geometry,
  edge: number,
  cells: number,
  ends: readonly [Vec3, Vec3],
): EdgeSpacing & { points: Float64Array } {
  const law = refineLaw(lawOf(blocking, edge) ?? UNIFORM, blocking.sizing.factor);
  const evaluate = edgeMap(blocking, geometry, edge, ends);
  let parameters: ArrayLike<number> = evenSteps(COARSE_INTERVALS);
  let points = evaluate(parameters);
  // A straight edge may still be bent lengthwise, and its parameters are then not shares of its chord.
  const even = (t: number, i: number) => distance(pointAt(points, i), lerp(...ends, t)) <= STRAIGHT * distance(...ends);
  const isChord = !targetOf(blocking, 1, edge) && evenSteps(COARSE_INTERVALS).every(even);
  for (let round = 0; ; round++) {
    const lengths = arcLengths(points);
    const length = lengths[lengths.length - 1];
    const { fractions, ends: sizes, warning } = spacingOf(law, cells, length);
    const settled = (i: number) =>
      Math.abs(lengths[i] / length - fractions[i]) <=
      SPACING_TOLERANCE * Math.min(fractions[i] - fractions[i - 1], fractions[i + 1] - fractions[i]);
    const done = round > 0 && fractions.every((_, i) => i === 0 || i === cells || settled(i));
    const plain = isChord && !endsOf(law).some(Boolean);
    if (done || round === MOST_ROUNDS)
      return { points: onStrictSurface(blocking, geometry, edge, points), parameters, ends: sizes, warning, plain };
    const known: ArrayLike<number> = parameters;
    parameters = fractions.map((fraction) =>
      length > 0 ? valueAt(known, indexAt(lengths, fraction * length)) : fraction,
    );
    points = evaluate(parameters);
  }
}

/** Takes back the gaps at the ends, which `edgeMap` spreads along the edge. */
function onStrictSurface(blocking: Blocking, geometry: Geometry, edge: number, points: Float64Array): Float64Array {
  const anchor = targetOf(blocking, 1, edge);
  if (anchor && isStrict(geometry, anchor))
    for (let i = 1; i < points.length / 3 - 1; i++)
      setPoint(points, i, closestPoint(geometry, anchor, pointAt(points, i)).position);
  return points;
}

const hit = new Float64Array(HIT_SIZE);

/** From parameters to points of the edge as it is meshed: between the given ends, and on its geometry. */
export function edgeMap(blocking: Blocking, geometry: Geometry, edge: number, [from, to]: readonly [Vec3, Vec3]) {
  const anchor = targetOf(blocking, 1, edge);
  const guide = anchor?.dim === 1 ? routeAlong(geometry, anchor, from, to) : bezierOf(blocking, edge);
  const projector = anchor && projectorOf(geometry, anchor);
  const facing = anchor?.dim === 2 ? trustedFacing(blocking, geometry, anchor, edge, [from, to]) : undefined;
  const onGeometry = (t: number): Vec3 => {
    const point = guide(t);
    if (!projector) return point;
    projector.project(point[0], point[1], point[2], hit, facing?.(t));
    return pointAt(hit, 0);
  };
  // CAD entities that meet can be farther apart than a wall cell is thin, so the gap is spread over the whole edge.
  const [startGap, endGap] = [sub(from, onGeometry(0)), sub(to, onGeometry(1))];
  return (parameters: ArrayLike<number>): Float64Array => {
    const points = new Float64Array(3 * parameters.length);
    for (let i = 1; i < parameters.length - 1; i++) {
      const t = parameters[i];
      const point = onGeometry(t);
      for (let c = 0; c < 3; c++) points[3 * i + c] = point[c] + (1 - t) * startGap[c] + t * endGap[c];
    }
    setPoint(points, 0, from);
    setPoint(points, parameters.length - 1, to);
    return points;
  };
}

/** A folded face looks the wrong way. That shows at the ends: they lie on the surface, yet would be sent to a far wall. */
function trustedFacing(
  blocking: Blocking,
  geometry: Geometry,
  anchor: Anchor,
  edge: number,
  ends: readonly [Vec3, Vec3],
) {
  const facing = facingAlong(blocking, geometry, anchor, edge);
  const slack = FAR_WALL * distance(...ends);
  const misleads = (end: Vec3, t: number) => {
    const away = closestPoint(geometry, anchor, end, facing?.(t)).distance;
    return away > slack && away > slack + closestPoint(geometry, anchor, end).distance;
  };
  return facing && ends.some(misleads) ? undefined : facing;
}

function bezierOf(blocking: Blocking, edge: number): (t: number) => Vec3 {
  const net = controlNet(blocking, 1, edge);
  const weights: number[] = [];
  return (t) => {
    bernstein(blocking.degree, t, weights);
    let [x, y, z] = [0, 0, 0];
    for (let i = 0; i < weights.length; i++) {
      x += weights[i] * net[3 * i];
      y += weights[i] * net[3 * i + 1];
      z += weights[i] * net[3 * i + 2];
    }
    return [x, y, z];
  };
}
