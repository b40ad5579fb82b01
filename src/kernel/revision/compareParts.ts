/** What a revised part has kept of the old one, and where that now is. */
import type { Group } from "../blocking/blocking.ts";
import { centroidOf } from "../geometry/centroid.ts";
import { featuresOf, sharpCosine } from "../geometry/features.ts";
import { ascending } from "../geometry/incidence.ts";
import type { Geometry } from "../geometry/model.ts";
import { closestPoint } from "../geometry/projector.ts";
import { endsByNode } from "../geometry/trails.ts";
import { assign } from "../numerics/assignment.ts";
import { lastOf, pushTo, sumOf } from "../numerics/lists.ts";
import { inverse, type Motion, turnVector } from "../numerics/motion.ts";
import { cheapest, range } from "../numerics/scalar.ts";
import { distance, dot, pickPoints, pointAt } from "../numerics/vec3.ts";
import { type Landmark, type Warp, warpThrough } from "../numerics/warp.ts";
import { borderLandmarks, regionLandmarks, scatterOver } from "./landmarks.ts";
import { type BorderPair, lengthOf, matchBorders, placeOn } from "./matchBorders.ts";
import { matchRegions, type RegionMatch, weightOf } from "./matchRegions.ts";
import { commonMotion, posesWith } from "./pose.ts";
import { type Border, type Grain, type Layout, layoutOf, lookOf, type Region, runsOn } from "./regions.ts";

export interface Comparison {
  readonly old: Geometry;
  readonly revised: Geometry;
  /** For each old point, curve, surface and volume, the new ones that it has become or is now a part of. */
  readonly images: readonly (readonly (readonly number[])[])[];
  /** For each new surface, the old ones whose groups it takes. They are fewer where a region has several surfaces. */
  readonly heirs: readonly (readonly number[])[];
  /** How the part has moved as a whole. */
  readonly motion: Motion;
  readonly landmarks: readonly Landmark[];
  /** The share of the surfaces that have a match, on the part where that is less. */
  readonly share: number;
}

/** One region lies on another if this share of it is so near, for its width, and within so many degrees. */
const LYING = { samples: 16, share: 0.8, near: 0.05, angle: 15 };
/** Of a border's length: places along it that are nearer are one. */
const SAME_PLACE = 2e-3;
/** Of its length: how near a border has to pass to another that has been cut short or divided. */
const NEAR_BORDER = 0.05;
/** What a fillet with no match counts for, beside another surface with none. */
const BLEND = 0.3;
/** A coarser match, or one that ignores names, is taken if it costs less than this share of the best so far. */
const WORTHWHILE = 0.5;

/** The curves that have a group's surface on one side, and a surface that is not the group's on the other. */
export function outlineOf({ curves }: Geometry, { dim, geometry }: Group): number[] {
  const own = new Set(dim === 2 ? geometry : []);
  return curves.flatMap(({ surfaces }, curve) =>
    surfaces.length === 2 && own.has(surfaces[0]) !== own.has(surfaces[1]) ? curve : [],
  );
}

/** The cheap half of a comparison, which tells how alike two parts are. `groups` are those of the old part. */
export function matchParts(old: Geometry, revised: Geometry, isFlat: boolean, groups: readonly Group[]): RegionMatch {
  const [isCad, staysCad] = [old, revised].map(({ surfaces }) => surfaces.some(({ exact }) => exact));
  const grains: Grain[] = isCad !== staysCad ? ["smooth"] : ["surface", isCad ? "tangent" : "smooth"];
  // A line that ends a group within one plane or cylinder is no seam: the blocks must follow it.
  const isDivided = groups.some((group) => outlineOf(old, group).some((curve) => runsOn(old, curve, "surface")));
  if (isDivided && staysCad) grains.unshift("face");
  const hasNames = [old, revised].every(({ surfaces }) => surfaces.some(({ name }) => name));
  let best: RegionMatch | undefined;
  for (const grain of grains) {
    const layouts = [old, revised].map((geometry) => layoutOf(geometry, grain));
    // Some programs name faces by their numbers, which then mislead.
    for (const heedsNames of hasNames ? [true, false] : [false]) {
      const match = matchRegions(layouts[0], layouts[1], isFlat, heedsNames);
      if (match.isWhole && (!best || match.cost < best.cost)) return match;
      if (!best || match.cost < WORTHWHILE * best.cost) best = match;
    }
  }
  return best as RegionMatch;
}

