/** Tells the kernel's review what a document asks of its mesh. */
import { isDictionaryName } from "../../formats/blockMeshDict/paths.ts";
import { cellCounts } from "../../kernel/blocking/grading/counts.ts";
import type { Geometry } from "../../kernel/geometry/model.ts";
import { SampledBlocks } from "../../kernel/meshing/sampledBlocks.ts";
import type { MeshSource } from "../../kernel/meshing/source.ts";
import { type Verdict, verdictOnMesh } from "../../kernel/meshing/verdict.ts";
import { inOrder, type Problem } from "../../kernel/review/problem.ts";
import { invertedCells, type Request, type Review, reviewBlocks, reviewCells } from "../../kernel/review/review.ts";
import { reviewSpacing } from "../../kernel/review/spacing.ts";
import { loadGeometry } from "../blobs/geometryBlobs.ts";
import { type Document, isConverted, type Step } from "../document.ts";
import type { Blobs } from "../services.ts";
import { meshOf } from "./documentMesh.ts";

/** With only these steps, the mesh came from a file, and is laid out as its author left it. */
const KEEP_LAYOUT = new Set(
  "open group markFeatures size intervals grade scaleCounts recoverBlocks smooth improve pad refineCells imprint".split(
    " ",
  ),
);

/** A mesh of more cells than this shows no more of the part than a coarser one of the same blocks. */
const ENOUGH_CELLS = 2e6;

function requestOf({ blocking, mesh, sample, steps, files, geometry: blobs }: Document, geometry: Geometry): Request {
  // A dictionary's surfaces are only there to project on to, and the overlay meshes a sample in place of the part.
  const isGuide = isDictionaryName(files.findLast(({ included }) => !included)?.name ?? "") && !blobs?.brep;
  // So are surfaces that were drawn here and enclose nothing.
  const isPart = geometry.volumes.length > 0 || (geometry.surfaces.length > 0 && files.length > 0);
  const hasPart = isPart && !isGuide && !(mesh && sample);
  const holeOf = (step: Step) =>
    step.do === "imprint" && step.as === "hole" ? (typeof step.name === "string" ? step.name : "detail") : [];
  return {
    groups: mesh && !hasPart ? [] : blocking.groups,
    mayBeEmpty: (name) => isConverted({ steps }, name),
    marks: blocking.marks,
    slab: blocking.slab,
    geometry: hasPart ? geometry : undefined,
    cuts: steps.flatMap(holeOf),
    isGiven: steps.every((step) => KEEP_LAYOUT.has(step.do)),
    hasChanged: mesh?.model !== undefined && mesh.model !== blobs?.model,
  };
}

/** All but the cells' own validity. `order` is that of the cells that will be written. */
export function reviewMesh(document: Document, geometry: Geometry, mesh: MeshSource, order = 1): Review {
  const request = requestOf(document, geometry);
  if (document.mesh) return reviewCells(mesh, request);
  const blocks = mesh.sampled ?? new SampledBlocks(document.blocking, geometry);
  if (!mesh.sampled) return withSpacing(reviewBlocks(blocks, request, mesh.nodes(0, mesh.nodeCount)), blocks);
  // A curved cell has its nodes where a linear mesh that many times finer has them.
  return withSpacing(reviewBlocks(order > 1 ? resampled(document, geometry, order) : blocks, request), blocks);
}

const withSpacing = ({ problems, bounds }: Review, { skeleton }: SampledBlocks): Review => ({
  problems: [...problems, ...reviewSpacing(skeleton)],
  bounds,
});

/** For a mesh in parts. One that writes a single part reads a coarser mesh, so as not to project every face of a vast one. */
export function reviewParts(document: Document, blocks: SampledBlocks, isOnePart: boolean): Review {
  const { geometry } = blocks.skeleton;
  const isVast = isOnePart && cellCounts(document.blocking).total > ENOUGH_CELLS;
  return withSpacing(
    reviewBlocks(isVast ? resampled(document, geometry, 1) : blocks, requestOf(document, geometry)),
    blocks,
  );
}

function resampled({ blocking }: Document, geometry: Geometry, finer: number): SampledBlocks {
  const { sizing } = blocking;
  const factor = (sizing.factor ?? 1) * Math.min(finer, Math.cbrt(ENOUGH_CELLS / cellCounts(blocking).total));
  return new SampledBlocks({ ...blocking, sizing: { ...sizing, factor } }, geometry);
}

interface Known {
  /** The mesh was made by a step that is still running, and so is not among the document's. */
  readonly isMade?: boolean;
  readonly verdict?: Verdict;
}

/** What an export in any format would find. */
export async function problemsOf(given: Document, blobs: Blobs, { isMade, verdict }: Known = {}): Promise<Problem[]> {
  const document = isMade ? { ...given, steps: [...given.steps, { do: "make", step: 0 }] } : given;
  const mesh = await meshOf(document, blobs);
  const { problems } = reviewMesh(document, await loadGeometry(document, blobs), mesh);
  return inOrder([...invertedCells(verdict ?? verdictOnMesh(mesh), mesh.cellCount), ...problems]);
}
