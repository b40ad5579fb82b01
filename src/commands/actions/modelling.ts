import { combine, shareInterfaces } from "../../cad/booleans.ts";
import { addFarField, cutOutFluid } from "../../cad/farField.ts";
import { boxOf, CONFUSION } from "../../cad/measures.ts";
import type { CadModel } from "../../cad/model.ts";
import { checkSizes, makePrimitive, type Primitive, sideOf } from "../../cad/primitives.ts";
import { movePieces, scaleSlab } from "../../cad/transform.ts";
import { settle } from "../../kernel/blocking/association/settle.ts";
import { anchorOf, blockCount } from "../../kernel/blocking/blocking.ts";
import { transformBlocks } from "../../kernel/blocking/construct/transform.ts";
import { closestPoint } from "../../kernel/geometry/projector.ts";
import { type Motion, reflection, rotation, scaling, translation } from "../../kernel/numerics/motion.ts";
import { radians, range } from "../../kernel/numerics/scalar.ts";
import { distance, norm, pointAt, scale, type Vec3 } from "../../kernel/numerics/vec3.ts";
import { refuse } from "../../kernel/refusal.ts";
import { exactlyOne } from "../arguments.ts";
import type { modellingCommands } from "../catalogue/modelling.ts";
import type { Action, Actions } from "../command.ts";
import { cadChanges, editCad } from "../part/editCad.ts";
import { pickedEntities, pickedPieces, shapesAt } from "../part/modelPicks.ts";
import { drawingActions } from "./drawing.ts";
import { measure } from "./measure.ts";
import { sweepGeometry } from "./sweepGeometry.ts";

type ArgsOf<Name extends keyof typeof modellingCommands> = Parameters<Action<(typeof modellingCommands)[Name]>>[1];

const MOST_COPIES = 1000;

export const modellingActions: Actions<typeof modellingCommands> = {
  ...drawingActions,
  sweepGeometry,
  measure,

  addSolid: (document, args, context) =>
    cadChanges(document, context, (model) => {
      const { name } = args;
      const primitive = inSlab(primitiveOf(args), model.slab);
      const targets = model.solids;
      const added = model.add(makePrimitive(model, primitive));
      if (name) model.name(added[0], name);
      if (name) model.nameFaces(added, (face) => `${name}_${sideOf(model, primitive, face)}`);
      if (args.combine) combine(model, args.combine, targets, added);
    }),

  combine: (document, { kind, volumes, tools = [] }, context) =>
    cadChanges(document, context, (model) => {
      const targets = (volumes ?? range(model.before[3].length)).filter((id) => !tools.includes(id));
      if (kind !== "share") combine(model, kind, shapesAt(model, 3, targets), shapesAt(model, 3, tools));
      else if (model.solids.length < 2) refuse("bad-argument", "Sharing faces needs at least two solids.");
      else if (!shareInterfaces(model)) refuse("overlap", "Some solids overlap. Fuse or cut those first.");
    }),

  fluidAround: (document, { kind, distance: reach, volumes, outer }, context) =>
    cadChanges(document, context, (model) => {
      const bodies = shapesAt(
        model,
        3,
        (volumes ?? range(model.before[3].length)).filter((id) => id !== outer),
      );
      if (bodies.length === 0) refuse("no-body", "There is no solid to put fluid round. Open or add one first.");
      cutOutFluid(
        model,
        bodies,
        outer === undefined ? addFarField(model, kind, bodies, reach) : model.before[3][outer],
      );
    }),

  async transformGeometry(document, args, context) {
    const { copies } = args;
    exactlyOne(args, "by", "angle", "factor", "normal");
    if (copies && copies > (args.normal ? 1 : MOST_COPIES)) {
      refuse("bad-argument", `There can be one mirrored copy, and at most ${MOST_COPIES} of other kinds.`);
    }
    let ofAll: Motion | undefined;
    const { changes, model: geometry } = await editCad(document, context, (model) => {
      const pieces = pickedEntities(args).length > 0 ? pickedPieces(model, args) : model.pieces.slice();
      if (!copies && pieces.length === model.pieces.length) ofAll = motionOf(args, 1, model);
      if (pieces.length === 0) refuse("no-geometry", "There is no geometry to move. Open or add some first.");
      const { min, max } = boxOf(model, pieces);
      if (args.factor && distance(min, max) > 0) checkSizes(distance(min, max) * args.factor ** (copies ?? 1));
      for (const step of range(copies ?? 1)) {
        const move = args.factor && model.slab !== undefined ? scaleSlab : movePieces;
        move(model, pieces, motionOf(args, step + 1, model), copies !== undefined);
      }
    });
    const { blocking } = changes;
    if (blocking.anchors.length === 0) return changes;
    if (ofAll)
      return {
        ...changes,
        blocking: transformBlocks(blocking, range(blockCount(blocking)), ofAll, { ...context, geometry }),
      };
    const left = range(blocking.nodeIds.length).filter((node) => {
      const anchor = anchorOf(blocking, 0, node);
      return (
        anchor && anchor.dim < 3 && closestPoint(geometry, anchor, pointAt(blocking.points, node)).distance > CONFUSION
      );
    });
    const followed = left.length > 0 ? settle(blocking, geometry, left) : blocking;
    return { ...changes, blocking: followed };
  },

  deleteGeometry(document, args, context) {
    if (pickedEntities(args).length === 0) refuse("bad-argument", "Pick the geometry to delete.");
    return cadChanges(document, context, (model) => model.remove(pickedPieces(model, args)));
  },
};

