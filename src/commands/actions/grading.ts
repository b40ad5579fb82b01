import type { Blocking } from "../../kernel/blocking/blocking.ts";
import { cellCounts, edgeLength, refuseLocksOffRule, unscaled } from "../../kernel/blocking/grading/counts.ts";
import { growthOf, sizesOf } from "../../kernel/blocking/grading/fractions.ts";
import { endsOf, isSymmetric, orientLaw, tidy, UNIFORM } from "../../kernel/blocking/grading/laws.ts";
import { heightOfYPlus, MOST_GRADED_CELLS } from "../../kernel/blocking/grading/layer.ts";
import { solveRequest } from "../../kernel/blocking/grading/request.ts";
import { changeSheetRules, lawOf, setOwnLaws, setSheetLaw } from "../../kernel/blocking/grading/rules.ts";
import type { Law } from "../../kernel/blocking/grading/sizing.ts";
import { membersOf } from "../../kernel/blocking/groups/groups.ts";
import { linkedSheets } from "../../kernel/blocking/joints/twins.ts";
import { refuseSpan } from "../../kernel/blocking/slab.ts";
import { sampleEdge } from "../../kernel/meshing/sampling/sampleEdge.ts";
import { addBoundaryLayer } from "../../kernel/meshing/sizing/boundaryLayer.ts";
import { findCycle, keepLinks } from "../../kernel/meshing/sizing/links.ts";
import { matchEdge, matchEverywhere } from "../../kernel/meshing/sizing/matchSizes.ts";
import { refuseUnfitLaws } from "../../kernel/meshing/sizing/unfitLaws.ts";
import { arcLengths } from "../../kernel/numerics/polyline.ts";
import { formatNumber } from "../../kernel/numerics/scalar.ts";
import { pointAt } from "../../kernel/numerics/vec3.ts";
import { entities, refuse } from "../../kernel/refusal.ts";
import { nodesOf, topologyOf } from "../../kernel/topology/topology.ts";
import { METRES_PER_UNIT } from "../../kernel/units.ts";
import { atMostOne, exactlyOne, startsAtHigher } from "../arguments.ts";
import type { gradingCommands } from "../catalogue/grading.ts";
import type { Actions, Context } from "../command.ts";
import type { Document } from "../document.ts";
import { needBlocks } from "../needs.ts";

type GradingActions = Actions<typeof gradingCommands>;
type GradeArguments = Parameters<GradingActions["grade"]>[1];

const UNMATCHED = "No spacing at these counts makes the jumps in size smaller, so nothing was changed.";

