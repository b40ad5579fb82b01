/** Whether edges of the mesh run along the part's creases, and reach its corners. */
import { leavingDirection } from "../geometry/arcs.ts";
import { banksByArc, cosineAcross, sharpCosine, TANGENT_ANGLE } from "../geometry/features.ts";
import type { Anchor } from "../geometry/model.ts";
import { closestPoint } from "../geometry/projector.ts";
import { pushTo } from "../numerics/lists.ts";
import { arcLengths } from "../numerics/polyline.ts";
import { cheapest, clamp, floorIndex, formatNumber, range } from "../numerics/scalar.ts";
import { distance, dot, formatPoint, lerp, normalise, pickPoints, pointAt, sub, type Vec3 } from "../numerics/vec3.ts";
import { entities } from "../refusal.ts";
import { quadOf } from "./boundary.ts";
import { ALIKE, type Comparison, FAR_SMALLER, ON_SURFACE, SAG } from "./comparison.ts";
import type { Cuts } from "./cuts.ts";
import type { Problem } from "./problem.ts";
import { solidAgainst } from "./solids.ts";
import { NARROW, SHARE, type SurfaceReview } from "./surfaces.ts";

const SAMPLES = { fewest: 16, most: 200 };
/** In degrees. A cell on a smooth wall may turn by as much as `shallow`, so to cut across such a crease is no worse. */
const ANGLE = { shallow: 15, knife: 160, cusp: 20 };
/** Of the shorter side of its face: an edge or node this near is on the crease. */
const ON_CREASE = 0.15;
/** Of its length: an edge that is farther than this from the crease is a poor likeness of it, as on a circle of under 12. */
const ROUGH = 0.07;

interface CreasePoint {
  readonly position: Vec3;
  readonly tangent: Vec3;
  /** Of the angle between the two sides. */
  readonly cosine: number;
}

interface CreaseReading extends CreasePoint {
  readonly state: "followed" | "rough" | "missed";
  /** The nearest face of the boundary, and how far that is. */
  readonly quad: number;
  readonly gap: number;
}

export function reviewCreases(comparison: Comparison, cuts: Cuts, surfaces: SurfaceReview): Problem[] {
  const { part, wanted } = comparison;
  const { chainOf, chains, tiny } = wanted.features;
  const cusps = findCusps(comparison);
  const isPlain = (id: number) =>
    !surfaces.gone.has(id) && !surfaces.readings.get(id)?.some(({ state }) => state === "inner" || state === "contact");
  const corners = new Set(wanted.features.corners);
  return part.geometry.curves.flatMap(({ surfaces: all, ends }, curve) => {
    const sides = all.filter((id) => part.shellOf.has(id));
    if (chainOf[curve] < 0 || tiny.has(chainOf[curve]) || sides.length === 0 || !sides.every(isPlain)) return [];
    const isExcused = (position: Vec3) =>
      cuts.leavingOut(sides[0], position) !== undefined ||
      solidAgainst(part, { surface: sides[0], position }) !== undefined;
    const { points, length } = sampleCrease(comparison, curve);
    const close = ON_SURFACE * Math.min(...sides.map((id) => part.scaleOf(id).size));
    const readings = points
      .map((point) => readCrease(comparison, point, chains[chainOf[curve]].anchor, close))
      .filter(({ state, position }) => state !== "missed" || !isExcused(position));
    if (readings.length === 0) return [];
    const crease = { curve, sides, length, endsInCusp: ends.some((end) => cusps.has(end)) };
    const own = ends.filter((end) => corners.delete(end));
    return [
      ...judgeCrease(comparison, crease, readings),
      ...own.flatMap((point) => judgeCorner(comparison, point, sides, cusps.has(point), isExcused)),
    ];
  });
}

