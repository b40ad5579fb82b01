import { type CurveShape, FULL_TURN, type Range, UNBOUNDED } from "./shapes.ts";
import { BasisFunctions } from "./splineBasis.ts";

/** A curve as a function of its parameter. */
export interface CurveMap {
  readonly range: Range;
  /** Writes the point, its first derivative and its second: nine numbers. */
  evaluate(t: number, out: Float64Array): void;
}

type Kind<K> = CurveShape & { kind: K };

export function curveMap(shape: CurveShape): CurveMap {
  if (shape.kind === "line") return lineMap(shape);
  return shape.kind === "spline" ? splineMap(shape) : ellipseMap(shape);
}

function lineMap({ origin, direction }: Kind<"line">): CurveMap {
  return {
    range: UNBOUNDED,
    evaluate(t, out) {
      for (let k = 0; k < 3; k++) {
        out[k] = origin[k] + t * direction[k];
        out[3 + k] = direction[k];
        out[6 + k] = 0;
      }
    },
  };
}

function ellipseMap({ centre, x, y }: Kind<"circle" | "ellipse">): CurveMap {
  return {
    range: FULL_TURN,
    evaluate(t, out) {
      const cos = Math.cos(t);
      const sin = Math.sin(t);
      for (let k = 0; k < 3; k++) {
        const radial = cos * x[k] + sin * y[k];
        out[k] = centre[k] + radial;
        out[3 + k] = cos * y[k] - sin * x[k];
        out[6 + k] = -radial;
      }
    },
  };
}

function splineMap({ basis, poles }: Kind<"spline">): CurveMap {
  const functions = new BasisFunctions(basis);
  const sums = new Float64Array(12);
  return {
    range: functions.range,
    evaluate(t, out) {
      weighPoles(functions, poles, functions.evaluate(t), sums);
      for (let k = 0; k < 3; k++) {
        out[k] = sums[k] / sums[3];
        out[3 + k] = (sums[4 + k] - sums[7] * out[k]) / sums[3];
        out[6 + k] = (sums[8 + k] - 2 * sums[7] * out[3 + k] - sums[11] * out[k]) / sums[3];
      }
    },
  };
}

/** Sums a run of weighted poles by the functions' values, slopes and bends: three lots of wx, wy, wz, w. */
export function weighPoles(functions: BasisFunctions, poles: Float64Array, first: number, sums: Float64Array): void {
  const { order, values, slopes, bends } = functions;
  for (let k = 0; k < 4; k++) {
    let value = 0;
    let slope = 0;
    let bend = 0;
    for (let i = 0; i < order; i++) {
      const pole = poles[4 * (first + i) + k];
      value += values[i] * pole;
      slope += slopes[i] * pole;
      bend += bends[i] * pole;
    }
    sums[k] = value;
    sums[4 + k] = slope;
    sums[8 + k] = bend;
  }
}
