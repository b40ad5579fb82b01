import type { Threshold } from "../../kernel/methods/overlay/segment.ts";
import type { Clip, CutOffer, Gauge, SheetView } from "../../worker/views.ts";
import type { Form } from "../form/form.ts";
import type { Picked, PickMode } from "../selection/selection.ts";
import { type Gesture, IDLE } from "../tools/gesture.ts";
import { type BlockFilter, NO_BLOCK_FILTER } from "../view/blockFilter.ts";
import { type Camera, HOME_CAMERA, type Pixel, type Size } from "../view/camera.ts";
import { type Filters, NO_FILTERS } from "../view/filterState.ts";
import type { PresetName } from "../view/navigation.ts";

export interface Layers {
  readonly geometry: boolean;
  readonly blocks: boolean;
  readonly mesh: boolean;
  /** Colours the mesh, when that is shown. */
  readonly heatmap: boolean;
}

/** How much shows through the faces of blocks: nothing, the edges behind them, or everything. */
export type Faces = "solid" | "hiddenEdges" | "seeThrough";

/** The placing of dual sheets. */
export interface Cutting {
  /** Whether sheets and regions are drawn, and clicks on the part place sheets. */
  readonly placing: boolean;
  readonly crosses: boolean;
  /** The sheets across the three directions at the last click. */
  readonly offers: readonly CutOffer[];
  /** The sheet whose button or row has the pointer. */
  readonly lit: SheetView | null;
  /** The sheet that the next click moves. */
  readonly moving: number | null;
}

/** How the document is looked at and worked on. None of it is saved or undone. */
export interface ViewSlice {
  readonly camera: Camera;
  readonly size: Size;
  /** Whether the camera jumps where it would fly. */
  readonly reducedMotion: boolean;
  readonly layers: Layers;
  /** Blocks and geometry surfaces that are neither drawn nor picked, in ascending order. */
  readonly hiddenBlocks: readonly number[];
  readonly hiddenSurfaces: readonly number[];
  readonly blockFilter: BlockFilter;
  readonly faces: Faces | "automatic";
  readonly colouring: "block" | "group" | "plain";
  /** Of blocks and cells alike. */
  readonly clip: Clip | null;
  readonly gauge: Gauge;
  readonly filters: Filters;
  /** Without a threshold, an image's values are labels. */
  readonly threshold: Threshold | null;
  readonly slice: { readonly axis: number; readonly index: number };

  readonly mode: PickMode;
  /** The kind that modifier keys ask for, in place of the mode. */
  readonly held: "sheet" | "chord" | "loop" | null;
  readonly preset: PresetName;
  readonly menu: { readonly name: "context" | "pick" | "view"; readonly at: Pixel } | null;
  readonly pointer: Pixel | null;
  readonly gesture: Gesture;
  /** A position of a cut or a count of cells that is being typed for an edge, and is not in the document yet. */
  readonly draft: { readonly edge: number; readonly text: string } | null;
  /** What lies under the pointer; a click takes the first. */
  readonly candidates: readonly Picked[];
  /** Whether the user has changed their order. */
  readonly cycled: boolean;
  /** What a row of a panel stands for, while the pointer is on that row. It is lit as a hovered entity is. */
  readonly indicated: readonly Picked[];
  readonly selection: readonly Picked[];
  readonly pastSelections: readonly (readonly Picked[])[];
  readonly cutting: Cutting;
  readonly form: Form | null;
  /** The project in which the guide was started. It is shown in no other. */
  readonly guidedProject: string | null;
}

export const VIEW_SLICE: ViewSlice = {
  camera: HOME_CAMERA,
  size: { width: 1, height: 1 },
  reducedMotion: false,
  layers: { geometry: true, blocks: true, mesh: false, heatmap: false },
  hiddenBlocks: [],
  hiddenSurfaces: [],
  blockFilter: NO_BLOCK_FILTER,
  faces: "automatic",
  colouring: "block",
  clip: null,
  gauge: { measure: "scaledJacobian", fitted: false },
  filters: NO_FILTERS,
  threshold: null,
  slice: { axis: 2, index: 0 },
  mode: "edge",
  held: null,
  preset: "hexwright",
  menu: null,
  pointer: null,
  gesture: IDLE,
  draft: null,
  candidates: [],
  cycled: false,
  indicated: [],
  selection: [],
  pastSelections: [],
  cutting: { placing: true, crosses: true, offers: [], lit: null, moving: null },
  form: null,
  guidedProject: null,
};
