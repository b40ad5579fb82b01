import type { Anchor } from "../../geometry/model.ts";
import { EDGE_FACES } from "../../topology/hexahedron.ts";
import { isBoundaryFace, topologyOf } from "../../topology/topology.ts";
import type { Blocking } from "../blocking.ts";
import type { EditContext } from "../edit.ts";
import { targetOf } from "../fit.ts";
import { insertLayer } from "./insertSheet.ts";
import type { Thickness } from "./layerShape.ts";

/** A block with two faces on one smooth surface has a flat corner there. A layer on all of that surface mends it. */
export function padWalls(before: Blocking, thickness: Thickness, context: EditContext): Blocking {
  const topology = topologyOf(before);
  const wallOf = (side: number) => {
    const face = topology.hexFaces[side];
    return isBoundaryFace(topology, face) ? targetOf(before, 2, face) : undefined;
  };
  const round = new Set<Anchor | undefined>();
  for (let block = 0; block < topology.hexCount; block++) {
    for (const [local, [a, b]] of EDGE_FACES.entries()) {
      const wall = wallOf(6 * block + a);
      const smooth = targetOf(before, 1, topology.hexEdges[12 * block + local])?.dim === 2;
      if (wall && smooth && wall === wallOf(6 * block + b)) round.add(wall);
    }
  }
  if (round.size === 0) return before;
  return insertLayer(
    before,
    Uint8Array.from(topology.hexFaces, (_, side) => Number(round.has(wallOf(side)))),
    thickness,
    context,
  );
}
