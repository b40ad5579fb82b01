import { reverseLaw, UNIFORM } from "../../kernel/blocking/laws.ts";
import { changeSheetRules, tidyRule } from "../../kernel/blocking/rules.ts";
import type { Law } from "../../kernel/blocking/sizing.ts";
import { linkedSheets } from "../../kernel/blocking/twins.ts";
import { refuse } from "../../kernel/refusal.ts";
import { atMostOne, startsAtHigher } from "../arguments.ts";
import type { meshCommands } from "../catalogue/mesh.ts";
import type { Actions } from "../command.ts";

export const meshActions: Actions<typeof meshCommands> = {
  size({ blocking }, args, { warn }) {
    const { count, sheetOf } = linkedSheets(blocking);
    const locked = new Set(sheetOf.filter((_, edge) => blocking.rules[edge]?.cells)).size;
    if (locked > 0) warn(`${locked} of ${count} sheets are locked, and keep their counts.`);
    const key = atMostOne(args, "size", "cells");
    return { blocking: { ...blocking, sizing: key ? { [key]: args[key] } : {} } };
  },

  intervals: ({ blocking }, { edge, cells }) => ({
    blocking: {
      ...blocking,
      rules: changeSheetRules(blocking, edge, (rule) => ({ ...rule, cells })),
    },
  }),

  grade({ blocking }, args) {
    const { edge } = args;
    const key = atMostOne(args, "first", "expansion");
    const asked: Law = key ? { kind: "geometric", [key === "first" ? "first" : "ratio"]: args[key] } : UNIFORM;
    const law = startsAtHigher(blocking, edge, args.from) ? reverseLaw(asked) : asked;
    if (args.only)
      return {
        blocking: { ...blocking, rules: blocking.rules.with(edge, tidyRule({ ...blocking.rules[edge], own: law })) },
      };
    const { sheetOf, twisted } = linkedSheets(blocking);
    if (key && twisted[sheetOf[edge]]) {
      refuse("twisted-sheet", "This sheet meets itself reversed, so it cannot be graded towards one side.", [
        { kind: "edge", index: edge },
      ]);
    }
    const rules = changeSheetRules(blocking, edge, (rule, reversed) => ({
      ...rule,
      own: undefined,
      law: key && (reversed ? reverseLaw(law) : law),
    }));
    return { blocking: { ...blocking, rules } };
  },
};