export const gradingActions: GradingActions = {
  grade(document, args, context) {
    const { edge } = args;
    refuseSpan(document.blocking, edge);
    const backwards = startsAtHigher(document.blocking, edge, args.from);
    const { law, cells = args.cells } = gradeOf(document, args, backwards, context);
    const rules = cells
      ? changeSheetRules(document.blocking, edge, (rule) => ({ ...rule, cells }))
      : document.blocking.rules;
    const blocking = withLaw({ ...document.blocking, rules }, args, orientLaw(law, backwards), context);
    if (args.cells) refuseLocksOffRule(blocking, [edge]);
    refuseUnfitLaws(document.blocking, blocking, [edge]);
    tellSpacing({ ...document, blocking }, edge, backwards, context);
    return { blocking };
  },

  boundaryLayer(document, args, context) {
    const { blocking: before } = document;
    const walls = before.groups.filter(({ type }) => type === "wall");
    const faces = args.faces?.length ? args.faces : walls.flatMap((wall) => membersOf(before, context.geometry, wall));
    if (faces.length === 0)
      refuse("no-walls", 'No face is in a group of type "wall". Pick the faces, or name them first.');
    if (args.growth < 1) refuse("bad-argument", 'Cells grow away from the wall, so "growth" must be at least 1.');
    const first = firstCellOf(document, args);
    const { blocking, edges } = addBoundaryLayer(before, { ...args, faces, first });
    const atWall = edges.filter((edge) => endsOf(lawOf(blocking, edge)).includes(first));
    refuseUnfitLaws(before, blocking, atWall);
    for (const edge of edges) warnOfOverrides(before, edge, context);
    const { sheetOf } = linkedSheets(before);
    for (const [i, edge] of edges.entries()) {
      const [was, now] = [before, blocking].map(({ rules }) => rules[edge]?.cells);
      if (was && was !== now) context.warn(`A sheet that was locked at ${was} cells now has ${now}.`);
      const backwards = endsOf(lawOf(blocking, edge))[0] !== first && endsOf(lawOf(blocking, edge))[1] === first;
      tellSpacing({ ...document, blocking }, edge, backwards, i === 0 ? context : { ...context, tell() {} });
    }
    const graded = [...sheetOf.keys()].filter((other) => edges.some((edge) => sheetOf[edge] === sheetOf[other]));
    context.tell({ label: "Sheets graded", value: edges.length, entities: entities("edge", graded) });
    return { blocking };
  },

  matchSizes(document, { edge, at }, context) {
    if (edge === undefined) {
      if (at !== undefined) refuse("bad-argument", '"at" names an end of an edge, so give "edge" too.');
      needBlocks(document.blocking, "match");
      const matched = matchEverywhere(document.blocking, context.geometry);
      if (!matched) {
        context.warn(UNMATCHED);
        return {};
      }
      const { blocking, jumps } = matched;
      const changed = [...blocking.rules.keys()].filter(
        (i) => blocking.rules[i]?.own !== document.blocking.rules[i]?.own,
      );
      context.tell({ label: "Edges matched", value: changed.length, entities: entities("edge", changed) });
      context.tell({ label: "Largest jump before", value: jumps[0].worst });
      context.tell({ label: "Largest jump after", value: jumps[1].worst });
      return { blocking };
    }
    const sides = at === undefined ? [0, 1] : [Number(startsAtHigher(document.blocking, edge, at))];
    const ends = sides.map((side) => 2 * edge + side);
    const blocking = matchEdge(document.blocking, edge, ends);
    if (blocking === document.blocking) context.warn(UNMATCHED);
    tellSpacing({ ...document, blocking }, edge, startsAtHigher(blocking, edge, at), context);
    return { blocking };
  },

  copySpacing(document, args, context) {
    const { blocking: before } = document;
    refuseSpan(before, args.edge);
    const ids = nodesOf(topologyOf(before), 1, args.source).map((node) => before.nodeIds[node]);
    const backwards = startsAtHigher(before, args.edge, args.from);
    const reversed = backwards !== startsAtHigher(before, args.source, args.sourceFrom);
    const law = orientLaw({ kind: "table", sizes: [1], link: { nodes: ids, from: 0, to: 1 } }, reversed);
    const linked = withLaw(before, args, law, context);
    const cycle = findCycle(linked, args.edge);
    if (cycle) {
      refuse(
        "circular-copy",
        "The source takes its own spacing from this edge or its sheet, so the two would copy each other. Grade the source first.",
        entities("edge", cycle),
      );
    }
    const blocking = keepLinks(before, linked, context.warn);
    tellSpacing({ ...document, blocking }, args.edge, backwards, context);
    return { blocking };
  },
};

/** The sizes of the first and last cells: those that are given, and those that are to be kept. */
function endsAsked(blocking: Blocking, args: GradeArguments, backwards: boolean): (number | undefined)[] {
  const law = lawOf(blocking, args.edge);
  const present = endsOf(law && orientLaw(law, backwards));
  return (["first", "last"] as const).map((end, i) => {
    if (args.keep !== end && args.keep !== "both") return args[end];
    atMostOne(args, end, "keep");
    return present[i] ?? refuse("bad-argument", `The edge's ${end} cell has no size to keep. Give "${end}" instead.`);
  });
}

