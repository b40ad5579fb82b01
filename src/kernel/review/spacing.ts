import { centreOf } from "../blocking/shape.ts";
import type { Skeleton } from "../meshing/sampling/skeleton.ts";
import { formatPoint } from "../numerics/vec3.ts";
import { entities } from "../refusal.ts";
import type { Problem } from "./problem.ts";

/** A law that fitted when it was given may have no room after nodes have moved, or counts have changed. */
export function reviewSpacing({ blocking, spacings }: Skeleton): Problem[] {
  const edges = spacings.flatMap(({ warning }, edge) => (warning ? edge : []));
  if (edges.length === 0) return [];
  const place = centreOf(blocking, 1, edges[0]);
  const message = `${spacings[edges[0]].warning} That edge is at ${formatPoint(place)}.`;
  const remedy = "Grade it again, or change its count.";
  return [{ kind: "wrong-spacing", stops: true, message, remedy, place, entities: entities("edge", edges) }];
}
