import type { Bounds } from "../kernel/numerics/bounds.ts";
import type { Vec3 } from "../kernel/numerics/vec3.ts";

/** How many indices share one of `Shapes.boxes`: a whole number of dots, of segments and of triangles. */
export const BOX_RUN = 192;

/** All the entities of one kind, as dots, segments or triangles, for drawing and for picking. */
export interface Shapes {
  readonly arity: 1 | 2 | 3;
  /** What `positions` and `boxes` are measured from. */
  readonly origin: Vec3;
  readonly positions: Float32Array;
  /** Of triangles only. */
  readonly normals: Float32Array;
  readonly indices: Uint32Array;
  /** Entity `i` owns `indices` from `starts[i]` up to `starts[i + 1]`. */
  readonly starts: Uint32Array;
  /** The lowest and highest corner of each run of indices, so that picking can pass most of them by. */
  readonly boxes: Float32Array;
}

export interface GeometryView {
  /** Points, curves and surfaces. */
  readonly shapes: readonly [Shapes, Shapes, Shapes];
  readonly bounds: Bounds;
  readonly surfaceNames: readonly (string | undefined)[];
  /** The surfaces of each volume. */
  readonly volumes: readonly (readonly number[])[];
}

export interface BlockingView {
  /** Nodes, edges and faces. */
  readonly shapes: readonly [Shapes, Shapes, Shapes];
  readonly bounds: Bounds;
  /** The blocks that are not proven valid. */
  readonly inverted: readonly number[];
  readonly undecided: readonly number[];
  /** Null when the sizing asks for more cells than can be counted. */
  readonly cells: { readonly perEdge: Int32Array; readonly total: number } | null;
}

/** Hides the cells whose centres lie beyond a plane, or before it when flipped. */
export interface Clip {
  readonly axis: 0 | 1 | 2;
  readonly position: number;
  readonly flipped: boolean;
}

export interface QualitySummary {
  readonly cells: number;
  readonly min: number;
  readonly mean: number;
  readonly inverted: number;
  /** Counts of the cells that are not inverted, in equal steps from 0 to 1. */
  readonly histogram: readonly number[];
}

/** The faces of a mesh that can be seen, each with four vertices of its own. */
export interface MeshView {
  readonly origin: Vec3;
  readonly positions: Float32Array;
  readonly indices: Uint32Array;
  /** For each vertex: its cell's scaled Jacobian, then 1 if clipping exposed the face and 0 otherwise. */
  readonly values: Float32Array;
  readonly shownCells: number;
  readonly quality: QualitySummary;
  readonly warnings: readonly string[];
}
