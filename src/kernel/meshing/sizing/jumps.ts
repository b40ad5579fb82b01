/** How abruptly cells change in size. */
import type { Blocking } from "../../blocking/blocking.ts";
import { cellCounts, unscaled } from "../../blocking/grading/counts.ts";
import { growthOf } from "../../blocking/grading/fractions.ts";
import type { Geometry } from "../../geometry/model.ts";
import { sumOf } from "../../numerics/lists.ts";
import { volumeJump } from "../../quality/finiteVolume.ts";
import { summarise } from "../../quality/summary.ts";
import { topologyOf } from "../../topology/topology.ts";
import { meshBlocking } from "../blockMesh.ts";
import { readWhole } from "../readWhole.ts";
import { cellSizes, junctionsOf, sizeAtEnd } from "./edgeEnds.ts";

/** A larger mesh is judged by the cells along its blocks' edges. */
const MOST_CELLS = 300_000;
/** Relative. */
const ROUNDING = 1e-6;

export interface Jumps {
  /** The largest ratio of two neighbouring cells. */
  readonly worst: number;
  /** The sum of the fourth powers of the ratios' logarithms, which falls as a jump is spread over many cells. */
  readonly total: number;
  readonly inverted: number;
}

export const ratioOf = (a: number, b: number): number => Math.max(a / b, b / a);

export function jumpsOf(blocking: Blocking, geometry: Geometry): Jumps {
  const isSmall = cellCounts(blocking).total <= MOST_CELLS;
  const mesh = isSmall ? meshBlocking(blocking, geometry) : undefined;
  const ratios = mesh ? volumeJump(readWhole(mesh, geometry)).filter((ratio) => ratio >= 1) : edgeRatios(blocking);
  return {
    worst: ratios.reduce((most, ratio) => Math.max(most, ratio), 1),
    total: sumOf(ratios.map((ratio) => Math.log(ratio) ** 4)),
    inverted: mesh ? summarise(mesh).inverted : 0,
  };
}

/** The worst jump may be one that no spacing can change, and the others then decide. */
export function areSmaller(after: Jumps, before: Jumps): boolean {
  if (after.inverted > before.inverted || after.worst > (1 + ROUNDING) * before.worst) return false;
  return after.worst < (1 - ROUNDING) * before.worst || after.total < (1 - ROUNDING) * before.total;
}

function edgeRatios(blocking: Blocking): Float64Array {
  const sizes = Array.from(cellCounts(unscaled(blocking)).perEdge, (cells, edge) => cellSizes(blocking, edge, cells));
  const sizeAt = (end: number) => sizeAtEnd(sizes[end >> 1], end);
  const across = junctionsOf(topologyOf(blocking)).map(([a, b]) => ratioOf(sizeAt(a), sizeAt(b)));
  return Float64Array.from([...sizes.map(growthOf), ...across]);
}
