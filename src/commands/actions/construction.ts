import { extrude } from "../../kernel/blocking/construct/extrude.ts";
import { revolve } from "../../kernel/blocking/construct/revolve.ts";
import { sweep } from "../../kernel/blocking/construct/sweep.ts";
import { atMostOne, exactlyOne } from "../arguments.ts";
import type { constructionCommands } from "../catalogue/construction.ts";
import type { Actions } from "../command.ts";

export const constructionActions: Actions<typeof constructionCommands> = {
  extrude({ blocking }, args, context) {
    (args.faces ? exactlyOne : atMostOne)(args, "distance", "by");
    return { blocking: extrude(blocking, { ...args, by: args.by ?? args.distance ?? blocking.slab ?? 0 }, context) };
  },

  revolve: ({ blocking }, args, context) => ({ blocking: revolve(blocking, args, context) }),

  sweep({ blocking }, args, context) {
    exactlyOne(args, "curves", "points");
    atMostOne(args, "curves", "radius");
    const path = args.curves ? { curves: args.curves } : { points: args.points ?? [], radius: args.radius };
    return { blocking: sweep(blocking, { ...args, path }, context) };
  },
};
