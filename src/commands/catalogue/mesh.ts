import { MEASURE_NAMES } from "../../kernel/quality/measures.ts";
import { command } from "../command.ts";
import { choice, count, length, pick, positive, text } from "../fields.ts";
import { gradingCommands } from "./grading.ts";

export const meshCommands = {
  size: command(
    {
      title: "Cell size",
      needs: "partOrBlocks",
      summary:
        "Sets the cell count of every sheet that is not locked. What is left out stays as it was; " +
        "with nothing given, all goes back to the default.",
    },
    {
      size: length("Cell size", "The edge length to aim for.").optional(),
      cells: count("Total cells", "A total to come close to, in place of a size.").optional(),
      group: text(
        "Only on group",
        "The group that the size is for. With no size, its own is removed.",
        "existing",
      ).optional(),
      turn: positive("Degrees per cell", "The most that an edge on the geometry may turn within a cell.").optional(),
      minimum: count("Fewest cells", "Across any sheet.").optional(),
      multiple: count("Multiple of", "2 gives even counts; 4 or 8 suit multigrid.").optional(),
    },
    {
      either: [
        ["size", "cells"],
        ["group", "cells"],
      ],
      rare: ["turn", "minimum", "multiple"],
    },
  ),
  intervals: command(
    { title: "Intervals", summary: "Locks the cell count of a sheet." },
    {
      edge: pick("edge", "Edge", "Any edge of the sheet."),
      cells: count("Cells", "Leave it out to unlock the sheet.").optional(),
    },
  ),
  ...gradingCommands,
  scaleCounts: command(
    {
      title: "Scale counts",
      summary: "Multiplies every count and divides every end cell by one factor, for a convergence study.",
    },
    { factor: positive("Factor", "Replaces any earlier factor; 1 gives the mesh as it was set up.").default(1) },
  ),
  review: command(
    {
      title: "Review",
      needs: "cells",
      summary: "Holds the mesh against the part and the groups, as an export does, and lists what differs.",
      query: true,
      slow: true,
    },
    {},
  ),
  quality: command(
    {
      title: "Quality",
      needs: "cells",
      summary: "Reports the worst and mean of the measures, and where the worst cell is.",
      query: true,
      slow: true,
    },
    { measure: choice(["all", ...MEASURE_NAMES], "Measure", "One measure gives its best value too.").default("all") },
  ),
};
