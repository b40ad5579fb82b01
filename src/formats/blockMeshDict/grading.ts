import { UNIFORM } from "../../kernel/blocking/grading/laws.ts";
import type { Law, Segment } from "../../kernel/blocking/grading/sizing.ts";
import { sumOf } from "../../kernel/numerics/lists.ts";
import { cheapest } from "../../kernel/numerics/scalar.ts";
import { refuseAt } from "../openfoam/tokens.ts";
import type { Cursor } from "./cursor.ts";

/** The place of each of `HEX_EDGES` in an edgeGrading, which goes round each axis; and the other way about. */
export const GRADING_ORDER = [0, 1, 3, 2, 4, 5, 7, 6, 8, 9, 11, 10];

/** The laws of a block's twelve edges. */
export function readGrading(cursor: Cursor, counts: readonly number[]): Law[] {
  const { place: start } = cursor;
  // blockMesh goes by the length of the list, whatever word stands before it.
  const { next } = cursor;
  const named = next?.kind === "word" && !["hex", "name"].includes(next.text) && cursor.accept(next.text);
  if (!named && cursor.next?.kind !== "list") return GRADING_ORDER.map(() => UNIFORM);
  const gradings = cursor.list("a grading of 1, 3 or 12 items", [1, 3, 12]).each(readSections);
  return GRADING_ORDER.map((place, edge) => {
    const sections = gradings[gradings.length === 12 ? place : gradings.length === 3 ? edge >> 2 : 0];
    const segments = shareCells(sections, counts[edge >> 2]);
    if (segments.some(([, cells]) => cells <= 0))
      refuseAt(
        start,
        `a section of the grading gets none of the ${counts[edge >> 2]} cells. Give it a larger share, or the block more cells.`,
      );
    if (segments.length > 1) return { kind: "segments", segments };
    return segments[0][2] === 1 ? UNIFORM : { kind: "geometric", ratio: segments[0][2] };
  });
}

function readSections(cursor: Cursor): Segment[] {
  if (cursor.next?.kind !== "list") return [[1, 1, readRatio(cursor)]];
  const sections = cursor.list("a list of sections");
  if (!sections.next) sections.expected("a section");
  return sections.each((): Segment => {
    if (sections.next?.kind === "number") return [1, 1, readRatio(sections)];
    const section = sections.list("a section, (length cells ratio),", [3]);
    const share = () => section.number("a share above 0", (value) => value > 0);
    return [share(), share(), readRatio(section)];
  });
}

/** A negative ratio stands for its inverse. */
function readRatio(cursor: Cursor): number {
  const ratio = cursor.number("an expansion ratio other than 0", (value) => Math.abs(value) > 1e-30);
  return ratio < 0 ? -1 / ratio : ratio;
}

/** Turns shares of the cells into counts as blockMesh does: each is rounded, and the largest takes up the difference. */
function shareCells(sections: readonly Segment[], cells: number): Segment[] {
  if (cells < sections.length) return [[1, cells, 1]];
  const total = sumOf(sections.map(([, share]) => share));
  const counts = sections.map(([, share]) => Math.floor((share / total) * cells + 0.5));
  counts[cheapest(sections.keys(), (i) => -sections[i][1]) ?? 0] += cells - sumOf(counts);
  return sections.map(([length, , ratio], i) => [length, counts[i], ratio]);
}
