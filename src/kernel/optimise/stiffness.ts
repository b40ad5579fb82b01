/** A symmetric 3 x 3 stiffness for each of some nodes. Measured against it, thin cells and stiff springs converge alike. */
export class Stiffness {
  /** xx, yx, yy, zx, zy, zz; after `factorise`, the inverse of the Cholesky factor. */
  private readonly terms: Float64Array;

  constructor(count: number) {
    this.terms = new Float64Array(6 * count);
  }

  /** Adds `even` in every direction, and `extra` along the unit vector (x, y, z). */
  add(slot: number, even: number, extra = 0, x = 0, y = 0, z = 0): void {
    const { terms } = this;
    const at = 6 * slot;
    terms[at] += even + extra * x * x;
    terms[at + 1] += extra * y * x;
    terms[at + 2] += even + extra * y * y;
    terms[at + 3] += extra * z * x;
    terms[at + 4] += extra * z * y;
    terms[at + 5] += even + extra * z * z;
  }

  /** With `planar`, z is infinitely stiff. */
  factorise(planar: boolean): void {
    const { terms } = this;
    for (let at = 0; at < terms.length; at += 6) {
      const xx = 1 / Math.sqrt(terms[at]);
      const yx = terms[at + 1] * xx;
      const yy = 1 / Math.sqrt(terms[at + 2] - yx * yx);
      const zx = terms[at + 3] * xx;
      const zy = (terms[at + 4] - zx * yx) * yy;
      const zz = planar ? 0 : 1 / Math.sqrt(terms[at + 5] - zx * zx - zy * zy);
      terms[at] = xx;
      terms[at + 1] = -yx * xx * yy;
      terms[at + 2] = yy;
      terms[at + 3] = (yx * zy * yy - zx) * xx * zz;
      terms[at + 4] = -zy * yy * zz;
      terms[at + 5] = zz;
    }
  }

  /** Puts the nodes at `origins` plus the moves that `unknowns` stand for. */
  move(nodes: Int32Array, origins: Float64Array, unknowns: Float64Array, points: Float64Array): void {
    const { terms: t } = this;
    for (let i = 0, u = 0, k = 0; i < nodes.length; i++, u += 3, k += 6) {
      const at = 3 * nodes[i];
      points[at] = origins[u] + t[k] * unknowns[u] + t[k + 1] * unknowns[u + 1] + t[k + 3] * unknowns[u + 2];
      points[at + 1] = origins[u + 1] + t[k + 2] * unknowns[u + 1] + t[k + 4] * unknowns[u + 2];
      points[at + 2] = origins[u + 2] + t[k + 5] * unknowns[u + 2];
    }
  }

  /** The chain rule for `move`. */
  gather(nodes: Int32Array, gradient: Float64Array, out: Float64Array): void {
    const { terms: t } = this;
    for (let i = 0, u = 0, k = 0; i < nodes.length; i++, u += 3, k += 6) {
      const at = 3 * nodes[i];
      out[u] = t[k] * gradient[at];
      out[u + 1] = t[k + 1] * gradient[at] + t[k + 2] * gradient[at + 1];
      out[u + 2] = t[k + 3] * gradient[at] + t[k + 4] * gradient[at + 1] + t[k + 5] * gradient[at + 2];
    }
  }
}
