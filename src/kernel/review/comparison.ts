/** The part and the mesh's boundary side by side, and the questions that the tests ask of one place. */
import type { WantedFeatures } from "../blocking/association/featuresFor.ts";
import type { FeatureMarks } from "../blocking/blocking.ts";
import type { Anchor } from "../geometry/model.ts";
import { closestPoint } from "../geometry/projector.ts";
import { radians } from "../numerics/scalar.ts";
import { dot, pointAt, scale } from "../numerics/vec3.ts";
import { type Boundary, type QuadSurface, quadOf } from "./boundary.ts";
import { firstCrossing } from "./facets.ts";
import type { Part, SurfacePoint } from "./part.ts";
import { solidAgainst } from "./solids.ts";

/** Cosines. One cell across a quarter circle is 45 degrees from it at most; past `rough` it is a poor likeness. */
export const ALIKE = { atAll: Math.cos(radians(50)), rough: Math.cos(radians(28)) };
/** Of its length: how far a chord can be from an arc whose direction it keeps `atAll`. */
export const SAG = 0.3;
/** Of a surface's size: a node this near is on it. */
export const ON_SURFACE = 0.01;
/** Of a body's diagonal: what is far smaller than the body. */
export const FAR_SMALLER = 0.005;
/** A surface is taken to be carried by nothing over this many times its own size, such as the walls of a tunnel. */
const LARGEST_CARRIER = 10;
/** A long pipe or a thin sheet counts as no larger than this many times its thickness. */
const SLENDEREST = 20;

/** What has become of one point of the part's surface. */
export interface Reading extends SurfacePoint {
  /**
   * The boundary runs along it (`followed`), or faces inside the mesh do (`inner`), or it lies against another solid
   * (`contact`). Otherwise it is `buried` in the cells, or `absent` from them.
   */
  readonly state: "followed" | "inner" | "contact" | "buried" | "absent";
  /** The nearest face of the boundary, how far that is, and the cosine between their normals. */
  readonly quad: number;
  readonly gap: number;
  readonly cosine: number;
  /** Whether the faces that run along it are seen by a solver. */
  readonly divides?: boolean;
}

export interface Wanted {
  readonly features: WantedFeatures;
  readonly marks: FeatureMarks;
  /** The name of the patch or set that each surface is in. */
  readonly names: ReadonlyMap<number, string>;
  /** Whether blocks were copied, so that there may be more of the mesh than of the part. */
  readonly hasCopies?: boolean;
  /** Patches that are cuts, whatever their type. */
  readonly cuts: readonly string[];
  /** Of a surface's size: how near to it the mesh's nodes must be. */
  readonly closeness: number;
}

export class Comparison {
  readonly part: Part;
  readonly boundary: Boundary;
  readonly wanted: Wanted;
  /** Anything up to this size may go, since the user has said so. */
  readonly leave: number;

  constructor(part: Part, boundary: Boundary, wanted: Wanted) {
    this.part = part;
    this.boundary = boundary;
    this.wanted = wanted;
    this.leave = Math.max(wanted.marks.tolerance ?? 0, wanted.marks.smallest);
  }

  /** The size of the body that carries a surface. */
  carrierOf(surface: number): number {
    const { diagonal, bodyDiagonal } = this.part.scaleOf(surface);
    return this.sizeOf(surface, Math.min(bodyDiagonal, LARGEST_CARRIER * diagonal));
  }

  /** What a body with this diagonal counts as, when something is to be far smaller than it. */
  sizeOf(surface: number, diagonal: number): number {
    return Math.min(diagonal, SLENDEREST * this.part.thicknessAt(surface));
  }

  /** How far the mesh may be from a surface in one place: far less than the body, or less than `cells` of its cell. */
  allowance(surface: number, quad: number, cells = 0.5): number {
    const carrier = this.carrierOf(surface);
    return Math.max(FAR_SMALLER * carrier, cells * Math.min(this.boundary.shortest[quad], carrier / 10));
  }

  /** From a node to some of the true geometry. */
  gapOf({ points }: QuadSurface, node: number, anchor: Anchor): number {
    return closestPoint(this.part.geometry, anchor, pointAt(points, node)).distance;
  }

  read(point: SurfacePoint): Reading {
    const { boundary } = this;
    const nearest = boundary.facets.footOf(point.position);
    if (!nearest) return { ...point, state: "absent", quad: 0, gap: Infinity, cosine: 0 };
    const facts = { ...point, quad: quadOf(nearest.triangle), gap: nearest.distance };
    const cosine = dot(nearest.normal, point.normal);
    if (this.quadAlong(boundary, point, nearest.distance) >= 0) return { ...facts, cosine, state: "followed" };
    const isInside = boundary.facets.exitFrom(point.position) !== undefined;
    // Inner faces may end on the boundary, where a ray cannot tell, and their chords leave some of the surface outside.
    const isBeside = nearest.distance <= SAG * boundary.longest[facts.quad];
    if (!isInside && !isBeside) return { ...facts, cosine, state: "absent" };
    const { surface: inner, divides } = boundary.inner;
    const quad = this.quadAlong(inner, point, inner.facets.footOf(point.position)?.distance ?? 0);
    if (!isInside && quad < 0) return { ...facts, cosine, state: "absent" };
    const touches = this.part.solidsOf[point.surface].length > 1 || solidAgainst(this.part, point) !== undefined;
    const state = touches ? "contact" : quad >= 0 ? "inner" : "buried";
    return { ...facts, cosine, state, divides: quad >= 0 && divides(quad) };
  }

  /**
   * The quad that runs along the surface at a point, or -1. It may be some way off, as a chord is, if its nodes are on
   * the surface. Beside a crease the nearest quad may be round the corner, so one a little farther will do.
   */
  private quadAlong(quads: QuadSurface, { surface, position, normal }: SurfacePoint, nearest: number): number {
    const { facets } = quads;
    const close = this.wanted.closeness * this.part.scaleOf(surface).size;
    const foot = facets.footOf(
      position,
      1.5 * nearest + close,
      (own) => Math.abs(facets.cosine(own, normal)) > ALIKE.atAll,
    );
    if (!foot) return -1;
    const quad = quadOf(foot.triangle);
    if (foot.distance <= close) return quad;
    if (foot.distance > SAG * quads.longest[quad]) return -1;
    const { patches, patchOf } = this.wanted.features;
    const gaps = quads.nodesOf(quad).map((node) => this.gapOf(quads, node, patches[patchOf[surface]].anchor));
    return gaps.reduce((sum, gap) => sum + gap) <= 4 * close ? quad : -1;
  }

  /** How far it is to the next wall of the part: across a gap for a `way` of 1, and through the material for -1. */
  widthAt({ position, normal }: SurfacePoint, way: number): number {
    return firstCrossing(this.part.facets.crossings(position, scale(normal, way)), -way);
  }
}