export function compareParts(match: RegionMatch): Comparison {
  const { old, revised } = match;
  const pairs = matchBorders(match);
  const alongBorders = borderLandmarks(match, pairs);
  const centres = [...match.images].flatMap((image, region) =>
    image < 0 ? [] : [[old.regions[region].centre, revised.regions[image].centre] as const],
  );
  const sure = alongBorders.flat();
  const moves = sure.length > 0 ? sure.map(({ from, to }) => [from, to] as const) : centres;
  const [, centred] = posesWith(match.pose.turn, match.axes, [old, revised]);
  const motion = commonMotion(centred.guess, moves, old.size);
  const prior = sure.length > 0 ? motion : match.pose.guess;
  const rough = warpThrough(sure, prior);
  const kin = kinOf(match, rough, () =>
    warpThrough(
      sure.map((landmark) => ({ ...landmark, from: landmark.to, to: landmark.from })),
      inverse(prior),
    ),
  );
  const surfacesOf = (regions: readonly number[]) => ascending(regions.flatMap((id) => revised.regions[id].surfaces));
  const rims = rimsOf(match, pairs, alongBorders);
  const overRegions = kin.flatMap((regions, region) =>
    regions.length > 0 ? regionLandmarks(match, region, surfacesOf(regions), rims[region], rough, motion) : [],
  );
  const images = new Images(old.geometry);
  kin.forEach((regions, region) => {
    for (const surface of old.regions[region].surfaces) images.add(2, surface, surfacesOf(regions));
  });
  for (const pair of pairs) images.addBorder(pair);
  const whole = new Set(pairs.flatMap(({ from, keepsEnds }) => (keepsEnds.includes(false) ? [] : from)));
  const onChanged = old.borders.flatMap((border) =>
    whole.has(border) ? [] : followChanged(border, match, kin, rough, images),
  );
  const landmarks = [...sure, ...followCorners(match, rough, images), ...onChanged, ...overRegions];
  let fine: Warp | undefined;
  const warp: Warp = (point) => (fine ??= warpThrough(landmarks, motion))(point);
  addSeams(images, match, warp);
  addLoosePoints(images, match, rough);
  addVolumes(images, match);
  const taken = new Set(kin.flat());
  const share = Math.min(
    shareOf(old, (region) => kin[region].length > 0),
    shareOf(revised, (region) => taken.has(region)),
  );
  const heirs = heirsOf(match, kin, warp);
  return { old: old.geometry, revised: revised.geometry, images: images.lists, heirs, motion, landmarks, share };
}

/** The share of a part, by the square roots of its regions' areas, that has a match. */
function shareOf({ geometry, regions }: Layout, isMatched: (region: number) => boolean): number {
  const { patchOf } = featuresOf(geometry);
  const patches = regions.map(({ surfaces }) => patchOf[surfaces[0]]);
  const matched = new Set(patches.filter((_, region) => isMatched(region)));
  const weights = regions.map(
    (own, region) => weightOf(own) * (isMatched(region) || !matched.has(patches[region]) ? 1 : BLEND),
  );
  return regions.length > 0 ? sumOf(weights.filter((_, region) => isMatched(region))) / sumOf(weights) : 1;
}

class Images {
  readonly lists: number[][][];

  constructor({ points, curves, surfaces, volumes }: Geometry) {
    this.lists = [points, curves, surfaces, volumes].map((all) => all.map(() => []));
  }

  /** A point keeps the first image that it is given. */
  add(dim: number, id: number, images: readonly number[]): void {
    if (id < 0 || (dim === 0 && this.lists[0][id].length > 0)) return;
    this.lists[dim][id] = ascending([...this.lists[dim][id], ...images.filter((image) => image >= 0)]);
  }

  addBorder({ from, to, keepsEnds, slide }: BorderPair): void {
    const isWhole = !keepsEnds.includes(false);
    const rounds = to.isLoop ? [-2, -1, 0, 1, 2] : [0];
    const places = from.stops.map(slide);
    from.curves.forEach((curve, i) => {
      const [low, high] = [Math.min(places[i], places[i + 1]), Math.max(places[i], places[i + 1])];
      const overlaps = (j: number, round: number) =>
        Math.min(high, to.stops[j + 1] + round) - Math.max(low, to.stops[j] + round) >
        SAME_PLACE * Math.min(high - low, to.stops[j + 1] - to.stops[j]);
      const under = to.curves.filter((_, j) => !isWhole || rounds.some((round) => overlaps(j, round)));
      this.add(1, curve, under);
    });
    from.points.forEach((point, i) => {
      if (!isWhole && !(i === 0 ? keepsEnds[0] : i === from.curves.length && keepsEnds[1])) return;
      const gapTo = (j: number) => Math.min(...rounds.map((round) => Math.abs(to.stops[j] + round - places[i])));
      const nearest = cheapest(to.stops.keys(), gapTo) ?? 0;
      if (gapTo(nearest) <= SAME_PLACE) this.add(0, point, [to.points[nearest]]);
    });
  }
}

