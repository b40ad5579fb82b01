/** Tells the kernel's review what a document asks of its mesh. */
import { cellCounts } from "../../kernel/blocking/grading/counts.ts";
import type { Geometry } from "../../kernel/geometry/model.ts";
import { SampledBlocks } from "../../kernel/meshing/sampledBlocks.ts";
import type { MeshSource } from "../../kernel/meshing/source.ts";
import { combineVerdicts, type Verdict, verdictOnBlock, verdictOnMesh } from "../../kernel/meshing/verdict.ts";
import { entities } from "../../kernel/refusal.ts";
import { inOrder, type Problem } from "../../kernel/review/problem.ts";
import { invertedCells, type Request, type Review, reviewBlocks, reviewCells } from "../../kernel/review/review.ts";
import { reviewSpacing } from "../../kernel/review/spacing.ts";
import { loadGeometry } from "../blobs/geometryBlobs.ts";
import type { Document, Step } from "../document.ts";
import { addTolerance, refuseProblems, stopping } from "../reports/problemReport.ts";
import type { Blobs } from "../services.ts";
import { meshOf } from "./documentMesh.ts";
import { intentOf, isConverted } from "./intent.ts";

/** A mesh of more cells than this shows no more of the part than a coarser one of the same blocks. */
const ENOUGH_CELLS = 2e6;

function requestOf(document: Document, geometry: Geometry): Request {
  const { blocking, mesh, files } = document;
  const { isGuide, holes, ...intent } = intentOf(document);
  // Surfaces that were drawn here and enclose nothing are only guides too.
  const hasPart = !isGuide && (geometry.volumes.length > 0 || (geometry.surfaces.length > 0 && files.length > 0));
  return {
    ...intent,
    groups: mesh && !hasPart ? [] : blocking.groups,
    mayBeEmpty: (name) => isConverted(document, name),
    marks: blocking.marks,
    slab: blocking.slab,
    geometry: hasPart ? geometry : undefined,
    cuts: holes,
  };
}

/** All but the cells' own validity. `order` is that of the cells that will be written. */
export function reviewMesh(document: Document, geometry: Geometry, mesh: MeshSource, order = 1): Review {
  const request = requestOf(document, geometry);
  if (document.mesh) return reviewCells(mesh, request);
  const blocks = mesh.sampled ?? new SampledBlocks(document.blocking, geometry);
  if (!mesh.sampled) return withSpacing(reviewBlocks(blocks, request, mesh.nodes(0, mesh.nodeCount)), blocks);
  // A curved cell follows its surface about as well as this many straight ones.
  return withSpacing(reviewBlocks(order > 1 ? resampled(document, geometry, order ** 2) : blocks, request), blocks);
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
  /** The step that is making the mesh, and so is not yet among the document's. */
  readonly by?: Omit<Step, "step"> & Pick<Step, "do">;
  readonly verdict?: Verdict;
}

/** What an export in any format would find. */
export async function problemsOf(given: Document, blobs: Blobs, { by, verdict }: Known = {}): Promise<Problem[]> {
  const document = by ? { ...given, steps: [...given.steps, { ...by, step: 0 }] } : given;
  const mesh = await meshOf(document, blobs);
  const { problems } = reviewMesh(document, await loadGeometry(document, blobs), mesh);
  return inOrder([...invertedCells(verdict ?? verdictOnMesh(mesh), mesh.cellCount), ...problems]);
}

export interface DocumentReview extends Review {
  readonly verdict: Verdict;
}

/** The problems of `problemsOf`, with the worst cell. Inverted cells are traced to every block that has any. */
export async function reviewDocument(document: Document, blobs: Blobs): Promise<DocumentReview> {
  const mesh = await meshOf(document, blobs);
  const { sampled } = mesh;
  const verdicts = sampled?.boxes.map((_, block) => verdictOnBlock(sampled, block)) ?? [verdictOnMesh(mesh)];
  const verdict = combineVerdicts(verdicts);
  const blocks = verdicts.flatMap(({ inverted, block }) => (inverted > 0 ? (block ?? []) : []));
  const inverted = invertedCells(verdict, mesh.cellCount).map((one) => ({
    ...one,
    entities: entities("block", blocks),
  }));
  const { problems, bounds } = reviewMesh(document, await loadGeometry(document, blobs), mesh);
  return { problems: inOrder([...inverted, ...problems]), bounds, verdict };
}

const LOSSES: readonly Problem["kind"][] = ["lost-body", "lost-surface", "off-part", "lost-crease", "wrong-topology"];

/** A step that takes the blocks off their geometry is the last chance to hold them against it. */
export async function reviewBeforeLeaving(document: Document, blobs: Blobs): Promise<void> {
  if (!document.geometry) return;
  const { problems } = reviewMesh(document, await loadGeometry(document, blobs), await meshOf(document, blobs));
  const losses = stopping(problems).filter(({ kind }) => LOSSES.includes(kind));
  if (losses.length > 0) refuseProblems(losses, "delete the geometry first", addTolerance, 0, false);
}
