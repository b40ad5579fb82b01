import type { Anchor, Geometry } from "./model.ts";

/** Without repeats, as an anchor lists its entities. */
export function ascending(ids: Iterable<number>): number[] {
  return [...new Set(ids)].sort((a, b) => a - b);
}

/** Whether every entity of `lower` is one of `higher`'s, or bounds one of them. */
export function bounds(geometry: Geometry, lower: Anchor, higher: Anchor): boolean {
  if (lower.dim > higher.dim) return false;
  let ids = higher.ids;
  for (let dim = higher.dim; dim > lower.dim; dim--) ids = ids.flatMap((id) => boundaryOf(geometry, dim, id));
  const closure = new Set(ids);
  return lower.ids.every((id) => closure.has(id));
}

function boundaryOf({ curves, surfaces, volumes }: Geometry, dim: number, id: number): readonly number[] {
  if (dim === 3) return volumes[id].surfaces;
  return dim === 2 ? surfaces[id].curves : curves[id].ends;
}
