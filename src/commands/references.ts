/** How scripts name entities, and how those names are found again. */
import type { Blocking } from "../kernel/blocking/blocking.ts";
import { membersOf } from "../kernel/blocking/groups/groups.ts";
import { idFinder } from "../kernel/blocking/ids.ts";
import { nearestParts } from "../kernel/blocking/nearest.ts";
import { centreOf } from "../kernel/blocking/shape.ts";
import { spanOf } from "../kernel/blocking/slab.ts";
import { centroidOf } from "../kernel/geometry/centroid.ts";
import type { Geometry } from "../kernel/geometry/model.ts";
import { closestPoint } from "../kernel/geometry/projector.ts";
import { trianglesOf } from "../kernel/geometry/triangles.ts";
import { diagonalOf } from "../kernel/numerics/bounds.ts";
import { range } from "../kernel/numerics/scalar.ts";
import { distance, formatPoint, norm, normalise, pointAt, squareTo, sub, type Vec3 } from "../kernel/numerics/vec3.ts";
import { type Dim, type Entity, entities, refuse } from "../kernel/refusal.ts";
import { Winding } from "../kernel/steps/winding.ts";
import { frameOf } from "../kernel/topology/frame.ts";
import { SLOT_AXES } from "../kernel/topology/hexahedron.ts";
import { topologyOf } from "../kernel/topology/topology.ts";
import type { Reference } from "./fields.ts";
import { dimOfKind, geometryId, isPartKind } from "./naming.ts";

/** Of the model's diagonal: closer distances are a tie, and a recorded position is on an entity if it is this near. */
const SAME_PLACE = 1e-6;
/** Of the model's diagonal: an entity farther than this from a recorded position has moved, however it was tessellated. */
const UNMOVED = 2e-3;
/** A recorded position is this many times nearer to its own entity than to anything else. */
const CLEARLY_NEARER = 10;

type Kind = Entity["kind"];

/** Finds the entities of one kind that references name. */
export class Resolver {
  private readonly blocking: Blocking;
  private readonly geometry: Geometry;
  private readonly kind: Kind;
  private readonly dim: Dim;
  private readonly count: number;
  private findId: ((id: string) => number | undefined) | undefined;

  constructor(blocking: Blocking, geometry: Geometry, kind: Kind) {
    this.blocking = blocking;
    this.geometry = geometry;
    this.kind = kind;
    this.dim = dimOfKind(kind);
    const { points, curves, surfaces, volumes } = geometry;
    this.count = (isPartKind(kind) ? blocking.on : [points, curves, surfaces, volumes])[this.dim].length;
  }

  find(reference: Reference): number[] {
    const { kind } = this;
    if (this.count === 0)
      refuse("no-entities", `There is no ${kind} yet. ${isPartKind(kind) ? "Make blocks" : "Open a part"} first.`);
    if (reference === "all") return range(this.count);
    if (typeof reference === "string")
      return [this.byId(reference) ?? refuse("unknown-entity", `No ${kind} has the id "${reference}".`)];
    if ("group" in reference) return this.inGroup(reference.group);
    if ("within" in reference) return this.within(...reference.within);
    const { id, near } = reference;
    const known = id === undefined ? undefined : this.byId(id);
    // A revised CAD file numbers its entities anew, so there an id counts only if the position bears it out.
    if (known !== undefined && isPartKind(kind)) return [known];
    const nearest = this.nearest(near);
    if (known !== undefined && nearest.includes(known)) return [known];
    const place = formatPoint(near);
    const found = id === undefined ? nearest : nearest.filter((index) => this.isStillAt(index, near));
    if (found.length === 0) {
      const advice = `Pick it again, or name it by a "near" point on it, with no "id".`;
      refuse("unknown-entity", `The ${kind} at ${place} no longer exists, or has moved. ${advice}`, [], near);
    }
    if (found.length > 1) {
      const message = `${found.length} ${kind}s are equally near ${place}. Give a point closer to one of them.`;
      refuse("ambiguous", message, entities(kind, found), near);
    }
    return found;
  }

  private get size(): number {
    return diagonalOf(isPartKind(this.kind) ? this.blocking.points : this.geometry.vertices);
  }

  /** Whether an entity of another id is the one that was recorded at a place, and no mere neighbour of that. */
  private isStillAt(index: number, place: Vec3): boolean {
    const { blocking, geometry, kind, dim, size } = this;
    if (isPartKind(kind)) {
      const isOn = nearestParts(blocking, dim, place, 0)[0].distance <= SAME_PLACE * size;
      return isOn && distance(centreOf(blocking, dim, index), place) <= UNMOVED * size;
    }
    const gap = this.gapTo(index, place);
    if (gap <= SAME_PLACE * size) return true;
    // The place was on triangles, so it is a little off a curved entity. In a slender part, so are the neighbours.
    if (gap > Math.min(UNMOVED * size, sagOf(geometry, dim, index))) return false;
    return range(this.count).every((other) => other === index || this.gapTo(other, place) > CLEARLY_NEARER * gap);
  }

