import type { Vec3 } from "../../kernel/numerics/vec3.ts";
import { LARGEST_COORDINATE, numberIn } from "../bytes/text.ts";
import type { Dictionary, Entry, Item } from "../openfoam/scopes.ts";
import { type Place, refuseAt, showToken } from "../openfoam/tokens.ts";
import { isUnit, sizeOfUnit } from "../openfoam/units.ts";

/** Reads the items of an entry or a list in turn. `what` says in a refusal what was expected. */
export class Cursor {
  private readonly source: Omit<Entry, "size">;
  private at = 0;

  constructor(source: Omit<Entry, "size">) {
    this.source = source;
  }

  get next(): Item | undefined {
    return this.source.items[this.at];
  }

  get rest(): readonly Item[] {
    return this.source.items.slice(this.at);
  }

  get length(): number {
    return this.source.items.length;
  }

  get place(): Place {
    const { file, line } = this.next ?? this.source.items.at(-1) ?? this.source;
    return { file, line };
  }

  /** Reads the rest, with one call for each thing in it. */
  each<T>(read: (cursor: Cursor) => T): T[] {
    const values: T[] = [];
    while (this.next) values.push(read(this));
    return values;
  }

  /** Reads the one thing that an entry holds. */
  only<T>(read: (cursor: Cursor) => T): T {
    const value = read(this);
    return this.next ? this.expected('";"') : value;
  }

  /** The size of the unit that comes next, in metres or radians, if one does. */
  unit(kind: "length" | "angle"): number | undefined {
    const { next } = this;
    if (!isUnit(next)) return undefined;
    this.at++;
    return sizeOfUnit(next, [kind]);
  }

  accept(word: string): boolean {
    return this.next?.kind === "word" && this.next.text === word && ++this.at > 0;
  }

  word(what: string): string {
    const { next } = this;
    if (next?.kind !== "word" && next?.kind !== "string") this.expected(what);
    this.at++;
    return next.text;
  }

  number(what: string, valid: (value: number) => boolean = () => true): number {
    const value = this.next?.kind === "number" ? numberIn(this.next.text) : Number.NaN;
    if (!(Math.abs(value) <= LARGEST_COORDINATE && valid(value))) this.expected(what);
    this.at++;
    return value;
  }

  /** A list may have its length before it. */
  list(what: string, lengths?: readonly number[]): Cursor {
    const counted = this.next?.kind === "number" && this.source.items[this.at + 1]?.kind === "list";
    const { place } = this;
    const count = counted ? this.number(what) : undefined;
    const { next } = this;
    if (next?.kind !== "list" || next.square) this.expected(what);
    const unit = lengths && next.items.find(isUnit);
    if (unit) refuseAt(unit, 'a unit is not supported inside a list. Give all lengths one, as in "units [mm];".');
    if (lengths && ![count ?? next.items.length, next.items.length].every((length) => lengths.includes(length)))
      refuseAt(place, `${what} was expected, but this list has ${next.items.length} items.`);
    this.at++;
    return new Cursor(next);
  }

  vector(what = "a point, (x y z),"): Vec3 {
    const list = this.list(what, [3]);
    return [list.number("a number"), list.number("a number"), list.number("a number")];
  }

  dictionary(what: string): Dictionary {
    const { next } = this;
    if (next?.kind !== "dictionary") this.expected(what);
    this.at++;
    return next;
  }

  expected(what: string): never {
    const { next } = this;
    const found = !next
      ? "nothing more"
      : "text" in next
        ? showToken(next)
        : isUnit(next)
          ? "a unit"
          : `a ${next.kind}`;
    return refuseAt(this.place, `${what} was expected, but here is ${found}.`);
  }
}

/** The value of the first of these keywords that the dictionary has. */
export function optional({ entries }: Dictionary, ...keywords: string[]): Cursor | undefined {
  const entry = keywords.map((keyword) => entries.get(keyword)).find(Boolean);
  return entry && new Cursor(entry);
}

export function required(dictionary: Dictionary, ...keywords: string[]): Cursor {
  return optional(dictionary, ...keywords) ?? refuseAt(dictionary, `the entry "${keywords[0]}" is missing.`);
}

/** The list that is a keyword's whole value, read item by item; none if it is absent. */
export function listed<T>(dictionary: Dictionary, keyword: string, read: (cursor: Cursor) => T): T[] {
  const value = optional(dictionary, keyword);
  const list = value?.list(`the list of ${keyword}`);
  // Without its semicolon it swallows the next entry, which does not matter if that is an empty list.
  const [word, empty, more] = value?.rest ?? [];
  if (word && (more || word.kind !== "word" || empty?.kind !== "list" || empty.items.length > 0))
    value?.expected(`";" after the list of ${keyword}`);
  return list?.each(read) ?? [];
}
