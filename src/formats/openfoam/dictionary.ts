/** Reads OpenFOAM's dictionary syntax. Macros and arithmetic are worked out as they are met; nothing is ever run. */
import type { Value } from "../arithmetic.ts";
import { numberIn, quoted } from "../bytes/text.ts";
import { evaluate } from "./expression.ts";
import { type Dictionary, dictionaryOf, type Entry, type Item, type List, lookUp, setEntry } from "./scopes.ts";
import { type Include, type Macros, TokenStream } from "./tokenStream.ts";
import { isUnit, sizeOfUnit } from "./units.ts";
import { type Place, refuseAt, showToken, type Token } from "./tokens.ts";

const DEEPEST = 100;
/** Macros that repeat each other can double in size with each line. */
const MOST_FROM_MACROS = 5e6;

/** A file of keywords and their values. */
export function parseDictionary(tokens: readonly Token[], file: string, include?: Include): Dictionary {
  return new Parser(new TokenStream({ path: file, tokens }, include)).dictionary({ file, line: 1 }, undefined);
}

/** A file of bare values, such as a mesh's `boundary`: "FoamFile", its dictionary, a count and a list. */
export function parseItems(tokens: readonly Token[], file: string): Item[] {
  const scope: Dictionary = { kind: "dictionary", entries: new Map(), file, line: 1 };
  return new Parser(new TokenStream({ path: file, tokens })).items(scope, scope, undefined);
}

const isMark = (token: Token | undefined, mark: string) => token?.kind === "mark" && token.text === mark;

class Parser {
  private readonly tokens: TokenStream;
  private depth = 0;
  private fromMacros = 0;

  constructor(tokens: TokenStream) {
    this.tokens = tokens;
  }

  dictionary(start: Place, parent: Dictionary | undefined): Dictionary {
    const scope: Dictionary = { kind: "dictionary", entries: new Map(), parent, file: start.file, line: start.line };
    const macros = this.macrosOf(scope);
    for (let token = this.tokens.next(macros); !(parent && isMark(token, "}")); token = this.tokens.next(macros)) {
      if (!token) return parent ? refuseAt(start, '"{" is never closed. The file may be cut off.') : scope;
      if (token.kind === "directive") this.directive(token, scope);
      else if (token.kind === "macro") this.merge(token, scope);
      else if (token.kind === "word" || token.kind === "string") this.entry(token, scope);
      else if (!isMark(token, ";")) refuseAt(token, `a keyword was expected, but here is ${showToken(token)}.`);
    }
    return scope;
  }

  /** Up to the closing mark, or without one to the end of the file. */
  items(start: Place, scope: Dictionary, closer: string | undefined): Item[] {
    const items: Item[] = [];
    const macros = this.macrosOf(scope);
    for (let token = this.tokens.next(macros); !(closer && isMark(token, closer)); token = this.tokens.next(macros)) {
      if (!token)
        return closer ? refuseAt(start, `what starts here has no "${closer}". The file may be cut off.`) : items;
      if (token.kind === "mark" && !"({[".includes(token.text)) {
        // Lists of dictionaries often have a stray semicolon after a brace.
        if (token.text === ";" && (!closer || items.at(-1)?.kind === "dictionary")) continue;
        if (token.text === "}" && closer === ";") refuseAt(start, 'this entry lacks its ";".');
        refuseAt(token, `"${token.text}" was not expected: what starts on line ${start.line} is still open.`);
      }
      for (const item of this.expand(token, scope)) items.push(item);
    }
    return items;
  }

  private macrosOf(scope: Dictionary): Macros {
    return { expand: (token) => this.expand(token, scope), spell: (text, place) => this.spell(text, place, scope) };
  }

  private entry(keyword: Token, scope: Dictionary): void {
    const before = this.tokens.taken + this.fromMacros;
    const brace = isMark(this.tokens.peek(), "{") && this.tokens.take();
    const items = brace ? this.expand(brace, scope) : this.items(keyword, scope, ";");
    if (items.some((item) => item.kind === "word" && item.text === "FoamFile")) refuseTitle(keyword);
    const [first, second] = items;
    if (first?.kind === "number" && second?.kind === "word" && second.line > keyword.line)
      refuseAt(keyword, `${showToken(keyword)} lacks its ";".`);
    const { file, line } = keyword;
    setEntry(scope, keyword.text, { items, file, line, size: this.tokens.taken + this.fromMacros - before });
  }

  private expand(token: Token, scope: Dictionary): readonly Item[] {
    if (++this.depth > DEEPEST) refuseAt(token, "brackets are nested too deeply.");
    const items = this.meaning(token, scope);
    this.depth--;
    return items;
  }

