import { HANDS, NEIGHBOURS } from "./cornerEnergy.ts";
import type { Stars } from "./stars.ts";

const STEPS = 10;
const start = new Float64Array(3);

/**
 * Moves a node towards `to[at..at + 2]` by the most tenths of the way that invert no corner which was valid
 * (Lin et al., 2015), and returns that share. A corner's determinant is affine in the node, so its two ends decide.
 */
export function limitedMove(points: Float64Array, stars: Stars, node: number, to: Float64Array, at: number): number {
  const { hexes, starts, corners } = stars;
  for (let c = 0; c < 3; c++) start[c] = points[3 * node + c];
  let reach = Infinity;
  for (let i = starts[node]; i < starts[node + 1]; i++) {
    const own = corners[i] & 7;
    for (let k = 0; k < 4; k++) {
      const corner = k === 3 ? own : NEIGHBOURS[3 * own + k];
      place(points, node, to, at, 1);
      const after = determinant(points, hexes, corners[i] - own, corner);
      if (after > 0) continue;
      place(points, node, to, at, 0);
      const before = determinant(points, hexes, corners[i] - own, corner);
      if (before > 0) reach = Math.min(reach, before / (before - after));
    }
  }
  const share = reach > 1 ? 1 : (Math.ceil(reach * STEPS) - 1) / STEPS;
  place(points, node, to, at, share);
  return share;
}

function place(points: Float64Array, node: number, to: Float64Array, at: number, share: number): void {
  for (let c = 0; c < 3; c++) points[3 * node + c] = (1 - share) * start[c] + share * to[at + c];
}

// biome-ignore format: one vector to a line
function determinant(p: Float64Array, hexes: Int32Array, base: number, corner: number): number {
  const o = 3 * hexes[base + corner], a = 3 * hexes[base + NEIGHBOURS[3 * corner]];
  const b = 3 * hexes[base + NEIGHBOURS[3 * corner + 1]], c = 3 * hexes[base + NEIGHBOURS[3 * corner + 2]];
  const ax = p[a] - p[o], ay = p[a + 1] - p[o + 1], az = p[a + 2] - p[o + 2];
  const bx = p[b] - p[o], by = p[b + 1] - p[o + 1], bz = p[b + 2] - p[o + 2];
  const cx = p[c] - p[o], cy = p[c + 1] - p[o + 1], cz = p[c + 2] - p[o + 2];
  return HANDS[corner] * (ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx));
}
