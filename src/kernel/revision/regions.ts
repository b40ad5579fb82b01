/** A part as regions and the borders between them, which do not depend on where a CAD system put its seams. */
import { leavingDirection } from "../geometry/arcs.ts";
import { creaseCosines, DEFAULT_FEATURE_ANGLE, sharpCosine, TANGENT_ANGLE } from "../geometry/features.ts";
import { ascending } from "../geometry/incidence.ts";
import type { Geometry } from "../geometry/model.ts";
import { isFreeform } from "../geometry/shapes.ts";
import { type Trail, traceTrails } from "../geometry/trails.ts";
import { areaVector, pointsOfTriangle, trianglesOf } from "../geometry/triangles.ts";
import { diagonalOf } from "../numerics/bounds.ts";
import { lastOf } from "../numerics/lists.ts";
import { arcLengths } from "../numerics/polyline.ts";
import { range } from "../numerics/scalar.ts";
import { UnionFind } from "../numerics/unionFind.ts";
import {
  addScaled,
  cross,
  dot,
  lerp,
  mean,
  norm,
  normalise,
  pickPoints,
  pointAt,
  scale,
  squareTo,
  sub,
  type Vec3,
  ZERO,
} from "../numerics/vec3.ts";

/** The rows of a symmetric matrix. */
export type Tensor = readonly Vec3[];

/** Means are by area. */
export interface Look {
  readonly area: number;
  readonly centre: Vec3;
  /** The mean normal, and the mean product of the normal with itself. */
  readonly normal: Vec3;
  readonly facing: Tensor;
  /** The mean product of the offset from the centre with itself. */
  readonly spread: Tensor;
  /** Near 1 on a pin, near -1 in a hole, and 0 on a plane. */
  readonly bulge: number;
}

export interface Region extends Look {
  readonly surfaces: readonly number[];
  readonly names: readonly string[];
  /** It bounds exactly one solid, so the sign of its normals means something. */
  readonly isSided: boolean;
  readonly neighbours: ReadonlySet<number>;
}

/** Curves that run on between the same regions. Places along it are shares of its length. */
export interface Border {
  readonly regions: readonly number[];
  readonly curves: readonly number[];
  /** The point before each curve and after the last (-1 for none), and where those are. */
  readonly points: readonly number[];
  readonly stops: readonly number[];
  /** Where it turns sharply. */
  readonly kinks: readonly number[];
  /** It closes, and meets no other border. */
  readonly isLoop: boolean;
  /** The regions round its start and its end. */
  readonly ends: readonly (readonly number[])[];
  readonly polyline: Float64Array;
  readonly lengths: Float64Array;
}

export interface Layout {
  readonly geometry: Geometry;
  readonly size: number;
  readonly regions: readonly Region[];
  readonly borders: readonly Border[];
}

/**
 * What one region spans, from the least to the most: a face and those beyond its seams, all the faces on one plane or
 * cylinder, all that is tangent, or all that triangles would show as smooth.
 */
export type Grain = "face" | "surface" | "tangent" | "smooth";

/** Relative. */
const SAME_RADIUS = 1e-5;
/** The sine of the angle by which a seam may stray from the plane through the axis. */
const SEAM_SINE = 0.01;
/** Of a region's width: one that bulges less is flat. */
const FLAT = 0.01;

export function layoutOf(geometry: Geometry, grain: Grain): Layout {
  const joined = new UnionFind(geometry.surfaces.length);
  geometry.curves.forEach(({ surfaces }, curve) => {
    if (surfaces.length === 2 && runsOn(geometry, curve, grain)) joined.join(surfaces[0], surfaces[1]);
  });
  const { labels: regionOf, count } = joined.labels();
  const members = range(count).map((): number[] => []);
  regionOf.forEach((region, surface) => members[region].push(surface));
  const borders = bordersOf(geometry, regionOf);
  const neighbours = members.map(() => new Set<number>());
  for (const { regions } of borders)
    for (const a of regions) for (const b of regions) if (a !== b) neighbours[a].add(b);
  const solids = geometry.surfaces.map(() => 0);
  for (const { surfaces } of geometry.volumes) for (const surface of surfaces) solids[surface]++;
  const regions = members.map((surfaces, region) => ({
    ...lookOf(geometry, surfaces),
    surfaces,
    names: [...new Set(surfaces.flatMap((surface) => geometry.surfaces[surface].name ?? []))],
    isSided: surfaces.every((surface) => solids[surface] === 1),
    neighbours: neighbours[region],
  }));
  return { geometry, size: diagonalOf(geometry.vertices), regions, borders };
}

/** Whether the two surfaces beside a curve are in one region. */
export function runsOn(geometry: Geometry, curve: number, grain: Grain): boolean {
  const { sharpest, typical } = creaseCosines(geometry)[curve];
  if (grain === "smooth") return typical >= sharpCosine(DEFAULT_FEATURE_ANGLE);
  if (sharpest < sharpCosine(DEFAULT_FEATURE_ANGLE) || typical < sharpCosine(TANGENT_ANGLE)) return false;
  if (grain === "tangent") return true;
  const [a, b] = geometry.curves[curve].surfaces.map((surface) => geometry.surfaces[surface].exact?.shape);
  if (!a || !b || isFreeform(a) || isFreeform(b) || a.kind !== b.kind) return false;
  if (a.kind === "plane" || b.kind === "plane") return grain !== "face";
  if (grain === "face" && !isMeridian(geometry, curve, a)) return false;
  const tolerance = SAME_RADIUS * Math.max(a.radius, b.radius);
  const between = sub(a.origin, b.origin);
  const isCoaxial = norm(cross(a.axis, b.axis)) <= SAME_RADIUS && norm(cross(a.axis, between)) <= tolerance;
  if (a.kind === "cone") return isCoaxial;
  return Math.abs(a.radius - b.radius) <= tolerance && (a.kind === "cylinder" ? isCoaxial : norm(between) <= tolerance);
}

