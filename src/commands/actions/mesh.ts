import type { Blocking } from "../../kernel/blocking/blocking.ts";
import { cellCounts, edgesOfGroup, refuseLocksOffRule } from "../../kernel/blocking/grading/counts.ts";
import { tidy } from "../../kernel/blocking/grading/laws.ts";
import { changeSheetRules } from "../../kernel/blocking/grading/rules.ts";
import type { Sizing } from "../../kernel/blocking/grading/sizing.ts";
import { linkedSheets } from "../../kernel/blocking/joints/twins.ts";
import { refuseSpan } from "../../kernel/blocking/slab.ts";
import { refuseUnfitLaws } from "../../kernel/meshing/sizing/unfitLaws.ts";
import { range } from "../../kernel/numerics/scalar.ts";
import { refuse } from "../../kernel/refusal.ts";
import { atMostOne } from "../arguments.ts";
import type { meshCommands } from "../catalogue/mesh.ts";
import type { Actions, Context } from "../command.ts";
import { gradingActions } from "./grading.ts";

export const meshActions: Actions<typeof meshCommands> = {
  size({ blocking: before }, { group, size, cells, ...limits }, context) {
    atMostOne({ cells, size }, "size", "cells");
    atMostOne({ cells, group }, "group", "cells");
    const target = group ? { groups: groupSizes(before, group, size) } : (size ?? cells) ? { size, cells } : {};
    const changes = { ...target, ...tidy(limits) };
    const sizing = tidy(
      Object.keys(changes).length > 0 ? { ...before.sizing, ...changes } : { divide: before.sizing.divide },
    );
    const blocking = { ...before, sizing };
    const { count, sheetOf } = linkedSheets(blocking);
    if (limits.minimum ?? limits.multiple) refuseLocksOffRule(blocking, range(sheetOf.length));
    const locked = new Set(sheetOf.filter((_, edge) => blocking.rules[edge]?.cells)).size;
    if (locked > 0) context.warn(`${locked} of ${count} sheets are locked, and keep their counts.`);
    return withTotal(blocking, context);
  },

  intervals({ blocking: before }, { edge, cells }) {
    if (cells !== 1) refuseSpan(before, edge);
    const blocking = { ...before, rules: changeSheetRules(before, edge, (rule) => ({ ...rule, cells })) };
    refuseLocksOffRule(blocking, [edge]);
    refuseUnfitLaws(before, blocking, [edge]);
    return { blocking };
  },

  ...gradingActions,

  scaleCounts: ({ blocking }, { factor }, context) =>
    withTotal(
      { ...blocking, sizing: tidy({ ...blocking.sizing, factor: factor === 1 ? undefined : factor }) },
      context,
    ),

  // These two bring the review, which a first heatmap does not need.
  quality: async (...request) => (await import("./quality.ts")).quality(...request),
  review: async (...request) => (await import("./review.ts")).review(...request),
};

function groupSizes(blocking: Blocking, name: string, size: number | undefined): Sizing["groups"] {
  const group = blocking.groups.find((other) => other.name === name);
  if (!group) {
    const names = blocking.groups.map((other) => `"${other.name}"`).join(", ");
    refuse("unknown-group", `There is no group "${name}". ${names ? `The groups are ${names}.` : "Name one first."}`);
  }
  if (size && edgesOfGroup(blocking, group).size === 0)
    refuse("empty-group", `"${name}" holds no block edges to size. Associate blocks with it first.`);
  const others = (blocking.sizing.groups ?? []).filter((other) => other.group !== group.number);
  const groups = size ? [...others, { group: group.number, size }] : others;
  return groups.length > 0 ? groups : undefined;
}

function withTotal(blocking: Blocking, { tell }: Context) {
  if (blocking.hexes.length > 0) tell({ label: "Total cells", value: cellCounts(blocking).total });
  return { blocking };
}
