import { formatNumber } from "../../numerics/scalar.ts";
import { refuse } from "../../refusal.ts";
import { growthOf, sizesOf } from "./fractions.ts";
import { STEEPEST_FALL } from "./geometric.ts";
import { spacingOf, tidy } from "./laws.ts";
import { fitLayer, MOST_GRADED_CELLS, refuseTooManyCells } from "./layer.ts";
import type { EndSizes, Law } from "./sizing.ts";

export interface GradeRequest extends EndSizes {
  readonly kind: "geometric" | "tanh" | "wall";
  /** Each cell over the one before. With two end sizes, the most from either end. */
  readonly growth?: number;
  readonly expansion?: number;
}

export interface GradedEdge {
  readonly length: number;
  /** The present count. */
  readonly cells: number;
  /** Whether two end sizes must make do with that count. */
  readonly locked: boolean;
  readonly multiple: number;
}

/** The law for a request, and the count, where that follows from it. */
export function solveRequest(
  { kind, first, last, growth, expansion }: GradeRequest,
  edge: GradedEdge,
): { law: Law; cells?: number } {
  if (!first && !last) {
    if (kind !== "geometric") refuse("bad-argument", `The ${kind} law needs a "first" or a "last" cell.`);
    if (!growth) return { law: { kind, ratio: expansion ?? 1 } };
    const ratio = Math.exp(Math.max(-600, Math.min(600, Math.log(growth) * (edge.cells - 1))));
    return { law: { kind, ratio }, cells: edge.cells };
  }
  const law: Law = tidy({ kind, first, last });
  const whole = (count: number) => {
    if (count > MOST_GRADED_CELLS) refuseTooManyCells();
    return edge.multiple * Math.max(1, Math.ceil(count / edge.multiple - 1e-6));
  };
  if (!growth) {
    if (!first || !last || edge.locked || kind !== "geometric") return { law };
    return { law, cells: whole(Math.max(3, Math.round(countBetween(first, last, edge.length)))) };
  }
  const steepest = Math.max(growth, 1 / growth);
  let cells =
    first && last
      ? fitLayer({ ends: [first, last], growth: steepest, largest: Infinity }, edge.length, edge.multiple).cells
      : whole(countFrom(first ?? last ?? 0, first ? growth : 1 / growth, edge.length));
  // A tanh law grows fastest at the wall, so it needs up to about twice as many cells as a progression.
  const grows = (count: number) => growthOf(sizesOf(spacingOf(law, count, edge.length).fractions));
  const most = kind === "geometric" ? cells : 3 * cells;
  while (cells < most && grows(cells) > steepest) cells = whole(cells * 1.01 + 0.5);
  return { law, cells };
}

/** Of the one progression that has these ends. */
function countBetween(first: number, last: number, length: number): number {
  if (Math.max(first, last) >= length) return 1;
  if (Math.abs(last / first - 1) < 1e-9) return length / first;
  return 1 + Math.log(last / first) / Math.log((length - first) / (length - last));
}

function countFrom(size: number, growth: number, length: number): number {
  if (growth === 1) return length / size;
  const power = 1 + (length / size) * (growth - 1);
  if (power > 1 / STEEPEST_FALL) return Math.log(power) / Math.log(growth);
  const nearest = (length - size / STEEPEST_FALL) / (length - size);
  refuse(
    "law-does-not-fit",
    `Cells that shrink from ${formatNumber(size)} by a factor of ${formatNumber(1 / growth)} never fill an edge of ` +
      `length ${formatNumber(length)}; the nearest factor that does is ${formatNumber(nearest)}.`,
  );
}
