/**
 * Scaling counts by dividing cells. The unscaled mesh is read as one trilinear map to a cell, and the scaled mesh is
 * sampled from that. With a whole factor each new cell lies within one old cell, and is valid wherever that one is.
 */
import type { Blocking } from "../../blocking/blocking.ts";
import { cellCounts, unscaled } from "../../blocking/grading/counts.ts";
import type { Geometry } from "../../geometry/model.ts";
import { valueAt } from "../../numerics/polyline.ts";
import { giveBack, spareReals } from "../../numerics/spare.ts";
import { frameOf } from "../../topology/frame.ts";
import { AXES } from "../../topology/hexahedron.ts";
import { countsOf, Grid, type Lattice, latticeOf, type Triple } from "../../topology/lattice.ts";
import { countsIn, triple, type Window, wholeWindow } from "../window.ts";
import { BlockSampler } from "./sampleBlock.ts";
import { Skeleton } from "./skeleton.ts";

/** What gives the nodes of one block. */
export type Sampler = Pick<BlockSampler, "block" | "counts" | "sample">;

/** Blocks that are tied to a part have a true shape to follow, so their cells are never divided. */
export function isDivided({ sizing, on, anchors }: Blocking): boolean {
  if (!sizing.divide || !sizing.factor) return false;
  return !on.some((parts) => parts.some((anchor) => anchors[anchor]?.dim < 3));
}

export function skeletonOf(blocking: Blocking, geometry: Geometry, lattice: Lattice): Skeleton {
  if (!isDivided(blocking)) return new Skeleton(blocking, geometry, lattice);
  const plain = unscaled(blocking);
  const coarse = new Skeleton(plain, geometry, latticeOf(lattice.topology, cellCounts(plain).perEdge));
  return new DividedSkeleton(blocking, coarse, lattice);
}

export function samplerOf(skeleton: Skeleton, block: number): Sampler {
  if (!(skeleton instanceof DividedSkeleton)) return new BlockSampler(skeleton, block);
  const coarse = new BlockSampler(skeleton.coarse, block);
  const counts = countsOf(skeleton.lattice, frameOf(skeleton.lattice.topology, 3, block));
  return {
    block,
    counts,
    sample: (window) => divide((around) => coarse.sample(around), coarse.counts, counts, window),
  };
}

class DividedSkeleton extends Skeleton {
  readonly coarse: Skeleton;

  constructor(blocking: Blocking, coarse: Skeleton, lattice: Lattice) {
    super(blocking, coarse.geometry, lattice, (edge) => divideEdge(coarse, edge, lattice.counts[edge]));
    this.coarse = coarse;
  }

  protected override fill(face: number, points: Float64Array, counts: Triple): void {
    const { coarse } = this;
    const grid = new Grid(coarse.lattice, frameOf(coarse.lattice.topology, 2, face));
    points.set(divide((around) => coarse.gather(grid, around, face), grid.counts, counts, wholeWindow(counts)));
  }
}

function divideEdge({ lattice, points, spacings }: Skeleton, edge: number, cells: number) {
  const grid = new Grid(lattice, frameOf(lattice.topology, 1, edge));
  const line = () => Float64Array.from(grid.all().flatMap((node) => [...points.subarray(3 * node, 3 * node + 3)]));
  const { parameters, warning } = spacings[edge];
  return {
    points: divide(line, grid.counts, [cells, 0, 0], wholeWindow([cells, 0, 0])),
    parameters: Float64Array.from({ length: cells + 1 }, (_, i) => valueAt(parameters, (i * grid.counts[0]) / cells)),
    ends: [undefined, undefined] as const,
    warning,
  };
}

/** A window on a grid of `fine` cells, interpolated one axis at a time from the window round it on one of `coarse` cells. */
function divide(read: (around: Window) => Float64Array, coarse: Triple, fine: Triple, window: Window): Float64Array {
  const indexOf = (axis: number, i: number) => (i * coarse[axis]) / (fine[axis] || 1);
  const low = triple((axis) => Math.floor(indexOf(axis, window.low[axis])));
  const high = triple((axis) => Math.ceil(indexOf(axis, window.high[axis])));
  let points = read({ low, high });
  let run = 3;
  for (const axis of AXES) {
    const [had, wanted] = [high[axis] - low[axis] + 1, countsIn(window)[axis] + 1];
    const next = spareReals((points.length / had) * wanted);
    for (let start = 0, at = 0; start < points.length; start += had * run) {
      for (let i = window.low[axis]; i <= window.high[axis]; i++) {
        const index = indexOf(axis, i);
        const share = index % 1;
        const from = start + run * (Math.floor(index) - low[axis]);
        for (let x = from; x < from + run; x++)
          next[at++] = share === 0 ? points[x] : points[x] + share * (points[x + run] - points[x]);
      }
    }
    if (axis > 0) giveBack(points);
    points = next;
    run *= wanted;
  }
  return points;
}
