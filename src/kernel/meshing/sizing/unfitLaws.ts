import type { Blocking } from "../../blocking/blocking.ts";
import { cellCounts, edgeLength, unscaled } from "../../blocking/grading/counts.ts";
import { spacingOf } from "../../blocking/grading/laws.ts";
import { MOST_GRADED_CELLS } from "../../blocking/grading/layer.ts";
import { lawOf } from "../../blocking/grading/rules.ts";
import { linkedSheets } from "../../blocking/joints/twins.ts";
import { noLength } from "../../blocking/collapsed.ts";
import { entities, refuse } from "../../refusal.ts";

/** Refuses if an edit has left an edge in the sheets of these with a law that its length or count cannot meet. */
export function refuseUnfitLaws(before: Blocking, after: Blocking, edges: readonly number[]): void {
  const { sheetOf } = linkedSheets(after);
  const sheets = new Set(edges.map((edge) => sheetOf[edge]));
  const shut = noLength(after.points);
  const misfitOf = (blocking: Blocking, edge: number) => {
    const law = lawOf(blocking, edge);
    if (!law) return undefined;
    const [cells, length] = [cellCounts(unscaled(blocking)).perEdge[edge], edgeLength(blocking, edge)];
    return cells <= MOST_GRADED_CELLS && length > shut ? spacingOf(law, cells, length).warning : undefined;
  };
  for (const [edge, sheet] of sheetOf.entries()) {
    const misfit = sheets.has(sheet) && misfitOf(after, edge);
    if (misfit && misfit !== misfitOf(before, edge)) refuse("law-does-not-fit", misfit, entities("edge", [edge]));
  }
}
