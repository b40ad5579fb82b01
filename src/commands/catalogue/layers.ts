import { FAR_FIELDS, PATTERN_CHOICES } from "../../kernel/methods/layers/options.ts";
import { command } from "../command.ts";
import {
  angle,
  choice,
  count,
  flag,
  length,
  pick,
  picks,
  points,
  positive,
  signedLength,
  tolerance,
} from "../fields.ts";
import { in2D, in3D, is } from "../formLayout.ts";

export const layerCommands = {
  growLayers: command(
    {
      title: "Grow layers",
      needs: "part",
      summary:
        "Blocks the flow round a body in layers, from its wall out to a far field, and grades them for the wall.",
      slow: true,
      live: true,
    },
    {
      first: length("First cell", "The height of the cells on the wall.").optional(),
      growth: positive("Growth", "The most that a cell may exceed the one before by.").default(1.2),
      angle: angle("Angle of attack", "Of the stream, from x towards y. The wake follows it.").default(0),
      layers: count("Layers", "Of blocks, from the wall to the far field.").optional(),
      thickness: length("Thickness", "Of the first layer, which holds the boundary layer.").optional(),
      farField: choice(FAR_FIELDS, "Far field", "Its shape. A sphere is a circle in 2D.").optional(),
      distance: length("Distance", "From the body to the far field.").optional(),
      mach: positive("Mach number", "Above 1. Shapes the far field to enclose the bow shock.").optional(),
      half: flag("Half model", "Block one side of the plane of symmetry.").default(false),
      axisymmetric: flag("Axisymmetric", "In 2D, block the half above the x axis, to be written as a wedge.").default(
        false,
      ),
      size: length("Cell size", "Along the wall.").optional(),
      cells: count("Cells", "A total to come close to, in place of a size.").optional(),
      patterns: choice(
        PATTERN_CHOICES,
        "Patterns",
        "The layers in which ridges gain blocks and grooves lose them.",
      ).default("all"),
      wakeFrom: signedLength("Wake from", "How far behind the body lines begin to turn into the stream.").optional(),
      wakeTo: signedLength("Wake to", "How far behind the body they run with the stream.").optional(),
      tolerance: tolerance(),
      force: flag("Keep a poor result", "Take the blocks even if they are wrong, as a start for editing.").default(
        false,
      ),
      body: pick("volume", "Body", "Needed only if there are several.").optional(),
      outer: picks("surface", "Outer surfaces", "A far field of your own, in place of a shape.").optional(),
      front: picks("face", "Wall front", "Block faces on the body to grow from; by default they are made.").optional(),
      frontQuads: points(
        "Front of quads",
        "In 3D, a closed surface to grow from: four corners for each quad.",
      ).optional(),
      fit: picks("surface", "Fit to", "Surfaces, such as a shock, on which one front is to lie.").optional(),
      fitPoints: points("Fit through", "In 2D, points along a curve on which one front is to lie.").optional(),
    },
    {
      only: {
        mach: is("farField", "", "shock"),
        axisymmetric: in2D,
        fitPoints: in2D,
        frontQuads: in3D,
      },
      needed: { mach: is("farField", "shock") },
      either: [
        ["size", "cells"],
        ["farField", "outer"],
        ["fit", "fitPoints"],
        ["front", "frontQuads"],
      ],
      rare: ["axisymmetric", "cells", "wakeFrom", "wakeTo", "body", "outer", "front", "frontQuads", "fit", "fitPoints"],
    },
  ),
};
