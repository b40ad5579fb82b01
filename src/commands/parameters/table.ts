/** A project's parameters. They may name each other, in any order. */
import { quoted } from "../../formats/bytes/text.ts";
import { memoise } from "../../kernel/numerics/memo.ts";
import { refuse } from "../../kernel/refusal.ts";
import type { Unit } from "../../kernel/units.ts";
import type { Document, Parameter } from "../document.ts";
import { firstFew } from "../reports/wording.ts";
import { calculate, isName, isReserved, namesIn, type Quantity, type Scope } from "./expression.ts";
import { noSuch } from "./suggest.ts";

/** Values by the names of their parameters. */
export type Settings = Readonly<Record<string, Quantity>>;

const MOST_PARAMETERS = 1000;
const LONGEST_NAME = 64;
const NONE: readonly Parameter[] = [];

/** Refuses what is no name and value. They may come from a script, a file or plain JavaScript. */
export function checkedParameter(name: unknown, value: unknown): Parameter {
  if (typeof name !== "string" || name === "") refuse("bad-parameter", "A parameter needs a name, such as bore.");
  const wrong = (cause: string) => refuse("bad-parameter", `${quoted(name)} cannot name a parameter: ${cause}.`);
  if (name.length > LONGEST_NAME) wrong(`it has over ${LONGEST_NAME} characters`);
  if (!isName(name)) wrong("use letters, digits and _, and start with a letter");
  if (isReserved(name)) wrong("it is a function, a constant or a unit");
  if (typeof value === "string" || (typeof value === "number" && Number.isFinite(value))) return { name, value };
  return refuse("bad-parameter", `Parameter ${name}: give a finite number, or an expression as text.`);
}

function valuesOf(parameters: readonly Parameter[], unit: Unit): Map<string, number> {
  if (parameters.length > MOST_PARAMETERS)
    refuse("bad-parameter", `There are ${parameters.length} parameters, and a project may have ${MOST_PARAMETERS}.`);
  const written = new Map<string, Quantity>();
  for (const { name, value } of parameters) {
    if (written.has(name)) refuse("bad-parameter", `There is already a parameter "${name}".`);
    written.set(name, checkedParameter(name, value).value);
  }
  // Every name is there from the start, so that any of them can be suggested for a misspelt one.
  const values = new Map(parameters.map(({ name }) => [name, Number.NaN]));
  const path: string[] = [];
  function settle(name: string): void {
    const quantity = written.get(name);
    if (quantity === undefined || !Number.isNaN(values.get(name))) return;
    if (path.includes(name)) {
      const through = firstFew(path.slice(path.indexOf(name) + 1));
      refuse("circular-parameter", `Parameter ${name} depends on itself${through && `, through ${through}`}.`);
    }
    path.push(name);
    for (const used of namesIn(quantity)) settle(used);
    path.pop();
    values.set(name, calculate(quantity, { values, unit }, `Parameter ${name}`));
  }
  for (const { name } of parameters) settle(name);
  return values;
}

const scopesOf = memoise((_: readonly Parameter[]): Partial<Record<Unit, Scope>> => ({}));

/** Works out every parameter, or refuses the first that cannot be. */
export function scopeOf({ parameters = NONE, unit: own }: Pick<Document, "parameters" | "unit">): Scope {
  const unit = own ?? "m";
  return (scopesOf(parameters)[unit] ??= { values: valuesOf(parameters, unit), unit });
}

/** Gives parameters other values. A name that is not among them is refused, as it would have no effect. */
export function withSettings(parameters: readonly Parameter[], settings: Settings): Parameter[] {
  const names = parameters.map(({ name }) => name);
  const unknown = Object.keys(settings).find((name) => !names.includes(name));
  if (unknown !== undefined) refuse("unknown-parameter", `Nothing was set: ${noSuch("parameter", unknown, names)}.`);
  return parameters.map((old) =>
    Object.hasOwn(settings, old.name) ? { ...old, ...checkedParameter(old.name, settings[old.name]) } : old,
  );
}

/** Adds parameters. One whose name is taken keeps its place, and has the new value. */
export function withDefinitions(parameters: readonly Parameter[], added: readonly Parameter[]): Parameter[] {
  const byName = new Map(parameters.map((old) => [old.name, old]));
  for (const next of added) byName.set(next.name, { ...byName.get(next.name), ...next });
  return [...byName.values()];
}

/** The parameters of `before` whose values may be others in `after`, through what they name too. */
export function changedNames(before = NONE, after = NONE): Set<string> {
  const written = new Map(after.map(({ name, value }) => [name, value]));
  const changed = new Set(before.filter(({ name, value }) => written.get(name) !== value).map(({ name }) => name));
  const uses = before.map(({ name, value }) => ({ name, used: new Set(namesIn(value)) }));
  for (const cause of changed) for (const { name, used } of uses) if (used.has(cause)) changed.add(name);
  return changed;
}
