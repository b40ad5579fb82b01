import type { Blocking } from "../kernel/blocking/blocking.ts";
import { idOf } from "../kernel/blocking/ids.ts";
import { centreOf } from "../kernel/blocking/shape.ts";
import type { Geometry } from "../kernel/geometry/model.ts";
import { areaVector } from "../kernel/geometry/triangles.ts";
import { mean, norm, pointAt, type Vec3 } from "../kernel/numerics/vec3.ts";
import { type Dim, type Entity, GEOMETRY_KINDS, PART_KINDS, type PartKind } from "../kernel/refusal.ts";

export const isPartKind = (kind: Entity["kind"]): kind is PartKind => (PART_KINDS as readonly string[]).includes(kind);

export function dimOfKind(kind: Entity["kind"]): Dim {
  return (isPartKind(kind) ? PART_KINDS.indexOf(kind) : GEOMETRY_KINDS.indexOf(kind)) as Dim;
}

/** Such as "surface3", counted from 1 as messages do. */
export const geometryId = (dim: Dim, index: number): string => `${GEOMETRY_KINDS[dim]}${index + 1}`;

export function idOfEntity(blocking: Blocking, { kind, index }: Entity): string {
  return isPartKind(kind) ? idOf(blocking, dimOfKind(kind), index) : geometryId(dimOfKind(kind), index);
}

/** The name of an entity that a recorded step keeps: its id, and a place on it. */
export function referenceTo(
  blocking: Blocking,
  geometry: Geometry,
  { kind, index }: Entity,
): { id: string; near: Vec3 } {
  const place = placeOf(blocking, geometry, { kind, index });
  const round = (x: number) => (Math.abs(x) < 1e-12 * norm(place) ? 0 : Number(x.toPrecision(12)));
  return { id: idOfEntity(blocking, { kind, index }), near: [round(place[0]), round(place[1]), round(place[2])] };
}

function placeOf(blocking: Blocking, geometry: Geometry, { kind, index }: Entity): Vec3 {
  return isPartKind(kind) ? centreOf(blocking, dimOfKind(kind), index) : placeOn(geometry, dimOfKind(kind), index);
}

function placeOn(geometry: Geometry, dim: Dim, index: number): Vec3 {
  const { vertices } = geometry;
  const middleOf = (corners: Int32Array) => mean(Array.from(corners, (vertex) => pointAt(vertices, vertex)));
  if (dim === 0) return geometry.points[index].position;
  if (dim === 3) return placeOn(geometry, 2, geometry.volumes[index].surfaces[0]);
  if (dim === 1) {
    const { polyline } = geometry.curves[index];
    return middleOf(polyline.subarray((polyline.length - 1) >> 1, (polyline.length >> 1) + 1));
  }
  const { triangles } = geometry.surfaces[index];
  let [largest, most] = [0, 0];
  for (let i = 0; i < triangles.length / 3; i++) {
    const area = norm(areaVector(vertices, triangles, i));
    if (area > most) [largest, most] = [i, area];
  }
  return middleOf(triangles.subarray(3 * largest, 3 * largest + 3));
}
