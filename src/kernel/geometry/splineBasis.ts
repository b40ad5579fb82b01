import { intoRange, type Range, type SplineBasis } from "./shapes.ts";

/** The B-spline functions that are not zero at a parameter, with two derivatives (Piegl and Tiller 1997, section 2.3). */
export class BasisFunctions {
  readonly range: Range;
  readonly order: number;
  readonly poleCount: number;
  readonly values: Float64Array;
  readonly slopes: Float64Array;
  readonly bends: Float64Array;
  private readonly knots: Float64Array;

  constructor({ degree, knots, closed }: SplineBasis) {
    this.knots = knots;
    this.order = degree + 1;
    this.poleCount = knots.length - this.order;
    this.range = { min: knots[degree], max: knots[this.poleCount], closed };
    this.values = new Float64Array(this.order);
    this.slopes = new Float64Array(this.order);
    this.bends = new Float64Array(this.order);
  }

  /** Fills the three arrays, and returns the pole that their first entries weigh. */
  evaluate(parameter: number): number {
    const { knots, values, slopes, bends, order } = this;
    const t = intoRange(this.range, parameter);
    const span = this.spanOf(t);
    values[0] = 1;
    slopes[0] = 0;
    bends[0] = 0;
    for (let degree = 1; degree < order; degree++) {
      let carriedValue = 0;
      let carriedSlope = 0;
      let carriedBend = 0;
      for (let i = 0; i < degree; i++) {
        const low = knots[span + i + 1 - degree];
        const high = knots[span + i + 1];
        const inverse = 1 / (high - low);
        const value = values[i] * inverse;
        const slope = degree * value;
        const bend = degree * slopes[i] * inverse;
        values[i] = carriedValue + (high - t) * value;
        slopes[i] = carriedSlope - slope;
        bends[i] = carriedBend - bend;
        carriedValue = (t - low) * value;
        carriedSlope = slope;
        carriedBend = bend;
      }
      values[degree] = carriedValue;
      slopes[degree] = carriedSlope;
      bends[degree] = carriedBend;
    }
    return span + 1 - order;
  }

  /** The last knot at or below `t` that starts an interval of some length. */
  private spanOf(t: number): number {
    const { knots, range } = this;
    let low = this.order - 1;
    let high = this.poleCount;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (knots[middle] <= t && knots[middle] < range.max) low = middle;
      else high = middle;
    }
    return low;
  }
}
