import { checkBlockCount } from "../../kernel/blocking/addBlocks.ts";
import { type Blocking, DEFAULT_DEGREE } from "../../kernel/blocking/blocking.ts";
import { addBlock } from "../../kernel/blocking/construct/addBlock.ts";
import { alignNodes } from "../../kernel/blocking/construct/alignNodes.ts";
import { bridge } from "../../kernel/blocking/construct/bridge.ts";
import { detach, facesRound } from "../../kernel/blocking/construct/detach.ts";
import { extrude } from "../../kernel/blocking/construct/extrude.ts";
import { glue } from "../../kernel/blocking/construct/glue.ts";
import { mergeNodes } from "../../kernel/blocking/construct/joinNodes.ts";
import { hexagonalLattice, numberGroups, squareLattice } from "../../kernel/blocking/construct/lattice.ts";
import { loft } from "../../kernel/blocking/construct/loft.ts";
import { revolve, unitVector } from "../../kernel/blocking/construct/revolve.ts";
import { sweep } from "../../kernel/blocking/construct/sweep.ts";
import { copyBlocks, transformBlocks } from "../../kernel/blocking/construct/transform.ts";
import { withDegree } from "../../kernel/blocking/curving/degree.ts";
import { restorePairs } from "../../kernel/blocking/joints/periodic.ts";
import { type Motion, reflection, rotation, scaling, translation } from "../../kernel/numerics/motion.ts";
import { radians, range } from "../../kernel/numerics/scalar.ts";
import { dot, scale } from "../../kernel/numerics/vec3.ts";
import { refuse } from "../../kernel/refusal.ts";
import { atMostOne, exactlyOne } from "../arguments.ts";
import type { constructionCommands } from "../catalogue/construction.ts";
import type { Action, Actions, Command, Context } from "../command.ts";

function transform(blocking: Blocking, args: { blocks: number[]; copy: boolean }, motion: Motion, context: Context) {
  const { blocks, copy } = args;
  return {
    blocking: copy
      ? copyBlocks(blocking, blocks, [motion], context)
      : transformBlocks(blocking, blocks, motion, context),
  };
}

/** Arcs and smooth bends need cubics. */
const curvable = (blocking: Blocking) =>
  blocking.degree < DEFAULT_DEGREE ? withDegree(blocking, DEFAULT_DEGREE) : blocking;

const actions: Actions<typeof constructionCommands> = {
  addBlock: ({ blocking }, args, context) => ({ blocking: addBlock(blocking, args, context) }),

  bridge: ({ blocking }, args, context) => ({ blocking: bridge(curvable(blocking), args, context) }),

  extrude({ blocking }, args, context) {
    (args.faces ? exactlyOne : atMostOne)(args, "distance", "by");
    return { blocking: extrude(blocking, { ...args, by: args.by ?? args.distance ?? blocking.slab ?? 0 }, context) };
  },

  revolve: ({ blocking }, args, context) => ({ blocking: revolve(curvable(blocking), args, context) }),

  sweep({ blocking }, args, context) {
    exactlyOne(args, "curves", "points");
    atMostOne(args, "curves", "radius");
    const path = args.curves ? { curves: args.curves } : { points: args.points ?? [], radius: args.radius };
    return { blocking: sweep(curvable(blocking), { ...args, path }, context) };
  },

  loft: ({ blocking }, args, context) => ({ blocking: loft(curvable(blocking), args, context) }),

  moveBlocks: ({ blocking }, args, context) => transform(blocking, args, translation(args.by), context),

  rotateBlocks: ({ blocking }, args, context) =>
    transform(blocking, args, rotation(args.origin, unitVector(args.axis, "axis"), radians(args.angle)), context),

  scaleBlocks: ({ blocking }, args, context) => transform(blocking, args, scaling(args.origin, args.factor), context),

  mirrorBlocks: ({ blocking }, args, context) =>
    transform(blocking, args, reflection(args.origin, unitVector(args.normal, "normal")), context),

  pattern({ blocking }, args, context) {
    const { blocks, count, by, origin, axis = [0, 0, 1], angle = 360 / count } = args;
    exactlyOne(args, "by", "axis");
    atMostOne(args, "by", "angle");
    if (count < 2) refuse("bad-argument", "A pattern needs a count of at least two.");
    checkBlockCount(count * Math.max(1, blocks.length));
    const motions = range(count - 1).map((i) =>
      by ? translation(scale(by, i + 1)) : rotation(origin, unitVector(axis, "axis"), radians(angle * (i + 1))),
    );
    return { blocking: copyBlocks(blocking, blocks, motions, context) };
  },

  lattice({ blocking }, args, context) {
    const { blocks, by, columns = 1, rows = columns, rings } = args;
    exactlyOne(args, "columns", "rings");
    atMostOne(args, "rows", "rings");
    checkBlockCount((rings ? 1 + 3 * rings * (rings + 1) : columns * rows) * Math.max(1, blocks.length));
    const axis = unitVector(args.axis, "normal");
    if (Math.abs(dot(axis, unitVector(by, "pitch"))) > 1e-9)
      refuse("bad-argument", "The pitch must be square to the normal.");
    const shifts = rings ? hexagonalLattice(by, axis, rings) : squareLattice(by, axis, columns, rows);
    if (shifts.length < 2) refuse("bad-argument", "A lattice needs at least two places.");
    const copied = copyBlocks(blocking, blocks, shifts.slice(1).map(translation), context);
    const names = args.number?.split(",").map((name) => name.trim()) ?? [];
    return { blocking: numberGroups(copied, context.geometry, names, blocks, shifts.length) };
  },

  glue: ({ blocking }, { from, to }, context) => ({ blocking: glue(blocking, from, to, context) }),

  mergeNodes: ({ blocking }, args, context) => ({ blocking: mergeNodes(blocking, args, context) }),

  detach({ blocking }, args, context) {
    exactlyOne(args, "blocks", "faces");
    return { blocking: detach(blocking, args.faces ?? facesRound(blocking, args.blocks ?? []), context) };
  },

  alignNodes({ blocking }, args, context) {
    const given = atMostOne(args, "normal", "axis");
    const to = args.to ?? (args.axis ? "line" : "plane");
    if (given && (to === "line") !== (given === "axis")) refuse("bad-argument", `A ${to} takes no "${given}".`);
    const vector = args.normal ?? args.axis;
    const direction = vector && unitVector(vector, given ?? "direction");
    return { blocking: alignNodes(blocking, { ...args, to, direction }, context) };
  },
};

const keepingPairs =
  (action: Action<Command>): Action<Command> =>
  async (document, args, context) => {
    const { blocking = document.blocking } = await action(document, args, context);
    return { blocking: restorePairs(document.blocking, blocking, context) };
  };

export const constructionActions = Object.fromEntries(
  Object.entries(actions).map(([name, action]) => [name, keepingPairs(action as Action<Command>)]),
) as unknown as typeof actions;
