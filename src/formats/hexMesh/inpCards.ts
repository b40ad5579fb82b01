import { beside } from "../blockMeshDict/paths.ts";
import { linesOf, numberIn, quoted, refuseFile, textOfFile } from "../bytes/text.ts";

export interface Row {
  readonly file: string;
  readonly line: number;
  readonly text: string;
}

/** A keyword line of an Abaqus or CalculiX file, and the lines of data under it. */
export interface Card extends Row {
  /** In lower case and without blanks, as are the options' names. */
  readonly keyword: string;
  readonly options: ReadonlyMap<string, string>;
  readonly rows: Row[];
}

export const refuseRow = ({ file, line }: Row, cause: string): never => refuseFile(file, cause, line);

const plain = (word: string) => word.replace(/\s/g, "").toLowerCase();
const unquoted = (word: string) => word.replace(/^\s*"(.*)"\s*$|^\s+|\s+$/gs, "$1");

/** A comma in quotes does not part fields. */
export function fieldsOf(text: string): string[] {
  const fields = text.includes('"')
    ? (text.match(/(?:"[^"]*"|[^,])+/g) ?? []).map(unquoted)
    : text.split(",").map((field) => field.trim());
  while (fields.at(-1) === "") fields.pop();
  return fields;
}

export const rowsOf = (bytes: Uint8Array, file: string): Row[] =>
  linesOf(textOfFile(bytes)).map((text, i) => ({ file, line: i + 1, text }));

/** Links can make a cycle in which no name recurs, and files that each include the next twice can double for ever. */
const MOST_INCLUDES = 1000;
const INCLUDE = /^\s*\*\s*include\b/i;

/** The lines of a deck, with those of each included file in the place of its `*INCLUDE`. */
export async function rowsWithIncludes(
  main: readonly Row[],
  read: (path: string, card: Row) => Promise<Uint8Array>,
): Promise<Row[]> {
  const all: Row[] = [];
  let includes = 0;
  async function add(rows: readonly Row[], chain: readonly string[]): Promise<void> {
    for (let i = 0; i < rows.length; i++) {
      if (!INCLUDE.test(rows[i].text)) {
        all.push(rows[i]);
        continue;
      }
      const [card] = cardsOf(rows.slice(i, rows[i].text.trim().endsWith(",") ? ++i + 1 : i + 1));
      const input = card.options.get("input") ?? refuseRow(card, "*INCLUDE needs INPUT, the name of a file.");
      // Solvers take every name from the folder that they run in.
      const path = beside(main[0].file, input);
      if (chain.includes(path) || ++includes > MOST_INCLUDES) refuseRow(card, `${quoted(input)} includes itself.`);
      await add(rowsOf(await read(path, card), path), [...chain, path]);
    }
  }
  await add(main, [main[0].file]);
  return all;
}

export function cardsOf(lines: readonly Row[]): Card[] {
  const cards: Card[] = [];
  for (let i = 0; i < lines.length; i++) {
    const row = lines[i];
    let text = row.text.trim();
    if (text === "" || text.startsWith("**")) continue;
    if (!text.startsWith("*")) {
      if (cards.length === 0 && /^\d+\s*,\s*[-+.\d]/.test(text))
        refuseRow(row, "these numbers stand under no keyword.");
      cards.at(-1)?.rows.push(row);
      continue;
    }
    while (text.endsWith(",") && /^\s*([a-z][^,]*=|(generate|internal|unsorted)\b)/i.test(lines[i + 1]?.text ?? ""))
      text += lines[++i].text.trim();
    const [keyword = "", ...options] = fieldsOf(text.slice(1));
    const pairs = options.filter(Boolean).map((option): [string, string] => {
      const [key, ...value] = option.split("=");
      return [plain(key), unquoted(value.join("="))];
    });
    cards.push({
      ...row,
      text: `*${keyword.toUpperCase()}`,
      keyword: plain(keyword),
      options: new Map(pairs),
      rows: [],
    });
  }
  return cards;
}

/** An empty field is zero. */
export function numbersOf(row: Row): number[] {
  return fieldsOf(row.text).map((field) => {
    const value = field === "" ? 0 : numberIn(field);
    return Number.isFinite(value)
      ? value
      : refuseRow(row, `${quoted(field)} is not a finite number. Part numbers with commas.`);
  });
}
