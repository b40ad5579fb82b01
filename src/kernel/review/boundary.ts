import type { Patch } from "../meshing/sourceItems.ts";
import { gap, type Vec3 } from "../numerics/vec3.ts";
import { type Entity, entities } from "../refusal.ts";
import { Facets } from "./facets.ts";
import { type Shells, shellsOf } from "./shells.ts";

/** Faces of a mesh, with nodes of their own. */
export interface Quads {
  readonly points: Float64Array;
  /** Four nodes each, wound outwards. */
  readonly quads: Int32Array;
  /** The block face that each lies in, if the mesh has blocks. */
  readonly faces?: Int32Array;
}

export interface BoundaryFaces extends Quads {
  /** For each quad, an index into `patches`. */
  readonly patchOf: Int32Array;
  readonly patches: readonly Patch[];
  /** Whether a quad is meant to lie on the part, as an association or a group of surfaces says. */
  readonly isTied: (quad: number) => boolean;
  /** Whether it is 2D. Its front and back are then left out. */
  readonly isFlat: boolean;
  /** Whether it has every face of the mesh's boundary, and not only every few nodes. */
  readonly isWhole: boolean;
  /** The faces inside the mesh that may lie on a surface of the part. */
  readonly inner: () => InnerQuads;
}

export interface InnerQuads extends Quads {
  /** Whether a solver sees the quad: it lies between two materials, or in a baffle. */
  readonly divides: (quad: number) => boolean;
}

/** Triangles 2q and 2q + 1 are the halves of quad q. */
const HALVES = [0, 1, 2, 0, 2, 3];

export function halvesOf(quads: Int32Array): Int32Array {
  const triangles = new Int32Array(1.5 * quads.length);
  for (let quad = 0; 4 * quad < quads.length; quad++)
    for (let i = 0; i < 6; i++) triangles[6 * quad + i] = quads[4 * quad + HALVES[i]];
  return triangles;
}

export const quadOf = (triangle: number): number => triangle >> 1;

/** Quads that can be searched and measured. */
export class QuadSurface {
  readonly points: Float64Array;
  readonly quads: Int32Array;
  readonly count: number;
  readonly triangles: Int32Array;
  readonly facets: Facets;
  /** Of each quad's sides. In 2D the span is no size, so both are the side in the plane. */
  readonly shortest: Float64Array;
  readonly longest: Float64Array;
  private readonly faces?: Int32Array;

  constructor({ points, quads, faces }: Quads, isFlat: boolean) {
    this.points = points;
    this.quads = quads;
    this.faces = faces;
    this.count = quads.length / 4;
    this.triangles = halvesOf(quads);
    this.shortest = new Float64Array(this.count);
    this.longest = new Float64Array(this.count);
    const side = (a: number, b: number) =>
      isFlat ? Math.hypot(points[3 * a] - points[3 * b], points[3 * a + 1] - points[3 * b + 1]) : gap(points, a, b);
    for (let quad = 0, at = 0; quad < this.count; quad++, at += 4) {
      const one = Math.max(side(quads[at], quads[at + 1]), side(quads[at + 2], quads[at + 3]));
      const other = Math.max(side(quads[at + 1], quads[at + 2]), side(quads[at + 3], quads[at]));
      this.longest[quad] = Math.max(one, other);
      this.shortest[quad] = isFlat ? this.longest[quad] : Math.min(one, other);
    }
    this.facets = new Facets(points, this.triangles, isFlat);
  }

  nodesOf(quad: number): number[] {
    const { quads } = this;
    return [quads[4 * quad], quads[4 * quad + 1], quads[4 * quad + 2], quads[4 * quad + 3]];
  }

  /** A point well inside a quad's first half, or its second if the first has collapsed. */
  probeOf(quad: number): { readonly place: Vec3; readonly normal: Vec3 } {
    const { points, triangles, quads } = this;
    const hasFirst = quads[4 * quad] !== quads[4 * quad + 1] && quads[4 * quad + 1] !== quads[4 * quad + 2];
    const triangle = 2 * quad + (hasFirst ? 0 : 1);
    const [a, b, c] = [3 * triangles[3 * triangle], 3 * triangles[3 * triangle + 1], 3 * triangles[3 * triangle + 2]];
    const mix = (k: number) => (points[a + k] + points[b + k] + points[c + k]) / 3;
    return { place: [mix(0), mix(1), mix(2)], normal: this.facets.normalOf(triangle) };
  }

  /** How far the nodes reach past a plane, on the side that its normal points to. */
  reachBeyond(place: Vec3, [x, y, z]: Vec3): number {
    const { points } = this;
    let farthest = -Infinity;
    for (let i = 0; i < points.length; i += 3)
      farthest = Math.max(farthest, points[i] * x + points[i + 1] * y + points[i + 2] * z);
    return farthest - (place[0] * x + place[1] * y + place[2] * z);
  }

  /** The block faces that hold these quads. */
  entitiesOf(quads: readonly number[]): Entity[] {
    const { faces } = this;
    return faces ? entities("face", new Set(quads.map((quad) => faces[quad]))) : [];
  }
}

/** The boundary of the mesh under review. */
export class Boundary extends QuadSurface {
  readonly source: BoundaryFaces;
  private madeShells?: Shells;
  private madeInner?: { readonly surface: QuadSurface } & Pick<InnerQuads, "divides">;

  constructor(source: BoundaryFaces) {
    super(source, source.isFlat);
    this.source = source;
  }

  /** Read when first needed, which is only where the part passes through the mesh. */
  get inner() {
    if (this.madeInner) return this.madeInner;
    const quads = this.source.inner();
    return (this.madeInner = { surface: new QuadSurface(quads, this.source.isFlat), divides: quads.divides });
  }

  get shells(): Shells {
    return (this.madeShells ??= shellsOf(this.points, this.triangles, this.source.isFlat));
  }

  patchAt(quad: number): Patch {
    return this.source.patches[this.source.patchOf[quad]];
  }
}
