import { UnionFind } from "../numerics/unionFind.ts";
import { ACROSS } from "./hexahedron.ts";
import { type Sheets, traceSheet } from "./sheets.ts";
import { cornerOf, hexOfSide, nodesOf, type Topology } from "./topology.ts";

/** What `weld` needs to take a sheet or chord out. */
export interface Collapse {
  /** Pairs of nodes that become one. */
  readonly pairs: readonly (readonly [number, number])[];
  readonly merged: UnionFind;
  readonly hexes: ReadonlySet<number>;
}

/** Merges the two ends of every edge of a sheet. */
export function sheetCollapse(topology: Topology, edge: number, sheets?: Sheets): Collapse {
  const { edges, hexes } = traceSheet(topology, edge, sheets);
  const pairs = edges.map((other) => [topology.edges[2 * other], topology.edges[2 * other + 1]] as const);
  const merged = new UnionFind(topology.nodeCount);
  for (const [a, b] of pairs) merged.join(a, b);
  return { pairs, merged, hexes: new Set(hexes) };
}

/**
 * Merges a corner of a face with the opposite one, and likewise in every face of the chord. Where a chord crosses
 * itself, that flattens the crossing hex along its third axis too, so the chord that runs that way goes as well.
 */
export function chordCollapse(topology: Topology, face: number, corner: number): Collapse {
  const merged = new UnionFind(topology.nodeCount);
  const pairs: [number, number][] = [];
  const hexes = new Set<number>();
  const crossings: number[] = [];
  // Entry 2f + d is diagonal d of face f. A set visits what is added while it is being read.
  const diagonals = new Set([diagonalAt(topology, face, corner)]);
  const entries = new Map<number, number>();
  let done = 0;
  for (const diagonal of diagonals) {
    const nodes = nodesOf(topology, 2, diagonal >> 1);
    const node = nodes[diagonal & 1];
    pairs.push([node, nodes[(diagonal & 1) + 2]]);
    merged.join(node, nodes[(diagonal & 1) + 2]);
    for (const side of topology.faceSides.subarray(diagonal & ~1, (diagonal & ~1) + 2)) {
      if (side < 0) continue;
      const [hex, axis] = [hexOfSide(side), (side % 6) >> 1];
      if ((entries.get(hex) ?? axis) !== axis) crossings.push(hex);
      entries.set(hex, axis);
      hexes.add(hex);
      const across = topology.hexes[8 * hex + ACROSS[cornerOf(topology, hex, node)][axis]];
      diagonals.add(diagonalAt(topology, topology.hexFaces[side ^ 1], across));
    }
    if (++done < diagonals.size) continue;
    for (const hex of crossings.splice(0))
      for (const pinched of pinchedDiagonals(topology, hex, merged)) diagonals.add(pinched);
  }
  return { pairs, merged, hexes };
}

function diagonalAt(topology: Topology, face: number, node: number): number {
  return 2 * face + (nodesOf(topology, 2, face).indexOf(node) & 1);
}

function pinchedDiagonals(topology: Topology, hex: number, merged: UnionFind): number[] {
  return [...topology.hexFaces.subarray(6 * hex, 6 * hex + 6)].flatMap((face) => {
    const nodes = nodesOf(topology, 2, face).map((node) => merged.find(node));
    return [0, 1].filter((d) => nodes[d] === nodes[d + 2]).map((d) => 2 * face + d);
  });
}
