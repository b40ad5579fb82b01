/** The list of steps is the script: going back in it, changing it, and running what follows again. */
import {
  type Document,
  EMPTY_DOCUMENT,
  joinComments,
  type Preamble,
  preambleOf,
  type Step,
  withCommentAbove,
} from "../../commands/document.ts";
import { unaffected } from "../../commands/parameters/uses.ts";
import { type Refusal, Refused, unwrap } from "../../kernel/refusal.ts";
import type { Unit } from "../../kernel/units.ts";
import type { Watch } from "../../worker/backend.ts";
import type { Recipe } from "../../worker/replayJobs.ts";
import { show } from "../showDocument.ts";
import type { Editor } from "../state.ts";
import { perform } from "../tasks.ts";
import { currentEntry, entryOf, type History, holdsWork, record, wholeRecipe } from "./history.ts";
import { joinRecipes, NO_STEPS, same, sliceRecipe, startsWith, titleOf } from "./recipe.ts";

/** Makes a revised document the open one, as one step to undo from `history`. A project with work stays the same one. */
function settle(editor: Editor, watch: Watch, history: History, label: string, document: Document, waiting: Recipe) {
  const { name, project } = currentEntry(history);
  const entry = { ...entryOf(label, name, document), waiting, ...(holdsWork(history) && { project }) };
  return show(editor, watch, document, record(history, entry, editor.historyBytes));
}

/** The furthest document that the history still holds on the way to a recipe's end. */
function headStart({ entries }: History, recipe: Recipe, preamble: Preamble): Document {
  const held = entries.flatMap(({ document }) => document ?? []).toSorted((a, b) => b.steps.length - a.steps.length);
  const holds = ({ steps, parameters }: Document) =>
    unaffected(steps, parameters, preamble.parameters) === steps.length;
  const start = held.find((document) => startsWith(recipe, document) && holds(document)) ?? EMPTY_DOCUMENT;
  if (same(preambleOf(start), preamble)) return start;
  const { parameters: _parameters, comments: _comments, ...bare } = start;
  return { ...bare, ...preamble };
}

/**
 * Runs a recipe's first `count` steps. Those that are not reached wait, so that none is lost.
 * The parameters and comments stay the project's, unless the recipe brings its own.
 */
export async function replay(
  editor: Editor,
  watch: Watch,
  history: History,
  label: string,
  recipe: Recipe & Preamble,
  count: number,
  from?: Document,
) {
  const preamble = preambleOf({ ...currentEntry(history).recipe, ...recipe });
  const start = from ?? headStart(history, sliceRecipe(recipe, 0, count), preamble);
  const rest = sliceRecipe(recipe, start.steps.length, count);
  const { document, refusal, warnings } =
    rest.steps.length > 0
      ? unwrap(await editor.backend("disposable", watch, "resume", start, rest))
      : { document: start, refusal: null, warnings: [] };
  const reached = document.steps.length;
  if (refusal && reached === 0) throw new Refused(refusal);
  const steps = document.steps.map((step, i) => start.steps[i] ?? step);
  const open = editor.getState().document;
  if (!refusal || start !== open || reached > open.steps.length || from)
    await settle(
      editor,
      watch,
      history,
      label,
      rest.steps.length > 0 ? { ...document, steps } : start,
      sliceRecipe(recipe, reached),
    );
  editor.setState({ warnings, refusal: refusal && stoppedAt(recipe.steps[reached], reached, refusal) });
}

function stoppedAt(step: Step, index: number, refusal: Refusal): Refusal {
  const advice = "It waits with the steps after it: edit or delete it, or undo.";
  return {
    ...refusal,
    message: `The replay stopped at step ${index + 1}, ${titleOf(step)}. ${refusal.message} ${advice}`,
  };
}

function revise(editor: Editor, label: string, plan: (recipe: Recipe) => Recipe, count?: number) {
  return perform(editor, label, async (watch) => {
    const { history } = editor.getState();
    const recipe = plan(wholeRecipe(history));
    await replay(editor, watch, history, label, recipe, count ?? recipe.steps.length);
  });
}

/** Shows the project as it was after `count` steps. New commands then go in at that place. */
export function jumpTo(editor: Editor, count: number): Promise<void> {
  return revise(editor, `Go to step ${count}`, (recipe) => recipe, count);
}

export function replayWaiting(editor: Editor): Promise<void> {
  return revise(editor, "Replay", (recipe) => recipe);
}

function spliced(recipe: Recipe, index: number, replacement: Recipe): Recipe {
  return joinRecipes(sliceRecipe(recipe, 0, index), replacement, sliceRecipe(recipe, index + 1));
}

/** The comments above the step pass to the next, as they may head many. */
export function deleteStep(editor: Editor, index: number): Promise<void> {
  return revise(editor, `Delete step ${index + 1}`, (recipe) => {
    const { comment } = recipe.steps[index];
    const { steps, files } = spliced(recipe, index, NO_STEPS);
    if (index < steps.length || comment === undefined) return { steps: withCommentAbove(steps, index, comment), files };
    const { comments } = editor.getState().document;
    return { steps, files, comments: { ...comments, closing: joinComments(comment, comments?.closing) } };
  });
}

/** Gives a step that read a file the unit which that file lacks. */
export function setFileUnit(editor: Editor, index: number, unit: Unit): Promise<void> {
  return revise(editor, `Read in ${unit}`, ({ steps, files }) => ({
    steps: steps.with(index, { ...steps[index], unit }),
    files,
  }));
}

/** Runs a script in place of the project's steps, all or nothing, and tells whether it ran. */
export function rewriteScript(editor: Editor, text: string): Promise<boolean | undefined> {
  return perform(editor, "Run script", async (watch) => {
    const { history } = editor.getState();
    const { document, ...notices } = unwrap(
      await editor.backend("disposable", watch, "rewrite", text, wholeRecipe(history).files),
    );
    await settle(editor, watch, history, "Run script", document, NO_STEPS);
    editor.setState(notices);
    return true;
  });
}