/** For each old region, its match, and any other region that it lies on or that lies on it, as when a face is divided. */
function kinOf(
  { old, revised, images, isWhole, pose }: RegionMatch,
  forwards: Warp,
  backwards: () => Warp,
): number[][] {
  const kin = Array.from(images, (image) => (image < 0 ? [] : [image]));
  if (isWhole) return kin;
  kin.forEach((own, region) => {
    if (own.length === 0) own.push(...regionsUnder(old.regions[region], old, revised, forwards, pose.turn));
  });
  const [back, unturn] = [backwards(), inverse({ ...pose.guess, ...pose.turn })];
  revised.regions.forEach((region, id) => {
    if (images.includes(id)) return;
    for (const source of regionsUnder(region, revised, old, back, unturn))
      kin[source] = ascending([...kin[source], id]);
  });
  return kin;
}

/** The regions of the other part that a region lies on once `warp` has carried it there. */
function regionsUnder(region: Region, own: Layout, other: Layout, warp: Warp, turn: Pick<Motion, "columns">): number[] {
  const all = { dim: 2 as const, ids: range(other.geometry.surfaces.length) };
  if (all.ids.length === 0) return [];
  const under = scatterOver(own.geometry, region.surfaces, LYING.samples).flatMap(({ position, direction }) => {
    const foot = closestPoint(other.geometry, all, warp(position));
    const cosine = dot(foot.direction, turnVector(turn, direction));
    const isAlong = (region.isSided ? cosine : Math.abs(cosine)) > sharpCosine(LYING.angle);
    return isAlong && foot.distance < LYING.near * weightOf(region) ? foot.entity : [];
  });
  if (under.length < LYING.share * LYING.samples) return [];
  return range(other.regions.length).filter((id) =>
    other.regions[id].surfaces.some((surface) => under.includes(surface)),
  );
}

/** For each region that has kept all its borders whole, the landmarks on them. */
function rimsOf({ old, images }: RegionMatch, pairs: readonly BorderPair[], landmarks: readonly Landmark[][]) {
  const whole = new Map(
    pairs.flatMap(({ from, keepsEnds }, i) => (keepsEnds.includes(false) ? [] : [[from, landmarks[i]]])),
  );
  const rims = Array.from(images, (image): Landmark[] | undefined => (image < 0 ? undefined : []));
  for (const border of old.borders) {
    const own = whole.get(border);
    for (const region of border.regions) rims[region] = own && rims[region]?.concat(own);
  }
  return rims;
}

/** A border that has been cut short, divided or joined goes to the nearest of those between its regions' kin. */
function followChanged(border: Border, { old, revised }: RegionMatch, kin: number[][], rough: Warp, images: Images) {
  const joins = ({ regions }: Border) =>
    regions.length === border.regions.length &&
    border.regions.every((own) => kin[own].some((region) => regions.includes(region))) &&
    regions.every((region) => border.regions.some((own) => kin[own].includes(region)));
  const ids = ascending(revised.borders.filter(joins).flatMap(({ curves }) => curves));
  if (ids.length === 0) return [];
  const near = NEAR_BORDER * lengthOf(border);
  return border.curves.flatMap((curve, i) =>
    range(LYING.samples).flatMap((k): Landmark[] => {
      const share = border.stops[i] + ((k + 0.5) / LYING.samples) * (border.stops[i + 1] - border.stops[i]);
      const from = closestPoint(old.geometry, { dim: 1, ids: [curve] }, placeOn(border, share)).position;
      const carried = rough(from);
      const { position, direction, entity } = closestPoint(revised.geometry, { dim: 1, ids }, carried);
      const beyond = Math.abs(dot(direction, position) - dot(direction, carried));
      if (
        beyond > SAME_PLACE * lengthOf(border) ||
        (images.lists[1][curve].length === 0 && distance(position, carried) > near)
      )
        return [];
      images.add(1, curve, [entity]);
      return [{ from, to: position, tolerance: SAME_PLACE * lengthOf(border) }];
    }),
  );
}

/** A corner of changed borders goes to the nearest spare point at which all that they have become still meets. */
function followCorners({ old, revised }: RegionMatch, rough: Warp, images: Images): Landmark[] {
  const taken = new Set(images.lists[0].flat());
  const [meeting, newMeeting] = [old, revised].map(({ borders }) =>
    endsByNode(borders.flatMap(({ points, isLoop }) => (isLoop ? [-1, -1] : [points[0], lastOf(points)]))),
  );
  return [...meeting].flatMap(([point, ends]) => {
    if (point < 0 || images.lists[0][point].length > 0) return [];
    const borders = ends.map((end) => old.borders[end >> 1]);
    const tips = borders.map(({ curves }) =>
      curves.flatMap((curve) => images.lists[1][curve]).flatMap((curve) => revised.geometry.curves[curve].ends),
    );
    const { position: from } = old.geometry.points[point];
    const gapTo = (other: number) => distance(revised.geometry.points[other].position, rough(from));
    const suits = (other: number) =>
      other >= 0 && !taken.has(other) && newMeeting.has(other) && tips.every((own) => own.includes(other));
    const image = cheapest(tips[0].filter(suits), gapTo);
    if (image === undefined) return [];
    taken.add(image);
    images.add(0, point, [image]);
    const tolerance = SAME_PLACE * Math.min(...borders.map(lengthOf));
    return { from, to: revised.geometry.points[image].position, tolerance };
  });
}

