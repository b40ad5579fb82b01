import type { Editor, EditorState } from "../editor/state.ts";
import { facesOf } from "../editor/view/blockLook.ts";
import { stepSheets } from "../editor/view/stepping.ts";
import { visit } from "../editor/view/visit.ts";
import type { Shortcut } from "./shortcut.ts";

const when = ({ blockingView }: EditorState) => blockingView !== null;

function flipSeeThrough(editor: Editor): void {
  editor.setState((state) => {
    if (facesOf(state) !== "seeThrough") return { faces: "seeThrough", candidates: [] };
    return {
      faces: facesOf({ ...state, faces: "automatic" }) === "seeThrough" ? "solid" : "automatic",
      candidates: [],
    };
  });
}

/** The ways of looking into a blocking. */
export const BLOCK_SHORTCUTS: readonly Shortcut[] = [
  {
    section: "View",
    label: "Isolate the blocks round it",
    keys: ["n"],
    run: (editor) => visit(editor, { entities: editor.getState().selection }),
    when: (state) => when(state) && state.selection.length > 0,
  },
  { section: "View", label: "See-through on or off", keys: ["t"], run: flipSeeThrough, when },
  {
    section: "View",
    label: "Step to the next sheet",
    keys: ["]", "pagedown"],
    run: (editor) => stepSheets(editor, 1),
    when,
  },
  {
    section: "View",
    label: "Step to the sheet before",
    keys: ["[", "pageup"],
    run: (editor) => stepSheets(editor, -1),
    when,
  },
];
