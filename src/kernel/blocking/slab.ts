/** A 2D blocking is one layer of blocks from z = 0 to the slab's depth. The sheet along z is its span. */
import type { Anchor, Geometry } from "../geometry/model.ts";
import { memoise } from "../numerics/memo.ts";
import { cheapest } from "../numerics/scalar.ts";
import { gap } from "../numerics/vec3.ts";
import { refuse } from "../refusal.ts";
import { AXES, HEX_EDGES } from "../topology/hexahedron.ts";
import { boundaryFaces, isBoundaryFace, topologyOf } from "../topology/topology.ts";
import type { Blocking } from "./blocking.ts";

export interface Span {
  /** The face of each block at z = 0, and the one opposite. */
  readonly fronts: readonly number[];
  readonly backs: readonly number[];
  readonly edges: ReadonlySet<number>;
  /** From each front node to the one behind it. */
  readonly behind: ReadonlyMap<number, number>;
}

const NO_SPAN: Span = { fronts: [], backs: [], edges: new Set(), behind: new Map() };

/** Empty for a 3D blocking. */
export const spanOf = memoise((blocking: Blocking): Span => {
  if (blocking.slab === undefined) return NO_SPAN;
  const topology = topologyOf(blocking);
  const { hexes, hexEdges, hexFaces } = topology;
  const span = {
    fronts: [] as number[],
    backs: [] as number[],
    edges: new Set<number>(),
    behind: new Map<number, number>(),
  };
  for (let block = 0; block < topology.hexCount; block++) {
    const ends = (axis: number) =>
      HEX_EDGES.slice(4 * axis, 4 * axis + 4).map(([a, b]) => [hexes[8 * block + a], hexes[8 * block + b]]);
    const rise = (axis: number) =>
      ends(axis).reduce(
        (sum, [a, b]) =>
          sum + (blocking.points[3 * b + 2] - blocking.points[3 * a + 2]) / (gap(blocking.points, a, b) || 1),
        0,
      );
    const axis = cheapest(AXES, (candidate) => -Math.abs(rise(candidate))) ?? 2;
    const front = Number(rise(axis) < 0);
    const faces = [front, 1 - front].map((side) => hexFaces[6 * block + 2 * axis + side]);
    if (!faces.every((face) => isBoundaryFace(topology, face))) {
      refuse("not-flat", "A 2D blocking is one block thick. Extrude or revolve it to work in 3D.");
    }
    span.fronts.push(faces[0]);
    span.backs.push(faces[1]);
    for (const [i, pair] of ends(axis).entries()) {
      span.edges.add(hexEdges[12 * block + 4 * axis + i]);
      span.behind.set(pair[front], pair[1 - front]);
    }
  }
  return span;
});

export function refuseSpan(blocking: Blocking, edge: number): void {
  if (!spanOf(blocking).edges.has(edge)) return;
  refuse("span-sheet", "A 2D blocking has one cell across its span. Pick an edge in its plane.", [
    { kind: "edge", index: edge },
  ]);
}

/** The geometry's flat ends, at the front and the back. A slab's own faces there stay free: they may lie round the part. */
export function capsOf({ slab }: Pick<Blocking, "slab">, { vertices, surfaces }: Geometry): Anchor[] {
  if (slab === undefined) return [];
  return [0, slab].map((z) => ({
    dim: 2,
    ids: [...surfaces.keys()].filter((id) =>
      surfaces[id].triangles.every((vertex) => Math.abs(vertices[3 * vertex + 2] - z) < slab / 100),
    ),
  }));
}

/** The boundary, without the front and back of a slab. */
export function rimFaces(blocking: Blocking): number[] {
  const { fronts, backs } = spanOf(blocking);
  const ends = new Set([...fronts, ...backs]);
  return boundaryFaces(topologyOf(blocking)).filter((face) => !ends.has(face));
}

/** With another depth, or none for 3D. */
export function withSlab({ slab: _, ...blocking }: Blocking, slab: number | undefined): Blocking {
  return slab === undefined ? blocking : { ...blocking, slab };
}
