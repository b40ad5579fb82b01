import { formatNumber } from "../../numerics/scalar.ts";
import { fractionsOf, sizesOf, THINNEST_CELL } from "./fractions.ts";
import { geometricByRatio, geometricFromEnds, geometricFromStart } from "./geometric.ts";
import type { EndSizes, GeometricLaw, Law, TableLaw, TanhLaw } from "./sizing.ts";
import { resample, segmented, tilted } from "./table.ts";
import { tanhFromEnds, tanhFromStart } from "./tanh.ts";

export interface Spacing {
  /** Where each node lies, from 0 to 1 along the edge. */
  readonly fractions: Float64Array;
  /** The lengths that the first and last cell must have, where the law gives them. */
  readonly ends: Ends;
  /** Set when the law could not be met, with what was done instead. */
  readonly warning?: string;
}

export type Ends = readonly [number | undefined, number | undefined];
type SizedLaw = GeometricLaw | TanhLaw | TableLaw;

export const UNIFORM: Law = { kind: "uniform" };

const NO_ENDS: Ends = [undefined, undefined];
/** Of the edge, for the end cells together. */
const MOST_IN_ENDS = 0.99;
/** Relative. The thinnest cell has five digits left at the far end of an edge. */
const END_TOLERANCE = 1e-4;

/** Leaves out what is unset and sorts the keys, so that equal values are saved alike. */
export function tidy<T extends object>(value: T): T {
  const entries = Object.entries(value).filter(([, field]) => field !== undefined);
  return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1))) as T;
}

export function isSized(law: Law): law is SizedLaw {
  return law.kind !== "uniform" && law.kind !== "segments";
}

export function endsOf(law: Law | undefined): Ends {
  return law && isSized(law) ? [law.first, law.last] : NO_ENDS;
}

/** The fewest cells with which a law can be met. */
export function fewestCellsFor(law: Law | undefined): number {
  return law?.kind === "segments" ? law.segments.length : 1 + endsOf(law).filter(Boolean).length;
}

/** The same spacing, described from the other end. */
export function reverseLaw(law: Law): Law {
  if (law.kind === "uniform") return law;
  if (law.kind === "segments")
    return { ...law, segments: law.segments.toReversed().map(([length, cells, ratio]) => [length, cells, 1 / ratio]) };
  const ends: EndSizes = { first: law.last, last: law.first };
  if (law.kind === "geometric") return tidy({ ...law, ...ends, ratio: law.ratio && 1 / law.ratio });
  if (law.kind !== "table") return tidy({ ...law, ...ends });
  const link = law.link && { nodes: law.link.nodes.toReversed(), from: 1 - law.link.to, to: 1 - law.link.from };
  return tidy({ ...law, ...ends, sizes: law.sizes.toReversed(), link });
}

export function orientLaw(law: Law, reversed: boolean): Law {
  return reversed ? reverseLaw(law) : law;
}

export function isSymmetric(law: Law): boolean {
  const [first, last] = endsOf(law);
  const mirrors = (values: readonly number[], inverse = false) =>
    values.every((x, i) => Math.abs(x * values[values.length - 1 - i] ** (inverse ? 1 : -1) - 1) < 1e-9);
  if (first !== last) return false;
  if (law.kind === "table") return !law.link && mirrors(law.sizes);
  if (law.kind !== "segments") return law.kind !== "geometric" || (law.ratio ?? 1) === 1;
  const column = (i: number) => law.segments.map((segment) => segment[i]);
  return mirrors(column(0)) && mirrors(column(1)) && mirrors(column(2), true);
}

/** The law for `factor` times as many cells. */
export function refineLaw(law: Law, factor = 1): Law {
  if (factor === 1 || !isSized(law)) return law;
  return tidy({ ...law, first: law.first && law.first / factor, last: law.last && law.last / factor });
}

