import type { Periodic } from "../../kernel/blocking/blocking.ts";
import type { NamedGroup } from "../../kernel/meshing/sourceItems.ts";
import { pointAt } from "../../kernel/numerics/vec3.ts";
import { UNITS, type Unit } from "../../kernel/units.ts";
import { numberIn } from "../bytes/text.ts";
import { legalNames } from "../legalNames.ts";
import type { WriteOptions } from "../output.ts";
import type { Pair } from "./elementMesh.ts";

/** `legalNames`, to be looked up by group. */
export function namesOf(
  groups: readonly NamedGroup[],
  ...rules: [mend: (name: string) => string, warn: WriteOptions["warn"], fold?: (name: string) => string]
): (group: NamedGroup) => string {
  const names = legalNames(
    groups.map(({ name }) => name),
    ...rules,
  );
  const byGroup = new Map(groups.map((group, i) => [group, names[i]]));
  return (group) => byGroup.get(group) ?? "";
}

/** For a title or a comment: none of these formats has a field for the unit. A bare "m" may only have been assumed. */
export const titleOf = ({ unit, unitKnown }: WriteOptions): string =>
  `Hexwright mesh, lengths in ${unit === "m" && unitKnown ? "metres" : unit}`;

/** The unit that `titleOf` put in some text. A program that rewrites the file, and might scale it, drops the title. */
export function unitNotedIn(text: string): Unit | undefined {
  const word = /Hexwright\s+mesh,\s+lengths\s+in\s+(\w+)/i.exec(text)?.[1].toLowerCase();
  return UNITS.find((unit) => word === (unit === "m" ? "metres" : unit));
}

/** For formats that have no periodic pairs but do have comments. */
export function describePair({ from, to, motion }: Pair, nameOf: (group: NamedGroup) => string): string {
  const how =
    motion.kind === "translation"
      ? `moved by (${motion.by.join(" ")})`
      : `turned ${motion.angle} degrees about (${motion.axis.join(" ")}) through (${motion.origin.join(" ")})`;
  return `Periodic: ${nameOf(to)} is ${nameOf(from)} ${how}`;
}

/** The pairs that `describePair` put in some text: the first patch of each, and its motion. */
export function motionsNotedIn(text: string): { from: string[]; motion: Periodic["motion"] }[] {
  return Array.from(text.matchAll(/Periodic:\s+\S+\s+is\s+(\S+)\s+(moved|turned)\s(.*)/gi), ([, from, how, rest]) => {
    const numbers = rest
      .split(/[\s()]+/)
      .map(numberIn)
      .filter(Number.isFinite);
    const [angle, ...vectors] = numbers;
    const motion: Periodic["motion"] = /moved/i.test(how)
      ? { kind: "translation", by: pointAt(numbers, 0) }
      : { kind: "rotation", angle, axis: pointAt(vectors, 0), origin: pointAt(vectors, 1) };
    return { from: [from], motion };
  });
}
