import { decodeNumbers, FLOAT32, FLOAT64, INT32, INT64, type NumberType } from "../bytes/numbers.ts";
import { CUT_OFF, decodeText, numberIn, quoted, refuseFile } from "../bytes/text.ts";
import { parseDictionary } from "../openfoam/dictionary.ts";
import { type Dictionary, dictionaryOf, textOf } from "../openfoam/scopes.ts";
import { tokenise } from "../openfoam/tokens.ts";

const [LINE_FEED, RETURN, SPACE, SLASH, STAR, QUOTE] = new TextEncoder().encode('\n\r /*"');
const IS_MARK = new Uint8Array(256).map((_, byte) => Number("(){};".includes(String.fromCharCode(byte))));
const MOST_UNIFORM = 1e8;
const BYTE: NumberType = { size: 1, read: (view, at) => view.getUint8(at) };

export const wordOf = (dictionary: Dictionary | undefined, keyword: string): string =>
  dictionary?.entries.get(keyword)?.items.map(textOf).join(" ") ?? "";

/** Reads the long lists of a polyMesh straight from its bytes. They may be binary, which the dictionary parser cannot pass. */
export class FoamLists {
  /** What the header says that the file holds. */
  readonly kind: string;
  private readonly bytes: Uint8Array;
  private readonly name: string;
  readonly binary: boolean;
  private readonly little: boolean;
  private readonly types: Record<"label" | "scalar" | "bool", NumberType>;
  private at = 0;

  constructor(bytes: Uint8Array, name: string) {
    this.bytes = bytes;
    this.name = name;
    const first = this.word();
    if (first === "FoamFile") this.skipTo("}");
    else if (/^\p{L}/u.test(first)) this.fail(`${quoted(first)} stands where the header, "FoamFile", should.`);
    else this.at = 0;
    const header = dictionaryOf(
      parseDictionary(tokenise(bytes.subarray(0, this.at), name), name).entries.get("FoamFile"),
    );
    const arch = wordOf(header, "arch");
    this.kind = wordOf(header, "class");
    this.binary = wordOf(header, "format") === "binary";
    this.little = !arch.includes("MSB");
    this.types = {
      label: arch.includes("label=64") ? INT64 : INT32,
      scalar: arch.includes("scalar=32") ? FLOAT32 : FLOAT64,
      bool: BYTE,
    };
  }

  fail(cause: string): never {
    if (this.binary) refuseFile(`${this.name}, byte ${this.at}`, cause);
    return refuseFile(
      this.name,
      cause,
      this.bytes.subarray(0, this.at).reduce((line, byte) => line + Number(byte === LINE_FEED), 1),
    );
  }

  /** A bracket, a semicolon, or what stands between them and blanks. Empty at the end of the file. */
  word(): string {
    const { bytes } = this;
    this.skipBlanks();
    const start = this.at;
    if (bytes[start] === QUOTE) this.at = bytes.indexOf(QUOTE, start + 1) + 1 || bytes.length;
    else if (IS_MARK[bytes[start]]) this.at++;
    else while (bytes[this.at] > SPACE && !IS_MARK[bytes[this.at]] && !this.atComment()) this.at++;
    let word = "";
    for (let i = start; i < this.at && bytes[i] < 128; i++) word += String.fromCharCode(bytes[i]);
    return word.length === this.at - start ? word : decodeText(bytes.subarray(start, this.at));
  }

  /** Moves past the next word only if it is this one. */
  takes(word: string): boolean {
    const { at } = this;
    if (this.word() === word) return true;
    this.at = at;
    return false;
  }

  expect(mark: string): void {
    const word = this.word();
    if (word !== mark)
      this.fail(
        word
          ? `${quoted(word)} stands where "${mark}" should. A count above it may be wrong.`
          : `"${mark}" is missing. ${CUT_OFF}`,
      );
  }

  skipTo(mark: string): void {
    for (let word = this.word(); word !== mark; word = this.word()) if (!word) this.expect(mark);
  }

  /** Calls `item` for each entry of a list in brackets, whose count may be left out. */
  each(item: () => void): void {
    if (this.takes("(")) {
      while (!this.takes(")")) item();
      return;
    }
    const count = this.count();
    // In binary, an empty list has no brackets.
    if (count > 0) this.expect("(");
    else if (!this.takes("(")) return;
    for (let i = 0; i < count; i++) item();
    this.expect(")");
  }

  /** A list of numbers, or with a width of 3, of vectors. */
  list(kind: "label" | "scalar" | "bool", width = 1): ArrayLike<number> {
    const { at } = this;
    const count = this.takes("(") ? undefined : this.count();
    if (count !== undefined && this.takes("{")) {
      const value = this.number();
      this.expect("}");
      return new Float64Array(count).fill(value);
    }
    if (this.binary && count) return this.raw(count * width, this.types[kind]);
    this.at = at;
    const values: number[] = [];
    this.each(() => {
      if (width > 1) this.expect("(");
      for (let i = 0; i < width; i++) values.push(this.number());
      if (width > 1) this.expect(")");
    });
    return values;
  }

  private raw(count: number, type: NumberType): Float64Array {
    this.expect("(");
    if (this.at + count * type.size > this.bytes.length) this.fail(`${count} values should follow. ${CUT_OFF}`);
    const values = decodeNumbers(this.bytes.subarray(this.at, (this.at += count * type.size)), type, this.little);
    this.expect(")");
    return values;
  }

  number(): number {
    const word = this.word();
    if (word === "") this.fail(`a number is missing. ${CUT_OFF}`);
    const value = word === "true" || word === "false" ? Number(word === "true") : numberIn(word);
    return Number.isFinite(value)
      ? value
      : this.fail(`${quoted(word)} is not a finite number. A count above it may be wrong.`);
  }

  private count(): number {
    const count = this.number();
    if (!Number.isInteger(count) || count < 0) this.fail(`${count} is not the length of a list.`);
    const { at } = this;
    // One value in braces stands for a whole list, which is then as long as some other file.
    const room = this.takes("{") ? MOST_UNIFORM : this.bytes.length - at;
    this.at = at;
    return count <= room ? count : this.fail(`it declares ${count} entries, more than the file can hold. ${CUT_OFF}`);
  }

  private atComment(): boolean {
    const { bytes, at } = this;
    return bytes[at] === SLASH && (bytes[at + 1] === SLASH || bytes[at + 1] === STAR);
  }

  private skipBlanks(): void {
    const { bytes } = this;
    while (this.at < bytes.length) {
      if (bytes[this.at] <= SPACE) this.at++;
      else if (this.atComment()) this.skipComment();
      else return;
    }
  }

  private skipComment(): void {
    const { bytes } = this;
    const isBlock = bytes[this.at + 1] === STAR;
    const endsAt = (at: number) =>
      isBlock ? bytes[at] === SLASH && bytes[at - 1] === STAR : bytes[at] === LINE_FEED || bytes[at] === RETURN;
    let at = this.at + (isBlock ? 3 : 2);
    while (at < bytes.length && !endsAt(at)) at++;
    this.at = Math.min(at + 1, bytes.length);
  }
}
