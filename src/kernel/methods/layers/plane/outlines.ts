/** Reads the body, and any far field of the user's, from the front of a 2D part. */
import type { Geometry } from "../../../geometry/model.ts";
import { findCrossing } from "../../../geometry/outline.ts";
import { closestPoint } from "../../../geometry/projector.ts";
import { traceTrails } from "../../../geometry/trails.ts";
import { boundsOf, diagonalOf } from "../../../numerics/bounds.ts";
import { cyclic } from "../../../numerics/lists.ts";
import { signedArea } from "../../../numerics/plane.ts";
import { range } from "../../../numerics/scalar.ts";
import { distance, formatPoint, lerp, pointAt, type Vec3 } from "../../../numerics/vec3.ts";
import { entities, refuse } from "../../../refusal.ts";
import type { LayerOptions } from "../options.ts";
import { Loop } from "./loop.ts";

export interface Outline {
  readonly points: readonly Vec3[];
  readonly closed: boolean;
  /** The sides of the slab that stand on it. */
  readonly surfaces: readonly number[];
}

/** Steps on a true curve for each of its tessellation, at least. */
const REFINEMENT = 4;
/** Of a curve's size: the longest step along it. */
const LONGEST_STEP = 0.01;
/** Of the body's size: closer than this is on the axis, or mirrored in it. */
const SYMMETRY = 1e-3;

function pointsOf(geometry: Geometry, curve: number): Vec3[] {
  const { polyline, exact } = geometry.curves[curve];
  const coarse = Array.from(polyline, (vertex) => pointAt(geometry.vertices, vertex));
  const longest = LONGEST_STEP * diagonalOf(coarse.flat());
  const fine = coarse.slice(1).flatMap((to, i) => {
    const steps = Math.max(exact ? REFINEMENT : 1, Math.ceil(distance(coarse[i], to) / longest));
    const between = range(steps).map((step) => lerp(coarse[i], to, step / steps));
    return exact ? between.map((point) => closestPoint(geometry, { dim: 1, ids: [curve] }, point).position) : between;
  });
  return [...fine, cyclic(coarse, -1)].map(([x, y]) => [x, y, 0]);
}

/** The lines in which these surfaces meet z = 0, the one round the largest area first. */
export function outlinesOf(geometry: Geometry, surfaces: readonly number[], depth: number): Outline[] {
  const isFront = (vertex: number) => geometry.vertices[3 * vertex + 2] < depth / 2;
  const sides = surfaces.filter((id) => !geometry.surfaces[id].triangles.every(isFront));
  const curves = [...new Set(sides.flatMap((id) => geometry.surfaces[id].curves))].filter((id) =>
    geometry.curves[id].polyline.every(isFront),
  );
  const ends = curves.map((id) => geometry.curves[id].polyline).map((line) => [line[0], line[line.length - 1]]);
  const outlines = traceTrails(ends.flat()).trails.map(({ links, nodes }): Outline => {
    const closed = nodes[0] === nodes.at(-1);
    const points = links.flatMap((link, i) => {
      const run = pointsOf(geometry, curves[link]);
      if (ends[link][0] !== nodes[i]) run.reverse();
      return closed || i < links.length - 1 ? run.slice(0, -1) : run;
    });
    const standing = (id: number) => links.some((link) => geometry.surfaces[id].curves.includes(curves[link]));
    return { points, closed, surfaces: sides.filter(standing) };
  });
  return outlines.sort((a, b) => Math.abs(signedArea(b.points)) - Math.abs(signedArea(a.points)));
}

export function checkClosed({ points, closed, surfaces }: Outline, name: string): void {
  const culprits = entities("surface", surfaces);
  if (!closed) refuse("open-body", `The ${name} is open at ${formatPoint(points[0])}. Close it.`, culprits, points[0]);
  const crossing = findCrossing(points);
  if (crossing) refuse("crossed-body", `The ${name} crosses itself near ${formatPoint(crossing)}.`, culprits, crossing);
}

/** A region with one hole is the fluid round that hole, unless the far field is given otherwise. */
export function findOutlines(geometry: Geometry, depth: number, options: LayerOptions) {
  const { volumes } = geometry;
  const others = (id: number) => !options.outer?.includes(id) && !options.fit?.includes(id);
  const bodies = range(volumes.length).filter((id) => volumes[id].surfaces.every(others));
  if (options.body === undefined && bodies.length > 1)
    refuse("ambiguous", `There are ${bodies.length} bodies. Pick one as "body".`, entities("volume", bodies));
  const surfaces = volumes[options.body ?? bodies[0] ?? 0]?.surfaces ?? range(geometry.surfaces.length);
  const found = outlinesOf(geometry, surfaces.filter(others), depth);
  if (found.length === 0) refuse("no-profile", "There is no 2D body to grow layers round.");
  for (const outline of found) checkClosed(outline, "body");
  if (found.length > 2) {
    const message = `This region has ${found.length - 1} holes, and layers grow round a single body.`;
    refuse("no-profile", message, entities("surface", found[1].surfaces), found[1].points[0]);
  }
  const body = cyclic(found, -1);
  const own = found.length === 2 && !options.farField ? found[0] : undefined;
  const outer = options.outer ? outlinesOf(geometry, options.outer, depth).at(0) : own;
  if (options.outer && !outer) refuse("bad-argument", '"outer" must be sides of a 2D region, not its front or back.');
  if (outer) checkClosed(outer, "far field");
  return { body, outer };
}

/** The whole of a body that is symmetric about a line along x, or is given as the half above one. */
export function mirrored(body: Loop, givenAxis?: number): { whole: Loop; axis: number } {
  const { min, max } = boundsOf(body.points.flat());
  const tolerance = SYMMETRY * distance(min, max);
  const image = ([x, y]: Vec3, axis: number): Vec3 => [x, 2 * axis - y, 0];
  const middle = givenAxis ?? (min[1] + max[1]) / 2;
  const odd = body.points.find((point) => body.distance(image(point, middle)) > tolerance);
  const axis = odd ? (givenAxis ?? min[1]) : middle;
  const above = body.points.map(([, y]) => y > axis + tolerance ** 2 / distance(min, max));
  const starts = range(above.length).filter((i) => above[i] && !cyclic(above, i - 1));
  const count = above.filter(Boolean).length;
  if (starts.length !== 1 || (odd && (min[1] < axis - tolerance || above.length - count < 2))) {
    const message = `The body must be symmetric about y = ${givenAxis ?? "constant"}, or be the half above that line.`;
    refuse("not-symmetric", message, [], odd);
  }
  const upper = range(count).map((i) => cyclic(body.points, starts[0] + i));
  const onAxis = (inside: Vec3, outside: Vec3): Vec3 => {
    const [x] = lerp(inside, outside, Math.min(1, (inside[1] - axis) / (inside[1] - outside[1])));
    return [x, axis, 0];
  };
  const tail = onAxis(upper[0], cyclic(body.points, starts[0] - 1));
  const nose = onAxis(upper[count - 1], cyclic(body.points, starts[0] + count));
  return { whole: new Loop([tail, ...upper, nose, ...upper.map((point) => image(point, axis)).reverse()]), axis };
}
