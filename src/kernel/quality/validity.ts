/**
 * Whether a Bézier hexahedron folds anywhere. Its Jacobian is a polynomial, which lies between its least and greatest
 * Bernstein coefficients and equals them at the corners; halving the box tightens that (Johnen, Remacle and Geuzaine, 2013).
 */
import { dotAt } from "../geometry/hit.ts";
import { range } from "../numerics/scalar.ts";
import { cross, dot, pointAt, scale } from "../numerics/vec3.ts";
import { HEX_CORNERS } from "../topology/hexahedron.ts";
import { halve, jacobianCoefficients } from "./validityPolynomial.ts";

/** Undecided: the Jacobian comes so close to zero that it is neither proven positive nor seen to be negative. */
export type Validity = "valid" | "inverted" | "undecided";

/** Of the largest coefficient: what rounding could account for. */
const ZERO_JACOBIAN = 1e-10;
const MOST_BOXES = 200;

/** `net` holds the (degree + 1)³ control points, with the first axis fastest. */
export function validityOf(net: Float64Array, degree: number): Validity {
  return staysNearAffine(net, degree) ? "valid" : signOf(jacobianCoefficients(net, degree), 3 * degree);
}

const tangents = new Float64Array(9);

/** The least determinant of the three unit tangents at a corner. */
export function cornerJacobian(net: Float64Array, degree: number): number {
  const row = degree + 1;
  let least = Infinity;
  for (const corner of HEX_CORNERS) {
    const at = 3 * degree * (corner[0] + row * (corner[1] + row * corner[2]));
    let squaredLengths = 1;
    for (let axis = 0, step = 3; axis < 3; axis++, step *= row) {
      const low = at - corner[axis] * step;
      for (let c = 0; c < 3; c++) tangents[3 * axis + c] = net[low + step + c] - net[low + c];
      squaredLengths *= dotAt(tangents, 3 * axis, 3 * axis);
    }
    least = Math.min(least, determinant(tangents) / Math.sqrt(squaredLengths) || 0);
  }
  return least;
}

function determinant(m: Float64Array): number {
  return m[0] * (m[4] * m[8] - m[5] * m[7]) + m[1] * (m[5] * m[6] - m[3] * m[8]) + m[2] * (m[3] * m[7] - m[4] * m[6]);
}

const bounds = new Float64Array(9);

/**
 * A quick proof that serves for most shapes. In the frame of the mean axes, bound each entry of the Jacobian matrix by
 * the differences of the control points. If the least diagonal outweighs the greatest of the rest, in the sense of
 * an M-matrix, no matrix within the bounds is singular (Ostrowski, 1937). A cell's thinness does not enter into it.
 */
function staysNearAffine(net: Float64Array, degree: number): boolean {
  const strides = [3, 3 * (degree + 1), 3 * (degree + 1) ** 2];
  const [u, v, w] = meanAxes(net, degree, strides);
  const volume = dot(u, cross(v, w));
  if (!(volume > 0)) return false;
  const [a, b, c] = [scale(cross(v, w), 1 / volume), scale(cross(w, u), 1 / volume), scale(cross(u, v), 1 / volume)];
  for (let axis = 0; axis < 3; axis++) {
    const [step, next, last] = [strides[axis], strides[(axis + 1) % 3], strides[(axis + 2) % 3]];
    const [own, second, third] = axis === 0 ? [a, b, c] : axis === 1 ? [b, c, a] : [c, a, b];
    let [least, mostSecond, mostThird] = [Infinity, 0, 0];
    for (let k = 0; k <= degree; k++) {
      for (let j = 0; j <= degree; j++) {
        for (let i = 0, at = j * next + k * last; i < degree; i++, at += step) {
          const x = net[at + step] - net[at];
          const y = net[at + step + 1] - net[at + 1];
          const z = net[at + step + 2] - net[at + 2];
          least = Math.min(least, own[0] * x + own[1] * y + own[2] * z);
          mostSecond = Math.max(mostSecond, Math.abs(second[0] * x + second[1] * y + second[2] * z));
          mostThird = Math.max(mostThird, Math.abs(third[0] * x + third[1] * y + third[2] * z));
        }
      }
    }
    bounds[4 * axis] = least;
    bounds[3 * axis + ((axis + 1) % 3)] = -mostSecond;
    bounds[3 * axis + ((axis + 2) % 3)] = -mostThird;
  }
  return bounds[0] > 0 && bounds[0] * bounds[4] > bounds[1] * bounds[3] && determinant(bounds) > ZERO_JACOBIAN;
}

/** The sums of the four chords along each axis, scaled to the length of one step of the net. */
function meanAxes(net: Float64Array, degree: number, strides: readonly number[]) {
  const axes = range(9).fill(0);
  for (const corner of HEX_CORNERS) {
    const at = degree * (corner[0] * strides[0] + corner[1] * strides[1] + corner[2] * strides[2]);
    for (let axis = 0; axis < 3; axis++)
      for (let c = 0; c < 3; c++) axes[3 * axis + c] += ((corner[axis] - 0.5) * (net[at + c] - net[c])) / (2 * degree);
  }
  return [pointAt(axes, 0), pointAt(axes, 1), pointAt(axes, 2)];
}

function leastOf(values: Float64Array): number {
  let least = Infinity;
  for (let i = 0; i < values.length; i++) least = Math.min(least, values[i]);
  return least;
}

/** Always halves the box with the lowest bound, which is where a fold is likeliest. */
function signOf(coefficients: Float64Array, size: number): Validity {
  const zero = ZERO_JACOBIAN * coefficients.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const corners = HEX_CORNERS.map(([i, j, k]) => (size - 1) * (i + size * (j + size * k)));
  const open: { values: Float64Array; least: number }[] = [];
  let touchesZero = false;
  let fresh = [coefficients];
  for (let box = 0; box < MOST_BOXES; box++) {
    for (const values of fresh) {
      const seen = Math.min(...corners.map((corner) => values[corner]));
      if (!(seen >= -zero)) return "inverted";
      const least = leastOf(values);
      if (least < -zero || (least <= zero && seen > zero)) open.push({ values, least });
      touchesZero ||= seen <= zero;
    }
    const worst = open.sort((a, b) => b.least - a.least).pop();
    if (!worst) return touchesZero ? "undecided" : "valid";
    fresh = halve(worst.values, size);
  }
  return "undecided";
}
