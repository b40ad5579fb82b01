/** The count of the selected sheet, changed on the sheet itself. Steps gather in a draft, so a spin is one command. */
import { typedQuantity } from "../../commands/parameters/expression.ts";
import { COMMANDS } from "../../commands/registry.ts";
import { refuse } from "../../kernel/refusal.ts";
import { runRequest } from "../documentActions.ts";
import type { Editor, EditorState } from "../state.ts";
import { perform } from "../tasks.ts";

export const COUNT_FIELDS = ["selection", "form", "layers", "document", "blockingView", "draft"] as const;

/** `cells` is as the user gives it, before any factor on all counts. */
export function sheetCount(state: Pick<EditorState, (typeof COUNT_FIELDS)[number]>) {
  const { selection, form, layers, blockingView, draft } = state;
  if (form || !layers.blocks || selection.length !== 1 || selection[0].kind !== "sheet" || !blockingView?.cells)
    return undefined;
  const edge = selection[0].index;
  const { factor = 1 } = state.document.blocking.sizing;
  const cells = Math.round(blockingView.cells.perEdge[edge] / factor);
  return { edge, cells, factor, text: draft?.edge === edge ? draft.text : String(cells) };
}

export function typeCount(editor: Editor, text: string): void {
  const count = sheetCount(editor.getState());
  if (count) editor.setState({ draft: { edge: count.edge, text } });
}

/** Steps to the next count that the sizing allows. */
export function stepCount(editor: Editor, steps: number): void {
  const state = editor.getState();
  const count = sheetCount(state);
  if (!count) return;
  const { minimum = 1, multiple = 1 } = state.document.blocking.sizing;
  const now = Math.round((Number(count.text) || count.cells) / multiple);
  typeCount(editor, String(multiple * Math.max(Math.ceil(minimum / multiple), now + steps)));
}

export async function commitCount(editor: Editor): Promise<void> {
  const { draft, revision, document, blockingView } = editor.getState();
  if (!draft) return;
  const { edge, text } = draft;
  if (
    text.trim() !== "" &&
    Number(text) * (document.blocking.sizing.factor ?? 1) !== blockingView?.cells?.perEdge[edge]
  ) {
    await perform(editor, COMMANDS.intervals.title, async (watch) => {
      const cells = typedQuantity(text, "Cells");
      if (typeof cells === "number" && (!Number.isInteger(cells) || cells < 1))
        refuse("bad-argument", "Cells: give a whole number, at least 1.");
      const picked = { edge: { kind: "edge", index: edge } } as const;
      if (editor.getState().revision === revision)
        await runRequest(editor, watch, { name: "intervals", values: { cells }, picked, files: [] });
    });
  }
  if (editor.getState().draft === draft) editor.setState({ draft: null });
}

export function countKey(editor: Editor, key: string): boolean {
  const state = editor.getState();
  if (key === "+" || key === "=" || key === "-") stepCount(editor, key === "-" ? -1 : 1);
  else if (state.draft && key === "Enter") void commitCount(editor);
  else if (state.draft && key === "Escape") editor.setState({ draft: null });
  else return false;
  return true;
}
