import { command } from "../command.ts";
import { choice, count, flag, length, pick, picks, positive, triples } from "../fields.ts";
import { has, not } from "../formLayout.ts";

const edge = () => pick("edge", "Edge", "Any edge of the sheet.");
const from = () => pick("node", "Starting at", "The end with the first cell; by default the lowest in x, y, z.");
const only = () => flag("This edge only", "Leave the rest of the sheet as it is.");

export const gradingCommands = {
  grade: command(
    {
      title: "Grade",
      summary:
        "Spaces the cells of a sheet. Give any two of cells, first cell, last cell and growth, and it tells the rest; " +
        "give none for even cells.",
    },
    {
      edge: edge(),
      from: from().optional(),
      law: choice(["geometric", "tanh", "wall"], "Law", "How cells grow from the ends that have a size.").default(
        "geometric",
      ),
      cells: count("Cells", "Locks the count of the sheet.").optional(),
      first: length("First cell", "The length of the first cell.").optional(),
      last: length("Last cell", "The length of the last cell.").optional(),
      growth: positive("Growth", "The length of each cell over that of the one before.").optional(),
      expansion: positive("Last over first", "The length of the last cell over that of the first.").optional(),
      segments: triples(
        "Segments",
        "For each: its share of the length, its share of the cells, and last over first.",
      ).optional(),
      free: flag("Free the other end", "With one end cell given, drop the size that the other end has.").default(false),
      keep: choice(
        ["first", "last", "both"],
        "Keep",
        "The ends that keep the size that the edge has there.",
      ).optional(),
      only: only().default(false),
    },
    {
      either: [
        ["keep", "expansion", "segments"],
        ["first", "expansion", "segments"],
        ["last", "expansion", "segments"],
        ["growth", "expansion", "segments"],
      ],
      rare: ["expansion", "segments", "free", "keep", "only"],
    },
  ),
  boundaryLayer: command(
    {
      title: "Boundary layer",
      summary: "Counts and grades the sheets that leave a wall, from a first cell or y+ and a rate of growth.",
    },
    {
      faces: picks("face", "Walls", "By default, every group of type wall.").optional(),
      first: length("First cell", "The height of the cells on the wall.").optional(),
      growth: positive("Growth", "The most that a cell may exceed the one before by.").default(1.2),
      largest: length("Largest cell", "Where growth stops; by default at the cell size.").optional(),
      beyond: flag("Run on into the next sheets", "Grade those too, while cells are still thin.").default(true),
      yPlus: positive("y+", "In place of a first cell; needs the three values below.").optional(),
      speed: positive("Speed", "Of the free stream.", "m/s").optional(),
      length: length("Reference length", "The length in the Reynolds number.").optional(),
      viscosity: positive("Viscosity", "Kinematic.", "m²/s").optional(),
    },
    {
      only: { speed: not(has("first")), length: not(has("first")), viscosity: not(has("first")) },
      needed: { speed: has("yPlus"), length: has("yPlus"), viscosity: has("yPlus") },
      either: [["first", "yPlus"]],
      rare: ["largest", "beyond"],
    },
  ),
  matchSizes: command(
    { title: "Match sizes", summary: "Makes cells the same length on both sides of block faces." },
    {
      edge: pick("edge", "Edge", "The edge to change; by default, wherever sizes jump.").optional(),
      at: pick("node", "At", "The end to match; by default both.").optional(),
    },
  ),
  copySpacing: command(
    { title: "Copy spacing", summary: "Spaces a sheet like another edge, and follows when that changes." },
    {
      edge: edge(),
      source: pick("edge", "Source", "The edge to copy from."),
      from: from().optional(),
      sourceFrom: pick("node", "Source starting at", "The matching end; by default the lowest in x, y, z.").optional(),
      only: only().default(false),
    },
  ),
};
