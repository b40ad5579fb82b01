import { diagonalOf } from "../numerics/bounds.ts";
import { gap } from "../numerics/vec3.ts";
import { scaledJacobians } from "../quality/scaledJacobian.ts";
import { HEX_EDGES } from "../topology/hexahedron.ts";
import { topologyOf } from "../topology/topology.ts";
import { LOOSE, type Problem } from "./problem.ts";

/** Of a hex's longest side: an axis shorter than this has collapsed, and says nothing of the size that was meant. */
const COLLAPSED = 1e-10;

/**
 * For each hex and axis, the mean of its four parallel edges, which keeps grading. Lengths in a tangle mean little, so
 * there they are carried in along each sheet from the edges that can be trusted.
 */
export function targetLengths({ points, hexes, ties }: Pick<Problem, "points" | "hexes" | "ties">): Float64Array {
  const end = (use: number, which: number) => hexes[8 * Math.floor(use / 12) + HEX_EDGES[use % 12][which]];
  const lengthOf = (use: number) => gap(points, end(use, 0), end(use, 1));
  const lengths = new Float64Array((3 * hexes.length) / 8);
  for (let use = 0; use < 4 * lengths.length; use++) lengths[use >> 2] += lengthOf(use) / 4;
  const quality = scaledJacobians(points, hexes);
  if (quality.every((value) => value > 0)) return lengths;

  const astray = new Uint8Array(ties.length);
  for (let i = 0; i < hexes.length; i++) if (!(quality[i >> 3] > 0) && ties[hexes[i]] === LOOSE) astray[hexes[i]] = 1;
  const { edgeUse, hexEdges } = topologyOf({ hexes });
  const trusted = Float64Array.from(edgeUse, (use) => (astray[end(use, 0)] || astray[end(use, 1)] ? 0 : lengthOf(use)));
  const carried = carryAlongSheets(hexEdges, trusted);
  const typical = meanOfKnown(carried) || diagonalOf(points) / Math.cbrt(quality.length) || 1;
  return carried.map((length, i) => {
    const beside = meanOfKnown(carried.subarray(i - (i % 3), i - (i % 3) + 3)) || typical;
    return [length, Math.min(lengths[i], beside)].find((value) => value > COLLAPSED * beside) ?? beside;
  });
}

function meanOfKnown(values: Float64Array): number {
  const known = values.filter((value) => value > 0);
  return known.reduce((sum, value) => sum + value, 0) / known.length || 0;
}

/** From lengths of edges, which it fills in, to those of each hex and axis. Zero stands for unknown. */
function carryAlongSheets(hexEdges: Int32Array, known: Float64Array): Float64Array {
  const lengths = new Float64Array(hexEdges.length / 4);
  let waiting = Int32Array.from(lengths.keys());
  for (let count = Infinity; waiting.length < count; waiting = waiting.filter((i) => lengths[i] === 0)) {
    count = waiting.length;
    for (const i of waiting) {
      let [sum, found] = [0, 0];
      for (let use = 4 * i; use < 4 * i + 4; use++) {
        sum += known[hexEdges[use]];
        found += Math.sign(known[hexEdges[use]]);
      }
      lengths[i] = sum / (found || 1);
    }
    for (const i of waiting) for (let use = 4 * i; use < 4 * i + 4; use++) known[hexEdges[use]] ||= lengths[i];
  }
  return lengths;
}
