import { associateFaces } from "../blocking/association/associate.ts";
import { uncaptured } from "../blocking/association/capture.ts";
import { followWalls } from "../blocking/association/settle.ts";
import { facingOf } from "../blocking/association/wallFaces.ts";
import { type Blocking, blockCount } from "../blocking/blocking.ts";
import { refit, targetOf } from "../blocking/fit.ts";
import { isCurved } from "../blocking/shape.ts";
import type { Sizing } from "../blocking/grading/sizing.ts";
import { rimFaces } from "../blocking/slab.ts";
import type { MethodContext } from "../methods/method.ts";
import type { Vec3 } from "../numerics/vec3.ts";
import { unlessRefused } from "../refusal.ts";
import { type Blunted, bluntTips, widenTips } from "../steps/bluntTips.ts";
import { type Padding, padCorners } from "../steps/padCorners.ts";
import { optimiseBlocks } from "../meshing/improve/optimiseBlocks.ts";
import { clamp, range } from "../numerics/scalar.ts";
import { blockQuality, fineSampling, meshSampling } from "../steps/blockMeasures.ts";
import { shortcutCurves } from "../steps/shortcutCurves.ts";
import { polishBlocks } from "../steps/polishBlocks.ts";
import { relaxBlocks } from "../steps/relaxBlocks.ts";
import { forcedQuality } from "../steps/wallAngles.ts";
import { BENDS, splitBends } from "../steps/splitBends.ts";
import { simplify } from "../steps/simplify.ts";
import { nodesOf, topologyOf } from "../topology/topology.ts";
import { type Assessment, assess, demerit, LIMITS, reassess, shortfall } from "./assess.ts";
import { Budget } from "./budget.ts";
import { probesOf } from "../steps/probes.ts";
import { affordable, finerSizings } from "./sizing.ts";

export interface Finished {
  readonly blocking: Blocking;
  readonly assessment: Assessment;
  /** Where features that meet at a very small angle were blunted. */
  readonly tips: readonly Vec3[];
}

const PADDINGS: readonly Padding[] = ["round", "flat", "skin"];
/** Scaled Jacobians: no other padding is tried above `fair`. */
const QUALITY = { fair: 0.35, blunted: 0.23 };
/** Of the limit on distances: what blunting may take, what finer cells may mend, and what nothing here will. */
const REACH = { blunting: 0.95, refining: 5, hopeless: 8 };
/** In the budget's unit: after this much no other padding is tried, and a rescue ends. */
const WORK = { paddings: 1.2e6, rescue: 3e6 };
/** In the budget's unit: what collapses may take. */
const SIMPLIFYING = { perBlock: 12e3, least: 1e6, most: 8e6 };
/** The scaled Jacobian that simplifying keeps. Shapes need be only a `margin` better than the worst cell is already. */
const FLOOR = { low: 0.3, high: 0.5, margin: 0.05 };

const MENDING = { mostPoor: 16, mostBlocks: 150, threshold: 0.4, effort: 0.2, meshings: 8 };

/** While cells are folded, each round must gain. */
const RESCUE = { patience: 2, leastGain: 0.01, threshold: 0.35, resized: 3, mostCells: 2e6 };
/** In degrees per cell, for a size that is too coarse for the arcs. */
const TURNS = [30, 15];

/** Makes the most of a method's candidate: associates, pads, blunts, curves, optimises, sizes and simplifies it. */
export function finish(candidate: Blocking, context: MethodContext, budget: Budget): Finished {
  const finisher = new Finisher(candidate.sizing, context, budget);
  const tied = shortcutCurves(finisher.tie(candidate), context.geometry);
  const lost = finisher.ifLost(tied);
  if (lost) return lost;
  const patience = Math.min(budget.limit, budget.spent + WORK.paddings);
  const seen = new Set<number>();
  let best: Finished | undefined;
  for (const padding of PADDINGS) {
    context.progress("padding");
    const padded = unlessRefused(() =>
      padCorners(tied, padding, context, (blocks) => budget.spend("block", 3 * blocks)),
    );
    if (!padded || seen.has(blockCount(padded))) continue;
    seen.add(blockCount(padded));
    best = better(best, finisher.improve(finisher.blunt(padded)));
    const { missed } = best.assessment;
    const isAstray = isHopeless(best) || (missed.curves.length > 0 && !finisher.isEdged(best));
    if (reaches(best, QUALITY.fair) || isAstray || budget.spent > patience) break;
  }
  best ??= finisher.improve(finisher.blunt(tied));
  best = finisher.rescued(best);
  return best.assessment.passes ? finisher.simplify(best) : best;
}

