import type { MeshFormat } from "../../formats/meshFormats.ts";
import { isOpened, type Output, type WriteOptions } from "../../formats/output.ts";
import { partition } from "../../kernel/meshing/parts/partition.ts";
import { partMesh } from "../../kernel/meshing/parts/partMesh.ts";
import { SampledBlocks } from "../../kernel/meshing/sampledBlocks.ts";
import type { MeshSource } from "../../kernel/meshing/source.ts";
import { isUnnamed } from "../../kernel/meshing/sourceItems.ts";
import { type Verdict, verdictOnMesh } from "../../kernel/meshing/verdict.ts";
import { wedgeOf } from "../../kernel/meshing/wedge.ts";
import type { Box } from "../../kernel/meshing/window.ts";
import { boundsOf } from "../../kernel/numerics/bounds.ts";
import { range } from "../../kernel/numerics/scalar.ts";
import { refuse } from "../../kernel/refusal.ts";
import type { Review } from "../../kernel/review/review.ts";
import { loadGeometry } from "../blobs/geometryBlobs.ts";
import { meshOf } from "../cells/documentMesh.ts";
import { reviewMesh, reviewParts } from "../cells/reviewDocument.ts";
import type { Document } from "../document.ts";
import type { Services } from "../services.ts";
import { asWritten, needsCuts } from "./asWritten.ts";
import { cellOrder, type ExportOptions } from "./options.ts";

/** Files that have yet to be read, and the cells in them that have yet to be checked. */
export interface Plan {
  readonly output: Output;
  readonly cells: number;
  readonly unnamedFaces: number;
  readonly isCurved?: boolean;
  readonly check: { readonly blocks: SampledBlocks; readonly boxes: readonly Box[] } | (() => Verdict);
  /** To be called once the faces have been projected. */
  readonly review: () => Review;
}

type Sources = Pick<Services, "blobs" | "progress">;

function tally(meshes: readonly MeshSource[]) {
  return {
    cells: meshes.reduce((sum, mesh) => sum + mesh.cellCount, 0),
    unnamedFaces: meshes
      .flatMap(({ patches }) => patches.filter(isUnnamed))
      .reduce((sum, patch) => sum + patch.faceCount, 0),
  };
}

export async function planWhole(
  document: Document,
  { blobs, progress }: Sources,
  format: MeshFormat,
  options: ExportOptions,
  writing: WriteOptions,
): Promise<Plan> {
  const [mesh, write] = await Promise.all([meshOf(document, blobs, progress), format.load()]);
  // A case, which is a folder, opens the baffles of a stored mesh itself, and so can keep the files that it was read from.
  const isCut = document.mesh ? Boolean(format.extension) && mesh.sets.some(isOpened) : needsCuts(document.blocking);
  const cut = isCut ? await asWritten(mesh, format, writing) : mesh;
  const asked = cellOrder(format, options);
  const order = format.settleOrder ? format.settleOrder(asked, mesh) : asked;
  if (order && cut.collapsed)
    refuse("bad-order", "Prisms are written only at order 1. Revolve with a core for curved cells.");
  const curved =
    order &&
    (cut.curved?.(order) ??
      refuse(
        "bad-order",
        "High-order cells are sampled from blocks, not from a smoothed or imported mesh. Export it at order 1.",
      ));
  const written = options.wedge === undefined ? cut : wedgeOf(cut, options.wedge);
  const geometry = await loadGeometry(document, blobs);
  const blocks = curved ? undefined : mesh.sampled;
  return {
    ...tally([written]),
    output: write(written, { ...writing, curved }),
    isCurved: Boolean(curved),
    check: blocks ? { blocks, boxes: blocks.boxes } : () => verdictOnMesh(mesh, curved),
    review() {
      const review = reviewMesh(document, geometry, mesh, order?.order);
      return written === cut ? review : { ...review, bounds: boundsOf(written.nodes(0, written.nodeCount)) };
    },
  };
}

export async function planParts(
  document: Document,
  { blobs }: Sources,
  format: MeshFormat,
  { parts = 1, part }: ExportOptions,
  writing: WriteOptions,
): Promise<Plan> {
  const { blocking } = document;
  if (document.mesh || blocking.smoothing) {
    const remedy = document.mesh ? "Recover its blocks" : "Turn smoothing off";
    refuse(
      "bad-parts",
      `Parts are sampled from blocks, and this mesh is held whole. ${remedy}, or write it in one piece.`,
    );
  }
  if (needsCuts(blocking))
    refuse("bad-parts", "A mesh with baffles or prisms is written whole. Divide it with your solver's own tool.");
  const write = (await format.loadParts?.()) ?? refuse("bad-parts", `The format ${format.id} has no parts.`);
  const blocks = new SampledBlocks(blocking, await loadGeometry(document, blobs));
  const divided = partition(blocking, blocks.numbering.counts, parts);
  const meshes = (part === undefined ? range(parts) : [part]).map((index) => partMesh(blocks, divided, index));
  return {
    ...tally(meshes),
    output: write(meshes, parts, writing),
    check: { blocks, boxes: part === undefined ? blocks.boxes : divided[part] },
    review: () => reviewParts(document, blocks, part !== undefined),
  };
}
