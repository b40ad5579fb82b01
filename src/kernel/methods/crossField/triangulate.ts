import { nextCorner, triangleOf } from "../../geometry/triangles.ts";
import { constrainedDelaunay } from "../../numerics/constrainedDelaunay.ts";
import { signedArea } from "../../numerics/plane.ts";
import { range } from "../../numerics/scalar.ts";
import { UnionFind } from "../../numerics/unionFind.ts";
import { distance, distinctPoints, lerp, mean, type Vec3 } from "../../numerics/vec3.ts";
import { refuse } from "../../refusal.ts";
import type { Stroke } from "./graph.ts";
import { ahead, QUARTER } from "./lines.ts";
import { type Fineness, samplePoints } from "./sampling.ts";

/** A flat region, which may have holes and several materials. */
export interface Region {
  /** Its boundaries and interfaces, from corner to corner. They meet only at their ends. */
  readonly curves: readonly Stroke[];
  /** Asked once for each piece into which the curves cut the plane. */
  readonly contains: (point: Vec3) => boolean;
}

/** A corner of a triangle also names the side that starts at it. */
export interface Triangulation {
  readonly points: readonly Vec3[];
  /** Three points each, anticlockwise. */
  readonly triangles: ArrayLike<number>;
  readonly twins: Int32Array;
  readonly isWall: Uint8Array;
  /** For each triangle, the piece of the region that it is in; -1 outside. */
  readonly pieces: readonly number[];
  /** A point well inside each piece. */
  readonly sites: readonly Vec3[];
  /** The region's curves as they were sampled, with the piece on their left and on their right. */
  readonly walls: readonly (Stroke & { readonly banks: readonly number[] })[];
  readonly diagonal: number;
}

export const cornersOf = (
  { points, triangles }: Pick<Triangulation, "points" | "triangles">,
  triangle: number,
): Vec3[] => [
  points[triangles[3 * triangle]],
  points[triangles[3 * triangle + 1]],
  points[triangles[3 * triangle + 2]],
];

export function triangulate(region: Region, fineness: Fineness): Triangulation {
  const lines = region.curves.map(({ line }) => line);
  const [low, high] = [Math.min, Math.max].map((pick) =>
    lines.flat().reduce((a, b): Vec3 => [pick(a[0], b[0]), pick(a[1], b[1]), 0]),
  );
  const diagonal = distance(low, high);
  const { walls, inner } = samplePoints(lines, low, high, fineness);
  // A frame keeps the walls off the hull, where rounding would leave slivers along the straight ones.
  const frame = range(4).map((k) => ahead(lerp(low, high, 0.5), k * QUARTER, 2 * diagonal));
  const { points, numberOf } = distinctPoints([...walls.flat(), ...inner, ...frame]);
  const paths = walls.map((wall) => wall.map(numberOf));
  const edges = paths.flatMap((path) => path.slice(1).map((to, i): [number, number] => [path[i], to]));
  const { triangles, twins } =
    constrainedDelaunay(points, edges) ??
    refuse("outlines-touch", "The outlines cross or touch where they have no corner.");
  const sides = new Map(
    Array.from(triangles, (from, side) => [from * points.length + triangles[nextCorner(side)], side]),
  );
  const sideOf = (from: number, to: number) => sides.get(from * points.length + to) as number;
  const isWall = new Uint8Array(triangles.length);
  for (const [from, to] of edges) isWall[sideOf(from, to)] = isWall[sideOf(to, from)] = 1;
  const { pieces, sites } = piecesOf({ points, triangles, twins, isWall }, region);
  const banks = paths.map(([a, b]) => [sideOf(a, b), sideOf(b, a)].map((side) => pieces[triangleOf(side)]));
  const sampled = walls.map((line, i) => ({ line, pinned: region.curves[i].pinned, banks: banks[i] }));
  return { points, triangles, twins, isWall, pieces, sites, walls: sampled, diagonal };
}

function piecesOf(mesh: Pick<Triangulation, "points" | "triangles" | "twins" | "isWall">, { contains }: Region) {
  const joined = new UnionFind(mesh.triangles.length / 3);
  mesh.twins.forEach((twin, side) => {
    if (twin >= 0 && !mesh.isWall[side]) joined.join(triangleOf(side), triangleOf(twin));
  });
  const { labels, count } = joined.labels();
  const largest = range(count).map(() => ({ area: -Infinity, site: mesh.points[0] }));
  labels.forEach((label, triangle) => {
    const corners = cornersOf(mesh, triangle);
    if (signedArea(corners) > largest[label].area) largest[label] = { area: signedArea(corners), site: mean(corners) };
  });
  const sites: Vec3[] = [];
  const numbers = largest.map(({ site }) => (contains(site) ? sites.push(site) - 1 : -1));
  return { pieces: Array.from(labels, (label) => numbers[label]), sites };
}
