import { refuse, unlessRefused } from "../kernel/refusal.ts";
import { isComment, joinComments, type Parameter } from "./document.ts";
import { checkedParameter } from "./parameters/table.ts";

export interface ScriptLine {
  /** The script's name and the line's number, for messages. */
  readonly where: string;
  readonly command: unknown;
  /** The comments and blank lines above it. */
  readonly comment?: string;
}

export interface Script {
  readonly parameters: readonly Parameter[];
  readonly lines: readonly ScriptLine[];
  /** The comments above the first line of either kind, and those below the last. */
  readonly opening?: string;
  readonly closing?: string;
}

export function parseScript(text: string, name: string): Script {
  const parameters = new Map<string, Parameter>();
  const lines: ScriptLine[] = [];
  let opening: string | undefined;
  let comment: string | undefined;
  for (const [i, raw] of text
    .trimEnd()
    .split(/\r\n|\r|\n/)
    .entries()) {
    if (isComment(raw)) {
      comment = joinComments(comment, raw.trimEnd());
      continue;
    }
    if (parameters.size + lines.length === 0) [opening, comment] = [comment, undefined];
    const where = `${name}, line ${i + 1}`;
    const command = jsonOf(raw.trim(), where);
    if (isDefinition(command)) {
      const parameter = refusingAt(where, () => parameterOf(command));
      if (parameters.has(parameter.name))
        refuse("bad-parameter", `${where}: There is already a parameter "${parameter.name}".`);
      parameters.set(parameter.name, comment === undefined ? parameter : { ...parameter, comment });
    } else lines.push({ where, command, comment });
    comment = undefined;
  }
  if (parameters.size + lines.length === 0) refuse("bad-script", `${name}: the script has no commands.`);
  return { parameters: [...parameters.values()], lines, opening, closing: comment };
}

/** Starts the message of any refusal with `where`. */
export function refusingAt<T>(where: string, work: () => T): T {
  return unlessRefused(work, ({ code, message }) => refuse(code, `${where}: ${message}`)) as T;
}

function jsonOf(line: string, where: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return refuse(
      "bad-script",
      `${where}: this is not complete JSON. Each line holds one command, such as {"do":"fitBox"}.`,
    );
  }
}

const isDefinition = (command: unknown): command is Record<string, unknown> =>
  typeof command === "object" && command !== null && "do" in command && command.do === "parameter";

function parameterOf({ do: _, name, value, ...others }: Record<string, unknown>): Parameter {
  const [other] = Object.keys(others);
  if (other !== undefined) refuse("bad-parameter", `parameter: there is no argument "${other}"; it takes name, value.`);
  return checkedParameter(name, value);
}
