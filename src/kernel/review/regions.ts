import { pushTo } from "../numerics/lists.ts";
import { UnionFind } from "../numerics/unionFind.ts";
import type { QuadSurface } from "./boundary.ts";

/** Sorts some quads into the regions that hang together by their nodes. */
export function regionsOf(surface: QuadSurface, quads: readonly number[]): number[][] {
  if (quads.length === 0) return [];
  const joined = new UnionFind(surface.points.length / 3);
  for (const quad of quads) for (const node of surface.nodesOf(quad)) joined.join(surface.quads[4 * quad], node);
  const regions = new Map<number, number[]>();
  for (const quad of quads) pushTo(regions, joined.find(surface.quads[4 * quad]), quad);
  return [...regions.values()];
}