/** Sizes a blocking that is finished otherwise. */
export function finishSizing(blocking: Blocking, context: MethodContext, budget: Budget): Finished {
  const finisher = new Finisher(blocking.sizing, context, budget);
  return finisher.refine(finisher.measure(blocking, []));
}

/** Gives a finished blocking the size that the user asked for, and mends what that spoils. Its verdict is then of that mesh. */
export function resize(start: Finished, asked: Sizing, context: MethodContext): Finished {
  const { geometry } = context;
  const sized = ({ blocking, assessment, tips }: Finished, sizing: Sizing): Finished => {
    const resized = { ...blocking, sizing };
    return { blocking: resized, assessment: reassess(assessment, resized, geometry), tips };
  };
  context.progress("sizing");
  let best = sized(start, asked);
  // Large cells cut across small radii, which is mended where they are and not by smaller cells everywhere.
  for (const turn of asked.turn ? [] : TURNS) {
    if (best.assessment.passes) return best;
    best = better(best, sized(start, { ...asked, turn }));
  }
  for (let round = 0; round < RESCUE.resized && !best.assessment.passes; round++) {
    const { blocking, assessment } = best;
    if (!isMendable(best) || assessment.cells > RESCUE.mostCells) break;
    const polished = polishBlocks(
      blocking,
      geometry,
      assessment.poorBlocks,
      RESCUE.threshold,
      meshSampling(blocking, geometry),
    );
    const mended = better(best, sized({ ...best, blocking: polished.blocking }, blocking.sizing));
    if (mended === best) break;
    best = mended;
  }
  return best;
}

/** Whether it passes with a worst cell this good. A blunted tip leaves a poor cell, whatever else is tried. */
export const reaches = ({ assessment: { passes, minSJ }, tips }: Finished, goal: number): boolean =>
  passes && minSJ >= (tips.length > 0 ? QUALITY.blunted : goal);

const better = (a: Finished | undefined, b: Finished): Finished =>
  a && demerit(a.assessment) <= demerit(b.assessment) ? a : b;

/** Some of the part has no blocks near it, which no move of nodes will change. */
const isHopeless = ({ assessment }: Finished): boolean =>
  assessment.uncovered > REACH.hopeless * Math.max(assessment.limit, LIMITS.distance);

/** A few blocks have poor cells although their shapes are good, as where a shape does not quite follow its wall. */
const isMisleading = ({ blocking, assessment: { poorBlocks } }: Finished): boolean =>
  poorBlocks.length > 0 &&
  poorBlocks.length <= MENDING.mostPoor &&
  poorBlocks.every((block) => blockQuality(blocking, block) >= LIMITS.minSJ);

/** It covers the part, and only a few blocks have poor cells. */
const isMendable = ({ assessment: { poorBlocks, uncovered, offSurface, limit } }: Finished): boolean =>
  poorBlocks.length > 0 &&
  poorBlocks.length <= MENDING.mostPoor &&
  Math.max(uncovered, offSurface) <= Math.max(limit, LIMITS.distance);

class Finisher {
  private readonly sizing: Sizing;
  private readonly context: MethodContext;
  private readonly budget: Budget;

  constructor(sizing: Sizing, context: MethodContext, budget: Budget) {
    this.sizing = sizing;
    this.context = context;
    this.budget = budget;
  }

