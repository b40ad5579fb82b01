import { cross, pointAt, sub, type Vec3 } from "../numerics/vec3.ts";

/** The corner that follows `corner` round its triangle. A corner also names the side that starts at it. */
export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);

export const triangleOf = (corner: number): number => (corner / 3) | 0;

/** The normal, with twice the area for its length. */
export function areaVector(vertices: Float64Array, triangles: Int32Array, triangle: number): Vec3 {
  const a = pointAt(vertices, triangles[3 * triangle]);
  const b = pointAt(vertices, triangles[3 * triangle + 1]);
  const c = pointAt(vertices, triangles[3 * triangle + 2]);
  return cross(sub(b, a), sub(c, a));
}

/** Of the tetrahedron between a triangle and `apex`; positive when the normal points away from it. */
export function coneVolume(vertices: Float64Array, triangles: Int32Array, triangle: number, apex: Vec3): number {
  const [x, y, z] = areaVector(vertices, triangles, triangle);
  const a = 3 * triangles[3 * triangle];
  return (x * (vertices[a] - apex[0]) + y * (vertices[a + 1] - apex[1]) + z * (vertices[a + 2] - apex[2])) / 6;
}
