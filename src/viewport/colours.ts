/** Nine even steps of viridis (van der Walt and Smith, 2015), from the worst cells to the best. */
export const VIRIDIS = [
  "#440154",
  "#472d7b",
  "#3b528b",
  "#2c728e",
  "#21918c",
  "#28ae80",
  "#5ec962",
  "#addc30",
  "#fde725",
];

/** What a node or edge can be tied to, in order of dimension. Each has a colour, `--on-NAME`. */
export const ASSOCIATIONS = ["point", "curve", "surface", "free"] as const;

/** The colours of blocks that are not proven valid. */
export const BLOCK_MARKS = [
  ["undecided", "--warning"],
  ["inverted", "--inverted"],
] as const;

/** The tints of faces in `jointFaces`. */
export const JOINT_MARKS = [
  ["baffle", "--baffle"],
  ["interface", "--on-curve"],
] as const;

/** The palette for blocks and groups. It has more colours than a block has neighbours. */
export const TINTS = [1, 2, 3, 4, 5, 6, 7, 8].map((tint) => `--tint-${tint}`);

/** The entities of `GeometryView.defects`. */
export const DEFECTS = [
  { label: "Rim of a hole", only: [0], colour: "--axis-x" },
  { label: "Non-manifold edge", only: [1], colour: "--on-point" },
] as const;

/** The entities of a growing layer's sketch that follow its new edges. */
export const EDGE_CLASSES = [
  { label: "Ridge: one more block", colour: "--on-curve", only: [1] },
  { label: "Groove: one fewer", colour: "--on-free", only: [2] },
  { label: "Knife edge: two more", colour: "--selected", only: [3] },
] as const;

/** The entities of `CutsView.lines`. */
export const FIELD_LINES = [
  { label: "Line of valence 3", colour: "--axis-x", only: [0] },
  { label: "Line of valence 5", colour: "--axis-z", only: [1] },
  { label: "Fault", colour: "--on-point", only: [2] },
] as const;

/** The entities of `CutsView.regions`. */
export const REGION_MARKS = [
  { colour: "--inverted", only: [0] },
  { colour: "--hovered", only: [1] },
] as const;
