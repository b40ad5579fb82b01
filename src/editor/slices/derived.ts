import type { Document } from "../../commands/document.ts";
import type { Finding } from "../../commands/finding.ts";
import type { Refusal, Result } from "../../kernel/refusal.ts";
import type { Progress } from "../../worker/backend.ts";
import type { PreviewView } from "../../worker/display/previewView.ts";
import type { Request } from "../../worker/jobs.ts";
import type {
  BlockingView,
  CutsView,
  GeometryView,
  MeshView,
  SampleView,
  Shapes,
  SketchView,
  SliceView,
  StoredView,
} from "../../worker/views.ts";
import type { CommandResult, Outcome, Reviewed, Search, WayBack } from "../reports/records.ts";

/** Work in progress. */
export interface Task {
  readonly label: string;
  readonly progress?: Progress;
  /** Ends it, and discards what it has made. */
  readonly cancel: () => void;
  /** Ends it with a result that it has offered, or else with the best so far. Absent until there is one. */
  readonly keep?: (offered?: Outcome) => void;
}

/** What the workers make of the document and the view. All of it can be made again. */
export interface DerivedSlice {
  // These change together with the document, so that an index means the same in all of them.
  readonly geometryView: GeometryView | null;
  readonly blockingView: BlockingView | null;
  readonly storedView: StoredView | null;
  readonly sampleView: SampleView | null;
  readonly cutsView: CutsView | null;

  // These follow in the background.
  readonly sliceView: SliceView | null;
  readonly sampleSurface: Shapes | null;
  readonly meshView: MeshView | null;
  readonly meshRefusal: Refusal | null;
  readonly meshing: Task | null;
  /** The latest review, which may be of an earlier document. */
  readonly review: Reviewed | null;
  /** A document that is to be reviewed however large its mesh is. */
  readonly reviewAsked: Document | null;
  /** What the open form or the drag would do. */
  readonly preview: { readonly request: Request; readonly outcome: Result<PreviewView> } | null;
  /** The layers that the pending command has grown so far. */
  readonly sketches: readonly SketchView[];

  // The command that is running, and what the last one said.
  readonly task: Task | null;
  readonly refusal: Refusal | null;
  readonly warnings: readonly string[];
  /** These are lit. */
  readonly findings: readonly Finding[];
  /** The problem or finding that was last gone to. It is lit in place of the findings. */
  readonly visited: Finding | null;
  /** What commands have said, the newest first. */
  readonly results: readonly CommandResult[];
  readonly search: Search | null;
  readonly wayBack: WayBack | null;
}

export const UNLIT = { findings: [], visited: null } as const;

export const DERIVED_SLICE: DerivedSlice = {
  geometryView: null,
  blockingView: null,
  storedView: null,
  sampleView: null,
  cutsView: null,
  sliceView: null,
  sampleSurface: null,
  meshView: null,
  meshRefusal: null,
  meshing: null,
  review: null,
  reviewAsked: null,
  preview: null,
  sketches: [],
  task: null,
  refusal: null,
  warnings: [],
  ...UNLIT,
  results: [],
  search: null,
  wayBack: null,
};

/** A first layer begins a new run. */
export function withSketch({ sketches }: DerivedSlice, sketch: SketchView): SketchView[] {
  return [...sketches.slice(0, sketch.layer - 1), sketch];
}
