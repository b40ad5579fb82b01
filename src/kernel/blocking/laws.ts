import { bisect, clamp, formatNumber } from "../numerics/scalar.ts";
import type { Law } from "./sizing.ts";

export interface Spacing {
  /** Where each node lies, from 0 to 1 along the edge. */
  readonly fractions: Float64Array;
  /** The lengths that the first and last cell must have, where the law gives them. */
  readonly ends: readonly [number | undefined, number | undefined];
  /** Set when the law could not be met, with what was done instead. */
  readonly warning?: string;
}

export const UNIFORM: Law = { kind: "uniform" };

/** The same spacing, described from the other end. */
export function reverseLaw(law: Law): Law {
  if (law.kind === "uniform") return law;
  if (law.ratio !== undefined) return { kind: "geometric", ratio: 1 / law.ratio };
  return law.first !== undefined ? { kind: "geometric", last: law.first } : { kind: "geometric", first: law.last };
}

export function isSymmetric(law: Law): boolean {
  return law.kind === "uniform" || law.ratio === 1;
}

/** Solves a law for an edge of this many cells and this length. */
export function spacingOf(law: Law, cells: number, length: number): Spacing {
  if (law.kind === "uniform") return { fractions: geometric(cells, 0), ends: [undefined, undefined] };
  if (law.first !== undefined) return fromFirstCell(law.first, cells, length);
  if (law.last !== undefined) return mirror(fromFirstCell(law.last, cells, length));
  const ratio = clamp(law.ratio ?? 1, THINNEST_CELL * cells, 1 / (THINNEST_CELL * cells));
  const logGrowth = cells > 1 ? Math.log(ratio) / (cells - 1) : 0;
  return { fractions: geometric(cells, logGrowth), ends: [undefined, undefined] };
}

/** The law that gives the cells from `from` up to `to` of a spacing on an edge of their own. */
export function pieceOfLaw(law: Law, { fractions }: Spacing, from: number, to: number, length: number): Law {
  if (law.kind === "uniform") return law;
  const size = (cell: number) => length * (fractions[cell + 1] - fractions[cell]);
  const keepsSize = (law.first !== undefined && from === 0) || (law.last !== undefined && to === fractions.length - 1);
  return keepsSize && to - from > 1 ? law : { kind: "geometric", ratio: size(to - 1) / size(from) };
}

function mirror({ fractions, ends, warning }: Spacing): Spacing {
  return { fractions: fractions.toReversed().map((x) => 1 - x), ends: [ends[1], ends[0]], warning };
}

function geometricFraction(node: number, cells: number, logGrowth: number): number {
  return Math.abs(logGrowth) < 1e-12 ? node / cells : Math.expm1(node * logGrowth) / Math.expm1(cells * logGrowth);
}

function geometric(cells: number, logGrowth: number): Float64Array {
  return Float64Array.from({ length: cells + 1 }, (_, node) => geometricFraction(node, cells, logGrowth));
}

/** The last cell may be this many times smaller than the first; beyond that, nodes would run together. */
const STEEPEST_FALL = 1e3;
/** Of the edge. Doubles would lose a thinner cell. */
const THINNEST_CELL = 1e-11;

function fromFirstCell(first: number, cells: number, length: number): Spacing {
  const steepest = cells > 1 ? -Math.log(STEEPEST_FALL) / (cells - 1) : 0;
  const share = Math.max(THINNEST_CELL, first / length);
  const logGrowth = bisect((x) => share - geometricFraction(1, cells, x), steepest, 700 / cells);
  const fractions = geometric(cells, logGrowth);
  const achieved = fractions[1] * length;
  if (Math.abs(achieved / first - 1) < 1e-6) return { fractions, ends: [first, undefined] };
  const warning =
    `A first cell of ${formatNumber(first)} does not fit ${cells} cell${cells > 1 ? "s" : ""} on an edge of length ` +
    `${formatNumber(length)}; the nearest that does is ${formatNumber(achieved)}.`;
  return { fractions, ends: [undefined, undefined], warning };
}
