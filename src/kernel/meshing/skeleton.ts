import type { Blocking } from "../blocking/blocking.ts";
import { snapNode } from "../blocking/fit.ts";
import type { Geometry } from "../geometry/model.ts";
import { pointAt } from "../numerics/vec3.ts";
import { frameOf } from "../topology/frame.ts";
import { Grid, type Lattice, type Triple } from "../topology/lattice.ts";
import { Blend } from "./blend.ts";
import { type EdgeSpacing, sampleEdge } from "./sampleEdge.ts";
import { sampleFace } from "./sampleFace.ts";

/** The mesh nodes on a blocking's nodes, edges and faces. Each is made once, which is how blocks come to share it. */
export class Skeleton {
  /** Numbered by the lattice. Those inside a face are there once `need` has been called for it. */
  readonly points: Float64Array;
  readonly spacings: readonly EdgeSpacing[];
  readonly blocking: Blocking;
  readonly lattice: Lattice;
  readonly geometry: Geometry;
  private readonly sampled: Uint8Array;

  constructor(
    blocking: Blocking,
    geometry: Geometry,
    lattice: Lattice,
    given?: (edge: number) => ReturnType<typeof sampleEdge>,
  ) {
    const { edges, nodeCount, faceCount } = lattice.topology;
    const points = new Float64Array(3 * lattice.hexStarts[0]);
    points.set(blocking.points);
    const snapped = { ...blocking, points };
    for (let node = 0; node < nodeCount; node++) snapNode(snapped, geometry, node);
    this.spacings = Array.from(lattice.counts, (cells, edge) => {
      const ends = [pointAt(points, edges[2 * edge]), pointAt(points, edges[2 * edge + 1])] as const;
      const { points: line, ...spacing } = given?.(edge) ?? sampleEdge(blocking, geometry, edge, cells, ends);
      points.set(line.subarray(3, -3), 3 * lattice.edgeStarts[edge]);
      return spacing;
    });
    this.points = points;
    this.blocking = blocking;
    this.geometry = geometry;
    this.lattice = lattice;
    this.sampled = new Uint8Array(faceCount);
  }

  need(face: number): void {
    const { lattice } = this;
    if (this.sampled[face] || lattice.faceStarts[face] === lattice.faceStarts[face + 1]) return;
    const frame = frameOf(lattice.topology, 2, face);
    const grid = new Grid(lattice, frame);
    const [ni, nj] = grid.counts;
    const points = this.gather(grid.all());
    this.fill(face, points, grid.counts);
    for (let j = 1; j < nj; j++)
      this.points.set(points.subarray(3 * (1 + (ni + 1) * j), 3 * (ni + (ni + 1) * j)), 3 * grid.at(1, j, 0));
    this.sampled[face] = 1;
  }

  /** Fills the inside of a face's grid of points. */
  protected fill(face: number, points: Float64Array, counts: Triple): void {
    const blend = new Blend(frameOf(this.lattice.topology, 2, face), (edge) => this.spacings[edge]);
    sampleFace(this.blocking, this.geometry, face, points, counts, blend);
  }

  gather(nodes: readonly number[]): Float64Array {
    const points = new Float64Array(3 * nodes.length);
    for (let i = 0; i < nodes.length; i++)
      for (let c = 0; c < 3; c++) points[3 * i + c] = this.points[3 * nodes[i] + c];
    return points;
  }
}
