import { memoise } from "../numerics/memo.ts";
import { UnionFind } from "../numerics/unionFind.ts";
import { addScaled, cross, mean, norm, pointAt, sub, type Vec3, ZERO } from "../numerics/vec3.ts";
import { areaOf } from "./measure.ts";
import type { Geometry } from "./model.ts";
import { nextCorner, trianglesOf } from "./triangles.ts";
import { BRANCHING, OPEN, twinsOf } from "./twins.ts";

/** Where a part's surface is not that of a solid. Edges are two vertices each. */
export interface Defects {
  /** The rims of the holes. */
  readonly open: readonly number[];
  readonly holes: number;
  /** Edges of more than two triangles. */
  readonly branching: readonly number[];
}

/** Of a solid's area: a smaller opening between its triangles is only a crack. */
const LEAK = 1e-3;

/** Whether the triangles of a solid leave a hole, as they do where the rim of a CAD face crosses itself. */
export function leaks(geometry: Geometry, surfaces: readonly number[]): boolean {
  const triangles = trianglesOf(geometry, surfaces);
  const from = (corner: number) =>
    sub(pointAt(geometry.vertices, triangles[corner]), pointAt(geometry.vertices, triangles[0]));
  let opening = ZERO;
  twinsOf(triangles).forEach((twin, side) => {
    if (twin === OPEN) opening = addScaled(opening, cross(from(side), from(nextCorner(side))), 0.5);
  });
  return norm(opening) > LEAK * areaOf(geometry, surfaces);
}

/** The interfaces that CAD solids share are meant, and so is a lone face. */
export const defectsOf = memoise((geometry: Geometry): Defects => {
  const { vertices, surfaces, volumes } = geometry;
  const whole = volumes.filter((volume) => volume.size === undefined || !leaks(geometry, volume.surfaces));
  const bounding = new Set(whole.flatMap((volume) => volume.surfaces));
  const loose = surfaces.filter((_, surface) => !bounding.has(surface));
  const doubted = surfaces.some(({ exact }) => exact) ? (loose.length > 1 ? loose : []) : surfaces;
  const triangles = new Int32Array(doubted.reduce((sum, surface) => sum + surface.triangles.length, 0));
  let filled = 0;
  for (const surface of doubted) {
    triangles.set(surface.triangles, filled);
    filled += surface.triangles.length;
  }
  const open: number[] = [];
  const branching = new Map<string, number[]>();
  const rims = new UnionFind(vertices.length / 3);
  twinsOf(triangles).forEach((twin, side) => {
    if (twin >= 0) return;
    const [a, b] = [triangles[side], triangles[nextCorner(side)]];
    if (twin === BRANCHING) branching.set(`${Math.min(a, b)} ${Math.max(a, b)}`, [a, b]);
    if (twin !== OPEN) return;
    open.push(a, b);
    rims.join(a, b);
  });
  return {
    open,
    holes: new Set(open.map((vertex) => rims.find(vertex))).size,
    branching: [...branching.values()].flat(),
  };
});

/** The middle of the rim of a CAD face that has no triangles. Nothing could be projected on to it, and a solid would leak there. */
export function findBareFace({ vertices, curves, surfaces }: Geometry): Vec3 | undefined {
  const bare = surfaces.find((surface) => surface.triangles.length === 0 && surface.curves.length > 0);
  return bare && mean(bare.curves.flatMap((curve) => Array.from(curves[curve].polyline, (i) => pointAt(vertices, i))));
}
