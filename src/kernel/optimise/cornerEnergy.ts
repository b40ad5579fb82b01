/**
 * The foldover-free energy of Garanzha et al. (2021) at the corners of hexes, and a penalty on corners whose scaled
 * Jacobian is under a threshold, after Tong and Zhang (2024).
 */
import { ACROSS, HEX_CORNERS } from "../topology/hexahedron.ts";

/** The share of the term that keeps a corner's volume. The rest keeps its shape. */
const SIZE_SHARE = 0.1;
const SHAPE_SHARE = 1 - SIZE_SHARE;
export const THRESHOLD_WEIGHT = 100;

/** For each corner, its neighbours along the three axes, and -1 where the edges to them are left-handed. */
export const NEIGHBOURS = Int32Array.from(ACROSS.flat());
export const HANDS = Float64Array.from(HEX_CORNERS, ([i, j, k]) => (-1) ** (i + j + k));

/** A positive stand-in for a determinant, which it approaches as `softness` goes to zero. */
export function softened(determinant: number, softness: number): number {
  const root = Math.sqrt(determinant * determinant + softness * softness);
  return determinant > 0 ? (determinant + root) / 2 : (softness * softness) / (2 * (root - determinant));
}

const real = new Float64Array(1);
const words = new Int32Array(real.buffer);
const HIGH_WORD = new Int32Array(Float64Array.of(1).buffer)[0] === 0 ? 1 : 0;

/** A guess from the exponent's bits, and two steps of fourth order. `Math.cbrt` would take half of the time of a corner. */
function inverseCubeRoot(x: number): number {
  real[0] = x;
  words[HIGH_WORD] = 0x553ef0ff - ((words[HIGH_WORD] / 3) | 0);
  let y = real[0];
  let e = 1 - x * y * y * y;
  y += y * e * (1 / 3 + e * (2 / 9 + e * (14 / 81)));
  e = 1 - x * y * y * y;
  return y + y * e * (1 / 3 + e * (2 / 9 + e * (14 / 81)));
}

export class CornerEnergy {
  /** With more than zero, inverted corners have a finite cost. Near zero the energy is a barrier against them. */
  softness = 1;
  /** Nothing is penalised at 0. */
  threshold = 0;
  weight = THRESHOLD_WEIGHT;
  /** The least determinant, in target volumes, that the last evaluation met. */
  leastDeterminant = 0;
  private readonly hexes: Int32Array;
  private readonly inverseLengths: Float64Array;

  constructor(hexes: Int32Array, lengths: Float64Array) {
    this.hexes = hexes;
    this.inverseLengths = lengths.map((length) => 1 / length);
  }

  /** The energy of some hexes, each of which gives 1 at best. Adds its gradient to `out`. */
  // biome-ignore format: one vector to a line
  evaluate(p: Float64Array, cells: Int32Array, out: Float64Array): number {
    const { hexes, inverseLengths, threshold, weight } = this;
    const softSquare = this.softness * this.softness;
    let sum = 0;
    let least = Infinity;
    for (let i = 0; i < cells.length; i++) {
      const base = 8 * cells[i];
      const la = inverseLengths[3 * cells[i]], lb = inverseLengths[3 * cells[i] + 1], lw = inverseLengths[3 * cells[i] + 2];
      for (let corner = 0; corner < 8; corner++) {
        const o = 3 * hexes[base + corner], na = 3 * hexes[base + NEIGHBOURS[3 * corner]];
        const nb = 3 * hexes[base + NEIGHBOURS[3 * corner + 1]], nc = 3 * hexes[base + NEIGHBOURS[3 * corner + 2]];
        const lc = lw * HANDS[corner];
        const x = p[o], y = p[o + 1], z = p[o + 2];
        // The edges in target lengths, and the derivatives of their determinant.
        const ax = (p[na] - x) * la, ay = (p[na + 1] - y) * la, az = (p[na + 2] - z) * la;
        const bx = (p[nb] - x) * lb, by = (p[nb + 1] - y) * lb, bz = (p[nb + 2] - z) * lb;
        const cx = (p[nc] - x) * lc, cy = (p[nc + 1] - y) * lc, cz = (p[nc + 2] - z) * lc;
        const ux = by * cz - bz * cy, uy = bz * cx - bx * cz, uz = bx * cy - by * cx;
        const vx = cy * az - cz * ay, vy = cz * ax - cx * az, vz = cx * ay - cy * ax;
        const wx = ay * bz - az * by, wy = az * bx - ax * bz, wz = ax * by - ay * bx;
        const aa = ax * ax + ay * ay + az * az, bb = bx * bx + by * by + bz * bz, cc = cx * cx + cy * cy + cz * cz;
        const d = ax * ux + ay * uy + az * uz;
        if (d < least) least = d;
        const root = Math.sqrt(d * d + softSquare);
        const third = inverseCubeRoot(d > 0 ? 0.5 * (d + root) : (0.5 * softSquare) / (root - d));
        const stretch = (SHAPE_SHARE / 3) * third * third;
        const swell = SIZE_SHARE * third * third * third;
        const shape = stretch * (aa + bb + cc);
        const size = 0.5 * swell * (d * d + 1);
        sum += 0.125 * (shape + size);
        // The gradient for an edge is a multiple of that edge, plus `turn` times the determinant's derivative.
        let turn = 0.125 * (swell * d - ((2 / 3) * shape + size) / root);
        let ka = 0.25 * stretch, kb = ka, kc = ka;
        if (d > 0 && d * d < threshold * threshold * aa * bb * cc) {
          const unit = 1 / Math.sqrt(aa * bb * cc);
          const lack = threshold - d * unit;
          const push = 2 * weight * lack * unit;
          sum += weight * lack * lack;
          turn -= push;
          ka += (push * d) / aa; kb += (push * d) / bb; kc += (push * d) / cc;
        }
        const fx = (ka * ax + turn * ux) * la, fy = (ka * ay + turn * uy) * la, fz = (ka * az + turn * uz) * la;
        const gx = (kb * bx + turn * vx) * lb, gy = (kb * by + turn * vy) * lb, gz = (kb * bz + turn * vz) * lb;
        const hx = (kc * cx + turn * wx) * lc, hy = (kc * cy + turn * wy) * lc, hz = (kc * cz + turn * wz) * lc;
        out[na] += fx; out[na + 1] += fy; out[na + 2] += fz;
        out[nb] += gx; out[nb + 1] += gy; out[nb + 2] += gz;
        out[nc] += hx; out[nc + 1] += hy; out[nc + 2] += hz;
        out[o] -= fx + gx + hx; out[o + 1] -= fy + gy + hy; out[o + 2] -= fz + gz + hz;
      }
    }
    this.leastDeterminant = least;
    return sum;
  }
}
