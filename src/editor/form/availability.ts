import { makesCells } from "../../commands/cells/intent.ts";
import type { Command } from "../../commands/command.ts";
import { COMMANDS, type CommandName } from "../../commands/registry.ts";
import type { EditorState } from "../state.ts";

const NEED_GEOMETRY: readonly CommandName[] = [
  "fitBox",
  "octree",
  "associate",
  "checkAssociation",
  "markFeatures",
  "sweepGeometry",
  "combine",
  "fluidAround",
  "transformGeometry",
  "deleteGeometry",
  "measure",
];

/** Beside those of the categories that make geometry and first blocks. */
const NEED_NO_BLOCKS: readonly CommandName[] = ["addBlock", "markFeatures", "group", "ungroup", "size"];

const RECOVER_FIRST = "This mesh has no blocks. Use Recover blocks first.";
/** Cells that were made without blocks would come back as about one block each. */
const BLOCK_INSTEAD = "This mesh has no blocks. Block the part to get some, in its place.";

/** These need only the part, and their blocks replace any mesh. */
const START_FROM_PART: readonly CommandName[] = ["autoBlock", "blockPiece", "suggestCut", "fitBox", "growLayers"];

/** Why a command cannot apply now, or undefined if it may. */
export function obstacleTo(
  name: CommandName,
  state: Pick<EditorState, "document" | "blockingView">,
): string | undefined {
  const { category }: Command = COMMANDS[name];
  const { geometry, blocking, mesh } = state.document;
  if (name === "overlay") return geometry || state.document.sample ? undefined : "Open an image or a part first.";
  if (mesh && (name === "imprint" || name === "refineCells")) return undefined;
  if (name === "improve" || name === "recoverBlocks") return mesh ? undefined : "Open a mesh file first.";
  if (mesh && (name === "review" || name === "quality" || name === "singularities" || name === "pad")) return undefined;
  if (NEED_GEOMETRY.includes(name) && !geometry) return "Open or draw a part first.";
  if (name === "octree") return undefined;
  if (mesh && !geometry && NEED_NO_BLOCKS.includes(name)) return RECOVER_FIRST;
  if (name === "ungroup" && blocking.groups.length === 0) return "Name a group first.";
  if (name === "group" && !geometry && !state.blockingView) return "Open a part or make blocks first.";
  if (category === "Geometry" || category === "Shapes" || NEED_NO_BLOCKS.includes(name)) return undefined;
  if (geometry && (START_FROM_PART.includes(name) || category === "Dual sheets")) return undefined;
  if (mesh) return state.document.steps.some(makesCells) && geometry ? BLOCK_INSTEAD : RECOVER_FIRST;
  if (category === "Automatic" || category === "Dual sheets")
    return geometry ? undefined : "Open or draw a part first.";
  return state.blockingView ? undefined : "Make blocks first, with Fit box or Add box.";
}
