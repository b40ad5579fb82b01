import { COMMANDS, type CommandName } from "../../commands/registry.ts";
import type { Threshold } from "../../kernel/methods/overlay/segment.ts";
import { GEOMETRY_KINDS } from "../../kernel/refusal.ts";
import { runRequest } from "../documentActions.ts";
import { applyRevision } from "../history/editStep.ts";
import type { Editor } from "../state.ts";
import { perform } from "../tasks.ts";
import { activeField, type Form, isPickField, type PickField, startForm, withProposal } from "./form.ts";
import { requestOf } from "./formRequest.ts";

export function openForm(editor: Editor, name: CommandName): void {
  editor.setState(({ selection, document, blockingView }) => {
    const form = withProposal(startForm(name, selection), document.blocking);
    return { form: blockingView ? form : aimedAtGeometry(form), candidates: [], refusal: null };
  });
  const { threshold } = editor.getState();
  if (name === "overlay" && threshold) fillForm(editor, { texts: thresholdTexts(threshold) });
}

/** Before there are blocks, clicks go to a field that has something to pick. */
function aimedAtGeometry(form: Form): Form {
  const isOfGeometry = (field: PickField) => GEOMETRY_KINDS.some((kind) => kind === field.control.kind);
  const active = activeField(form);
  if (!active || isOfGeometry(active)) return form;
  return { ...form, active: (form.fields.filter(isPickField).find(isOfGeometry) ?? active).key };
}

export function closeForm(editor: Editor): void {
  editor.setState({ form: null, candidates: [], refusal: null });
}

/** Changes some values of the open form, and leaves its others alone. */
export function fillForm(editor: Editor, changes: Partial<Pick<Form, "texts" | "picks" | "files" | "active">>): void {
  const { form, document } = editor.getState();
  if (!form) return;
  const texts = { ...form.texts, ...changes.texts };
  const picks = { ...form.picks, ...changes.picks };
  const files = { ...form.files, ...changes.files };
  editor.setState({
    form: withProposal({ ...form, ...changes, texts, picks, files }, document.blocking),
    candidates: [],
  });
}

/** The form closes when its command succeeds, and stays to be corrected when it is refused. */
export async function applyForm(editor: Editor): Promise<void> {
  const { form, task } = editor.getState();
  // A running task may be about to change the blocking that the picks refer to.
  if (!form || task) return;
  await perform(editor, COMMANDS[form.name].title, async (watch) => {
    const state = editor.getState();
    if (state.form?.revises) await applyRevision(editor, watch, state.form, state.form.revises);
    else if (state.form) await runRequest(editor, watch, requestOf(state.form, state.document));
  });
}

const thresholdTexts = (threshold: Threshold | null) => ({
  iso: [`${threshold?.iso ?? ""}`],
  upper: [`${threshold?.upper ?? ""}`],
});

/** The overlay's form follows, if it is open. */
export function setThreshold(editor: Editor, threshold: Threshold | null): void {
  editor.setState({ threshold });
  if (editor.getState().form?.name === "overlay") fillForm(editor, { texts: thresholdTexts(threshold) });
}
