import { asUtf8, refuseFile } from "../bytes/text.ts";
import { hasExtension, PROJECT_EXTENSION } from "../meshFormats.ts";
import { isWholeBinaryStl } from "./stl.ts";

export type PartFormat = "step" | "iges" | "ply" | "off" | "brep" | "binary-stl" | "text-stl" | "obj" | "profile";

const HEAD_SIZE = 65536;

const BY_EXTENSION = new Map([
  ["step", "STEP"],
  ["stp", "STEP"],
  ["brep", "BREP"],
  ["brp", "BREP"],
  ["stl", "STL"],
  ["obj", "OBJ"],
  ["igs", "IGES"],
  ["iges", "IGES"],
  ["ply", "PLY"],
  ["off", "OFF"],
]);

const LACKS: Readonly<Record<string, string>> = {
  STEP: 'has no line "ISO-10303-21;"',
  BREP: 'has no line "CASCADE Topology", in just those capitals',
  STL: 'has no line that begins with "solid" or "facet"',
  IGES: "has no line with S or G in column 73",
  PLY: 'does not begin with "ply"',
  OFF: 'does not begin with "OFF"',
};

/** The first of a section. Accents in UTF-8 push its letter past column 73. */
const IGES_CARD = /^.{72}[SG][ 0]{6}1|^.{72,144}[SG][ 0]{6}1 *$/m;
const ONLY_WRITTEN = /\.(exo|cgns|su2|bdf|nas)$/i;
const PROFILE_NAME = /\.(dat|csv|tsv)$/i;
const ROWS_OF_NUMBERS = /^([-+.,;\t ]*\d[-+.,;\t \dEe]*[\r\n]+){3}/m;

/** What is often given in place of a part, and what to do about it. */
const STRANGERS: readonly (readonly [RegExp, string])[] = [
  [/^PK\p{Cc}{2}/u, "a zip archive. Unpack it first"],
  [/^\s*<(!doctype|html)/i, "a web page. Download the file itself"],
  [/^\s*\{\s*"do"\s*:/, 'a script, not a part. Run it, as with "hexwright run"'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer. Fetch the file with "git lfs pull"'],
];

/** The content decides, so a part with the wrong extension still opens. The extension only words the refusal. */
export function detectPartFormat(bytes: Uint8Array, name: string): PartFormat {
  if (isWholeBinaryStl(bytes)) return "binary-stl";
  const head = Array.from(asUtf8(bytes.subarray(0, HEAD_SIZE)), (byte) => String.fromCharCode(byte)).join("");
  if (head.trim() === "") refuseFile(name, "the file is empty. Export the part again.");
  if (hasExtension(name, PROJECT_EXTENSION)) refuseFile(name, "this is a project, where a part is needed.");
  for (const [pattern, what] of STRANGERS) if (pattern.test(head)) refuseFile(name, `this is ${what}.`);
  if (/^\s*ply\s+(format|comment)\b/i.test(head)) return "ply";
  const expected = BY_EXTENSION.get(/\.(\w+?)(\.gz)?$/.exec(name.toLowerCase())?.[1] ?? "");
  const unread = ONLY_WRITTEN.exec(name)?.[0];
  const isText = !head.slice(0, 512).includes("\0");
  if (!isText && expected === "STL") return "binary-stl";
  if (isText) {
    if (/^[ \t]*ISO-10303-21\s*;/im.test(head)) return "step";
    if (IGES_CARD.test(head)) return "iges";
    if (/^\s*(ST)?C?N?(4n?|n)OFF\b/.test(head))
      refuseFile(name, "its vertices are not plain x, y and z. Export it as OFF in three dimensions.", 1);
    if (/^(?:[ \t]*(?:#.*)?[\r\n])*[ \t]*(ST)?C?N?OFF(?![a-z])/i.test(head)) return "off";
    if (/^[ \t]*CASCADE\s+Topology\s+V/m.test(head)) return "brep";
    if (/^[ \t]*(solid|facet)\b/im.test(head)) return "text-stl";
    if (/^[ \t]*v[ \t]+[-+.\d]/im.test(head) || expected === "OBJ") return "obj";
    if (!expected && !unread && (PROFILE_NAME.test(name) || ROWS_OF_NUMBERS.test(head))) return "profile";
  }
  if (unread) refuseFile(name, `${unread} meshes can be written, but not read. Convert it to .vtu, .msh or .inp.`);
  if (expected && isText)
    refuseFile(name, `it is named as ${expected}, but ${LACKS[expected]}. Export the part again.`);
  const cause = expected ? `it is named as ${expected}, but its content is not` : "this is not";
  return refuseFile(name, `${cause} STEP, IGES, BREP, STL, OBJ, PLY or OFF. Export the part in one of those formats.`);
}
