import { command } from "../command.ts";
import { flag, picks } from "../fields.ts";

const orthogonal = () => flag("Square at walls", "Make grid lines leave the walls at right angles.").default(false);

export const optimiseCommands = {
  optimise: command(
    {
      title: "Optimise blocks",
      summary: "Moves block nodes and bends shapes to untangle the mesh and lift its worst cell.",
      slow: true,
    },
    { blocks: picks("block", "Blocks", "Only these change; by default all.").optional(), orthogonal: orthogonal() },
  ),
  smooth: command(
    {
      title: "Smooth mesh",
      summary: "Smooths the cells across block faces whenever the mesh is made. First cells keep their heights.",
    },
    { orthogonal: orthogonal(), off: flag("Turn off", "Mesh the blocks as they are again.").default(false) },
    { either: [["orthogonal", "off"]] },
  ),
};
