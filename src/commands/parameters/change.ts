/** Changes to a project's parameters, which leave its steps to be replayed. */
import { refuse } from "../../kernel/refusal.ts";
import type { Document, Parameter, Step } from "../document.ts";
import { refusingAt } from "../parseScript.ts";
import { firstFew } from "../reports/wording.ts";
import { namesIn, renamedIn } from "./expression.ts";
import { mapExpressions, parseArguments } from "./inSteps.ts";
import { checkedParameter, scopeOf } from "./table.ts";
import { commandOf, namesUsedBy, unaffected } from "./uses.ts";

export interface Parametric {
  readonly parameters: readonly Parameter[];
  readonly steps: readonly Step[];
}

/** The parameters that name this one, and the indices of the steps that do. */
export function usersOf({ parameters, steps }: Parametric, name: string) {
  return {
    parameters: parameters.filter(({ value }) => namesIn(value).includes(name)).map((user) => user.name),
    steps: steps.flatMap((step, index) => (namesUsedBy(step).has(name) ? index : [])),
  };
}

export function renamed({ parameters, steps }: Parametric, from: string, to: string): Parametric {
  const rename = (text: string) => renamedIn(text, from, to);
  return {
    parameters: parameters.map(({ name, value, ...rest }) => ({
      ...checkedParameter(name === from ? to : name, typeof value === "string" ? rename(value) : value),
      ...rest,
    })),
    steps: steps.map((step) => {
      const command = commandOf(step);
      return command ? mapExpressions(command, step, rename) : step;
    }),
  };
}

export function removed(project: Parametric, name: string): Parametric {
  const { parameters, steps } = usersOf(project, name);
  const users = [...parameters, ...steps.map((index) => `step ${index + 1}`)];
  if (users.length > 0)
    refuse("parameter-in-use", `Parameter ${name} is used by ${firstFew(users)}. Change that first.`);
  return { ...project, parameters: project.parameters.filter((other) => other.name !== name) };
}

/** Refuses, before any work is done, values with which a parameter or a step's arguments would be wrong. */
export function checkValues(document: Pick<Document, "parameters" | "unit">, { parameters, steps }: Parametric): void {
  const changed = { parameters, unit: document.unit };
  scopeOf(changed);
  for (let index = unaffected(steps, document.parameters, parameters); index < steps.length; index++) {
    const command = commandOf(steps[index]);
    const { do: name, step: _id, layout: _layout, comment: _comment, ...given } = steps[index];
    if (command) refusingAt(`Step ${index + 1}`, () => parseArguments(name, command, given, changed));
  }
}
