/** What is asked of the cells at walls: square grid lines, and unchanged heights. Energies add their gradient to `out`. */
import { cross, gap, norm, normalise, pointAt, sub, ZERO, add } from "../numerics/vec3.ts";
import { ACROSS, HEX_FACES, OTHER_AXES } from "../topology/hexahedron.ts";
import { hexOfSide, sideNodes } from "../topology/topology.ts";

const SQUARE_WEIGHT = 10;
export const HOLD_WEIGHT = 2000;

/** For each node of a side, that node and the next along the grid line that leaves the side. */
export function risingEdges(hexes: Int32Array, side: number): [number, number][] {
  const base = 8 * hexOfSide(side);
  return HEX_FACES[side % 6].map((corner) => [hexes[base + corner], hexes[base + ACROSS[corner][(side % 6) >> 1]]]);
}

/** The squared cosines between the edges of the sides and those that leave them. */
// biome-ignore format: one vector to a line
export function squareEnergy(p: Float64Array, hexes: Int32Array, sides: readonly number[], out: Float64Array): number {
  let sum = 0;
  for (const side of sides) {
    const base = 8 * hexOfSide(side), axis = (side % 6) >> 1;
    for (let i = 0; i < 8; i++) {
      const corner = HEX_FACES[side % 6][i >> 1];
      const o = 3 * hexes[base + corner], a = 3 * hexes[base + ACROSS[corner][axis]];
      const b = 3 * hexes[base + ACROSS[corner][OTHER_AXES[axis][i & 1]]];
      let aa = Number.MIN_VALUE, bb = Number.MIN_VALUE, ab = 0;
      for (let c = 0; c < 3; c++) {
        const u = p[a + c] - p[o + c], v = p[b + c] - p[o + c];
        aa += u * u; bb += v * v; ab += u * v;
      }
      if (ab === 0) continue;
      const pull = (2 * SQUARE_WEIGHT * ab) / (aa * bb);
      sum += 0.5 * pull * ab;
      for (let c = 0; c < 3; c++) {
        const u = p[a + c] - p[o + c], v = p[b + c] - p[o + c];
        const onA = pull * (v - (ab / aa) * u), onB = pull * (u - (ab / bb) * v);
        out[a + c] += onA; out[b + c] += onB; out[o + c] -= onA + onB;
      }
    }
  }
  return sum;
}

/** For each side, the sine of the angle between its normal and the mean of the grid lines that leave it. */
export function leansOf(points: Float64Array, hexes: Int32Array, sides: readonly number[]): number[] {
  const along = (from: number, to: number) => normalise(sub(pointAt(points, to), pointAt(points, from)));
  return sides.map((side) => {
    const [a, b, c, d] = sideNodes({ hexes }, side);
    const rise = risingEdges(hexes, side).reduce((sum, [from, to]) => add(sum, along(from, to)), ZERO);
    return norm(cross(normalise(rise), normalise(cross(along(a, c), along(b, d)))));
  });
}

/** Stiff springs on edges, two nodes each, whose lengths should stay. */
export function holdEnergy(points: Float64Array, edges: Int32Array, lengths: Float64Array, out: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < lengths.length; i++) {
    const a = edges[2 * i];
    const b = edges[2 * i + 1];
    const length = gap(points, a, b);
    if (length === 0 || lengths[i] === 0) continue;
    const strain = length / lengths[i] - 1;
    sum += HOLD_WEIGHT * strain * strain;
    for (let c = 0; c < 3; c++) {
      const pull = (2 * HOLD_WEIGHT * strain * (points[3 * a + c] - points[3 * b + c])) / (length * lengths[i]);
      out[3 * a + c] += pull;
      out[3 * b + c] -= pull;
    }
  }
  return sum;
}
