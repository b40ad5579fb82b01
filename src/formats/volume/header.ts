/** The text that stands before the voxels of NRRD and MetaImage, or in a file beside them. */
import { decodeText, LARGEST_COORDINATE, numberIn, quoted, refuseFile } from "../bytes/text.ts";

const [LINE_FEED, RETURN] = [10, 13];
/** These two keep a search that strays into the voxels short. */
const LONGEST_LINE = 65536;
const MOST_LINES = 100_000;

interface HeaderLine {
  readonly text: string;
  /** Counted from 1, where the search began. */
  readonly line: number;
  /** The place in the bytes after it. */
  readonly end: number;
}

export function* headerLines(bytes: Uint8Array, from = 0): Generator<HeaderLine> {
  for (let at = from, count = 0; at < bytes.length && count < MOST_LINES; count++) {
    const line = bytes.subarray(at, at + LONGEST_LINE);
    const length = line.findIndex((byte) => byte === LINE_FEED || byte === RETURN);
    const found = length < 0 ? bytes.indexOf(LINE_FEED, at) : at + length;
    const stop = found < 0 ? bytes.length : found;
    const text = decodeText(line.subarray(0, stop - at)).trim();
    at = stop + (bytes[stop] === RETURN && bytes[stop + 1] === LINE_FEED ? 2 : 1);
    yield { text, line: count + 1, end: at };
  }
}

export const plain = (key: string) => key.replace(/\s/g, "").toLowerCase();

/** Blanks and capitals in the names of fields do not count. */
export class Header {
  private readonly fields = new Map<string, string>();
  private readonly name: string;

  constructor(name: string) {
    this.name = name;
  }

  set(key: string, value: string, line: number): void {
    const earlier = this.fields.get(plain(key));
    if (earlier !== undefined && earlier !== value.trim())
      refuseFile(this.name, `${quoted(key.trim())} comes twice, with different values. Delete one.`, line);
    this.fields.set(plain(key), value.trim());
  }

  /** Without a comment after it. */
  text(key: string): string | undefined {
    return this.fields.get(plain(key))?.split("#")[0].trim();
  }

  needed(key: string): string {
    return this.text(key) ?? refuseFile(this.name, `its header has no "${key}".`);
  }

  /** A name may hold a "#", so only one that stands alone starts a comment. */
  dataFile(key: string): string | undefined {
    const file = this.fields.get(plain(key))?.split(/\s#\s/)[0].trim();
    if (/^LIST\b|%\d*d/.test(file ?? "")) refuseFile(this.name, "its data is in several files. Save it as one.");
    return file;
  }

  /** There must be `count` of them. */
  numbers(key: string, count: number, text = this.needed(key)): number[] {
    const numbers = (text.match(/[^\s,()]+/g) ?? []).map(numberIn);
    if (numbers.length !== count || !numbers.every((x) => Math.abs(x) <= LARGEST_COORDINATE))
      refuseFile(
        this.name,
        `"${key}" is ${quoted(text)}, but must be ${count === 1 ? "a number" : `${count} numbers`}.`,
      );
    return numbers;
  }

  /** Of a field that has several names. */
  optionalNumbers(count: number, ...keys: string[]): number[] | undefined {
    const given = keys.filter((key) => this.text(key) !== undefined);
    const other = given.find((key) => this.numbers(key, count).join() !== this.numbers(given[0], count).join());
    if (other) refuseFile(this.name, `"${given[0]}" and "${other}" mean the same, but differ. Delete one.`);
    return given.length > 0 ? this.numbers(given[0], count) : undefined;
  }
}
