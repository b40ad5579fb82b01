import type { Vec3 } from "../numerics/vec3.ts";
import type { Dim } from "../refusal.ts";
import type { CurveShape, SurfaceShape } from "./shapes.ts";

/** A part as plain data, whether it came from CAD or from triangles. Entities refer to each other by index. */
export interface Geometry {
  /** x, y, z of the tessellation. Surfaces that meet share the vertices of the curve between them. */
  readonly vertices: Float64Array;
  readonly points: readonly GeoPoint[];
  readonly curves: readonly GeoCurve[];
  readonly surfaces: readonly GeoSurface[];
  readonly volumes: readonly GeoVolume[];
  /** How many triangles of the file faced against the rest and were turned over, if any did. */
  readonly turned?: number;
}

export interface GeoPoint {
  readonly position: Vec3;
}

export interface GeoCurve {
  /** Vertices in order. A closed curve ends on the one that it starts on. */
  readonly polyline: Int32Array;
  /** The points at its start and end; -1 on a closed curve that has none. */
  readonly ends: readonly [number, number];
  /** The distinct surfaces that it bounds. */
  readonly surfaces: readonly number[];
  /** From CAD: the true curve, and its parameter at each vertex of the polyline, ascending. */
  readonly exact?: { readonly shape: CurveShape; readonly parameters: Float64Array };
}

export interface GeoSurface {
  /** Three vertices each, wound so that normals leave the (first) volume that the surface bounds. */
  readonly triangles: Int32Array;
  readonly curves: readonly number[];
  readonly name?: string;
  /** From CAD: the true surface, and u, v at each corner of each triangle. */
  readonly exact?: { readonly shape: SurfaceShape; readonly uv: Float64Array };
  /** From a dictionary: nodes that are tied to it lie on it, even where the ends or edges round them do not. */
  readonly strict?: true;
}

export interface GeoVolume {
  readonly surfaces: readonly number[];
  /** From CAD: the true volume, which the tessellation only comes near. */
  readonly size?: number;
  readonly name?: string;
}

/** What a part of a blocking can be tied to: one point, a chain of curves, a patch of surfaces, or volumes. */
export interface Anchor {
  readonly dim: Dim;
  /** Indices of the geometry's entities of that dimension, ascending. */
  readonly ids: readonly number[];
}

export const NO_GEOMETRY: Geometry = {
  vertices: new Float64Array(0),
  points: [],
  curves: [],
  surfaces: [],
  volumes: [],
};

export const isStrict = ({ surfaces }: Geometry, { dim, ids }: Anchor): boolean =>
  dim === 2 && ids.every((id) => surfaces[id]?.strict);
