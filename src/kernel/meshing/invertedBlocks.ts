/** Which of some blocks have inverted cells, at a cost that is bounded and in step with those blocks alone. */
import type { Blocking } from "../blocking/blocking.ts";
import { cellCounts, unscaled } from "../blocking/grading/counts.ts";
import { lawOf } from "../blocking/grading/rules.ts";
import { netLattice } from "../blocking/shape.ts";
import type { Geometry } from "../geometry/model.ts";
import { sumOf } from "../numerics/lists.ts";
import { scaledJacobian } from "../quality/scaledJacobian.ts";
import { latticeOf } from "../topology/lattice.ts";
import { topologyOf } from "../topology/topology.ts";
import { isDivided } from "./sampling/divided.ts";
import { BlockSampler } from "./sampling/sampleBlock.ts";
import { sampleEdge } from "./sampling/sampleEdge.ts";
import { Skeleton } from "./sampling/skeleton.ts";
import { type Verdict, verdictOnBox } from "./verdict.ts";
import { wholeWindow } from "./window.ts";

/** Blocks that have more cells than the first of these are tried with fewer, and those that fail again with more. */
const BUDGETS = [30_000, 300_000];
/** A trial leaves an edge at least this many cells. */
const FEWEST_CELLS = 3;
/** A straight block whose corners are better than this is valid throughout. */
const SOUND_CORNERS = 0.3;

/** A verdict for each of the blocks that has inverted cells before any smoothing. */
export function invertedBlocks(given: Blocking, geometry: Geometry, blocks: readonly number[]): Verdict[] {
  const blocking = isDivided(given) ? unscaled(given) : given;
  let suspects = blocks.filter((block) => !isPlainlyValid(blocking, block));
  let verdicts: Verdict[] = [];
  for (const budget of BUDGETS) {
    if (suspects.length === 0) break;
    const trial = tryBlocks(blocking, geometry, suspects, budget);
    verdicts = trial.verdicts;
    suspects = trial.exact ? [] : suspects.filter((_, i) => verdicts[i].inverted > 0);
  }
  return verdicts.filter(({ inverted }) => inverted > 0);
}

/** Most blocks of most blockings are straight, free and evenly spaced, and so need no sampling. */
function isPlainlyValid(blocking: Blocking, block: number): boolean {
  const { points, hexes, bends, on } = blocking;
  const topology = topologyOf(blocking);
  const { edgeStarts, faceStarts, hexStarts } = netLattice(topology, blocking.degree);
  const isStraight = (starts: ArrayLike<number>, part: number) => {
    for (let i = 3 * (starts[part] - topology.nodeCount); i < 3 * (starts[part + 1] - topology.nodeCount); i++)
      if (bends[i] !== 0) return false;
    return true;
  };
  for (let i = 12 * block; i < 12 * block + 12; i++) {
    const edge = topology.hexEdges[i];
    if (on[1][edge] >= 0 || lawOf(blocking, edge) || !isStraight(edgeStarts, edge)) return false;
  }
  for (let i = 6 * block; i < 6 * block + 6; i++)
    if (on[2][topology.hexFaces[i]] >= 0 || !isStraight(faceStarts, topology.hexFaces[i])) return false;
  return isStraight(hexStarts, block) && scaledJacobian(points, hexes, block) > SOUND_CORNERS;
}

const UNSAMPLED = { points: new Float64Array(6), parameters: [0, 1], ends: [undefined, undefined] } as const;

function tryBlocks(blocking: Blocking, geometry: Geometry, blocks: readonly number[], budget: number) {
  const topology = topologyOf(blocking);
  const { hexEdges } = topology;
  const { perEdge } = cellCounts(blocking);
  const cellsWith = (countOf: (edge: number) => number) =>
    sumOf(blocks.map((block) => [0, 4, 8].reduce((cells, local) => cells * countOf(hexEdges[12 * block + local]), 1)));
  const countAt = (share: number) => (edge: number) =>
    Math.min(perEdge[edge], Math.max(FEWEST_CELLS, Math.round(share * perEdge[edge])));
  let share = 1;
  const least = cellsWith(countAt(0));
  while (cellsWith(countAt(share)) > Math.max(budget, least)) share *= 0.8;
  const wanted = new Set(blocks.flatMap((block) => [...hexEdges.subarray(12 * block, 12 * block + 12)]));
  const counts = perEdge.map((_, edge) => (wanted.has(edge) ? countAt(share)(edge) : 1));
  const skeleton = new Skeleton(blocking, geometry, latticeOf(topology, counts), (edge, ends) =>
    wanted.has(edge) ? sampleEdge(blocking, geometry, edge, counts[edge], ends) : UNSAMPLED,
  );
  const verdicts = blocks.map((block) => {
    const sampler = new BlockSampler(skeleton, block);
    return verdictOnBox(sampler, { block, ...wholeWindow(sampler.counts) });
  });
  return { verdicts, exact: share === 1 };
}
