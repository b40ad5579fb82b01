import type { Projector } from "../geometry/hit.ts";
import type { Motion } from "../numerics/motion.ts";

/** A point, curve or surface that nodes stay on. */
export interface Guide {
  readonly dim: number;
  readonly projector: Projector;
}

export const LOOSE = -1;
export const FIXED = -2;

export interface Ties {
  /** For each node: `LOOSE`, `FIXED`, or an index into `guides`. */
  readonly ties: Int32Array;
  readonly guides: readonly Guide[];
  /** For each node, about how far it may go from where it starts. */
  readonly leashes?: Float64Array;
  /** For each node, the way that its surface faces. By default, as at the closest point to where it starts. */
  readonly facings?: Float64Array;
}

/** A right-handed hex mesh, and what must hold while its nodes move. Nothing here is changed. */
export interface Problem extends Ties {
  readonly points: Float64Array;
  readonly hexes: Int32Array;
  /** For each hex, the edge length to aim for along each axis. By default its own, which keeps grading. */
  readonly lengths?: Float64Array;
  /** Nodes that stay images of each other. */
  readonly twins?: readonly { readonly motion: Motion; readonly nodes: ReadonlyMap<number, number> }[];
  /** Nodes keep the offsets from their guides that they start with, as control points must. */
  readonly hovering?: boolean;
  /** Nodes keep their z. */
  readonly planar?: boolean;
  /** Sides (6 x hex + face) that grid lines should leave at right angles. */
  readonly squareSides?: readonly number[];
  /** Two nodes each: edges that keep their length to 1 %. */
  readonly heldEdges?: Int32Array;
}
