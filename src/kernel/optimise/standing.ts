import { scaledJacobians } from "../quality/scaledJacobian.ts";
import { leansOf } from "./wallEnergy.ts";

/** How good a mesh is, for choosing between two. */
export interface Standing {
  /** The scaled Jacobian of every hex. */
  readonly quality: Float64Array;
  readonly inverted: number;
  readonly least: number;
  /** The worst cell, with a little for the mean, less the lean of the grid lines at walls that should be square. */
  readonly merit: number;
  /** The least scaled Jacobian that an improvement on this may have. */
  readonly floor: number;
}

const MEAN_SHARE = 0.2;
const LEAN_SHARE = 4;
/** Square walls, when asked for, may cost the worst cell what it has above this. */
const SQUARING_FLOOR = 0.3;

/** Only `cells` count, if they are given. */
export function standingOf(
  points: Float64Array,
  hexes: Int32Array,
  squareSides: readonly number[] = [],
  cells?: Int32Array,
): Standing {
  const quality = scaledJacobians(points, hexes);
  const count = cells?.length ?? quality.length;
  let [least, sum, inverted] = [1, 0, 0];
  for (let i = 0; i < count; i++) {
    const value = quality[cells ? cells[i] : i];
    least = Math.min(least, value);
    sum += value;
    if (!(value > 0)) inverted++;
  }
  const leans = leansOf(points, hexes, squareSides);
  // The fourth power heeds the worst place, without letting one sharp tail hide the rest.
  const lean = (leans.reduce((total, sine) => total + sine ** 4, 0) / (leans.length || 1)) ** 0.25;
  const merit = least + (MEAN_SHARE * sum) / (count || 1) - LEAN_SHARE * lean;
  return { quality, inverted, least, merit, floor: leans.length > 0 ? Math.min(least, SQUARING_FLOOR) : least };
}

/** Rounding is no gain: a mesh that cannot be bettered stays exactly as it is. */
const LEAST_GAIN = 1e-9;

/** Whether `next` should replace `best`, in a search that began at `start`. */
export function improves(next: Standing, best: Standing, start: Standing): boolean {
  if (next.inverted !== best.inverted) return next.inverted < best.inverted;
  return next.least >= start.floor - LEAST_GAIN && next.merit > best.merit + LEAST_GAIN;
}
