import { partsOf, type Shape } from "../../cad/entities.ts";
import { cutOutFluid } from "../../cad/farField.ts";
import { massOf } from "../../cad/measures.ts";
import { makePrimitive } from "../../cad/primitives.ts";
import { transformation } from "../../cad/transform.ts";
import { blockCount } from "../../kernel/blocking/blocking.ts";
import { ROLES, readWing, type Wing } from "../../kernel/blocking/templates/readWing.ts";
import { type AirSurfaces, wingBlocks } from "../../kernel/blocking/templates/wingBlocks.ts";
import { wingLattice } from "../../kernel/blocking/templates/wingLattice.ts";
import { ascending } from "../../kernel/geometry/incidence.ts";
import type { Geometry } from "../../kernel/geometry/model.ts";
import { closestPoint } from "../../kernel/geometry/projector.ts";
import { cheapest, formatNumber } from "../../kernel/numerics/scalar.ts";
import { add, dot, mean, norm, pointAt, sub, type Vec3 } from "../../kernel/numerics/vec3.ts";
import { refuse } from "../../kernel/refusal.ts";
import type { templateCommands } from "../catalogue/templates.ts";
import type { Action } from "../command.ts";
import { editCad } from "../part/editCad.ts";
import { soleVolume } from "./soleVolume.ts";

/** In sizes of the body. */
const REACH = { usual: 5, least: 2 };
/** Of the chord. */
const THICKNESS = { usual: 0.02, most: 0.05 };

/** The body's surfaces are the air's too, but have other numbers there. */
function airSurfaces(before: Geometry, after: Geometry, wing: Wing): AirSurfaces {
  const body = { dim: 2 as const, ids: ascending(ROLES.flatMap((role) => wing.surfaces[role])) };
  const ids = ascending(after.volumes[after.volumes.length - 1].surfaces);
  const isOuter = (id: number) => after.surfaces[id].name === "farfield" || after.surfaces[id].name === "symmetry";
  const oldOf = (id: number) => {
    const { triangles } = after.surfaces[id];
    const first = 3 * Math.floor(triangles.length / 6);
    const inside = mean([0, 1, 2].map((corner) => pointAt(after.vertices, triangles[first + corner])));
    return closestPoint(before, body, closestPoint(after, { dim: 2, ids: [id] }, inside).position).entity;
  };
  const [fuselage, skin, base, tip] = ROLES.map((role) =>
    ids.filter((id) => !isOuter(id) && wing.surfaces[role].includes(oldOf(id))),
  );
  return { fuselage, skin, base, tip, outer: ids.filter(isOuter) };
}

export const aroundWing: Action<typeof templateCommands.wingGrid> = async (document, args, context) => {
  const volume = soleVolume(document, context.geometry, args.volume);
  if (blockCount(document.blocking) > 0 || document.blocking.slab !== undefined)
    refuse("not-empty", "A wing is blocked in a 3D project that has no blocks yet.");
  if (norm(args.flow) === 0) refuse("bad-argument", "The flow cannot be the zero vector.");
  const wing = readWing(context.geometry, volume, args);
  const { chord, bounds, toWorld } = wing;
  const size = Math.max(...sub(bounds.max, bounds.min));
  const { distance: reach = REACH.usual * size, thickness = THICKNESS.usual * chord } = args;
  if (reach < REACH.least * size)
    refuse(
      "bad-argument",
      `The far field must be clear of the blocks. Give a distance above ${formatNumber(REACH.least * size)}.`,
    );
  if (thickness > THICKNESS.most * chord)
    refuse(
      "bad-argument",
      `The wall blocks must fit inside the collar. Give a thickness under ${formatNumber(THICKNESS.most * chord)}.`,
    );
  const min: Vec3 = [bounds.min[0] - reach, 0, bounds.min[2] - reach];
  const max = add(bounds.max, [reach, reach, reach]);
  const { changes, model: geometry } = await editCad(document, context, (model) => {
    const body = model.before[3][volume];
    const box = makePrimitive(model, { kind: "box", origin: min, size: sub(max, min) });
    const [outer] = model.add(model.keep(transformation(model, box, toWorld).Shape()));
    const spanwise = (face: Shape) => dot(massOf(model, face).centre, toWorld.columns[1]);
    model.name(cheapest(partsOf(model, [outer], "FACE"), spanwise) ?? outer, "symmetry");
    // The other half lies against the root, where it would be joined to the air.
    model.remove(model.solids.filter((solid) => !solid.IsSame(body) && !solid.IsSame(outer)));
    cutOutFluid(model, [body], outer);
  });
  const air = airSurfaces(context.geometry, geometry, wing);
  const lattice = wingLattice(wing, { min, max });
  const blocking = wingBlocks(changes.blocking, wing, lattice, thickness, air, { ...context, geometry });
  context.tell({ label: "Chord", value: chord });
  const others = context.geometry.volumes.length - 1;
  if (others > 0) context.tell({ label: "Other solids removed", value: others });
  return { ...changes, blocking };
};
