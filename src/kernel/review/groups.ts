import type { Group } from "../blocking/blocking.ts";
import { type Geometry, NO_GEOMETRY } from "../geometry/model.ts";
import { pointAt, type Vec3 } from "../numerics/vec3.ts";
import { entities, GEOMETRY_KINDS } from "../refusal.ts";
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
    }));
}

function placeOf({ vertices, surfaces, volumes }: Geometry, dim: number, id: number | undefined): Vec3 | undefined {
  if (id === undefined || dim < 2 || surfaces.length === 0) return undefined;
  const { triangles } = surfaces[dim === 3 ? volumes[id].surfaces[0] : id];
  return triangles.length > 0 ? pointAt(vertices, triangles[triangles.length >> 1]) : undefined;
}
