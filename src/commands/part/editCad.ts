import { shareInterfaces } from "../../cad/booleans.ts";
import { type CadSource, editBrep } from "../../cad/editBrep.ts";
import type { CadModel } from "../../cad/model.ts";
import { withSlab } from "../../kernel/blocking/slab.ts";
import type { Geometry } from "../../kernel/geometry/model.ts";
import { refuse } from "../../kernel/refusal.ts";
import { storeGeometry } from "../blobs/geometryBlobs.ts";
import type { Changes, Context } from "../command.ts";
import type { Document } from "../document.ts";
import { remapGeometry } from "./remapGeometry.ts";

/** The document's CAD, for the kernel. Refuses a faceted part. */
export async function cadOf(document: Document, context: Pick<Context, "blobs" | "geometry">): Promise<CadSource> {
  const { slab } = document.blocking;
  if (!document.geometry) return { slab };
  if (!document.geometry.brep) {
    refuse(
      "faceted-part",
      "This part is made of triangles (as from STL or IGES), so it cannot be added to, changed or written as STEP. Open it as STEP or BREP, or build it here.",
    );
  }
  return { brep: await context.blobs.get(document.geometry.brep), geometry: context.geometry, slab };
}

/**
 * The one way in which commands change CAD. After `edit`, solids that touch share their faces, and the blocking's
 * associations, groups and marks are carried over. `model` is the new geometry, for a command that goes on to use it.
 */
export async function editCad(
  document: Document,
  context: Context,
  edit: (model: CadModel) => void,
): Promise<{ changes: Changes & Pick<Document, "blocking">; model: Geometry }> {
  const { geometry, brep, descents, slab } = await editBrep(await cadOf(document, context), (model) => {
    const before = model.solids;
    edit(model);
    if (model.solids.some((solid) => !before.includes(solid)) && !shareInterfaces(model)) {
      context.warn("Some solids overlap. Fuse or cut them before blocking; until then no faces are shared.");
    }
  });
  const changes = {
    unit: document.unit ?? "m",
    ...(!document.unit && { unitAssumed: true as const }),
    geometry: geometry.vertices.length > 0 ? await storeGeometry(geometry, context.blobs, brep) : null,
    blocking: withSlab(remapGeometry(document.blocking, descents, context.warn), slab),
  };
  return { changes, model: geometry };
}

/** For a command that does nothing else. */
export async function cadChanges(...request: Parameters<typeof editCad>): Promise<Changes> {
  return (await editCad(...request)).changes;
}
