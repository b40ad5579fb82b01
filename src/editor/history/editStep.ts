/** Reopening an earlier step in its form. */
import type { Document, Step } from "../../commands/document.ts";
import { fieldsOf } from "../../commands/fields.ts";
import { COMMANDS, type CommandName, isCommandName } from "../../commands/registry.ts";
import { refuse, unwrap } from "../../kernel/refusal.ts";
import type { Watch } from "../../worker/backend.ts";
import { heldFiles } from "../documentActions.ts";
import { settingOf } from "../form/availability.ts";
import { type Form, isPickField, settled, startForm } from "../form/form.ts";
import { requestOf } from "../form/formRequest.ts";
import { rowOf } from "../form/typedRow.ts";
import { show } from "../showDocument.ts";
import type { Editor } from "../state.ts";
import { perform } from "../tasks.ts";
import { type History, wholeRecipe } from "./history.ts";
import { joinRecipes, sliceRecipe } from "./recipe.ts";
import { replay } from "./replayActions.ts";

/** Goes back to just before a step and opens its form. Closing the form leaves no trace. */
export function editStep(editor: Editor, index: number): Promise<void> {
  const label = `Edit step ${index + 1}`;
  // Another step's form first puts the project back as it was.
  editor.setState({ form: null });
  return perform(editor, label, async (watch) => {
    const { history, document } = editor.getState();
    const recipe = wholeRecipe(history);
    const {
      steps: [step],
      files,
    } = sliceRecipe(recipe, index, index + 1);
    if (!isCommandName(step.do)) refuse("unknown-command", `There is no command "${step.do}".`);
    await replay(editor, watch, history, label, recipe, index);
    const before = editor.getState();
    if (before.refusal) return;
    const picks = unwrap(await editor.backend("interactive", watch, "picksOf", before.document, step));
    const held = await heldFiles(editor, watch, files);
    const blank = startForm(step.do, [], settingOf(before));
    const filled: Form = {
      ...blank,
      texts: { ...blank.texts, ...textsOf(blank.name, step) },
      picks: { ...blank.picks, ...picks },
      files: Object.fromEntries(held.map((file, i) => [i === 0 ? "file" : files[i].blob + file.name, file])),
      revises: { index, history, picks },
    };
    const form = settled(filled, before.document.blocking);
    editor.setState({ form, selection: [] });
    const stop = editor.subscribe((state) => {
      if (state.form?.revises === form.revises) return;
      stop();
      if (state.revision === before.revision)
        void perform(editor, "Cancel", (again) => putBack(editor, again, document, history));
    });
  });
}

/** Keeps the form of any other command that was chosen meanwhile, without picks, which were of other blocks. */
async function putBack(editor: Editor, watch: Watch, document: Document, history: History): Promise<void> {
  const { form } = editor.getState();
  await show(editor, watch, document, history);
  if (form) editor.setState({ form: startForm(form.name, [], settingOf(editor.getState())) });
}

function textsOf(name: CommandName, step: Step): Form["texts"] {
  const given = fieldsOf(COMMANDS[name].args).filter((field) => !isPickField(field) && step[field.key] !== undefined);
  return Object.fromEntries(
    given.map(({ key, control }) => [
      key,
      control.type === "triples" ? [(step[key] as unknown[][]).map(rowOf).join("\n")] : [step[key]].flat().map(String),
    ]),
  );
}

/** Runs a reopened step with its form's values, then all the steps after it. */
export async function applyRevision(
  editor: Editor,
  watch: Watch,
  form: Form,
  revises: NonNullable<Form["revises"]>,
): Promise<void> {
  const { index, history, picks } = revises;
  const { document } = editor.getState();
  const recipe = wholeRecipe(history);
  const step = recipe.steps[index];
  const request = requestOf(form, document);
  // Picks that were left alone keep their wording, such as a group's name.
  const untouched = form.fields.map(({ key }) => key).filter((key) => key in picks && form.picks[key] === picks[key]);
  const values = {
    ...request.values,
    ...Object.fromEntries(untouched.map((key) => [key, step[key]])),
    step: step.step,
    layout: step.layout,
    comment: step.comment,
  };
  const picked = Object.fromEntries(Object.entries(request.picked).filter(([key]) => !untouched.includes(key)));
  const { changes, warnings } = unwrap(
    await editor.backend("disposable", watch, "run", document, { ...request, values, picked }),
  );
  const revised = { ...document, ...changes };
  const whole = joinRecipes(revised, sliceRecipe(recipe, index + 1));
  await replay(editor, watch, history, `Edit step ${index + 1}`, whole, whole.steps.length, revised);
  editor.setState((state) => ({ warnings: [...warnings, ...state.warnings] }));
}
