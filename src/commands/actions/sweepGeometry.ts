import { circle } from "../../cad/curves.ts";
import { partsOf, type Shape } from "../../cad/entities.ts";
import { planarFace } from "../../cad/faces.ts";
import type { CadModel } from "../../cad/model.ts";
import { pathOf, type Sweep, sweepShapes, sweepSlab } from "../../cad/sweeps.ts";
import { associateFaces, dissociate } from "../../kernel/blocking/association/associate.ts";
import { type Blocking, blockCount } from "../../kernel/blocking/blocking.ts";
import { extrude } from "../../kernel/blocking/construct/extrude.ts";
import { revolve } from "../../kernel/blocking/construct/revolve.ts";
import { restorePairs } from "../../kernel/blocking/joints/periodic.ts";
import { refuse } from "../../kernel/refusal.ts";
import { atMostOne } from "../arguments.ts";
import type { modellingCommands } from "../catalogue/modelling.ts";
import type { Action, Context } from "../command.ts";
import { editCad } from "../part/editCad.ts";
import { loosePieces, shapesAt } from "../part/modelPicks.ts";

type SweepAction = Action<typeof modellingCommands.sweepGeometry>;
type Args = Parameters<SweepAction>[1];

export const sweepGeometry: SweepAction = async (document, args, context) => {
  const picked = atMostOne(args, "surfaces", "curves", "radius");
  if (document.blocking.slab !== undefined) {
    if (picked || args.kind === "pipe" || !document.geometry) {
      refuse("not-flat", "In 2D, the whole geometry is extruded or revolved. Draw it first, and pick nothing.");
    }
  }
  const { changes, model: geometry } = await editCad(
    { ...document, blocking: sweptBlocks(document.blocking, args, context) },
    context,
    (model) => {
      const sweep = sweepOf(model, args);
      const flat = model.slab !== undefined;
      const shapes = flat ? [] : shapesToSweep(model, args, sweep);
      const { operation, pieces } = flat ? sweepSlab(model, sweep) : sweepShapes(model, shapes, sweep);
      model.remove(shapes);
      if (!flat) model.add(...pieces);
      const { name } = args;
      if (!name) return;
      for (const piece of pieces) model.name(piece, name);
      const ends = { start: operation.FirstShape(), end: operation.LastShape() };
      for (const [end, shape] of Object.entries(ends)) model.nameFaces([model.keep(shape)], () => `${name}_${end}`);
      model.nameFaces(partsOf(model, pieces, "SOLID"), () => `${name}_side`);
    },
  );
  const { slab, anchors } = document.blocking;
  if (slab === undefined || blockCount(changes.blocking) === 0) return changes;
  const paired = restorePairs(document.blocking, changes.blocking, { ...context, geometry });
  return {
    ...changes,
    blocking: anchors.length > 0 ? associateFaces(paired, undefined, { ...context, geometry }) : paired,
  };
};

/** The blocks of a 2D project go with its geometry. They keep the depth, by which the geometry is still known to be 2D. */
function sweptBlocks(flat: Blocking, { kind, by, origin, axis, angle }: Args, context: Context): Blocking {
  const { slab } = flat;
  if (slab === undefined || blockCount(flat) === 0) return flat;
  const blocking = dissociate(flat, 2, [...flat.on[2].keys()]);
  if (kind === "revolve") return { ...revolve(blocking, { origin, axis, angle }, context), slab };
  return { ...extrude(blocking, { by: by ?? refuseNoOffset(), layers: 1 }, context), slab };
}

const refuseNoOffset = () => refuse("bad-argument", 'An extrusion needs its offset, "by".');

function sweepOf(model: CadModel, { kind, by, origin, axis, angle, path }: Args): Sweep {
  if (kind === "extrude") return { kind, by: by ?? refuseNoOffset() };
  if (kind === "pipe") return { kind, path: pathOf(model, path ? shapesAt(model, 1, path) : loosePieces(model, 1)) };
  if (angle === 0 || Math.abs(angle) > 360) refuse("bad-argument", "The angle must be from -360 to 360, and not 0.");
  return { kind, origin, axis, angle };
}

function shapesToSweep(model: CadModel, { surfaces, curves, radius }: Args, sweep: Sweep): Shape[] {
  if (radius !== undefined) {
    if (sweep.kind !== "pipe") refuse("bad-argument", 'Only a pipe takes a "radius".');
    return [planarFace(model, [circle(model, sweep.path.start, sweep.path.tangent, radius)])];
  }
  const shapes = curves ? shapesAt(model, 1, curves) : surfaces ? shapesAt(model, 2, surfaces) : loosePieces(model, 2);
  if (shapes.length === 0) refuse("bad-argument", "There is nothing to sweep. Pick surfaces or curves, or add a face.");
  return shapes;
}
