import { radians } from "../kernel/numerics/scalar.ts";
import { formatPoint, scale, type Vec3 } from "../kernel/numerics/vec3.ts";
import { refuse } from "../kernel/refusal.ts";
import { compoundOf, isKind, partsOf, piecesOf, SHAPE_KINDS, type Shape, takeList } from "./entities.ts";
import { type Chain, chainsOf, isValid } from "./faces.ts";
import type { Cad } from "./handles.ts";
import { CONFUSION, massOf, slabEndOf } from "./measures.ts";
import type { CadModel } from "./model.ts";
import { axisAt } from "./primitives.ts";

export type Sweep =
  | { readonly kind: "extrude"; readonly by: Vec3 }
  /** In degrees. */
  | { readonly kind: "revolve"; readonly origin: Vec3; readonly axis: Vec3; readonly angle: number }
  | { readonly kind: "pipe"; readonly path: Chain };

const FAULTS = {
  extrude: "The extrusion has no thickness. Give an offset that leaves the plane of what is extruded.",
  revolve:
    "The revolved shape would cross itself or be flat. Keep the axis in the outline's plane, and to one side of it.",
  pipe: "The pipe would cross itself or be flat. Give it a smooth path whose bends are wider than the pipe.",
};

export function pathOf(cad: Cad, edges: readonly Shape[]): Chain {
  const chains = chainsOf(cad, edges);
  if (chains.length !== 1) refuse("broken-path", "The curves of the path must join end to end, with no branch.");
  const { kink } = chains[0];
  if (kink) refuse("broken-path", `The path has a corner at ${formatPoint(kink)}. Round it with an arc.`, [], kink);
  return chains[0];
}

function sweeper(cad: Cad, shape: Shape, sweep: Sweep) {
  const { oc, keep } = cad;
  if (sweep.kind === "pipe") return new oc.BRepOffsetAPI_MakePipe(sweep.path.wire, shape);
  if (sweep.kind === "extrude")
    return new oc.BRepPrimAPI_MakePrism(shape, keep(new oc.gp_Vec(...sweep.by)), false, true);
  const axis = axisAt(cad, sweep.origin, scale(sweep.axis, Math.sign(sweep.angle)));
  return new oc.BRepPrimAPI_MakeRevol(shape, axis, radians(Math.abs(sweep.angle)), false);
}

/** Faces become solids, and edges faces. Returns the kernel's operation, and the pieces that it made. */
export function sweepShapes(cad: Cad, shapes: readonly Shape[], sweep: Sweep) {
  const fail = () => refuse("bad-sweep", FAULTS[sweep.kind]);
  if (sweep.kind === "extrude" && Math.hypot(...sweep.by) <= CONFUSION) fail();
  const operation = cad.keep(sweeper(cad, compoundOf(cad, shapes), sweep));
  if (!operation.IsDone()) fail();
  const pieces = piecesOf(cad, cad.keep(operation.Shape()));
  const least = CONFUSION * Math.min(...shapes.map((shape) => massOf(cad, shape).size));
  if (pieces.length === 0 || !pieces.every((piece) => massOf(cad, piece).size > least && isValid(cad, piece))) fail();
  return { operation, pieces };
}

/** The faces, edges and vertices that pieces of a slab have in z = 0. */
export function frontOf(model: CadModel, pieces: readonly Shape[]): Shape[] {
  const parts = SHAPE_KINDS.flatMap((kind) => partsOf(model, pieces, kind));
  return parts.filter((part) => slabEndOf(model, part, model.slab ?? 0) === 0);
}

/** Lets what runs through the span of `pieces` carry on as what `sweptFrom` makes of its part in the front. */
export function followSpan(
  model: CadModel,
  pieces: readonly Shape[],
  sweptFrom: (front: Shape) => Shape[],
  copy = false,
): void {
  for (const dim of [1, 2, 3]) {
    for (const across of partsOf(model, pieces, SHAPE_KINDS[dim])) {
      if (slabEndOf(model, across, model.slab ?? 0) !== undefined) continue;
      const rim = frontOf(model, [across]).filter((part) => isKind(part, SHAPE_KINDS[dim - 1]));
      for (const image of rim.flatMap(sweptFrom)) model.derive(across, image, copy);
    }
  }
}

/** The kernel does not tell which solid a face became, but it does which faces its edges did. */
export function generatedBy(cad: Cad, { operation, pieces }: ReturnType<typeof sweepShapes>, part: Shape): Shape[] {
  const generated = (shape: Shape) => takeList(cad, operation.Generated(shape));
  if (!isKind(part, "FACE")) return generated(part);
  const sides = partsOf(cad, [part], "EDGE").flatMap(generated);
  const count = (shapes: Shape[]) => partsOf(cad, shapes, "FACE").length;
  return pieces.filter((piece) => count([piece, ...sides]) === count([piece])).slice(0, 1);
}

/** Makes a 2D model a 3D one by sweeping its front. Sides and solids keep their names and associations. */
export function sweepSlab(model: CadModel, sweep: Sweep) {
  const swept = sweepShapes(model, piecesOf(model, compoundOf(model, frontOf(model, model.pieces))), sweep);
  followSpan(model, model.pieces, (part) => generatedBy(model, swept, part));
  model.slab = undefined;
  model.pieces = [...swept.pieces];
  return swept;
}
