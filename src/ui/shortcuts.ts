import { redo, undo } from "../editor/documentActions.ts";
import { applyForm } from "../editor/formActions.ts";
import { respond } from "../editor/gesture.ts";
import { PICK_MODES } from "../editor/selection.ts";
import type { Editor, Layers } from "../editor/state.ts";
import { fitView, setLayer, setMode, turnView } from "../editor/viewActions.ts";
import { chooseAndOpen, save } from "./browserFiles.ts";

type Action = (editor: Editor) => unknown;

export const LAYER_KEYS: Record<keyof Layers, string> = { geometry: "g", blocks: "b", mesh: "m", heatmap: "h" };

const flip =
  (layer: keyof Layers): Action =>
  (editor) =>
    setLayer(editor, layer, !editor.getState().layers[layer]);

/** These work while typing, too. */
const ANYWHERE: Partial<Record<string, Action>> = {
  "ctrl+o": chooseAndOpen,
  "ctrl+s": save,
  escape(editor) {
    const state = editor.getState();
    if (state.task) state.task.cancel();
    else editor.setState(respond(state, { type: "escape" }));
  },
};

const UNLESS_TYPING: Partial<Record<string, Action>> = {
  "ctrl+z": undo,
  "ctrl+shift+z": redo,
  "ctrl+y": redo,
  f: fitView,
  x: (editor) => turnView(editor, "x"),
  y: (editor) => turnView(editor, "y"),
  z: (editor) => turnView(editor, "z"),
  i: (editor) => turnView(editor, "home"),
  [LAYER_KEYS.geometry]: flip("geometry"),
  [LAYER_KEYS.blocks]: flip("blocks"),
  [LAYER_KEYS.mesh]: flip("mesh"),
  [LAYER_KEYS.heatmap]: flip("heatmap"),
  ...Object.fromEntries(PICK_MODES.map((mode, i) => [i + 1, (editor: Editor) => setMode(editor, mode)])),
};

function actionFor(editor: Editor, event: KeyboardEvent): Action | undefined {
  const { target } = event;
  if (!(target instanceof Element) || target.closest("[role=dialog]") || event.altKey) return undefined;
  const chord = `${event.ctrlKey || event.metaKey ? "ctrl+" : ""}${event.shiftKey ? "shift+" : ""}${event.key.toLowerCase()}`;
  const { form, candidates } = editor.getState();
  if (target.matches("input[type=text], select, textarea") && chord !== "enter") return ANYWHERE[chord];
  if (chord === "tab" && candidates.length > 1)
    return () => editor.setState((state) => respond(state, { type: "cycle" }));
  if (chord === "enter" && form && target.matches("body, .viewport, .command-form :is(input, select, .pick)"))
    return applyForm;
  return ANYWHERE[chord] ?? UNLESS_TYPING[chord];
}

export function handleKey(editor: Editor, event: KeyboardEvent): void {
  const action = event.defaultPrevented ? undefined : actionFor(editor, event);
  if (!action) return;
  event.preventDefault();
  action(editor);
}
