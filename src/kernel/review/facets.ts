import { HIT_SIZE } from "../geometry/hit.ts";
import { NearestTriangle } from "../geometry/nearestTriangle.ts";
import { add, normalise, pointAt, type Vec3 } from "../numerics/vec3.ts";

/** The closest point of some triangles. */
export interface Foot {
  readonly triangle: number;
  readonly position: Vec3;
  readonly normal: Vec3;
  readonly distance: number;
}

/** Where a ray passes through a triangle. */
export interface Crossing {
  readonly triangle: number;
  readonly distance: number;
  /** 1 if it goes the way that the normal points, which is out of a closed surface, and otherwise -1. */
  readonly sense: number;
}

/** Rays are turned aside by odd amounts, so that they miss the edges of a regular part. */
const ASIDE: Vec3 = [0.0123457, 0.0271828, 0.0314159];
/** In 2D the triangles stand on the plane with no lids, so rays must stay in it. */
const ASIDE_IN_PLANE: Vec3 = [0.0123457, 0.0271828, 1e-30];

/** The triangles round a part or a mesh, wound outwards, and the searches that compare one with the other. */
export class Facets extends NearestTriangle {
  private readonly isFlat: boolean;
  private readonly hit = new Float64Array(HIT_SIZE);
  private accepts?: (triangle: number) => boolean;

  constructor(vertices: Float64Array, triangles: Int32Array, isFlat: boolean) {
    super(vertices, triangles);
    this.isFlat = isFlat;
  }

  override visit(triangle: number): void {
    if (!this.accepts || this.accepts(triangle)) super.visit(triangle);
  }

  normalOf(triangle: number): Vec3 {
    return pointAt(this.normals, triangle);
  }

  /** The cosine between a triangle's normal and a unit vector. */
  cosine(triangle: number, [x, y, z]: Vec3): number {
    const { normals } = this;
    return normals[3 * triangle] * x + normals[3 * triangle + 1] * y + normals[3 * triangle + 2] * z;
  }

  /** Among the triangles within `reach` that `accepts` lets through. */
  footOf([x, y, z]: Vec3, reach = Infinity, accepts?: (triangle: number) => boolean): Foot | undefined {
    const { hit } = this;
    this.accepts = accepts;
    const found = this.find(x, y, z, reach * reach, undefined, hit);
    this.accepts = undefined;
    if (!found) return undefined;
    const distance = Math.sqrt(this.reach);
    return { triangle: this.triangle, position: pointAt(hit, 0), normal: pointAt(hit, 1), distance };
  }

  /** Every triangle within `reach`, and some others. */
  around([x, y, z]: Vec3, reach: number): number[] {
    const found: number[] = [];
    this.tree.search(x, y, z, { reach: reach * reach, visit: (triangle) => void found.push(triangle) });
    return found;
  }

  /** Those of a ray that runs about along `heading`, in no order (Möller and Trumbore, 1997). */
  crossings(origin: Vec3, heading: Vec3): Crossing[] {
    const { vertices: p, triangles, isFlat } = this;
    const direction = normalise(isFlat ? add([heading[0], heading[1], 0], ASIDE_IN_PLANE) : add(heading, ASIDE));
    const [dx, dy, dz] = direction;
    const found: Crossing[] = [];
    // biome-ignore format: one vector to a line
    const visit = (triangle: number) => {
      const a = 3 * triangles[3 * triangle], b = 3 * triangles[3 * triangle + 1], c = 3 * triangles[3 * triangle + 2];
      const bx = p[b] - p[a], by = p[b + 1] - p[a + 1], bz = p[b + 2] - p[a + 2];
      const cx = p[c] - p[a], cy = p[c + 1] - p[a + 1], cz = p[c + 2] - p[a + 2];
      const ox = origin[0] - p[a], oy = origin[1] - p[a + 1], oz = origin[2] - p[a + 2];
      const px = dy * cz - dz * cy, py = dz * cx - dx * cz, pz = dx * cy - dy * cx;
      const qx = oy * bz - oz * by, qy = oz * bx - ox * bz, qz = ox * by - oy * bx;
      const volume = bx * px + by * py + bz * pz;
      const s = (ox * px + oy * py + oz * pz) / volume;
      const t = (dx * qx + dy * qy + dz * qz) / volume;
      const distance = (cx * qx + cy * qy + cz * qz) / volume;
      if (s >= 0 && t >= 0 && s + t <= 1 && distance > 0) found.push({ triangle, distance, sense: -Math.sign(volume) });
    };
    this.tree.cast(origin, direction, visit);
    return found;
  }

  /** The first crossing on the way out, if the point is inside. */
  exitFrom(point: Vec3): Crossing | undefined {
    const crossings = this.crossings(point, [0.8, 0.5, 0.3]);
    if (windingOf(crossings) <= 0) return undefined;
    return crossings.filter(({ sense }) => sense > 0).reduce((a, b) => (b.distance < a.distance ? b : a));
  }
}

/** How many times the surface wraps the start of a ray: 1 inside and 0 outside. */
export const windingOf = (crossings: readonly Crossing[]): number =>
  crossings.reduce((sum, { sense }) => sum + sense, 0);

/** The distance to the nearest crossing in one sense; Infinity if there is none. */
export const firstCrossing = (crossings: readonly Crossing[], sense: number): number =>
  crossings.reduce(
    (least, crossing) => (crossing.sense === sense ? Math.min(least, crossing.distance) : least),
    Infinity,
  );
