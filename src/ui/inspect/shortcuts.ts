import { type Editor, hasCells, isBlank } from "../../editor/state.ts";
import { setFilters, showAllCells } from "../../editor/view/filters.ts";
import { setLayer } from "../../editor/view/viewActions.ts";
import { flyToWorstCell } from "../../editor/view/worstCell.ts";
import type { Shortcut } from "../shortcut.ts";
import { savePicture, saveReport } from "./saveViews.ts";

const when = hasCells;

function flipSingularEdges(editor: Editor): void {
  const { filters, layers } = editor.getState();
  setFilters(editor, { singularEdges: !(filters.singularEdges && layers.mesh) });
  setLayer(editor, "mesh", true);
}

export const INSPECTION_SHORTCUTS: readonly Shortcut[] = [
  { section: "Mesh", label: "Go to the worst cell", keys: ["q"], run: flyToWorstCell, when },
  { section: "Mesh", label: "Turn off the cell filters", keys: ["shift+q"], run: showAllCells, when },
  { section: "Mesh", label: "Show or hide singular edges", keys: [], run: flipSingularEdges, when },
  { section: "Mesh", label: "Save a quality report", keys: [], run: saveReport, when },
  { section: "View", label: "Save PNG", keys: [], run: savePicture, when: (state) => !isBlank(state) },
];
