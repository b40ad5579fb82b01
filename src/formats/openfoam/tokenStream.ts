/** Hands out a dictionary's tokens, with included files in place and only the chosen branch of each `#if`. */
import { numberIn } from "../bytes/text.ts";
import type { Item } from "./scopes.ts";
import { refuseAt, showToken, type Token } from "./tokens.ts";

export interface TokenFile {
  readonly path: string;
  readonly tokens: readonly Token[];
}

/** The file that a directive names, or undefined if it may be missing and is. */
export type Include = (name: string, directive: Token, isOptional: boolean) => TokenFile | undefined;

/** What the parser knows at the place of a directive. */
export interface Macros {
  expand(token: Token): readonly Item[];
  /** The text with its macros written out. */
  spell(text: string, place: Token): string;
}

const INCLUDES = ["#include", "#includeIfPresent", "#sinclude"];
const IFS = ["#if", "#ifeq", "#ifEq"];
const [YES, NO] = [/^(true|yes|on|y|t|any)$/, /^(false|no|off|n|f|none)$/];
/** Links can make a cycle in which no name recurs, and files that each include the next twice can double for ever. */
const MOST_INCLUDES = 1000;

export class TokenStream {
  private readonly files: (TokenFile & { at: number })[];
  private readonly include: Include | undefined;
  /** The `#if` of each branch that is being read. */
  private readonly branches: Token[] = [];
  private includes = 0;
  /** How many tokens have been taken. */
  taken = 0;

  constructor(file: TokenFile, include?: Include) {
    this.files = [{ ...file, at: 0 }];
    this.include = include;
  }

  /** The next token of the file that is being read, whatever it is. */
  peek(): Token | undefined {
    const { tokens, at } = this.files[this.files.length - 1];
    return tokens[at];
  }

  take(): Token | undefined {
    const token = this.peek();
    if (token) this.files[this.files.length - 1].at++;
    this.taken++;
    return token;
  }

  /** The next token that is not one of the directives that this follows. */
  next(macros: Macros): Token | undefined {
    for (;;) {
      const token = this.take();
      if (!token && this.files.length > 1) this.files.pop();
      else if (!token && this.branches.length > 0) refuseOpen(this.branches[0]);
      else if (token?.kind !== "directive") return token;
      else if (IFS.includes(token.text)) this.choose(token, macros);
      else if (["#elif", "#else", "#endif"].includes(token.text)) this.leave(token);
      else if (this.include && INCLUDES.includes(token.text)) this.enter(token, this.include, macros);
      else return token;
    }
  }

  private enter(directive: Token, include: Include, macros: Macros): void {
    const name = this.take();
    if (name?.kind !== "string" && name?.kind !== "macro")
      refuseAt(directive, `${directive.text} needs the name of a file, in quotes.`);
    if (++this.includes > MOST_INCLUDES) refuseAt(directive, `there are more than ${MOST_INCLUDES} includes.`);
    const text = (name.kind === "macro" ? `$${name.text}` : name.text).replace(
      /^\$(FOAM_CASE|\{FOAM_CASE\})\//,
      "<case>/",
    );
    const file = include(macros.spell(text, directive), directive, directive.text !== "#include");
    if (!file) return;
    const chain = this.files.map(({ path }) => path);
    if (chain.includes(file.path))
      refuseAt(
        directive,
        `the includes form a cycle: ${[...chain.slice(chain.indexOf(file.path)), file.path].join(" > ")}.`,
      );
    this.files.push({ ...file, at: 0 });
  }

  private choose(start: Token, macros: Macros): void {
    for (let test = start; test.text !== "#endif"; test = this.skipBranch(start))
      if (test.text === "#else" || this.holds(test, macros)) return void this.branches.push(start);
  }

  private leave(end: Token): void {
    const start = this.branches.pop() ?? refuseAt(end, `${end.text} has no #if above it.`);
    for (let token = end; token.text !== "#endif"; ) token = this.skipBranch(start);
  }

  /** Returns the directive that ends it. */
  private skipBranch(start: Token): Token {
    for (let depth = 0; ; ) {
      const token = this.take() ?? refuseOpen(start);
      if (token.kind !== "directive") continue;
      if (IFS.includes(token.text)) depth++;
      else if (token.text === "#endif" ? depth-- === 0 : depth === 0 && ["#elif", "#else"].includes(token.text))
        return token;
    }
  }

  private holds(test: Token, macros: Macros): boolean {
    const operand = (): Token => {
      const token = this.take() ?? refuseOpen(test);
      const [item, more] = macros.expand(token);
      return item && !more && "text" in item ? item : refuseAt(test, `${showToken(token)} is not one word or number.`);
    };
    const first = operand();
    if (/^#ifeq$/i.test(test.text)) {
      const { text } = operand();
      return first.text === text || numberIn(first.text) === numberIn(text);
    }
    const rest = this.peek();
    if (rest?.line === test.line && /^[-+*/<>=!&|]/.test(rest.text))
      refuseAt(test, `${test.text} takes one value. Put the comparison in #eval{ }.`);
    if (first.kind === "number") return numberIn(first.text) !== 0;
    return (
      YES.test(first.text) || (!NO.test(first.text) && refuseAt(test, `${showToken(first)} is neither true nor false.`))
    );
  }
}

function refuseOpen(start: Token): never {
  return refuseAt(start, `${start.text} has no #endif. The file may be cut off.`);
}
