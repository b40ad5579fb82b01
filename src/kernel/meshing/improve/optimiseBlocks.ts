import { type Blocking, blockCount } from "../../blocking/blocking.ts";
import { squareTangents } from "../../blocking/curving/squareTangents.ts";
import { refit } from "../../blocking/fit.ts";
import { cellCounts } from "../../blocking/grading/counts.ts";
import { keepTwins } from "../../blocking/joints/keepTwins.ts";
import { controlNet, netToBends, readBends, writeBends } from "../../blocking/shape.ts";
import { spanOf } from "../../blocking/slab.ts";
import type { Geometry } from "../../geometry/model.ts";
import { evenSteps, sampling, transformNet } from "../../numerics/bezier.ts";
import { clamp, range } from "../../numerics/scalar.ts";
import { pickPoints, pointAt, setPoint } from "../../numerics/vec3.ts";
import { type OptimiseOptions, optimise } from "../../optimise/optimise.ts";
import { improves, type Standing, standingOf } from "../../optimise/standing.ts";
import { leansOf } from "../../optimise/wallEnergy.ts";
import { frameOf } from "../../topology/frame.ts";
import { countsOf, type Lattice, latticeOf } from "../../topology/lattice.ts";
import { topologyOf } from "../../topology/topology.ts";
import { meshBlocking } from "../blockMesh.ts";
import { BlockCells } from "../numbering/blockCells.ts";
import { SampledBlocks } from "../sampledBlocks.ts";
import { combineVerdicts, verdictOnBlock } from "../verdict.ts";
import { cellSides, latticeProblem, nodesOfPart, wallsOf } from "./latticeProblem.ts";

export interface BlockOptions extends OptimiseOptions {
  /** The others stay as they are. All by default. */
  readonly blocks?: readonly number[];
  readonly orthogonal?: boolean;
}

/** A blocking, and how good its mesh is. */
export interface Trial {
  readonly blocking: Blocking;
  readonly standing: Standing;
  readonly invertedBlocks: readonly number[];
  /** The most that a grid line leans at a wall that should be square, in degrees. */
  readonly lean: number;
}

const PASSES = 3;
const LEAST_GAIN = 0.02;
/** Of the way to the optimum of the control net, which need not be that of the mesh. */
const SHARES = [1, 0.5];
/** Of their present lengths. Short tangents turn the grid lines only near the wall. */
const TANGENTS = [1, 0.5, 0.2];
/** A mesh with more cells is judged by a coarser one with the same laws. */
const TRIAL_CELLS = 40_000;
/** Some seconds' worth. */
export const CONFIRMED_CELLS = 10e6;
const ROUNDING = 1e-9;

/**
 * Moves nodes and control points, by optimising the control net as a hex mesh: at a block's corners its Jacobians are
 * the block's own. A result is kept only if the mesh that it really gives is better. Returns the start and the best.
 */
export function optimiseBlocks(blocking: Blocking, geometry: Geometry, options: BlockOptions): [Trial, Trial] {
  const all = range(blockCount(blocking));
  const chosen = new Set(options.blocks ?? all);
  const frozen = all.filter((block) => !chosen.has(block));
  const walls = options.orthogonal ? wallsOf(blocking, geometry) : [];
  const judge = judgeOf(blocking, geometry, walls, chosen);
  const start = judge(blocking);
  let best = start;
  const offer = (candidate: Blocking) => {
    const trial = judge(keepTwins(blocking, candidate, () => {}));
    if (improves(trial.standing, best.standing, start.standing)) best = trial;
  };
  const { edgeCount } = topologyOf(blocking);
  const counts = new Int32Array(edgeCount).fill(blocking.degree);
  for (const edge of spanOf(blocking).edges) counts[edge] = 1;
  const lattice = latticeOf(topologyOf(blocking), counts);
  const numbering = new BlockCells(lattice);
  const hexes = numbering.cells(0, numbering.starts[all.length]);
  let from = blocking;
  for (let pass = 0; pass < PASSES; pass++) {
    const previous = best;
    const points = controlPoints(from, lattice);
    const problem = latticeProblem(from, geometry, lattice, { points, hexes }, frozen);
    const progress = (stage: string, fraction = 0) => options.progress?.(stage, (pass + fraction) / PASSES);
    const moved = optimise(
      { ...problem, hovering: true, squareSides: cellSides(lattice, walls) },
      { ...options, progress },
    ).points;
    const candidates = SHARES.map((share) => {
      const net = moved.map((x, i) => points[i] + share * (x - points[i]));
      return withControlPoints(from, geometry, lattice, net, frozen);
    });
    for (const candidate of candidates) offer(candidate);
    const stillTangled = best.standing.inverted > 0 && moved !== points;
    if (!stillTangled && best.standing.merit < previous.standing.merit + LEAST_GAIN) break;
    from = stillTangled ? candidates[0] : best.blocking;
  }
  if (walls.length > 0) {
    for (const unsquared of new Set([best.blocking, blocking]))
      for (const length of TANGENTS)
        offer(keepFrozen(unsquared, squareTangents(unsquared, geometry, walls, length), frozen));
  }
  return [start, best];
}

