import type { CellFilter } from "../../worker/views.ts";
import type { Editor, EditorState } from "../state.ts";
import { filteredOut } from "./blockFilter.ts";
import { type Filters, NO_FILTERS } from "./filterState.ts";

export function setFilters(editor: Editor, changes: Partial<Filters>): void {
  editor.setState(({ filters }) => ({ filters: { ...filters, ...changes } }));
}

/** The edge that was last selected, by itself or for its sheet. */
export function selectedEdge({ selection }: Pick<EditorState, "selection">): number | undefined {
  return selection.filter(({ kind }) => kind === "edge" || kind === "sheet").at(-1)?.index;
}

export function filterOf(state: EditorState): CellFilter {
  const { band, peel, explode, layer } = state.filters;
  const edge = selectedEdge(state);
  const slice = layer === null || edge === undefined ? null : { edge, layer };
  const hiddenBlocks = filteredOut(state.document.blocking, state.hiddenBlocks, state.blockFilter);
  return { clip: state.clip, band, peel, explode, slice, hiddenBlocks };
}

export function showAllCells(editor: Editor): void {
  editor.setState(({ filters }) => ({ clip: null, filters: { ...NO_FILTERS, singularEdges: filters.singularEdges } }));
}
