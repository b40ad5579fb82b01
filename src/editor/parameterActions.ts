/** Each change to the table of parameters is one step to undo. Each tells whether it was made. */
import { checkValues, type Parametric, removed, renamed } from "../commands/parameters/change.ts";
import { typedQuantity } from "../commands/parameters/expression.ts";
import { checkedParameter, scopeOf, withSettings } from "../commands/parameters/table.ts";
import { unaffected } from "../commands/parameters/uses.ts";
import type { Watch } from "../worker/backend.ts";
import { wholeRecipe } from "./history/history.ts";
import { replay } from "./history/replayActions.ts";
import type { Editor, EditorState } from "./state.ts";
import { perform } from "./tasks.ts";

/** The parameters and all the steps, those that wait too. */
export function parametricOf({ document, history }: Pick<EditorState, "document" | "history">): Parametric {
  return { parameters: document.parameters ?? [], steps: wholeRecipe(history).steps };
}

/** For a change that leaves every step's numbers as they are. Nothing is run, and an open form stays. */
async function restate(editor: Editor, watch: Watch, label: string, { parameters, steps }: Parametric): Promise<void> {
  const { document, history, form } = editor.getState();
  const restated = { ...document, parameters, steps: steps.slice(0, document.steps.length) };
  scopeOf(restated);
  await replay(editor, watch, history, label, { ...wholeRecipe(history), steps }, document.steps.length, restated);
  if (form && !form.revises) editor.setState({ form });
}

function reword(editor: Editor, label: string, change: (project: Parametric) => Parametric) {
  return perform(editor, label, async (watch) => {
    await restate(editor, watch, label, change(parametricOf(editor.getState())));
    return true;
  });
}

export function addParameter(editor: Editor, name: string, typed: string): Promise<boolean | undefined> {
  return reword(editor, `Add parameter ${name}`, ({ parameters, steps }) => ({
    parameters: [...parameters, checkedParameter(name, typedQuantity(typed, `Parameter ${name}`))],
    steps,
  }));
}

export function renameParameter(editor: Editor, from: string, to: string): Promise<boolean | undefined> {
  return reword(editor, `Rename ${from}`, (project) => renamed(project, from, to));
}

export function removeParameter(editor: Editor, name: string): Promise<boolean | undefined> {
  return reword(editor, `Remove parameter ${name}`, (project) => removed(project, name));
}

/** Replays the steps that the value reaches. One that is then refused waits, with those after it. */
export function setParameter(editor: Editor, name: string, typed: string): Promise<boolean | undefined> {
  const label = `Set ${name}`;
  return perform(editor, label, async (watch) => {
    const { document, history } = editor.getState();
    const { parameters: old, steps } = parametricOf({ document, history });
    const parameters = withSettings(old, { [name]: typedQuantity(typed, `Parameter ${name}`) });
    checkValues(document, { parameters, steps });
    if (unaffected(steps, old, parameters) === steps.length) await restate(editor, watch, label, { parameters, steps });
    else await replay(editor, watch, history, label, { ...wholeRecipe(history), parameters }, steps.length);
    return true;
  });
}
