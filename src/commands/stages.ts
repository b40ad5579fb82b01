/** The commands in the order of the job, as the ribbon and the reference page show them. */
import type { CommandName } from "./registry.ts";

/** One button. With a title it only opens a menu; without, it opens its first command, and offers the rest beside it. */
export interface Family {
  readonly title?: string;
  readonly commands: readonly CommandName[];
}

const button = (...commands: CommandName[]): Family => ({ commands });
const menu = (title: string, ...commands: CommandName[]): Family => ({ title, commands });

export const STAGE_NAMES = ["Geometry", "Blocks", "Sizes", "Check", "Export"] as const;
export type Stage = (typeof STAGE_NAMES)[number];

const groups = button("group", "ungroup");

/** Each stage has sections, which have families. A command may serve in several stages. */
export const STAGES: Record<Stage, readonly (readonly Family[])[]> = {
  Geometry: [
    [button("open", "openVolume", "addMaterial"), button("replacePart"), button("start2D")],
    [button("addSolid"), menu("Draw", "addPoint", "addCurve", "addSurface", "addProfile"), button("sweepGeometry")],
    [
      button("combine", "cutSolid", "splitGeometry"),
      button("transformGeometry"),
      button("deleteGeometry", "deleteFaces"),
    ],
    [menu("Repair", "sew", "capOpenings"), menu("Fluid", "extractFluid", "fluidAround")],
    [button("markFeatures"), groups, button("measure")],
  ],
  Blocks: [
    [
      button("autoBlock", "growLayers", "octree", "overlay", "suggestCut", "blockPiece", "gluePieces"),
      menu(
        "Dual sheets",
        "frameField",
        "relaxField",
        "addDualSheet",
        "addWallSheet",
        "moveDualSheet",
        "removeDualSheet",
        "makeBlocks",
      ),
      menu(
        "Shapes",
        "box",
        "cylinder",
        "elbow",
        "cone",
        "sphere",
        "tee",
        "plate",
        "profileGrid",
        "bladePassage",
        "wingGrid",
      ),
    ],
    [button("fitBox"), button("addBox", "addBlock"), button("extrude", "revolve", "sweep", "loft", "bridge")],
    [
      button("split"),
      button("ogrid", "cgrid", "lgrid", "ygrid", "wallLayer"),
      menu(
        "Sheets",
        "insertSheet",
        "completeSheet",
        "suggestSheets",
        "slideSheet",
        "collapseSheet",
        "insertChord",
        "collapseChord",
      ),
      button("deleteBlocks"),
    ],
    [
      button("moveNodes", "alignNodes", "mergeNodes", "shapeEdges", "moveControlPoint"),
      menu(
        "Arrange",
        "moveBlocks",
        "rotateBlocks",
        "scaleBlocks",
        "mirrorBlocks",
        "pattern",
        "lattice",
        "glue",
        "detach",
      ),
    ],
    [button("associate", "dissociate"), groups],
  ],
  Sizes: [
    [button("size"), button("intervals"), button("scaleCounts")],
    [button("boundaryLayer"), button("grade"), button("matchSizes"), button("copySpacing")],
    [button("refineCells"), button("imprint")],
  ],
  Check: [
    [button("quality"), button("review"), button("checkBlocks"), button("checkAssociation"), button("singularities")],
    [button("optimise"), button("smooth"), button("curveBlocks"), button("pad", "padWalls"), button("simplify")],
    [button("improve"), button("recoverBlocks")],
  ],
  Export: [
    [groups, button("periodic"), button("addInterface", "nameInterfaces"), button("addBaffle")],
    [button("review")],
  ],
};

export function commandsOf(stage: Stage): CommandName[] {
  return STAGES[stage].flat().flatMap(({ commands }) => commands);
}

/** The first stage that has a command. */
export function stageOf(name: CommandName): Stage {
  const stage = STAGE_NAMES.find((other) => commandsOf(other).includes(name));
  if (!stage) throw new Error(`The command "${name}" has no place in STAGES.`);
  return stage;
}