/** A curve within a region is kept only if it lies where it did, and so are its ends. */
function addSeams(images: Images, { old, revised }: RegionMatch, warp: Warp): void {
  const [borders, newBorders] = [old, revised].map((layout) => new Set(layout.borders.flatMap(({ curves }) => curves)));
  old.geometry.curves.forEach(({ polyline, surfaces, ends }, curve) => {
    if (borders.has(curve)) return;
    const seams = surfaces
      .flatMap((surface) => images.lists[2][surface])
      .flatMap((surface) => revised.geometry.surfaces[surface].curves.filter((other) => !newBorders.has(other)));
    if (seams.length === 0) return;
    const probes = pickPoints(
      old.geometry.vertices,
      [0, polyline.length >> 1, polyline.length - 1].map((i) => polyline[i]),
    );
    const places = range(3).map((i) => warp(pointAt(probes, i)));
    const near = 5 * SAME_PLACE * Math.max(distance(places[0], places[1]), distance(places[1], places[2]));
    const feet = places.map((place) => closestPoint(revised.geometry, { dim: 1, ids: ascending(seams) }, place));
    if (feet.some((foot) => foot.distance > near)) return;
    images.add(1, curve, [feet[1].entity]);
    ends.forEach((point, end) => {
      const isThere = (other: number) =>
        other >= 0 && distance(revised.geometry.points[other].position, places[2 * end]) <= near;
      images.add(0, point, revised.geometry.curves[feet[1].entity].ends.filter(isThere).slice(0, 1));
    });
  });
}

function addLoosePoints(images: Images, { old, revised }: RegionMatch, warp: Warp): void {
  const [own, others] = [old, revised].map(({ geometry: { points, curves } }) => {
    const ends = new Set(curves.flatMap((curve) => curve.ends));
    return range(points.length).filter((point) => !ends.has(point));
  });
  const places = own.map((point) => warp(old.geometry.points[point].position));
  const cost = (a: number, b: number) => distance(places[a], revised.geometry.points[others[b]].position) ** 2;
  assign(own.length, others.length, cost, revised.size ** 2).forEach((b, a) =>
    images.add(0, own[a], [others[b] ?? -1]),
  );
}

/** A solid becomes the one that has most of its surfaces. */
function addVolumes(images: Images, { old, revised }: RegionMatch): void {
  const [own, others] = [old.geometry.volumes, revised.geometry.volumes];
  const skins = own.map(({ surfaces }) => new Set(surfaces.flatMap((surface) => images.lists[2][surface])));
  const cost = (a: number, b: number) =>
    1 -
    others[b].surfaces.filter((surface) => skins[a].has(surface)).length /
      Math.max(skins[a].size, others[b].surfaces.length);
  assign(own.length, others.length, cost, 1).forEach((image, volume) => images.add(3, volume, [image]));
}

/** Of the old surfaces that a new one may have been, it takes after the one of its name, or else the most like it. */
function heirsOf({ old, revised }: RegionMatch, kin: readonly number[][], warp: Warp): number[][] {
  const sources = new Map<number, number[]>();
  kin.forEach((regions, region) => {
    for (const surface of regions.flatMap((id) => revised.regions[id].surfaces))
      for (const source of old.regions[region].surfaces) pushTo(sources, surface, source);
  });
  const looks = new Map<number, ReturnType<typeof lookOf>>();
  return revised.geometry.surfaces.map(({ name }, surface) => {
    const all = sources.get(surface) ?? [];
    const named = all.filter((source) => name && old.geometry.surfaces[source].name === name);
    const options = named.length > 0 ? named : all;
    if (options.length < 2) return options;
    const { centre, area } = lookOf(revised.geometry, [surface]);
    const unlikeness = (source: number) => {
      if (!looks.has(source))
        looks.set(source, { ...lookOf(old.geometry, [source]), centre: warp(centroidOf(old.geometry, 2, source)) });
      const look = looks.get(source) as ReturnType<typeof lookOf>;
      return distance(look.centre, centre) + Math.abs(Math.sqrt(look.area) - Math.sqrt(area)) / 2;
    };
    return [cheapest(options, unlikeness) as number];
  });
}
