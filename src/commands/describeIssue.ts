/** Why an argument was not accepted, in the user's words. */
import type { z } from "zod";
import { quoted } from "../formats/bytes/text.ts";
import type { Command } from "./command.ts";

const KINDS: Partial<Record<string, string>> = {
  int: "a whole number",
  number: "a number",
  string: "text",
  boolean: "true or false",
  array: "a list",
  tuple: "a list of three numbers",
};

/** What to give instead. */
function adviceOn(issue: z.core.$ZodIssue): string {
  switch (issue.code) {
    case "too_small":
      if (issue.origin === "string") return "it cannot be empty";
      if (issue.origin === "array") return `give at least ${issue.minimum} in the list`;
      return `give ${issue.inclusive ? "at least" : "more than"} ${issue.minimum}`;
    case "too_big":
      if (issue.origin === "array") return `give at most ${issue.maximum} in the list`;
      return `give ${issue.inclusive ? "at most" : "less than"} ${issue.maximum}`;
    case "invalid_type":
      return `give ${KINDS[issue.expected] ?? "a value of another kind"}`;
    case "invalid_value":
      return `give one of ${issue.values.map((value) => JSON.stringify(value)).join(", ")}`;
    case "unrecognized_keys":
      return `leave out ${quoted(issue.keys[0])}`;
    default:
      // Unions and refinements are given their messages where they are declared.
      return issue.message.replace(/^./, (first) => first.toLowerCase());
  }
}

/** The same, after the value of the expression at fault, if one is. The issue's path leads into `written`. */
export function adviceOnWritten(issue: z.core.$ZodIssue, written: unknown): string {
  const text = issue.path.reduce((value, key) => (value as Record<PropertyKey, unknown> | undefined)?.[key], written);
  if (typeof text !== "string" || typeof issue.input !== "number") return adviceOn(issue);
  const rounding =
    issue.code === "invalid_type" && issue.expected === "int" ? ", as round(), floor() and ceil() do" : "";
  return `${quoted(text)} comes to ${issue.input}; ${adviceOn(issue)}${rounding}`;
}

export function describeIssue(command: Command, issue: z.core.$ZodIssue, written: object): string {
  if (issue.code === "unrecognized_keys" && issue.path.length === 0) {
    return `there is no argument "${issue.keys[0]}"; it takes ${Object.keys(command.args.shape).join(", ") || "none"}`;
  }
  const argument = `"${issue.path.map(String).join(".")}"`;
  if (issue.input === undefined) return `${argument} is missing`;
  if (typeof issue.input === "number" && !Number.isFinite(issue.input)) return `${argument} is not a finite number`;
  return `${argument} is wrong: ${adviceOnWritten(issue, written)}`;
}
