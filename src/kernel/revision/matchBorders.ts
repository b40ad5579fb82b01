/** Which border each old one has become, and which place along it each of its own. */
import { ascending } from "../geometry/incidence.ts";
import { assign } from "../numerics/assignment.ts";
import { lastOf, pushTo, startingAt, sumOf } from "../numerics/lists.ts";
import { movePoint, turnVector } from "../numerics/motion.ts";
import { indexAt, pointAlong, valueAt } from "../numerics/polyline.ts";
import { bisect, cheapest, range } from "../numerics/scalar.ts";
import { add, distance, mean, sub, type Vec3, ZERO } from "../numerics/vec3.ts";
import type { RegionMatch } from "./matchRegions.ts";
import type { Border } from "./regions.ts";

export interface BorderPair {
  readonly from: Border;
  readonly to: Border;
  /** Whether the same regions meet at its start as before, and at its end. If not, it may have been cut short. */
  readonly keepsEnds: readonly boolean[];
  /** From a share of the old border's length to one of the new. On a loop that may lie outside 0 to 1. */
  readonly slide: (share: number) => number;
}

const SAMPLES = 48;
/** In squared diagonals: the cost of an end that meets other regions, and that of a border with no match. */
const COSTS = { end: 0.01, unmatched: 1 };

export const lengthOf = ({ lengths }: Border): number => lengths[lengths.length - 1];

export const placeOn = (border: Border, share: number): Vec3 =>
  pointAlong(border.polyline, border.lengths, (border.isLoop ? share - Math.floor(share) : share) * lengthOf(border));

const SHARES = range(SAMPLES).map((i) => (i + 0.5) / SAMPLES);
const centreOf = (border: Border) => mean(SHARES.map((share) => placeOn(border, share)));

/** A border can only become one between the regions that its own have become. */
export function matchBorders(match: RegionMatch): BorderPair[] {
  const { old, revised, images, pose } = match;
  const imageOf = (regions: readonly number[]) => ascending(regions.map((region) => images[region])).join();
  const [sources, targets] = [new Map<string, Border[]>(), new Map<string, Border[]>()];
  for (const border of old.borders) pushTo(sources, `${border.isLoop} ${imageOf(border.regions)}`, border);
  for (const border of revised.borders) pushTo(targets, `${border.isLoop} ${border.regions.join()}`, border);
  return [...sources].flatMap(([key, own]) => {
    const others = targets.get(key) ?? [];
    // It has moved as the smallest of its regions has.
    const guide = cheapest(own[0].regions, (region) => old.regions[region].area);
    const drift =
      guide === undefined || others.length === 0
        ? ZERO
        : sub(revised.regions[images[guide]].centre, movePoint(pose.guess, old.regions[guide].centre));
    const expected = own.map((border) => add(movePoint(pose.guess, centreOf(border)), drift));
    const centres = others.map(centreOf);
    const strayEnds = (from: Border, to: Border) =>
      from.ends.filter((end) => !to.ends.some((other) => other.join() === imageOf(end))).length;
    const cost = (a: number, b: number) =>
      (distance(expected[a], centres[b]) / revised.size) ** 2 +
      COSTS.end * (strayEnds(own[a], others[b]) + Math.log(lengthOf(own[a]) / lengthOf(others[b]) || 1) ** 2);
    return [...assign(own.length, others.length, cost, COSTS.unmatched)].flatMap((b, a) => {
      if (b < 0) return [];
      const [from, to] = [own[a], others[b]];
      const slide = slideBetween(from, to, match, imageOf);
      const keepsEnds = [0, 1].map((end) => from.isLoop || imageOf(from.ends[end]) === to.ends[slide(end)].join());
      return { from, to, keepsEnds, slide };
    });
  });
}

type Slide = BorderPair["slide"];

/** Of the ways to lay one border along the other, the one that keeps its ends and turns it least. */
function slideBetween(
  from: Border,
  to: Border,
  { pose }: RegionMatch,
  imageOf: (end: readonly number[]) => string,
): Slide {
  const [origin, centre] = [centreOf(from), centreOf(to)];
  const arms = SHARES.map((share) => add(centre, turnVector(pose.turn, sub(placeOn(from, share), origin))));
  const misfit = (slide: Slide) => sumOf(SHARES.map((share, i) => distance(arms[i], placeOn(to, slide(share))) ** 2));
  const best = (slides: readonly Slide[]) => cheapest(slides, misfit) as Slide;
  const kinks = from.kinks.length === to.kinks.length ? from.kinks : [];
  const theirs = kinks.length > 0 ? to.kinks : [];
  if (!from.isLoop) {
    const ways = [[0, ...theirs, 1], [0, ...theirs, 1].toReversed()];
    const kept = ways.map((way) =>
      [way[0], lastOf(way)].filter((end, i) => to.ends[end].join() === imageOf(from.ends[i])),
    );
    const likeliest = ways.filter((_, i) => kept[i].length >= kept[1 - i].length);
    return best(likeliest.map((way) => through([0, ...kinks, 1], way)));
  }
  if (kinks.length > 0) {
    const ways = [1, -1].flatMap((sign) =>
      theirs.map((_, start) => {
        const order = startingAt(sign > 0 ? theirs : theirs.toReversed(), start);
        const unrolled = order.map((share) => share + (sign * (share - order[0]) < 0 ? sign : 0));
        return through(roundAgain(kinks, 1), roundAgain(unrolled, sign));
      }),
    );
    return best(ways);
  }
  const starting = (sign: number, start: number) => (share: number) => start + sign * share;
  const rough = best([1, -1].flatMap((sign) => SHARES.map((start) => starting(sign, start))));
  const [sign, step] = [Math.sign(rough(1) - rough(0)), 1 / SAMPLES];
  const slope = (start: number) => misfit(starting(sign, start + step)) - misfit(starting(sign, start - step));
  return starting(sign, bisect(slope, rough(0) - step, rough(0) + step));
}

/** The places round a loop, with one more before and after. */
const roundAgain = (shares: readonly number[], sign: number) => [lastOf(shares) - sign, ...shares, shares[0] + sign];

const through =
  (shares: readonly number[], images: readonly number[]): Slide =>
  (share) =>
    share >= lastOf(shares) ? lastOf(images) : valueAt(images, indexAt(shares, share));