/** Whether a curve lies in a plane through the axis, as the seams of a surface of revolution do. */
function isMeridian({ vertices, curves }: Geometry, curve: number, { origin, axis }: { origin: Vec3; axis: Vec3 }) {
  const arms = Array.from(curves[curve].polyline, (vertex) => squareTo(sub(pointAt(vertices, vertex), origin), axis));
  const longest = arms.reduce((a, b) => (norm(a) > norm(b) ? a : b));
  return arms.every((arm) => norm(cross(arm, longest)) <= SEAM_SINE * dot(longest, longest));
}

const plusSquare = (tensor: Tensor, vector: Vec3, weight: number): Tensor =>
  tensor.map((row, axis) => addScaled(row, vector, weight * vector[axis]));

export function lookOf(geometry: Geometry, surfaces: readonly number[]): Look {
  const triangles = trianglesOf(geometry, surfaces);
  const facets = range(triangles.length / 3).map((i) => {
    const vector = areaVector(geometry.vertices, triangles, i);
    return {
      corners: pointsOfTriangle(geometry.vertices, triangles, i),
      unit: normalise(vector),
      area: norm(vector) / 2,
    };
  });
  const area = facets.reduce((sum, facet) => sum + facet.area, 0) || Number.MIN_VALUE;
  const centre = facets.reduce((sum, facet) => addScaled(sum, mean(facet.corners), facet.area / area), ZERO);
  let [normal, outwards, either] = [ZERO, 0, FLAT * Math.sqrt(area)];
  let [facing, spread]: Tensor[] = [0, 1].map(() => [ZERO, ZERO, ZERO]);
  for (const { corners, unit, area: own } of facets) {
    const share = own / area;
    const height = dot(unit, sub(corners[0], centre));
    normal = addScaled(normal, unit, share);
    facing = plusSquare(facing, unit, share);
    outwards += share * height;
    either += share * Math.abs(height);
    // The middles of its sides integrate a quadratic over a triangle exactly.
    for (let i = 0; i < 3; i++)
      spread = plusSquare(spread, sub(lerp(corners[i], corners[(i + 1) % 3], 0.5), centre), share / 3);
  }
  return { area, centre, normal, facing, spread, bulge: outwards / either };
}

function bordersOf(geometry: Geometry, regionOf: Int32Array): Border[] {
  const { vertices, curves } = geometry;
  const regionsAt = curves.map(({ surfaces }) => ascending(surfaces.map((surface) => regionOf[surface])));
  const isSeam = (curve: number) =>
    regionsAt[curve].length === 1 && creaseCosines(geometry)[curve].typical >= sharpCosine(DEFAULT_FEATURE_ANGLE);
  const kept = range(curves.length).filter((curve) => !isSeam(curve) && curves[curve].polyline.length > 1);
  // A closed curve that has no point gets a negative node of its own.
  const links = kept.flatMap((curve) => curves[curve].ends.map((point) => (point < 0 ? -1 - curve : point)));
  const sides = (end: number) => regionsAt[kept[end >> 1]];
  const { trails, stops } = traceTrails(links, (a, b) => sides(a).join() !== sides(b).join());
  const around = new Map<number, number[]>();
  links.forEach((node, end) => around.set(node, ascending([...(around.get(node) ?? []), ...sides(end)])));
  const borderAlong = ({ nodes, links: own }: Trail): Border => {
    const ids = own.map((link) => kept[link]);
    const startOf = (i: number) => Number(links[2 * own[i]] !== nodes[i]);
    const path = [curves[ids[0]].polyline.at(-startOf(0)) ?? 0];
    const joints = [0];
    ids.forEach((id, i) => {
      for (const vertex of (startOf(i) ? curves[id].polyline.toReversed() : curves[id].polyline).subarray(1))
        path.push(vertex);
      joints.push(path.length - 1);
    });
    const polyline = pickPoints(vertices, path);
    const lengths = arcLengths(polyline);
    const shares = joints.map((joint) => lengths[joint] / (lengths[path.length - 1] || 1));
    const isLoop = !stops.has(nodes[0]);
    const turnsAt = (i: number) => {
      const before = (i || ids.length) - 1;
      const arriving = scale(leavingDirection(vertices, curves[ids[before]], 1 - startOf(before)), -1);
      return dot(arriving, leavingDirection(vertices, curves[ids[i]], startOf(i))) < sharpCosine(DEFAULT_FEATURE_ANGLE);
    };
    return {
      regions: regionsAt[ids[0]],
      curves: ids,
      points: nodes.map((node) => Math.max(-1, node)),
      stops: shares,
      kinks: ids.flatMap((_, i) => ((i > 0 || isLoop) && nodes[i] >= 0 && turnsAt(i) ? shares[i] : [])),
      isLoop,
      ends: [nodes[0], lastOf(nodes)].map((node) => around.get(node) ?? []),
      polyline,
      lengths,
    };
  };
  return trails.map(borderAlong);
}
