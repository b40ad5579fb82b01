/** Points of the old part, each with its place on the revised one. */
import type { Anchor, Geometry } from "../geometry/model.ts";
import { closestPoint } from "../geometry/projector.ts";
import { areaVector, pointsOfTriangle, trianglesOf } from "../geometry/triangles.ts";
import { sumOf } from "../numerics/lists.ts";
import { type Motion, turnVector } from "../numerics/motion.ts";
import { clamp, floorIndex, range } from "../numerics/scalar.ts";
import { addScaled, distance, dot, lerp, norm, scale, sub, type Vec3 } from "../numerics/vec3.ts";
import { type Landmark, type Warp, warpThrough } from "../numerics/warp.ts";
import { type BorderPair, lengthOf, placeOn } from "./matchBorders.ts";
import { type RegionMatch, weightOf } from "./matchRegions.ts";
import { mapOfAxes, times } from "./pose.ts";
import type { Border, Layout } from "./regions.ts";

/** How many landmarks all the borders share, and all the regions; and the fewest and most that one has. */
const COUNTS = { borders: 1500, regions: 1500, open: 4, loop: 16, region: 4, most: 400 };
/** Of a border's length or a region's width. */
const TOLERANCE = 1e-3;
const ROUGH = 0.02;
/** Of a part's diagonal: a region that spreads less along an axis is flat. */
const FLAT = 1e-3;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

const curvesOf = ({ curves }: Border): Anchor => ({ dim: 1, ids: curves.toSorted((a, b) => a - b) });

const exactlyOn = ({ geometry }: Layout, border: Border, share: number): Vec3 =>
  closestPoint(geometry, curvesOf(border), placeOn(border, share)).position;

/** Along a border that has kept both ends, or else at the end that it has kept. */
export function borderLandmarks({ old, revised }: RegionMatch, pairs: readonly BorderPair[]): Landmark[][] {
  const total = sumOf(old.borders.map(lengthOf));
  return pairs.map(({ from, to, keepsEnds, slide }) => {
    const fair = Math.round((COUNTS.borders * lengthOf(from)) / total);
    const count = clamp(fair, from.isLoop ? COUNTS.loop : COUNTS.open, COUNTS.most);
    const shares = keepsEnds.includes(false)
      ? [0, 1].filter((end) => keepsEnds[end])
      : [...from.kinks, ...range(count + 1).map((i) => i / count)];
    const tolerance = TOLERANCE * Math.max(Math.min(lengthOf(from), old.size), TOLERANCE * old.size);
    return shares.map((share) => ({
      from: exactlyOn(old, from, share),
      to: exactlyOn(revised, to, slide(share)),
      tolerance,
    }));
  });
}

/** Points that are spread evenly over some surfaces, with the normal at each. */
export function scatterOver(geometry: Geometry, surfaces: readonly number[], count: number) {
  const triangles = trianglesOf(geometry, surfaces);
  const before = [0];
  for (let i = 0; 3 * i < triangles.length; i++)
    before.push(before[i] + norm(areaVector(geometry.vertices, triangles, i)));
  const total = before.pop() ?? 0;
  return range(total > 0 ? count : 0).map((i) => {
    const [a, b, c] = pointsOfTriangle(geometry.vertices, triangles, floorIndex(before, ((i + 0.5) / count) * total));
    const point = lerp(a, lerp(b, c, ((i + 0.5) * Math.SQRT2) % 1), Math.sqrt(((i + 0.5) * GOLDEN) % 1));
    return closestPoint(geometry, { dim: 2, ids: surfaces }, point);
  });
}

/**
 * Over a region, which is first carried along by its own borders if it has kept them all, and otherwise by `rough`.
 * Points then move only along the normal, so that none is drawn to the rim of a new hole.
 */
export function regionLandmarks(
  match: RegionMatch,
  region: number,
  targets: readonly number[],
  rim: readonly Landmark[] | undefined,
  rough: Warp,
  motion: Motion,
): Landmark[] {
  const { old, revised, images, pose } = match;
  const own = old.regions[region];
  const fair = Math.round((COUNTS.regions * weightOf(own)) / sumOf(old.regions.map(weightOf)));
  // Two borders fix a tube, and one a plane, but not a dome.
  const isFlat = norm(own.normal) > 1 - FLAT;
  const isFixed = rim && rim.length > 0 && (own.neighbours.size > 1 || isFlat);
  // Without its centre, a tube that bends further would be carried straight between its ends.
  const pivot = () => ({
    from: own.centre,
    to: revised.regions[images[region]].centre,
    tolerance: ROUGH * weightOf(own),
  });
  const carry = rim
    ? warpThrough(isFlat ? rim : [...rim, pivot()], isFixed ? motion : stretchOf(match, region))
    : rough;
  const tolerance = Math.min(TOLERANCE * weightOf(own), ...(rim ?? []).map((landmark) => 3 * landmark.tolerance));
  return scatterOver(old.geometry, own.surfaces, clamp(fair, COUNTS.region, COUNTS.most)).map(
    ({ position, direction }) => {
      const carried = carry(position);
      const facing = own.isSided ? turnVector(pose.turn, direction) : undefined;
      const foot = closestPoint(revised.geometry, { dim: 2, ids: targets }, carried, facing);
      const to = addScaled(carried, foot.direction, dot(foot.direction, sub(foot.position, carried)));
      // Beyond the surface's edge its place is only a guess.
      return { from: position, to, tolerance: tolerance + distance(to, foot.position) };
    },
  );
}

/** Takes a region's centre and its spread along each axis to those of its match. */
function stretchOf({ old, revised, images, axes, pose }: RegionMatch, region: number): Motion {
  const [from, to] = [old.regions[region], revised.regions[images[region]]];
  const floor = (FLAT * old.size) ** 2;
  const stretched = axes.map((axis) => {
    const turned = turnVector(pose.turn, axis);
    const ratio = (dot(turned, times(to.spread, turned)) + floor) / (dot(axis, times(from.spread, axis)) + floor);
    return scale(turned, Math.sqrt(ratio));
  });
  return mapOfAxes(axes, stretched, from.centre, to.centre);
}
