import type { z } from "zod";
import { adviceOnWritten } from "../../commands/describeIssue.ts";
import type { Document } from "../../commands/document.ts";
import type { Field } from "../../commands/fields.ts";
import { calculate, type Scope, typedQuantity } from "../../commands/parameters/expression.ts";
import { mapArgument } from "../../commands/parameters/inSteps.ts";
import { scopeOf } from "../../commands/parameters/table.ts";
import { COMMANDS, type CommandName } from "../../commands/registry.ts";
import { type Entity, entities, type Refusal, Refused, refuse } from "../../kernel/refusal.ts";
import type { Request } from "../../worker/jobs.ts";
import { covered } from "../selection/selection.ts";
import { type Form, groupIn, isPickField } from "./form.ts";
import { valuesInRow } from "./typedRow.ts";

/** Refuses, by its label, a field that is needed and empty or whose value the command would not take. Expressions stay as typed. */
export function requestOf(form: Form, document: Document): Request {
  const { blocking } = document;
  const values: Record<string, unknown> = {};
  const picked: Record<string, Entity | Entity[]> = {};
  for (const field of form.fields) {
    const { key } = field;
    if (isPickField(field)) {
      const picks = form.picks[key];
      const { kind, many } = field.control;
      const group = groupIn(form, key);
      if (group !== undefined) values[key] = { group };
      else if (picks === "all") values[key] = picks;
      else if (picks.length > 0) {
        picked[key] = many ? entities(kind, covered(blocking, picks, kind)) : { kind, index: picks[0].index };
      } else if (field.required || field.default !== undefined) complain(field, "pick it in the viewport");
      continue;
    }
    const value = field.control.type === "file" ? form.files[key]?.name : valueOf(field, form.texts[key]);
    if (value !== undefined) values[key] = checked(form.name, field, value, scopeOf(document));
    else if (field.required) complain(field, "this is needed");
  }
  return { name: form.name, values, picked, files: Object.values(form.files) };
}

/** Why the first value that has been typed cannot be used, whatever else the form still lacks. */
export function faultInTyping(form: Form, document: Document): Refusal | undefined {
  try {
    for (const field of form.fields) {
      const value = isPickField(field) ? undefined : valueOf(field, form.texts[field.key]);
      if (value !== undefined) checked(form.name, field, value, scopeOf(document));
    }
    return undefined;
  } catch (error) {
    if (error instanceof Refused) return error.refusal;
    throw error;
  }
}

function valueOf(field: Field, typed: readonly string[]): unknown {
  const texts = typed.map((text) => text.trim());
  if (texts.every((text) => text === "")) return undefined;
  switch (field.control.type) {
    case "flag":
      return texts[0] === "true";
    case "text":
    case "choice":
      return texts[0];
    case "triples":
      return texts[0].split(/\s*[\n;]\s*/).map((row) => {
        const values = valuesInRow(row) ?? complain(field, `"${row}" is not three numbers`);
        return values.map((text) => numberIn(field, text));
      });
    case "vector":
      return [0, 1, 2].map((axis) => numberIn(field, texts[axis] || "0"));
    case "point":
    case "counts":
      return [0, 1, 2].map((axis) => numberIn(field, texts[axis] || complain(field, "give all three numbers")));
    default:
      return numberIn(field, texts[0]);
  }
}

const numberIn = ({ label }: Field, text: string) => typedQuantity(text, label);

function checked(name: CommandName, field: Field, value: unknown, scope: Scope): unknown {
  const shape: Record<string, z.ZodType> = COMMANDS[name].args.shape;
  const plain = mapArgument(field.control, value, (expression) => calculate(expression, scope, field.label));
  const issue = shape[field.key].safeParse(plain, { reportInput: true }).error?.issues[0];
  return issue ? complain(field, adviceOnWritten(issue, value)) : value;
}

function complain({ label }: Field, problem: string): never {
  return refuse("bad-argument", `${label}: ${problem}.`);
}
