/** What a review needs to know of the part, whatever the mesh. */
import { ExactSurface } from "../geometry/exactSurface.ts";
import { HIT_SIZE } from "../geometry/hit.ts";
import type { Anchor, Geometry } from "../geometry/model.ts";
import { areaVector, pointsOfTriangle, trianglesOf } from "../geometry/triangles.ts";
import { diagonalOf } from "../numerics/bounds.ts";
import { boxesAround } from "../numerics/boxTree.ts";
import { pushTo } from "../numerics/lists.ts";
import { memoise } from "../numerics/memo.ts";
import { lengthOf } from "../numerics/polyline.ts";
import { clamp, floorIndex, range } from "../numerics/scalar.ts";
import { UnionFind } from "../numerics/unionFind.ts";
import { addScaled, norm, normalise, pickPoints, pointAt, scale, type Vec3 } from "../numerics/vec3.ts";
import { Facets } from "./facets.ts";
import { type Shell, shellsOf } from "./shells.ts";

export interface SurfacePoint {
  readonly surface: number;
  readonly position: Vec3;
  readonly normal: Vec3;
}

/** The lengths that the tests on one surface are measured in. */
export interface SurfaceScale {
  readonly diagonal: number;
  /** Twice its area over its perimeter. */
  readonly width: number;
  /** The least of its width and the mean thickness of its shell. */
  readonly size: number;
  /** Surfaces whose edges hang together make a body, so a post or a hole in a face is a body of its own. */
  readonly body: number;
  readonly bodyDiagonal: number;
  readonly shellDiagonal: number;
}

/** On each surface, by area. A smooth scan is one surface, so those with many triangles get more. */
const SAMPLES = { fewest: 40, most: 1500, triangles: 8 };
/** Of a surface's largest loop: a loop this large belongs to the same body, as the two rims of a tube do. */
const LIKE_LOOP = 0.5;
/** Of the diagonal. */
const FACETING = 0.002;
/** Steps of a sequence that spreads points evenly over a square. */
const SPREAD = [0.754877666, 0.569840291];

/** The surfaces that bound the solids. Loose surfaces are only guides, and in 2D the front and back are no walls. */
export class Part {
  readonly geometry: Geometry;
  readonly isFlat: boolean;
  /** It has no solids, as a vessel without its ends has not. All its surfaces then count as outer ones. */
  readonly isOpen: boolean;
  /** Surfaces that bound one solid, and those that two share. */
  readonly outer: readonly number[];
  readonly shared: readonly number[];
  /** For each surface. */
  readonly solidsOf: readonly (readonly number[])[];
  /** The triangles of the outer surfaces, and the surface of each. */
  readonly triangles: Int32Array;
  readonly surfaceOf: Int32Array;
  readonly facets: Facets;
  /** More than the triangles can be from the true surfaces. */
  readonly faceting: number;
  readonly shells: readonly Shell[];
  /** For each outer surface. */
  readonly shellOf = new Map<number, number>();
  private readonly byShell = new Map<number, number[]>();
  private readonly scales = new Map<number, SurfaceScale>();
  private readonly boxes: Float64Array[];
  private readonly samples = new Map<number, readonly SurfacePoint[]>();

  constructor(geometry: Geometry, caps: readonly number[] | undefined) {
    const { vertices, surfaces, volumes } = geometry;
    this.geometry = geometry;
    this.isFlat = caps !== undefined;
    const solidsOf = surfaces.map((): number[] => []);
    volumes.forEach((volume, solid) => {
      for (const surface of volume.surfaces) solidsOf[surface].push(solid);
    });
    this.isOpen = volumes.length === 0;
    const walls = range(surfaces.length).filter((id) => surfaces[id].triangles.length > 0 && !caps?.includes(id));
    this.solidsOf = solidsOf;
    this.outer = walls.filter((id) => solidsOf[id].length === 1 || this.isOpen);
    this.shared = walls.filter((id) => solidsOf[id].length > 1);
    this.triangles = trianglesOf(geometry, this.outer);
    this.surfaceOf = new Int32Array(this.triangles.length / 3);
    this.facets = new Facets(vertices, this.triangles, this.isFlat);
    this.faceting = FACETING * diagonalOf(vertices);
    const { shells, shellOf } = shellsOf(vertices, this.triangles, this.isFlat);
    this.shells = shells;
    let first = 0;
    for (const id of this.outer) {
      this.shellOf.set(id, shellOf[first]);
      pushTo(this.byShell, shellOf[first], id);
      this.surfaceOf.fill(id, first, first + surfaces[id].triangles.length / 3);
      first += surfaces[id].triangles.length / 3;
    }
    this.boxes = surfaces.map(({ triangles }) => boxesAround(vertices, triangles, triangles.length || 1));
    this.measure([...this.outer, ...this.shared]);
  }

  scaleOf(surface: number): SurfaceScale {
    return this.scales.get(surface) as SurfaceScale;
  }

  /** The mean thickness of the shell that a surface is in. */
  thicknessAt(surface: number): number {
    const shell: Shell | undefined = this.shells[this.shellOf.get(surface) ?? -1];
    return shell && !this.isOpen ? (2 * Math.abs(shell.volume)) / shell.area : Infinity;
  }

  surfacesOfShell(shell: number): readonly number[] {
    return this.byShell.get(shell) ?? [];
  }

  /** The lowest x, y, z and then the highest. */
  boxOf(surfaces: readonly number[]): Float64Array {
    return enclosing(surfaces.map((id) => this.boxes[id]));
  }

