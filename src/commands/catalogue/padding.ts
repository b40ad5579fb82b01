import { command } from "../command.ts";
import { count, picks, weight } from "../fields.ts";
import { withBlocks } from "../formLayout.ts";
import { layerFields } from "./sheets.ts";

export const lambdaField = () =>
  weight("Price of turns", "The price of singular edges against that of cells. At 0 the layer is as small as can be.");

const seeds = () =>
  picks("face", "Faces", "Those that the sheet must hold; by default, those at flat or crowded edges.").optional();

export const paddingCommands = {
  pad: command(
    {
      title: "Pad",
      needs: "cells",
      summary: "Inserts the cheapest layer of blocks or cells that opens the flat corners on the boundary.",
      slow: true,
      live: true,
    },
    { faces: seeds(), lambda: lambdaField().default(1), ...layerFields() },
    { only: { depth: withBlocks }, either: [["thickness", "depth"]] },
  ),
  suggestSheets: command(
    {
      title: "Suggest sheets",
      summary: "Lists the best few sheets through some faces, and lights one. It changes nothing.",
      query: true,
    },
    {
      faces: seeds(),
      candidate: count("Candidate", "Which sheet to light; without it, the faces that all must hold.").optional(),
    },
  ),
  completeSheet: command(
    { title: "Complete sheet", summary: "Completes a few faces into a whole sheet, and inserts it." },
    {
      faces: seeds(),
      candidate: count("Candidate", "Which of those listed to take; the best is the first.").default(1),
      ...layerFields(),
    },
    { either: [["thickness", "depth"]] },
  ),
};
