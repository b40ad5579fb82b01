import { add, addScaled, dot, sub, type Vec3 } from "../../kernel/numerics/vec3.ts";
import { BOX_RUN, type Shapes } from "../../worker/views.ts";
import { OPTIONS } from "../options.ts";
import type { Pixel, Projector, Row } from "../view/camera.ts";
import { exactPoint } from "../view/localOrigin.ts";

export interface Hit {
  readonly index: number;
  readonly gapPx: number;
  /** Grows away from the eye. */
  readonly depth: number;
  readonly point: Vec3;
}

/** Without `starts`, each dot, segment or triangle is an entity. */
type Target = Omit<Shapes, "starts"> & Partial<Pick<Shapes, "starts">>;

/** In perspective, a segment is cut where it comes this near the eye, as a share of the distance to the target. */
const NEAREST = 1e-3;

/**
 * The entities under a pixel, hidden ones too: the closest to the pointer first, then the closest to the eye. With `every`,
 * an entity is listed each time that it is hit, as the front and back of a cylinder are.
 */
export function hitsAt(shapes: Target, project: Projector, pixel: Pixel, every = false): Hit[] {
  const { arity, origin, positions, indices, starts, boxes } = shapes;
  const sight = sightAlong(project, origin, pixel);
  const corner = (i: number) => exactPoint(shapes, indices[i]);
  const reachPx = arity === 3 ? 0 : OPTIONS.pickReachPx;
  const walls = [sight.x, sight.y].flatMap((row) => [1, -1].map((sign) => mix(row, sign, sight.w, reachPx)));
  const slack = (i: number, wall: Row) => leeway(wall, positions, 3 * indices[i], 3 * indices[i]);
  const hits = new Map<number, Hit>();
  let index = 0;
  for (let from = 0; from < indices.length; from += BOX_RUN) {
    const box = (6 * from) / BOX_RUN;
    if (walls.some((wall) => leeway(wall, boxes, box, box + 3) < 0)) continue;
    for (let i = from; i < Math.min(indices.length, from + BOX_RUN); i += arity) {
      const [middle, last] = [i + (arity >> 1), i + arity - 1];
      if (walls.some((wall) => slack(i, wall) < 0 && slack(middle, wall) < 0 && slack(last, wall) < 0)) continue;
      const found =
        arity === 3
          ? hitTriangle(corner(i), corner(middle), corner(last), sight)
          : hitSegment(corner(i), corner(last), sight);
      if (!found) continue;
      if (starts) while (starts[index + 1] <= i) index++;
      else index = i / arity;
      const hit = { index, gapPx: found.gapPx, depth: at(sight.depth, found.point), point: add(found.point, origin) };
      const key = every ? i : index;
      const best = hits.get(key);
      if (!best || (hit.gapPx - best.gapPx || hit.depth - best.depth) < 0) hits.set(key, hit);
    }
  }
  const closest = [...hits.values()].reduce((least, { gapPx }) => Math.min(least, gapPx), Infinity);
  const band = ({ gapPx }: Hit) => Math.floor((gapPx - closest) / OPTIONS.pickTiePx);
  return [...hits.values()].toSorted((a, b) => band(a) - band(b) || a.depth - b.depth);
}

/** The entities that lie wholly inside the rectangle between two pixels. */
export function enclosed(shapes: Shapes, project: Projector, a: Pixel, b: Pixel): number[] {
  const { origin, indices, starts } = shapes;
  const low = sightAlong(project, origin, [Math.min(a[0], b[0]), Math.min(a[1], b[1])]);
  const high = sightAlong(project, origin, [Math.max(a[0], b[0]), Math.max(a[1], b[1])]);
  const walls = [low.x, low.y, mix(high.x, -1, high.w, 0), mix(high.y, -1, high.w, 0)];
  const inside = (vertex: number) => walls.every((wall) => at(wall, exactPoint(shapes, vertex)) >= 0);
  return [...starts.subarray(1).keys()].filter(
    (index) => starts[index] < starts[index + 1] && indices.subarray(starts[index], starts[index + 1]).every(inside),
  );
}

type Sight = Projector["rows"];

const at = ({ slope, offset }: Row, point: Vec3) => dot(slope, point) + offset;

function mix(a: Row, ofA: number, b: Row, ofB: number): Row {
  return {
    slope: addScaled(addScaled([0, 0, 0], a.slope, ofA), b.slope, ofB),
    offset: ofA * a.offset + ofB * b.offset,
  };
}

/** The projector's rows for points measured from `origin`, with x and y zero on the ray through the pixel. */
function sightAlong({ rows, target }: Projector, origin: Vec3, pixel: Pixel): Sight {
  const moved = (row: Row) => ({ slope: row.slope, offset: at(row, sub(origin, target)) });
  const [x, y] = [rows.x, rows.y].map((row, axis) => moved(mix(row, 1, rows.w, -pixel[axis])));
  return { x, y, w: moved(rows.w), depth: moved(rows.depth) };
}

/** A row's largest value on the box between two points, allowing for their rounding to 32 bits. */
function leeway({ slope, offset }: Row, points: Float32Array, low: number, high: number): number {
  let most = offset;
  for (let axis = 0; axis < 3; axis++) {
    const term = slope[axis] * points[(slope[axis] > 0 ? high : low) + axis];
    most += term + Math.abs(term) * 2 ** -23;
  }
  return most;
}

/** A dot is a segment whose ends coincide. */
function hitSegment(from: Vec3, to: Vec3, { x, y, w }: Sight) {
  const [wFrom, wTo] = [at(w, from), at(w, to)];
  if (wFrom < NEAREST && wTo < NEAREST) return undefined;
  const cut = addScaled(from, sub(to, from), (NEAREST - wFrom) / (wTo - wFrom));
  const [a, b] = [wFrom < NEAREST ? cut : from, wTo < NEAREST ? cut : to];
  const [wa, wb] = [at(w, a), at(w, b)];
  const [ax, ay] = [at(x, a) / wa, at(y, a) / wa];
  const [dx, dy] = [at(x, b) / wb - ax, at(y, b) / wb - ay];
  const along = Math.max(0, Math.min(1, -(ax * dx + ay * dy) / (dx * dx + dy * dy) || 0));
  const gapPx = Math.hypot(ax + along * dx, ay + along * dy);
  if (gapPx > OPTIONS.pickReachPx) return undefined;
  return { gapPx, point: addScaled(a, sub(b, a), (along * wa) / (along * wa + (1 - along) * wb)) };
}

/** Homogeneous coordinates need no clipping behind the eye (Olano and Greer, 1997). */
function hitTriangle(a: Vec3, b: Vec3, c: Vec3, { x, y, w }: Sight) {
  const area = (p: Vec3, q: Vec3) => at(x, p) * at(y, q) - at(y, p) * at(x, q);
  const [ofA, ofB, ofC] = [area(b, c), area(c, a), area(a, b)];
  const whole = ofA + ofB + ofC;
  if (whole === 0 || ofA * whole < 0 || ofB * whole < 0 || ofC * whole < 0) return undefined;
  const point = addScaled(addScaled(a, sub(b, a), ofB / whole), sub(c, a), ofC / whole);
  return at(w, point) < NEAREST ? undefined : { gapPx: 0, point };
}
