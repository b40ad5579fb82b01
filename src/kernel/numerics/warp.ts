/**
 * A smooth map of space that takes some points to given places: an affine map, and radial basis functions for the rest.
 * The kernel is the distance itself, which bends space least (Duchon, 1977). Centres are taken one at a time, each where
 * the map is worst so far (Rendall and Allen, 2009), so a small change needs few.
 */
import { diagonalOf } from "./bounds.ts";
import { solveLinear } from "./linear.ts";
import { type Motion, movePoint, translation } from "./motion.ts";
import { range } from "./scalar.ts";
import { add, addScaled, distance, dot, gap, lerp, mean, scale, sub, type Vec3, ZERO } from "./vec3.ts";

export interface Landmark {
  readonly from: Vec3;
  readonly to: Vec3;
  /** How far the map may miss it. */
  readonly tolerance: number;
}

export type Warp = (point: Vec3) => Vec3;

const MOST_CENTRES = 600;
/** Of the landmarks' spread: along a direction in which they spread less, space is not stretched. */
const FLAT = 1e-2;
/** Of the diagonal: a landmark this near to a centre adds nothing. */
const COINCIDENT = 1e-9;
const MOST_STAGES = 6;
/** Of their distance: how far two landmarks may move against each other in one stage. */
const STRAIN = 0.6;
const STRAIN_SAMPLES = 400;
/** Of the tolerances: what all stages but the last may miss by, since the next makes up for it. */
const EARLY_SLACK = 5;

/** Where the landmarks leave it open, as across a plane that holds them all, the map is `prior`. */
export function warpThrough(given: readonly Landmark[], prior: Motion = translation(ZERO)): Warp {
  const moved = given.map((landmark) => ({ ...landmark, from: movePoint(prior, landmark.from) }));
  if (moved.every(isMet)) return (point) => movePoint(prior, point);
  const affine = affineFit(moved);
  const bend = bendThrough(moved.map((landmark) => ({ ...landmark, from: affine(landmark.from) })));
  return (point) => bend(affine(movePoint(prior, point)));
}

/** One warp folds space where landmarks move far for their spacing. Several in turn, each a part of the way, do not. */
export function flowThrough(given: readonly Landmark[], prior: Motion): Warp {
  let now = given.map((landmark) => ({ ...landmark, from: movePoint(prior, landmark.from) }));
  const stages: Warp[] = [];
  for (let left = Math.min(MOST_STAGES, Math.ceil(strainOf(now) / STRAIN)); left > 0; left--) {
    const slack = left > 1 ? EARLY_SLACK : 1;
    const stage = warpThrough(
      now.map(({ from, to, tolerance }) => ({ from, to: lerp(from, to, 1 / left), tolerance: slack * tolerance })),
    );
    now = now.map((mark) => ({ ...mark, from: stage(mark.from) }));
    stages.push(stage);
  }
  return (point) => stages.reduce((moved, stage) => stage(moved), movePoint(prior, point));
}

const isMet = ({ from, to, tolerance }: Landmark) => distance(from, to) <= tolerance;

/** What nearly all landmarks keep within, so that a stray one does not decide. */
function strainOf(landmarks: readonly Landmark[]): number {
  if (landmarks.every(isMet)) return 0;
  const some = landmarks.filter((_, i) => i % Math.ceil(landmarks.length / STRAIN_SAMPLES) === 0);
  const between = (a: Landmark, b: Landmark) =>
    distance(sub(a.to, a.from), sub(b.to, b.from)) /
    (Math.min(distance(a.from, b.from), distance(a.to, b.to)) + a.tolerance + b.tolerance);
  const strains = Float64Array.from(some, (a) => Math.max(...some.map((b) => between(a, b)))).sort();
  return Math.max(Number.MIN_VALUE, strains[Math.floor(0.95 * strains.length)]);
}

function affineFit(landmarks: readonly Landmark[]): Warp {
  const centre = mean(landmarks.map(({ from }) => from));
  const arms = landmarks.map(({ from }) => sub(from, centre));
  const moves = landmarks.map(({ from, to }) => sub(to, from));
  const moments = (vectors: readonly Vec3[]) =>
    range(3).map((axis) => arms.reduce((sum, arm, i) => addScaled(sum, arm, vectors[i][axis]), ZERO));
  const spread = moments(arms);
  const ridge = FLAT ** 2 * (spread[0][0] + spread[1][1] + spread[2][2]);
  const matrix = spread.map((row, i) => row.map((value, j) => value + (i === j ? ridge : 0)));
  const [x, y, z] = moments(moves).map((right) => solveLinear(matrix, right) as unknown as Vec3);
  const shift = mean(moves);
  return (point) => {
    const arm = sub(point, centre);
    return add(add(point, shift), [dot(x, arm), dot(y, arm), dot(z, arm)]);
  };
}

/** A pivoted Cholesky factorisation of `reach - distance`, which is positive definite if the reach is long enough. */
function bendThrough(landmarks: readonly Landmark[]): Warp {
  const points = Float64Array.from(landmarks.flatMap(({ from }) => from));
  const misses = Float64Array.from(landmarks.flatMap(({ from, to }) => sub(to, from)));
  const weights = Float64Array.from(landmarks, ({ tolerance }) => tolerance ** -2);
  const reach = 2 * diagonalOf(points);
  const centres: { at: number; column: Float64Array; factor: Vec3 }[] = [];
  while (centres.length < MOST_CENTRES) {
    const at = worstOf(misses, weights);
    if (at < 0) break;
    weights[at] = 0;
    const column = weights.map((_, i) => reach - gap(points, i, at));
    for (const { column: earlier } of centres)
      for (let i = 0, share = earlier[at]; i < column.length; i++) column[i] -= share * earlier[i];
    if (!(column[at] > COINCIDENT * reach)) continue;
    const pivot = Math.sqrt(column[at]);
    const factor = scale([misses[3 * at], misses[3 * at + 1], misses[3 * at + 2]], 1 / pivot);
    for (let i = 0; i < column.length; i++) {
      column[i] /= pivot;
      for (let c = 0; c < 3; c++) misses[3 * i + c] -= factor[c] * column[i];
    }
    centres.push({ at, column, factor });
  }
  const pulls: Vec3[] = [];
  for (let k = centres.length - 1; k >= 0; k--) {
    const { at, column } = centres[k];
    let { factor } = centres[k];
    for (let j = k + 1; j < centres.length; j++) factor = addScaled(factor, pulls[j], -column[centres[j].at]);
    pulls[k] = scale(factor, 1 / column[at]);
  }
  const terms = Float64Array.from(centres.flatMap(({ at }, k) => [...landmarks[at].from, ...pulls[k]]));
  return ([x, y, z]) => {
    let dx = 0;
    let dy = 0;
    let dz = 0;
    for (let i = 0; i < terms.length; i += 6) {
      const value = reach - Math.sqrt((x - terms[i]) ** 2 + (y - terms[i + 1]) ** 2 + (z - terms[i + 2]) ** 2);
      dx += value * terms[i + 3];
      dy += value * terms[i + 4];
      dz += value * terms[i + 5];
    }
    return [x + dx, y + dy, z + dz];
  };
}

/** The landmark that is missed by the most for its tolerance; -1 if all are met. */
function worstOf(misses: Float64Array, weights: Float64Array): number {
  let [worst, most] = [-1, 1];
  for (let i = 0; i < weights.length; i++) {
    const miss = weights[i] * (misses[3 * i] ** 2 + misses[3 * i + 1] ** 2 + misses[3 * i + 2] ** 2);
    if (miss > most) [worst, most] = [i, miss];
  }
  return worst;
}
