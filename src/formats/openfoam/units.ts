import { METRES_PER_UNIT } from "../../kernel/units.ts";
import { quoted } from "../bytes/text.ts";
import { type Item, type List, textOf } from "./scopes.ts";
import { refuseAt } from "./tokens.ts";

const UNITS = {
  length: new Map<string, number>(Object.entries(METRES_PER_UNIT)),
  angle: new Map(Object.entries({ rad: 1, deg: Math.PI / 180, rot: 2 * Math.PI })),
};

export const isUnit = (item: Item | undefined): item is List & { square: true } =>
  item?.kind === "list" && item.square === true;

/** How many metres or radians a unit in square brackets is. */
export function sizeOfUnit(unit: List, kinds: readonly (keyof typeof UNITS)[]): number {
  const known = new Map(kinds.flatMap((kind) => [...UNITS[kind]]));
  return (
    known.get(unit.items.map(textOf).join(" ")) ??
    refuseAt(unit, `the unit ${quoted(textOf(unit))} is not known here. Use one of ${[...known.keys()].join(", ")}.`)
  );
}
