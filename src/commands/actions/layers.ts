import type { LayerOptions } from "../../kernel/methods/layers/options.ts";
import { radians } from "../../kernel/numerics/scalar.ts";
import { refuse } from "../../kernel/refusal.ts";
import { atMostOne } from "../arguments.ts";
import type { layerCommands } from "../catalogue/layers.ts";
import { settleProblems, withTolerance } from "../cells/keepMesh.ts";
import { problemsOf } from "../cells/reviewDocument.ts";
import type { Actions } from "../command.ts";

type LayerActions = Actions<typeof layerCommands>;

const MOST_LAYERS = 40;

/** A form sends an empty list for what was not picked. */
const picked = (list?: number[]) => (list?.length ? list : undefined);

function optionsOf(args: Parameters<LayerActions["growLayers"]>[1], flat: boolean): LayerOptions {
  const { mach, farField = mach === undefined ? undefined : "shock" } = args;
  const [outer, front, fit] = [args.outer, args.front, args.fit].map(picked);
  const options = { ...args, farField, outer, front, fit, angle: radians(args.angle) };
  atMostOne(options, "size", "cells");
  atMostOne(options, "outer", "farField");
  atMostOne(options, "fit", "fitPoints");
  atMostOne(options, "front", "frontQuads");
  if (args.frontQuads && flat) refuse("bad-argument", '"frontQuads" is only for a 3D body.');
  if (args.growth < 1.01 || args.growth > 2) refuse("bad-argument", '"growth" must be from 1.01 to 2.');
  if (Math.abs(args.angle) >= 90) refuse("bad-argument", "The stream must run within 90 degrees of x.");
  if ((args.layers ?? 0) > MOST_LAYERS) refuse("bad-argument", `There can be at most ${MOST_LAYERS} layers.`);
  if (farField === "shock" && !(mach && mach > 1)) refuse("bad-argument", 'A bow shock needs a "mach" above 1.');
  if (farField !== "shock" && mach) refuse("bad-argument", '"mach" shapes only a far field of kind "shock".');
  if ((args.wakeFrom ?? -Infinity) >= (args.wakeTo ?? Infinity))
    refuse("bad-argument", '"wakeTo" must be farther downstream than "wakeFrom".');
  return options;
}

export const layerActions: LayerActions = {
  async growLayers(given, args, context) {
    const document = { ...given, blocking: withTolerance(given.blocking, args.tolerance) };
    const flat = document.blocking.slab !== undefined;
    const options = optionsOf(args, flat);
    if (context.geometry.surfaces.length === 0)
      refuse("no-geometry", "There is no body to grow layers round. Open a part or add an aerofoil first.");
    const grow = flat
      ? (await import("../layers/inPlane.ts")).growInPlane
      : (await import("../layers/inSpace.ts")).growInSpace;
    const changes = grow(document, options, context);
    settleProblems(
      await problemsOf({ ...document, ...changes, mesh: null }, context.blobs, { by: { do: "growLayers" } }),
      args.force,
      context,
    );
    return changes;
  },
};
