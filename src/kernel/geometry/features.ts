import { memoise } from "../numerics/memo.ts";
import { range } from "../numerics/scalar.ts";
import { UnionFind } from "../numerics/unionFind.ts";
import { dot, pickPoints } from "../numerics/vec3.ts";
import { leavingDirection } from "./arcs.ts";
import { type Bank, banksOf } from "./banks.ts";
import { ascending } from "./incidence.ts";
import type { Anchor, Geometry } from "./model.ts";
import { endsByNode, type Trail, traceTrails } from "./trails.ts";

/** In degrees. */
export const DEFAULT_FEATURE_ANGLE = 30;
/** In degrees. CAD faces that were meant to be tangent may miss by about this much. */
export const TANGENT_ANGLE = 2;

/** In radians. Keeps rounding from deciding the fate of, say, a twelve-sided prism at 30 degrees. */
const ANGLE_MARGIN = 1e-3;

/** Unit vectors whose dot product is below this differ by more than the angle. */
export const sharpCosine = (degrees: number): number =>
  Math.cos(Math.min(Math.PI, (degrees * Math.PI) / 180 + ANGLE_MARGIN));

export interface FeatureOptions {
  /** In degrees. Without it, a faceted part keeps the curves and corners that were found when it was opened. */
  readonly angle?: number;
  readonly required?: readonly number[];
  readonly ignored?: readonly number[];
  /** Points at which a chain runs on, however it kinks. */
  readonly smoothPoints?: readonly number[];
}

/** Feature curves that run on smoothly from one to the next. */
export interface Chain {
  readonly anchor: Anchor;
  /** x, y, z in order. A closed chain repeats its first point. */
  readonly polyline: Float64Array;
  readonly closed: boolean;
  /** The corners at its start and end; -1 on a closed chain that has none. */
  readonly ends: readonly [number, number];
  readonly patches: readonly number[];
}

/** Surfaces with no feature between them. */
export interface Patch {
  readonly anchor: Anchor;
  readonly chains: readonly number[];
}

/** What a mesh has to capture, as opposed to how the file happened to divide the part. */
export interface Features {
  /** Points of the geometry, ascending. */
  readonly corners: readonly number[];
  readonly chains: readonly Chain[];
  readonly patches: readonly Patch[];
  /** For each surface. */
  readonly patchOf: Int32Array;
  /** For each curve; -1 if it is no feature. */
  readonly chainOf: Int32Array;
}

const cacheOf = memoise((_: Geometry) => new Map<string, Features>());

/** A curve is a feature if its sides are not tangent, if it has other than two, or if they have different names. */
export function featuresOf(geometry: Geometry, options: FeatureOptions = {}): Features {
  const key = JSON.stringify([options.angle, options.required, options.ignored, options.smoothPoints]);
  const features = cacheOf(geometry).get(key) ?? findFeatures(geometry, options);
  cacheOf(geometry).set(key, features);
  return features;
}

function findFeatures(geometry: Geometry, options: FeatureOptions): Features {
  const kept = featureCurves(geometry, options);
  const { trails, stops } = traceChains(geometry, kept, options);
  const chainOf = new Int32Array(geometry.curves.length).fill(-1);
  trails.forEach(({ links }, chain) => {
    for (const link of links) chainOf[kept[link]] = chain;
  });
  const joined = new UnionFind(geometry.surfaces.length);
  geometry.curves.forEach(({ surfaces }, curve) => {
    if (chainOf[curve] < 0) for (const surface of surfaces) joined.join(surfaces[0], surface);
  });
  const { labels: patchOf, count } = joined.labels();
  const chains = trails.map((trail): Chain => {
    const ids = trail.links.map((link) => kept[link]);
    const [first, last] = [trail.nodes[0], trail.nodes[ids.length]];
    return {
      anchor: { dim: 1, ids: ascending(ids) },
      polyline: joinPolylines(geometry, ids, trail),
      closed: first === last,
      ends: stops.has(first) ? [first, last] : [-1, -1],
      patches: ascending(ids.flatMap((id) => geometry.curves[id].surfaces.map((surface) => patchOf[surface]))),
    };
  });
  const patches = Array.from({ length: count }, () => ({
    anchor: { dim: 2 as const, ids: [] as number[] },
    chains: [] as number[],
  }));
  patchOf.forEach((patch, surface) => patches[patch].anchor.ids.push(surface));
  chains.forEach((chain, index) => {
    for (const patch of chain.patches) patches[patch].chains.push(index);
  });
  return { corners: ascending(stops), chains, patches, patchOf, chainOf };
}

