import { quoted } from "../../formats/bytes/text.ts";
import { cheapest, range } from "../../kernel/numerics/scalar.ts";
import { firstFew } from "../reports/wording.ts";

/** How many letters may be wrong in a name that is suggested. */
const MOST_SLIPS = 2;

/** Levenshtein's distance, without regard to case. */
function slipsBetween(first: string, second: string): number {
  const [a, b] = [first.toLowerCase(), second.toLowerCase()];
  if (Math.abs(a.length - b.length) > MOST_SLIPS) return Infinity;
  let row = range(b.length + 1);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j])));
    row = next;
  }
  return row[b.length];
}

/** Says that a name is unknown, with the one that was probably meant, or else those that there are. */
export function noSuch(noun: string, name: string, known: readonly string[]): string {
  const close = known.filter((other) => slipsBetween(name, other) <= Math.min(MOST_SLIPS, name.length / 2));
  const meant = cheapest(close, (other) => slipsBetween(name, other));
  const listed = known.length > 0 ? `the ${noun}s are ${firstFew(known)}` : "none is defined";
  return `there is no ${noun} ${quoted(name)} (${meant ? `did you mean "${meant}"?` : listed})`;
}
