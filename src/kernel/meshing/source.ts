import type { Triple } from "../topology/lattice.ts";
import type { SampledBlocks } from "./sampledBlocks.ts";
import type {
  CellRun,
  InnerFaces,
  MeshPiece,
  MeshSet,
  NamedGroup,
  Patch,
  PeriodicPair,
  SideFaces,
} from "./sourceItems.ts";

/**
 * A mesh that is read a range at a time, so that nothing has to hold all of it.
 * Ranges are half open. Every call returns new arrays, which the caller owns.
 */
export interface MeshSource {
  readonly nodeCount: number;
  readonly cellCount: number;
  readonly innerFaceCount: number;
  /** Every boundary face is in exactly one. Faces that no group names are in a last patch of number 0. */
  readonly patches: readonly Patch[];
  /** Runs of cells, in order, that cover the mesh. */
  readonly blocks: readonly CellRun[];
  readonly materials: readonly NamedGroup[];
  /** The groups that are neither patches nor materials. They may overlap. */
  readonly sets: readonly MeshSet[];
  readonly periodic: readonly PeriodicPair[];
  /** Set on a 2D mesh, which is one layer of cells from z = 0 to this depth. */
  readonly slab?: number;
  /** Whether some cells are prisms, which name two of their nodes twice; then some faces are triangles. */
  readonly collapsed?: boolean;
  /** Absent from a mesh that did not come from blocks. */
  readonly structure?: Structure;
  /** What gives its nodes, if they are still those sampled from blocks. */
  readonly sampled?: SampledBlocks;
  /** The file that it was read from, if only its nodes have moved since. A writer of that format keeps the rest of it. */
  readonly origin?: Uint8Array;
  /** What that file had, and this mesh lacks. */
  readonly dropped?: readonly Dropped[];
  /** Set on one part of a larger mesh: which. */
  readonly part?: number;
  /** What could not be meshed as asked. */
  readonly warnings: readonly string[];

  /** x, y, z of each node. */
  nodes(from: number, to: number): Float64Array;
  /** Eight nodes for each cell, in VTK's order. */
  cells(from: number, to: number): Int32Array;
  /** The inner faces that the cells of this range own, ordered by owner and then by neighbour. */
  innerFaces(fromCell: number, toCell: number): InnerFaces;
  /** A range of the faces of `patches[patch]`. */
  patchFaces(patch: number, from: number, to: number): SideFaces;
  /** All cells in order, as small meshes that stand alone: what measures read. */
  pieces(): Iterable<MeshPiece>;
  /** Absent from a mesh that has no curved shapes to sample. */
  curved?(order: CellOrder): CurvedCells;
}

/** Something that reading a file left behind, and that a solver would miss. */
export interface Dropped {
  /** Such as "its S4R elements". */
  readonly what: string;
  /** Which formats could have held it: those with high-order cells, Abaqus with its types of element, or any. */
  readonly of: "order" | "type" | "model";
}

/** What kind of curved cell to make. */
export interface CellOrder {
  /** 2, 3 or 4. */
  readonly order: number;
  /** At order 2, keeps only the 20 nodes on a cell's edges. */
  readonly serendipity: boolean;
}

/**
 * The same cells with nodes between their corners. The corners keep their numbers and the rest follow, so the linear
 * mesh's patches and faces still hold.
 */
export interface CurvedCells extends CellOrder {
  readonly nodeCount: number;
  nodes(from: number, to: number): Float64Array;
  /**
   * For each cell, its nodes at these places, which a writer lists in its format's order. A place is i, j and k from 0
   * to the order, along the axes of `topology/hexahedron.ts`.
   */
  cells(from: number, to: number, places: readonly (readonly number[])[]): Int32Array;
  /** The Bézier control points of every cell in turn, with the first axis fastest. */
  nets(): Iterable<Float64Array>;
}

/** A mesh as structured grids, one for each of its runs of cells. */
export interface Structure {
  /** Cells along i, j and k of each block. */
  readonly counts: readonly Triple[];
  /** Six for each block, in the order of `HEX_FACES`. */
  sides(): BlockSide[];
  /** The mesh's numbers for the nodes of the layers k = `from` to `to`, both included, with i fastest. */
  numbers(block: number, from: number, to: number): Int32Array;
  /** x, y, z of the same nodes. */
  layers(block: number, from: number, to: number): Float64Array;
}

export interface BlockSide {
  /** The (i, j, k) of three corners: the lowest, then its neighbours along the side's two axes. */
  readonly corners: readonly Triple[];
  /** On the boundary: an index into the mesh's patches. */
  readonly patch?: number;
  /** The side that this one meets, directly or across a periodic pair, and its corners that meet `corners`. */
  readonly join?: { readonly side: number; readonly corners: readonly Triple[] };
}
