import type { Blocking, Group } from "../blocking/blocking.ts";
import { centreOf } from "../blocking/shape.ts";
import { type Geometry, NO_GEOMETRY } from "../geometry/model.ts";
import { pointAt, type Vec3 } from "../numerics/vec3.ts";
import { entities, GEOMETRY_KINDS, PART_KINDS } from "../refusal.ts";
import type { Problem } from "./problem.ts";

const CONTENTS = ["nodes", "edges", "faces", "cells"];

/** A solver's set-up names these groups, and fails or goes wrong without one. */
export function emptyGroups(groups: readonly Group[], filled: ReadonlySet<string>, geometry = NO_GEOMETRY): Problem[] {
  return groups
    .filter(({ name }) => !filled.has(name))
    .map(({ name, dim, geometry: ids }) => ({
      kind: "empty-group",
      stops: true,
      message: `The group "${name}" has no ${CONTENTS[dim]} in the mesh.`,
      remedy: `Give it some, or remove it with ${JSON.stringify({ do: "ungroup", name })}.`,
      place: placeOf(geometry, dim, ids[0]),
      entities: entities(GEOMETRY_KINDS[dim], ids),
      groups: [name],
    }));
}

function placeOf({ vertices, surfaces, volumes }: Geometry, dim: number, id: number | undefined): Vec3 | undefined {
  if (id === undefined || dim < 2 || surfaces.length === 0) return undefined;
  const { triangles } = surfaces[dim === 3 ? volumes[id].surfaces[0] : id];
  return triangles.length > 0 ? pointAt(vertices, triangles[triangles.length >> 1]) : undefined;
}

/** For a baffle, a pair or a material that a format has no place for. */
export function droppedGroups(message: string, named: readonly Pick<Group, "name">[], blocking: Blocking): Problem {
  const groups = blocking.groups.filter(
    (group) => group.members.length > 0 && named.some(({ name }) => name === group.name),
  );
  return {
    kind: "format-drops",
    stops: true,
    message,
    ...(groups.length > 0 && { place: centreOf(blocking, groups[0].dim, groups[0].members[0]) }),
    entities: groups.flatMap(({ dim, members }) => entities(PART_KINDS[dim], members)),
    groups: named.map(({ name }) => name),
  };
}
