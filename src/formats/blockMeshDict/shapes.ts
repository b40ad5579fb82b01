import { union } from "../../kernel/blocking/anchors.ts";
import type { Anchor, Geometry } from "../../kernel/geometry/model.ts";
import { closestPoint } from "../../kernel/geometry/projector.ts";
import { evenSteps } from "../../kernel/numerics/bezier.ts";
import { diagonalOf } from "../../kernel/numerics/bounds.ts";
import { boxesAround } from "../../kernel/numerics/boxTree.ts";
import { respace } from "../../kernel/numerics/polyline.ts";
import { distance, lerp, pointAt, scale, type Vec3 } from "../../kernel/numerics/vec3.ts";
import { HEX_EDGES, HEX_FACES } from "../../kernel/topology/hexahedron.ts";
import { refuseAt } from "../openfoam/tokens.ts";
import type { Description } from "./description.ts";
import { type Stroke, splineOf, strokeOf } from "./edgeShapes.ts";
import type { GeometryBuilder } from "./geometryBuilder.ts";

/** Where the vertices are, and what each vertex, edge and face lies on, by the `keyOf` its vertices. */
export interface Shapes {
  readonly positions: readonly Vec3[];
  readonly anchors: ReadonlyMap<string, Anchor>;
}

export const keyOf = (vertices: readonly number[]): string => vertices.toSorted((a, b) => a - b).join(" ");

const MOST_ROUNDS = 200;
const CROSSING_STEPS = 24;
const CROSSING_ROUNDS = 4;

export function addShapes(
  { vertices, blocks, edges, projected }: Description,
  surfaces: ReadonlyMap<string, Anchor>,
  factor: number,
  builder: GeometryBuilder,
): Shapes {
  const geometry = builder.build();
  const named = (names: readonly string[]) => names.flatMap((name) => surfaces.get(name) ?? []);
  const reaches = new Map([...surfaces.values()].map((surface) => [surface, reachOf(geometry, surface)]));
  const targets = vertices.map(({ position, onto }) =>
    named(onto).filter(
      (surface) => closestPoint(geometry, surface, scale(position, factor)).distance <= (reaches.get(surface) ?? 0),
    ),
  );
  const positions = vertices.map(({ position }, i) => projectOnAll(geometry, targets[i], scale(position, factor)));
  const anchors = new Map<string, Anchor>();
  const pin = (vertex: number) => {
    const known = anchors.get(keyOf([vertex]));
    const point = known?.dim === 0 ? known : builder.addPoint(positions[vertex]);
    anchors.set(keyOf([vertex]), point);
    return point;
  };
  for (const [vertex, onto] of targets.entries()) {
    if (onto.length === 1) anchors.set(keyOf([vertex]), onto[0]);
    else if (onto.length > 1) pin(vertex);
  }
  const partsOf = (table: readonly (readonly number[])[]) =>
    new Set(blocks.flatMap((block) => table.map((part) => keyOf(part.map((corner) => block.vertices[corner])))));
  const ofBlocks = partsOf(HEX_EDGES);
  const unshaped = new Set(ofBlocks);
  for (const edge of edges) {
    const { shape, ends } = edge;
    if (!ofBlocks.has(keyOf(ends))) refuseAt(edge, `no block has the edge (${ends.join(" ")}).`);
    // As in blockMesh, of two alike the first counts.
    if (!unshaped.delete(keyOf(ends))) continue;
    const at = ends.map((vertex) => positions[vertex]);
    const onto = shape.kind === "project" ? named(shape.onto) : [];
    if (onto.length === 1) anchors.set(keyOf(ends), onto[0]);
    const stroke = shape.kind === "project" ? crossingOf(geometry, onto, at) : strokeOf(shape, at, factor, edge);
    if (stroke) anchors.set(keyOf(ends), builder.addCurve(stroke, pin(ends[0]), pin(ends[1])));
  }
  const faces = partsOf(HEX_FACES);
  for (const face of projected) {
    if (!faces.has(keyOf(face.vertices))) refuseAt(face, `no block has the face (${face.vertices.join(" ")}).`);
    anchors.set(keyOf(face.vertices), union(named([face.onto])));
  }
  return { positions, anchors };
}

/** blockMesh looks for a surface no farther than the surface is wide, and leaves a vertex beyond that where it is. */
function reachOf({ vertices, surfaces }: Geometry, { ids }: Anchor): number {
  const { exact } = surfaces[ids[0]];
  if (exact && exact.shape.kind !== "sphere") return Infinity;
  const boxes = ids
    .map((id) => surfaces[id].triangles)
    .map((corners) => boxesAround(vertices, corners, corners.length));
  return diagonalOf(boxes.flatMap((box) => [...box]));
}

/** Goes from one surface to the next until it rests where they cross. */
function projectOnAll(geometry: Geometry, surfaces: readonly Anchor[], start: Vec3): Vec3 {
  let point = start;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = point;
    for (const surface of surfaces) point = closestPoint(geometry, surface, point).position;
    if (surfaces.length < 2 || distance(before, point) <= 1e-12 * distance(start, point)) break;
  }
  return point;
}

/** The curve along which two or more surfaces cross. */
function crossingOf(geometry: Geometry, surfaces: readonly Anchor[], [from, to]: readonly Vec3[]): Stroke | undefined {
  if (surfaces.length < 2) return undefined;
  let points = evenSteps(CROSSING_STEPS).map((t) => lerp(from, to, t));
  for (let round = 0; round < CROSSING_ROUNDS; round++) {
    const even = respace(Float64Array.from(points.flat()));
    points = [from, ...points.slice(2).map((_, i) => projectOnAll(geometry, surfaces, pointAt(even, i + 1))), to];
  }
  return splineOf(points, "spline");
}
