import { add, dot, pointAt, sub, type Vec3 } from "../kernel/numerics/vec3.ts";
import { HEX_CORNERS } from "../kernel/topology/hexahedron.ts";
import { BOX_RUN, type CellReading, type MeshView } from "../worker/views.ts";
import { axesOf, type Camera, eyeDistance, type Pixel, projector, type Size } from "./camera.ts";

const FACES_PER_BOX = BOX_RUN / 6;

/** The cell that is seen at a pixel, with the pixels of the corners of the face that shows it. */
export function probeAt(
  { origin, positions, boxes, readings }: MeshView,
  camera: Camera,
  size: Size,
  pixel: Pixel,
): (CellReading & { outline: Vec3[] }) | null {
  const project = projector(camera, size);
  const { out } = axesOf(camera);
  const behindEye = (point: Vec3) => dot(sub(point, camera.target), out) >= eyeDistance(camera);
  let nearest = { depth: Infinity, face: -1, outline: [] as Vec3[] };
  for (let box = 0; box < boxes.length / 6; box++) {
    const at = 6 * box;
    const hull = HEX_CORNERS.map(([i, j, k]) =>
      project(add(origin, [boxes[at + 3 * i], boxes[at + 1 + 3 * j], boxes[at + 2 + 3 * k]])),
    );
    if (pixel.some((p, axis) => hull.every((q) => q[axis] < p) || hull.every((q) => q[axis] > p))) continue;
    const end = Math.min(readings.length / 3, (box + 1) * FACES_PER_BOX);
    for (let face = box * FACES_PER_BOX; face < end; face++) {
      const corners = [0, 1, 2, 3].map((corner) => add(origin, pointAt(positions, 4 * face + corner)));
      const outline = corners.map(project);
      const [a, b, c, d] = outline;
      const depth = Math.min(depthAt(pixel, a, b, c), depthAt(pixel, a, c, d));
      if (depth < nearest.depth && !corners.some(behindEye)) nearest = { depth, face, outline };
    }
  }
  if (nearest.face < 0) return null;
  const [cell, block, value] = pointAt(readings, nearest.face);
  return { cell, block, value, outline: nearest.outline };
}

/** Infinite where the triangle does not cover the pixel. */
function depthAt([x, y]: Pixel, a: Vec3, b: Vec3, c: Vec3): number {
  const area = (p: Vec3, q: Vec3) => (p[0] - x) * (q[1] - y) - (p[1] - y) * (q[0] - x);
  const [u, v, w] = [area(b, c), area(c, a), area(a, b)];
  const sum = u + v + w;
  return sum !== 0 && u * sum >= 0 && v * sum >= 0 && w * sum >= 0 ? (u * a[2] + v * b[2] + w * c[2]) / sum : Infinity;
}
