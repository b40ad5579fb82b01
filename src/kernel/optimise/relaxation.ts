import { type Descent, minimise } from "../numerics/lbfgs.ts";
import { gap, normalise, pointAt, sub } from "../numerics/vec3.ts";
import { hexOfSide } from "../topology/topology.ts";
import { CornerEnergy } from "./cornerEnergy.ts";
import { type Follower, follow, followersOf, passBack } from "./followers.ts";
import { FIT_WEIGHT, Footing } from "./footing.ts";
import { limitedMove } from "./limiter.ts";
import { FIXED, type Problem } from "./problem.ts";
import { hexesAt, marked, type Stars, starsOf } from "./stars.ts";
import { Stiffness } from "./stiffness.ts";
import { targetLengths } from "./targetLengths.ts";
import { HOLD_WEIGHT, holdEnergy, squareEnergy } from "./wallEnergy.ts";

/** How hard nodes are held back from sliding: in a round's main solve, and in the short one that settles them. */
const SLIDING_DRAG = 0.02;
const SETTLING_DRAG = 100;
const FIRST_STEP = 0.2;
/** Of a node's shortest edges: nearer than this is on its guide. */
const ON_GUIDE = 1e-6;
const HELD_TOLERANCE = 0.009;

/** The nodes that one round moves, and what they bear on. */
interface Region {
  readonly leaders: Int32Array;
  readonly sliders: Int32Array;
  readonly followers: readonly Follower[];
  readonly nodes: Int32Array;
  readonly cells: Int32Array;
  readonly squareSides: readonly number[];
}

/** The moving state of a problem, and one round of descent on it. */
export class Relaxation {
  readonly points: Float64Array;
  readonly stars: Stars;
  readonly corners: CornerEnergy;
  /** The nodes that can move. */
  readonly movable: Int32Array;
  /** How many times the energy of a hex has been found. */
  work = 0;
  private readonly problem: Problem;
  private readonly footing: Footing;
  private readonly followers: readonly Follower[];
  private readonly leads: Uint8Array;
  private readonly sliders: Int32Array;
  private readonly gradient: Float64Array;
  private readonly springs: ReturnType<typeof springsOf>;
  private readonly heldEdges: Int32Array;
  private readonly heldLengths: Float64Array;

  constructor(problem: Problem) {
    const { points, hexes, ties, heldEdges = new Int32Array(0) } = problem;
    const lengths = problem.lengths ?? targetLengths(problem);
    const { followers, still } = followersOf(problem);
    this.problem = problem;
    this.points = points.slice();
    this.gradient = new Float64Array(points.length);
    this.stars = starsOf(hexes, ties.length);
    this.corners = new CornerEnergy(hexes, lengths);
    this.springs = springsOf(this.stars, lengths);
    this.followers = followers;
    this.leads = Uint8Array.from(ties, (tie, node) => Number(tie !== FIXED && this.springs.cells[node] > 0));
    for (const node of [...still, ...followers.map((follower) => follower.node)]) this.leads[node] = 0;
    const all = this.regionOf(marked(this.leads));
    this.movable = all.nodes;
    this.sliders = all.sliders;
    this.footing = new Footing(problem, this.sliders);
    this.heldEdges = heldEdges;
    this.heldLengths = new Float64Array(heldEdges.length / 2).map((_, i) => this.heldLength(i));
  }

  /** Descends on these nodes, and puts those that slide back on their guides as far as that inverts nothing. */
  relax(nodes: Int32Array, steps: number): Descent {
    const { points, footing, stars } = this;
    const region = this.regionOf(nodes);
    const descent = this.descend(region, steps, SLIDING_DRAG);
    footing.find(points, region.sliders);
    if (region.sliders.some((node) => !this.isOnGuide(node))) {
      this.descend(region, Math.ceil(steps / 4), SETTLING_DRAG);
      footing.find(points, region.sliders);
    }
    for (const node of region.sliders) limitedMove(points, stars, node, footing.feet, 3 * node);
    follow(points, region.followers);
    return descent;
  }

  restore(points: Float64Array): void {
    this.points.set(points);
    this.footing.find(points, this.sliders);
  }

  /** The nodes that are off their guides. */
  strays(): Int32Array {
    return this.sliders.filter((node) => !this.isOnGuide(node));
  }

  holdsEdges(): boolean {
    return this.heldLengths.every((length, i) => Math.abs(this.heldLength(i) - length) <= HELD_TOLERANCE * length);
  }

  private heldLength(i: number): number {
    return gap(this.points, this.heldEdges[2 * i], this.heldEdges[2 * i + 1]);
  }

