/** Looking at the place of a problem or a finding, and coming back. */
import type { Finding } from "../../commands/finding.ts";
import { currentEntry } from "../history/history.ts";
import { UNLIT } from "../slices/derived.ts";
import type { Editor, EditorState } from "../state.ts";
import { carryView } from "../view/carryView.ts";
import { visit } from "../view/visit.ts";
import type { WayBack } from "./records.ts";

/** It lapses when another project is opened. */
export const wayBackOf = ({ wayBack, history }: EditorState): WayBack | null =>
  wayBack?.project === currentEntry(history).project ? wayBack : null;

export function rememberView(editor: Editor): void {
  const state = editor.getState();
  if (wayBackOf(state)) return;
  const { camera, hiddenBlocks, blockFilter, clip, filters, document, history } = state;
  const view = { camera, hiddenBlocks, blockFilter, clip, filters };
  editor.setState({ wayBack: { view, document, project: currentEntry(history).project } });
}

/** Lights a finding and flies to it. The blocks round it stay on show, or with `alone` only its own. */
export function showPlace(editor: Editor, finding: Finding, alone = false): Promise<void> {
  rememberView(editor);
  editor.setState({ visited: finding, refusal: null, indicated: [] });
  return visit(editor, finding, alone);
}

export function goBack(editor: Editor): void {
  const state = editor.getState();
  const way = wayBackOf(state);
  if (!way) return;
  const blocks = carryView(way.view, way.document.blocking, state.document.blocking);
  editor.setState({ ...way.view, ...blocks, wayBack: null, ...UNLIT, candidates: [] });
}
