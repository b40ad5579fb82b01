/** How a revised part may lie against the old one as a whole, and what a region looks like from there. */
import { type Axes, extentAlong, partAxes, WORLD_AXES } from "../geometry/partAxes.ts";
import { type Motion, movePoint, turnVector } from "../numerics/motion.ts";
import { clamp, range } from "../numerics/scalar.ts";
import {
  addScaled,
  cross,
  distance,
  dot,
  norm,
  normalise,
  scale,
  squareTo,
  sub,
  type Vec3,
  ZERO,
} from "../numerics/vec3.ts";
import type { Layout, Look, Region, Tensor } from "./regions.ts";

/** A rotation, as where the three unit vectors go. */
export type Turn = Pick<Motion, "columns">;

export interface Pose {
  readonly turn: Turn;
  /** Where a point of the old part is expected on the new one. It may stretch. */
  readonly guess: Motion;
}

export const NO_TURN: Turn = { columns: WORLD_AXES };

/** How many of the largest regions start a frame, how many finish each, and how many look-alikes are tried for each. */
const TRIED = { firsts: 2, seconds: 3, alike: 6 };
/** In radians. */
const SAME_TURN = 1e-3;
/** Of the diagonal: a part is flat along an axis on which it spans less. */
const FLAT = 1e-6;

/** A shift is common to this share of the points, within so much of the diagonal. Triangles move a box by less than `boxes`. */
const COMMON = { share: 0.08, within: 1e-4, boxes: 1e-3 };

/** In radians. */
export const angleOf = ({ columns: [x, y, z] }: Turn): number => Math.acos(clamp((x[0] + y[1] + z[2] - 1) / 2, -1, 1));

export const times = (tensor: Tensor, vector: Vec3): Vec3 => [
  dot(tensor[0], vector),
  dot(tensor[1], vector),
  dot(tensor[2], vector),
];

/** The map that takes each of some axes to its image, and `from` to `to`. */
export function mapOfAxes(axes: Axes, images: readonly Vec3[], from = ZERO, to = ZERO): Motion {
  const [x, y, z] = range(3).map((k) => images.reduce((sum, image, i) => addScaled(sum, image, axes[i][k]), ZERO));
  const columns = [x, y, z] as const;
  return { columns, shift: sub(to, turnVector({ columns }, from)) };
}

export function seenFrom<T extends Look>(look: T, { turn, guess }: Pose): T {
  const facing = WORLD_AXES.map((axis) => turnVector(turn, times(look.facing, times(turn.columns, axis))));
  return { ...look, centre: movePoint(guess, look.centre), normal: turnVector(turn, look.normal), facing };
}

/** The poses with this turn: the box round one part stretched on to the other's, centred on it, and as it lies. */
export function posesWith(turn: Turn, axes: Axes, [old, revised]: readonly Layout[]): Pose[] {
  const turned = axes.map((axis) => turnVector(turn, axis)) as unknown as Axes;
  const [from, to] = [boxOf(old, axes), boxOf(revised, turned)];
  const stretched = turned.map((axis, i) =>
    from.sides[i] > FLAT * old.size ? scale(axis, to.sides[i] / from.sides[i]) : axis,
  );
  const guesses = [stretched, turned].map((images) => mapOfAxes(axes, images, from.centre, to.centre));
  return [...guesses, mapOfAxes(axes, turned)].map((guess) => ({ turn, guess }));
}

function boxOf({ geometry }: Layout, axes: Axes) {
  const extents = extentAlong(geometry.vertices, axes);
  const centre = extents.reduce((sum, [low, high], i) => addScaled(sum, axes[i], (low + high) / 2), ZERO);
  return { centre, sides: extents.map(([low, high]) => high - low) };
}

