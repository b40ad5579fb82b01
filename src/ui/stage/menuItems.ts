import { COMMANDS, type CommandName } from "../../commands/registry.ts";
import { fittingCommands } from "../../editor/form/fittingCommands.ts";
import { applyForm, closeForm, openForm } from "../../editor/form/formActions.ts";
import { PICK_MODES, type PickKind } from "../../editor/selection/selection.ts";
import { converted, selectGroup } from "../../editor/selection/selectionActions.ts";
import type { Editor, EditorState } from "../../editor/state.ts";
import { isPreset, PRESETS } from "../../editor/view/navigation.ts";
import { select, setLens, setMode } from "../../editor/view/viewActions.ts";
import { GEOMETRY_KINDS } from "../../kernel/refusal.ts";
import { choosePreset } from "../presetStorage.ts";
import { SHORTCUTS } from "../shortcuts.ts";
import { capitalised, LENS_NAMES } from "../words.ts";

export interface MenuItem {
  readonly label: string;
  readonly keys?: string;
  readonly command?: CommandName;
  readonly checked?: boolean;
  readonly run?: (editor: Editor) => unknown;
  readonly items?: readonly MenuItem[];
}

export interface MenuSection {
  readonly title?: string;
  readonly items: readonly MenuItem[];
}

const WHOLES = { sheet: "Alt-click", chord: "Alt+Shift-click", loop: "Alt+Ctrl-click" };

/** The rows of the shortcut table with these labels that apply now. */
function shortcuts(state: EditorState, labels: RegExp): MenuItem[] {
  return SHORTCUTS.filter(({ label, run, when }) => run && labels.test(label) && (when?.(state) ?? true)).map(
    ({ label, keys, run }) => ({ label, run, keys: keys.at(0)?.split("+").map(capitalised).join("+") }),
  );
}

function commandItem(command: CommandName): MenuItem {
  return { label: `${COMMANDS[command].title}…`, command, run: (editor) => openForm(editor, command) };
}

function conversions(state: EditorState): MenuItem[] {
  const kinds: PickKind[] = ["sheet", "loop", "chord", "block", "face", "edge", "node"];
  return kinds.flatMap((kind) => {
    const picks = state.selection.some((pick) => pick.kind === kind) ? [] : converted(state, kind);
    const label = `${kind === "loop" ? "Edge loop" : capitalised(kind)}${picks.length > 1 ? "s" : ""}`;
    const keys = kind === "sheet" || kind === "chord" || kind === "loop" ? WHOLES[kind] : undefined;
    return picks.length > 0 ? [{ label, keys, run: (editor: Editor) => select(editor, picks) }] : [];
  });
}

const submenu = (label: string, items: MenuItem[]): MenuItem[] => (items.length > 0 ? [{ label, items }] : []);

function selecting(state: EditorState): MenuItem[] {
  const groups = state.document.blocking.groups.map((group) => ({
    label: group.name,
    run: (editor: Editor) => selectGroup(editor, group),
  }));
  return [
    ...submenu(state.selection.length > 1 ? "Select their" : "Select its", conversions(state)),
    ...submenu("Select group", groups),
    ...shortcuts(state, /^Select all$|^(Grow|Invert|Undo) the selection$/),
  ];
}

export function menuSections(state: EditorState, name: NonNullable<EditorState["menu"]>["name"]): MenuSection[] {
  const mode = (kind: PickKind, label: string): MenuItem => ({
    label,
    checked: state.mode === kind,
    run: (editor) => setMode(editor, kind),
  });
  if (name === "pick") {
    const geometry = state.geometryView ? GEOMETRY_KINDS.map((kind) => mode(kind, `${capitalised(kind)}s`)) : [];
    const loops = state.blockingView ? [{ ...mode("loop", "Edge loops"), keys: `${PICK_MODES.length + 1}` }] : [];
    return [{ items: loops }, { title: "Geometry", items: geometry }, { items: selecting(state) }];
  }
  if (name === "view") {
    const lenses = (["orthographic", "perspective", "flat"] as const).map((lens) => ({
      label: LENS_NAMES[lens],
      checked: state.camera.lens === lens,
      run: (editor: Editor) => setLens(editor, lens),
    }));
    const presets = Object.keys(PRESETS)
      .filter(isPreset)
      .map((preset) => ({
        label: PRESETS[preset].label,
        checked: state.preset === preset,
        run: (editor: Editor) => choosePreset(editor, preset),
      }));
    return [{ items: lenses }, { items: shortcuts(state, /^Look along/) }, { title: "Navigate as in", items: presets }];
  }
  const view = { items: shortcuts(state, /^(Fit|Hide|Isolate|Show all|Show every|See-through)/) };
  if (state.form) {
    const apply = { label: `Apply ${COMMANDS[state.form.name].title}`, keys: "Enter", run: applyForm };
    return [{ items: [apply, { label: "Close the form", keys: "Esc", run: closeForm }] }, view];
  }
  const { usual, others } = fittingCommands(state);
  const commands = [...usual.map(commandItem), ...submenu("More commands", others.map(commandItem))];
  return [{ items: commands }, { items: selecting(state) }, view];
}
