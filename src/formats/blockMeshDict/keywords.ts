/** blockMesh passes over what it does not know in silence, and the mesh is then not the one meant. */
import { quoted } from "../bytes/text.ts";
import type { Dictionary, Entry, Item } from "../openfoam/scopes.ts";
import { refuseAt, type Token } from "../openfoam/tokens.ts";
import { isUnit } from "../openfoam/units.ts";

const READ = [
  ..."scale convertToMeters units prescale transform geometry vertices blocks edges faces".split(" "),
  ..."boundary patches defaultPatch mergePatchPairs".split(" "),
];
/** These say how blockMesh works or what it checks, and leave the mesh the same. */
const IDLE = [
  ..."FoamFile verbose fastMerge mergeType checkFaceCorrespondence checkBlockFaceOrientation".split(" "),
  ..."namedVertices namedBlocks".split(" "),
];
/** Other spellings of what is read, in lower case. A variable is unlikely to be called so and never be used. */
const MISSPELT =
  /^(conver\w*met\w*|scal(ing|e_?factor)|unit|edge|face|boundar(ies|ys)|patch|default\w*(patch|faces)\w*|merge\w*pairs?)$/;

const isEmptyList = (item: Item | undefined): boolean => item?.kind === "list" && item.items.length === 0;

/** The words that macros name, in any branch of any file. */
export function namesInMacros(tokens: readonly Token[]): Set<string> {
  const texts = tokens.flatMap(({ kind, text }) => (kind === "macro" || text.includes("$") ? text : []));
  return new Set([...texts, ...(texts.join(" ").match(/\w+/g) ?? [])]);
}

function isNumeric(item: Item, before?: Item): boolean {
  if (item.kind === "dictionary") return [...item.entries.values()].every(({ items }) => areNumeric(items));
  if (isUnit(item)) return before !== undefined;
  return item.kind === "list" ? areNumeric(item.items) : item.kind === "number";
}

const areNumeric = (items: readonly Item[]): boolean => items.every((item, i) => isNumeric(item, items[i - 1]));

/** Without its semicolon, an entry swallows the next. That does no harm only if the next is an empty list. */
function checkEnded(name: string, entry: Entry): void {
  for (const [i, item] of entry.items.entries()) {
    if (item.kind === "word" && READ.includes(item.text) && entry.items[i + 1] && !isEmptyList(entry.items[i + 1]))
      refuseAt(entry, `${quoted(name)} lacks its ";" or is stray text, so "${item.text}" would be passed over.`);
  }
}

/** Refuses an entry at the top that is neither a keyword nor a variable. Files that are included may serve others too. */
export function checkKeywords(root: Dictionary, used: ReadonlySet<string>): void {
  for (const [name, entry] of root.entries) checkEnded(name, entry);
  for (const [name, entry] of root.entries) {
    if (READ.includes(name) || IDLE.includes(name) || used.has(name) || entry.items.every(isEmptyList)) continue;
    const meant = READ.find((keyword) => keyword.toLowerCase() === name.toLowerCase());
    if (meant && !root.entries.has(meant)) refuseAt(entry, `${quoted(name)} has the wrong capitals. Write "${meant}".`);
    if (entry.file === root.file && (MISSPELT.test(name.toLowerCase()) || !areNumeric(entry.items)))
      refuseAt(
        entry,
        `${quoted(name)} is not a keyword that is known here, and no macro uses it. Correct or remove it.`,
      );
  }
}

/** Refuses any entry but the known ones and the variables that macros use. */
export function checkEntries({ entries }: Dictionary, known: readonly string[], used: ReadonlySet<string>): void {
  for (const [name, entry] of entries)
    if (!known.includes(name) && !used.has(name)) refuseAt(entry, `the entry ${quoted(name)} is not supported here.`);
}
