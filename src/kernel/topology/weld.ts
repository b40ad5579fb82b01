import { Lineage, partCode, type Rewrite } from "./rewrite.ts";
import { findEdge, findFace, type Topology, topologyOf } from "./topology.ts";

export interface Welded extends Rewrite {
  /** The new number of each old node and hex, or -1. */
  readonly nodeMap: Int32Array;
  readonly hexMap: Int32Array;
}

/**
 * Replaces each node by the one that stands for it, and drops some hexes with the nodes that only they used.
 * Deleting, collapsing and gluing are all this.
 */
export function weld(before: Topology, standIn: (node: number) => number, dropped: ReadonlySet<number>): Welded {
  const hexMap = new Int32Array(before.hexCount);
  const used = new Uint8Array(before.nodeCount);
  const hexes = new Int32Array(8 * (before.hexCount - dropped.size));
  for (let hex = 0, kept = 0; hex < before.hexCount; hex++) {
    hexMap[hex] = dropped.has(hex) ? -1 : kept++;
    if (hexMap[hex] < 0) continue;
    for (let corner = 0; corner < 8; corner++) {
      const node = standIn(before.hexes[8 * hex + corner]);
      hexes[8 * hexMap[hex] + corner] = node;
      used[node] = 1;
    }
  }
  const compact = new Int32Array(before.nodeCount);
  for (let node = 0, count = 0; node < before.nodeCount; node++) compact[node] = used[node] ? count++ : -1;
  for (let i = 0; i < hexes.length; i++) hexes[i] = compact[hexes[i]];
  const nodeMap = compact.map((_, node) => compact[standIn(node)]);
  const topology = topologyOf({ hexes });
  return { topology, nodeMap, hexMap, lineage: followNodes(before, topology, nodeMap, hexMap), fuses: true };
}

/** The lineage of an operation in which every old edge and face goes where its nodes go. */
export function followNodes(before: Topology, after: Topology, nodeMap: Int32Array, hexMap: Int32Array): Lineage {
  const lineage = new Lineage(after);
  const link = (dim: number, old: number, heir: number) => {
    if (heir >= 0) lineage.add(dim, heir, partCode(dim, old));
  };
  const { edges, faces } = before;
  for (let node = 0; node < before.nodeCount; node++) link(0, node, nodeMap[node]);
  for (let edge = 0; edge < before.edgeCount; edge++) {
    link(1, edge, findEdge(after, nodeMap[edges[2 * edge]], nodeMap[edges[2 * edge + 1]]));
  }
  for (let face = 0, at = 0; face < before.faceCount; face++, at += 4) {
    link(
      2,
      face,
      findFace(after, nodeMap[faces[at]], nodeMap[faces[at + 1]], nodeMap[faces[at + 2]], nodeMap[faces[at + 3]]),
    );
  }
  for (let hex = 0; hex < before.hexCount; hex++) link(3, hex, hexMap[hex]);
  return lineage;
}
