/** Warnings of harm that an edit can do without breaking any rule. */
import { boundaryFaces, nodesOf, topologyOf } from "../topology/topology.ts";
import type { Blocking } from "./blocking.ts";
import { endsOf } from "./grading/laws.ts";
import { lawOf } from "./grading/rules.ts";

type Warn = (message: string) => void;

/** A new layer, or the collapse of an old one, can leave a graded sheet with its fine end away from the wall. */
export function warnOfLostWallCells(before: Blocking, after: Blocking, warn: Warn): void {
  if (before.hexes === after.hexes || !before.rules.some((rule) => rule?.law ?? rule?.own)) return;
  const [old, now] = [wallNodes(before), wallNodes(after)];
  if ([...old].some(([id, sized]) => sized && now.get(id) === false)) {
    warn("The sheet that now touches a graded wall has no first cell. Grade it, or make the boundary layer again.");
  }
}

/** By the id of each boundary node, whether an edge has a cell of a given size there. */
function wallNodes(blocking: Blocking): Map<number, boolean> {
  const topology = topologyOf(blocking);
  const nodes = new Map(
    boundaryFaces(topology).flatMap((face) =>
      nodesOf(topology, 2, face).map((node) => [blocking.nodeIds[node], false]),
    ),
  );
  for (let end = 0; end < topology.edges.length; end++) {
    const id = blocking.nodeIds[topology.edges[end]];
    if (endsOf(lawOf(blocking, end >> 1))[end & 1] && nodes.has(id)) nodes.set(id, true);
  }
  return nodes;
}
