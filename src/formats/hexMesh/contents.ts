/** What a mesh file holds beside its cells, by name, so that a file can be compared with the one that would replace it. */
import { asUtf8 } from "../bytes/text.ts";
import { headOf, MARKS } from "./marks.ts";

interface Listing {
  /** Each has the name of something as its first group. */
  readonly patterns: readonly RegExp[];
  /** Names that say only how the cells are stored. */
  readonly layout: RegExp;
}

const LISTINGS: Record<keyof typeof MARKS, Listing> = {
  gmsh: {
    patterns: [/^[ \t]*(\$(?!End)[a-z]{4,})[ \t]*$/gim, /^[ \t]*\d+ +\d+ +"([^"\n]+)"[ \t]*$/gm],
    layout: /^\$(Entities|PhysicalNames)$/i,
  },
  xmlVtk: {
    patterns: [/<(?:Data)?Array\b[^>]*?\bName\s*=\s*["']([^"']*)/gi],
    layout: /^(points|connectivity|offsets|types)$/i,
  },
  legacyVtk: {
    patterns: [
      /^[ \t]*(?:(?:COLOR_)?SCALARS|VECTORS|NORMALS|TENSORS6?|TEXTURE_COORDINATES|(?:GLOBAL|PEDIGREE)_IDS)[ \t]+(\S+)/gim,
      /^[ \t]*(\S+)[ \t]+\d+[ \t]+\d+[ \t]+[a-z]\w{2,}[ \t]*$/gim,
    ],
    layout: /^$/,
  },
  medit: { patterns: [/^[ \t]*([a-z]\w+)(?![\s]+0\s+[a-z])\b/gim], layout: /^(Dimension|End|MeshVersionFormatted)$/i },
  inp: { patterns: [/^[ \t]*(\*[a-z][a-z ]*[a-z])/gim], layout: /^\*heading$/i },
};

function contentsOf(bytes: Uint8Array): { kind: string; names: string[] } | undefined {
  const head = headOf(bytes);
  const [kind, listing] = Object.entries(LISTINGS).find(([id]) => MARKS[id as keyof typeof MARKS].test(head)) ?? [];
  if (!kind || !listing) return undefined;
  const text = new TextDecoder().decode(asUtf8(bytes));
  const names = listing.patterns.flatMap((pattern) => Array.from(text.matchAll(pattern), ([, found]) => found));
  return { kind, names: names.filter((found) => !listing.layout.test(found)) };
}

/** The arrays, sections and cards that only the older file has. Undefined unless both are meshes of one format. */
export function onlyInOlder(older: Uint8Array, fresh: Uint8Array): string[] | undefined {
  const [before, after] = [older, fresh].map(contentsOf);
  if (!before || before.kind !== after?.kind) return undefined;
  const kept = new Set(after.names.map((found) => found.toLowerCase()));
  return [...new Set(before.names)].filter((found) => !kept.has(found.toLowerCase()));
}
