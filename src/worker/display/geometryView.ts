import { defectsOf } from "../../kernel/geometry/defects.ts";
import type { Geometry } from "../../kernel/geometry/model.ts";
import { boundsOf } from "../../kernel/numerics/bounds.ts";
import { pickPoints } from "../../kernel/numerics/vec3.ts";
import type { GeometryView } from "../views.ts";
import { centreOf, type Outline, packShapes, segmentsAlong } from "./shapes.ts";

export function geometryView(geometry: Geometry): GeometryView {
  const { vertices, points, curves, surfaces, volumes } = geometry;
  const origin = centreOf(vertices);
  const local = new Int32Array(vertices.length / 3).fill(-1);

  // Each surface gets its own copy of the vertices that it uses, so that shading breaks at curves.
  function patchOf(triangles: Int32Array): Outline {
    const used: number[] = [];
    const indices = triangles.map((vertex) => {
      if (local[vertex] < 0) local[vertex] = used.push(vertex) - 1;
      return local[vertex];
    });
    for (const vertex of used) local[vertex] = -1;
    return { points: pickPoints(vertices, used), indices };
  }

  const dots = points.map(({ position }) => ({ points: position, indices: [0] }));
  const lines = curves.map(({ polyline }) => ({
    points: pickPoints(vertices, polyline),
    indices: segmentsAlong(polyline.length),
  }));
  const patches = surfaces.map(({ triangles }) => patchOf(triangles));
  const { open, branching } = defectsOf(geometry);
  const defects = [open, branching].map((ends) => ({ points: pickPoints(vertices, ends), indices: [...ends.keys()] }));
  return {
    defects: packShapes(defects, 2, origin),
    shapes: [packShapes(dots, 1, origin), packShapes(lines, 2, origin), packShapes(patches, 3, origin)],
    bounds: boundsOf(vertices),
    points: points.map(({ position }) => position),
    surfaceNames: surfaces.map(({ name }) => name),
    rims: surfaces.map((surface) => surface.curves),
    volumes: volumes.map((volume) => volume.surfaces),
  };
}
