import { UNITS } from "../../kernel/units.ts";
import { command } from "../command.ts";
import { angle, choice, file, length } from "../fields.ts";

export const geometryCommands = {
  open: command(
    {
      title: "Open part",
      needs: "nothing",
      summary:
        "Reads a part, a profile, an image, a blockMeshDict or a hexahedral mesh. A flat part starts a 2D project.",
      slow: true,
    },
    {
      file: file("File", "The part or mesh to read."),
      unit: choice(UNITS, "Unit", "The unit of a file that declares none; metres by default.").optional(),
      angle: angle(
        "Feature angle",
        "Faces that meet more sharply than this have a feature between them. By default 30 for triangles; in CAD, all that are not tangent.",
      ).optional(),
      sew: length("Sew gaps", "Loose faces are joined across gaps up to this wide.").optional(),
    },
  ),
  start2D: command(
    { title: "Start 2D", needs: "nothing", summary: "Makes an empty project two-dimensional, in x and y." },
    { depth: length("Depth", "The thickness along z of the one layer of cells.").default(0.1) },
  ),
};
