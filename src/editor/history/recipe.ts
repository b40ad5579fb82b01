import type { Step } from "../../commands/document.ts";
import { COMMANDS, isCommandName } from "../../commands/registry.ts";
import type { Recipe } from "../../worker/replayJobs.ts";

export const NO_STEPS: Recipe = { steps: [], files: [] };

export const readsFile = (step: Step): boolean => typeof step.file === "string";

export const titleOf = (step: Step): string => (isCommandName(step.do) ? COMMANDS[step.do].title : step.do);

/** Waiting steps count too, since their references depend on their ids. */
export const freeStepId = ({ steps }: Recipe): number => steps.reduce((last, { step }) => Math.max(last, step), 0) + 1;

export function joinRecipes(...recipes: Recipe[]): Recipe {
  return { steps: recipes.flatMap(({ steps }) => steps), files: recipes.flatMap(({ files }) => files) };
}

/** Some consecutive steps, with the files that they read. */
export function sliceRecipe({ steps, files }: Recipe, start: number, end = steps.length): Recipe {
  const named = files.flatMap(({ included }, index) => (included ? [] : index));
  const readBefore = (index: number) => named[steps.slice(0, index).filter(readsFile).length] ?? files.length;
  return { steps: steps.slice(start, end), files: files.slice(readBefore(start), readBefore(end)) };
}

export const same = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

export function startsWith(whole: Recipe, start: Recipe): boolean {
  return (
    start.steps.length <= whole.steps.length &&
    start.steps.every((step, i) => same(step, whole.steps[i])) &&
    start.files.every((file, i) => same(file, whole.files[i]))
  );
}
