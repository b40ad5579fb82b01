import type { Blocking } from "../../blocking/blocking.ts";
import { snapNode, targetOf } from "../../blocking/fit.ts";
import type { Geometry } from "../../geometry/model.ts";
import { floorIndex } from "../../numerics/scalar.ts";
import { pointAt, type Vec3 } from "../../numerics/vec3.ts";
import { frameOf } from "../../topology/frame.ts";
import { Grid, type Lattice, type Triple } from "../../topology/lattice.ts";
import { nodesIn, type Window, wholeWindow } from "../window.ts";
import { Blend } from "./blend.ts";
import { copyImage, type Image, imagesOf } from "./images.ts";
import { type EdgeSpacing, sampleEdge } from "./sampleEdge.ts";
import { sampleFace } from "./sampleFace.ts";

/** The nodes inside faces that are cheap to sample again are kept up to this many. */
const KEPT_NODES = 2e6;

/** The mesh nodes on a blocking's nodes, edges and faces. Blocks share them by reading them from here. */
export class Skeleton {
  /** Those on nodes and edges, numbered by the lattice. */
  readonly points: Float64Array;
  readonly spacings: readonly EdgeSpacing[];
  readonly blocking: Blocking;
  readonly lattice: Lattice;
  readonly geometry: Geometry;
  private readonly projected = new Map<number, Float64Array>();
  /** The oldest first. */
  private readonly recent = new Map<number, Float64Array>();
  private recentNodes = 0;
  private readonly images: ReadonlyMap<number, Image>;

  constructor(
    blocking: Blocking,
    geometry: Geometry,
    lattice: Lattice,
    given?: (edge: number, ends: readonly [Vec3, Vec3]) => ReturnType<typeof sampleEdge>,
  ) {
    const { edges, nodeCount } = lattice.topology;
    const points = new Float64Array(3 * lattice.faceStarts[0]);
    points.set(blocking.points);
    const snapped = { ...blocking, points };
    for (let node = 0; node < nodeCount; node++) snapNode(snapped, geometry, node);
    const images = imagesOf(blocking);
    this.images = given ? new Map() : images;
    for (const pair of images.values())
      for (const slot of [0, 2, 6, 8]) copyImage(pair, pointAt(points, pair.source[slot]), points, pair.image[slot]);
    this.spacings = Array.from(lattice.counts, (cells, edge) => {
      const ends = [pointAt(points, edges[2 * edge]), pointAt(points, edges[2 * edge + 1])] as const;
      const { points: line, ...spacing } = given?.(edge, ends) ?? sampleEdge(blocking, geometry, edge, cells, ends);
      points.set(line.subarray(3, -3), 3 * lattice.edgeStarts[edge]);
      return spacing;
    });
    this.points = points;
    this.blocking = blocking;
    this.geometry = geometry;
    this.lattice = lattice;
    for (const pair of this.images.values()) this.matchBorder(pair);
  }

  private matchBorder(pair: Image): void {
    const [source, image] = [pair.source, pair.image].map((frame) => new Grid(this.lattice, frame));
    const [ni, nj] = source.counts;
    for (let j = 0; j <= nj; j++)
      for (let i = 0; i <= ni; i += j === 0 || j === nj ? 1 : ni)
        copyImage(pair, pointAt(this.points, source.at(i, j, 0)), this.points, image.at(i, j, 0));
  }

  private matchInside(pair: Image, inner: Float64Array): void {
    const [source, image] = [pair.source, pair.image].map((frame) => new Grid(this.lattice, frame));
    const [from, to] = [pair.source, pair.image].map((frame) => this.lattice.faceStarts[frame[4]]);
    const twins = this.insideOf(pair.source[4]);
    for (let j = 1; j < source.counts[1]; j++)
      for (let i = 1; i < source.counts[0]; i++)
        copyImage(pair, pointAt(twins, source.at(i, j, 0) - from), inner, image.at(i, j, 0) - to);
  }

  /** The nodes inside a face, in the lattice's order. */
  insideOf(face: number): Float64Array {
    const known = this.projected.get(face) ?? this.recent.get(face);
    if (known) return known;
    const points = this.sampleInside(face);
    const pair = this.images.get(face);
    if (pair) this.matchInside(pair, points);
    if (targetOf(this.blocking, 2, face)) this.adopt(face, points);
    else this.remember(face, points);
    return points;
  }

  /** Takes the nodes inside a face on the geometry, as `insideOf` gave them here or in another worker. */
  adopt(face: number, points: Float64Array): void {
    this.projected.set(face, points);
  }

  private remember(face: number, points: Float64Array): void {
    for (const [oldest, { length }] of this.recent) {
      if (this.recentNodes <= KEPT_NODES) break;
      this.recent.delete(oldest);
      this.recentNodes -= length / 3;
    }
    this.recent.set(face, points);
    this.recentNodes += points.length / 3;
  }

  private sampleInside(face: number): Float64Array {
    const { lattice } = this;
    const inner = new Float64Array(3 * (lattice.faceStarts[face + 1] - lattice.faceStarts[face]));
    if (inner.length === 0) return inner;
    const grid = new Grid(lattice, frameOf(lattice.topology, 2, face));
    const [ni, nj] = grid.counts;
    const points = this.gather(grid, wholeWindow(grid.counts), face, inner);
    this.fill(face, points, grid.counts);
    for (let j = 1; j < nj; j++)
      inner.set(points.subarray(3 * (1 + (ni + 1) * j), 3 * (ni + (ni + 1) * j)), 3 * (ni - 1) * (j - 1));
    return inner;
  }

  /** Fills the inside of a face's grid of points. */
  protected fill(face: number, points: Float64Array, counts: Triple): void {
    const blend = new Blend(frameOf(this.lattice.topology, 2, face), (edge) => this.spacings[edge]);
    sampleFace(this.blocking, this.geometry, face, points, counts, blend);
  }

  /** The nodes of a face and its edges, as a window on some grid has them. */
  gather(grid: Grid, { low, high }: Window, face: number, inner = this.insideOf(face)): Float64Array {
    const points = new Float64Array(3 * nodesIn({ low, high }));
    const start = this.lattice.faceStarts[face];
    for (let k = low[2], at = 0; k <= high[2]; k++) {
      for (let j = low[1]; j <= high[1]; j++) {
        for (let i = low[0]; i <= high[0]; i++) {
          const node = grid.at(i, j, k);
          const source = node < start ? this.points : inner;
          const from = 3 * (node < start ? node : node - start);
          points[at++] = source[from];
          points[at++] = source[from + 1];
          points[at++] = source[from + 2];
        }
      }
    }
    return points;
  }

  /** Copies a range of the lattice's nodes. */
  copy(from: number, to: number, out: Float64Array): void {
    const { faceStarts } = this.lattice;
    out.set(this.points.subarray(3 * from, 3 * to));
    for (let face = floorIndex(faceStarts, from); faceStarts[face] < to; face++) {
      const [first, start] = [faceStarts[face], Math.max(from, faceStarts[face])];
      out.set(this.insideOf(face).subarray(3 * (start - first), 3 * (to - first)), 3 * (start - from));
    }
  }
}
