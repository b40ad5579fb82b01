import { command } from "../command.ts";
import { count, flag, length, picks, points, positive } from "../fields.ts";
import { type Condition, has } from "../formLayout.ts";

const layered: Condition = ({ text }) => !["", "1"].includes(text("layers"));

export const octreeCommands = {
  octree: command(
    {
      title: "Octree mesh",
      needs: "part",
      summary:
        "Fills any closed part with hexahedra, finer where its shape needs them. The result is a mesh with no blocks.",
      slow: true,
    },
    {
      size: length("Cell size", "The largest on the surface.").optional(),
      cells: count("Cells", "A total to come close to, in place of a size.").optional(),
      tolerance: length(
        "Tolerance",
        "How far the mesh may be from the part; by default 0.45 % of its diagonal. What lies within one that is given may be left out.",
      ).optional(),
      outside: flag("Outside", "Mesh the space between the part and a box round it.").default(false),
      margin: length("Margin", "From the part to that box; by default the part's diagonal.").optional(),
      refine: picks("surface", "Refine surfaces", "These get cells of the fine size.").optional(),
      boxes: points("Refine boxes", "Two opposite corners of each. These get cells of the fine size.").optional(),
      fineSize: length("Fine size", "The largest cell on those surfaces and in those boxes.").optional(),
      layers: count("Wall layers", "How many layers the cells on the wall are divided into.").default(1),
      first: length("First cell", "The height of the layer on the wall, in place of a growth.").optional(),
      growth: positive("Growth", "Of each wall layer over the one before.").default(1.2),
      open: picks(
        "surface",
        "Open surfaces",
        "The wall layers end on these, and on every group that is no wall.",
      ).optional(),
      force: flag("Keep a poor result", "Take the mesh even if it is not that of the part.").default(false),
      stages: count(
        "Stages",
        "Stop early, as Keep the best so far does: 1 is the first rough fit, and each after it an attempt.",
      ).optional(),
    },
    {
      only: {
        margin: has("outside"),
        fineSize: has("refine", "boxes"),
        first: layered,
        growth: layered,
        open: layered,
      },
      needed: { fineSize: has("refine", "boxes") },
      either: [["size", "cells"]],
      rare: ["stages"],
    },
  ),
};
