import { COMMANDS, isCommandName } from "../../commands/registry.ts";

/** A message is written for scripts and the command line too. This drops their flags, and names steps as buttons do. */
export function inEditorWords(message: string): string {
  return message
    .replace(/ \((?:no )?--[a-z][^)]*\)/g, "")
    .replace(/\{"do":"(\w+)"(?:,"tolerance":([\d.e+-]+)|(?:,"\w+":"(?:[^"\\]|\\.)*")*)\}/g, (step, name, tolerance) =>
      isCommandName(name) ? COMMANDS[name].title + (tolerance ? ` with a tolerance of ${tolerance}` : "") : step,
    )
    .replace(/("\w+"):true/g, "$1")
    .replace(/("\w+"):(?=[\d"])/g, "$1 = ");
}
