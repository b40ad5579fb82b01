import { circle } from "../../cad/curves.ts";
import { partsOf, type Shape } from "../../cad/entities.ts";
import { planarFace } from "../../cad/faces.ts";
import type { CadModel } from "../../cad/model.ts";
import { pathOf, type Sweep, sweepShapes, sweepSlab } from "../../cad/sweeps.ts";
import { blockCount } from "../../kernel/blocking/blocking.ts";
import { refuse } from "../../kernel/refusal.ts";
import { atMostOne } from "../arguments.ts";
import type { modellingCommands } from "../catalogue/modelling.ts";
import type { Action } from "../command.ts";
import { cadChanges } from "../editCad.ts";
import { loosePieces, shapesAt } from "../modelPicks.ts";

type SweepAction = Action<typeof modellingCommands.sweepGeometry>;
type Args = Parameters<SweepAction>[1];

export const sweepGeometry: SweepAction = (document, args, context) => {
  const picked = atMostOne(args, "surfaces", "curves", "radius");
  if (document.blocking.slab !== undefined) {
    if (picked || args.kind === "pipe" || !document.geometry) {
      refuse("not-flat", "In 2D, the whole geometry is extruded or revolved. Draw it first, and pick nothing.");
    }
    if (blockCount(document.blocking) > 0) {
      refuse("has-blocks", "This 2D geometry has blocks. Extrude or revolve the blocks, or delete them first.");
    }
  }
  return cadChanges(document, context, (model) => {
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
  });
};

function sweepOf(model: CadModel, { kind, by, origin, axis, angle, path }: Args): Sweep {
  if (kind === "extrude") return { kind, by: by ?? refuse("bad-argument", 'An extrusion needs its offset, "by".') };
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
