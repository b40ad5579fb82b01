/** Plain JavaScript can pass the library anything, and what is not understood must not be passed over. */
import { refuse } from "../kernel/refusal.ts";

/** What `typeof` gives for each option. */
export type OptionTypes<Options> = Readonly<Record<keyof Options, "string" | "number" | "boolean">>;

export function checkPath(call: string, path: unknown): string {
  if (typeof path === "string" && path !== "") return path;
  return refuse("bad-argument", `${call}: give the name of a file, as a string.`);
}

export function checkNamed(call: string, args: unknown): void {
  if (args === undefined || (typeof args === "object" && args !== null && !Array.isArray(args))) return;
  refuse("bad-argument", `${call}: give its arguments by name, in an object.`);
}

export function checkOptionTypes(call: string, options: object | undefined, types: Record<string, string>): void {
  checkNamed(call, options);
  for (const [key, value] of Object.entries(options ?? {})) {
    if (value === undefined) continue;
    if (!Object.hasOwn(types, key))
      refuse("bad-argument", `${call}: there is no option "${key}"; it takes ${Object.keys(types).join(", ")}.`);
    if (typeof value !== types[key])
      refuse("bad-argument", `${call}: "${key}" must be ${types[key] === "object" ? "an" : "a"} ${types[key]}.`);
  }
}
