/** A block's control net as a map from the unit cube. */
import { bernstein } from "../../numerics/bezier.ts";
import { cross, dot, norm, pointAt, sub, type Vec3 } from "../../numerics/vec3.ts";
import { HEX_CORNERS } from "../../topology/hexahedron.ts";

const lower: number[] = [];
const values: number[][] = [[], [], []];
const slopes: number[][] = [[], [], []];
const jet = new Float64Array(12);

/** The position, then the derivative along each axis. The next call overwrites the result. */
function jetAt(net: Float64Array, degree: number, at: Vec3): Float64Array {
  for (let axis = 0; axis < 3; axis++) {
    bernstein(degree - 1, at[axis], lower);
    for (let i = 0; i <= degree; i++) {
      const left = i > 0 ? lower[i - 1] : 0;
      const right = i < degree ? lower[i] : 0;
      values[axis][i] = at[axis] * left + (1 - at[axis]) * right;
      slopes[axis][i] = degree * (left - right);
    }
  }
  jet.fill(0);
  const [value, slope] = [values[0], slopes[0]];
  for (let k = 0, row = 0; k <= degree; k++) {
    for (let j = 0; j <= degree; j++, row += 3 * (degree + 1)) {
      const plain = values[1][j] * values[2][k];
      const alongJ = slopes[1][j] * values[2][k];
      const alongK = values[1][j] * slopes[2][k];
      for (let c = 0; c < 3; c++) {
        let sum = 0;
        let rise = 0;
        for (let i = 0; i <= degree; i++) {
          sum += value[i] * net[row + 3 * i + c];
          rise += slope[i] * net[row + 3 * i + c];
        }
        jet[c] += plain * sum;
        jet[3 + c] += plain * rise;
        jet[6 + c] += alongJ * sum;
        jet[9 + c] += alongK * sum;
      }
    }
  }
  return jet;
}

export const pointInNet = (net: Float64Array, degree: number, at: Vec3): Vec3 => pointAt(jetAt(net, degree, at), 0);

export const slopeInNet = (net: Float64Array, degree: number, at: Vec3, axis: number): Vec3 =>
  pointAt(jetAt(net, degree, at), 1 + axis);

/** A scaled Jacobian below this is a block with no volume. */
const FLAT = 1e-7;

/** Just inside each corner, so that a corner of exactly 180 degrees passes, and the centre. */
const CHECKS = [...HEX_CORNERS, [0.5, 0.5, 0.5]].map(
  ([i, j, k]): Vec3 => [0.01 + 0.98 * i, 0.01 + 0.98 * j, 0.01 + 0.98 * k],
);

/** 1 for a right-handed block, -1 for a left-handed one, and 0 for one that is flat or folded. */
export function handedness(net: Float64Array, degree: number): number {
  let sum = 0;
  for (const at of CHECKS) {
    jetAt(net, degree, at);
    const [u, v, w] = [pointAt(jet, 1), pointAt(jet, 2), pointAt(jet, 3)];
    const scaled = dot(u, cross(v, w)) / (norm(u) * norm(v) * norm(w));
    if (Math.abs(scaled) > FLAT) sum += Math.sign(scaled);
  }
  return Math.trunc(sum / CHECKS.length) || 0;
}

const NEWTON_STEPS = 12;
/** Of the block's parameters. */
const ON_SURFACE = 1e-6;

/** Whether a point lies in the block or on its surface. */
export function netHolds(net: Float64Array, degree: number, point: Vec3): boolean {
  let at: Vec3 = [0.5, 0.5, 0.5];
  for (let step = 0; step < NEWTON_STEPS; step++) {
    jetAt(net, degree, at);
    const [miss, u, v, w] = [sub(point, pointAt(jet, 0)), pointAt(jet, 1), pointAt(jet, 2), pointAt(jet, 3)];
    const across = cross(v, w);
    const volume = dot(u, across);
    const move: Vec3 = [dot(miss, across) / volume, dot(miss, cross(w, u)) / volume, dot(miss, cross(u, v)) / volume];
    at = [at[0] + move[0], at[1] + move[1], at[2] + move[2]];
    const outside = Math.max(Math.abs(at[0] - 0.5), Math.abs(at[1] - 0.5), Math.abs(at[2] - 0.5)) - 0.5;
    const moved = norm(move);
    if (moved < ON_SURFACE) return outside <= ON_SURFACE;
    if (!(outside < moved)) return false;
  }
  return false;
}
