/** The file button of a step. */
import type { Document } from "../../commands/document.ts";
import { firstStepOffPart, mayBePart, opensPart } from "../../commands/part/partSteps.ts";
import { unwrap } from "../../kernel/refusal.ts";
import type { Recipe } from "../../worker/replayJobs.ts";
import { runRequest } from "../documentActions.ts";
import type { Editor, EditorState } from "../state.ts";
import { perform } from "../tasks.ts";
import { wholeRecipe } from "./history.ts";
import { freeStepId, joinRecipes, sliceRecipe } from "./recipe.ts";
import { replay } from "./replayActions.ts";

/** The project with its waiting steps too, if it has ever got that far. */
function finished({ history, document }: EditorState, { steps }: Recipe): Document {
  const isFinished = (other: Document | null) => other?.steps.at(-1)?.step === steps.at(-1)?.step;
  return (
    history.entries.slice(0, history.position + 1).findLast((entry) => isFinished(entry.document))?.document ?? document
  );
}

/** Where a revised part comes in as a step of its own. Undefined if no work is tied to the part that this step opened. */
function placeOfRevision(state: EditorState, index: number): number | undefined {
  const recipe = wholeRecipe(state.history);
  const { blocking, mesh } = finished(state, recipe);
  if (index !== recipe.steps.findLastIndex(opensPart)) return undefined;
  const off = firstStepOffPart(recipe.steps, blocking);
  if (off >= 0) return off > index + 1 ? off : undefined;
  return blocking.anchors.length > 0 && !mesh ? recipe.steps.length : undefined;
}

/**
 * A part that has work tied to it is replaced by one more step, which carries that work along. Any other file takes the
 * place of the step's own, and the later steps are replayed.
 */
export function replaceFile(editor: Editor, index: number, file: File): Promise<void> {
  const label = `Replace with ${file.name}`;
  return perform(editor, label, async (watch) => {
    const state = editor.getState();
    const recipe = wholeRecipe(state.history);
    const { steps } = recipe;
    const place = mayBePart(file.name) ? placeOfRevision(state, index) : undefined;
    if (place === steps.length && place === state.document.steps.length)
      return runRequest(editor, watch, { name: "replacePart", values: { file: file.name }, picked: {}, files: [file] });
    const held = unwrap(await editor.backend("interactive", watch, "holdFile", file));
    const own = sliceRecipe(recipe, index, index + 1);
    const change =
      place === undefined
        ? { steps: [{ ...steps[index], file: file.name }], files: [held, ...own.files.slice(1)] }
        : { steps: [{ do: "replacePart", file: file.name, step: freeStepId(recipe) }], files: [held] };
    const revised = joinRecipes(
      sliceRecipe(recipe, 0, place ?? index),
      change,
      sliceRecipe(recipe, place ?? index + 1),
    );
    await replay(editor, watch, state.history, label, revised, revised.steps.length);
  });
}
