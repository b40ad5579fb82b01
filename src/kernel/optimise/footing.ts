import { HIT_SIZE } from "../geometry/hit.ts";
import type { Problem } from "./problem.ts";

/** In units of a node's size. */
export const FIT_WEIGHT = 2000;
const LEASH_WEIGHT = 1000;

/** The closest point of each sliding node on its own guide, and the energy that keeps the node there. */
export class Footing {
  /** For each node: x, y, z of its foot, and the normal or tangent there. */
  readonly feet: Float64Array;
  readonly directions: Float64Array;
  private readonly problem: Problem;
  private readonly offsets: Float64Array;
  private readonly hit = new Float64Array(HIT_SIZE);
  private readonly facing: [number, number, number] = [0, 0, 0];

  constructor(problem: Problem, nodes: Int32Array) {
    this.problem = problem;
    this.feet = problem.points.slice();
    this.directions = problem.facings?.slice() ?? new Float64Array(problem.points.length);
    this.offsets = new Float64Array(problem.points.length);
    this.find(problem.points, nodes);
    if (!problem.hovering) return;
    this.offsets = problem.points.map((x, i) => x - this.feet[i]);
    this.feet.set(problem.points);
  }

  /** Seeks only where the surface faces as it did at the last foot, so no node crosses a thin wall or a sharp ridge. */
  find(points: Float64Array, nodes: Int32Array): void {
    const { hit, facing, feet, directions, offsets } = this;
    const { ties, guides, planar } = this.problem;
    for (const node of nodes) {
      const at = 3 * node;
      for (let c = 0; c < 3; c++) facing[c] = directions[at + c];
      const known = facing[0] !== 0 || facing[1] !== 0 || facing[2] !== 0;
      const [x, y, z] = [points[at] - offsets[at], points[at + 1] - offsets[at + 1], points[at + 2] - offsets[at + 2]];
      guides[ties[node]].projector.project(x, y, z, hit, known ? facing : undefined);
      for (let c = 0; c < 3; c++) {
        feet[at + c] = planar && c === 2 ? points[at + c] : hit[c] + offsets[at + c];
        directions[at + c] = hit[3 + c];
      }
    }
  }

  gapOf(points: Float64Array, node: number): number {
    const { feet } = this;
    const at = 3 * node;
    return Math.hypot(points[at] - feet[at], points[at + 1] - feet[at + 1], points[at + 2] - feet[at + 2]);
  }

  /**
   * Stiff springs to the tangent planes and lines at the feet, and weak ones along them, since those are true only
   * nearby. `across` and `along` give their stiffness for each node, `along` times `drag`. Adds the gradient to `out`.
   */
  energy(points: Float64Array, nodes: Int32Array, springs: Springs, drag: number, out: Float64Array): number {
    const { feet, directions } = this;
    const { ties, guides } = this.problem;
    let sum = 0;
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i];
      const at = 3 * node;
      const stiff = springs.across[node];
      const weak = drag * springs.along[node];
      const onSurface = guides[ties[node]].dim === 2;
      let height = 0;
      for (let c = 0; c < 3; c++) height += (points[at + c] - feet[at + c]) * directions[at + c];
      for (let c = 0; c < 3; c++) {
        const offset = points[at + c] - feet[at + c];
        const off = onSurface ? height * directions[at + c] : offset - height * directions[at + c];
        sum += stiff * off * off + weak * offset * offset;
        out[at + c] += 2 * (stiff * off + weak * offset);
      }
    }
    return sum;
  }

  /** Holds back those of the nodes that have gone further than their leashes. */
  leashEnergy(points: Float64Array, nodes: Int32Array, springs: Springs, out: Float64Array): number {
    const { points: home, leashes } = this.problem;
    let sum = 0;
    for (let i = 0; leashes && i < nodes.length; i++) {
      const at = 3 * nodes[i];
      const leash = leashes[nodes[i]];
      if (leash === Infinity) continue;
      let square = 0;
      for (let c = 0; c < 3; c++) square += (points[at + c] - home[at + c]) ** 2;
      if (square <= leash * leash) continue;
      const excess = 1 - leash / Math.sqrt(square);
      const weight = LEASH_WEIGHT * springs.along[nodes[i]];
      for (let c = 0; c < 3; c++) out[at + c] += 2 * weight * excess * (points[at + c] - home[at + c]);
      sum += weight * excess * excess * square;
    }
    return sum;
  }
}

interface Springs {
  readonly across: Float64Array;
  readonly along: Float64Array;
}
