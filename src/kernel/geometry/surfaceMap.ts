import { curveMap, weighPoles } from "./curveMap.ts";
import { type FreeformShape, FULL_TURN, type Range, UNBOUNDED } from "./shapes.ts";
import { BasisFunctions } from "./splineBasis.ts";

/** Where `evaluate` writes each derivative; the point itself is at 0. */
export const [DU, DV, DUU, DUV, DVV, JET_SIZE] = [3, 6, 9, 12, 15, 18];

/** A surface as a function of its parameters. */
export interface SurfaceMap {
  readonly u: Range;
  readonly v: Range;
  evaluate(u: number, v: number, out: Float64Array): void;
}

type Kind<K> = FreeformShape & { kind: K };

export function surfaceMap(shape: FreeformShape): SurfaceMap {
  if (shape.kind === "spline") return splineMap(shape);
  return shape.kind === "revolved" ? revolvedMap(shape) : extrudedMap(shape);
}

function splineMap(shape: Kind<"spline">): SurfaceMap {
  const alongU = new BasisFunctions(shape.u);
  const alongV = new BasisFunctions(shape.v);
  const row = new Float64Array(12);
  // Weighted sums, four numbers each, in the order of the output.
  const sums = new Float64Array(24);
  return {
    u: alongU.range,
    v: alongV.range,
    evaluate(u, v, out) {
      const firstU = alongU.evaluate(u);
      const firstV = alongV.evaluate(v);
      sums.fill(0);
      for (let i = 0; i < alongU.order; i++) {
        weighPoles(alongV, shape.poles, (firstU + i) * alongV.poleCount + firstV, row);
        for (let k = 0; k < 4; k++) {
          sums[k] += alongU.values[i] * row[k];
          sums[4 + k] += alongU.slopes[i] * row[k];
          sums[8 + k] += alongU.values[i] * row[4 + k];
          sums[12 + k] += alongU.bends[i] * row[k];
          sums[16 + k] += alongU.slopes[i] * row[4 + k];
          sums[20 + k] += alongU.values[i] * row[8 + k];
        }
      }
      divideByWeight(sums, out);
    },
  };
}

function divideByWeight(sums: Float64Array, out: Float64Array): void {
  const inverse = 1 / sums[3];
  const wu = sums[7];
  const wv = sums[11];
  for (let k = 0; k < 3; k++) {
    out[k] = sums[k] * inverse;
    out[DU + k] = (sums[4 + k] - wu * out[k]) * inverse;
    out[DV + k] = (sums[8 + k] - wv * out[k]) * inverse;
    out[DUU + k] = (sums[12 + k] - 2 * wu * out[DU + k] - sums[15] * out[k]) * inverse;
    out[DUV + k] = (sums[16 + k] - wu * out[DV + k] - wv * out[DU + k] - sums[19] * out[k]) * inverse;
    out[DVV + k] = (sums[20 + k] - 2 * wv * out[DV + k] - sums[23] * out[k]) * inverse;
  }
}

function revolvedMap({ profile, origin, axis }: Kind<"revolved">): SurfaceMap {
  const curve = curveMap(profile);
  const jet = new Float64Array(9);
  const crossAxis = (from: Float64Array, at: number, k: number) =>
    axis[(k + 1) % 3] * from[at + ((k + 2) % 3)] - axis[(k + 2) % 3] * from[at + ((k + 1) % 3)];
  const turn = (from: number, cos: number, sin: number, out: Float64Array, to: number) => {
    const along = (1 - cos) * (axis[0] * jet[from] + axis[1] * jet[from + 1] + axis[2] * jet[from + 2]);
    for (let k = 0; k < 3; k++) out[to + k] = cos * jet[from + k] + sin * crossAxis(jet, from, k) + along * axis[k];
  };
  return {
    u: FULL_TURN,
    v: curve.range,
    evaluate(u, v, out) {
      curve.evaluate(v, jet);
      for (let k = 0; k < 3; k++) jet[k] -= origin[k];
      const cos = Math.cos(u);
      const sin = Math.sin(u);
      turn(0, cos, sin, out, 0);
      turn(3, cos, sin, out, DV);
      turn(6, cos, sin, out, DVV);
      for (let k = 0; k < 3; k++) out[DU + k] = crossAxis(out, 0, k);
      for (let k = 0; k < 3; k++) {
        out[DUU + k] = crossAxis(out, DU, k);
        out[DUV + k] = crossAxis(out, DV, k);
        out[k] += origin[k];
      }
    },
  };
}

function extrudedMap({ profile, direction }: Kind<"extruded">): SurfaceMap {
  const curve = curveMap(profile);
  return {
    u: curve.range,
    v: UNBOUNDED,
    evaluate(u, v, out) {
      curve.evaluate(u, out);
      for (let k = 0; k < 3; k++) {
        out[k] += v * direction[k];
        out[DUU + k] = out[6 + k];
        out[DV + k] = direction[k];
        out[DUV + k] = 0;
        out[DVV + k] = 0;
      }
    },
  };
}
