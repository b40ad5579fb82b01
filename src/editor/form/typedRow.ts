/** What may part the three values of a row, in the order in which they are tried. Expressions hold spaces and commas too. */
const SEPARATORS = [/[\s,]+/g, /,\s+/g, /\s+/g, /,/g];

/** Divides at the separators that are outside all brackets. */
function divided(row: string, separator: RegExp): string[] {
  const parts: string[] = [];
  let [start, seen, depth] = [0, 0, 0];
  for (const { index, 0: gap } of row.matchAll(separator)) {
    for (; seen < index; seen++) depth += Number(row[seen] === "(") - Number(row[seen] === ")");
    if (depth > 0) continue;
    parts.push(row.slice(start, index));
    start = index + gap.length;
  }
  return [...parts, row.slice(start)];
}

const isComplete = (part: string) => /^\s*[^\s*/^%<>=?:]/.test(part) && /[\p{L}\p{N}_.)]\s*$/u.test(part);

/** The three values on one line of a list, if it has three. */
export function valuesInRow(row: string): string[] | undefined {
  const ways = SEPARATORS.map((separator) => divided(row, separator));
  return ways.find((parts) => parts.length === 3 && parts.every(isComplete));
}

/** The inverse. */
export const rowOf = (values: readonly unknown[]): string =>
  values.join(values.some((value) => typeof value === "string") ? ", " : " ");
