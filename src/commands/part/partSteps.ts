/** What a list of steps says of its part: where it was read, how it was prepared, and where a revised one can come in. */
import { isDictionaryName } from "../../formats/blockMeshDict/paths.ts";
import { MESH_NAME, PLOT3D_NAME } from "../../formats/hexMesh/marks.ts";
import { sampleFormatOf } from "../../formats/volume/marks.ts";
import { type Blocking, FREE } from "../../kernel/blocking/blocking.ts";
import { rimFaces } from "../../kernel/blocking/slab.ts";
import { among, copiesBlocks, leavesGeometry, makesCells } from "../cells/intent.ts";
import type { Step } from "../document.ts";

/** The commands that change CAD. */
export const preparesPart = among(
  "addPoint addCurve addSurface addSolid addProfile sweepGeometry combine fluidAround transformGeometry deleteGeometry " +
    "sew deleteFaces capOpenings extractFluid splitGeometry cutSolid " +
    "box cylinder elbow cone sphere tee plate profileGrid wingGrid",
);

/** A part may have any name, so this goes by the names of all else that opens. */
export const mayBePart = (file: string): boolean =>
  !isDictionaryName(file) &&
  !sampleFormatOf(file) &&
  ![MESH_NAME, PLOT3D_NAME, /\.zip$/i].some((name) => name.test(file));

export const opensPart = (step: Step): boolean => step.do === "open" && mayBePart(String(step.file));

/**
 * The first step after the part was opened whose result could not follow a revised one; -1 if there is none. Cells that
 * are held whole cannot, nor can blocks that have left the part, nor copies of blocks that do not lie on it.
 */
export function firstStepOffPart(steps: readonly Step[], blocking: Blocking): number {
  const hasFreeFaces = rimFaces(blocking).some((face) => blocking.on[2][face] === FREE);
  const opening = steps.findLastIndex(opensPart);
  const recovery = steps.findLastIndex(among("recoverBlocks autoBlock"));
  return steps.findIndex(
    (step, i) =>
      i > opening &&
      (leavesGeometry(step, steps) || (makesCells(step) && i > recovery) || (hasFreeFaces && copiesBlocks(step))),
  );
}
