import { BAFFLES } from "../../kernel/blocking/blocking.ts";
import { command } from "../command.ts";
import { choice, picks, text } from "../fields.ts";

export const jointCommands = {
  addInterface: command(
    {
      title: "Interface",
      summary: "Joins two sides that keep their own splits and counts: a sliding interface, or a tie.",
    },
    {
      name: text("Name", "The two sides become this with 1 and 2.").default("interface"),
      faces: picks("face", "Faces", "One side; or inner faces, which are opened into two sides."),
      others: picks("face", "Other side", "The boundary faces opposite.").optional(),
    },
  ),
  addBaffle: command(
    { title: "Baffle", summary: "Makes inner faces a wall with two sides, a crack, or a zone of faces." },
    {
      name: text("Name", "An existing name adds to that group.").default("baffle"),
      faces: picks("face", "Faces", "Inner faces."),
      kind: choice(BAFFLES, "Written as", "A crack has doubled nodes, and a zone lets the flow through.").default(
        "wall",
      ),
    },
  ),
  nameInterfaces: command(
    {
      title: "Name interfaces",
      summary: "Makes a wall group of the faces between each two materials, such as fluid_to_steel.",
    },
    {},
  ),
};
