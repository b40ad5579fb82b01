import { type Blocking, blockCount } from "../blocking/blocking.ts";
import { cellCounts } from "../blocking/grading/counts.ts";
import { ownersOf } from "../blocking/groups/groups.ts";
import type { Geometry } from "../geometry/model.ts";
import { formatCount } from "../numerics/scalar.ts";
import { refuse } from "../refusal.ts";
import { type Lattice, latticeOf } from "../topology/lattice.ts";
import { topologyOf } from "../topology/topology.ts";
import { BlockCells } from "./numbering/blockCells.ts";
import { type BlockSet, named, type PatchSides, patchesOf, periodicPairsOf, setsOf } from "./numbering/meshGroups.ts";
import { type Sampler, samplerOf, skeletonOf } from "./sampling/divided.ts";
import type { Skeleton } from "./sampling/skeleton.ts";
import type { CellRun, MeshPiece, NamedGroup, PeriodicPair } from "./sourceItems.ts";
import { type Box, cellsIn, copyNodes, countsIn, inside, piecesOf, sharedHexes, wholeWindow } from "./window.ts";

/** The nodes on block edges are held in memory, and a face is sampled whole. */
const MOST_EDGE_NODES = 10e6;
const MOST_FACE_NODES = 5e6;
/** Numbers are doubles, which are exact up to 2^53. */
const MOST_CELLS = 1e14;

export function fitsMemory({ faceStarts }: Lattice): boolean {
  const facesFit = faceStarts.every((start, face) => face === 0 || start - faceStarts[face - 1] <= MOST_FACE_NODES);
  return faceStarts[0] <= MOST_EDGE_NODES && facesFit;
}

/**
 * A blocking that is ready to give any box of its nodes: what the whole mesh, a cluster's parts and the pool's workers
 * all read. Only edges are sampled here; faces and blocks are sampled as they are asked for.
 */
export class SampledBlocks {
  readonly skeleton: Skeleton;
  readonly numbering: BlockCells;
  /** One for each block, whole. */
  readonly boxes: readonly Box[];
  readonly runs: readonly CellRun[];
  readonly boundary: readonly PatchSides[];
  readonly periodic: readonly PeriodicPair[];
  readonly sets: readonly BlockSet[];
  private readonly materials: readonly NamedGroup[];
  private sampler: Sampler | undefined;

  constructor(blocking: Blocking, geometry: Geometry) {
    const lattice = checkedLattice(blocking);
    const numbering = new BlockCells(lattice);
    const materialOf = ownersOf(blocking, geometry, 3);
    this.skeleton = skeletonOf(blocking, geometry, lattice);
    this.numbering = numbering;
    this.boxes = numbering.counts.map((counts, block) => ({ block, ...wholeWindow(counts) }));
    this.runs = this.boxes.map((box) => ({
      firstCell: numbering.starts[box.block],
      cellCount: cellsIn(box),
      material: blocking.groups[materialOf[box.block]]?.number ?? 0,
    }));
    this.materials = blocking.groups.filter((_, group) => materialOf.includes(group)).map(named);
    this.boundary = patchesOf(blocking, geometry, numbering);
    this.periodic = periodicPairsOf(blocking, this.boundary);
    this.sets = setsOf(blocking, geometry, numbering);
  }

  /** x, y, z of a box's nodes, with i fastest. */
  sample(box: Box): Float64Array {
    if (this.sampler?.block !== box.block) this.sampler = samplerOf(this.skeleton, box.block);
    return this.sampler.sample(box);
  }

  /** Copies a range of the nodes inside a box. */
  copyInside(box: Box, from: number, to: number, out: Float64Array): void {
    copyNodes(inside(box), (rows) => this.sample({ ...box, ...rows }), from, to, out);
  }

  /** The cells of some boxes, numbered from 0. */
  *pieces(boxes: readonly Box[]): Generator<MeshPiece> {
    let firstCell = 0;
    for (const piece of boxes.flatMap(piecesOf)) {
      yield { firstCell, points: this.sample(piece), hexes: sharedHexes(countsIn(piece)) };
      firstCell += cellsIn(piece);
    }
  }

  /** The fields that the whole mesh and a part of it make alike from their boundary. */
  sourceWith(boundary: readonly PatchSides[], cellCount: number) {
    const { spacings, blocking } = this.skeleton;
    const patches = boundary.map(({ patch }) => patch);
    return {
      cellCount,
      patches,
      innerFaceCount: (6 * cellCount - patches.reduce((sum, patch) => sum + patch.faceCount, 0)) / 2,
      materials: this.materials,
      slab: blocking.slab,
      // One for each sheet's worth of edges would do; the first few tell the story.
      warnings: [...new Set(spacings.flatMap(({ warning }) => warning ?? []))].slice(0, 3),
      patchFaces: (patch: number, from: number, to: number) => boundary[patch].sides.faces(from, to),
    };
  }
}

function checkedLattice(blocking: Blocking): Lattice {
  if (blockCount(blocking) === 0) refuse("no-blocks", "There are no blocks to mesh. Fit a box or add one first.");
  const { perEdge, total } = cellCounts(blocking);
  const lattice = latticeOf(topologyOf(blocking), perEdge);
  if (total <= MOST_CELLS && fitsMemory(lattice)) return lattice;
  refuse(
    "too-many-cells",
    `The mesh would have ${formatCount(total)} cells, which needs more memory than there is. ` +
      "Use a larger cell size or fewer intervals, or split the largest blocks.",
  );
}
