/** The Jacobian of a Bézier hexahedron as a polynomial in Bernstein form: 3 × degree coefficients along each axis. */
import { bernstein } from "../numerics/bezier.ts";

/** Terms of a derivative: where each goes in a product, and its vector times its binomial coefficients. */
interface Terms {
  readonly places: Int32Array;
  readonly vectors: Float64Array;
}

const binomialCache: number[][] = [];
const binomials = (degree: number) => (binomialCache[degree] ??= bernstein(degree, 0.5).map((x) => x * 2 ** degree));

function derivative(net: Float64Array, degree: number, axis: number): Terms {
  const [size, row] = [3 * degree, degree + 1];
  const [bi, bj, bk] = [0, 1, 2].map((a) => binomials(a === axis ? degree - 1 : degree));
  const places = new Int32Array(degree * row * row);
  const vectors = new Float64Array(3 * places.length);
  const step = 3 * row ** axis;
  for (let k = 0, term = 0; k < bk.length; k++) {
    for (let j = 0; j < bj.length; j++) {
      for (let i = 0; i < bi.length; i++, term++) {
        const at = 3 * (i + row * (j + row * k));
        const weight = degree * bi[i] * bj[j] * bk[k];
        places[term] = i + size * (j + size * k);
        for (let c = 0; c < 3; c++) vectors[3 * term + c] = weight * (net[at + step + c] - net[at + c]);
      }
    }
  }
  return { places, vectors };
}

/** With the binomials folded into the coefficients, a product of polynomials is a convolution. */
export function jacobianCoefficients(net: Float64Array, degree: number): Float64Array {
  const size = 3 * degree;
  const [u, v, w] = [0, 1, 2].map((axis) => derivative(net, degree, axis));
  const normals = crossProduct(v, w, size ** 3);
  const values = new Float64Array(size ** 3);
  for (let at = 0; at < values.length; at++) {
    const x = normals[3 * at];
    const y = normals[3 * at + 1];
    const z = normals[3 * at + 2];
    if (x === 0 && y === 0 && z === 0) continue;
    for (let a = 0; a < u.places.length; a++)
      values[at + u.places[a]] += x * u.vectors[3 * a] + y * u.vectors[3 * a + 1] + z * u.vectors[3 * a + 2];
  }
  const whole = binomials(size - 1);
  let at = 0;
  for (const k of whole) for (const j of whole) for (const i of whole) values[at++] /= i * j * k;
  return values;
}

function crossProduct(first: Terms, { places, vectors }: Terms, length: number): Float64Array {
  const out = new Float64Array(3 * length);
  for (let a = 0; a < first.places.length; a++) {
    const x = first.vectors[3 * a];
    const y = first.vectors[3 * a + 1];
    const z = first.vectors[3 * a + 2];
    for (let b = 0; b < places.length; b++) {
      const at = 3 * (first.places[a] + places[b]);
      out[at] += y * vectors[3 * b + 2] - z * vectors[3 * b + 1];
      out[at + 1] += z * vectors[3 * b] - x * vectors[3 * b + 2];
      out[at + 2] += x * vectors[3 * b + 1] - y * vectors[3 * b];
    }
  }
  return out;
}

/** The coefficients of the two halves of the box, cut across the axis along which they are farthest from linear. */
export function halve(values: Float64Array, size: number): Float64Array[] {
  const strides = [1, size, size * size];
  const curvatures = strides.map((stride) => {
    let most = 0;
    forEachLine(size, stride, (start) => {
      for (let at = start + stride; at < start + (size - 1) * stride; at += stride)
        most = Math.max(most, Math.abs(values[at - stride] - 2 * values[at] + values[at + stride]));
    });
    return most;
  });
  const stride = strides[curvatures.indexOf(Math.max(...curvatures))];
  const [low, high] = [values.slice(), values.slice()];
  forEachLine(size, stride, (start) => {
    for (let level = 1; level < size; level++) {
      for (let at = start; at < start + (size - level) * stride; at += stride)
        high[at] = (high[at] + high[at + stride]) / 2;
      low[start + level * stride] = high[start];
    }
  });
  return [low, high];
}

function forEachLine(size: number, stride: number, visit: (start: number) => void): void {
  for (let outer = 0; outer < size ** 3; outer += size * stride) for (let s = 0; s < stride; s++) visit(outer + s);
}
