/** What the groups and joints of a stored mesh ask of anything that moves its nodes. */
import { pushTo } from "../../numerics/lists.ts";
import { pointAt } from "../../numerics/vec3.ts";
import { boundaryFaces, isBoundaryFace, nodesOf, type Topology, topologyOf } from "../../topology/topology.ts";
import type { StoredMesh } from "./storedMesh.ts";

/** The boundary faces on either side of a crack or a wall of no thickness: those with a node that lies on another. */
export function slitFaces(mesh: StoredMesh): number[] {
  const topology = topologyOf(mesh);
  const faces = [...boundaryFaces(topology)];
  const nodesAt = new Map<string, number[]>();
  for (const node of new Set(faces.flatMap((face) => nodesOf(topology, 2, face))))
    pushTo(nodesAt, pointAt(mesh.points, node).join(), node);
  const doubled = new Set([...nodesAt.values()].filter((nodes) => nodes.length > 1).flat());
  return faces.filter((face) => nodesOf(topology, 2, face).some((node) => doubled.has(node)));
}

function marksOf({ nodeCount }: Topology, nodes: readonly number[]): Uint8Array {
  const marks = new Uint8Array(nodeCount);
  for (const node of nodes) marks[node] = 1;
  return marks;
}

/** The boundary faces that have only marked nodes. */
function coveredBy(topology: Topology, marks: Uint8Array): number[] {
  const isCovered = (face: number) =>
    marks[topology.faces[4 * face]] && nodesOf(topology, 2, face).every((node) => marks[node]);
  return [...boundaryFaces(topology)].filter(isCovered);
}

/** The sets that cover each boundary face that has any, as a key. A set of nodes covers a face that has only its nodes. */
export function setsOnFaces(mesh: StoredMesh): Map<number, string> {
  const topology = topologyOf(mesh);
  const keys = new Map<number, string>();
  for (const { dim, type, members, number } of mesh.groups ?? []) {
    if (type !== "set" || (dim !== 0 && dim !== 2)) continue;
    for (const face of dim === 2 ? members : coveredBy(topology, marksOf(topology, members)))
      if (isBoundaryFace(topology, face)) keys.set(face, `${keys.get(face) ?? ""} ${number}`);
  }
  return keys;
}

/**
 * The nodes that must stay where they are, or a solver would get another problem: those of slits, interfaces and sets of
 * inner faces, those that its file pins, and those that mark a place for a set of nodes.
 */
export function heldNodes(mesh: StoredMesh): number[] {
  const topology = topologyOf(mesh);
  const { groups = [] } = mesh;
  const joints = groups.flatMap(({ dim, members, coupled }) =>
    dim === 2 ? members.filter((face) => coupled !== undefined || !isBoundaryFace(topology, face)) : [],
  );
  return [
    ...(mesh.pinned ?? []),
    ...[...slitFaces(mesh), ...joints].flatMap((face) => nodesOf(topology, 2, face)),
    ...groups.flatMap(({ dim, members }) => (dim === 0 ? markers(mesh, members) : [])),
  ];
}

/** Of a set's nodes, those that are neither deep inside it nor on a stretch of the boundary that it covers. */
function markers(mesh: StoredMesh, set: readonly number[]): number[] {
  const topology = topologyOf(mesh);
  const [{ hexes }, marks] = [mesh, marksOf(topology, set)];
  const found = new Set<number>();
  for (let at = 0; at < hexes.length; at += 8) {
    let inside = 0;
    for (let i = at; i < at + 8; i++) inside += marks[hexes[i]];
    for (let i = at; i < at + 8 && inside < 8; i++) if (marks[hexes[i]]) found.add(hexes[i]);
  }
  for (const face of coveredBy(topology, marks)) for (const node of nodesOf(topology, 2, face)) found.delete(node);
  return [...found];
}
