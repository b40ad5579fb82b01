import { quoted } from "../bytes/text.ts";
import { type Dictionary, entryText, PLAIN_ENTRY } from "./scopes.ts";
import { refuseAt } from "./tokens.ts";

/** Said by a group's own fields. */
const OWN_ENTRIES = ["name", "type", "faces", "nFaces", "startFace"];
/** Said by a periodic pair, or by an interface. */
export const PAIR_ENTRIES = /^(neighbourPatch|transform(Type)?|separation(Vector)?|rotation(Axis|Centre|Angle)) /;

/** The entries of a patch that a group has no field for, to be written out again as they are. */
export function otherSettings(name: string, type: string, settings: Dictionary | undefined): string[] {
  // OpenFOAM puts a patch in the group of its type by itself.
  const ownGroup = new RegExp(`^inGroups (List<word> )?(1 )?\\(${type.replace(/\W/g, "")}\\)$`);
  const entries = [...(settings?.entries ?? [])]
    .filter(([keyword]) => !OWN_ENTRIES.includes(keyword))
    .map(([keyword, entry]) => entryText(keyword, entry))
    .filter((entry) => !ownGroup.test(entry));
  if (settings && ![type, ...entries].every((entry) => PLAIN_ENTRY.test(entry)))
    refuseAt(settings, `the settings of ${quoted(name)} hold "#" or "$" in text, which could run code in OpenFOAM.`);
  return entries;
}