  private isOnGuide(node: number): boolean {
    return this.footing.gapOf(this.points, node) <= ON_GUIDE * Math.sqrt(FIT_WEIGHT / this.springs.across[node]);
  }

  private regionOf(wanted: Int32Array): Region {
    const { ties, hexes, squareSides = [] } = this.problem;
    const moving = new Uint8Array(ties.length);
    for (const node of wanted) moving[node] = 1;
    for (const { node, leader } of this.followers.toReversed()) moving[leader] ||= moving[node];
    for (let node = 0; node < ties.length; node++) moving[node] &= this.leads[node];
    const leaders = marked(moving);
    const followers = this.followers.filter(({ node, leader }) => (moving[node] = moving[leader]));
    const nodes = marked(moving);
    const cells = hexesAt(this.stars, nodes);
    const isIn = new Uint8Array(hexes.length / 8);
    for (const hex of cells) isIn[hex] = 1;
    const sliders = leaders.filter((node) => ties[node] >= 0);
    return {
      leaders,
      sliders,
      followers,
      nodes,
      cells,
      squareSides: squareSides.filter((side) => isIn[hexOfSide(side)]),
    };
  }

  private descend(region: Region, steps: number, drag: number): Descent {
    const { points, gradient } = this;
    const { leaders, followers, cells } = region;
    const stiffness = this.stiffnessOf(leaders, drag);
    const origins = new Float64Array(3 * leaders.length).map((_, i) => points[3 * leaders[(i / 3) | 0] + (i % 3)]);
    const objective = (unknowns: Float64Array, out: Float64Array) => {
      stiffness.move(leaders, origins, unknowns, points);
      follow(points, followers);
      for (const node of region.nodes) gradient[3 * node] = gradient[3 * node + 1] = gradient[3 * node + 2] = 0;
      const energy =
        this.corners.evaluate(points, cells, gradient) +
        this.footing.energy(points, region.sliders, this.springs, drag, gradient) +
        this.footing.leashEnergy(points, leaders, this.springs, gradient) +
        squareEnergy(points, this.problem.hexes, region.squareSides, gradient) +
        holdEnergy(points, this.heldEdges, this.heldLengths, gradient);
      passBack(gradient, followers);
      stiffness.gather(leaders, gradient, out);
      return energy;
    };
    const unknowns = new Float64Array(origins.length);
    const descent = minimise(objective, unknowns, steps, FIRST_STEP);
    objective(unknowns, new Float64Array(origins.length));
    this.work += descent.evaluations * cells.length;
    return descent;
  }

  private stiffnessOf(leaders: Int32Array, drag: number): Stiffness {
    const { ties, guides, planar = false } = this.problem;
    const { springs, heldEdges, heldLengths, points } = this;
    const stiffness = new Stiffness(leaders.length);
    const slots = new Int32Array(ties.length).fill(-1);
    leaders.forEach((node, slot) => {
      slots[node] = slot;
      stiffness.add(slot, springs.cells[node]);
      if (ties[node] < 0) return;
      const [weak, stiff] = [2 * drag * springs.along[node], 2 * springs.across[node]];
      const direction = pointAt(this.footing.directions, node);
      if (guides[ties[node]].dim === 2) stiffness.add(slot, weak, stiff, ...direction);
      else stiffness.add(slot, weak + stiff, -stiff, ...direction);
    });
    heldEdges.forEach((node, end) => {
      if (slots[node] < 0 || heldLengths[end >> 1] === 0) return;
      const direction = normalise(sub(pointAt(points, node), pointAt(points, heldEdges[end ^ 1])));
      stiffness.add(slots[node], 0, (2 * HOLD_WEIGHT) / heldLengths[end >> 1] ** 2, ...direction);
    });
    stiffness.factorise(planar);
    return stiffness;
  }
}

/** For each node: about how stiffly its cells hold it, and the stiffness of its springs across and along a guide. */
function springsOf({ starts, corners }: Stars, lengths: Float64Array) {
  const vector = () => new Float64Array(starts.length - 1);
  const [cells, across, along] = [vector(), vector(), vector()];
  for (let node = 0; node < cells.length; node++) {
    const count = starts[node + 1] - starts[node];
    for (let i = starts[node]; i < starts[node + 1]; i++) {
      const at = 3 * (corners[i] >> 3);
      const [a, b, c] = [lengths[at] ** -2, lengths[at + 1] ** -2, lengths[at + 2] ** -2];
      cells[node] += (a + b + c) / 6;
      across[node] += (FIT_WEIGHT * (a + b + c)) / (3 * count);
      along[node] += Math.max(Math.min(a, b), Math.min(Math.max(a, b), c)) / count;
    }
  }
  return { cells, across, along };
}
