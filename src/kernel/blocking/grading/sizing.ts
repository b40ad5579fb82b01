/** The lengths of the cells at the ends of an edge. */
export interface EndSizes {
  readonly first?: number;
  readonly last?: number;
}

interface Sized extends EndSizes {
  /** Set by matching sizes everywhere, which may therefore replace the law when it is run again. */
  readonly matched?: true;
}

/** Each cell is a fixed multiple of the one before. With two end sizes, cells grow at one rate from both ends. */
export interface GeometricLaw extends Sized {
  readonly kind: "geometric";
  /** Last over first, where neither is given. */
  readonly ratio?: number;
  /** The share of the cells, from the finer end, after which they stop growing. */
  readonly layer?: number;
}

/** Vinokur's (1983) stretching. The wall law of Roche (2024) is the branch of it that refines towards the ends. */
export interface TanhLaw extends Sized {
  readonly kind: "tanh" | "wall";
}

/** A share of the length, a share of the cells, and last cell over first: blockMesh's multi-grading. */
export type Segment = readonly [number, number, number];

/** Relative cell sizes, resampled for another count and tilted to meet any end sizes. */
export interface TableLaw extends Sized {
  readonly kind: "table";
  readonly sizes: readonly number[];
  readonly link?: Link;
}

/** Where a table is copied from again after every command. */
export interface Link {
  /** The ids of the nodes along the source, which are more than two once it has been split. */
  readonly nodes: readonly number[];
  /** The part of the source's cells that is copied, from 0 to 1. */
  readonly from: number;
  readonly to: number;
}

/** How cells are spaced along an edge, from its start to its end. */
export type Law =
  | { readonly kind: "uniform" }
  | GeometricLaw
  | TanhLaw
  | { readonly kind: "segments"; readonly segments: readonly Segment[] }
  | TableLaw;

/** What the user asked of an edge. Counts and default laws of whole sheets are derived from these. */
export interface EdgeRule {
  /** A locked count for the sheet. */
  readonly cells?: number;
  /** The law of the sheet. */
  readonly law?: Law;
  /** A law for this edge alone, which overrides the sheet's. */
  readonly own?: Law;
}

/** What decides the counts of sheets that are not locked. With neither, the size follows from the shapes. */
export interface Sizing {
  readonly size?: number;
  /** A total to come close to. */
  readonly cells?: number;
  /** Sizes for the edges of groups, by the groups' numbers. They overrule `size`. */
  readonly groups?: readonly { readonly group: number; readonly size: number }[];
  /** The most that an associated edge may turn within one cell, in degrees. */
  readonly turn?: number;
  readonly minimum?: number;
  readonly multiple?: number;
  /** Multiplies every count, locked ones too, and divides every end size. */
  readonly factor?: number;
  /** Set when the factor divides the cells, as the shapes are not to be trusted between them; see `sampling/divided.ts`. */
  readonly divide?: true;
}
