import { frameOf } from "./frame.ts";
import { HEX_CORNERS, SLOT_AXES, SLOT_PLACES } from "./hexahedron.ts";
import { countsOf, Grid, type Lattice, latticeOf, type Triple } from "./lattice.ts";
import { Lineage, partCode, type Rewrite } from "./rewrite.ts";
import { type Topology, topologyOf } from "./topology.ts";

export interface Diced extends Rewrite {
  /** Numbers the new nodes. Old nodes keep their numbers. */
  readonly lattice: Lattice;
}

/**
 * Divides each edge into `counts[edge]` parts, which must be equal along each sheet.
 * The new hexes are in the order of `forEachCell`, and have the axes of their parents.
 */
export function dice(before: Topology, counts: Int32Array): Diced {
  const lattice = latticeOf(before, counts);
  let total = 0;
  for (let hex = 0; hex < before.hexCount; hex++) {
    total +=
      counts[before.hexEdges[12 * hex]] * counts[before.hexEdges[12 * hex + 4]] * counts[before.hexEdges[12 * hex + 8]];
  }
  const hexes = new Int32Array(8 * total);
  for (let hex = 0, at = 0; hex < before.hexCount; hex++) {
    const grid = new Grid(lattice, frameOf(before, 3, hex));
    forEachCell(grid.counts, (i, j, k) => {
      for (const corner of HEX_CORNERS) hexes[at++] = grid.at(i + corner[0], j + corner[1], k + corner[2]);
    });
  }
  const topology = topologyOf({ hexes });
  return { topology, lattice, lineage: traceParents(lattice, topology), fuses: false };
}

export function forEachCell(counts: Triple, visit: (i: number, j: number, k: number) => void): void {
  for (let k = 0; k < counts[2]; k++)
    for (let j = 0; j < counts[1]; j++) for (let i = 0; i < counts[0]; i++) visit(i, j, k);
}

function traceParents(lattice: Lattice, after: Topology): Lineage {
  const lineage = new Lineage(after);
  // A child's part lies on its parent's end only when the child is the last one that way.
  const inParent = (place: number, cell: number, count: number) =>
    (place === 0 && cell === 0) || (place === 2 && cell === count - 1) ? place : 1;
  for (let hex = 0, child = 0; hex < lattice.topology.hexCount; hex++) {
    const parent = frameOf(lattice.topology, 3, hex);
    const counts = countsOf(lattice, parent);
    forEachCell(counts, (i, j, k) => {
      const frame = frameOf(after, 3, child++);
      for (let slot = 0; slot < 27; slot++) {
        const place = SLOT_PLACES[slot];
        const from =
          inParent(place[0], i, counts[0]) +
          3 * inParent(place[1], j, counts[1]) +
          9 * inParent(place[2], k, counts[2]);
        lineage.add(SLOT_AXES[slot].length, frame[slot], partCode(SLOT_AXES[from].length, parent[from]));
      }
    });
  }
  return lineage;
}
