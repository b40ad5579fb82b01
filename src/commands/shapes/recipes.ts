import { operate } from "../../cad/booleans.ts";
import { arc, circle, polyline } from "../../cad/curves.ts";
import { partsOf, type Shape } from "../../cad/entities.ts";
import { planarFace } from "../../cad/faces.ts";
import type { Cad } from "../../cad/handles.ts";
import { checkSizes, makePrimitive } from "../../cad/primitives.ts";
import { pathOf, sweepShapes } from "../../cad/sweeps.ts";
import { brick, holedPlate } from "../../kernel/blocking/shapes/flatSided.ts";
import * as round from "../../kernel/blocking/shapes/round.ts";
import { type Tee, tee } from "../../kernel/blocking/shapes/tee.ts";
import { addScaled, norm, scale, sub, type Vec3, ZERO } from "../../kernel/numerics/vec3.ts";
import { refuse } from "../../kernel/refusal.ts";
import { type FlatPatch, type Recipe, WALL } from "./addShape.ts";

const X: Vec3 = [1, 0, 0];
const Y: Vec3 = [0, 1, 0];
const Z: Vec3 = [0, 0, 1];

/** In main radii: the least room between the axes' crossing and an end of a T-junction. */
const SHORTEST_LEG = 1.5;

const rod = (cad: Cad, radius: number, length: number, origin = ZERO, axis = Z) =>
  makePrimitive(cad, { kind: "cylinder", origin, axis, radius, length });

const combined = (cad: Cad, kind: "cut" | "fuse", target: Shape, tool: Shape) =>
  partsOf(cad, [cad.keep(operate(cad, kind, target, [tool]).Shape())], "SOLID")[0];

const opening = (type: "inlet" | "outlet", centre: Vec3, normal = Z): FlatPatch => ({
  name: type,
  type,
  centre,
  normal,
});
const pipeEnds = (length: number) => [opening("inlet", ZERO), opening("outlet", [0, 0, length])];
const BASE: FlatPatch = { name: "base", type: "patch", centre: ZERO, normal: Z };

function checkBelow(name: string, value: number, limit: number, what: string): void {
  if (value >= limit) refuse("bad-argument", `"${name}" is ${value}, but must be less than ${what}, ${limit}.`);
}

export function boxRecipe(size: Vec3): Recipe {
  const flats = [X, Y, Z].flatMap((normal, axis) =>
    ["min", "max"].map((end, side): FlatPatch => {
      const centre = addScaled([0, 0, size[2] / 2], normal, (side - 0.5) * size[axis]);
      return { name: "xyz"[axis] + end, type: "patch", centre, normal };
    }),
  );
  const solid = (cad: Cad) => makePrimitive(cad, { kind: "box", origin: [-size[0] / 2, -size[1] / 2, 0], size });
  return { solid, blocks: [brick(size)], flats, prism: true };
}

export function plateRecipe(size: Vec3, radius = Math.min(size[0], size[1]) / 5): Recipe {
  checkSizes(...size);
  checkBelow("radius", radius, Math.min(size[0], size[1]) / 2, "half the shorter side");
  const box = boxRecipe(size);
  return {
    ...box,
    solid: (cad) => combined(cad, "cut", box.solid(cad), rod(cad, radius, size[2])),
    blocks: holedPlate(size, radius),
    curved: () => ({ name: "hole", type: "wall" }),
    material: "solid",
  };
}

export function cylinderRecipe(radius: number, length: number, inner?: number): Recipe {
  const common = { flats: pipeEnds(length), prism: true };
  if (!inner)
    return { ...common, solid: (cad) => rod(cad, radius, length), blocks: round.frustum(radius, radius, length) };
  checkBelow("innerRadius", inner, radius, "the radius");
  checkSizes(radius - inner);
  return {
    ...common,
    solid: (cad) => combined(cad, "cut", rod(cad, radius, length), rod(cad, inner, length)),
    blocks: round.tube(inner, radius, length),
    curved: ([x, y]) => (Math.hypot(x, y) < (inner + radius) / 2 ? { name: "inner", type: "wall" } : WALL),
  };
}

