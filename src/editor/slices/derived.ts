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

/** Work in progress. */
export interface Task {
  readonly label: string;
  readonly progress?: Progress;
  readonly cancel: () => void;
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
  /** What the open form or the drag would do. */
  readonly preview: { readonly request: Request; readonly outcome: Result<PreviewView> } | null;
  /** The layers that the pending command has grown so far. */
  readonly sketches: readonly SketchView[];

  // The command that is running, and what the last one said.
  readonly task: Task | null;
  readonly refusal: Refusal | null;
  readonly warnings: readonly string[];
  readonly findings: readonly Finding[];
}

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
  preview: null,
  sketches: [],
  task: null,
  refusal: null,
  warnings: [],
  findings: [],
};

/** A first layer begins a new run. */
export function withSketch({ sketches }: DerivedSlice, sketch: SketchView): SketchView[] {
  return [...sketches.slice(0, sketch.layer - 1), sketch];
}
