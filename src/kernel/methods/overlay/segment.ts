/** Reads the values of an image as materials. */
import { sumOf } from "../../numerics/lists.ts";
import { formatNumber } from "../../numerics/scalar.ts";
import { refuse } from "../../refusal.ts";
import { EMPTY } from "./fractions.ts";
import { type Image, type Material, numbered, type Values } from "./sample.ts";

/** The material is where the value is above `iso`, and not above `upper`. */
export interface Threshold {
  readonly iso: number;
  readonly upper?: number;
}

export interface Segments {
  readonly materials: readonly Material[];
  readonly labelOf: (value: number) => number;
}

const MOST_MATERIALS = 20_000;
const FEWEST_GREYS = 16;
const LARGEST_NUMBER = 1e9;

/** Values that are not numbers are left out. */
export function rangeOf(values: Values): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  return [low, high];
}

/** How many voxels have each value but 0, ascending. Undefined if the values cannot be labels. */
export function labelCounts(values: Values): Map<number, number> | undefined {
  const counts = new Map<number, number>();
  for (let start = 0, end = 1; start < values.length; start = end++) {
    const value = values[start];
    while (end < values.length && values[end] === value) end++;
    if (value === 0) continue;
    if (!Number.isInteger(value) || value < 0 || value > LARGEST_NUMBER || counts.size > MOST_MATERIALS)
      return undefined;
    counts.set(value, (counts.get(value) ?? 0) + end - start);
  }
  return new Map([...counts].sort(([a], [b]) => a - b));
}

/**
 * Labels come in patches. Most voxels of a scan differ from the one before, and where a scan is mostly even, as a blurred
 * mask is, most of its values still lie in films one voxel thick. `counts` are as `labelCounts` gives them.
 */
export function looksGrey({ values }: Image, counts: ReadonlyMap<number, number>): boolean {
  if (counts.size <= FEWEST_GREYS) return false;
  const runs = new Map<number, number>();
  for (let i = 0; i < values.length; i++)
    if (values[i] !== 0 && values[i] !== values[i - 1]) runs.set(values[i], (runs.get(values[i]) ?? 0) + 1);
  const scattered = [...runs].filter(([value, count]) => 2 * count > (counts.get(value) ?? 0));
  return 2 * scattered.length > counts.size || 2 * sumOf([...runs.values()]) > sumOf([...counts.values()]);
}

/** Above 0 in the material, and as steep as the values are at its surface. */
export function depthOf(value: number, { iso, upper = Infinity }: Threshold): number {
  // The least amount keeps a value that equals the upper threshold inside.
  return Math.min(value - iso, upper - value + Number.MIN_VALUE);
}

/** For whole numbers, which could be labels. */
export function refuseGrey(image: Image): void {
  const counts = labelCounts(image.values);
  if (!counts || !looksGrey(image, counts)) return;
  const [low, high] = rangeOf(image.values);
  refuse(
    "grey-image",
    `The image looks like a grey scan, so it needs a threshold, "iso" (--iso), between ${low} and ${high}. If its ${counts.size} values are materials, give "labels":true (--labels).`,
  );
}

export function segmentsOf(image: Image, threshold?: Threshold): Segments {
  const span = () => `Its values run from ${rangeOf(image.values).map(formatNumber).join(" to ")}.`;
  if (threshold) {
    const labelOf = (value: number) => Number(depthOf(value, threshold) > 0);
    if (!image.values.some((value) => labelOf(value) !== EMPTY))
      refuse("empty-selection", `No voxel of the image is within the threshold. ${span()}`);
    return { materials: [numbered(1)], labelOf };
  }
  const counts =
    labelCounts(image.values) ??
    refuse("grey-image", `The image holds grey values, not labels, so it needs a threshold, "iso" (--iso). ${span()}`);
  if (counts.size === 0) refuse("empty-selection", "Every voxel of the image is 0, which is empty space.");
  const labels = new Map([...counts.keys()].map((value, i) => [value, i + 1]));
  return {
    materials: [...counts.keys()].map(numbered),
    labelOf: (value) => (value === 0 ? EMPTY : (labels.get(value) ?? EMPTY)),
  };
}