export function sphereRecipe(radius: number, inner?: number): Recipe {
  const ball = (cad: Cad, size: number) => makePrimitive(cad, { kind: "sphere", origin: ZERO, axis: Z, radius: size });
  if (!inner) return { solid: (cad) => ball(cad, radius), blocks: round.ball(radius), flats: [] };
  checkBelow("innerRadius", inner, radius, "the radius");
  checkSizes(radius - inner);
  return {
    solid: (cad) => combined(cad, "cut", ball(cad, radius), ball(cad, inner)),
    blocks: round.shell(inner, radius),
    flats: [],
    curved: (point) => (norm(point) < (inner + radius) / 2 ? WALL : { name: "farfield", type: "farfield" }),
  };
}

export function coneRecipe(radius: number, length: number, endRadius = 0): Recipe {
  if (endRadius === radius) return cylinderRecipe(radius, length);
  const solid = (cad: Cad) => makePrimitive(cad, { kind: "cone", origin: ZERO, axis: Z, radius, length, endRadius });
  return endRadius === 0
    ? { solid, blocks: round.pointedCone(radius, length), flats: [BASE] }
    : { solid, blocks: round.frustum(radius, endRadius, length), flats: pipeEnds(length) };
}

export function bluntConeRecipe(radius: number, length: number, noseRadius: number): Recipe {
  checkSizes(radius, length, noseRadius);
  checkBelow("noseRadius", noseRadius, Math.min(radius, length), "both the radius and the length");
  const centre = length - noseRadius;
  // The side is the tangent from the rim to the nose.
  const angle = Math.atan2(radius, -centre) - Math.acos(noseRadius / Math.hypot(radius, centre));
  const onNose = (fromPole: number): Vec3 => [
    noseRadius * Math.sin(fromPole),
    0,
    centre + noseRadius * Math.cos(fromPole),
  ];
  const solid = (cad: Cad) => {
    const sides = polyline(cad, [onNose(0), ZERO, [radius, 0, 0], onNose(angle)]);
    const meridian = planarFace(cad, [...sides, arc(cad, onNose(angle), onNose(angle / 2), onNose(0))]);
    return sweepShapes(cad, [meridian], { kind: "revolve", origin: ZERO, axis: Z, angle: 360 }).pieces[0];
  };
  return {
    solid,
    blocks: round.bluntCone(radius, { radius: noseRadius, angle, joint: onNose(angle)[2] }),
    flats: [BASE],
  };
}

export function elbowRecipe(radius: number, bend: round.Bend): Recipe {
  const { angle, legs } = bend;
  if (!(angle > 0 && angle <= Math.PI))
    refuse("bad-argument", "An elbow turns by more than 0 and at most 180 degrees.");
  checkBelow("radius", radius, bend.bendRadius, "the bend radius");
  checkSizes(radius, legs || radius, angle * (bend.bendRadius - radius));
  const centre = (share: number, beyond = 0) => round.alongBend(bend, ZERO, share, beyond);
  const solid = (cad: Cad) => {
    const leg = (from: Vec3, to: Vec3) => (legs > 0 ? polyline(cad, [from, to]) : []);
    const turn = arc(cad, centre(0), centre(0.5), centre(1));
    const path = pathOf(cad, [...leg(ZERO, centre(0)), turn, ...leg(centre(1), centre(1, legs))]);
    return sweepShapes(cad, [planarFace(cad, [circle(cad, ZERO, Z, radius)])], { kind: "pipe", path }).pieces[0];
  };
  const outlet = opening("outlet", centre(1, legs), sub(centre(1, 1), centre(1)));
  return { solid, blocks: round.elbow(radius, bend), flats: [opening("inlet", ZERO), outlet] };
}

export function teeRecipe(sizes: Tee): Recipe {
  const { radius, branchRadius, reach, branchLength } = sizes;
  if (branchRadius > radius) refuse("bad-argument", "The branch cannot be wider than the main pipe. Swap their radii.");
  if (Math.min(reach, branchLength) < SHORTEST_LEG * radius) {
    refuse(
      "bad-argument",
      `The junction needs room: make "length" at least ${2 * SHORTEST_LEG} main radii, and "branchLength" at least ${SHORTEST_LEG}.`,
    );
  }
  const [inlet, outlet] = [scale(Z, -reach), scale(Z, reach)];
  return {
    solid: (cad) =>
      combined(cad, "fuse", rod(cad, radius, 2 * reach, inlet), rod(cad, branchRadius, branchLength, ZERO, X)),
    blocks: tee(sizes),
    flats: [
      opening("inlet", inlet),
      opening("outlet", outlet),
      { ...opening("outlet", scale(X, branchLength), X), name: "branch" },
    ],
    quarter: scale(Z, -1),
  };
}
