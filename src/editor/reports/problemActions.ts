import { fillForm, openForm } from "../form/formActions.ts";
import { UNLIT } from "../slices/derived.ts";
import type { Editor } from "../state.ts";
import { select, setGauge } from "../view/viewActions.ts";
import { setShown } from "../view/visibility.ts";
import { flyToWorstCell } from "../view/worstCell.ts";
import type { Mend, Subject } from "./mends.ts";
import { rememberView, showPlace } from "./places.ts";

export const isOfCells = ({ kind }: Subject): boolean => kind === "inverted-cells" || kind === "worst-cell";

/** A block with bad cells is shown `alone` unless told otherwise, since its neighbours would hide it. */
export function showProblem(editor: Editor, subject: Subject, alone = isOfCells(subject)): Promise<void> {
  const { message, entities, place, stops } = subject;
  const { storedView, gauge } = editor.getState();
  if (!storedView || !isOfCells(subject))
    return showPlace(
      editor,
      { label: "Problem", value: message, entities, place, ...(stops && { fault: true }) },
      alone,
    );
  // With no blocks to hide, the mesh is cut open instead.
  rememberView(editor);
  setGauge(editor, { ...gauge, measure: "scaledJacobian" });
  return flyToWorstCell(editor);
}

/** Opens the mend's form, filled in, so that its preview can be seen before it is applied. */
export function openMend(editor: Editor, { command, picks = {}, texts, active }: Mend): void {
  select(editor, []);
  // The fault's red would hide the picks.
  editor.setState(UNLIT);
  setShown(
    editor,
    Object.values(picks).flatMap((some) => (some === "all" ? [] : some)),
    "show",
  );
  openForm(editor, command);
  const first = active ?? Object.keys(picks).at(0);
  fillForm(editor, { picks, texts, ...(first && { active: first }) });
}
