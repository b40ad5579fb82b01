/** Returns the value at `x`, and overwrites `gradient`. */
export type Objective = (x: Float64Array, gradient: Float64Array) => number;

export interface Descent {
  readonly before: number;
  readonly after: number;
  readonly evaluations: number;
}

const MEMORY = 6;
const SUFFICIENT_DECREASE = 1e-4;
const MOST_BACKTRACKS = 25;
const LEAST_CURVATURE = 1e-10;
/** A step that promises less than this share of the value is lost in rounding. */
const NOISE = 1e-15;

interface Pair {
  readonly step: Float64Array;
  readonly change: Float64Array;
  curvature: number;
  scale: number;
  share: number;
}

/**
 * Limited-memory BFGS with backtracking (Nocedal, 1980). Improves `x` in place, in at most `steps` steps, of which the
 * first changes no entry by more than `firstStep`. The last call of `objective` need not be at the result.
 */
export function minimise(objective: Objective, x: Float64Array, steps: number, firstStep: number): Descent {
  const vector = () => new Float64Array(x.length);
  const [trial, direction] = [vector(), vector()];
  let [gradient, nextGradient] = [vector(), vector()];
  const pairs: Pair[] = [];
  const before = objective(x, gradient);
  let [value, evaluations] = [before, 1];
  for (let step = 0; step < steps; step++) {
    ascent(pairs, gradient, direction);
    const slope = product(gradient, direction);
    if (!(slope > NOISE * Math.abs(value))) break;
    let length = pairs.length > 0 ? 1 : Math.min(1, firstStep / largest(direction));
    let next = Infinity;
    for (let tries = 0; tries < MOST_BACKTRACKS; tries++, length *= 0.3) {
      for (let i = 0; i < x.length; i++) trial[i] = x[i] - length * direction[i];
      next = objective(trial, nextGradient);
      evaluations++;
      if (next <= value - SUFFICIENT_DECREASE * length * slope) break;
    }
    if (!(next < value)) break;
    remember(pairs, x, trial, gradient, nextGradient);
    x.set(trial);
    [gradient, nextGradient, value] = [nextGradient, gradient, next];
  }
  return { before, after: value, evaluations };
}

function remember(pairs: Pair[], x: Float64Array, next: Float64Array, slope: Float64Array, nextSlope: Float64Array) {
  const vector = () => new Float64Array(x.length);
  const oldest = pairs.length === MEMORY ? pairs.shift() : undefined;
  const pair = oldest ?? { step: vector(), change: vector(), curvature: 0, scale: 0, share: 0 };
  const { step, change } = pair;
  let [ss, sy, yy] = [0, 0, 0];
  for (let i = 0; i < x.length; i++) {
    const s = (step[i] = next[i] - x[i]);
    const y = (change[i] = nextSlope[i] - slope[i]);
    ss += s * s;
    sy += s * y;
    yy += y * y;
  }
  pair.curvature = sy;
  pair.scale = sy / yy;
  if (sy > LEAST_CURVATURE * Math.sqrt(ss * yy)) pairs.push(pair);
}

/** The gradient times the estimate of the inverse Hessian. */
function ascent(pairs: readonly Pair[], gradient: Float64Array, out: Float64Array): void {
  out.set(gradient);
  for (const pair of pairs.toReversed()) {
    pair.share = product(pair.step, out) / pair.curvature;
    addTimes(out, pair.change, -pair.share);
  }
  const scale = pairs.at(-1)?.scale ?? 1;
  for (let i = 0; i < out.length; i++) out[i] *= scale;
  for (const pair of pairs) addTimes(out, pair.step, pair.share - product(pair.change, out) / pair.curvature);
}

function product(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function addTimes(to: Float64Array, from: Float64Array, factor: number): void {
  for (let i = 0; i < to.length; i++) to[i] += factor * from[i];
}

function largest(values: Float64Array): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) most = Math.max(most, Math.abs(values[i]));
  return most;
}
