import type { Material, Sample } from "../kernel/methods/overlay/sample.ts";
import type { Bounds } from "../kernel/numerics/bounds.ts";
import type { Vec3 } from "../kernel/numerics/vec3.ts";
import type { MeasureName } from "../kernel/quality/measures.ts";
import type { Result } from "../kernel/refusal.ts";

/** How many indices share one of `Shapes.boxes`: a whole number of dots, of segments and of triangles. */
export const BOX_RUN = 192;

/** A layer that has grown. Its entities are its new edges, and then those of each class of feature below it. */
export interface SketchView {
  readonly layer: number;
  readonly isSection?: boolean;
  readonly shapes: Shapes;
}

/** All the entities of one kind, as dots, segments or triangles, for drawing and for picking. */
export interface Shapes {
  readonly arity: 1 | 2 | 3;
  /** What `positions` and `boxes` are measured from. */
  readonly origin: Vec3;
  readonly positions: Float32Array;
  /** What rounding to 32 bits took from `positions`. */
  readonly residuals?: Float32Array;
  /** Of triangles only. Those of blocks have none, since most are inside and never drawn. */
  readonly normals?: Float32Array;
  readonly indices: Uint32Array;
  /** Entity `i` owns `indices` from `starts[i]` up to `starts[i + 1]`. */
  readonly starts: Uint32Array;
  /** The lowest and highest corner of each run of indices, so that picking can pass most of them by. */
  readonly boxes: Float32Array;
}

export interface GeometryView {
  /** Points, curves and surfaces. */
  readonly shapes: readonly [Shapes, Shapes, Shapes];
  /** The rims of holes, and then non-manifold edges: two entities. */
  readonly defects: Shapes;
  readonly bounds: Bounds;
  /** In full precision, to snap to. */
  readonly points: readonly Vec3[];
  readonly surfaceNames: readonly (string | undefined)[];
  /** The curves round each surface. */
  readonly rims: readonly (readonly number[])[];
  /** The surfaces of each volume. */
  readonly volumes: readonly (readonly number[])[];
}

export interface BlockingView {
  /** Nodes, edges and faces. */
  readonly shapes: readonly [Shapes, Shapes, Shapes];
  readonly bounds: Bounds;
  /** How many segments each edge is drawn with. */
  readonly steps: number;
  /** The blocks that are not proven valid. */
  readonly inverted: readonly number[];
  readonly undecided: readonly number[];
  /** Null when the sizing asks for more cells than can be counted. */
  readonly cells: { readonly perEdge: Int32Array; readonly total: number } | null;
}

/** A mesh that has no blocks. Its cells are in the `MeshView`. */
export interface StoredView {
  readonly bounds: Bounds;
  readonly cells: number;
  /** The boundary, as one entity. */
  readonly skin: Shapes;
  /** Inner edges of valence 3, of 5 and of any other but 4, and then boundary edges of any but 2: four entities. */
  readonly singular: Shapes;
  readonly groups: readonly { name: string; type: string; dim: number; count: number }[];
}

/** Hides the cells whose centres lie beyond a plane, or before it when flipped. */
export interface Clip {
  readonly axis: 0 | 1 | 2;
  readonly position: number;
  readonly flipped: boolean;
}

/** The place of inverted cells, which are in no bar of the histogram. */
export const INVERTED_BAR = -1;

/** Which cells are drawn, and how far apart. A cell must pass every test. */
export interface CellFilter {
  readonly clip: Clip | null;
  /** The first and last bar of the histogram to keep. */
  readonly band: readonly [number, number] | null;
  /** How many layers of cells are taken off the boundary. */
  readonly peel: number;
  /** One layer of the cells of an edge's sheet, from 0. */
  readonly slice: { readonly edge: number; readonly layer: number } | null;
  /** Each block moves out by this share of its distance from the middle. */
  readonly explode: number;
  readonly hiddenBlocks: readonly number[];
}

/** What the heatmap shows. */
export interface Gauge {
  readonly measure: MeasureName;
  /** Whether the colours span the mesh's own values, in place of the measure's fixed range. */
  readonly fitted: boolean;
}

