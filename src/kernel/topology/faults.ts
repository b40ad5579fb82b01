import { memoise } from "../numerics/memo.ts";
import { UnionFind } from "../numerics/unionFind.ts";
import type { Dim } from "../refusal.ts";
import { EDGE_FACES, HEX_FACES } from "./hexahedron.ts";
import { cornerOf, hexOfSide, otherSide, type Topology } from "./topology.ts";

/** A place where hexes do not form a solid whose edges and faces are known by their nodes. */
export interface Fault {
  readonly code: "repeated-node" | "crowded-face" | "overlap" | "doublet" | "non-manifold-edge" | "non-manifold-node";
  readonly dim: Dim;
  readonly index: number;
}

/** The faults of the first kind that has any: later tests lean on the earlier ones. */
export const findFaults = memoise((topology: Topology): readonly Fault[] => {
  for (const test of [repeatedNodes, badFaces, nonManifoldEdges, nonManifoldNodes]) {
    const faults = test(topology);
    if (faults.length > 0) return faults;
  }
  return [];
});

function repeatedNodes({ hexes, nodeCount }: Topology): Fault[] {
  const lastHex = new Int32Array(nodeCount).fill(-1);
  const faults: Fault[] = [];
  for (let i = 0; i < hexes.length; i++) {
    const index = i >> 3;
    if (lastHex[hexes[i]] === index && faults.at(-1)?.index !== index)
      faults.push({ code: "repeated-node", dim: 3, index });
    lastHex[hexes[i]] = index;
  }
  return faults;
}

function badFaces(topology: Topology): Fault[] {
  const { hexFaces, faceSides, hexCount } = topology;
  const lastNeighbourOf = new Int32Array(hexCount).fill(-1);
  const faults: Fault[] = [];
  for (let side = 0; side < hexFaces.length; side++) {
    const index = hexFaces[side];
    if (faceSides[2 * index] !== side && faceSides[2 * index + 1] !== side)
      faults.push({ code: "crowded-face", dim: 2, index });
    const other = otherSide(topology, side);
    if (other < side) continue;
    if (windsUp(topology, side) === windsUp(topology, other)) faults.push({ code: "overlap", dim: 2, index });
    else if (lastNeighbourOf[hexOfSide(other)] === hexOfSide(side)) faults.push({ code: "doublet", dim: 2, index });
    lastNeighbourOf[hexOfSide(other)] = hexOfSide(side);
  }
  return faults;
}

/** Whether the side's outward winding is that of its face. */
function windsUp({ hexes, faces, hexFaces }: Topology, side: number): boolean {
  const base = 8 * hexOfSide(side);
  const corners = HEX_FACES[side % 6];
  const at = 4 * hexFaces[side];
  let i = 0;
  while (hexes[base + corners[i]] !== faces[at]) i++;
  return hexes[base + corners[(i + 1) % 4]] === faces[at + 1];
}

function nonManifoldEdges(topology: Topology): Fault[] {
  const { hexEdges, hexFaces, faceSides } = topology;
  const boundaryFaces = new Int32Array(topology.edgeCount);
  const faults: Fault[] = [];
  for (let hex = 0; hex < topology.hexCount; hex++) {
    for (let local = 0; local < 12; local++) {
      const index = hexEdges[12 * hex + local];
      for (const face of EDGE_FACES[local]) {
        if (faceSides[2 * hexFaces[6 * hex + face] + 1] >= 0) continue;
        if (++boundaryFaces[index] === 3) faults.push({ code: "non-manifold-edge", dim: 1, index });
      }
    }
  }
  return faults;
}

/**
 * The hexes at a node must be joined by faces into a sphere or a disc. Of connected surfaces only those two reach an
 * Euler characteristic of 2 and 1, and two edges that have become alike lower it, so this finds those as well.
 */
function nonManifoldNodes(topology: Topology): Fault[] {
  const { hexes, edges, faces, faceSides, nodeCount } = topology;
  const euler = new Int32Array(nodeCount);
  const pieces = new Int32Array(nodeCount);
  const onBoundary = new Uint8Array(nodeCount);
  const corners = new UnionFind(hexes.length);
  for (let i = 0; i < edges.length; i++) euler[edges[i]]++;
  for (let i = 0; i < hexes.length; i++) {
    euler[hexes[i]]++;
    pieces[hexes[i]]++;
  }
  for (let i = 0; i < faces.length; i++) {
    const node = faces[i];
    const a = hexOfSide(faceSides[2 * (i >> 2)]);
    const b = hexOfSide(faceSides[2 * (i >> 2) + 1]);
    euler[node]--;
    if (b < 0) onBoundary[node] = 1;
    else if (corners.join(8 * a + cornerOf(topology, a, node), 8 * b + cornerOf(topology, b, node))) pieces[node]--;
  }
  const faults: Fault[] = [];
  for (let index = 0; index < nodeCount; index++) {
    if (pieces[index] !== 1 || euler[index] !== 2 - onBoundary[index])
      faults.push({ code: "non-manifold-node", dim: 0, index });
  }
  return faults;
}
