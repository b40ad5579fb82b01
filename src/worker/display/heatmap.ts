import { clamp, range } from "../../kernel/numerics/scalar.ts";
import { MEASURES, type Measure, statisticsOf } from "../../kernel/quality/measures.ts";
import type { Gauge, QualitySummary } from "../views.ts";

const BARS = 20;
const DARKEST = 1e-6;
const UNMEASURED = 2;
/** Relative. A narrower span would paint rounding errors. */
const NARROWEST = 0.01;

/** Turns the values of a measure into shades, as `MeshView` describes them, and sums them up. */
export function heatmapOf(gauge: Gauge, values: Float64Array, inverted: Uint8Array) {
  const measure = MEASURES[gauge.measure];
  const [warp, unwarp] = measure.logarithmic ? [Math.log, Math.exp] : [Number, Number];
  const [low, high] = ((!gauge.fitted && measure.range) || spanOf(measure, values, inverted)).map((x) => warp(x));
  const histogram = range(BARS).fill(0);
  const shades = new Float32Array(values.length);
  let invertedCount = 0;
  for (let cell = 0; cell < values.length; cell++) {
    const share = clamp((warp(values[cell]) - low) / (high - low), 0, 1);
    if (inverted[cell]) invertedCount++;
    else if (Number.isNaN(share)) shades[cell] = UNMEASURED;
    else {
      histogram[Math.min(BARS - 1, Math.floor(share * BARS))]++;
      shades[cell] = Math.max(DARKEST, measure.worse === "low" ? share : 1 - share);
    }
  }
  const { min, max, mean, count } = statisticsOf(measure, values);
  const bounds = range(BARS + 1).map((bar) => unwarp(low + ((high - low) * bar) / BARS));
  const counts = { cells: values.length, measured: count, inverted: invertedCount };
  const quality: QualitySummary = { measure: gauge.measure, ...counts, min, max, mean, histogram, bounds };
  return { shades, quality };
}

function spanOf({ logarithmic, range: fixed, worse }: Measure, values: Float64Array, inverted: Uint8Array): number[] {
  let [low, high] = [Infinity, -Infinity];
  for (let cell = 0; cell < values.length; cell++) {
    if (inverted[cell] || !Number.isFinite(values[cell]) || (logarithmic && values[cell] <= 0)) continue;
    low = Math.min(low, values[cell]);
    high = Math.max(high, values[cell]);
  }
  if (low > high) return [1, 10];
  const least = NARROWEST * (fixed ? fixed[1] - fixed[0] : high || 1);
  return worse === "low" ? [Math.min(low, high - least), high] : [low, Math.max(high, low + least)];
}
