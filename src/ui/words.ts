import type { Law } from "../kernel/blocking/sizing.ts";
import type { Picked } from "../editor/selection.ts";

export const capitalised = (word: string): string => word[0].toUpperCase() + word.slice(1);

export const formatCount = (count: number): string => count.toLocaleString("en");

export const counted = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;

export const formatNumber = (value: number, digits = 4): string => String(Number(value.toPrecision(digits)));

/** Such as "2 faces, 1 sheet". */
export function describePicks(picks: readonly Picked[]): string {
  const kinds = [...new Set(picks.map(({ kind }) => kind))];
  return kinds.map((kind) => counted(picks.filter((pick) => pick.kind === kind).length, kind)).join(", ");
}

export function describeLaw(law: Law | undefined, unit: string): string {
  if (!law || law.kind === "uniform") return "Uniform";
  const size = law.first ?? law.last;
  if (size !== undefined) return `Geometric, end cell ${formatNumber(size)} ${unit}`;
  const ratio = law.ratio ?? 1;
  return `Geometric, ratio ${formatNumber(Math.max(ratio, 1 / ratio))}`;
}