  tie(candidate: Blocking): Blocking {
    const { geometry } = this.context;
    this.budget.spend("block", 6 * blockCount(candidate));
    if (rimFaces(candidate).some((face) => !targetOf(candidate, 2, face)))
      return associateFaces(candidate, undefined, this.context);
    if (isCurved(candidate)) return candidate;
    const [nodes, facing] = [[...candidate.nodeIds.keys()], facingOf(candidate, geometry)];
    return followWalls(refit(candidate, geometry, nodes, facing), geometry, nodes, facing);
  }

  /** The blocking as it is, if no face lies on some surface or near it. Nothing that is done here would change that. */
  ifLost(tied: Blocking): Finished | undefined {
    const { surfaces } = uncaptured(tied, this.context.geometry);
    const rough = surfaces.length > 0 ? this.measure(tied, []) : undefined;
    return rough?.assessment.missed.surfaces.some((surface) => surfaces.includes(surface)) ? rough : undefined;
  }

  measure(shaped: Blocking, tips: readonly Vec3[]): Finished {
    return this.assessed(affordable({ ...shaped, sizing: this.sizing }), tips);
  }

  private assessed(blocking: Blocking, tips: readonly Vec3[]): Finished {
    const assessment = assess(blocking, this.context.geometry);
    this.budget.spend("cell", assessment.cells);
    this.budget.spend("block", 2 * assessment.blocks);
    return { blocking, assessment, tips };
  }

  blunt(blocking: Blocking): Blunted {
    const { geometry } = this.context;
    const most = Math.min(LIMITS.distance * probesOf(geometry).diagonal, blocking.marks?.tolerance ?? Infinity);
    return bluntTips(blocking, geometry, REACH.blunting * most);
  }

  improve({ blocking, tips }: Blunted): Finished {
    this.context.progress("optimising");
    const isWorthIt = forcedQuality(blocking, this.context.geometry) > LIMITS.minSJ;
    let best = this.measure(this.relax(blocking, isWorthIt), tips);
    const attempt = (mend: () => Blocking | undefined) => {
      const mended = isWorthIt && isMisleading(best) && mend();
      if (mended) best = better(best, this.measure(mended, tips));
    };
    attempt(() => this.polish(best));
    if (this.budget.left > 0) attempt(() => this.split(best));
    if (this.budget.left > 0) attempt(() => this.optimise(best));
    return this.refine(best);
  }

  /** A rescue has an allowance of its own, so that one that fails costs no other candidate its turn. */
  rescued(start: Finished): Finished {
    const { sizing, context } = this;
    const isWorthIt = isMendable(start) && forcedQuality(start.blocking, context.geometry) > LIMITS.minSJ;
    return isWorthIt ? new Finisher(sizing, context, new Budget(WORK.rescue)).rescue(start) : start;
  }

  /** Polishes the cells that the mesh really has, for as long as that pays. */
  private rescue(start: Finished): Finished {
    const { geometry } = this.context;
    this.context.progress("mending the last poor cells");
    let now = this.widen(start);
    let best = better(start, now);
    for (let idle = 0; idle < RESCUE.patience && isMendable(now) && this.budget.left > 0; ) {
      const { blocking, assessment } = now;
      const sampling = meshSampling(blocking, geometry);
      const polished = polishBlocks(blocking, geometry, assessment.poorBlocks, RESCUE.threshold, sampling);
      this.budget.spend("evaluation", polished.work);
      now = this.refine(this.measure(polished.blocking, start.tips));
      const { minSJ } = now.assessment;
      idle = minSJ > best.assessment.minSJ + RESCUE.leastGain ? 0 : minSJ > 0 ? idle + 1 : Infinity;
      best = better(best, now);
    }
    return best;
  }

  /** Tips are blunted again first, since they can draw back farther now that their edges have grown. */
  private widen(start: Finished): Finished {
    const { blocking, assessment, tips } = start;
    if (tips.length === 0) return start;
    const nodes = new Set(assessment.poorBlocks.flatMap((block) => nodesOf(topologyOf(blocking), 3, block)));
    const widened = widenTips(this.blunt(blocking).blocking, nodes, this.context);
    return widened === blocking ? start : this.refine(this.measure(widened, tips));
  }

