import { scaledJacobians } from "./scaledJacobian.ts";

export interface QualitySummary {
  readonly minSJ: number;
  readonly meanSJ: number;
  /** Cells whose scaled Jacobian is not above zero. */
  readonly inverted: number;
  readonly worstCell: number;
}

/** What measures need of a mesh source. */
interface Pieces {
  pieces(): Iterable<{ readonly firstCell: number; readonly points: Float64Array; readonly hexes: Int32Array }>;
}

export function summarise(source: Pieces): QualitySummary {
  let [minSJ, sum, cells, inverted, worstCell] = [Infinity, 0, 0, 0, -1];
  for (const { firstCell, points, hexes } of source.pieces()) {
    const values = scaledJacobians(points, hexes);
    for (let i = 0; i < values.length; i++) {
      sum += values[i];
      if (!(values[i] > 0)) inverted++;
      if (values[i] < minSJ) [minSJ, worstCell] = [values[i], firstCell + i];
    }
    cells += values.length;
  }
  return { minSJ, meanSJ: sum / cells, inverted, worstCell };
}
