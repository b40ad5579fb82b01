import { UNITS } from "../../kernel/units.ts";
import { command } from "../command.ts";
import { angle, choice, file } from "../fields.ts";

export const geometryCommands = {
  open: command(
    { title: "Open part", category: "Geometry", summary: "Reads a STEP, BREP, STL or OBJ file.", slow: true },
    {
      file: file("File", "The part to read."),
      unit: choice(UNITS, "Unit", "The unit of a file that declares none; metres by default.").optional(),
      angle: angle("Feature angle", "Triangles that meet more sharply than this have a curve between them.").optional(),
    },
  ),
};
