/** Parts that lie in one plane, and are blocked in 2D. */
import { diagonalOf } from "../numerics/bounds.ts";
import { type Motion, movePoint, rotation, translation } from "../numerics/motion.ts";
import { range } from "../numerics/scalar.ts";
import { add, cross, dot, norm, normalise, pointAt, scale, sub, type Vec3, ZERO } from "../numerics/vec3.ts";
import type { Soup } from "./fromTriangles.ts";
import type { Geometry } from "./model.ts";
import { areaVector, nextCorner } from "./triangles.ts";

/** Of the diagonal. STL keeps about seven digits. */
const FLAT = 1e-6;
const UP: Vec3 = [0, 0, 1];

/** The motion that lays a flat part into z = 0, and whether it lay elsewhere. Undefined if the part is not flat. */
export function layingOf({ vertices, surfaces }: Geometry): { motion: Motion; moved: boolean } | undefined {
  let area = ZERO;
  for (const { triangles } of surfaces) {
    for (let i = 0; 3 * i < triangles.length; i++) {
      const one = areaVector(vertices, triangles, i);
      area = dot(one, area) < 0 ? sub(area, one) : add(area, one);
    }
  }
  if (norm(area) === 0) return undefined;
  // The largest component is made positive, so that the winding does not decide which way up the part lands.
  const normal = scale(normalise(area), Math.max(...area) >= -Math.min(...area) ? 1 : -1);
  const [height, tolerance] = [dot(pointAt(vertices, 0), normal), FLAT * diagonalOf(vertices)];
  for (let i = 0; 3 * i < vertices.length; i++) {
    if (Math.abs(dot(pointAt(vertices, i), normal) - height) > tolerance) return undefined;
  }
  const axis = cross(normal, UP);
  const turn = norm(axis) === 0 ? translation(ZERO) : rotation(ZERO, axis, Math.atan2(norm(axis), normal[2]));
  return { motion: { ...turn, shift: [0, 0, -height] }, moved: norm(axis) > FLAT || Math.abs(height) > tolerance };
}

/** The power of ten nearest to a tenth of a part's size. */
export const depthFor = (size: number): number => Number(`1e${Math.round(Math.log10(size)) - 1}`);

/** The closed surface of a flat faceted part, laid into z = 0 and extruded. */
export function extrudeFacets({ vertices, surfaces }: Geometry, laying: Motion, depth: number): Soup {
  const count = vertices.length / 3;
  const laid = range(count).map((i) => movePoint(laying, pointAt(vertices, i)));
  const points = Float64Array.from([0, depth].flatMap((z) => laid.flatMap(([x, y]) => [x, y, z])));
  const upward = surfaces.flatMap(({ triangles }) =>
    range(triangles.length / 3).flatMap((i) => {
      const corners = [...triangles.subarray(3 * i, 3 * i + 3)];
      return areaVector(points, triangles, i)[2] < 0 ? corners.reverse() : corners;
    }),
  );
  const sides = new Set(upward.map((from, corner) => from * count + upward[nextCorner(corner)]));
  const walls = upward.flatMap((a, corner) => {
    const b = upward[nextCorner(corner)];
    return sides.has(b * count + a) ? [] : [a, b, b + count, a, b + count, a + count];
  });
  const back = upward.map((vertex) => vertex + count);
  return { vertices: points, triangles: Int32Array.from([...upward.toReversed(), ...back, ...walls]) };
}
