import { pointAt, setPoint, type Vec3 } from "../numerics/vec3.ts";
import { entities, refuse } from "../refusal.ts";
import { anchorOf, type Blocking } from "./blocking.ts";
import type { EditContext } from "./edit.ts";
import { refit } from "./fit.ts";

/** Associated nodes go to the closest place on their curve or surface; those on a point stay. */
export function moveNodes(
  before: Blocking,
  nodes: readonly number[],
  move: (position: Vec3, node: number) => Vec3,
  context: EditContext,
): Blocking {
  if (nodes.length > 0 && nodes.every((node) => anchorOf(before, 0, node)?.dim === 0)) {
    refuse(
      "pinned",
      "Nodes that are tied to points of the geometry cannot move. Remove their association first.",
      entities("node", nodes),
    );
  }
  const points = before.points.slice();
  for (const node of nodes) setPoint(points, node, move(pointAt(before.points, node), node));
  return refit({ ...before, points }, context.geometry, nodes);
}
