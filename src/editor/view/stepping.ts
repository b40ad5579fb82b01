/** Moving the ranges of sheets that are on show. */
import { clamp } from "../../kernel/numerics/scalar.ts";
import { sheetsOf } from "../../kernel/topology/sheets.ts";
import { topologyOf } from "../../kernel/topology/topology.ts";
import type { Editor } from "../state.ts";
import type { BlockFilter } from "./blockFilter.ts";
import { selectedEdge } from "./filters.ts";
import { familiesOf } from "./sheetFamilies.ts";

type Range = BlockFilter["ranges"][number];

export function setBlockFilter(editor: Editor, changes: Partial<BlockFilter>): void {
  editor.setState(({ blockFilter }) => ({ blockFilter: { ...blockFilter, ...changes }, candidates: [] }));
}

/** A range that takes in the whole family is no limit, since some blocks may be in none of its sheets. */
export function setRange(editor: Editor, family: number, wanted: Range): void {
  const { document, blockFilter } = editor.getState();
  const count = familiesOf(document.blocking)[family].length;
  const limits = wanted && within(wanted, count);
  const isWhole = count > 1 && limits?.[0] === 0 && limits[1] === count - 1;
  setBlockFilter(editor, { ranges: blockFilter.ranges.with(family, isWhole ? null : limits), stepping: family });
}

function within([first, last]: NonNullable<Range>, count: number): Range {
  return count === 0 ? null : [clamp(first, 0, count - 1), clamp(Math.max(first, last), 0, count - 1)];
}

/** Moves a family's range by a sheet. Going in from no limit shows one sheet, and going past an end shows all again. */
export function stepRange(editor: Editor, family: number, by: 1 | -1): void {
  const { document, blockFilter } = editor.getState();
  const count = familiesOf(document.blocking)[family].length;
  const outside = by > 0 ? -1 : count;
  const [first, last] = (blockFilter.ranges[family] ?? [outside, outside]).map((index) => index + by);
  setRange(editor, family, first < 0 || last >= count ? null : [first, last]);
}

/** Steps the family that was last used. While all sheets are on show, it begins by showing the selected one alone. */
export function stepSheets(editor: Editor, by: 1 | -1): void {
  const state = editor.getState();
  const families = familiesOf(state.document.blocking);
  const { sheetOf } = sheetsOf(topologyOf(state.document.blocking));
  const edge = state.blockFilter.ranges.some(Boolean) ? undefined : selectedEdge(state);
  for (const [family, sheets] of families.entries()) {
    const index = edge === undefined ? -1 : sheets.findIndex((sheet) => sheetOf[sheet.edge] === sheetOf[edge]);
    if (index >= 0) return setRange(editor, family, [index, index]);
  }
  const { stepping } = state.blockFilter;
  stepRange(
    editor,
    families[stepping].length > 0
      ? stepping
      : Math.max(
          0,
          families.findIndex(({ length }) => length > 0),
        ),
    by,
  );
}