/**
 * Trials hold the counts, and may have fewer cells than the mesh. This judges the start and the best again by the cells
 * that they really have, in the blocks that were chosen, and gives the start for both if that is the better.
 */
export function confirmed(
  [start, best]: readonly [Trial, Trial],
  geometry: Geometry,
  blocks?: readonly number[],
): [Trial, Trial] {
  if (cellCounts(start.blocking).total > CONFIRMED_CELLS) return [start, best];
  const onItsOwnCells = (trial: Trial): Trial => {
    const mesh = new SampledBlocks(trial.blocking, geometry);
    const verdicts = (blocks ?? range(mesh.boxes.length)).map((block) => verdictOnBlock(mesh, block));
    const { minSJ: least, inverted } = combineVerdicts(verdicts);
    const invertedBlocks = verdicts.flatMap((verdict) => (verdict.inverted > 0 ? (verdict.block ?? []) : []));
    return { ...trial, invertedBlocks, standing: { ...trial.standing, least, inverted } };
  };
  const before = onItsOwnCells(start);
  const after = best === start ? before : onItsOwnCells(best);
  const [was, is] = [before.standing, after.standing];
  const floor = start.standing.floor < start.standing.least ? Math.min(was.least, start.standing.floor) : was.least;
  return [
    before,
    (is.inverted === was.inverted ? is.least >= floor - ROUNDING : is.inverted < was.inverted) ? after : before,
  ];
}

/** Counts are held, so that a trial does not win by having fewer cells. */
function judgeOf(original: Blocking, geometry: Geometry, walls: readonly number[], chosen: ReadonlySet<number>) {
  const { perEdge, total } = cellCounts(original);
  const factor = Math.min(1, (TRIAL_CELLS / total) ** (original.slab === undefined ? 1 / 3 : 1 / 2));
  const counts = perEdge.map((count) => clamp(Math.round(count * factor), Math.min(count, 4), count));
  const rules = original.rules.map((rule, edge) => ({ ...rule, cells: counts[edge] }));
  return (blocking: Blocking): Trial => {
    const coarse = { ...blocking, rules, sizing: { size: 1 } };
    const mesh = meshBlocking(coarse, geometry);
    const [points, hexes] = [mesh.nodes(0, mesh.nodeCount), mesh.cells(0, mesh.cellCount)];
    const sides = cellSides(latticeOf(topologyOf(coarse), cellCounts(coarse).perEdge), walls);
    const cellsOf = (block: number) => range(mesh.blocks[block].cellCount).map((i) => mesh.blocks[block].firstCell + i);
    const standing = standingOf(points, hexes, sides, Int32Array.from([...chosen].flatMap(cellsOf)));
    const sine = leansOf(points, hexes, sides).reduce((most, value) => Math.max(most, value), 0);
    const invertedBlocks = [...chosen].filter((block) => cellsOf(block).some((cell) => !(standing.quality[cell] > 0)));
    return { blocking, standing, invertedBlocks, lean: (Math.asin(Math.min(1, sine)) * 180) / Math.PI };
  };
}

/** The lattice has one interval across a slab, and otherwise as many as the degree. */
function controlPoints(blocking: Blocking, lattice: Lattice): Float64Array {
  const points = new Float64Array(3 * lattice.size);
  for (const block of range(blockCount(blocking))) {
    const counts = countsOf(lattice, frameOf(lattice.topology, 3, block));
    const weights = counts.map((count) => (count === 1 ? sampling(blocking.degree, [0, 1]) : count + 1));
    const net = transformNet(controlNet(blocking, 3, block), weights);
    nodesOfPart(lattice, 3, block).forEach((node, i) => setPoint(points, node, pointAt(net, i)));
  }
  return points;
}

function withControlPoints(
  from: Blocking,
  geometry: Geometry,
  lattice: Lattice,
  net: Float64Array,
  frozen: readonly number[],
) {
  const { degree } = from;
  const draft = { ...from, points: net.slice(0, from.points.length), bends: from.bends.slice() };
  const straight = sampling(1, evenSteps(degree));
  for (const block of range(blockCount(from))) {
    const frame = frameOf(lattice.topology, 3, block);
    const own = pickPoints(net, nodesOfPart(lattice, 3, block));
    const weights = countsOf(lattice, frame).map((count) => (count === 1 ? straight : count + 1));
    writeBends(draft, frame, netToBends(transformNet(own, weights), degree, 3));
  }
  return keepFrozen(from, refit(draft, geometry, range(lattice.topology.nodeCount)), frozen);
}

function keepFrozen(before: Blocking, after: Blocking, frozen: readonly number[]): Blocking {
  const draft = { ...after, points: after.points.slice(), bends: after.bends.slice() };
  for (const block of frozen) {
    const frame = frameOf(topologyOf(before), 3, block);
    writeBends(draft, frame, readBends(before, frame));
    for (const node of before.hexes.subarray(8 * block, 8 * block + 8))
      setPoint(draft.points, node, pointAt(before.points, node));
  }
  return draft;
}
