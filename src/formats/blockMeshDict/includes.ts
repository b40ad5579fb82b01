import { type Result, unwrap } from "../../kernel/refusal.ts";
import { parseDictionary } from "../openfoam/dictionary.ts";
import type { Dictionary } from "../openfoam/scopes.ts";
import type { Include } from "../openfoam/tokenStream.ts";
import { refuseAt, type Token, tokenise } from "../openfoam/tokens.ts";
import { beside, inCase } from "./paths.ts";

export type ReadFile = (path: string) => Promise<Result<Uint8Array>>;

const CASE_PREFIX = /^<(?:case|(system|constant))>\//;

/** Stops the parser, which cannot wait for a file. */
class Unread extends Error {}

/**
 * A dictionary, and the tokens of all its files. Which files those are can depend on its variables, so it is parsed
 * again whenever it names one that has not been read.
 */
export async function parseWithIncludes(main: string, read: ReadFile): Promise<{ root: Dictionary; tokens: Token[] }> {
  const own = tokenise(unwrap(await read(main)), main);
  const files = new Map<string, Result<Token[]>>();
  const include: Include = (name, directive, isOptional) => {
    const path = CASE_PREFIX.test(name)
      ? inCase(
          main,
          name.replace(CASE_PREFIX, (_, folder) => (folder ? `${folder}/` : "")),
        )
      : beside(directive.file, name);
    const found = files.get(path);
    if (!found) throw new Unread(path);
    if (found.ok) return { path, tokens: found.value };
    return isOptional ? undefined : refuseAt(directive, `an included file is missing. ${found.refusal.message}`);
  };
  for (;;) {
    try {
      const root = parseDictionary(own, main, include);
      return { root, tokens: [own, ...Array.from(files.values(), (file) => (file.ok ? file.value : []))].flat() };
    } catch (error) {
      if (!(error instanceof Unread)) throw error;
      const path = error.message;
      const found = await read(path);
      files.set(path, found.ok ? { ok: true, value: tokenise(found.value, path) } : found);
    }
  }
}
