import { along } from "../blocking/shape.ts";
import { fitting, transformNet } from "../numerics/bezier.ts";
import { floorIndex } from "../numerics/scalar.ts";
import { scratchArray } from "../numerics/scratch.ts";
import type { Lattice } from "../topology/lattice.ts";
import type { BlockCells } from "./numbering/blockCells.ts";
import { CurvedNumbers } from "./numbering/curvedNumbers.ts";
import { ranges } from "./ranges.ts";
import { type Sampler, samplerOf } from "./sampling/divided.ts";
import { FineSkeleton, passThrough } from "./sampling/fineSkeleton.ts";
import { BlockSampler } from "./sampling/sampleBlock.ts";
import type { Skeleton } from "./sampling/skeleton.ts";
import type { CellOrder, CurvedCells, MeshSource } from "./source.ts";
import { narrowed, wholeWindow } from "./window.ts";

const PIECE_NODES = 1 << 18;

/** The high-order cells of a blocking's mesh. `lattice` is the skeleton's with every count times the order. */
export class CurvedBlockCells implements CurvedCells {
  readonly order: number;
  readonly serendipity: boolean;
  readonly nodeCount: number;
  private readonly cornerNodes: MeshSource["nodes"];
  private readonly coarse: Skeleton;
  private readonly fine: FineSkeleton;
  private readonly numbering: BlockCells;
  private readonly numbers: CurvedNumbers;
  private samplers: readonly Sampler[] = [];

  constructor(
    cornerNodes: MeshSource["nodes"],
    coarse: Skeleton,
    numbering: BlockCells,
    lattice: Lattice,
    kind: CellOrder,
  ) {
    this.order = kind.order;
    this.serendipity = kind.serendipity;
    this.cornerNodes = cornerNodes;
    this.coarse = coarse;
    this.fine = new FineSkeleton(coarse, lattice, kind.order);
    this.numbering = numbering;
    this.numbers = new CurvedNumbers(coarse.lattice, lattice, kind);
    this.nodeCount = this.numbers.starts[numbering.counts.length];
  }

  nodes(from: number, to: number): Float64Array {
    const { fine, numbers } = this;
    const { starts, onSkeleton } = numbers;
    const corners = this.coarse.lattice.size;
    const out = new Float64Array(3 * (to - from));
    if (from < corners) out.set(this.cornerNodes(from, Math.min(to, corners)));
    for (let node = Math.max(from, corners); node < Math.min(to, starts[0]); node++) {
      const at = onSkeleton[node - corners];
      fine.copy(at, at + 1, out.subarray(3 * (node - from)));
    }
    for (let block = floorIndex(starts, from); starts[block] < to; block++)
      if (starts[block] < starts[block + 1]) this.copyInside(block, from, to, out);
    return out;
  }

  cells(from: number, to: number, places: readonly (readonly number[])[]): Int32Array {
    const { order } = this;
    const { starts, counts } = this.numbering;
    const out = new Int32Array(places.length * (to - from));
    for (let block = floorIndex(starts, from), at = 0; starts[block] < to; block++) {
      const numberAt = this.numbers.inBlock(block);
      const [ni, nj] = counts[block];
      for (let cell = Math.max(from, starts[block]); cell < Math.min(to, starts[block + 1]); cell++) {
        const local = cell - starts[block];
        const i = order * (local % ni);
        const j = order * (Math.floor(local / ni) % nj);
        const k = order * Math.floor(local / ni / nj);
        for (const place of places) out[at++] = numberAt(i + place[0], j + place[1], k + place[2]);
      }
    }
    return out;
  }

  *nets(): Generator<Float64Array> {
    const { order } = this;
    const toNet = along(3, fitting(order, order));
    const run = 3 * (order + 1);
    for (const [block, [ni, nj, nk]] of this.numbering.counts.entries()) {
      const row = 3 * (order * ni + 1);
      const layer = row * (order * nj + 1);
      for (const [from, to] of ranges(nk, Math.ceil((3 * PIECE_NODES) / (order * layer)))) {
        const points = this.layers(block, from, to);
        for (let cell = 0; cell < ni * nj * (to - from); cell++) {
          const start =
            order * (3 * (cell % ni) + row * (Math.floor(cell / ni) % nj) + layer * Math.floor(cell / ni / nj));
          const nodes = scratchArray(run * (order + 1) ** 2);
          for (let k = 0, at = 0; k <= order; k++)
            for (let j = 0; j <= order; j++)
              for (let i = 0; i < run; i++) nodes[at++] = points[start + layer * k + row * j + i];
          if (this.serendipity) blendEdges(nodes);
          yield transformNet(nodes, toNet);
        }
      }
    }
  }

  /** The fine grid of a block between two layers of its linear mesh's nodes. */
  private layers(block: number, from: number, to: number): Float64Array {
    if (this.samplers[0]?.block !== block)
      this.samplers = [samplerOf(this.coarse, block), new BlockSampler(this.fine, block)];
    const [coarse, fine] = this.samplers;
    const points = fine.sample(narrowed(wholeWindow(fine.counts), 2, this.order * from, this.order * to));
    passThrough(
      points,
      [fine.counts[0], fine.counts[1], this.order * (to - from)],
      coarse.sample(narrowed(wholeWindow(coarse.counts), 2, from, to)),
      this.order,
    );
    return points;
  }

  private copyInside(block: number, from: number, to: number, out: Float64Array): void {
    const { order } = this;
    const starts = this.numbers.layerStarts(block);
    const [ni, nj, nk] = this.numbering.counts[block].map((count) => order * count);
    const [low, high] = [floorIndex(starts, from), Math.min(nk / order, floorIndex(starts, to - 1) + 1)];
    const points = this.layers(block, low, high);
    const numberAt = this.numbers.inBlock(block);
    for (let k = Math.max(1, order * low); k < order * high; k++) {
      for (let j = 1; j < nj; j++) {
        for (let i = 1; i < ni; i++) {
          const node = numberAt(i, j, k);
          if (node < from || node >= to || node < starts[0]) continue;
          const at = 3 * (i + (ni + 1) * (j + (nj + 1) * (k - order * low)));
          for (let c = 0; c < 3; c++) out[3 * (node - from) + c] = points[at + c];
        }
      }
    }
  }
}

/** The middle of each face of a 3 x 3 x 3 grid, with its steps along that face; then the middle of the whole. */
const MIDDLES = [
  [12, 3, 9],
  [14, 3, 9],
  [10, 1, 9],
  [16, 1, 9],
  [4, 1, 3],
  [22, 1, 3],
  [13, 1, 3],
];

/** Makes a 27-node cell the 20-node cell with the same edges. The middle layer of that is a blend of its border too. */
function blendEdges(nodes: Float64Array): void {
  for (const [middle, p, q] of MIDDLES) {
    for (let at = 3 * middle; at < 3 * middle + 3; at++) {
      const sides = nodes[at - 3 * p] + nodes[at + 3 * p] + nodes[at - 3 * q] + nodes[at + 3 * q];
      const corners =
        nodes[at - 3 * (p + q)] + nodes[at + 3 * (p + q)] + nodes[at - 3 * (p - q)] + nodes[at + 3 * (p - q)];
      nodes[at] = sides / 2 - corners / 4;
    }
  }
}
