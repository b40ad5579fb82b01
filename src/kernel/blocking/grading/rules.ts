import { imageOfEdge } from "../../topology/matchPatches.ts";
import type { Sheets } from "../../topology/sheets.ts";
import { topologyOf } from "../../topology/topology.ts";
import type { Blocking } from "../blocking.ts";
import { linkedSheets, twinsOf } from "../joints/twins.ts";
import { endsOf, isSymmetric, orientLaw, reverseLaw, tidy } from "./laws.ts";
import type { EdgeRule, Law } from "./sizing.ts";

type Rule = EdgeRule | null;
type Warn = (message: string) => void;

/** Leaves out what is unset, so that equal rules are saved alike. */
export function tidyRule(rule: EdgeRule): Rule {
  const set = tidy(rule);
  return Object.keys(set).length > 0 ? set : null;
}

/** The law that holds on an edge, from its lower node. */
export function lawOf({ rules }: Blocking, edge: number): Law | undefined {
  return rules[edge]?.own ?? rules[edge]?.law;
}

export function orientRule(rule: Rule, reversed: boolean): Rule {
  if (!reversed || !(rule?.law || rule?.own)) return rule;
  return tidyRule({ ...rule, law: rule.law && reverseLaw(rule.law), own: rule.own && reverseLaw(rule.own) });
}

/** But for the rounding that reversing a law twice leaves. */
export function alike(a: unknown, b: unknown): boolean {
  if (typeof a === "number" && typeof b === "number") return Math.abs(a - b) <= 1e-9 * Math.abs(a);
  if (a === b || !(a instanceof Object && b instanceof Object)) return a === b;
  const [ours, theirs] = [Object.entries(a), new Map(Object.entries(b))];
  return ours.length === theirs.size && ours.every(([key, value]) => alike(value, theirs.get(key)));
}

/** Locked beats free, and then the larger count wins. */
function mergeCounts(a: Rule, b: Rule, warn: Warn): Rule {
  if (!a || !b || a === b) return a ?? b;
  if (a.cells && b.cells && a.cells !== b.cells) {
    const [fewer, more] = [Math.min(a.cells, b.cells), Math.max(a.cells, b.cells)];
    warn(`Sheets locked at ${fewer} and ${more} cells are now one sheet, of ${more}.`);
  }
  return tidyRule((b.cells ?? 0) > (a.cells ?? 0) ? { ...a, ...b } : { ...b, ...a });
}

/** Of two edges that become one. Where they are graded differently, it has the finer cell at each end. */
export function mergeRules(a: Rule, b: Rule, warn: Warn): Rule {
  const merged = mergeCounts(a, b, warn);
  const [ours, theirs] = [a, b].map((rule) => rule?.own ?? rule?.law);
  if (!merged || !ours || !theirs || alike(ours, theirs)) return merged;
  warn(
    "Two gradings have met in one sheet. Each edge keeps its own, and those that were joined take the finer end cells.",
  );
  const [first, last] = [0, 1].map((end) => {
    const sizes = [ours, theirs].flatMap((law) => endsOf(law)[end] ?? []);
    return sizes.length > 0 ? Math.min(...sizes) : undefined;
  });
  if (!first && !last) return merged;
  const finer = [ours, theirs].find((law) => alike(endsOf(law), [first, last]));
  return tidyRule({ ...merged, own: finer ?? tidy({ kind: "geometric" as const, first, last }) });
}

/**
 * Gives every edge of each sheet the same count and law, so that they outlive any one edge. An edge whose law the sheet
 * cannot take, since it has another or meets itself reversed, keeps that law as its own.
 */
export function spreadRules(
  { count, sheetOf, reversed, twisted }: Sheets,
  rules: readonly Rule[],
  warn: Warn,
): readonly Rule[] {
  if (rules.every((rule) => !rule)) return rules;
  const shared = Array.from({ length: count }, (): Rule => null);
  for (const [edge, rule] of rules.entries()) {
    const sheetWide = rule?.own ? tidyRule({ ...rule, own: undefined }) : rule;
    shared[sheetOf[edge]] = mergeCounts(shared[sheetOf[edge]], orientRule(sheetWide, reversed[edge] === 1), warn);
  }
  const bothWays = shared.map((rule, sheet) => {
    if (!twisted[sheet] || !rule?.law || isSymmetric(rule.law)) return [rule, orientRule(rule, true)];
    warn("A sheet now meets itself reversed, so its one-sided grading holds only on the edges that had it.");
    const plain = tidyRule({ ...rule, law: undefined });
    return [plain, plain];
  });
  return rules.map((rule, edge) => {
    const sheetWide = bothWays[sheetOf[edge]][reversed[edge]];
    const own = rule?.own ?? (alike(rule?.law, sheetWide?.law) ? undefined : rule?.law);
    return own ? tidyRule({ ...sheetWide, own }) : sheetWide;
  });
}

/** Changes the rule of every edge in the sheet of `edge`. The change is told whether each runs against that one. */
export function changeSheetRules(
  blocking: Blocking,
  edge: number,
  change: (rule: EdgeRule, reversed: boolean) => EdgeRule,
): Rule[] {
  const { sheetOf, reversed } = linkedSheets(blocking);
  return blocking.rules.map((rule, other) =>
    sheetOf[other] === sheetOf[edge] ? tidyRule(change(rule ?? {}, reversed[other] !== reversed[edge])) : rule,
  );
}

/** Gives a sheet a law, told along `edge`, in place of any laws that its edges had of their own. */
export function setSheetLaw(blocking: Blocking, edge: number, law: Law | undefined, cells?: number): Blocking {
  const rules = changeSheetRules(blocking, edge, (rule, reversed) => ({
    cells: cells ?? rule.cells,
    law: law && orientLaw(law, reversed),
  }));
  return { ...blocking, rules };
}

/** Gives edges laws of their own, and so too their periodic twins and those behind them in a slab. */
export function setOwnLaws(blocking: Blocking, laws: Iterable<readonly [number, Law]>): Blocking {
  const topology = topologyOf(blocking);
  const maps = twinsOf(blocking).flatMap(({ nodes }) => [nodes, new Map(Array.from(nodes, ([a, b]) => [b, a]))]);
  const rules = [...blocking.rules];
  for (const entry of laws) {
    const reached = new Map([entry]);
    for (const [edge, own] of reached) {
      rules[edge] = tidyRule({ ...rules[edge], own });
      for (const map of maps) {
        const { twin, reversed } = imageOfEdge(topology, edge, map);
        if (twin >= 0 && !reached.has(twin)) reached.set(twin, orientLaw(own, reversed));
      }
    }
  }
  return { ...blocking, rules };
}
