/** The one place where a step says that it has inverted cells of a valid mesh, or taken members from a group. */
import { changedBlocks } from "../kernel/blocking/changedBlocks.ts";
import { takingsOf } from "../kernel/blocking/groups/takings.ts";
import type { Geometry } from "../kernel/geometry/model.ts";
import { invertedBlocks } from "../kernel/meshing/invertedBlocks.ts";
import { combineVerdicts, verdictOnMesh } from "../kernel/meshing/verdict.ts";
import { formatPoint } from "../kernel/numerics/vec3.ts";
import { loadGeometry } from "./blobs/geometryBlobs.ts";
import { meshOf } from "./cells/documentMesh.ts";
import { isConverted } from "./cells/intent.ts";
import type { Context } from "./command.ts";
import type { Document } from "./document.ts";
import { faultFinding } from "./finding.ts";
import { howMany } from "./reports/wording.ts";

type Voice = Pick<Context, "blobs" | "reviewFollows" | "warn" | "tell">;

/** `geometry` is that of the document before the step. */
export async function tellHarm(before: Document, after: Document, geometry: Geometry, voice: Voice): Promise<void> {
  if (before.mesh) return after.mesh ? tellOfCells(before, after, voice) : undefined;
  if (after.mesh || after.blocking === before.blocking) return;
  const part = after.geometry === before.geometry ? geometry : await loadGeometry(after, voice.blobs);
  if (part === geometry && after.blocking.groups !== before.blocking.groups) tellOfGroups(before, after, part, voice);
  if (voice.reviewFollows) return;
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

function tellOfGroups(before: Document, after: Document, geometry: Geometry, { tell, warn }: Voice): void {
  const { takings, emptied } = takingsOf(before.blocking, after.blocking, geometry);
  for (const { from, count, kind } of takings) tell({ label: `Taken from ${from.name}`, value: howMany(count, kind) });
  for (const group of emptied.filter(({ name }) => !isConverted(after, name))) {
    const takers = takings
      .filter(({ from }) => from === group)
      .map(({ by, count, kind }) => `"${by.name}" takes ${howMany(count, kind)}`);
    const cause =
      takers.length > 0
        ? `${takers.join(" and ")} from "${group.name}", which is now empty`
        : `"${group.name}" is now empty`;
    warn(`${cause}. Give it members, or remove it with ungroup.`);
  }
}

async function tellOfCells(before: Document, after: Document, { blobs, warn }: Voice): Promise<void> {
  if (after.mesh?.blob === before.mesh?.blob) return;
  const { inverted, place } = verdictOnMesh(await meshOf(after, blobs));
  if (inverted > 0 && verdictOnMesh(await meshOf(before, blobs)).inverted === 0)
    warn(
      `This step leaves ${howMany(inverted, "inverted cell")}, the worst near ${formatPoint(place)}. Undo it, or improve the mesh.`,
    );
}