/** Turns that lay large regions on their look-alikes, or one part's box on the other's. Flat parts turn about z only. */
export function turnsBetween(old: Layout, revised: Layout, axes: Axes, isFlat: boolean): Turn[] {
  const turns = [NO_TURN];
  const offer = (from: Axes | undefined, to: Axes | undefined) => {
    const turn = from && to && mapOfAxes(from, to);
    if (!turn || (isFlat && turn.columns[2][2] < 1 - SAME_TURN ** 2)) return;
    const isNew = ({ columns }: Turn) => columns.some((column, i) => distance(column, turn.columns[i]) > SAME_TURN);
    if (turns.every(isNew)) turns.push(turn);
  };
  const alike = (region: Region) =>
    revised.regions.toSorted((a, b) => unlikeness(region, a) - unlikeness(region, b)).slice(0, TRIED.alike);
  const largest = old.regions.toSorted((a, b) => b.area - a.area);
  for (const first of largest.filter((region) => directionsOf(region).length > 0).slice(0, TRIED.firsts)) {
    const [main] = directionsOf(first);
    const seconds = largest.filter((second) => frameOf(main, sideways(first, main, second, old)[0]));
    for (const image of alike(first))
      for (const mainImage of directionsOf(image))
        for (const second of seconds.slice(0, TRIED.seconds))
          for (const other of alike(second))
            for (const side of sideways(image, mainImage, other, revised))
              offer(frameOf(main, sideways(first, main, second, old)[0]), frameOf(mainImage, side));
    // What is round about its axis turns the least.
    const pivotTo = (direction: Vec3) => normalise(cross(main, direction));
    for (const direction of alike(first).flatMap(directionsOf))
      offer(frameOf(main, pivotTo(direction)), frameOf(direction, pivotTo(direction)));
  }
  const sides = partAxes(revised.geometry, isFlat).flatMap((axis) => [axis, scale(axis, -1)]);
  for (const x of sides) for (const y of sides) offer(axes, frameOf(x, y));
  return turns;
}

/** By what no turn changes. */
function unlikeness(a: Region, b: Region): number {
  const sharesName = a.names.some((name) => b.names.includes(name));
  const curving = Math.abs(norm(a.normal) - norm(b.normal)) + Math.abs(a.bulge - b.bulge);
  return Math.abs(Math.log(a.area / b.area)) + curving - Number(sharesName);
}

/** The way that a region faces, or both ways along the axis that it is wrapped round. */
function directionsOf({ normal, facing }: Region): Vec3[] {
  if (norm(normal) > 0.5) return [normalise(normal)];
  // The normals of a cylinder span a plane, and so do the rows of their products.
  const axis = range(3)
    .map((i) => cross(facing[i], facing[(i + 1) % 3]))
    .reduce((a, b) => (norm(a) > norm(b) ? a : b));
  return norm(times(facing, axis)) < 0.1 * norm(axis) ? [normalise(axis), scale(normalise(axis), -1)] : [];
}

/** What fixes the turn about `main`: the second region's own direction, or else the way to it. */
function sideways(first: Region, main: Vec3, second: Region, { size }: Layout): Vec3[] {
  const own = directionsOf(second).filter((direction) => norm(cross(main, direction)) > 0.3);
  return own.length > 0 ? own : [scale(sub(second.centre, first.centre), 2 / size)];
}

function frameOf(main: Vec3, side: Vec3): Axes | undefined {
  const square = squareTo(side, main);
  return norm(square) > 0.1 ? [main, normalise(square), cross(main, normalise(square))] : undefined;
}

/**
 * The rigid motion that much of a part has made, so that what did not change does not move. Along an axis on which the
 * points do not agree, as when the part has grown all round, it is `centred`, which takes box to box.
 */
export function commonMotion(centred: Motion, pairs: readonly (readonly [Vec3, Vec3])[], size: number): Motion {
  const shifts = pairs.map(([from, to]) => sub(to, turnVector(centred, from)));
  const [x, y, z] = range(3).map((axis) => {
    const along = Float64Array.from(shifts, (shift) => shift[axis]).sort();
    const isCommon = (shift: number) =>
      along.filter((other) => Math.abs(other - shift) <= COMMON.within * size).length > COMMON.share * along.length;
    const boxes = Math.abs(centred.shift[axis]) > COMMON.boxes * size ? centred.shift[axis] : 0;
    return [0, along[along.length >> 1]].find(isCommon) ?? boxes;
  });
  return { columns: centred.columns, shift: [x, y, z] };
}
