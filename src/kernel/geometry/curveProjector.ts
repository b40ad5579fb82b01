import { BoxTree, boxesAround, type Seeker } from "../numerics/boxTree.ts";
import { type Arcs, arcsOf } from "./arcs.ts";
import { copyHit, HIT_SIZE, type Projector, setDirection, squaredGap } from "./hit.ts";
import type { Geometry } from "./model.ts";

/** One piece of a curve, between two vertices of its polyline. */
export interface Segment {
  readonly curve: number;
  readonly arc: number;
}

export function segmentsOf(geometry: Geometry, curve: number): Segment[] {
  return Array.from({ length: geometry.curves[curve].polyline.length - 1 }, (_, arc) => ({ curve, arc }));
}

/** Projects on to pieces of curves. The public fields describe what the last search found. */
export class CurveProjector implements Projector, Seeker {
  reach = Infinity;
  segment = -1;
  /** The part of the way along the segment. */
  along = 0;
  readonly hit = new Float64Array(HIT_SIZE);
  /** Two vertices for each segment. */
  readonly ends: Int32Array;
  private readonly vertices: Float64Array;
  private readonly segments: readonly Segment[];
  private readonly arcs: readonly (Arcs | undefined)[];
  private readonly tree: BoxTree;
  private readonly trial = new Float64Array(HIT_SIZE);
  private readonly target = new Float64Array(3);

  constructor({ vertices, curves }: Geometry, segments: readonly Segment[]) {
    this.vertices = vertices;
    this.segments = segments;
    this.arcs = segments.map(({ curve }) => arcsOf(curves[curve]));
    this.ends = Int32Array.from(
      segments.flatMap(({ curve, arc }) => [...curves[curve].polyline.subarray(arc, arc + 2)]),
    );
    this.tree = new BoxTree(boxesAround(vertices, this.ends, 2, (i) => this.arcs[i]?.sags[segments[i].arc] ?? 0));
  }

  project(x: number, y: number, z: number, out: Float64Array): void {
    this.find(x, y, z, Infinity);
    copyHit(this.hit, out);
  }

  /** Whether anything is within the squared distance `reach`. */
  find(x: number, y: number, z: number, reach: number): boolean {
    this.target[0] = x;
    this.target[1] = y;
    this.target[2] = z;
    this.reach = reach;
    this.segment = -1;
    this.tree.search(x, y, z, this);
    return this.segment >= 0;
  }

  visit(segment: number): void {
    const { vertices, trial, target } = this;
    const a = 3 * this.ends[2 * segment];
    const b = 3 * this.ends[2 * segment + 1];
    let reached = 0;
    let squaredLength = 0;
    for (let k = 0; k < 3; k++) {
      trial[3 + k] = vertices[b + k] - vertices[a + k];
      reached += (target[k] - vertices[a + k]) * trial[3 + k];
      squaredLength += trial[3 + k] ** 2;
    }
    let along = reached <= 0 ? 0 : Math.min(1, reached / squaredLength);
    for (let k = 0; k < 3; k++) trial[k] = vertices[a + k] + along * trial[3 + k];
    let gap = squaredGap(trial, target[0], target[1], target[2]);
    const arcs = this.arcs[segment];
    const { curve, arc } = this.segments[segment];
    if (arcs) {
      if (Math.sqrt(gap) - arcs.sags[arc] > Math.sqrt(this.reach)) return;
      along = arcs.closest(arc, along, target[0], target[1], target[2], trial);
      gap = squaredGap(trial, target[0], target[1], target[2]);
    }
    if (!(gap < this.reach)) return;
    setDirection(trial, trial[3], trial[4], trial[5]);
    trial[6] = curve;
    copyHit(trial, this.hit);
    this.reach = gap;
    this.segment = segment;
    this.along = along;
  }
}
