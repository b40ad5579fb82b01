import { cross, dot, type Vec3 } from "../numerics/vec3.ts";
import { arcsOf, leavingDirection } from "./arcs.ts";
import { type Bank, banksOf } from "./banks.ts";
import { CurveProjector } from "./curveProjector.ts";
import type { Geometry } from "./model.ts";

/** Where the rim turns by less than the angle with this cosine, either curve tells inside from outside. */
const GENTLE_TURN = 0.5;
/** A sharp turn whose sine is below this doubles back: it is a cusp, and so convex. */
const CUSP = 0.02;
/** A sine. Where a curve misses its surface, a point that lies off it along the normal is not beyond it. */
const ABREAST = 0.1;

/** The true boundary of a surface, without its seams. */
export class Rim {
  readonly curves: CurveProjector;
  /** A bound on the distance between the true curves and their chords. */
  readonly slack: number;
  private readonly banks: readonly Bank[];
  /** The same for each bank. */
  private readonly slacks: readonly number[];
  /** For each vertex where the rim turns sharply, whether the surface lies round the outside of the turn. */
  private readonly reflex: ReadonlyMap<number, boolean>;

  constructor(geometry: Geometry, surface: number) {
    this.banks = banksOf(geometry, surface).filter((bank) => !bank.inner);
    this.curves = new CurveProjector(geometry, this.banks);
    this.slacks = this.banks.map(({ curve, arc }) => 2 * (arcsOf(geometry.curves[curve])?.sags[arc] ?? 0));
    this.slack = this.slacks.reduce((most, slack) => Math.max(most, slack), 0);
    this.reflex = sharpTurns(geometry, this.banks);
  }

  /**
   * Whether a point of the untrimmed surface is trimmed away, given that the triangles come within `reach` of it.
   * A bank that is farther than that, and its own slack, has no say: it may lie across a thin body.
   */
  excludes(point: Float64Array, reach: number): boolean {
    const { curves } = this;
    if (!curves.find(point[0], point[1], point[2], (reach + this.slack) ** 2)) return false;
    const { hit, segment, along } = curves;
    const away = Math.hypot(point[0] - hit[0], point[1] - hit[1], point[2] - hit[2]);
    if (away > reach + this.slacks[segment]) return false;
    const reflex = along === 0 || along === 1 ? this.reflex.get(curves.ends[2 * segment + along]) : undefined;
    if (reflex !== undefined) return !reflex;
    const { normal, side } = this.banks[segment];
    const leftwards =
      (point[0] - hit[0]) * (normal[1] * hit[5] - normal[2] * hit[4]) +
      (point[1] - hit[1]) * (normal[2] * hit[3] - normal[0] * hit[5]) +
      (point[2] - hit[2]) * (normal[0] * hit[4] - normal[1] * hit[3]);
    return side * leftwards < -ABREAST * away;
  }
}

function sharpTurns({ vertices, curves }: Geometry, banks: readonly Bank[]): Map<number, boolean> {
  const ahead = new Map<number, Vec3>();
  const behind: { vertex: number; back: Vec3; normal: Vec3 }[] = [];
  for (const { curve, arc, side, normal } of banks) {
    const { polyline } = curves[curve];
    for (const end of [0, 1]) {
      if (arc !== end * (polyline.length - 2)) continue;
      const vertex = polyline[arc + end];
      const direction = leavingDirection(vertices, curves[curve], end);
      if (side === 1 - 2 * end) ahead.set(vertex, direction);
      else behind.push({ vertex, back: direction, normal });
    }
  }
  const reflex = new Map<number, boolean>();
  for (const { vertex, back, normal } of behind) {
    const onward = ahead.get(vertex);
    if (onward && -dot(back, onward) < GENTLE_TURN) reflex.set(vertex, dot(cross(back, onward), normal) > CUSP);
  }
  return reflex;
}
