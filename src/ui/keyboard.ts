/** Decides whether a key is for the control that has the focus, the open form, the viewport or a shortcut. */
import { awaitedName } from "../editor/form/form.ts";
import { applyForm } from "../editor/form/formActions.ts";
import type { Editor } from "../editor/state.ts";
import { sendInput } from "../editor/tools/input.ts";
import { SHORTCUTS } from "./shortcuts.ts";

const TEXT_FIELD = "input[type=text], textarea";

/** What was last pressed with the pointer, until the keyboard moves the focus. */
let pressed: Node | undefined;
/** The field that is being typed in, with its text and the document's revision from before that. */
let draft: { readonly field: Element; readonly before: string; readonly revision: number } | undefined;

const textOf = (field: Element) => (field as HTMLInputElement).value;

export function listenToKeys(editor: Editor): void {
  window.addEventListener("keydown", (event) => handleKey(editor, event));
  window.addEventListener("pointerdown", ({ target }) => (pressed = target as Node), true);
  window.addEventListener("keydown", ({ key }) => /^(Tab|Arrow)/.test(key) && (pressed = undefined), true);
  window.addEventListener("beforeinput", ({ target }) => {
    const [field, { revision }] = [target as Element, editor.getState()];
    if (draft?.field !== field || draft.revision !== revision) draft = { field, before: textOf(field), revision };
  });
}

function chordOf({ ctrlKey, metaKey, shiftKey, key }: KeyboardEvent): string {
  return `${ctrlKey || metaKey ? "ctrl+" : ""}${shiftKey ? "shift+" : ""}${key.toLowerCase()}`;
}

function handleKey(editor: Editor, event: KeyboardEvent): void {
  const { target } = event;
  if (event.defaultPrevented || event.altKey || !(target instanceof Element)) return;
  if (target.closest("[role=alertdialog], [role=dialog]")) return;
  const chord = chordOf(event);
  const { form } = editor.getState();
  const name =
    form && /^(shift\+)?\p{L}$/u.test(chord) && !target.matches(`${TEXT_FIELD}, select`) && awaitedName(form);
  // The browser then types the letter where the focus has gone.
  if (name) return document.querySelector<HTMLElement>(`[data-argument="${name.key}"] input`)?.focus();
  const action = actionFor(editor, target, chord);
  if (!action) return;
  event.preventDefault();
  action(editor);
}

function actionFor(editor: Editor, target: Element, chord: string): ((editor: Editor) => unknown) | undefined {
  const state = editor.getState();
  if (chord === "tab" && state.candidates.length > 1) return () => sendInput(editor, { type: "cycle" });
  if (chord === "enter" && state.form && !needsEnter(target)) return applyForm;
  const rows = SHORTCUTS.filter(({ keys, run, when }) => run && keys.includes(chord) && (when?.(state) ?? true));
  if (!target.matches(`${TEXT_FIELD}, select`)) return rows.at(0)?.run;
  // Undo and redo are the field's own for as long as it has typing to take back or put back.
  const isDrafting =
    draft?.field === target &&
    draft.revision === state.revision &&
    (chord !== "ctrl+z" || draft.before !== textOf(target));
  return rows.find(({ whileTyping }) => whileTyping === true || (whileTyping && !isDrafting))?.run;
}

/** Whether a control has its own use for Enter. A button that has the focus only because it was clicked has none. */
function needsEnter(target: Element): boolean {
  if (target.matches(".command-form :is(input, select, .pick, .place-button)")) return false;
  if (target.matches(TEXT_FIELD)) return true;
  return target.matches("button, summary, a") && !(pressed && target.contains(pressed));
}
