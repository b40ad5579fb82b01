import { BoxTree, boxesAround, type Seeker } from "../numerics/boxTree.ts";
import { normalise, setPoint, type Vec3 } from "../numerics/vec3.ts";
import { areaVector } from "./triangles.ts";

/** Finds the closest point of a set of triangles. The public fields describe what the last search found. */
export class NearestTriangle implements Seeker {
  reach = Infinity;
  triangle = -1;
  /** The weights of the triangle's second and third corners. */
  s = 0;
  t = 0;
  protected readonly vertices: Float64Array;
  protected readonly triangles: Int32Array;
  protected readonly normals: Float64Array;
  protected readonly tree: BoxTree;
  private anyWillDo = false;
  private x = 0;
  private y = 0;
  private z = 0;
  private facing: Vec3 | undefined;

  constructor(vertices: Float64Array, triangles: Int32Array) {
    this.vertices = vertices;
    this.triangles = triangles;
    this.tree = new BoxTree(boxesAround(vertices, triangles, 3));
    this.normals = new Float64Array(triangles.length);
    for (let i = 0; 3 * i < triangles.length; i++)
      setPoint(this.normals, i, normalise(areaVector(vertices, triangles, i)));
  }

  /** Writes the point and its triangle's normal, unless nothing is within the squared distance `reach`. */
  find(x: number, y: number, z: number, reach: number, facing: Vec3 | undefined, out: Float64Array): boolean {
    this.search(x, y, z, reach, facing, false);
    if (this.triangle < 0) return false;
    this.moveInwards(0, out);
    return true;
  }

  /** Moves the point that was found a part of the way to its triangle's centre, and writes it again. */
  moveInwards(part: number, out: Float64Array): void {
    this.s += part * (1 / 3 - this.s);
    this.t += part * (1 / 3 - this.t);
    const { vertices, triangles, triangle, s, t } = this;
    for (let k = 0; k < 3; k++) {
      const a = vertices[3 * triangles[3 * triangle] + k];
      const b = vertices[3 * triangles[3 * triangle + 1] + k];
      const c = vertices[3 * triangles[3 * triangle + 2] + k];
      out[k] = a + s * (b - a) + t * (c - a);
      out[3 + k] = this.normals[3 * triangle + k];
    }
  }

  /** Whether any triangle is within the squared distance `reach`. */
  touches(x: number, y: number, z: number, reach: number): boolean {
    this.search(x, y, z, reach, undefined, true);
    return this.triangle >= 0;
  }

  private search(x: number, y: number, z: number, reach: number, facing: Vec3 | undefined, anyWillDo: boolean): void {
    this.anyWillDo = anyWillDo;
    this.x = x;
    this.y = y;
    this.z = z;
    this.reach = reach;
    this.facing = facing;
    this.triangle = -1;
    this.tree.search(x, y, z, this);
  }

  visit(triangle: number): void {
    const { vertices, triangles, normals, facing } = this;
    const nx = normals[3 * triangle];
    const ny = normals[3 * triangle + 1];
    const nz = normals[3 * triangle + 2];
    if (facing && nx * facing[0] + ny * facing[1] + nz * facing[2] <= 0) return;
    const a = 3 * triangles[3 * triangle];
    const px = this.x - vertices[a];
    const py = this.y - vertices[a + 1];
    const pz = this.z - vertices[a + 2];
    const squaredHeight = (px * nx + py * ny + pz * nz) ** 2;
    if (squaredHeight >= this.reach) return;
    const b = 3 * triangles[3 * triangle + 1];
    const c = 3 * triangles[3 * triangle + 2];
    const bx = vertices[b] - vertices[a];
    const by = vertices[b + 1] - vertices[a + 1];
    const bz = vertices[b + 2] - vertices[a + 2];
    const cx = vertices[c] - vertices[a];
    const cy = vertices[c + 1] - vertices[a + 1];
    const cz = vertices[c + 2] - vertices[a + 2];
    const area = nx * (by * cz - bz * cy) + ny * (bz * cx - bx * cz) + nz * (bx * cy - by * cx);
    // A triangle without area has no normal, and its neighbours cover its points.
    if (!(area > 0)) return;
    const s = (nx * (py * cz - pz * cy) + ny * (pz * cx - px * cz) + nz * (px * cy - py * cx)) / area;
    const t = (nx * (by * pz - bz * py) + ny * (bz * px - bx * pz) + nz * (bx * py - by * px)) / area;
    if (s >= 0 && t >= 0 && s + t <= 1) this.accept(triangle, squaredHeight, s, t);
    if (t < 0) this.visitSide(triangle, a, b, 0);
    if (s + t > 1) this.visitSide(triangle, b, c, 1);
    if (s < 0) this.visitSide(triangle, c, a, 2);
  }

  private visitSide(triangle: number, from: number, to: number, side: number): void {
    const { vertices } = this;
    const px = this.x - vertices[from];
    const py = this.y - vertices[from + 1];
    const pz = this.z - vertices[from + 2];
    const dx = vertices[to] - vertices[from];
    const dy = vertices[to + 1] - vertices[from + 1];
    const dz = vertices[to + 2] - vertices[from + 2];
    const along = Math.min(1, Math.max(0, (px * dx + py * dy + pz * dz) / (dx * dx + dy * dy + dz * dz)));
    const gap = (px - along * dx) ** 2 + (py - along * dy) ** 2 + (pz - along * dz) ** 2;
    if (gap >= this.reach) return;
    if (side === 0) this.accept(triangle, gap, along, 0);
    else if (side === 1) this.accept(triangle, gap, 1 - along, along);
    else this.accept(triangle, gap, 0, 1 - along);
  }

  private accept(triangle: number, gap: number, s: number, t: number): void {
    this.triangle = triangle;
    this.reach = this.anyWillDo ? -1 : gap;
    this.s = s;
    this.t = t;
  }
}