/** Points along a curve where two outer surfaces meet. A crease that fades out counts only until it has. */
function sampleCrease({ part, wanted }: Comparison, curve: number): { points: CreasePoint[]; length: number } {
  const { geometry } = part;
  const { polyline, exact } = geometry.curves[curve];
  const line = pickPoints(geometry.vertices, polyline);
  const lengths = arcLengths(line);
  const length = lengths[lengths.length - 1];
  const count = length > 0 ? clamp(polyline.length >> 1, SAMPLES.fewest, SAMPLES.most) : 0;
  const points = range(count).flatMap((i): CreasePoint[] => {
    const reached = ((i + 0.5) * length) / count;
    const arc = floorIndex(lengths, reached);
    const banks = banksByArc(geometry)[curve][arc].filter(({ surface }) => part.shellOf.has(surface));
    if (banks.length !== 2) return [];
    const [from, to] = [pointAt(line, arc), pointAt(line, arc + 1)];
    const near = lerp(from, to, (reached - lengths[arc]) / (lengths[arc + 1] - lengths[arc]));
    const { anchor } = wanted.features.chains[wanted.features.chainOf[curve]];
    const isCurved = exact && polyline.length > 2;
    const position = isCurved ? closestPoint(geometry, anchor, near).position : near;
    return [{ position, tangent: normalise(sub(to, from)), cosine: cosineAcross(banks[0], banks[1]) }];
  });
  const sharpest = [ANGLE.shallow, TANGENT_ANGLE].map((angle) =>
    points.filter(({ cosine }) => cosine < sharpCosine(angle)),
  );
  return { points: sharpest.find((sharp) => sharp.length > SHARE.rough * count) ?? points, length };
}

/** An edge runs along the crease if it is very near, or is a chord whose two nodes are. */
function readCrease(comparison: Comparison, point: CreasePoint, chain: Anchor, close: number): CreaseReading {
  const { boundary } = comparison;
  const { position, tangent } = point;
  const foot = boundary.facets.footOf(position);
  const facts = { ...point, quad: quadOf(foot?.triangle ?? 0), gap: foot?.distance ?? Infinity };
  const edgesOf = (quad: number) =>
    boundary.nodesOf(quad).flatMap((node, i, nodes) => {
      const ends = [node, nodes[(i + 1) & 3]];
      const [from, to] = [pointAt(boundary.points, ends[0]), pointAt(boundary.points, ends[1])];
      const [along, length] = [sub(to, from), distance(from, to)];
      const cosine = Math.abs(dot(along, tangent)) / length;
      if (!(cosine > ALIKE.atAll)) return [];
      const away = distance(position, lerp(from, to, clamp(dot(sub(position, from), along) / length ** 2, 0, 1)));
      return away > SAG * length
        ? []
        : [{ ends, away, length, cosine, near: Math.max(close, ON_CREASE * boundary.shortest[quad]) }];
    });
  const holds = ({ ends, away, near }: ReturnType<typeof edgesOf>[number]) =>
    away <= near || ends.every((node) => comparison.gapOf(boundary, node, chain) <= near);
  const firstIn = (quads: Iterable<number>) =>
    [...quads]
      .flatMap(edgesOf)
      .sort((a, b) => a.away - b.away)
      .find(holds);
  const reach = SAG * boundary.longest[facts.quad];
  const edge =
    firstIn([facts.quad]) ??
    (facts.gap > reach ? undefined : firstIn(new Set(boundary.facets.around(position, reach).map(quadOf))));
  if (!edge) return { ...facts, state: "missed" };
  return { ...facts, state: edge.away > ROUGH * edge.length || edge.cosine < ALIKE.rough ? "rough" : "followed" };
}

/** The points where two creases run together, or where a knife edge ends. No hexahedron can fill those. */
function findCusps({ part: { geometry }, wanted }: Comparison): Set<number> {
  const leaving = new Map<number, Vec3[]>();
  const cusps = new Set<number>();
  geometry.curves.forEach((curve, id) => {
    if (wanted.features.chainOf[id] < 0) return;
    for (const [side, end] of curve.ends.entries()) {
      if (end < 0) continue;
      const direction = leavingDirection(geometry.vertices, curve, side);
      const [a, b] = banksByArc(geometry)[id].at(-side) ?? [];
      const isKnife = b !== undefined && cosineAcross(a, b) < sharpCosine(ANGLE.knife);
      if (isKnife || leaving.get(end)?.some((other) => dot(other, direction) > sharpCosine(ANGLE.cusp))) cusps.add(end);
      pushTo(leaving, end, direction);
    }
  });
  return cusps;
}

