import Constrainautor from "@kninnug/constrainautor";
import Delaunator from "delaunator";
import type { Vec3 } from "./vec3.ts";

/**
 * The constrained Delaunay triangles of points in z = 0, anticlockwise, and the twin of each side, or -1 on the hull.
 * Undefined if edges cross each other or pass through a point.
 */
export function constrainedDelaunay(
  points: readonly Vec3[],
  edges: [number, number][],
): { triangles: ArrayLike<number>; twins: Int32Array } | undefined {
  // Delaunator's y points down.
  const mesh = new Delaunator(Float64Array.from(points.flatMap(([x, y]) => [x, -y])));
  try {
    new Constrainautor(mesh).constrainAll(edges);
  } catch {
    return undefined;
  }
  return { triangles: mesh.triangles, twins: mesh.halfedges };
}
