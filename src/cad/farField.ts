import type { Bounds } from "../kernel/numerics/bounds.ts";
import { lerp, sub, type Vec3 } from "../kernel/numerics/vec3.ts";
import { refuse } from "../kernel/refusal.ts";
import { combine } from "./booleans.ts";
import { arc, circle, polyline } from "./curves.ts";
import { partsOf, type Shape } from "./entities.ts";
import { planarFace, polygon } from "./faces.ts";
import { boxOf } from "./measures.ts";
import type { CadModel } from "./model.ts";
import { makePrimitive } from "./primitives.ts";
import { sweepShapes } from "./sweeps.ts";

export type FarFieldKind = "box" | "round" | "c";

/** In sizes of the body. */
const DEFAULT_REACH = 10;

function outline(model: CadModel, kind: FarFieldKind, { min, max }: Bounds, reach: number, z: number): Shape {
  const [x, y] = lerp(min, max, 0.5);
  if (kind === "round") return planarFace(model, [circle(model, [x, y, z], [0, 0, 1], reach)]);
  const [west, east, south, north] = [min[0] - reach, max[0] + reach, min[1] - reach, max[1] + reach];
  if (kind === "box") {
    return polygon(model, [
      [west, south, z],
      [east, south, z],
      [east, north, z],
      [west, north, z],
    ]);
  }
  const at = (along: number, up: number): Vec3 => [max[0] + along * reach, y + up * reach, z];
  const wake = polyline(model, [at(0, -1), at(1, -1), at(1, 1), at(0, 1)]);
  return planarFace(model, [arc(model, at(0, 1), at(-1, 0), at(0, -1)), ...wake]);
}

/**
 * Adds a solid round the bodies. A box stands `reach` off them. A round one has that radius about their centre, and
 * a C about their downstream end, with the flow along x.
 */
export function addFarField(model: CadModel, kind: FarFieldKind, bodies: readonly Shape[], given?: number): Shape {
  const flat = model.slab !== undefined;
  const bounds = boxOf(model, bodies);
  const sides = sub(bounds.max, bounds.min).slice(0, flat ? 2 : 3);
  const reach = given ?? DEFAULT_REACH * Math.max(...sides);
  const least = { box: 0, round: Math.hypot(...sides) / 2, c: Math.hypot(sides[0], sides[1] / 2) }[kind];
  if (reach <= least) {
    refuse("bad-argument", `The far field must be clear of the body. Give a distance above ${least.toPrecision(3)}.`);
  }
  if (flat) return model.add(outline(model, kind, bounds, reach, 0))[0];
  if (kind === "round") {
    const origin = lerp(bounds.min, bounds.max, 0.5);
    return model.add(makePrimitive(model, { kind: "sphere", origin, axis: [1, 0, 0], radius: reach }))[0];
  }
  const base = outline(model, kind, bounds, reach, bounds.min[2] - reach);
  return model.add(...sweepShapes(model, [base], { kind: "extrude", by: [0, 0, sides[2] + 2 * reach] }).pieces)[0];
}

/** Leaves only the fluid between the bodies and the outer solid. Faces that have a name keep it. */
export function cutOutFluid(model: CadModel, bodies: readonly Shape[], outer: Shape): void {
  model.nameFaces([outer], () => "farfield");
  model.nameFaces(bodies, () => "wall");
  model.name(outer, "fluid");
  const faces = partsOf(model, combine(model, "cut", [outer], bodies), "FACE");
  const walls = new Set(partsOf(model, bodies, "FACE").flatMap((face) => model.descentOf(face).was));
  if (!faces.some((face) => model.descentOf(face).was.some((old) => walls.has(old)))) {
    refuse("empty-result", "No body lies inside the outer solid. Move or enlarge it.");
  }
}
