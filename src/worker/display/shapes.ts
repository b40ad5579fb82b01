import { boundsOf } from "../../kernel/numerics/bounds.ts";
import { lerp, type Vec3 } from "../../kernel/numerics/vec3.ts";
import { BOX_RUN, type Shapes } from "../views.ts";

const QUAD_TRIANGLES = [0, 1, 2, 0, 2, 3];

/** One entity: its points, and the dots, segments or triangles between them. */
export interface Outline {
  readonly points: ArrayLike<number>;
  readonly indices: ArrayLike<number>;
}

export function centreOf(points: ArrayLike<number>): Vec3 {
  const { min, max } = boundsOf(points);
  return lerp(min, max, 0.5);
}

/** Packs entities into one set of buffers. */
export function packShapes(outlines: readonly Outline[], arity: Shapes["arity"], origin: Vec3): Shapes {
  const points = new Float64Array(outlines.reduce((sum, outline) => sum + outline.points.length, 0));
  const indices = new Uint32Array(outlines.reduce((sum, outline) => sum + outline.indices.length, 0));
  const starts = new Uint32Array(outlines.length + 1);
  let offset = 0;
  outlines.forEach((outline, entity) => {
    const start = starts[entity];
    points.set(outline.points, offset);
    for (let i = 0; i < outline.indices.length; i++) indices[start + i] = offset / 3 + outline.indices[i];
    starts[entity + 1] = start + outline.indices.length;
    offset += outline.points.length;
  });
  const shapes = shapesOf(points, indices, starts, arity, origin);
  return arity === 3 ? { ...shapes, normals: normalsOf(shapes.positions, indices) } : shapes;
}

/** Packs entities that each have as many points, and the same `pattern` of indices among them. It makes no normals. */
export function packAlike(points: Float64Array, pattern: Uint32Array, arity: Shapes["arity"], origin: Vec3): Shapes {
  const each = Math.max(...pattern) + 1;
  const count = points.length / 3 / each;
  const indices = new Uint32Array(count * pattern.length);
  const starts = new Uint32Array(count + 1);
  for (let entity = 0, at = 0; entity < count; starts[++entity] = at)
    for (let i = 0; i < pattern.length; i++) indices[at++] = each * entity + pattern[i];
  return shapesOf(points, indices, starts, arity, origin);
}

/** Subtracts `origin` before narrowing to 32 bits. */
function shapesOf(
  points: Float64Array,
  indices: Uint32Array,
  starts: Uint32Array,
  arity: Shapes["arity"],
  origin: Vec3,
): Shapes {
  const [positions, residuals] = [new Float32Array(points.length), new Float32Array(points.length)];
  for (let axis = 0; axis < 3; axis++) {
    for (let i = axis, from = origin[axis]; i < points.length; i += 3) {
      positions[i] = points[i] - from;
      residuals[i] = points[i] - from - positions[i];
    }
  }
  return { arity, origin, positions, residuals, indices, starts, boxes: runBoxes(positions, indices) };
}

export function segmentsAlong(pointCount: number): Uint32Array {
  return Uint32Array.from({ length: 2 * (pointCount - 1) }, (_, i) => (i + 1) >> 1);
}

/** Two triangles for each square of a grid of points with `steps + 1` to a row. */
export function gridTriangles(steps: number): Uint32Array {
  const row = steps + 1;
  const quads = Array.from({ length: steps * steps }, (_, quad) => {
    const corner = quad + Math.floor(quad / steps);
    return [corner, corner + 1, corner + row + 1, corner, corner + row + 1, corner + row];
  });
  return Uint32Array.from(quads.flat());
}

/** Two triangles for each run of four vertices. */
export function quadIndices(quads: number): Uint32Array {
  const indices = new Uint32Array(6 * quads);
  for (let quad = 0; quad < quads; quad++)
    for (let i = 0; i < 6; i++) indices[6 * quad + i] = 4 * quad + QUAD_TRIANGLES[i];
  return indices;
}

export function normalsOf(p: Float32Array, triangles: Uint32Array): Float32Array {
  // Areas of tiny or huge parts leave the range of 32 bits.
  const sums = new Float64Array(p.length);
  for (let t = 0; t < triangles.length; t += 3) {
    const a = 3 * triangles[t];
    const b = 3 * triangles[t + 1];
    const c = 3 * triangles[t + 2];
    const ux = p[b] - p[a];
    const uy = p[b + 1] - p[a + 1];
    const uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a];
    const vy = p[c + 1] - p[a + 1];
    const vz = p[c + 2] - p[a + 2];
    for (let corner = t; corner < t + 3; corner++) {
      const at = 3 * triangles[corner];
      sums[at] += uy * vz - uz * vy;
      sums[at + 1] += uz * vx - ux * vz;
      sums[at + 2] += ux * vy - uy * vx;
    }
  }
  const normals = new Float32Array(p.length);
  for (let i = 0; i < sums.length; i += 3) {
    const length = Math.sqrt(sums[i] ** 2 + sums[i + 1] ** 2 + sums[i + 2] ** 2) || 1;
    for (let axis = 0; axis < 3; axis++) normals[i + axis] = sums[i + axis] / length;
  }
  return normals;
}

/** The lowest and highest corner of each run of `BOX_RUN` indices. */
export function runBoxes(positions: Float32Array, indices: Uint32Array): Float32Array {
  const boxes = new Float32Array(6 * Math.ceil(indices.length / BOX_RUN));
  for (let from = 0, box = 0; from < indices.length; from += BOX_RUN, box += 6) {
    const to = Math.min(indices.length, from + BOX_RUN);
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = from; i < to; i++) {
        const value = positions[3 * indices[i] + axis];
        if (value < low) low = value;
        if (value > high) high = value;
      }
      boxes[box + axis] = low;
      boxes[box + 3 + axis] = high;
    }
  }
  return boxes;
}
