import { EDGE_FACES, HEX_EDGES } from "./hexahedron.ts";
import { hexOfSide, otherSide, type Topology } from "./topology.ts";

/** One hex at an edge, with the sides by which a turn round the edge enters and leaves it. */
export interface Blade {
  readonly hex: number;
  readonly entry: number;
  readonly exit: number;
}

export interface Fan {
  /** Anticlockwise, looking from the edge's higher node at its lower. An open fan starts and ends on the boundary. */
  readonly blades: readonly Blade[];
  readonly closed: boolean;
}

/** The hexes round an edge, in order. */
export function fanOf(topology: Topology, edge: number): Fan {
  const start = bladeOf(topology, Math.floor(topology.edgeUse[edge] / 12), edge);
  const blades = [start];
  for (let side = otherSide(topology, start.exit); side >= 0; ) {
    if (hexOfSide(side) === start.hex) return { blades, closed: true };
    const blade = bladeOf(topology, hexOfSide(side), edge);
    blades.push(blade);
    side = otherSide(topology, blade.exit);
  }
  for (let side = otherSide(topology, start.entry); side >= 0; side = otherSide(topology, blades[0].entry)) {
    blades.unshift(bladeOf(topology, hexOfSide(side), edge));
  }
  return { blades, closed: false };
}

function bladeOf({ hexes, hexEdges, edges }: Topology, hex: number, edge: number): Blade {
  let local = 0;
  while (hexEdges[12 * hex + local] !== edge) local++;
  const against = Number(hexes[8 * hex + HEX_EDGES[local][0]] !== edges[2 * edge]);
  return { hex, entry: 6 * hex + EDGE_FACES[local][1 - against], exit: 6 * hex + EDGE_FACES[local][against] };
}
