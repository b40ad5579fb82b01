/** Refinement that keeps the two sides of periodic pairs alike, and slits as they are. */
import type { Geometry } from "../../geometry/model.ts";
import { slitFaces } from "../../meshing/stored/heldNodes.ts";
import type { StoredMesh } from "../../meshing/stored/storedMesh.ts";
import { refuseUnmatched, storedTwins, unmatchedPair } from "../../meshing/stored/storedPairs.ts";
import { crossDiagonals, norm, pointAt } from "../../numerics/vec3.ts";
import { findFace, hexOfSide, nodesOf, sideNodes, topologyOf } from "../../topology/topology.ts";
import { refineMesh } from "./refineMesh.ts";

/** The share of a slit's area that may go to rounding. */
const SAME_AREA = 1e-6;

/**
 * Where the selection alone would spoil a joint, the cells across its periodic faces join it. If that is not enough, so
 * do all the cells along the joint, which are then divided evenly, with no transition on it.
 */
export function refineJoined(
  mesh: StoredMesh,
  selected: Uint8Array,
  geometry: Geometry,
): ReturnType<typeof refineMesh> {
  const slits = slitFaces(mesh);
  const area = areaOf(mesh, slits);
  const keepsSlits = (after: StoredMesh) =>
    area === 0 || Math.abs(areaOf(after, slitFaces(after)) - area) <= SAME_AREA * area;
  let chosen = selected;
  let result = refineMesh(mesh, chosen, geometry);
  const widen = (wider: Uint8Array) => {
    if (wider.some((isIn, hex) => isIn !== chosen[hex])) result = refineMesh(mesh, wider, geometry);
    chosen = wider;
  };
  if (unmatchedPair(result.mesh)) widen(withTwins(mesh, chosen));
  const paired = storedTwins(mesh).flatMap(({ nodes }) => [...nodes].flat());
  const lips = slits.flatMap((face) => nodesOf(topologyOf(mesh), 2, face));
  // Widening for either kind of joint may reach the other.
  for (let round = 0; round < 2; round++) {
    if (unmatchedPair(result.mesh)) widen(withCellsAt(mesh, chosen, paired));
    if (!keepsSlits(result.mesh)) widen(withCellsAt(mesh, chosen, lips));
  }
  refuseUnmatched(result.mesh, "Refining these cells", "Select cells that are farther from them, or all cells.");
  return result;
}

function areaOf(mesh: StoredMesh, faces: readonly number[]): number {
  const topology = topologyOf(mesh);
  const quadOf = (face: number) =>
    sideNodes(topology, topology.faceSides[2 * face]).map((node) => pointAt(mesh.points, node));
  return faces.reduce((sum, face) => sum + norm(crossDiagonals(quadOf(face))), 0);
}

function withTwins(mesh: StoredMesh, selected: Uint8Array): Uint8Array {
  const topology = topologyOf(mesh);
  const wider = selected.slice();
  for (const { faces, nodes } of storedTwins(mesh)) {
    for (const face of faces) {
      const [a, b, c, d] = nodesOf(topology, 2, face).map((node) => nodes.get(node) ?? -1);
      const [own, twin] = [face, findFace(topology, a, b, c, d)].map((at) => hexOfSide(topology.faceSides[2 * at]));
      wider[own] = wider[twin] = wider[own] | wider[twin];
    }
  }
  return wider;
}

function withCellsAt({ hexes }: StoredMesh, selected: Uint8Array, nodes: readonly number[]): Uint8Array {
  const [wider, at] = [selected.slice(), new Set(nodes)];
  hexes.forEach((node, corner) => (wider[corner >> 3] |= Number(at.has(node))));
  return wider;
}