interface Crease {
  readonly curve: number;
  readonly sides: readonly number[];
  readonly length: number;
  readonly endsInCusp: boolean;
}

/** At a cusp the mesh has to stop short, by a little of the shell but never by much of the surfaces there. */
function allowanceAt(comparison: Comparison, sides: readonly number[], quad: number, isCusp: boolean, cells?: number) {
  const allowances = sides.map((id) => {
    const { shellDiagonal, diagonal } = comparison.part.scaleOf(id);
    const blunting = isCusp ? Math.min(FAR_SMALLER * shellDiagonal, diagonal / 10) : 0;
    return Math.max(blunting, comparison.allowance(id, quad, isCusp ? 1 : cells));
  });
  return Math.max(...allowances);
}

function judgeCrease(comparison: Comparison, crease: Crease, readings: readonly CreaseReading[]): Problem[] {
  const { part, wanted, leave } = comparison;
  const { curve, sides, length, endsInCusp } = crease;
  const missed = readings.filter(({ state }) => state === "missed");
  const worst = cheapest(missed, ({ gap }) => -gap);
  const problem = { kind: "lost-crease", stops: false, entities: entities("curve", [curve]) } as const;
  const subject = ({ position }: CreasePoint) => `curve ${curve + 1} near ${formatPoint(position)}`;
  const isFar = missed.some(({ gap, quad }) => gap > allowanceAt(comparison, sides, quad, endsInCusp));
  if (!worst || !(isFar || missed.length > SHARE.lost * readings.length)) {
    const rough = readings.filter(({ state }) => state !== "followed");
    if (rough.length <= SHARE.rough * readings.length) return [];
    return [{ ...problem, message: `Edges follow ${subject(rough[0])} only roughly.`, place: rough[0].position }];
  }
  const body = Math.max(...sides.map((id) => comparison.sizeOf(id, part.scaleOf(id).bodyDiagonal)));
  const isMark = length <= NARROW * body && worst.gap <= FAR_SMALLER * body;
  const isBlunted = endsInCusp || missed.every(({ cosine }) => cosine < sharpCosine(ANGLE.knife));
  const isShallow = missed.every(({ cosine }) => cosine > sharpCosine(ANGLE.shallow));
  const isRequired = wanted.marks.requiredCurves.includes(curve);
  // An edge that cuts across a crease may touch it, and still a tolerance has to be given.
  const tolerance = Math.max(worst.gap, ON_SURFACE * comparison.boundary.shortest[worst.quad]);
  const stops = tolerance > leave && (isFar || isRequired || !(isMark || isBlunted || isShallow));
  const size = `by up to ${formatNumber(worst.gap)}`;
  const message = stops
    ? `No edges run along ${subject(worst)}: cells cut across it, ${size}.`
    : `Left out: ${subject(worst)}, ${size}.`;
  return [{ ...problem, stops, message, place: worst.position, tolerance }];
}

function judgeCorner(
  comparison: Comparison,
  point: number,
  sides: readonly number[],
  isCusp: boolean,
  isExcused: (position: Vec3) => boolean,
): Problem[] {
  const { part, boundary, leave } = comparison;
  const { position: place } = part.geometry.points[point];
  const foot = boundary.facets.footOf(place);
  if (!foot) return [];
  const [quad, gap] = [quadOf(foot.triangle), foot.distance];
  const allowance = allowanceAt(comparison, sides, quad, isCusp, ON_CREASE);
  if (gap <= Math.min(allowance, ON_CREASE * boundary.shortest[quad]) || isExcused(place)) return [];
  const message = `The ${isCusp ? "tip" : "corner"} at ${formatPoint(place)} is cut off, by ${formatNumber(gap)}.`;
  const stops = gap > Math.max(allowance, leave);
  return [{ kind: "lost-crease", stops, message, place, entities: entities("point", [point]), tolerance: gap }];
}
