/** Running recorded steps again, on a document that may differ from the one they were recorded on. */
import type { Geometry } from "../kernel/geometry/model.ts";
import { attempt, type Entity, entities, type Refusal, Refused } from "../kernel/refusal.ts";
import { type Document, EMPTY_DOCUMENT, type Parameter, preambleOf, type Step } from "./document.ts";
import { execute } from "./execute.ts";
import { fieldsOf, type Reference } from "./fields.ts";
import { checkValues } from "./parameters/change.ts";
import { calculate } from "./parameters/expression.ts";
import { mapArgument } from "./parameters/inSteps.ts";
import { findPicks } from "./parameters/layout.ts";
import { scopeOf } from "./parameters/table.ts";
import { unaffected } from "./parameters/uses.ts";
import { COMMANDS, isCommandName } from "./registry.ts";
import { recordedFiles, type Services } from "./services.ts";

export interface Replayed {
  /** With every step up to the first that was refused. */
  readonly document: Document;
  readonly refusal: Refusal | null;
  readonly warnings: string[];
}

export async function replaySteps(document: Document, steps: readonly Step[], services: Services): Promise<Replayed> {
  const warnings: string[] = [];
  for (const [i, step] of steps.entries()) {
    services.progress?.(`Step ${i + 1} of ${steps.length}`, i / steps.length);
    const result = await execute(document, step, services);
    if (!result.ok) return { document, refusal: result.refusal, warnings };
    document = { ...document, ...result.value.changes };
    warnings.push(...result.value.warnings.map((warning) => `Step ${document.steps.length}: ${warning}`));
  }
  return { document, refusal: null, warnings };
}

/** Makes a document again with other parameters, all or nothing. */
export async function withParameters(
  document: Document,
  parameters: readonly Parameter[],
  services: Omit<Services, "files">,
): Promise<Omit<Replayed, "refusal">> {
  const { steps, files, waiting } = document;
  checkValues(document, { parameters, steps });
  if (unaffected(steps, document.parameters, parameters) === steps.length)
    return { document: { ...document, parameters }, warnings: [] };
  const start = { ...EMPTY_DOCUMENT, ...preambleOf(document), parameters, ...(waiting && { waiting }) };
  const { refusal, ...replayed } = await replaySteps(start, steps, {
    ...services,
    files: recordedFiles(files, services.blobs),
  });
  if (!refusal) return replayed;
  const message = `Step ${replayed.document.steps.length + 1}: ${refusal.message}`;
  throw new Refused({ ...refusal, message, culprits: [] });
}

/** What each pick argument of a step names in a document. An argument that names something gone is left out. */
export async function picksOfStep(document: Document, geometry: Geometry, step: Step) {
  const picks: Record<string, Entity[] | "all"> = {};
  for (const { key, control } of isCommandName(step.do) ? fieldsOf(COMMANDS[step.do].args) : []) {
    if (control.type !== "pick" || step[key] === undefined) continue;
    const found = await attempt(() => {
      const plain = mapArgument(control, step[key], (expression) => calculate(expression, scopeOf(document), key));
      return findPicks(document, geometry, control.kind, [plain].flat() as Reference[], step.layout).flat();
    });
    if (found.ok) picks[key] = step[key] === "all" ? "all" : entities(control.kind, new Set(found.value));
  }
  return picks;
}
