import type { Editor, EditorState } from "../editor/state.ts";

export type Action = (editor: Editor) => unknown;

/** A row of the help sheet and of the command palette. */
export interface Shortcut {
  readonly section: "Project" | "Edit" | "Select" | "View" | "Mesh";
  readonly label: string;
  /** In lower case, such as "ctrl+shift+z". With none, the action is in the palette alone. */
  readonly keys: readonly string[];
  /** Left out for a key or mouse gesture that is handled elsewhere, and is listed only to be found. */
  readonly run?: Action;
  /** Of the rows that share a key, the first that applies takes it. */
  readonly when?: (state: EditorState) => boolean;
  /** Whether it works in a text field too: always, or unless the field has been typed in. */
  readonly whileTyping?: true | "unlessEdited";
}
