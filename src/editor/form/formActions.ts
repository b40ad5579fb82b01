import { COMMANDS, type CommandName } from "../../commands/registry.ts";
import type { Threshold } from "../../kernel/methods/overlay/segment.ts";
import { runRequest } from "../documentActions.ts";
import { guidedCommand } from "../guide.ts";
import { applyRevision } from "../history/editStep.ts";
import type { Editor } from "../state.ts";
import { perform } from "../tasks.ts";
import { settingOf } from "./availability.ts";
import { type Form, settled, startForm } from "./form.ts";
import { requestOf } from "./formRequest.ts";

export function openForm(editor: Editor, name: CommandName): void {
  editor.setState((state) => {
    // The guide's instructions are for a form that starts empty, whatever was clicked meanwhile.
    const selection = guidedCommand(state) === name ? [] : state.selection;
    const form = settled(startForm(name, selection, settingOf(state)), state.document.blocking);
    return { form: { ...form, untouched: true }, selection, candidates: [], refusal: null };
  });
  const { threshold } = editor.getState();
  if (name === "overlay" && threshold) fillForm(editor, { texts: thresholdTexts(threshold) });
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
    form: settled({ ...form, ...changes, texts, picks, files }, document.blocking),
    candidates: [],
  });
}

/** When its command succeeds, the form closes and the selection is used up. A refused one stays, to be corrected. */
export async function applyForm(editor: Editor): Promise<void> {
  const { form, task } = editor.getState();
  // A running task may be about to change the blocking that the picks refer to.
  if (!form || task) return;
  await perform(editor, COMMANDS[form.name].title, async (watch) => {
    const state = editor.getState();
    if (state.form?.revises) await applyRevision(editor, watch, state.form, state.form.revises);
    else if (state.form) await runRequest(editor, watch, requestOf(state.form, state.document));
    editor.setState({ selection: [] });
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