  private relax(blocking: Blocking, isThorough: boolean): Blocking {
    const { budget } = this;
    return relaxBlocks(blocking, this.context, (evaluations) => {
      budget.spend("evaluation", evaluations);
      budget.spend("block", 2 * blockCount(blocking));
      return isThorough && budget.left > 0;
    });
  }

  /** A shape can be poor between the few samples that it was polished at. This is cheap, and often all that is lacking. */
  private polish({ blocking, assessment: { poorBlocks } }: Finished): Blocking {
    const polished = polishBlocks(blocking, this.context.geometry, poorBlocks, MENDING.threshold, fineSampling);
    this.budget.spend("evaluation", polished.work);
    return polished.blocking;
  }

  /** Shorter blocks follow the walls more closely. */
  private split({ blocking, assessment }: Finished): Blocking | undefined {
    const split = splitBends(blocking, assessment.poorBlocks, BENDS.missed, this.context);
    return split === blocking ? undefined : this.relax(split, true);
  }

  /** The poor blocks and their neighbours, with the mesh for a judge. */
  private optimise({ blocking, assessment }: Finished): Blocking | undefined {
    if (assessment.blocks > MENDING.mostBlocks) return undefined;
    const cornersOf = (block: number) => [...blocking.hexes.subarray(8 * block, 8 * block + 8)];
    const near = new Set(assessment.poorBlocks.flatMap(cornersOf));
    const blocks = range(assessment.blocks).filter((block) => cornersOf(block).some((node) => near.has(node)));
    const [, best] = optimiseBlocks(blocking, this.context.geometry, { blocks, effort: MENDING.effort });
    this.budget.spend("cell", MENDING.meshings * assessment.cells);
    return best.blocking;
  }

  /** Whether every curve that is missed has block edges on it. If not, finer cells would only hide that. */
  isEdged({ blocking, assessment }: Finished): boolean {
    const anchors = [...new Set(blocking.on[1])].flatMap((index) => blocking.anchors[index] ?? []);
    return assessment.missed.curves.every((curve) => anchors.some(({ dim, ids }) => dim === 1 && ids.includes(curve)));
  }

  refine(start: Finished): Finished {
    const { fits, minSJ, uncovered, offSharp } = start.assessment;
    const isNear = Math.max(uncovered, offSharp) < REACH.refining * LIMITS.distance;
    if (fits || minSJ < LIMITS.minSJ || !isNear || !this.isEdged(start)) return start;
    this.context.progress("sizing");
    let best = start;
    for (const sized of finerSizings(start.blocking)) {
      const finer = this.assessed(sized, start.tips);
      if (finer.assessment.passes) return finer;
      if (shortfall(finer.assessment) > shortfall(best.assessment) || this.budget.left <= 0) break;
      best = finer;
    }
    return start;
  }

  /** Collapses are screened by the blocks' shapes alone, so it goes back along them until the mesh passes too. */
  simplify(start: Finished): Finished {
    const { budget, context } = this;
    context.progress("simplifying");
    const { blocks, minSJ } = start.assessment;
    // A part that passes late is a large one, with the most to gain, so this does not ask what is left.
    const end = budget.spent + clamp(SIMPLIFYING.perBlock * blocks, SIMPLIFYING.least, SIMPLIFYING.most);
    const allow = (edited: number, evaluations: number) => {
      budget.spend("block", edited);
      budget.spend("evaluation", evaluations);
      return budget.spent < end;
    };
    const floor = clamp(minSJ + FLOOR.margin, FLOOR.low, FLOOR.high);
    const stages = simplify(start.blocking, { floor, allow }, context);
    for (let stage = stages.length - 1; stage > 0; stage >>= 1) {
      const simpler = better(start, this.settle({ blocking: stages[stage], tips: start.tips }));
      if (simpler !== start) return simpler;
    }
    return start;
  }

  /** Many blocks take long to optimise again, and would lose what a rescue had gained. */
  private settle(stage: Blunted): Finished {
    const isSmall = blockCount(stage.blocking) <= MENDING.mostBlocks;
    return this.rescued(isSmall ? this.improve(stage) : this.refine(this.measure(stage.blocking, stage.tips)));
  }
}
