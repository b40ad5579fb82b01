import type { Outline } from "../kernel/geometry/outline.ts";
import type { Motion } from "../kernel/numerics/motion.ts";
import { attempt, refuse } from "../kernel/refusal.ts";
import { shareInterfaces } from "./booleans.ts";
import { strokeEdges } from "./curves.ts";
import { editBrep } from "./editBrep.ts";
import { isKind } from "./entities.ts";
import { planarFace } from "./faces.ts";
import type { CadPart } from "./readCad.ts";
import { movePieces } from "./transform.ts";

/** A face inside each outline that a file gave. */
export async function readOutlines(outlines: readonly Outline[], file: string): Promise<CadPart> {
  const face = await attempt(() =>
    editBrep({}, (model) =>
      model.add(...outlines.map(({ strokes }) => planarFace(model, strokeEdges(model, strokes)))),
    ),
  );
  if (face.ok) return { brep: face.value.brep, geometry: face.value.geometry };
  return refuse("bad-file", `${file}: no smooth outline passes through its points. ${face.refusal.message}`);
}

/** Lays flat CAD into z = 0 and extrudes it. A face's name goes to its solid, and `sides` to the faces round it. */
export function extrudeFlat(part: Partial<CadPart>, laying: Motion, depth: number, sides?: string): Promise<CadPart> {
  return editBrep(part, (model) => {
    movePieces(model, model.pieces, laying);
    model.slab = depth;
    for (const piece of model.pieces.splice(0)) {
      const [solid] = model.add(piece);
      const { name } = model.descentOf(piece);
      if (name && isKind(solid, "SOLID")) model.name(solid, name);
      if (sides) model.nameFaces([solid], () => sides);
    }
    shareInterfaces(model);
  });
}
