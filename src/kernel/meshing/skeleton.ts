import type { Blocking } from "../blocking/blocking.ts";
import { snapNode } from "../blocking/fit.ts";
import type { Geometry } from "../geometry/model.ts";
import { pointAt } from "../numerics/vec3.ts";
import { frameOf } from "../topology/frame.ts";
import { Grid, type Lattice } from "../topology/lattice.ts";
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
  private readonly geometry: Geometry;
  private readonly sampled: Uint8Array;

  constructor(blocking: Blocking, geometry: Geometry, lattice: Lattice) {
    const { edges, nodeCount, faceCount } = lattice.topology;
    const points = new Float64Array(3 * lattice.hexStarts[0]);
    points.set(blocking.points);
    const snapped = { ...blocking, points };
    for (let node = 0; node < nodeCount; node++) snapNode(snapped, geometry, node);
    this.spacings = Array.from(lattice.counts, (cells, edge) => {
      const ends = [pointAt(points, edges[2 * edge]), pointAt(points, edges[2 * edge + 1])] as const;
      const { points: line, ...spacing } = sampleEdge(blocking, geometry, edge, cells, ends);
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
    sampleFace(
      this.blocking,
      this.geometry,
      face,
      points,
      grid.counts,
      new Blend(frame, (edge) => this.spacings[edge]),
    );
    for (let j = 1; j < nj; j++)
      this.points.set(points.subarray(3 * (1 + (ni + 1) * j), 3 * (ni + (ni + 1) * j)), 3 * grid.at(1, j, 0));
    this.sampled[face] = 1;
  }

  gather(nodes: readonly number[]): Float64Array {
    const points = new Float64Array(3 * nodes.length);
    for (let i = 0; i < nodes.length; i++)
      for (let c = 0; c < 3; c++) points[3 * i + c] = this.points[3 * nodes[i] + c];
    return points;
  }
}