  private meaning(token: Token, scope: Dictionary): readonly Item[] {
    const { kind, text, file, line } = token;
    if (kind === "mark" && text === "{") return [this.dictionary(token, scope)];
    if (kind === "mark") {
      const square = text === "[";
      return [{ kind: "list", items: this.items(token, scope, square ? "]" : ")"), square, file, line } satisfies List];
    }
    if (kind === "macro" && text.startsWith("{")) return [this.calculate(text.slice(1, -1), token, scope, false)];
    if (kind === "macro") return this.find(text, token, scope).items;
    if (kind === "word" && text.startsWith("-$")) return [this.calculate(`-\${${text.slice(2)}}`, token, scope, true)];
    if (kind !== "directive") return [token];
    if (text !== "#eval" && text !== "#calc" && text !== "#neg") refuseDirective(token);
    const source = this.tokens.take();
    if (text === "#neg" && (source?.kind === "macro" || source?.kind === "number"))
      return [this.calculate(source.kind === "macro" ? `-\${${source.text}}` : `-${source.text}`, token, scope, true)];
    if (source?.kind !== "string" && source?.kind !== "code") refuseAt(token, `${text} has no expression after it.`);
    return [this.calculate(source.text.replaceAll("\\\n", " "), token, scope, text === "#calc")];
  }

  private calculate(text: string, place: Place, scope: Dictionary, integers: boolean): Token {
    const macro = (name: string): Value => {
      const { items } = this.find(name, place, scope);
      const [[item, more], [unit]] = [items.filter((own) => !isUnit(own)), items.filter(isUnit)];
      if (item?.kind !== "number" || more || items.length > 2)
        refuseAt(place, `${quoted(`$${name}`)} is not a number, and only numbers can be calculated with.`);
      if (unit) return { value: numberIn(item.text) * sizeOfUnit(unit, ["length", "angle"]), whole: false };
      return { value: numberIn(item.text), whole: /^[-+]?\d+$/.test(item.text) };
    };
    const { value } = evaluate(text, place, macro, integers);
    return { kind: "number", text: String(value), file: place.file, line: place.line };
  }

  private spell(text: string, place: Place, scope: Dictionary): string {
    return text.replace(/\$\{([^{}]*)\}|\$(\w+)/g, (_, braced?: string, bare = "") => {
      const [item] = this.find(braced ?? bare, place, scope).items;
      return item && "text" in item ? item.text : "";
    });
  }

  private find(name: string, place: Place, scope: Dictionary): Entry {
    const spelt = this.spell(name, place, scope);
    const entry = lookUp(scope, spelt) ?? refuseUndefined(spelt, place, scope);
    this.fromMacros += entry.size;
    if (this.fromMacros > MOST_FROM_MACROS) refuseAt(place, "the macros grow to millions of words.");
    return entry;
  }

  private merge(macro: Token, scope: Dictionary): void {
    const source = dictionaryOf(this.find(macro.text, macro, scope));
    if (!source) refuseAt(macro, `${showToken(macro)} stands for a whole entry here, but is not a dictionary.`);
    for (const [keyword, entry] of source.entries) setEntry(scope, keyword, entry);
  }

  private directive(token: Token, scope: Dictionary): void {
    if (token.text !== "#remove" && token.text !== "#inputMode") refuseDirective(token);
    const argument = this.tokens.take() ?? refuseAt(token, `${token.text} has nothing after it.`);
    if (token.text === "#inputMode") {
      if (argument.text !== "merge") refuseAt(token, 'of the input modes, only "merge" is supported.');
      return;
    }
    const names = isMark(argument, "(") ? this.items(argument, scope, ")") : [argument];
    for (const name of names) {
      if (!("text" in name) || (!scope.entries.has(name.text) && /[^\w-]/.test(name.text)))
        refuseAt(token, "#remove is supported with plain names, but not with patterns or scopes.");
      scope.entries.delete(name.text);
    }
  }
}

function refuseUndefined(name: string, place: Place, { entries }: Dictionary): never {
  for (const [keyword, entry] of entries) {
    if (entry.items.slice(0, -1).some((item) => item.kind === "word" && item.text === name))
      refuseAt(entry, `${quoted(keyword)} lacks its ";" or is stray text, so ${quoted(name)} is never defined.`);
  }
  return refuseAt(place, `${quoted(`$${name}`)} is not defined above this line.`);
}

/** It would be taken for an entry, and swallow all up to the next semicolon. */
function refuseTitle(first: Token): never {
  return refuseAt(first, `${showToken(first)} stands above the FoamFile header. Put "//" before a title.`);
}

function refuseDirective(token: Token): never {
  return refuseAt(
    token,
    token.text === "#codeStream"
      ? '#codeStream is C++, and nothing in a file is run. Write out its result with "foamDictionary -expand".'
      : `${showToken(token)} is not supported. Write out its result with "foamDictionary -expand".`,
  );
}