  /** Points of the true surface, spread evenly over it. */
  samplesOf(surface: number): readonly SurfacePoint[] {
    const samples = this.samples.get(surface) ?? sampleSurface(this.geometry, surface);
    this.samples.set(surface, samples);
    return samples;
  }

  private extentOf(box: Float64Array): number {
    return Math.hypot(box[3] - box[0], box[4] - box[1], this.isFlat ? 0 : box[5] - box[2]);
  }

  private measure(ids: readonly number[]): void {
    const { vertices, curves, surfaces } = this.geometry;
    const bodyOf = this.findBodies(ids);
    const diagonalsBy = (keyOf: (id: number) => number | undefined) => {
      const members = new Map<number | undefined, number[]>();
      for (const id of ids) pushTo(members, keyOf(id), id);
      return new Map([...members].map(([key, own]) => [key, this.extentOf(this.boxOf(own))]));
    };
    const [bodies, shells] = [diagonalsBy(bodyOf), diagonalsBy((id) => this.shellOf.get(id))];
    const lengths = curves.map(({ polyline }) => lengthOf(pickPoints(vertices, polyline)));
    for (const id of ids) {
      const diagonal = this.extentOf(this.boxes[id]);
      const rim = surfaces[id].curves.filter((curve) => curves[curve].surfaces.length > 1);
      const perimeter = rim.reduce((sum, curve) => sum + lengths[curve], 0);
      const area = areasUpTo(vertices, surfaces[id].triangles).at(-1) ?? 0;
      const width = this.isFlat ? diagonal : Math.min(diagonal, (2 * area) / perimeter);
      this.scales.set(id, {
        diagonal,
        width,
        size: Math.min(width, this.thicknessAt(id)),
        body: bodyOf(id),
        bodyDiagonal: bodies.get(bodyOf(id)) ?? 0,
        shellDiagonal: shells.get(this.shellOf.get(id)) ?? 0,
      });
    }
  }

  /** Each body is known by one of its vertices. */
  private findBodies(ids: readonly number[]): (surface: number) => number {
    const { vertices, curves, surfaces } = this.geometry;
    const joined = new UnionFind(vertices.length / 3);
    for (const { polyline } of curves) joined.join(polyline[0], polyline[polyline.length - 1]);
    const loopsOf = (id: number) => {
      const loops = new Map<number, Float64Array[]>();
      for (const { polyline } of surfaces[id].curves.map((curve) => curves[curve]))
        pushTo(loops, joined.find(polyline[0]), boxesAround(vertices, polyline, polyline.length));
      const sized = [...loops].map(([vertex, boxes]) => ({ vertex, size: this.extentOf(enclosing(boxes)) }));
      return sized.sort((a, b) => b.size - a.size);
    };
    const roots = new Map<number, number>();
    for (const [id, loops] of ids.map((surface) => [surface, loopsOf(surface)] as const)) {
      roots.set(id, loops[0]?.vertex ?? surfaces[id].triangles[0]);
      for (const { vertex, size } of loops) if (size >= LIKE_LOOP * loops[0].size) joined.join(loops[0].vertex, vertex);
    }
    return (id) => joined.find(roots.get(id) ?? 0);
  }
}

const partsOf = memoise((_: Geometry) => new Map<string, Part>());

/** `ends` are the front and back of a 2D part, and empty in 3D. */
export function partOf(geometry: Geometry, ends: readonly Anchor[]): Part {
  const caps = ends.length > 0 ? ends.flatMap(({ ids }) => ids) : undefined;
  const part = partsOf(geometry).get(String(caps)) ?? new Part(geometry, caps);
  partsOf(geometry).set(String(caps), part);
  return part;
}

function enclosing(boxes: readonly Float64Array[]): Float64Array {
  return boxes.reduce((all, box) => all.map((value, i) => (i < 3 ? Math.min : Math.max)(value, box[i])));
}

/** The area of the triangles before each, and last that of them all. */
function areasUpTo(vertices: Float64Array, triangles: Int32Array): Float64Array {
  const sums = new Float64Array(triangles.length / 3 + 1);
  for (let i = 1; i < sums.length; i++) sums[i] = sums[i - 1] + norm(areaVector(vertices, triangles, i - 1)) / 2;
  return sums;
}

function sampleSurface({ vertices, surfaces }: Geometry, surface: number): SurfacePoint[] {
  const { triangles, exact } = surfaces[surface];
  const sums = areasUpTo(vertices, triangles);
  const area = sums[sums.length - 1];
  const count = area > 0 ? clamp(Math.floor(sums.length / SAMPLES.triangles), SAMPLES.fewest, SAMPLES.most) : 0;
  const truth = exact && new ExactSurface(vertices, triangles, exact);
  const hit = new Float64Array(HIT_SIZE);
  return range(count).map((i) => {
    const triangle = floorIndex(sums, ((i + 0.5) * area) / count);
    const [u, v] = SPREAD.map((step) => ((i + 1) * step) % 1);
    const [s, t] = u + v > 1 ? [1 - u, 1 - v] : [u, v];
    const [a, b, c] = pointsOfTriangle(vertices, triangles, triangle);
    const position = addScaled(addScaled(scale(a, 1 - s - t), b, s), c, t);
    if (!truth) return { surface, position, normal: normalise(areaVector(vertices, triangles, triangle)) };
    truth.find(...position, triangle, s, t, hit);
    return { surface, position: pointAt(hit, 0), normal: pointAt(hit, 1) };
  });
}
