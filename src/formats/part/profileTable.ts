/** The rows of x and y in a profile's file, apart from its titles, counts and notes. */
import type { Vec3 } from "../../kernel/numerics/vec3.ts";
import { LARGEST_COORDINATE, linesOf, numberIn, quoted, refuseFile } from "../bytes/text.ts";

/** A spreadsheet's errors, such as #N/A and #DIV/0!, are no comments. */
const COMMENT = /(^|\s)(#(?!N\/A|[A-Z/0]+[!?])|!|\/\/).*|^\s*%.*/;
/** What programs write in place of a number. */
const NO_VALUE = /^([-+]?(nan|inf(inity)?)|n\/?a|null|#.*|\*+)$/i;
const SIDE = /upper|lower|top|bottom|suction|pressure|(ex|in)trados/i;
/** Lines that some programs list after the outline. */
const CONSTRUCTION_LINE = /^(camber|chord|mean) ?line$/i;

interface Row {
  readonly line: number;
  readonly words: readonly string[];
  /** NaN for a word that is no number. */
  readonly values: readonly number[];
}

/** A comma is a decimal mark where something else parts the columns. */
function wordsOf(line: string): string[] {
  const bare = line.normalize("NFKC").replace(COMMENT, "").replaceAll("\u2212", "-").trim();
  const commaIsDecimal = /[;|]|"[-+\d]*,\d+"|^[-+]?\d+(,\d+(e[-+]?\d+)?)?\s+[-+\d]/i.test(bare);
  const spaced = commaIsDecimal ? bare.replace(/(\d),(?=\d)/g, "$1.") : bare;
  return spaced.split(/[\s,;|"'\p{Cc}]+/u).filter((word) => word !== "");
}

function rowsOf(text: string): Row[] {
  return linesOf(text).flatMap((line, i) => {
    const words = wordsOf(line);
    return words.length > 0 ? [{ line: i + 1, words, values: words.map(numberIn) }] : [];
  });
}

/** Where a heading names the columns x and y, as "Y [mm]" and "x/c" do, only those and z are kept. */
function byHeading(rows: readonly Row[]): readonly Row[] {
  const titlesOf = ({ words }: Row) => words.filter((word) => !/^[[(]/.test(word));
  const columnsOf = (row: Row) =>
    ["x", "y", "z"].map((axis) => titlesOf(row).findIndex((word) => new RegExp(`^${axis}($|[^a-z])`, "i").test(word)));
  const at = rows.findIndex((row) => !row.values.some(Number.isFinite) && Math.min(...columnsOf(row).slice(0, 2)) >= 0);
  const first = rows[at + 1];
  if (at < 0 || !first || first.words.length < titlesOf(rows[at]).length) return rows;
  if (rows.slice(0, at).filter(isNumbers).length > 2) return rows;
  if (first.words.length > titlesOf(rows[at]).length && isNumbers(first)) return rows;
  const columns = columnsOf(rows[at]).filter((column) => column >= 0);
  const kept = <T>(items: readonly T[]) =>
    columns.filter((column) => column < items.length).map((column) => items[column]);
  return rows.slice(at + 1).map(({ line, words, values }) => ({ line, words: kept(words), values: kept(values) }));
}

/** Whether a row beside the table is a point with a fault in it, and no title: it has a decimal like those below. */
function isDamagedPoint({ words, values }: Row, table: readonly Row[]): boolean {
  const largest = table.reduce((most, row) => Math.max(most, Math.abs(row.values[0]) || 0), 0);
  const isCoordinate = (value: number, i: number) => /\.\d|^0$/.test(words[i]) && Math.abs(value) <= 2 * largest;
  if (words.length > 1 && words.every((word) => NO_VALUE.test(word))) return true;
  return values.length <= table[0].values.length + 1 && values.some(isCoordinate);
}

const isNumbers = ({ values }: Row) => values.length >= 2 && !values.some(Number.isNaN);

interface Table {
  readonly rows: readonly Row[];
  /** Rows of words among them. Each must prove to stand between two sides or two outlines. */
  readonly captions: readonly Row[];
  /** How many points a lone number above them promises, unless it is a title. */
  readonly announced?: Row;
}

export function tableOf(text: string, name: string): Table {
  const all = rowsOf(text);
  const end = all.findIndex(
    ({ words }, i) => CONSTRUCTION_LINE.test(words.join(" ")) && all.slice(0, i).some(isNumbers),
  );
  const rows = byHeading(end < 0 ? all : all.slice(0, end));
  const [first, last] = [rows.findIndex(isNumbers), rows.findLastIndex(isNumbers)];
  if (first < 0) return { rows: [], captions: [] };
  const table = rows.slice(first, last + 1);
  const [before, after] = [rows[first - 1], rows[last + 1]];
  const isCutOff = after && Number.isFinite(after.values[0]) && after.values.length <= 3;
  if (isCutOff || (after?.line === rows[last].line + 1 && isDamagedPoint(after, table))) table.push(after);
  if (before && isDamagedPoint(before, table)) table.unshift(before);
  const isCaption = ({ words, values }: Row) =>
    !words.some((word) => NO_VALUE.test(word)) &&
    (!values.some(Number.isFinite) || (/^\p{L}{2}/u.test(words[0]) && !words.some((word) => /\.\d/.test(word))));
  // A heading may come again on each page.
  const headings = new Set(all.filter(({ line }) => line < table[0].line).flatMap(({ words }) => words));
  const isIdle = ({ words }: Row) => SIDE.test(words.join(" ")) || words.every((word) => headings.has(word));
  return {
    rows: withoutPreamble(
      table.filter((row) => !isCaption(row)),
      all,
      name,
    ),
    captions: table.filter((row) => isCaption(row) && !isIdle(row)),
    ...(before?.values.length === 1 && Number.isInteger(before.values[0]) && { announced: before }),
  };
}

/** A first row of numbers that is no point: Lednicer's counts, the flow domain of ISES, or AeroDyn's reference point. */
function withoutPreamble(rows: Row[], all: readonly Row[], name: string): Row[] {
  const [first, ...rest] = rows;
  if (!first) return rows;
  const count = all.find(({ words }) => /^NumCoords$/i.test(words[1] ?? ""));
  if (count && count.values[0] !== rows.length)
    refuseFile(
      name,
      `it announces ${count.words[0]} points, but ${rows.length} follow. Correct the count.`,
      count.line,
    );
  if (count) return rest;
  const [a, b, c, d] = first.values;
  const isDomain = first.values.length >= 4 && first.values.length <= 5 && a < b && c < d;
  if (isDomain && rest[0]?.values.length === 2) return rest;
  if (![a, b].every((side) => Number.isInteger(side) && side > 2)) return rows;
  if (a + b === rest.length) return rest;
  if (rest.length > 2 && rest.every(({ values }) => !(Math.abs(values[0]) > 2)))
    refuseFile(name, `it announces ${a} and ${b} points, but ${rest.length} follow. Correct the counts.`, first.line);
  return rows;
}

/** A third column may be a constant z, or the first a running number. */
export function pointsOf(table: readonly Row[], name: string): Vec3[] {
  const columns = Math.max(2, table[0].values.length);
  for (const { line, words, values } of table) {
    const wrong = values.findIndex((value) => !(Math.abs(value) <= LARGEST_COORDINATE));
    if (wrong >= 0) refuseFile(name, `${quoted(words[wrong])} is not a finite number. Correct it.`, line);
    if (values.length !== columns) {
      refuseFile(name, `this row has ${values.length} of the ${columns} numbers expected. Correct it.`, line);
    }
  }
  const first = Number(columns > 2 && table.every(({ values }, i) => values[0] === table[0].values[0] + i));
  const odd = table.find(({ values }) => values.length > first + 3 || values[first + 2] !== table[0].values[first + 2]);
  if (odd) {
    const advice = "Keep only x and y, and part them with semicolons if decimals have commas.";
    refuseFile(name, `a profile has the columns x and y, and at most a constant z. ${advice}`, odd.line);
  }
  return table.map(({ values }) => [values[first], values[first + 1], 0]);
}
