import { solveLinear } from "./linear.ts";
import { range } from "./scalar.ts";
import { scratchArray } from "./scratch.ts";

/** Rows of weights. Each row makes one new point of the old points along an axis. */
export type Weights = readonly (readonly number[])[];

/** The Bernstein polynomials of a degree at `t`. */
export function bernstein(degree: number, t: number, out: number[] = []): number[] {
  out[0] = 1;
  for (let level = 1; level <= degree; level++) {
    let carried = 0;
    for (let i = 0; i < level; i++) {
      const value = out[i];
      out[i] = carried + (1 - t) * value;
      carried = t * value;
    }
    out[level] = carried;
  }
  return out;
}

/** 0, 1/n, ..., 1. */
export function evenSteps(intervals: number): number[] {
  return range(intervals + 1).map((i) => i / intervals);
}

/** From control points to points on the curve. */
export function sampling(degree: number, parameters: readonly number[]): Weights {
  return parameters.map((t) => bernstein(degree, t));
}

const evenSamplings: Weights[][] = [];

/** `sampling` at even steps. */
export function evenSampling(degree: number, intervals: number): Weights {
  return ((evenSamplings[degree] ??= [])[intervals] ??= sampling(degree, evenSteps(intervals)));
}

/** From control points to those of the piece between two parameters, by blossoming. */
export function restriction(degree: number, from: number, to: number): Weights {
  return range(degree + 1).map((i) => {
    const row = range(degree + 1).fill(0);
    const early = bernstein(degree - i, from);
    const late = bernstein(i, to);
    for (let a = 0; a < early.length; a++) for (let b = 0; b < late.length; b++) row[a + b] += early[a] * late[b];
    return row;
  });
}

/** The weights that do what `first` and then `second` do. */
export function compose(second: Weights, first: Weights): Weights {
  return second.map((row) => first[0].map((_, j) => row.reduce((sum, weight, k) => sum + weight * first[k][j], 0)));
}

const fittings = new Map<string, Weights>();

/**
 * From points at even steps to the control points that pass through the two ends and closest to the rest.
 * With as many intervals as the degree, the curve passes through them all.
 */
export function fitting(degree: number, intervals: number): Weights {
  const key = `${degree} ${intervals}`;
  let weights = fittings.get(key);
  if (!weights) fittings.set(key, (weights = leastSquares(degree, intervals)));
  return weights;
}

function leastSquares(degree: number, intervals: number): Weights {
  const basis = sampling(degree, evenSteps(intervals));
  const inner = Array.from({ length: degree - 1 }, (_, i) => i + 1);
  const product = (a: number, b: number) => basis.reduce((sum, row) => sum + row[a] * row[b], 0);
  const normal = inner.map((a) => inner.map((b) => product(a, b)));
  const columns = basis.map((row, sample) => {
    const end = sample === 0 ? 0 : sample === intervals ? degree : -1;
    const solved = solveLinear(
      normal,
      inner.map((a) => (end < 0 ? row[a] : -product(a, end))),
    );
    return [Number(end === 0), ...solved, Number(end === degree)];
  });
  return Array.from({ length: degree + 1 }, (_, i) => columns.map((column) => column[i]));
}

/**
 * Applies weights along each axis of a net of x, y, z points whose first axis is fastest.
 * An axis given as a number has that many points and is left as it is.
 */
export function transformNet(net: Float64Array, axes: readonly (Weights | number)[]): Float64Array {
  let stride = 3;
  for (const weights of axes) {
    if (typeof weights !== "number") net = transformAxis(net, stride, weights);
    stride *= typeof weights === "number" ? weights : weights.length;
  }
  return net;
}

/** `transformNet` for a curve, into an array that the caller uses again. */
export function sampleCurve(net: Float64Array, weights: Weights, out: Float64Array): void {
  transformAxis(net, 3, weights, out);
}

function transformAxis(net: Float64Array, stride: number, weights: Weights, into?: Float64Array): Float64Array {
  const size = weights[0].length;
  const out = into ?? scratchArray((net.length / size) * weights.length);
  if (size === 4) return transformCubic(net, stride, weights, out);
  for (let from = 0, to = 0; from < net.length; from += size * stride) {
    for (const row of weights) {
      for (let s = 0; s < stride; s++) {
        let sum = 0;
        for (let i = 0; i < size; i++) sum += row[i] * net[from + i * stride + s];
        out[to++] = sum;
      }
    }
  }
  return out;
}

/** The usual degree, written out, since a drag samples every block that it changes. */
function transformCubic(net: Float64Array, stride: number, weights: Weights, out: Float64Array): Float64Array {
  for (let r = 0; r < weights.length; r++) {
    const a = weights[r][0];
    const b = weights[r][1];
    const c = weights[r][2];
    const d = weights[r][3];
    for (let from = 0, to = r * stride; from < net.length; from += 4 * stride, to += weights.length * stride) {
      for (let s = 0, at = from; s < stride; s++, at++)
        out[to + s] = 0 + a * net[at] + b * net[at + stride] + c * net[at + 2 * stride] + d * net[at + 3 * stride];
    }
  }
  return out;
}
