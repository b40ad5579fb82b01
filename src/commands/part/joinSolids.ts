import { capsOf } from "../../kernel/blocking/slab.ts";
import type { Geometry } from "../../kernel/geometry/model.ts";
import { formatPoint } from "../../kernel/numerics/vec3.ts";
import { entities, refuse } from "../../kernel/refusal.ts";
import { partOf } from "../../kernel/review/part.ts";
import { meetingsOf } from "../../kernel/review/solids.ts";
import type { Changes, Context } from "../command.ts";
import type { Document } from "../document.ts";

type Joined = { readonly changes: Changes & Pick<Document, "blocking">; readonly geometry: Geometry };

/**
 * Readies several CAD solids for a method that meshes them all. Those that touch come to share their faces, so that their
 * cells can be joined, and get a material each. Those that overlap are refused, unless `force`d.
 */
export async function joinSolids(document: Document, context: Context, force: boolean): Promise<Joined> {
  const given: Joined = { changes: { blocking: document.blocking }, geometry: context.geometry };
  if (given.geometry.volumes.length < 2 || !document.geometry?.brep) return given;
  const part = partOf(given.geometry, capsOf(document.blocking, given.geometry));
  const { touch, overlap } = meetingsOf(part);
  if (overlap && !force) {
    const { position, surface } = overlap;
    const message = `Two solids overlap near ${formatPoint(position)}. Unite them, or cut one from the other.`;
    refuse("overlap", message, entities("surface", [surface]), position);
  }
  const lacksMaterials = part.shared.length > 0 && !document.blocking.groups.some(({ dim }) => dim === 3);
  if (overlap || !(touch || lacksMaterials)) return given;
  const [{ editCad }, { shareInterfaces }] = await Promise.all([
    import("./editCad.ts"),
    import("../../cad/booleans.ts"),
  ]);
  const { changes, model } = await editCad(document, context, (cad) => void shareInterfaces(cad));
  return { changes, geometry: model };
}
