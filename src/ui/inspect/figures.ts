import { MEASURES, type MeasureName } from "../../kernel/quality/measures.ts";
import { VIRIDIS } from "../../viewport/colours.ts";
import type { QualitySummary } from "../../worker/views.ts";
import { counted, formatNumber } from "../words.ts";

export function shortNumber(value: number): string {
  const size = Math.abs(value);
  return size === 0 || (size >= 1e-3 && size < 1e5) ? formatNumber(value, 3) : value.toExponential(2);
}

/** A measure with a fixed range keeps a steady number of decimals. */
export function figureOf(measure: MeasureName, value: number): string {
  return MEASURES[measure].range && Math.abs(value) < 1000 ? value.toFixed(3) : shortNumber(value);
}

/** The colours of a measure, from its low values to its high ones. */
export function rampOf(measure: MeasureName): string[] {
  return MEASURES[measure].worse === "low" ? VIRIDIS : [...VIRIDIS].reverse();
}

export const gradientOf = (measure: MeasureName): string => `linear-gradient(to right, ${rampOf(measure).join(", ")})`;

export function spanOf({ bounds }: QualitySummary, firstBar: number, lastBar: number): string {
  return `${shortNumber(bounds[firstBar])} to ${shortNumber(bounds[lastBar + 1])}`;
}

/** Evenly spaced labels for the ramp. */
export function ticksOf({ measure, bounds }: QualitySummary): string[] {
  const every = (bounds.length - 1) / (MEASURES[measure].range ? 4 : 2);
  return bounds.filter((_, bar) => bar % every === 0).map(shortNumber);
}

/** Bars rise with the square root of their counts, so that a few bad cells show beside many good ones. */
export function barsOf(quality: QualitySummary) {
  const { histogram, measure } = quality;
  const tallest = Math.max(...histogram, 1);
  return histogram.map((count, bar) => ({
    count,
    label: `${spanOf(quality, bar, bar)}: ${counted(count, "cell")}`,
    height: `${(100 * Math.sqrt(count / tallest)).toFixed(1)}%`,
    background: `${gradientOf(measure)} ${(100 * bar) / (histogram.length - 1)}% / ${100 * histogram.length}%`,
  }));
}
