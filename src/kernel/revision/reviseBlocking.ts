/** Carries a blocking on to a revised part, and wins back the quality that this costs. */
import { type Blocking, blockCount } from "../blocking/blocking.ts";
import { cellCounts } from "../blocking/grading/counts.ts";
import type { Geometry } from "../geometry/model.ts";
import { optimiseBlocks } from "../meshing/improve/optimiseBlocks.ts";
import { SampledBlocks } from "../meshing/sampledBlocks.ts";
import { verdictOnBlock } from "../meshing/verdict.ts";
import { sumOf } from "../numerics/lists.ts";
import { clamp, range } from "../numerics/scalar.ts";
import { fineSampling } from "../steps/blockMeasures.ts";
import { moveSamples } from "../steps/moveSamples.ts";
import { polishBlocks } from "../steps/polishBlocks.ts";
import { nodesOf, topologyOf } from "../topology/topology.ts";
import { carryBlocks, withTwinsKept } from "./carryBlocks.ts";
import { keepMembers } from "./carryTies.ts";
import type { Comparison } from "./compareParts.ts";

/** A blocking, with the least scaled Jacobian of the cells in each block, before any smoothing. */
export interface Rated {
  readonly blocking: Blocking;
  readonly quality: readonly number[];
  readonly least: number;
  /** Otherwise the cells were those of a coarser mesh. */
  readonly isExact: boolean;
}

/** The scaled Jacobian that each block should have. */
type Goals = readonly number[];

const MOST_CELLS = 500_000;
/** Blocks should keep this share of the worst cell's scaled Jacobian, within these limits, or be nearly as they were. */
const GOAL = { share: 0.9, least: 0.2, most: 0.6, slack: 0.01 };
const MENDING = { rounds: 4, leastGain: 0.2, mostPolished: 40, margin: 0.1, effort: 0.3 };

export function reviseBlocking(blocking: Blocking, comparison: Comparison, progress: (stage: string) => void) {
  const { old, revised } = comparison;
  const before = rate(blocking, old);
  const goal = clamp(GOAL.share * before.least, GOAL.least, GOAL.most);
  // Folds that were there already are not the revision's to mend, but should not deepen.
  const goals = before.quality.map((was) =>
    was > 0 ? Math.min(goal, Math.max(was - GOAL.slack, was / 2)) : was - GOAL.least,
  );
  progress("Moving the blocks");
  let best: Rated | undefined;
  for (const carried of carryBlocks(blocking, comparison)) {
    const trial = rate(keepMembers(blocking, carried, comparison), revised);
    if (!best || lackOf(trial, goals) < lackOf(best, goals)) best = trial;
    if (lackOf(best, goals) === 0) break;
  }
  progress("Optimising the blocks");
  return { before, after: mend(best as Rated, revised, goals, goal) };
}

function rate(blocking: Blocking, geometry: Geometry): Rated {
  const { sizing } = blocking;
  const share = Math.min(1, (MOST_CELLS / cellCounts(blocking).total) ** (blocking.slab === undefined ? 1 / 3 : 1 / 2));
  const coarse = share < 1 ? { ...blocking, sizing: { ...sizing, factor: share * (sizing.factor ?? 1) } } : blocking;
  const mesh = new SampledBlocks(coarse, geometry);
  const quality = range(blockCount(blocking)).map((block) => verdictOnBlock(mesh, block).minSJ);
  return { blocking, quality, least: quality.reduce((a, b) => Math.min(a, b), 1), isExact: share === 1 };
}

const foldsOf = ({ quality }: Rated, goals: Goals) => quality.filter((is, block) => is <= 0 && goals[block] > 0).length;

/** How far the blocks fall short of their goals. The worst counts most, and a fold for more than all that is valid. */
function lackOf(rated: Rated, goals: Goals): number {
  const shortfall = sumOf(rated.quality.map((is, block) => Math.max(0, goals[block] - is) ** 8)) ** (1 / 8);
  return shortfall + foldsOf(rated, goals);
}

/** Only poor blocks and their neighbours move, so the rest stay as their author shaped them. */
function mend(start: Rated, geometry: Geometry, goals: Goals, goal: number): Rated {
  const topology = topologyOf(start.blocking);
  const poorOf = ({ quality }: Rated) =>
    range(quality.length)
      .filter((block) => quality[block] < goals[block])
      .sort((a, b) => quality[a] - quality[b]);
  const around = (blocks: readonly number[]) => {
    const nodes = new Set(blocks.flatMap((block) => nodesOf(topology, 3, block)));
    return range(topology.hexCount).filter((block) => nodesOf(topology, 3, block).some((node) => nodes.has(node)));
  };
  const polish = (now: Rated) => {
    const poorest = poorOf(now).slice(0, MENDING.mostPolished);
    return polishBlocks(now.blocking, geometry, poorest, goal + MENDING.margin, fineSampling).blocking;
  };
  const optimise = (now: Rated) =>
    optimiseBlocks(now.blocking, geometry, { blocks: around(poorOf(now)), effort: MENDING.effort })[1].blocking;
  // This evens out thin layers, so it is only for cells that are folded still.
  const relax = (now: Rated) =>
    foldsOf(now, goals) === 0 ? now.blocking : moveSamples(now.blocking, geometry, 4).blocking;
  let best = start;
  for (let round = 0; round < MENDING.rounds; round++) {
    const last = lackOf(best, goals);
    for (const remedy of [optimise, polish, relax]) {
      if (lackOf(best, goals) === 0) return best;
      const mended = remedy(best);
      if (mended === best.blocking) continue;
      const trial = rate(withTwinsKept(best.blocking, mended), geometry);
      if (lackOf(trial, goals) < lackOf(best, goals)) best = trial;
    }
    if (last - lackOf(best, goals) < MENDING.leastGain * Math.min(1, last)) break;
  }
  return best;
}
