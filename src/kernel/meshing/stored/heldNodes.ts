/** What the groups and joints of a stored mesh ask of anything that moves its nodes. */
import { pushTo } from "../../numerics/lists.ts";
import { pointAt } from "../../numerics/vec3.ts";
import { boundaryFaces, isBoundaryFace, nodesOf, topologyOf } from "../../topology/topology.ts";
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

/** The sets that cover each boundary face that has any, as a key. A set of nodes covers a face that has only its nodes. */
export function setsOnFaces(mesh: StoredMesh): Map<number, string> {
  const topology = topologyOf(mesh);
  const keys = new Map<number, string>();
  for (const { dim, type, members, number } of mesh.groups ?? []) {
    if (type !== "set" || (dim !== 0 && dim !== 2)) continue;
    const own = new Set(members);
    for (const face of boundaryFaces(topology))
      if (dim === 2 ? own.has(face) : nodesOf(topology, 2, face).every((node) => own.has(node)))
        keys.set(face, `${keys.get(face) ?? ""} ${number}`);
  }
  return keys;
}

/**
 * The nodes that must stay where they are, or a solver would get another problem: those of slits, interfaces and sets of
 * inner faces, and those that mark a place for a set of nodes.
 */
export function heldNodes(mesh: StoredMesh): number[] {
  const topology = topologyOf(mesh);
  const { groups = [] } = mesh;
  const joints = groups.flatMap(({ dim, members, coupled }) =>
    dim === 2 ? members.filter((face) => coupled !== undefined || !isBoundaryFace(topology, face)) : [],
  );
  return [
    ...[...slitFaces(mesh), ...joints].flatMap((face) => nodesOf(topology, 2, face)),
    ...groups.flatMap(({ dim, members }) => (dim === 0 ? markers(mesh, new Set(members)) : [])),
  ];
}

/** Of a set's nodes, those that are neither deep inside it nor on a stretch of the boundary that it covers. */
function markers(mesh: StoredMesh, set: ReadonlySet<number>): number[] {
  const topology = topologyOf(mesh);
  const found = new Set<number>();
  for (let at = 0; at < mesh.hexes.length; at += 8) {
    const inside = mesh.hexes.subarray(at, at + 8).filter((node) => set.has(node));
    if (inside.length < 8) for (const node of inside) found.add(node);
  }
  for (const face of boundaryFaces(topology)) {
    const nodes = nodesOf(topology, 2, face);
    if (nodes.every((node) => set.has(node))) for (const node of nodes) found.delete(node);
  }
  return [...found];
}
