import type { Place, Token } from "./tokens.ts";

export type Item = Token | List | Dictionary;

export interface List extends Place {
  readonly kind: "list";
  readonly items: readonly Item[];
  /** In square brackets, as a unit is. */
  readonly square?: boolean;
}

export interface Dictionary extends Place {
  readonly kind: "dictionary";
  readonly entries: Map<string, Entry>;
  readonly parent?: Dictionary;
}

/** What follows a keyword. The items of a sub-dictionary are that dictionary alone. */
export interface Entry extends Place {
  readonly items: readonly Item[];
  /** How many tokens it stands for, with its macros written out. */
  readonly size: number;
}

export function dictionaryOf(entry: Entry | undefined): Dictionary | undefined {
  const [first] = entry?.items ?? [];
  return first?.kind === "dictionary" ? first : undefined;
}

/** A later entry replaces an earlier one, but two dictionaries are merged. */
export function setEntry(scope: Dictionary, keyword: string, entry: Entry): void {
  const earlier = scope.entries.get(keyword);
  const [old, added] = [dictionaryOf(earlier), dictionaryOf(entry)];
  if (!earlier || !old || !added) return void scope.entries.set(keyword, entry);
  const merged = { ...old, entries: new Map(old.entries) };
  for (const [key, value] of added.entries) setEntry(merged, key, value);
  scope.entries.set(keyword, { ...earlier, items: [merged], size: earlier.size + entry.size });
}

/** Finds `a`, `a.b`, `:a.b` and `..a`, or with slashes `a/b`, `/a/b`, `!a/b` and `../a`. */
export function lookUp(scope: Dictionary, name: string): Entry | undefined {
  const outwards = (from: Dictionary | undefined, path: string): Entry | undefined =>
    from && (inwards(from, path) ?? outwards(from.parent, path));
  if (/^[:!/^]/.test(name)) return scope.parent ? lookUp(scope.parent, name) : inwards(scope, name.slice(1));
  if (name.startsWith("../")) return scope.parent && lookUp(scope.parent, name.slice(3));
  if (name.startsWith("..")) return scope.parent && lookUp(scope.parent, name.slice(1));
  return name.startsWith(".") ? inwards(scope, name.replace(/^\.\/?/, "")) : outwards(scope, name);
}

/** A keyword may itself hold dots, so each is tried as the end of one. */
function inwards(scope: Dictionary, path: string): Entry | undefined {
  if (scope.entries.has(path)) return scope.entries.get(path);
  for (const { index } of path.matchAll(/[./]/g)) {
    const inner = dictionaryOf(scope.entries.get(path.slice(0, index)));
    if (inner) return inwards(inner, path.slice(index + 1));
  }
  return undefined;
}

/** An item as OpenFOAM would read it again. */
export function textOf(item: Item): string {
  if (item.kind === "list") {
    const inside = item.items.map(textOf).join(" ");
    return item.square ? `[${inside}]` : `(${inside})`;
  }
  if (item.kind !== "dictionary") return item.kind === "string" ? `"${item.text}"` : item.text;
  return `{ ${[...item.entries].map(([keyword, entry]) => `${entryText(keyword, entry)}; `).join("")}}`;
}

/** An entry with no directive or macro in it, so that OpenFOAM will not run anything when it is written out. */
export const PLAIN_ENTRY = /^[^#$]*$/;

export function entryText(keyword: string, entry: Entry): string {
  return `${keyword} ${entry.items.map(textOf).join(" ")}`;
}
