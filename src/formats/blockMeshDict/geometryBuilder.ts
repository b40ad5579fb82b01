import type { Anchor, GeoCurve, Geometry, GeoPoint, GeoSurface, GeoVolume } from "../../kernel/geometry/model.ts";
import { range } from "../../kernel/numerics/scalar.ts";
import { scale, type Vec3 } from "../../kernel/numerics/vec3.ts";
import type { Stroke } from "./edgeShapes.ts";

/** Gathers a dictionary's surfaces and curved edges into one geometry. */
export class GeometryBuilder {
  private readonly vertices: number[] = [];
  private readonly points: GeoPoint[] = [];
  private readonly curves: GeoCurve[] = [];
  private readonly surfaces: GeoSurface[] = [];
  private readonly volumes: GeoVolume[] = [];
  private readonly vertexOfPoint = new Map<number, number>();

  /** Returns its surfaces. Only a faceted part may be scaled. */
  addPart(part: Geometry, factor = 1): Anchor {
    const [vertex, point] = [this.vertices.length / 3, this.points.length];
    const [curve, surface] = [this.curves.length, this.surfaces.length];
    const shift = (ids: readonly number[], by: number) => ids.map((id) => id + by);
    for (const value of part.vertices) this.vertices.push(value * factor);
    for (const { position } of part.points) this.points.push({ position: scale(position, factor) });
    for (const { polyline, ends, surfaces } of part.curves) {
      const [start, end] = ends.map((id) => (id < 0 ? id : id + point));
      this.curves.push({
        polyline: polyline.map((id) => id + vertex),
        ends: [start, end],
        surfaces: shift(surfaces, surface),
      });
    }
    for (const old of part.surfaces)
      this.surfaces.push({
        ...old,
        strict: true,
        triangles: old.triangles.map((id) => id + vertex),
        curves: shift(old.curves, curve),
      });
    for (const old of part.volumes) this.volumes.push({ ...old, surfaces: shift(old.surfaces, surface) });
    return { dim: 2, ids: shift(range(part.surfaces.length), surface) };
  }

  addPoint(position: Vec3): Anchor {
    this.vertexOfPoint.set(this.points.length, this.addVertex(position));
    return { dim: 0, ids: [this.points.push({ position }) - 1] };
  }

  /** Between two points from `addPoint`. */
  addCurve({ points, exact }: Stroke, from: Anchor, to: Anchor): Anchor {
    const ends = [from.ids[0], to.ids[0]] as const;
    const [first, last] = ends.map((point) => this.vertexOfPoint.get(point) ?? -1);
    const polyline = Int32Array.from([first, ...points.slice(1, -1).map((point) => this.addVertex(point)), last]);
    return { dim: 1, ids: [this.curves.push({ polyline, ends, surfaces: [], ...(exact && { exact }) }) - 1] };
  }

  build(): Geometry {
    const { points, curves, surfaces, volumes } = this;
    const vertices = Float64Array.from(this.vertices);
    return { vertices, points: [...points], curves: [...curves], surfaces: [...surfaces], volumes: [...volumes] };
  }

  private addVertex(point: Vec3): number {
    return this.vertices.push(...point) / 3 - 1;
  }
}
