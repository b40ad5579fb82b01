/** Running recorded steps again, on a document that may differ from the one they were recorded on. */
import type { Geometry } from "../kernel/geometry/model.ts";
import { attempt, type Entity, entities, type Refusal } from "../kernel/refusal.ts";
import type { Document, Step } from "./document.ts";
import { execute } from "./execute.ts";
import { fieldsOf, type Reference } from "./fields.ts";
import { Resolver } from "./references.ts";
import { COMMANDS, isCommandName } from "./registry.ts";
import type { Services } from "./services.ts";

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

/** What each pick argument of a step names in a document. An argument that names something gone is left out. */
export async function picksOfStep(document: Document, geometry: Geometry, step: Step) {
  const picks: Record<string, Entity[] | "all"> = {};
  for (const { key, kind, references } of pickedBy(step)) {
    const resolver = new Resolver(document.blocking, geometry, kind);
    const found = await attempt(() => [...new Set(references.flatMap((reference) => resolver.find(reference)))]);
    if (found.ok) picks[key] = step[key] === "all" ? "all" : entities(kind, found.value);
  }
  return picks;
}

function pickedBy(step: Step): { key: string; kind: Entity["kind"]; references: Reference[] }[] {
  return (isCommandName(step.do) ? fieldsOf(COMMANDS[step.do].args) : []).flatMap(({ key, control }) =>
    control.type === "pick" && step[key] !== undefined
      ? { key, kind: control.kind, references: [step[key]].flat() as Reference[] }
      : [],
  );
}