  private gapTo(index: number, point: Vec3): number {
    const { geometry, dim } = this;
    const anchor = dim === 3 ? { dim: 2 as const, ids: geometry.volumes[index].surfaces } : { dim, ids: [index] };
    return closestPoint(geometry, anchor, point).distance;
  }

  private byId(id: string): number | undefined {
    if (!isPartKind(this.kind)) return range(this.count).find((index) => geometryId(this.dim, index) === id);
    this.findId ??= idFinder(this.blocking, this.dim);
    return this.findId(id);
  }

  private nearest(point: Vec3): number[] {
    const { geometry, dim } = this;
    const tolerance = SAME_PLACE * this.size;
    if (isPartKind(this.kind)) {
      const parts = nearestParts(this.blocking, dim, point, tolerance).map(({ index }) => index);
      // A point of a 2D drawing's line is on the face that stands there, and also on the fronts beside it.
      const { fronts, backs } = spanOf(this.blocking);
      const sides = parts.filter((index) => dim !== 2 || !(fronts.includes(index) || backs.includes(index)));
      return sides.length > 0 ? sides : parts;
    }
    const gaps = range(this.count).map((index) => this.gapTo(index, point));
    const least = gaps.reduce((best, gap) => Math.min(best, gap), Infinity);
    const nearest = range(this.count).filter((index) => gaps[index] <= least + tolerance);
    if (dim !== 3 || nearest.length === 1 || least <= tolerance) return nearest;
    // Solids are equally near through the faces and edges that they share, but only one holds the point.
    const holding = nearest.filter((index) => volumeHolds(geometry, index, point));
    return holding.length > 0 ? holding : nearest;
  }

  /** Those whose centre is in the box between two corners. That of a curve, surface or volume is its centroid. */
  private within(a: Vec3, b: Vec3): number[] {
    const { blocking, geometry, dim } = this;
    const isPart = isPartKind(this.kind);
    // Rounding would put the centroid of a flat face on either side of a box that ends there.
    const margin = isPart ? 0 : SAME_PLACE * this.size;
    const found = range(this.count).filter((index) =>
      (isPart ? centreOf(blocking, dim, index) : centroidOf(geometry, dim, index)).every(
        (x, axis) => x >= Math.min(a[axis], b[axis]) - margin && x <= Math.max(a[axis], b[axis]) + margin,
      ),
    );
    if (found.length === 0)
      refuse("unknown-entity", `No ${this.kind} has its centre between ${formatPoint(a)} and ${formatPoint(b)}.`);
    return found;
  }

  /** A group also stands for the faces, edges or nodes of its members. */
  private inGroup(name: string): number[] {
    const { blocking, dim, kind } = this;
    const group = blocking.groups.find((candidate) => candidate.name === name);
    if (!group) {
      const names = blocking.groups.map((other) => `"${other.name}"`).join(", ");
      refuse(
        "unknown-group",
        `There is no group "${name}". ${names ? `The groups are ${names}.` : "None has been named yet."}`,
      );
    }
    const found = isPartKind(kind)
      ? membersOf(blocking, this.geometry, group).flatMap((member) =>
          frameOf(topologyOf(blocking), group.dim, member).filter((_, slot) => SLOT_AXES[slot].length === dim),
        )
      : group.geometry.filter(() => group.dim === dim);
    if (found.length === 0) refuse("empty-group", `The group "${name}" has no ${kind}s.`);
    return [...new Set(found)];
  }
}

/** By parity, since a shared face is wound for only one of its volumes. */
function volumeHolds(geometry: Geometry, volume: number, point: Vec3): boolean {
  const triangles = trianglesOf(geometry, geometry.volumes[volume].surfaces);
  return new Winding(geometry.vertices, triangles).around(...point) % 2 !== 0;
}

/** How far an entity's tessellation may be from it, judged by its curves: the most that two segments stray from their chord. */
function sagOf(geometry: Geometry, dim: Dim, index: number): number {
  const { vertices, curves, surfaces, volumes } = geometry;
  if (dim === 0) return Infinity;
  if (dim > 1) {
    const bounding = dim === 2 ? surfaces[index].curves : volumes[index].surfaces;
    const sags = bounding.map((id) => sagOf(geometry, dim === 2 ? 1 : 2, id));
    return sags.length > 0 ? Math.max(...sags) : Infinity;
  }
  const points = Array.from(curves[index].polyline, (vertex) => pointAt(vertices, vertex));
  return points.slice(2).reduce((most, to, i) => {
    const chord = normalise(sub(to, points[i]));
    return Math.max(most, norm(squareTo(sub(points[i + 1], points[i]), chord)));
  }, 0);
}
