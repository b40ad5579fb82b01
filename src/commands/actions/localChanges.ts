import { unzipped } from "../../formats/bytes/gzip.ts";
import { movedGeometry } from "../../kernel/geometry/movedGeometry.ts";
import { refuseUnmatched } from "../../kernel/meshing/stored/storedPairs.ts";
import { Detail } from "../../kernel/methods/imprint/detail.ts";
import { imprint } from "../../kernel/methods/imprint/imprint.ts";
import { rotation } from "../../kernel/numerics/motion.ts";
import { radians } from "../../kernel/numerics/scalar.ts";
import { norm, ZERO } from "../../kernel/numerics/vec3.ts";
import { marked } from "../../kernel/optimise/stars.ts";
import { refuse } from "../../kernel/refusal.ts";
import { refineJoined } from "../../kernel/steps/refine/refineJoined.ts";
import { withFiles } from "../blobs/keptFiles.ts";
import type { overlayCommands } from "../catalogue/overlay.ts";
import { selectCells } from "../cells/selectCells.ts";
import { cellsOfDocument, tellStanding } from "../cells/wholeCells.ts";
import type { Actions } from "../command.ts";
import { withMesh } from "../open/openMesh.ts";
import { readPart } from "../open/readPart.ts";
import { refuseOpen } from "../part/partSolids.ts";

const MOST_REFINEMENTS = 3;
const MOST_SELECTED = 500_000;
const GOOD = 0.2;

export const localChangeActions: Pick<Actions<typeof overlayCommands>, "imprint" | "refineCells"> = {
  async imprint(document, { file, at, angle, axis, as, name, refinements, unit }, context) {
    const { tell, warn } = context;
    if (norm(axis) === 0) refuse("bad-argument", '"axis" has no length.');
    if (!Number.isInteger(refinements) || refinements > MOST_REFINEMENTS)
      refuse("bad-argument", `"refinements" must be a whole number from 0 to ${MOST_REFINEMENTS}.`);
    if (!file && !document.geometry) refuse("no-geometry", "Give the detail's file, or open or draw it first.");
    const mesh = await cellsOfDocument(document, context);
    const bytes = file === undefined ? undefined : await context.files.read(file);
    const options = { unit: unit ?? document.unit ?? undefined, into: document.unit };
    const { geometry } = file && bytes ? await readPart(unzipped(bytes, file), file, options) : context;
    refuseOpen(geometry, file ?? "The detail");
    const motion = { ...rotation(ZERO, axis, radians(angle)), shift: at };
    const detail = new Detail(movedGeometry(geometry, motion));
    const result = imprint(
      mesh,
      detail,
      { name, keep: as === "hole" ? "outside" : "both", refinements },
      context.progress,
    );
    refuseUnmatched(result.mesh, "Imprinting here", 'Move the detail away, or use a finer mesh and "refinements": 0.');
    const { corners, chains, patches } = detail.target.features;
    tellStanding(result.mesh, 0, context);
    tell({ label: "Worst cell at the detail", value: Number(result.worst.toFixed(3)) });
    tell({
      label: "Captured",
      value: `${corners.length} corners, ${chains.length} curves, ${patches.length} surfaces`,
    });
    if (result.refinements > 0) tell({ label: "Refinements", value: result.refinements });
    if (result.worst < GOOD)
      warn(
        `Some cells at the detail are poor, at ${result.worst.toFixed(3)}. It may have sharp wedges, or need a finer mesh.`,
      );
    const files = file && bytes ? await withFiles(document, [[file, bytes]], file, context.blobs) : document.files;
    return { ...(await withMesh(document, { ...result.mesh, dropped: mesh.dropped }, context)), files };
  },

  async refineCells(document, args, context) {
    const { tell, warn } = context;
    const mesh = await cellsOfDocument(document, context);
    const selected = await selectCells(document, mesh, args, context.blobs);
    const count = marked(selected).length;
    if (count === 0)
      refuse("empty-selection", "No cell is selected. Give blocks, boxes, a group or cells that the mesh has.");
    if (count > MOST_SELECTED)
      refuse("too-many-cells", `${count} cells are selected, and at most ${MOST_SELECTED} can be refined at once.`);
    context.progress?.("Refining");
    const result = refineJoined(mesh, selected, context.geometry);
    if (result.parts === 3)
      warn("The faces round this selection do not pair up, so its cells were divided in three, not in two.");
    tell({
      label: "Cells refined",
      value: result.refined === count ? count : `${result.refined}, grown from ${count} to fit the transitions`,
    });
    tellStanding(result.mesh, GOOD, context);
    return withMesh(document, { ...result.mesh, dropped: mesh.dropped }, context);
  },
};
