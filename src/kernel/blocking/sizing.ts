/** How cells are spaced along an edge, from its start to its end. */
export type Law =
  | { readonly kind: "uniform" }
  /** Each cell is a fixed multiple of the one before. Exactly one of the three is given; `ratio` is last over first. */
  | { readonly kind: "geometric"; readonly first?: number; readonly last?: number; readonly ratio?: number };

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
}
