/** Which region of a revised part each old one has become, by name, shape, place and neighbours. */
import { type Axes, partAxes } from "../geometry/partAxes.ts";
import { assign } from "../numerics/assignment.ts";
import { sumOf } from "../numerics/lists.ts";
import { cheapest, radians } from "../numerics/scalar.ts";
import { dot, type Vec3 } from "../numerics/vec3.ts";
import { angleOf, NO_TURN, type Pose, posesWith, seenFrom, turnsBetween } from "./pose.ts";
import type { Layout, Region } from "./regions.ts";

export interface RegionMatch {
  readonly old: Layout;
  readonly revised: Layout;
  readonly pose: Pose;
  /** Those of the box round the old part. */
  readonly axes: Axes;
  /** For each old region, the new one or -1. */
  readonly images: Int32Array;
  /** Every region of both parts has its match. */
  readonly isWhole: boolean;
  /** The mean cost of a region, in which one with no match counts 1. */
  readonly cost: number;
  /** The part of that which is for the regions that have one. */
  readonly misfit: number;
}

/** The terms of a pair's cost, each for the square of a difference. No pair is made at a cost of 1. */
const WEIGHTS = { normal: 1.2, facing: 0.5, axis: 2, bulge: 0.8, area: 0.08, place: 3 };
/** What neighbours that all agree take off the cost, and what those that all disagree add. */
const NEIGHBOURS = 0.6;
/** The factor on the cost of two regions that share a name which no other region has. */
const NAMED = 0.1;
const ROUNDS = 4;
/** How many of the largest regions judge a pose. */
const JUDGES = 40;
/** The cost of a radian, which decides among turns that fit a symmetric part equally. */
const TURNING = 1e-3;
const SMALL_TURN = radians(46);
/** The mean cost of the way that regions face, below which parts lie alike. */
const ALIGNED = 0.15;
/** A turn is taken only if it brings the cost below this share of the best so far. */
const BELIEVED = { small: 0.3, large: 0.5 };

/** Small faces count for more than their area, since a blocking spends as many blocks on them. */
export const weightOf = ({ area }: Region): number => Math.sqrt(area);

