/**
 * Vinokur's (1983) stretching functions, solved for the end cells themselves instead of the end slopes. Sizes are shares
 * of the edge's length. A negative strength stands for an imaginary one, which makes the ends coarser than the middle.
 */
import { bisect } from "../../numerics/scalar.ts";

const STRONGEST = 100;
/** Of the way to the pole of the tangent. */
const COARSEST = 0.9999;

const sine = (strength: number, s: number) =>
  strength > 0 ? Math.sinh(strength * s) : strength < 0 ? Math.sin(-strength * s) : s;
const cosine = (strength: number, s: number) => (strength > 0 ? Math.cosh(strength * s) : Math.cos(strength * s));

/** 1 - tanh(z (1 - s)) / tanh z, in a form that keeps its digits near s = 0. */
export function tanhFromStart(cells: number, first: number, refineOnly: boolean): Float64Array {
  const at = (z: number, s: number) => sine(z, s) / (sine(z, 1) * cosine(z, 1 - s));
  const strength = bisect((z) => first - at(z, 1 / cells), refineOnly ? 0 : (-COARSEST * Math.PI) / 2, STRONGEST);
  return new Float64Array(cells + 1).map((_, node) => at(strength, node / cells));
}

/** In terms of the odds x / (1 - x) of a node, the symmetric law is a ratio of sines and the bias a factor. */
export function tanhFromEnds(cells: number, first: number, last: number, refineOnly: boolean): Float64Array {
  const [start, end] = [first / (1 - first), last / (1 - last)];
  const strength = bisect(
    (z) => Math.sqrt(start * end) - sine(z, 1 / cells) / sine(z, 1 - 1 / cells),
    refineOnly ? 0 : -COARSEST * Math.PI,
    STRONGEST,
  );
  const bias = Math.sqrt(end / start);
  return new Float64Array(cells + 1).map((_, node) => {
    const before = sine(strength, node / cells);
    return before / (before + bias * sine(strength, (cells - node) / cells));
  });
}
