import { UNITS } from "../../kernel/units.ts";
import { command } from "../command.ts";
import { angle, choice, file, flag, length } from "../fields.ts";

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
  replacePart: command(
    {
      title: "Replace part",
      needs: "part",
      summary: "Puts a revised part under the blocks, which keep their groups, associations and spacing.",
      slow: true,
    },
    {
      file: file("File", "The revised part."),
      unit: choice(UNITS, "Unit", "The unit of a file that declares none; by default that of the old one.").optional(),
      angle: angle("Feature angle", "For a part made of triangles; by default that of the old one.").optional(),
      sew: length("Sew gaps", "The widest gap between loose faces to join; by default as for the old part.").optional(),
      force: flag("Take any part", "Go on even if few of its surfaces match.").default(false),
    },
  ),
  start2D: command(
    { title: "Start 2D", needs: "nothing", summary: "Makes an empty project two-dimensional, in x and y." },
    { depth: length("Depth", "The thickness along z of the one layer of cells.").default(0.1) },
  ),
};