const squaredGap = (a: Vec3, b: Vec3) => (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;

const pairCount = ({ images }: RegionMatch) => images.filter((image) => image >= 0).length;

export function matchRegions(old: Layout, revised: Layout, isFlat: boolean, heedsNames: boolean): RegionMatch {
  const matcher = new Matcher(old, revised, partAxes(old.geometry, isFlat), heedsNames);
  const posesOf = (turn = NO_TURN) => posesWith(turn, matcher.axes, [old, revised]);
  const matchWith = (turn = NO_TURN) => matcher.match(cheapest(posesOf(turn), (pose) => matcher.rate(pose)) as Pose);
  const rated = turnsBetween(old, revised, matcher.axes, isFlat).map((turn) => ({
    turn,
    angle: angleOf(turn),
    cost: matcher.rate(posesOf(turn)[0]) + TURNING * angleOf(turn),
  }));
  let best = matchWith();
  for (const size of ["small", "large"] as const) {
    // A branch that has moved past the middle fits better end for end, which would swap the inlet and the outlet.
    // So parts that face alike are turned that far only if more regions then have a match.
    const needsMore = size === "large" && matcher.misalignment(best) < ALIGNED;
    if (needsMore && best.isWhole) break;
    const turn = cheapest(rated, ({ angle, cost }) => (size === "small" && angle > SMALL_TURN ? Infinity : cost))?.turn;
    const trial = turn === best.pose.turn ? best : matchWith(turn);
    if (needsMore && pairCount(trial) <= pairCount(best)) break;
    // Regions that have no match in either pose say nothing of which pose is better.
    const spare = Math.min(trial.cost - trial.misfit, best.cost - best.misfit);
    if (trial.cost - spare + TURNING * angleOf(trial.pose.turn) < BELIEVED[size] * (best.cost - spare)) best = trial;
  }
  return best;
}

class Matcher {
  readonly axes: Axes;
  private readonly old: Layout;
  private readonly revised: Layout;
  private readonly judges: readonly Region[];
  /** For each name that both parts use, the most regions that have it in either. */
  private readonly uses = new Map<string, number>();

  constructor(old: Layout, revised: Layout, axes: Axes, heedsNames: boolean) {
    this.old = old;
    this.revised = revised;
    this.axes = axes;
    this.judges = old.regions.toSorted((a, b) => b.area - a.area).slice(0, JUDGES);
    const names = [old, revised].map(({ regions }) => regions.flatMap((region) => region.names));
    for (const name of new Set(heedsNames ? names[0] : [])) {
      const counts = names.map((all) => all.filter((other) => other === name).length);
      if (counts[1] > 0) this.uses.set(name, Math.max(...counts));
    }
  }

  /** A quick measure of a pose, in which regions may share a match. */
  rate(pose: Pose): number {
    const costs = this.judges.map((region) => {
      const seen = seenFrom(region, pose);
      return (
        weightOf(region) * this.revised.regions.reduce((least, other) => Math.min(least, this.cost(seen, other)), 1)
      );
    });
    return sumOf(costs) / (sumOf(this.judges.map(weightOf)) || 1);
  }

  /** The sum of squared distances is least when identical holes keep their order, however far the row has moved. */
  match(pose: Pose): RegionMatch {
    const { old, revised, axes } = this;
    const own = old.regions.map((region) => {
      const seen = seenFrom(region, pose);
      return Float64Array.from(revised.regions, (other) => this.cost(seen, other));
    });
    const solve = (cost: (a: number, b: number) => number) => assign(own.length, revised.regions.length, cost, 1);
    let images = solve((a, b) => own[a][b]);
    for (let round = 0; round < ROUNDS; round++) {
      const known = images;
      const taken = new Set(known);
      const matchedAround = revised.regions.map(({ neighbours }) => [...neighbours].filter((b) => taken.has(b)).length);
      const expected = old.regions.map(({ neighbours }) => [...neighbours].map((a) => known[a]).filter((b) => b >= 0));
      images = solve((a, b) => {
        if ((1 - NEIGHBOURS) * own[a][b] >= 1) return 1;
        const { neighbours } = revised.regions[b];
        const shared = expected[a].filter((image) => neighbours.has(image)).length;
        const agreement = shared / (Math.max(old.regions[a].neighbours.size, neighbours.size) || 1);
        const matched = expected[a].length + matchedAround[b];
        return own[a][b] * (1 - NEIGHBOURS * agreement) + (NEIGHBOURS * (matched - 2 * shared)) / (matched || 1);
      });
      if (images.every((image, a) => image === known[a])) break;
    }
    const isWhole = own.length === revised.regions.length && !images.includes(-1);
    const [cost, misfit] = [1, 0].map((unmatched) => this.mean(images, (a, b) => Math.min(1, own[a][b]), unmatched));
    return { old, revised, pose, axes, images, isWhole, cost, misfit };
  }

  misalignment({ images, pose }: RegionMatch): number {
    return this.mean(images, (a, b) => facingCost(seenFrom(this.old.regions[a], pose), this.revised.regions[b]), 0);
  }

  /** Over the regions of both parts. */
  private mean(images: Int32Array, ofPair: (a: number, b: number) => number, unmatched: number): number {
    const values = [this.old, this.revised].map(({ regions }) => regions.map(() => unmatched));
    images.forEach((b, a) => b >= 0 && (values[0][a] = values[1][b] = ofPair(a, b)));
    const means = [this.old, this.revised].map(({ regions }, side) => {
      const weights = regions.map(weightOf);
      return sumOf(weights.map((weight, i) => weight * values[side][i])) / (sumOf(weights) || 1);
    });
    return sumOf(means) / 2;
  }

  private cost(a: Region, b: Region): number {
    const { old, revised, uses } = this;
    const growth = Math.log(b.area / a.area);
    const bulges = a.isSided && b.isSided ? a.bulge - b.bulge : Math.abs(a.bulge) - Math.abs(b.bulge);
    const cost =
      facingCost(a, b) +
      WEIGHTS.bulge * bulges ** 2 +
      WEIGHTS.area * Math.min(growth ** 2, (growth - 2 * Math.log(revised.size / old.size)) ** 2) +
      (WEIGHTS.place * squaredGap(a.centre, b.centre)) / revised.size ** 2;
    if (uses.size === 0) return cost;
    const common = a.names.filter((name) => b.names.includes(name));
    if (common.length > 0) return common.some((name) => uses.get(name) === 1) ? NAMED * cost : cost;
    return [a, b].every(({ names }) => names.some((name) => uses.has(name))) ? Infinity : cost;
  }
}

function facingCost(a: Region, b: Region): number {
  const product = dot(a.normal, b.normal);
  const agreement = a.isSided && b.isSided ? product : Math.abs(product);
  const normals = Math.max(0, dot(a.normal, a.normal) + dot(b.normal, b.normal) - 2 * agreement);
  const rows = a.facing.reduce((sum, row, i) => sum + squaredGap(row, b.facing[i]), 0);
  // A tube has no mean normal, so this is all that shows how it has turned.
  const wrapping = 1 - Math.max(dot(a.normal, a.normal), dot(b.normal, b.normal));
  return WEIGHTS.normal * normals + (WEIGHTS.facing + WEIGHTS.axis * wrapping) * rows;
}