/** Solves a law for an edge of this many cells and this length. */
export function spacingOf(law: Law, cells: number, length: number): Spacing {
  const asked = endsOf(law);
  if (!isSized(law) || !(asked[0] || asked[1]) || !(length > 0)) return relativeSpacing(law, cells);
  const fractions = sizedFractions(law, cells, length);
  const achieved = [fractions[1] * length, (1 - fractions[cells - 1]) * length];
  const met = asked.map((size, end) => (size && Math.abs(achieved[end] / size - 1) < END_TOLERANCE ? size : undefined));
  const spacing: Spacing = { fractions, ends: [met[0], met[1]] };
  if (met.every((size, end) => size === asked[end])) return spacing;
  const list = (sizes: Ends | number[]) =>
    sizes.flatMap((size, end) => (size && asked[end] ? formatNumber(size) : [])).join(" and ");
  const room = `${cells} cell${cells > 1 ? "s" : ""} on an edge of length ${formatNumber(length)}`;
  const warning =
    asked[0] && asked[1]
      ? `End cells of ${list(asked)} do not fit ${room}; the nearest that do are ${list(achieved)}.`
      : `A first cell of ${list(asked)} does not fit ${room}; the nearest that does is ${list(achieved)}.`;
  return { ...spacing, warning };
}

function relativeSpacing(law: Law, cells: number): Spacing {
  if (law.kind === "table") return { fractions: fractionsOf(resample(law.sizes, cells)), ends: NO_ENDS };
  if (law.kind !== "segments")
    return { fractions: geometricByRatio(cells, law.kind === "geometric" ? (law.ratio ?? 1) : 1), ends: NO_ENDS };
  const needed = law.segments.length;
  if (cells >= needed) return { fractions: segmented(cells, law.segments), ends: NO_ENDS };
  const warning = `${needed} segments do not fit ${cells} cell${cells > 1 ? "s" : ""}; the fewest cells that do are ${needed}.`;
  return { fractions: fractionsOf(resample(sizesOf(segmented(needed, law.segments)), cells)), ends: NO_ENDS, warning };
}

/** Works from the finer end, which is the one to keep when both cannot be. */
function sizedFractions(law: SizedLaw, cells: number, length: number): Float64Array {
  if (cells === 1) return Float64Array.of(0, 1);
  const backwards = (law.last ?? Infinity) < (law.first ?? Infinity);
  const [fine, coarse] = backwards ? [law.last, law.first] : [law.first, law.last];
  const twoSided = coarse !== undefined && cells > 2;
  const share = (size: number, most: number) => Math.max(THINNEST_CELL, Math.min(most, size / length));
  const first = share(fine ?? length, twoSided ? MOST_IN_ENDS / 2 : MOST_IN_ENDS);
  const last = twoSided ? share(coarse, MOST_IN_ENDS - first) : undefined;
  let fractions: Float64Array;
  if (law.kind === "table") fractions = tilted(resample(law.sizes, cells, +backwards, +!backwards), first, last);
  else if (law.kind === "geometric")
    fractions = last ? geometricFromEnds(cells, first, last, law.layer) : geometricFromStart(cells, first, law.layer);
  else if (last) fractions = tanhFromEnds(cells, first, last, law.kind === "wall");
  else fractions = tanhFromStart(cells, first, law.kind === "wall");
  return backwards ? fractions.toReversed().map((x) => 1 - x) : fractions;
}

/** The law that gives the cells from `from` up to `to` of a spacing on an edge of their own. */
export function pieceOfLaw(law: Law, { fractions }: Spacing, from: number, to: number): Law {
  if (law.kind === "uniform") return law;
  const cells = fractions.length - 1;
  const sizes = [...sizesOf(fractions.subarray(from, to + 1))];
  const [start, end] = endsOf(law);
  const kept = {
    first: from === 0 && to > 1 ? start : undefined,
    last: to === cells && to - from > 1 ? end : undefined,
  };
  if (law.kind === "geometric" && !law.layer && !(start && end))
    return kept.first || kept.last ? law : { kind: "geometric", ratio: sizes[sizes.length - 1] / sizes[0] };
  const link = law.kind === "table" ? law.link : undefined;
  const within = (low: number, high: number) => [from, to].map((cell) => low + ((high - low) * cell) / cells);
  const [low, high] = link ? within(link.from, link.to) : [];
  const matched = isSized(law) ? law.matched : undefined;
  return tidy({ kind: "table", sizes, ...kept, matched, link: link && { ...link, from: low, to: Math.min(1, high) } });
}
