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

/** The vertices that some indices use, and those indices counted among them; so lighting one entity uploads only that one. */
function compacted(indices: Uint32Array, vertexCount: number): { used: number[]; indices: Uint32Array } {
  const numbers = new Uint32Array(vertexCount);
  const used: number[] = [];
  return { used, indices: indices.map((vertex) => (numbers[vertex] ||= used.push(vertex)) - 1) };
}

function gathered(vectors: Float32Array, used: readonly number[]): Float32Array {
  const some = new Float32Array(3 * used.length);
  for (let i = 0; i < used.length; i++) for (let c = 0; c < 3; c++) some[3 * i + c] = vectors[3 * used[i] + c];
  return some;
}

/** To sort it by depth, three.js would otherwise go through every vertex twice; `renderOrder` alone decides here. */
function unsortedGeometry(): BufferGeometry {
  return Object.assign(new BufferGeometry(), { boundingSphere: new Sphere() });
}

/** `values` has one number for each entity: the tint of a surface, or the room of a dot. It needs `only`. */
export function geometryOf(shapes: Shapes, only?: Entities, values?: ArrayLike<number>): BufferGeometry {
  const { arity, starts } = shapes;
  const part = only && compacted(indicesOf(shapes, only), shapes.positions.length / 3);
  const chosen = (vectors: Float32Array) => (part ? gathered(vectors, part.used) : vectors);
  const [positions, { indices }] = [chosen(shapes.positions), part ?? shapes];
  const perVertex = new Float32Array(positions.length / 3);
  let at = 0;
  if (only && values)
    for (const entity of only)
      for (let i = starts[entity]; i < starts[entity + 1]; i++) perVertex[indices[at++]] = values[entity];
  const geometry = unsortedGeometry()
    .setAttribute("position", new BufferAttribute(positions, 3))
    .setAttribute(arity === 3 ? "tint" : "room", new BufferAttribute(perVertex, 1))
    .setIndex(new BufferAttribute(indices, 1));
  if (arity !== 3) return geometry;
  const normals = shapes.normals ? chosen(shapes.normals) : normalsOf(positions, indices);
  return geometry.setAttribute("normal", new BufferAttribute(normals, 3));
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