/** The law as the user tells it, from their start of the edge. */
function gradeOf(
  { blocking, unit }: Document,
  args: GradeArguments,
  backwards: boolean,
  { warn, tell }: Context,
): { law: Law; cells?: number } {
  const { edge, growth, expansion, segments } = args;
  const [first, last] = endsAsked(blocking, args, backwards);
  const present = args.only ? lawOf(blocking, edge) : blocking.rules[edge]?.law;
  for (const key of ["first", "last", "growth", "keep"] as const) atMostOne(args, key, "expansion", "segments");
  if (segments) {
    if (segments.flat().some((value) => !(value > 1e-30)))
      refuse("bad-argument", "Each segment is three positive numbers: its length, its cells, and last over first.");
    return { law: { kind: "segments", segments } };
  }
  if (!(first ?? last ?? growth ?? expansion) && args.law === "geometric") return { law: UNIFORM };
  if (growth && (first ?? last) && (args.cells ?? args.only)) {
    refuse(
      "bad-argument",
      `An end cell and "growth" decide the count of the whole sheet, so leave out "${args.cells ? "cells" : "only"}" or "growth".`,
    );
  }
  const [oldFirst, oldLast] = endsOf(present && orientLaw(present, backwards));
  const otherEnd = first && !last ? oldLast : last && !first ? oldFirst : undefined;
  const kept = args.free ? undefined : otherEnd;
  if (kept) tell({ label: "Kept at the other end", value: kept, unit: unit ?? "m" });
  else if (
    present &&
    present.kind !== "uniform" &&
    !args.only &&
    !args.free &&
    !(first && oldFirst) &&
    !(last && oldLast)
  )
    warn(`This replaces the sheet's ${describe(present)}.`);
  const locked = args.cells ?? blocking.rules[edge]?.cells;
  return solveRequest(tidy({ kind: args.law, first: first ?? kept, last: last ?? kept, growth, expansion }), {
    length: edgeLength(blocking, edge),
    cells: locked ?? cellCounts(unscaled(blocking)).perEdge[edge],
    locked: Boolean(locked ?? kept ?? args.only),
    multiple: blocking.sizing.multiple ?? 1,
  });
}

function describe(law: Law): string {
  const sizes = endsOf(law).flatMap((size) => (size ? formatNumber(size) : []));
  if (sizes.length > 0) return `grading from cells of ${sizes.join(" and ")}`;
  return law.kind === "geometric" ? "expansion" : law.kind === "segments" ? "segments" : "copied spacing";
}

function withLaw(blocking: Blocking, { edge, only }: { edge: number; only: boolean }, law: Law, context: Context) {
  if (only) return setOwnLaws(blocking, [[edge, law]]);
  const { sheetOf, twisted } = linkedSheets(blocking);
  if (twisted[sheetOf[edge]] && !isSymmetric(law)) {
    refuse("twisted-sheet", "This sheet meets itself reversed, so it cannot be graded towards one side.", [
      { kind: "edge", index: edge },
    ]);
  }
  warnOfOverrides(blocking, edge, context);
  return setSheetLaw(blocking, edge, law.kind === "uniform" ? undefined : law);
}

function warnOfOverrides(blocking: Blocking, edge: number, { warn }: Context): void {
  const { sheetOf } = linkedSheets(blocking);
  if (blocking.rules.some((rule, other) => rule?.own && sheetOf[other] === sheetOf[edge]))
    warn("Edges of the sheet that had a spacing of their own now follow the sheet.");
}

function firstCellOf({ unit }: Document, args: Parameters<GradingActions["boundaryLayer"]>[1]): number {
  exactlyOne(args, "first", "yPlus");
  const { first, yPlus, speed, length, viscosity } = args;
  if (first) return first;
  if (!yPlus || !speed || !length || !viscosity)
    refuse("bad-argument", '"yPlus" needs "speed", "length" and "viscosity" too.');
  const metres = METRES_PER_UNIT[unit ?? "m"];
  return heightOfYPlus({ yPlus, speed, length: length * metres, viscosity }) / metres;
}

/** Reports an edge's cells as they will be meshed. */
function tellSpacing({ blocking, unit }: Document, edge: number, backwards: boolean, context: Context): void {
  const cells = cellCounts(blocking).perEdge[edge];
  context.tell({ label: "Cells", value: cells });
  if (cells > MOST_GRADED_CELLS) return;
  const [from, to] = nodesOf(topologyOf(blocking), 1, edge).map((node) => pointAt(blocking.points, node));
  const { points, warning } = sampleEdge(blocking, context.geometry, edge, cells, [from, to]);
  const sizes = sizesOf(arcLengths(points));
  if (backwards) sizes.reverse();
  context.tell({ label: "First cell", value: sizes[0], unit: unit ?? "m" });
  context.tell({ label: "Last cell", value: sizes[cells - 1], unit: unit ?? "m" });
  context.tell({ label: "Growth", value: growthOf(sizes) });
  if (warning) context.warn(warning);
}
