import { fromTriangles } from "../geometry/fromTriangles.ts";
import type { Anchor, Geometry } from "../geometry/model.ts";
import { projectorOf } from "../geometry/projector.ts";
import { pushTo } from "../numerics/lists.ts";
import { cross, dot, mean, pointAt, sub, type Vec3 } from "../numerics/vec3.ts";
import { FIXED, type Guide, LOOSE } from "./problem.ts";

/** Ties that are being gathered. A node keeps the tightest that it is given, and of equals the first. */
export class TieList {
  readonly ties: Int32Array;
  readonly guides: Guide[] = [];
  private readonly known = new Map<Guide["projector"], number>();

  constructor(nodeCount: number) {
    this.ties = new Int32Array(nodeCount).fill(LOOSE);
  }

  tie(nodes: Iterable<number>, geometry: Geometry, anchor: Anchor): void {
    this.follow(nodes, { dim: anchor.dim, projector: projectorOf(geometry, anchor) });
  }

  follow(nodes: Iterable<number>, { dim, projector }: Guide): void {
    const { ties, guides, known } = this;
    const guide = known.get(projector) ?? guides.push({ dim, projector }) - 1;
    known.set(projector, guide);
    for (const node of nodes) {
      if (ties[node] === LOOSE || (ties[node] >= 0 && guides[ties[node]].dim > dim)) ties[node] = guide;
    }
  }

  fix(nodes: Iterable<number>): void {
    for (const node of nodes) this.ties[node] = FIXED;
  }
}

export interface LabelledQuad {
  readonly nodes: readonly number[];
  /** A border between two labels is kept, as a crease is. */
  readonly label: number;
}

/** A point to fan a face's triangles from: its centre, or if it has a reflex corner, the middle of the diagonal there. */
function hubOf([a, b, c, d]: readonly Vec3[]): Vec3 {
  const fold = (p: Vec3, q: Vec3, r: Vec3, s: Vec3) => dot(cross(sub(q, p), sub(r, p)), cross(sub(r, p), sub(s, p)));
  if (fold(a, b, c, d) < 0) return mean([b, d]);
  return mean(fold(b, c, d, a) < 0 ? [a, c] : [a, b, c, d]);
}

/** The surface that some faces of a mesh make, with creases where it turns by more than `angle` degrees. */
export function shapeOf(points: Float64Array, quads: readonly LabelledQuad[], angle: number): Geometry {
  const vertices = new Float64Array(15 * quads.length);
  quads.forEach(({ nodes }, quad) => {
    const corners = nodes.map((node) => pointAt(points, node));
    vertices.set([...corners, hubOf(corners)].flat(), 15 * quad);
  });
  const fan = [0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4];
  const triangles = new Int32Array(12 * quads.length).map((_, i) => 5 * Math.floor(i / 12) + fan[i % 12]);
  const labels = new Int32Array(4 * quads.length).map((_, i) => quads[i >> 2].label);
  return fromTriangles({ vertices, triangles, labels }, angle);
}

/**
 * Lets the nodes of these faces slide on the shape that the faces have now, each on its own surface or crease. Those in
 * `known` slide on their guide there instead.
 */
export function tieToOwnShape(
  list: TieList,
  points: Float64Array,
  quads: readonly LabelledQuad[],
  angle: number,
  known: ReadonlyMap<number, Guide> = new Map(),
) {
  if (quads.length === 0) return;
  for (const [node, guide] of known) list.follow([node], guide);
  const shape = shapeOf(points, quads, angle);
  const nodesAt = new Map<string, number[]>();
  const unplaced = new Set(quads.flatMap(({ nodes }) => nodes).filter((node) => !known.has(node)));
  for (const node of unplaced) {
    const key = pointAt(points, node).join();
    pushTo(nodesAt, key, node);
  }
  const tie = (vertices: Int32Array, anchor: Anchor) => {
    const nodes = [...new Set(vertices)].flatMap((vertex) => nodesAt.get(pointAt(shape.vertices, vertex).join()) ?? []);
    list.tie(nodes, shape, anchor);
    for (const node of nodes) unplaced.delete(node);
  };
  shape.surfaces.forEach(({ triangles }, id) => tie(triangles, { dim: 2, ids: [id] }));
  shape.curves.forEach(({ polyline }, id) => tie(polyline, { dim: 1, ids: [id] }));
  list.fix(shape.points.flatMap(({ position }) => nodesAt.get(position.join()) ?? []));
  list.fix(unplaced);
}
