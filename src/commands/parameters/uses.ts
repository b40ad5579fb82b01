/** Which steps use which parameters. */
import { memoise } from "../../kernel/numerics/memo.ts";
import type { Command } from "../command.ts";
import type { Parameter } from "../document.ts";
import { fieldsOf } from "../fields.ts";
import { COMMANDS, isCommandName } from "../registry.ts";
import { namesInArguments } from "./inSteps.ts";
import { changedNames } from "./table.ts";

/** A step, or a line of a script that has yet to be checked. */
export type Line = Readonly<Record<string, unknown>>;

export const commandOf = (line: Line): Command | undefined => (isCommandName(line.do) ? COMMANDS[line.do] : undefined);

export const namesUsedBy = memoise((line: Line): ReadonlySet<string> => {
  const command = commandOf(line);
  return command ? namesInArguments(command, line) : new Set();
});

/** Whether a line picks by an id alone or by a place in plain numbers, with nothing recorded to find that again by. */
export function hasBarePick(line: Line): boolean {
  const command = commandOf(line);
  const fields = command ? fieldsOf(command.args).filter(({ control }) => control.type === "pick") : [];
  return fields
    .flatMap(({ key }) => line[key])
    .some((pick) => {
      if (typeof pick === "string") return pick !== "all";
      const { near, id } = Object(pick);
      return Array.isArray(near) && near.every(Number.isFinite) && !(id && "layout" in line);
    });
}

/** How many steps, from the first, do the same with the parameters `after` as they did with those `before`. */
export function unaffected(
  steps: readonly Line[],
  before?: readonly Parameter[],
  after?: readonly Parameter[],
): number {
  const changed = before === after ? [] : [...changedNames(before, after)];
  const first = steps.findIndex((step) => changed.some((name) => namesUsedBy(step).has(name)));
  return first < 0 ? steps.length : first;
}
