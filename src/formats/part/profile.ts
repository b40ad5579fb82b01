import { findCrossing, ringOf } from "../../kernel/geometry/outline.ts";
import { diagonalOf } from "../../kernel/numerics/bounds.ts";
import { cyclic, lastOf } from "../../kernel/numerics/lists.ts";
import { leftOf } from "../../kernel/numerics/plane.ts";
import { cross, distance, dot, formatPoint, mean, sub, type Vec3 } from "../../kernel/numerics/vec3.ts";
import { quoted, refuseFile, textOfFile } from "../bytes/text.ts";
import { pointsOf, tableOf } from "./profileTable.ts";

const MOST_POINTS = 10_000;
/** Of the diagonal: the ends of two sides that are this close belong together. */
const SAME_END = 0.05;
/** Of the diagonal: an outline no wider than this is a line. */
const THINNEST = 1e-6;
/** In both columns, it parts the elements of an aerofoil for MSES and XFOIL. */
const SEPARATOR = 999;
/** An outline of fewer points may be any polygon, so none of them looks out of place. */
const FEWEST_SAMPLED = 10;

interface Point {
  readonly at: Vec3;
  readonly line: number;
}

const placesOf = (run: readonly Point[]) => run.map(({ at }) => at);
const sizeOf = (run: readonly Point[]) => diagonalOf(placesOf(run).flat());
const isNearlyClosed = (run: readonly Point[]) =>
  run.length > 3 && distance(run[0].at, lastOf(run).at) < SAME_END * sizeOf(run);

function splitBefore(run: readonly Point[], startsAnew: (point: Point, i: number) => boolean): Point[][] {
  const starts = [...run.keys()].filter((i) => i === 0 || startsAnew(run[i], i));
  return starts.map((start, k) => run.slice(start, starts[k + 1]));
}

/** Lednicer's order gives each side from the same end. This is where the second starts, or -1 in a run round the outline. */
function secondSide(run: readonly Point[]): number {
  const [points, size] = [placesOf(run), sizeOf(run)];
  return points.findIndex(
    (point, i) =>
      i > 2 &&
      i < points.length - 2 &&
      distance(point, points[0]) < SAME_END * size &&
      distance(point, points[i - 1]) > size / 2 &&
      distance(points[i - 1], lastOf(points)) < size / 4,
  );
}

/** The points of each outline. One ends at a separator, at a gap in the rows once it is about closed, or back at its first point. */
function runsOf(points: readonly Point[]): Point[][] {
  const isSeparator = ({ at }: Point) => at[0] === SEPARATOR && at[1] === SEPARATOR;
  if (points.some(isSeparator) && sizeOf(points.filter((point) => !isSeparator(point))) < SEPARATOR / 2) {
    const runs = splitBefore(points, isSeparator).map((run) => run.filter((point) => !isSeparator(point)));
    return runs.filter((run) => run.length > 0);
  }
  const paragraphs = splitBefore(points, ({ line }, i) => line > points[i - 1].line + 1);
  if (paragraphs.length > 1 && paragraphs.every(isNearlyClosed)) return paragraphs;
  if (secondSide(points) >= 0) return [[...points]];
  let start = 0;
  const isAtStart = (i: number) => distance(points[i].at, points[start].at) === 0;
  return splitBefore(points, (_, i) => {
    if (!isAtStart(i - 1) || isAtStart(i) || points.slice(start, i).every((__, k) => isAtStart(start + k)))
      return false;
    start = i;
    return true;
  });
}

/** A first or last point that lies back over an outline which closes without it, as a pitch axis does. */
function strayPoint(run: readonly Point[]): Point | undefined {
  if (run.length < FEWEST_SAMPLED || distance(run[0].at, lastOf(run).at) < SAME_END * sizeOf(run)) return undefined;
  return [run, run.toReversed()].find(([{ at }, ...rest]) => {
    const [end, gap] = [rest[0].at, distance(rest[0].at, lastOf(rest).at)];
    const isInwards = dot(sub(at, end), sub(mean(placesOf(rest)), end)) > 0;
    return isNearlyClosed(rest) && (gap === 0 || (isInwards && distance(at, end) > 4 * gap));
  })?.[0];
}

function ringOfRun(run: readonly Point[], name: string, line?: number): Vec3[] {
  const [points, second, size] = [placesOf(run), secondSide(run), sizeOf(run)];
  const stray = run.length < 3 ? run[0] : second < 0 ? strayPoint(run) : undefined;
  if (stray) refuseFile(name, "this point is no part of an outline, which closes without it. Delete it.", stray.line);
  const ring = ringOf(second < 0 ? points : [...points.slice(0, second).reverse(), ...points.slice(second)]);
  const spread = (point: Vec3) => Math.abs(cross(sub(ring[1], ring[0]), sub(point, ring[0]))[2]);
  if (ring.length < 3 || ring.every((point) => spread(point) <= THINNEST * size * distance(ring[0], ring[1])))
    refuseFile(name, "the points lie in one line, so they enclose nothing.", line);
  const crossing = findCrossing(ring);
  if (crossing)
    refuseFile(name, `the outline crosses itself near ${formatPoint(crossing)}. Put its points in order.`, line);
  return ring;
}

/** Whether the first ring has a point on or in the second, or a side that crosses it. */
function intrudes(ring: readonly Vec3[], other: readonly Vec3[]): boolean {
  return ring.some((a, i) => {
    const b = cyclic(ring, i + 1);
    let isInside = false;
    for (const [j, c] of other.entries()) {
      const d = cyclic(other, j + 1);
      if (distance(a, c) === 0) return true;
      if (leftOf(a, b, c) * leftOf(a, b, d) < 0 && leftOf(c, d, a) * leftOf(c, d, b) < 0) return true;
      if (c[1] > a[1] !== d[1] > a[1] && leftOf(c, d, a) > 0 === d[1] > c[1]) isInside = !isInside;
    }
    return isInside;
  });
}

/** The points of each closed outline in a .dat or .csv file, as `ringOf` orders them. */
export function readProfile(bytes: Uint8Array, name: string): Vec3[][] {
  const { rows, captions, announced } = tableOf(textOfFile(bytes), name);
  if (rows.length < 3 || rows.length > MOST_POINTS) {
    refuseFile(name, `a profile needs from 3 to ${MOST_POINTS} rows of x and y, and this has ${rows.length}.`);
  }
  const runs = runsOf(pointsOf(rows, name).map((at, i) => ({ at, line: rows[i].line })));
  const sides = runs.flatMap((run) => {
    const second = secondSide(run);
    return splitBefore(run, (_, i) => i === second);
  });
  const amid = captions.find(({ line }) => sides.some((side) => side[0].line < line && line < lastOf(side).line));
  if (amid)
    refuseFile(name, `${quoted(amid.words.join(" "))} is no point. Correct it, or put "#" before it.`, amid.line);
  if (announced && announced.values[0] > rows.length && sides.length === 1 && !isNearlyClosed(sides[0])) {
    const cause = `it announces ${announced.words[0]} points, but ${rows.length} follow. Correct or delete the count.`;
    refuseFile(name, cause, announced.line);
  }
  const rings = runs.map((run) => ringOfRun(run, name, runs.length > 1 ? run[0].line : undefined));
  rings.forEach((ring, i) => {
    const met = rings.slice(0, i).findIndex((other) => intrudes(ring, other) || intrudes(other, ring));
    if (met >= 0) {
      const cause = `this outline touches, overlaps or nests with the one from line ${runs[met][0].line}. Each must be a body apart.`;
      refuseFile(name, cause, runs[i][0].line);
    }
  });
  return rings;
}
