import { command } from "../command.ts";
import { flag, ratio } from "../fields.ts";
import { has } from "../formLayout.ts";
import { lambdaField } from "./padding.ts";

export const storedMeshCommands = {
  improve: command(
    {
      title: "Improve mesh",
      needs: "storedMesh",
      summary: "Untangles and smooths a mesh that has no blocks. Its boundary slides on the part, or on its own shape.",
      slow: true,
    },
    {
      own: flag("Keep own shape", "Slide on the mesh's own boundary even if a part is open.").default(false),
      force: flag("Keep if tangled", "Keep the best that was found even if cells stay inverted.").default(false),
      pad: flag("Pad", "Insert a layer of cells where that opens flat corners on the boundary.").default(false),
      lambda: lambdaField().optional(),
    },
    { only: { lambda: has("pad", "lambda") } },
  ),
  recoverBlocks: command(
    {
      title: "Recover blocks",
      needs: "storedMesh",
      summary: "Replaces a mesh that has no blocks by a blocking that gives the same cells, to regrade or refine.",
      slow: true,
    },
    {
      tolerance: ratio("Tolerance", "How far a node may move, as a share of the mesh's diagonal.").default(0.005),
    },
  ),
};