export interface QualitySummary {
  readonly measure: MeasureName;
  readonly cells: number;
  /** How many cells the measure applies to. The three figures are theirs. */
  readonly measured: number;
  readonly min: number;
  readonly max: number;
  readonly mean: number;
  readonly inverted: number;
  /** Thin wall cells, which count in the three figures but are neither coloured nor in the histogram. */
  readonly excused: number;
  /** Counts of the cells that are not inverted. The first and last bar take in whatever is beyond them. */
  readonly histogram: readonly number[];
  /** The values between and round the bars, ascending. */
  readonly bounds: readonly number[];
}

/** The faces of a mesh that can be seen, each with four vertices of its own. */
export interface CellFaces {
  readonly origin: Vec3;
  readonly positions: Float32Array;
  /** As in `Shapes`. */
  readonly residuals?: Float32Array;
  readonly indices: Uint32Array;
  /**
   * For each vertex: its cell's shade, then 1 if a filter exposed the face and 0 otherwise. A shade runs from just over 0
   * for the worst to 1 for the best; it is 0 for an inverted cell, and 2 for one that the measure does not apply to.
   */
  readonly values: Float32Array;
}

export interface CellReading {
  readonly cell: number;
  readonly block: number;
  /** Of the measure on show; NaN where that does not apply. */
  readonly value: number;
}

export interface MeshView extends CellFaces {
  /** For each face: its cell, its block and its cell's value. */
  readonly readings: Float64Array;
  /** As in `Shapes`. */
  readonly boxes: Float32Array;
  readonly shownCells: number;
  /** As `CellFilter.explode`. */
  readonly exploded: number;
  /** The most layers that can be peeled with some cells left. Known only while peeling. */
  readonly deepest: number | null;
  /** With its eight corners, where they are before any exploding. */
  readonly worst: (CellReading & { readonly corners: Float64Array }) | null;
  readonly quality: QualitySummary;
  readonly warnings: readonly string[];
}

export interface MeshReport {
  readonly nodes: number;
  readonly cells: number;
  readonly blocks: number;
  readonly measures: readonly QualitySummary[];
  readonly groups: readonly { name: string; type: string; count: number; of: "face" | "cell" }[];
  readonly warnings: readonly string[];
}

/** The lengths of the cells along an edge, from its lower node. */
export interface SpacingView {
  readonly edge: number;
  readonly from: Vec3;
  readonly to: Vec3;
  readonly cells: number;
  readonly length: number;
  /** Every cell, or an even choice of them that has the first and the last. */
  readonly samples: readonly { cell: number; requested: number; achieved: number }[];
  readonly warning?: string;
}

/** A dual sheet and its line on the part's skin, or why it stopped. */
export type SheetView = Result<{ readonly surface: Shapes; readonly rim: Shapes }>;

/** A sheet that could be added. */
export interface CutOffer {
  readonly at: Vec3;
  readonly normal: Vec3;
  readonly sheet: SheetView;
}

/** A frame field with its dual sheets. */
export interface CutsView {
  readonly crosses: Shapes;
  /** The singular lines of valence 3, of 5, and of both: three entities. */
  readonly lines: Shapes;
  /** With the surfaces to relax for each; none if it is a line that should be. */
  readonly faults: readonly { readonly text: string; readonly place: Vec3; readonly surfaces: readonly number[] }[];
  readonly sheets: readonly SheetView[];
  /** The skin of the regions that allow no blocks, and of those that allow only poor ones: two entities. */
  readonly regions: Shapes;
  /** The inner regions of those two kinds, and then the faults. */
  readonly marks: Shapes;
  readonly broken: readonly { readonly text: string; readonly count: number; readonly grave: boolean }[];
  readonly blocks: number;
  /** Where to cut next. */
  readonly hint: CutOffer | null;
}

/** An image, volume fractions or a list of solids. */
export interface SampleView {
  readonly kind: Sample["kind"];
  /** Of its voxels, or of the grid on which it is shown. */
  readonly counts: Vec3;
  readonly spacing: Vec3;
  readonly bounds: Bounds;
  readonly outline: Shapes;
  readonly range: readonly [number, number];
  /** Empty if its values cannot be labels. */
  readonly materials: readonly (Material & { readonly volume: number })[];
  readonly isGrey: boolean;
  /** A threshold to start from. */
  readonly iso: number;
}

/** A sample's values square to an axis, row by row from the top. */
export interface SliceView {
  readonly axis: number;
  readonly width: number;
  readonly height: number;
  readonly values: Float64Array;
}
