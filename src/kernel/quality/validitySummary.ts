import type { QualitySummary } from "./summary.ts";
import { cornerJacobian, validityOf } from "./validity.ts";

/** Of curved cells: `inverted` counts all that are not proven valid, and `minSJ` is taken at their corners. */
export function summariseCurved(cells: {
  readonly order: number;
  nets(): Iterable<Float64Array>;
}): Pick<QualitySummary, "minSJ" | "inverted" | "worstCell"> {
  let [minSJ, inverted, worstCell, worstSJ, cell] = [Infinity, 0, -1, Infinity, 0];
  for (const net of cells.nets()) {
    const value = cornerJacobian(net, cells.order);
    minSJ = Math.min(minSJ, value);
    if (validityOf(net, cells.order) !== "valid") {
      if (inverted++ === 0 || value < worstSJ) [worstCell, worstSJ] = [cell, value];
    }
    cell++;
  }
  return { minSJ, inverted, worstCell };
}
