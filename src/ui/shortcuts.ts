import { newProject, redo, undo } from "../editor/documentActions.ts";
import { sendInput } from "../editor/tools/input.ts";
import { currentEntry } from "../editor/history/history.ts";
import { replayWaiting } from "../editor/history/replayActions.ts";
import { PICK_MODES } from "../editor/selection/selection.ts";
import type { Layers } from "../editor/slices/view.ts";
import type { Editor } from "../editor/state.ts";
import { fitView, setLayer, setMode, turnView } from "../editor/view/viewActions.ts";
import { setShown, showAll } from "../editor/view/visibility.ts";
import { chooseTheme, THEME_CHOICES } from "../viewport/theme.ts";
import { BLOCK_SHORTCUTS } from "./blockShortcuts.ts";
import { chooseAndOpen, save } from "./browserFiles.ts";
import { INSPECTION_SHORTCUTS } from "./inspect/shortcuts.ts";
import { showDialog, startGuide } from "./overlays.ts";
import { PICK_SHORTCUTS } from "./pickShortcuts.ts";
import type { Action, Shortcut } from "./shortcut.ts";

export const LAYER_KEYS: Record<keyof Layers, string> = { geometry: "g", blocks: "b", mesh: "m", heatmap: "h" };

const flip =
  (layer: keyof Layers): Action =>
  (editor) =>
    setLayer(editor, layer, !editor.getState().layers[layer]);

function cancel(editor: Editor): void {
  const state = editor.getState();
  if (state.task) state.task.cancel();
  else sendInput(editor, { type: "escape" });
}

export const SHORTCUTS: readonly Shortcut[] = [
  { section: "Project", label: "Open a file", keys: ["ctrl+o"], run: chooseAndOpen, whileTyping: true },
  { section: "Project", label: "Save the project", keys: ["ctrl+s"], run: save, whileTyping: true },
  {
    section: "Project",
    label: "Find a command",
    keys: ["ctrl+k"],
    run: () => showDialog("palette"),
    whileTyping: true,
  },
  { section: "Project", label: "Keys and help", keys: ["shift+?", "f1"], run: () => showDialog("help") },
  { section: "Project", label: "Edit the script", keys: [], run: () => showDialog("script") },
  {
    section: "Project",
    label: "Replay the waiting steps",
    keys: [],
    run: replayWaiting,
    when: ({ history }) => currentEntry(history).waiting.steps.length > 0,
  },
  { section: "Project", label: "New project", keys: [], run: newProject },
  { section: "Project", label: "Guide me through a first mesh", keys: [], run: startGuide },
  { section: "Edit", label: "Undo", keys: ["ctrl+z"], run: undo, whileTyping: "unlessEdited" },
  { section: "Edit", label: "Redo", keys: ["ctrl+y", "ctrl+shift+z"], run: redo, whileTyping: "unlessEdited" },
  { section: "Edit", label: "Apply the form", keys: ["enter"] },
  { section: "Edit", label: "Lock a drag to an axis", keys: ["x", "y", "z"] },
  { section: "Edit", label: "Type the value of a drag or cut", keys: ["0…9"] },
  { section: "Edit", label: "More or fewer cells across the selected sheet", keys: ["=", "-"] },
  { section: "Edit", label: "Cancel", keys: ["escape"], run: cancel, whileTyping: true },
  ...PICK_MODES.map<Shortcut>((mode, i) => ({
    section: "Select",
    label: `Pick ${mode}s`,
    keys: [`${i + 1}`],
    run: (editor) => setMode(editor, mode),
  })),
  { section: "Select", label: "Take the next under the pointer", keys: ["tab"] },
  ...PICK_SHORTCUTS,
  { section: "View", label: "Fit view", keys: ["f"], run: fitView },
  { section: "View", label: "Look along X", keys: ["x"], run: (editor) => turnView(editor, "x") },
  { section: "View", label: "Look along Y", keys: ["y"], run: (editor) => turnView(editor, "y") },
  { section: "View", label: "Look along Z", keys: ["z"], run: (editor) => turnView(editor, "z") },
  { section: "View", label: "Oblique view", keys: ["i"], run: (editor) => turnView(editor, "home") },
  {
    section: "View",
    label: "Hide the selection",
    keys: ["shift+h"],
    run: (editor) => setShown(editor, editor.getState().selection, "hide"),
  },
  {
    section: "View",
    label: "Isolate the selection",
    keys: ["shift+o"],
    run: (editor) => setShown(editor, editor.getState().selection, "isolate"),
  },
  { section: "View", label: "Show all that is hidden", keys: ["shift+u"], run: showAll },
  ...BLOCK_SHORTCUTS,
  ...THEME_CHOICES.map<Shortcut>((choice) => ({
    section: "View",
    label: `Use the ${choice} theme`,
    keys: [],
    run: () => chooseTheme(choice),
  })),
  { section: "View", label: "Show or hide the geometry", keys: [LAYER_KEYS.geometry], run: flip("geometry") },
  { section: "View", label: "Show or hide the blocks", keys: [LAYER_KEYS.blocks], run: flip("blocks") },
  { section: "Mesh", label: "Show or hide the mesh", keys: [LAYER_KEYS.mesh], run: flip("mesh") },
  { section: "Mesh", label: "Show or hide the heatmap", keys: [LAYER_KEYS.heatmap], run: flip("heatmap") },
  ...INSPECTION_SHORTCUTS,
];
