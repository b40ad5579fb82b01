import type { Geometry } from "../../geometry/model.ts";
import { diagonalOf } from "../../numerics/bounds.ts";
import { inverse } from "../../numerics/motion.ts";
import { cheapest, degrees, formatNumber } from "../../numerics/scalar.ts";
import {
  addScaled,
  cross,
  distance,
  dot,
  formatPoint,
  lerp,
  norm,
  normalise,
  scale,
  squareTo,
  sub,
  type Vec3,
} from "../../numerics/vec3.ts";
import { entities, refuse } from "../../refusal.ts";
import type { Blocking, Periodic } from "../blocking.ts";
import { type Outline, outlineOf, SideShape } from "./sideShape.ts";
import { motionOf } from "./twins.ts";

type PairMotion = Periodic["motion"];

/** Of the pitch, or of a side's diagonal if that is less: what loose CAD, facets and fitted curves may differ by. */
const MOST_MISFIT = 2e-3;
/** Relative. The integrals round an outline are better than this. */
const PRECISION = 1e-7;
/** In radians: sides whose mean normals differ by less are tried as a translation first. */
const PARALLEL = 1e-4;

/**
 * The motion that takes one side on to the other: the given one, or else the translation or rotation that their true
 * shapes show. Refuses if it leaves a point of either side off the other.
 */
export function findMotion(
  blocking: Blocking,
  geometry: Geometry,
  sides: readonly [readonly number[], readonly number[]],
  given: PairMotion | undefined,
): { motion: PairMotion; tolerance: number } {
  const [from, to] = sides.map((faces) => outlineOf(blocking, geometry, faces));
  const [own, other] = sides.map((faces) => new SideShape(blocking, geometry, faces));
  const size = diagonalOf(own.points);
  const tolerance = MOST_MISFIT * Math.min(size, distance(from.centre, to.centre));
  const allowed = tolerance + Math.max(own.sag, other.sag);
  const tried = (motion: PairMotion) => {
    const forwards = motionOf({ motion });
    const [there, back] = [own.misfit(forwards, other), other.misfit(inverse(forwards), own)];
    return { motion, ...(there.gap >= back.gap ? there : back) };
  };
  const asked = given && tried(given);
  if (asked && asked.gap <= allowed) return { motion: asked.motion, tolerance };
  const trials = motionsBetween(from, to, size).map(tried);
  const found = trials.find(({ gap }) => gap <= allowed);
  if (found && !asked) return { motion: found.motion, tolerance };
  const { gap, place } = asked ?? cheapest(trials, (trial) => trial.gap) ?? trials[0];
  const misfit = `the point ${formatPoint(place)} is left ${formatNumber(gap)} from the other side`;
  refuse(
    "periodic-mismatch",
    found
      ? `That motion does not take one side on to the other: ${misfit}. Leave it out, or give ${argumentsOf(found.motion)}.`
      : `The two sides are not one shape, moved or turned: ${misfit}. Pick whole sides, or give them the same shape.`,
    entities("face", sides.flat()),
    place,
  );
}

function argumentsOf({ kind: _, ...values }: PairMotion): string {
  return JSON.stringify(values).slice(1, -1);
}

/** The likelier first. A rotation's axis is square both to the move of the centre and to the change of the normal. */
function motionsBetween(from: Outline, to: Outline, size: number): PairMotion[] {
  const move = sub(to.centre, from.centre);
  const translation: PairMotion = { kind: "translation", by: rounded(move, size) };
  const [start, end] = [normalise(from.area), normalise(scale(to.area, -1))];
  const square = cross(normalise(move), sub(end, start));
  if (norm(square) < PRECISION) return [translation];
  const longest = cheapest(square, (x) => -Math.abs(x)) ?? 1;
  const axis = normalise(rounded(normalise(scale(square, Math.sign(longest))), 1));
  const [a, b] = [squareTo(start, axis), squareTo(end, axis)];
  const turn = Math.atan2(dot(axis, cross(a, b)), dot(a, b));
  if (Math.abs(turn) < PRECISION) return [translation];
  const centre = addScaled(lerp(from.centre, to.centre, 0.5), cross(axis, move), 0.5 / Math.tan(turn / 2));
  const origin = rounded(squareTo(centre, axis), Math.max(size, distance(centre, from.centre)));
  const sectors = Math.round((2 * Math.PI) / turn);
  const isWhole = Math.abs((sectors * turn) / (2 * Math.PI) - 1) < 10 * PRECISION;
  const angle = isWhole ? 360 / sectors : roundedNumber(degrees(turn), 100);
  const rotation: PairMotion = { kind: "rotation", origin, axis, angle };
  return Math.abs(turn) < PARALLEL ? [translation, rotation] : [rotation, translation];
}

const rounded = ([x, y, z]: Vec3, size: number): Vec3 => [
  roundedNumber(x, size),
  roundedNumber(y, size),
  roundedNumber(z, size),
];

/** A value that is a short decimal but for the error of its sums is given as that decimal. */
function roundedNumber(value: number, size: number): number {
  const unit = 10 ** (Math.floor(Math.log10(size)) - 4);
  const short = Number((Math.round(value / unit) * unit).toPrecision(14)) + 0;
  return Math.abs(short - value) <= PRECISION * size ? short : value;
}
