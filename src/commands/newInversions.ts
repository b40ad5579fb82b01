/** The one place where a step that turns a valid mesh invalid says so. */
import { changedBlocks } from "../kernel/blocking/changedBlocks.ts";
import type { Geometry } from "../kernel/geometry/model.ts";
import { invertedBlocks } from "../kernel/meshing/invertedBlocks.ts";
import { combineVerdicts, verdictOnMesh } from "../kernel/meshing/verdict.ts";
import { formatPoint } from "../kernel/numerics/vec3.ts";
import { loadGeometry } from "./blobs/geometryBlobs.ts";
import { meshOf } from "./cells/documentMesh.ts";
import type { Context } from "./command.ts";
import type { Document } from "./document.ts";
import { faultFinding } from "./finding.ts";
import { howMany } from "./reports/wording.ts";

type Voice = Pick<Context, "blobs" | "warn" | "tell">;

/** `geometry` is that of the document before the step. */
export async function tellNewInversions(before: Document, after: Document, geometry: Geometry, voice: Voice) {
  if (before.mesh) return after.mesh ? tellOfCells(before, after, voice) : undefined;
  if (after.mesh || after.blocking === before.blocking) return;
  const part = after.geometry === before.geometry ? geometry : await loadGeometry(after, voice.blobs);
  const verdicts = invertedBlocks(after.blocking, part, changedBlocks(after.blocking, before.blocking));
  if (verdicts.length === 0) return;
  if (invertedBlocks(before.blocking, geometry, changedBlocks(before.blocking, after.blocking)).length > 0) return;
  const blocks = verdicts.flatMap(({ block }) => block ?? []);
  voice.tell(faultFinding("Blocks with inverted cells", "block", blocks));
  voice.warn(
    `This step leaves inverted cells in ${howMany(blocks.length, "block")}${after.blocking.smoothing ? " before smoothing" : ""}, ` +
      `the worst near ${formatPoint(combineVerdicts(verdicts).place)}. Undo it, or optimise, move nodes or add an O-grid there.`,
  );
}

async function tellOfCells(before: Document, after: Document, { blobs, warn }: Voice): Promise<void> {
  if (after.mesh?.blob === before.mesh?.blob) return;
  const { inverted, place } = verdictOnMesh(await meshOf(after, blobs));
  if (inverted > 0 && verdictOnMesh(await meshOf(before, blobs)).inverted === 0)
    warn(
      `This step leaves ${howMany(inverted, "inverted cell")}, the worst near ${formatPoint(place)}. Undo it, or improve the mesh.`,
    );
}
