import type { Sheets } from "../topology/sheets.ts";
import type { Blocking } from "./blocking.ts";
import { isSymmetric, reverseLaw } from "./laws.ts";
import type { EdgeRule } from "./sizing.ts";
import { linkedSheets } from "./twins.ts";

type Rule = EdgeRule | null;
type Warn = (message: string) => void;

/** Leaves out what is unset, so that equal rules are saved alike. */
export function tidyRule(rule: EdgeRule): Rule {
  const entries = Object.entries(rule).filter(([, value]) => value !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1))) : null;
}

export function orientRule(rule: Rule, reversed: boolean): Rule {
  if (!reversed || !(rule?.law || rule?.own)) return rule;
  return tidyRule({ ...rule, law: rule.law && reverseLaw(rule.law), own: rule.own && reverseLaw(rule.own) });
}

/** Of two edges that become one, or come into one sheet: locked beats free, then the larger count wins. */
export function mergeRules(a: Rule, b: Rule, warn: Warn): Rule {
  if (!a || !b || a === b) return a ?? b;
  if (a.cells && b.cells && a.cells !== b.cells) {
    const [fewer, more] = [Math.min(a.cells, b.cells), Math.max(a.cells, b.cells)];
    warn(`Sheets locked at ${fewer} and ${more} cells are now one sheet, of ${more}.`);
  }
  return tidyRule((b.cells ?? 0) > (a.cells ?? 0) ? { ...a, ...b } : { ...b, ...a });
}

/** Gives every edge of each sheet the same count and law, so that they outlive any one edge. */
export function spreadRules(
  { count, sheetOf, reversed, twisted }: Sheets,
  rules: readonly Rule[],
  warn: Warn,
): readonly Rule[] {
  if (rules.every((rule) => !rule)) return rules;
  const shared = Array.from({ length: count }, (): Rule => null);
  for (const [edge, rule] of rules.entries()) {
    const sheetWide = rule?.own ? tidyRule({ ...rule, own: undefined }) : rule;
    shared[sheetOf[edge]] = mergeRules(shared[sheetOf[edge]], orientRule(sheetWide, reversed[edge] === 1), warn);
  }
  const bothWays = shared.map((rule, sheet) => {
    if (!twisted[sheet] || !rule?.law || isSymmetric(rule.law)) return [rule, orientRule(rule, true)];
    warn("A sheet now meets itself reversed, so its one-sided grading was removed.");
    const plain = tidyRule({ ...rule, law: undefined });
    return [plain, plain];
  });
  return rules.map((rule, edge) => {
    const sheetWide = bothWays[sheetOf[edge]][reversed[edge]];
    return rule?.own ? tidyRule({ ...sheetWide, own: rule.own }) : sheetWide;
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
