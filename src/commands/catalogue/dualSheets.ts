import { command } from "../command.ts";
import { count, direction, flag, picks, point } from "../fields.ts";
import { has } from "../formLayout.ts";

const sheet = () => count("Sheet", "Its number in the list, from 1.");
const at = () => point("Through", "A place on or in the part.");

export const dualSheetCommands = {
  frameField: command(
    {
      title: "Frame field",
      needs: "part",
      summary:
        "Finds the directions that blocks should follow in the part, and the singular lines where O-grids belong. Then click the part to cut it.",
      slow: true,
    },
    {
      tetrahedra: count(
        "Tetrahedra",
        "About how many carry the field; 12,000 at first. Thin walls need more.",
      ).optional(),
      off: flag("Put away", "Forget the field and its sheets.").default(false),
    },
    { either: [["tetrahedra", "off"]] },
  ),
  relaxField: command(
    {
      title: "Relax field",
      needs: "part",
      summary: "Frees the field from some surfaces, or from those near a singular line, so that a fault can leave it.",
      slow: true,
    },
    {
      surfaces: picks("surface", "Surfaces", "The field need no longer follow these.").optional(),
      line: point("Line", "A place near a singular line.").optional(),
      rings: count("Rings", "How many tetrahedra from that line the field is freed.").default(2),
      reset: flag("Start afresh", "First undo all earlier relaxing.").default(false),
    },
    { only: { rings: has("line") } },
  ),
  addDualSheet: command(
    {
      title: "Add sheet",
      needs: "part",
      summary: "Grows a cut through a place, along the frame field. It will be a layer of blocks.",
      slow: true,
    },
    {
      at: at(),
      normal: direction("Normal", "The sheet lies across the direction of the field that is nearest to this."),
    },
  ),
  addWallSheet: command(
    {
      title: "Add wall sheet",
      needs: "part",
      summary: "Adds a cut that hugs surfaces, whatever the field does. It will be a layer of blocks along them.",
      slow: true,
    },
    { surfaces: picks("surface", "Surfaces", "Those that run on smoothly from them are included.") },
  ),
  moveDualSheet: command(
    { title: "Move sheet", needs: "part", summary: "Grows a sheet again, through another place.", slow: true },
    { at: at(), sheet: sheet(), normal: direction("Normal", "By default it keeps the one that it has.").optional() },
  ),
  removeDualSheet: command(
    { title: "Remove sheet", needs: "part", summary: "Takes a sheet away. Those after it move up the list." },
    { sheet: sheet() },
  ),
  makeBlocks: command(
    {
      title: "Make blocks",
      needs: "part",
      summary: "Makes an associated block wherever three sheets cross. It replaces any blocks that there are.",
      slow: true,
    },
    {},
  ),
  singularities: command(
    {
      title: "Singularities",
      needs: "cells",
      summary: "Lists the arcs and nodes at which the blocks, or the cells of a mesh, do not meet as in a grid.",
      query: true,
    },
    {},
  ),
};
