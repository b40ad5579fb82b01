import { command } from "../command.ts";
import { count, counts, flag, pick, picks, point, ratio, vector } from "../fields.ts";
import { layerFields } from "./sheets.ts";

export const blockCommands = {
  fitBox: command(
    { title: "Fit box", needs: "part", summary: "Puts a box of blocks round the geometry." },
    {
      oriented: flag("Follow the part's axes", "Turn the box with the part instead of along x, y and z.").default(
        false,
      ),
      blocks: counts("Blocks", "How many blocks along each side.").default([1, 1, 1]),
    },
  ),
  addBox: command(
    { title: "Add box", needs: "nothing", summary: "Adds a box of blocks between two corners." },
    {
      min: point("Lowest corner", "The corner with the least x, y and z.").default([0, 0, 0]),
      max: point("Highest corner", "The corner with the greatest x, y and z.").default([1, 1, 1]),
      blocks: counts("Blocks", "How many blocks along x, y and z.").default([1, 1, 1]),
    },
  ),
  split: command(
    { title: "Split", summary: "Cuts every block of the sheet through an edge. Shapes are kept exactly." },
    {
      edge: pick("edge", "Edge", "Any edge of the sheet to cut."),
      at: ratio("Position", "Where to cut, from 0 to 1 along the edge; halfway by default.", 0.5).optional(),
      from: pick("node", "Measured from", "By default, the end lowest in x, then y, then z.").optional(),
      through: point("Through point", "Cut where the edge comes closest to this point.").optional(),
      into: count("Equal parts", "Cut into this many equal parts.").optional(),
    },
    { either: [["at", "through", "into"]] },
  ),
  ogrid: command(
    { title: "O-grid", summary: "Lines the selected blocks with a new sheet, except on the open faces." },
    {
      blocks: picks("block", "Blocks", "The blocks that become the core.").prefault("all"),
      open: picks("face", "Open faces", "Boundary faces that get no layer, such as inlets and outlets.").optional(),
      around: flag("Around them", "Take the layer from the blocks round the selection instead.").default(false),
      ...layerFields(),
    },
    { either: [["thickness", "depth"]] },
  ),
  padWalls: command(
    {
      title: "Pad round walls",
      needs: "partAndBlocks",
      summary: "Adds an O-grid along the surfaces on which a block's corner has been bent flat, if there are any.",
    },
    { thickness: ratio("Thickness", "The share of each block that the layer takes.").default(0.4) },
  ),
  deleteBlocks: command(
    { title: "Delete blocks", summary: "Removes blocks, with the nodes that only they used." },
    { blocks: picks("block", "Blocks", "The blocks to remove.") },
  ),
  moveNodes: command(
    { title: "Move nodes", summary: "Moves nodes. Associated ones slide on their curve or surface." },
    {
      nodes: picks("node", "Nodes", "The nodes to move."),
      by: vector("Offset", "How far to move them.").optional(),
      to: point("To point", "Where their centre goes.").optional(),
    },
    { either: [["by", "to"]] },
  ),
};