const SIZES = {
  box: ["size"],
  cylinder: ["radius", "length"],
  cone: ["radius", "length", "secondRadius"],
  sphere: ["radius"],
  torus: ["radius", "secondRadius"],
};

function primitiveOf(args: ArgsOf<"addSolid">): Primitive {
  const { kind, origin, axis, size = [1, 1, 1], radius = 1, length = 1, secondRadius } = args;
  const stray = (["size", "radius", "length", "secondRadius"] as const).find(
    (key) => args[key] !== undefined && !SIZES[kind].includes(key),
  );
  if (stray) refuse("bad-argument", `A ${kind} has no "${stray}". It takes ${SIZES[kind].join(", ")}.`);
  if (kind === "box") return { kind, origin, size };
  if (kind === "cone") return { kind, origin, axis, radius, length, endRadius: secondRadius ?? 0 };
  if (kind === "torus") return { kind, origin, axis, radius, tubeRadius: secondRadius ?? radius / 4 };
  return kind === "sphere" ? { kind, origin, axis, radius } : { kind, origin, axis, radius, length };
}

const alongZ = ([x, y, z]: Vec3) => x === 0 && y === 0 && z !== 0;

function inSlab(solid: Primitive, depth: number | undefined): Primitive {
  if (depth === undefined) return solid;
  const origin: Vec3 = [solid.origin[0], solid.origin[1], 0];
  if (solid.kind === "box") return { ...solid, origin, size: [solid.size[0], solid.size[1], depth] };
  if (solid.kind === "cone" || solid.kind === "torus" || !alongZ(solid.axis)) {
    refuse("not-flat", "In 2D, a solid is a box or a cylinder along z. Draw other outlines with curves.");
  }
  return { kind: "cylinder", origin, axis: [0, 0, 1], radius: solid.radius, length: depth };
}

function motionOf(args: ArgsOf<"transformGeometry">, times: number, { slab }: CadModel): Motion {
  const { by, angle = 0, factor, normal, origin, axis } = args;
  if (norm(normal ?? axis) === 0) refuse("bad-argument", "An axis or a normal cannot be the zero vector.");
  if (slab !== undefined && !((by ?? normal) ? (by ?? normal)?.[2] === 0 : alongZ(axis))) {
    refuse("not-flat", "In 2D, geometry stays in its plane: move and mirror it in x and y, and turn it about z.");
  }
  if (by) return translation(scale(by, times));
  if (normal) return reflection(origin, normal);
  if (!factor) return rotation(origin, axis, radians(angle * times));
  return scaling(slab === undefined ? origin : [origin[0], origin[1], 0], factor ** times);
}
