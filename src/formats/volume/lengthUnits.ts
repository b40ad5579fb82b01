import { METRES_PER_UNIT, UNITS, type Unit } from "../../kernel/units.ts";
import { quoted, refuseFile } from "../bytes/text.ts";

const NO_LENGTH = /^(|\?+|none|unknown|px|(pix|vox)els?)$/;
const SPELLINGS: readonly (readonly [RegExp, number])[] = [
  [/^(å|angstroms?)$/, 1e-10],
  [/^(nm|nanomet(er|re)s?)$/, 1e-9],
  [/^([uμ]m|microns?|micromet(er|re)s?)$/, METRES_PER_UNIT.um],
  [/^(mm|millimet(er|re)s?)$/, METRES_PER_UNIT.mm],
  [/^(cm|centimet(er|re)s?)$/, METRES_PER_UNIT.cm],
  [/^(m|met(er|re)s?)$/, METRES_PER_UNIT.m],
  [/^(km|kilomet(er|re)s?)$/, METRES_PER_UNIT.km],
  [/^(in|inch(es)?)$/, METRES_PER_UNIT.in],
  [/^(ft|foot|feet)$/, METRES_PER_UNIT.ft],
];

/**
 * One unit for axes that each name their own, and what takes each axis to it. It is the first that is named, or
 * micrometres for a finer one. An axis that names none is taken to be like that first.
 */
export function commonUnit(words: readonly string[], name: string): { unit?: Unit; factors: number[] } {
  const metres = words.map((word) => {
    const bare = word.normalize("NFKC").trim().toLowerCase();
    if (NO_LENGTH.test(bare)) return undefined;
    const known = SPELLINGS.find(([spelling]) => spelling.test(bare));
    return known?.[1] ?? refuseFile(name, `its unit, ${quoted(word)}, is no known length. Write it as "mm", say.`);
  });
  const first = metres.find((length) => length !== undefined);
  if (first === undefined) return { factors: [1, 1, 1] };
  const unit = UNITS.find((own) => METRES_PER_UNIT[own] === first) ?? "um";
  return { unit, factors: [0, 1, 2].map((axis) => (metres[axis] ?? first) / METRES_PER_UNIT[unit]) };
}
