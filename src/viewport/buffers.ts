/** Turns the editor's shapes into three's geometries. */
import { BufferAttribute, BufferGeometry, Sphere } from "three";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";
import { segmentsFrom } from "../editor/view/localOrigin.ts";
import type { Vec3 } from "../kernel/numerics/vec3.ts";
import { normalsOf } from "../worker/display/shapes.ts";
import type { CellFaces, Shapes } from "../worker/views.ts";

type Entities = readonly number[];

function indicesOf({ indices, starts }: Shapes, only?: Entities): Uint32Array {
  if (!only) return indices;
  const chosen = new Uint32Array(only.reduce((sum, entity) => sum + starts[entity + 1] - starts[entity], 0));
  let length = 0;
  for (const entity of only) for (let i = starts[entity]; i < starts[entity + 1]; i++) chosen[length++] = indices[i];
  return chosen;
}

/** The chosen entities' vertices in drawing order, so that lighting one entity uploads only that one. */
function unrolled(values: Float32Array, indices: Uint32Array): Float32Array {
  const ordered = new Float32Array(3 * indices.length);
  for (let i = 0; i < indices.length; i++) for (let c = 0; c < 3; c++) ordered[3 * i + c] = values[3 * indices[i] + c];
  return ordered;
}

/** To sort it by depth, three.js would otherwise go through every vertex twice; `renderOrder` alone decides here. */
function unsortedGeometry(): BufferGeometry {
  return Object.assign(new BufferGeometry(), { boundingSphere: new Sphere() });
}

/** `values` has one number for each entity: the tint of a surface, or the room of a dot. It needs `only`. */
export function geometryOf(shapes: Shapes, only?: Entities, values?: ArrayLike<number>): BufferGeometry {
  const { arity, positions, normals, starts } = shapes;
  const indices = indicesOf(shapes, only);
  const attribute = (vectors: Float32Array) => new BufferAttribute(only ? unrolled(vectors, indices) : vectors, 3);
  const geometry = unsortedGeometry().setAttribute("position", attribute(positions));
  if (arity === 3) geometry.setAttribute("normal", attribute(normals ?? normalsOf(positions, indices)));
  const perVertex = new Float32Array(geometry.attributes.position.count);
  let at = 0;
  if (only && values)
    for (const entity of only) perVertex.fill(values[entity], at, (at += starts[entity + 1] - starts[entity]));
  geometry.setAttribute(arity === 3 ? "tint" : "room", new BufferAttribute(perVertex, 1));
  return only ? geometry : geometry.setIndex(new BufferAttribute(indices, 1));
}

export function lineGeometry(shapes: Shapes, only: Entities | undefined, origin: Vec3, pitch: number) {
  return new UnsortedSegments().setPositions(segmentsFrom(shapes, indicesOf(shapes, only), origin, pitch));
}

/** Setting the positions would otherwise go through them all twice, for bounds that nothing uses. */
class UnsortedSegments extends LineSegmentsGeometry {
  override boundingSphere = new Sphere();
  override computeBoundingBox(): void {}
  override computeBoundingSphere(): void {}
}

export function cellGeometry({ positions, values, indices }: CellFaces): BufferGeometry {
  return unsortedGeometry()
    .setAttribute("position", new BufferAttribute(positions, 3))
    .setAttribute("value", new BufferAttribute(values, 2))
    .setIndex(new BufferAttribute(indices, 1));
}
