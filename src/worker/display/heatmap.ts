import { clamp, range } from "../../kernel/numerics/scalar.ts";
import { MEASURES, type Measure, statisticsOf } from "../../kernel/quality/measures.ts";
import { type Gauge, INVERTED_BAR, type QualitySummary } from "../views.ts";

const BARS = 20;
const DARKEST = 1e-6;
const UNMEASURED = 2;
/** Relative. A narrower span would paint rounding errors. */
const NARROWEST = 0.01;
const NO_BAR = -2;

export type Heatmap = ReturnType<typeof heatmapOf>;

/** Turns the values of a measure into shades, as `CellFaces` describes them, and sums them up. */
export function heatmapOf(gauge: Gauge, values: Float64Array, inverted: Uint8Array, excused?: Uint8Array) {
  const measure = MEASURES[gauge.measure];
  const judged = excused ? values.map((value, cell) => (excused[cell] ? Number.NaN : value)) : values;
  const [warp, unwarp] = measure.logarithmic ? [Math.log, Math.exp] : [Number, Number];
  const [low, high] = ((!gauge.fitted && measure.range) || spanOf(measure, judged, inverted)).map((x) => warp(x));
  const histogram = range(BARS).fill(0);
  const shades = new Float32Array(values.length);
  const bars = new Int8Array(values.length).fill(NO_BAR);
  let invertedCount = 0;
  for (let cell = 0; cell < values.length; cell++) {
    const share = clamp((warp(judged[cell]) - low) / (high - low), 0, 1);
    if (inverted[cell]) {
      invertedCount++;
      bars[cell] = INVERTED_BAR;
    } else if (Number.isNaN(share)) shades[cell] = UNMEASURED;
    else {
      bars[cell] = Math.min(BARS - 1, Math.floor(share * BARS));
      histogram[bars[cell]]++;
      shades[cell] = Math.max(DARKEST, measure.worse === "low" ? share : 1 - share);
    }
  }
  const all = statisticsOf(measure, values);
  const { worstCell, count } = excused ? statisticsOf(measure, judged) : all;
  const bounds = range(BARS + 1).map((bar) => unwarp(low + ((high - low) * bar) / BARS));
  const counts = { cells: values.length, measured: all.count, inverted: invertedCount, excused: all.count - count };
  const { min, max, mean } = all;
  const quality: QualitySummary = { measure: gauge.measure, ...counts, min, max, mean, histogram, bounds };
  return { values, shades, bars, worstCell, quality };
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
