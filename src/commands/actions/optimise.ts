import { type Blocking, blockCount } from "../../kernel/blocking/blocking.ts";
import { cellCounts } from "../../kernel/blocking/grading/counts.ts";
import type { Geometry } from "../../kernel/geometry/model.ts";
import { wallsOf } from "../../kernel/meshing/improve/latticeProblem.ts";
import { CONFIRMED_CELLS, confirmed, optimiseBlocks } from "../../kernel/meshing/improve/optimiseBlocks.ts";
import { checkSmoothable } from "../../kernel/meshing/improve/smoothMesh.ts";
import { verdictOnMesh } from "../../kernel/meshing/verdict.ts";
import { formatNumber } from "../../kernel/numerics/scalar.ts";
import { attempt, refuse } from "../../kernel/refusal.ts";
import type { optimiseCommands } from "../catalogue/optimise.ts";
import { meshOf } from "../cells/documentMesh.ts";
import type { Actions } from "../command.ts";
import { faultFinding } from "../finding.ts";
import { needBlocks } from "../needs.ts";

function checkReady(blocking: Blocking, geometry: Geometry, orthogonal: boolean): void {
  needBlocks(blocking, "improve");
  if (orthogonal && wallsOf(blocking, geometry).length === 0)
    refuse("no-walls", "There is no wall to be square to. Put its faces in a group of type wall first.");
}

const rounded = (value: number) => Number(formatNumber(value));

export const optimiseActions: Actions<typeof optimiseCommands> = {
  async optimise(document, { blocks, orthogonal }, { geometry, blobs, progress, tell, warn }) {
    const { blocking } = document;
    checkReady(blocking, geometry, orthogonal);
    const trials = optimiseBlocks(blocking, geometry, { blocks, orthogonal, progress });
    const [before, after] = confirmed(trials, geometry, blocks?.length ? blocks : undefined);
    tell({ label: "Worst scaled Jacobian before", value: rounded(before.standing.least) });
    tell({ label: "Worst scaled Jacobian after", value: rounded(after.standing.least) });
    const [had, has] = [blocking, after.blocking].map((one) => cellCounts(one).total);
    // Those figures are of the chosen blocks only, and before any smoothing.
    const isPartial =
      blocking.smoothing !== undefined || (blocks !== undefined && blocks.length < blockCount(blocking));
    if (isPartial && has <= CONFIRMED_CELLS) {
      const mesh = await attempt(() => meshOf({ ...document, blocking: after.blocking }, blobs, progress));
      if (mesh.ok)
        tell({ label: "Worst scaled Jacobian of the whole mesh", value: rounded(verdictOnMesh(mesh.value).minSJ) });
    }
    if (has !== had) tell({ label: "Cells", value: `${had} before, ${has} after, as the edges have other lengths` });
    if (orthogonal) tell({ label: "Largest lean at a wall", value: rounded(after.lean), unit: "degrees" });
    const bad = after.invertedBlocks;
    if (bad.length > 0) {
      tell(faultFinding("Blocks with inverted cells", "block", bad));
      warn("Some cells could not be untangled. Add an O-grid there, or check the associations.");
    } else if (after === before) warn("No better shape was found, so the blocks are as they were.");
    return { blocking: after.blocking };
  },

  smooth({ blocking }, { orthogonal, off }, { geometry }) {
    const { smoothing: _, ...plain } = blocking;
    if (off) return { blocking: plain };
    checkReady(blocking, geometry, orthogonal);
    checkSmoothable(blocking);
    return { blocking: { ...plain, smoothing: { orthogonal } } };
  },
};