function featureCurves(geometry: Geometry, { angle, required, ignored }: FeatureOptions): number[] {
  const [always, never] = [new Set(required), new Set(ignored)];
  const limit = sharpCosine(angle ?? DEFAULT_FEATURE_ANGLE);
  return [...geometry.curves.keys()].filter((curve) => {
    const { exact, surfaces } = geometry.curves[curve];
    if (never.has(curve)) return false;
    if (always.has(curve) || (!exact && angle === undefined)) return true;
    const names = new Set(surfaces.map((surface) => geometry.surfaces[surface].name));
    const { sharpest, typical } = creaseCosines(geometry)[curve];
    // Normals are unsure beside a pole, so one place on a curve has to be far from tangent to count.
    return names.size > 1 || sharpest < limit || (angle === undefined && typical < sharpCosine(TANGENT_ANGLE));
  });
}

export type SurfaceBank = Bank & { readonly surface: number };

/** For each segment of each curve, the surfaces that meet there. */
export const banksByArc = memoise((geometry: Geometry): SurfaceBank[][][] => {
  const banks = geometry.curves.map(({ polyline }) => range(polyline.length - 1).map((): SurfaceBank[] => []));
  for (const surface of geometry.surfaces.keys())
    for (const bank of banksOf(geometry, surface)) banks[bank.curve][bank.arc].push({ ...bank, surface });
  return banks;
});

/** Of the angle between the normals on two banks. Two that claim the same side are wound against each other. */
export const cosineAcross = (a: Bank, b: Bank): number => -a.side * b.side * dot(a.normal, b.normal);

/** For each curve, the cosines of the largest and the median angle between its two sides; -Infinity without two. */
export const creaseCosines = memoise((geometry: Geometry) =>
  banksByArc(geometry).map((arcs) => {
    const cosines = arcs.flatMap((banks) => (banks.length === 2 ? cosineAcross(banks[0], banks[1]) : []));
    if (2 * cosines.length <= arcs.length) return { sharpest: -Infinity, typical: -Infinity };
    cosines.sort((a, b) => a - b);
    return { sharpest: cosines[0], typical: cosines[cosines.length >> 1] };
  }),
);

/** Nodes are points; a closed curve that has none gets a negative number of its own. */
function traceChains({ vertices, curves }: Geometry, kept: readonly number[], { angle, smoothPoints }: FeatureOptions) {
  const limit = sharpCosine(angle ?? DEFAULT_FEATURE_ANGLE);
  const links = kept.flatMap((curve) => curves[curve].ends.map((point) => (point < 0 ? -1 - curve : point)));
  const allEnds = endsByNode(curves.flatMap((curve) => curve.ends));
  const leaving = (end: number) => leavingDirection(vertices, curves[kept[end >> 1]], end & 1);
  return traceTrails(links, (a, b) => {
    if (links[a] < 0 || smoothPoints?.includes(links[a])) return false;
    const foundOnOpening = angle === undefined && !curves[kept[a >> 1]].exact && allEnds.get(links[a])?.length === 2;
    return foundOnOpening || -dot(leaving(a), leaving(b)) < limit;
  });
}

function joinPolylines({ vertices, curves }: Geometry, ids: readonly number[], { nodes }: Trail): Float64Array {
  const path = ids.flatMap((id, i) => {
    const { polyline, ends } = curves[id];
    const forwards = ends[0] < 0 || ends[0] === nodes[i];
    return [...(forwards ? polyline : polyline.toReversed())].slice(i === 0 ? 0 : 1);
  });
  return pickPoints(vertices, path);
}
