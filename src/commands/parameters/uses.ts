/** Which steps use which parameters. */
import { memoise } from "../../kernel/numerics/memo.ts";
import type { Command } from "../command.ts";
import type { Parameter } from "../document.ts";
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
