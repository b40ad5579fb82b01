/** The expressions among a command's arguments. Only where a number belongs is a text one: a group may be called "a+b". */
import { memoise } from "../../kernel/numerics/memo.ts";
import { refuse } from "../../kernel/refusal.ts";
import { UNITS } from "../../kernel/units.ts";
import type { Command } from "../command.ts";
import { describeIssue } from "../describeIssue.ts";
import type { Document } from "../document.ts";
import { type Control, fieldsOf } from "../fields.ts";
import { calculate, namesIn, type Scope } from "./expression.ts";
import { scopeOf } from "./table.ts";

type Arguments = Readonly<Record<string, unknown>>;
type Change = (expression: string) => unknown;

/** How many lists deep the numbers of each control lie. */
const DEPTHS: Partial<Record<Control["type"], number>> = {
  number: 0,
  length: 0,
  angle: 0,
  count: 0,
  ratio: 0,
  point: 1,
  vector: 1,
  counts: 1,
  triples: 2,
};

/** Gives the list itself if no item changes, so that callers can tell what holds an expression. */
function mapList(list: unknown, change: (item: unknown) => unknown): unknown {
  if (!Array.isArray(list)) return list;
  const changed = list.map(change);
  return changed.some((item, i) => !Object.is(item, list[i])) ? changed : list;
}

function mapNumbers(value: unknown, depth: number, change: Change): unknown {
  if (depth > 0) return mapList(value, (item) => mapNumbers(item, depth - 1, change));
  return typeof value === "string" ? change(value) : value;
}

function mapReference(reference: unknown, change: Change): unknown {
  if (typeof reference !== "object" || reference === null) return reference;
  const [key, depth] = "within" in reference ? ["within", 2] : ["near", 1];
  const place = (reference as Arguments)[key];
  const changed = mapNumbers(place, depth, change);
  return changed === place ? reference : { ...reference, [key]: changed };
}

/** Changes the expressions in one argument. What holds none stays the same object. */
export function mapArgument(control: Control, value: unknown, change: Change): unknown {
  const depth = DEPTHS[control.type];
  if (depth !== undefined) return mapNumbers(value, depth, change);
  if (control.type !== "pick") return value;
  return Array.isArray(value) ? mapList(value, (item) => mapReference(item, change)) : mapReference(value, change);
}

const fieldsOfCommand = memoise(({ args }: Command) => fieldsOf(args));

export function mapExpressions<Given extends Arguments>(
  command: Command,
  given: Given,
  change: (expression: string, key: string) => unknown,
): Given {
  const changes = fieldsOfCommand(command).flatMap(({ key, control }) => {
    const changed = mapArgument(control, given[key], (expression) => change(expression, key));
    return Object.is(changed, given[key]) ? [] : [[key, changed]];
  });
  return changes.length > 0 ? { ...given, ...Object.fromEntries(changes) } : given;
}

/** Refuses the first expression that cannot be worked out. Gives the arguments with a number in place of each. */
export function calculated(name: string, command: Command, given: Arguments, scope: Scope): Arguments {
  return mapExpressions(command, given, (expression, key) => calculate(expression, scope, `${name}, "${key}"`));
}

/** The arguments as an action takes them, but for its picks, and the same before they were checked and completed. */
export function parseArguments(
  name: string,
  command: Command,
  given: Arguments,
  { parameters, unit }: Pick<Document, "parameters" | "unit">,
): { parsed: Arguments; plain: Arguments } {
  // The lengths of raw voxels are in the unit that comes with them.
  const own = name === "openVolume" ? (UNITS.find((other) => other === given.unit) ?? null) : unit;
  const plain = calculated(name, command, given, scopeOf({ parameters, unit: own }));
  const { data, error } = command.args.safeParse(plain, { reportInput: true });
  if (error) refuse("bad-argument", `${name}: ${describeIssue(command, error.issues[0], given)}.`);
  return { parsed: data, plain };
}

export function namesInArguments(command: Command, given: Arguments): Set<string> {
  const names = new Set<string>();
  mapExpressions(command, given, (expression) => namesIn(expression).map((name) => names.add(name)));
  return names;
}
