import { tidy } from "../kernel/blocking/grading/laws.ts";
import { attempt, Refused, type Result, refuse } from "../kernel/refusal.ts";
import { type Document, joinComments, type Step, withCommentAbove } from "./document.ts";
import { execute } from "./execute.ts";
import type { Finding } from "./finding.ts";
import { calculated } from "./parameters/inSteps.ts";
import { type Settings, scopeOf, withDefinitions, withSettings } from "./parameters/table.ts";
import { parseScript, refusingAt, type Script, type ScriptLine } from "./parseScript.ts";
import type { Services } from "./services.ts";

export { scriptOf } from "./document.ts";

interface Ran {
  readonly document: Document;
  readonly warnings: string[];
  readonly findings: Finding[];
}

/**
 * Runs a script of one JSON command a line, all or nothing. Blank lines and those that start with # or // are kept as
 * comments. `settings` replace the values that the script gives its parameters.
 */
export function runScript(
  document: Document,
  text: string,
  services: Services,
  name: string,
  settings: Settings = {},
): Promise<Result<Ran>> {
  return attempt(async () => {
    const script = parseScript(text, name);
    const written = withDefinitions(document.parameters ?? [], script.parameters);
    const parameters = refusingAt(name, () => withSettings(written, settings));
    if (parameters.length === 0) return runLines(document, script, services);

    const { commandOf, hasBarePick, unaffected } = await import("./parameters/uses.ts");
    const start = { ...document, parameters };
    const scope = refusingAt(name, () => scopeOf(start));
    if (unaffected(document.steps, document.parameters, parameters) < document.steps.length)
      refuse("bad-parameter", `${name}: this would change a parameter that earlier steps use. Set it first.`);
    const commands = script.lines.map(({ command }) => Object(command) as Record<string, unknown>);
    for (const [i, line] of commands.entries()) {
      const command = commandOf(line);
      if (command) refusingAt(script.lines[i].where, () => calculated(String(line.do), command, line, scope));
    }
    const picking = commands.findLastIndex(hasBarePick) + 1;
    const asWritten = { ...document, parameters: written };
    const isMoved = unaffected(commands, written, parameters) < picking - 1;
    return runLines(
      start,
      script,
      services,
      isMoved ? await record(asWritten, commands.slice(0, picking), services) : [],
    );
  });
}

/**
 * A script's places are those of its own values. Run with those values, as far as they go, its lines give steps that
 * name what they picked, and so find it again at other values. A query leaves no step.
 */
async function record(document: Document, lines: readonly object[], services: Services) {
  const steps: (Step | undefined)[] = [];
  for (const [i, line] of lines.entries()) {
    services.progress?.(`Finding the picks of step ${i + 1} of ${lines.length}`, i / lines.length);
    const result = await execute(document, line, services);
    if (!result.ok) break;
    document = { ...document, ...result.value.changes };
    steps.push(result.value.changes.steps?.at(-1));
  }
  return steps;
}

async function runLine(document: Document, { command }: ScriptLine, recorded: Step | undefined, services: Services) {
  const result = await execute(document, recorded ?? command, services);
  const isLost = recorded && !result.ok && result.refusal.code === "unknown-entity";
  return isLost ? execute(document, onlyInPlace(Object(command)), services) : result;
}

/** The script's own places may still be on their entities. With an id that none has, no mere neighbour will do. */
function onlyInPlace(line: object): object {
  const tighten = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(tighten);
    const { near } = Object(value);
    return Array.isArray(near) && near.every(Number.isFinite) ? { near, id: "" } : value;
  };
  return Object.fromEntries(Object.entries(line).map(([key, value]) => [key, tighten(value)]));
}

async function runLines(
  document: Document,
  { lines, opening, closing }: Script,
  services: Services,
  recorded: readonly (Step | undefined)[] = [],
): Promise<Ran> {
  const warnings: string[] = [];
  const findings: Finding[] = [];
  const isFirst = document.steps.length === 0 && !document.comments;
  const heading = isFirst ? opening : document.comments?.opening;
  // Comments wait here for the next step, since a query leaves none.
  let comment = isFirst ? undefined : joinComments(document.comments?.closing, opening);
  for (const [i, line] of lines.entries()) {
    services.progress?.(`Step ${i + 1} of ${lines.length}`, i / lines.length);
    const result = await runLine(document, line, recorded.at(i), services);
    if (!result.ok)
      throw new Refused({
        ...result.refusal,
        message: `${line.where}: ${result.refusal.message}`,
        culprits: i === 0 ? result.refusal.culprits : [],
      });
    const { changes } = result.value;
    document = { ...document, ...changes };
    comment = joinComments(comment, line.comment);
    if (changes.steps) {
      document = { ...document, steps: withCommentAbove(changes.steps, changes.steps.length - 1, comment) };
      comment = undefined;
    }
    findings.push(...result.value.findings);
    warnings.push(...result.value.warnings.map((warning) => `${line.where}: ${warning}`));
  }
  const comments = tidy({ opening: heading, closing: joinComments(comment, closing) });
  const isCommented = document.comments !== undefined || Object.keys(comments).length > 0;
  return { document: isCommented ? { ...document, comments } : document, warnings, findings };
}
