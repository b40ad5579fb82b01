import { command } from "../command.ts";
import { count, flag, length, pick, positive } from "../fields.ts";

const category = "Mesh";

export const meshCommands = {
  size: command(
    { title: "Cell size", category, summary: "Sets the cell count of every sheet that is not locked." },
    {
      size: length("Cell size", "The edge length to aim for.").optional(),
      cells: count("Total cells", "A total to come close to, in place of a size.").optional(),
    },
  ),
  intervals: command(
    { title: "Intervals", category, summary: "Locks the number of cells across a sheet." },
    {
      edge: pick("edge", "Edge", "Any edge of the sheet."),
      cells: count("Cells", "Leave it out to unlock the sheet.").optional(),
    },
  ),
  grade: command(
    { title: "Grade", category, summary: "Spaces the cells of a sheet so that they grow away from one end." },
    {
      edge: pick("edge", "Edge", "Any edge of the sheet."),
      from: pick("node", "Starting at", "The end with the first cell; by default the lowest in x, y, z.").optional(),
      first: length("First cell", "The length of the first cell.").optional(),
      expansion: positive("Last over first", "The length of the last cell over that of the first.").optional(),
      only: flag("This edge only", "Leave the rest of the sheet as it is.").default(false),
    },
  ),
};
