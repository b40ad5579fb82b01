import { boxesAround } from "../numerics/boxTree.ts";
import { diagonalOf } from "../numerics/bounds.ts";
import { distance, dot, pointAt, type Vec3 } from "../numerics/vec3.ts";
import { analyticFoot } from "./analyticFoot.ts";
import { type Foot, HIT_SIZE } from "./hit.ts";
import type { GeoSurface } from "./model.ts";
import { NewtonFoot } from "./newtonFoot.ts";
import { isFreeform } from "./shapes.ts";
import { surfaceMap } from "./surfaceMap.ts";
import { areaVector, triangleOf } from "./triangles.ts";

/** This many triangles vote on which way the true normal points. */
const VOTERS = 16;
/** Searches start this far inside their triangle, clear of poles, seams and creases. */
const INSET = 1e-3;

/** The true, untrimmed surface behind a set of triangles, with its normals turned to agree with theirs. */
export class ExactSurface {
  readonly size: number;
  /** Its closest points need no starting place, and are the closest of all. */
  readonly closedForm: boolean;
  private readonly vertices: Float64Array;
  private readonly triangles: Int32Array;
  private readonly uv: Float64Array;
  private readonly foot: Foot;
  private readonly hit = new Float64Array(HIT_SIZE);
  private sense = 1;

  constructor(vertices: Float64Array, triangles: Int32Array, { shape, uv }: NonNullable<GeoSurface["exact"]>) {
    this.vertices = vertices;
    this.triangles = triangles;
    this.uv = uv;
    this.size = diagonalOf(boxesAround(vertices, triangles, triangles.length));
    const freeform = isFreeform(shape);
    this.closedForm = !freeform;
    this.foot = freeform ? new NewtonFoot(surfaceMap(shape), this.size) : analyticFoot(shape);
    const count = triangles.length / 3;
    let agreement = 0;
    for (let triangle = 0; triangle < count; triangle += Math.ceil(count / VOTERS)) {
      agreement += dot(this.above(triangle, 1 / 3, 1 / 3).normal, areaVector(vertices, triangles, triangle));
    }
    if (agreement < 0) this.sense = -1;
  }

  /** The closest point and its normal, sought from the place in a triangle where its later corners weigh `s` and `t`. */
  find(x: number, y: number, z: number, triangle: number, s: number, t: number, out: Float64Array): void {
    const { uv, sense } = this;
    const at = 6 * triangle;
    const b = s + INSET * (1 / 3 - s);
    const c = t + INSET * (1 / 3 - t);
    const u = (1 - b - c) * uv[at] + b * uv[at + 2] + c * uv[at + 4];
    const v = (1 - b - c) * uv[at + 1] + b * uv[at + 3] + c * uv[at + 5];
    this.foot.find(x, y, z, u, v, out);
    for (let k = 3; k < 6; k++) out[k] *= sense;
  }

  /** The true normal by the middle of a triangle's side, and how far the surface is from there. */
  besideSide(corner: number): { normal: Vec3; gap: number } {
    return this.above(triangleOf(corner), corner % 3 === 2 ? 0 : 0.5, corner % 3 === 0 ? 0 : 0.5);
  }

  private above(triangle: number, s: number, t: number): { normal: Vec3; gap: number } {
    const { vertices, triangles, hit } = this;
    const mix = (k: number) =>
      (1 - s - t) * vertices[3 * triangles[3 * triangle] + k] +
      s * vertices[3 * triangles[3 * triangle + 1] + k] +
      t * vertices[3 * triangles[3 * triangle + 2] + k];
    const point: Vec3 = [mix(0), mix(1), mix(2)];
    this.find(point[0], point[1], point[2], triangle, s, t, hit);
    return { normal: pointAt(hit, 1), gap: distance(point, pointAt(hit, 0)) };
  }
}
