/** Finds the periodic pairs that a file speaks of among the patches of its mesh. */
import type { Group, Periodic } from "../../kernel/blocking/blocking.ts";
import { motionOf } from "../../kernel/blocking/joints/twins.ts";
import type { StoredMesh } from "../../kernel/meshing/stored/storedMesh.ts";
import { unmatchedPair } from "../../kernel/meshing/stored/storedPairs.ts";
import { diagonalOf } from "../../kernel/numerics/bounds.ts";
import { movePoint } from "../../kernel/numerics/motion.ts";
import { distance, mean, pointAt } from "../../kernel/numerics/vec3.ts";
import { nodesOf, topologyOf } from "../../kernel/topology/topology.ts";
import type { FileMesh } from "./fileMesh.ts";

/** Of the mesh's diagonal: how near two patches' centres must come for their nodes to be compared. */
const NEAR = 1e-3;

/** `lost` says whether some motion takes none of its patches on to another. */
export function pairsOfMotions(
  mesh: StoredMesh,
  motions: FileMesh["motions"] = [],
): { pairs: Periodic[]; lost: boolean } {
  const patches = (mesh.groups ?? []).filter(({ dim, type }) => dim === 2 && type !== "set");
  const centreOf = ({ members }: Group) =>
    mean(members.flatMap((face) => nodesOf(topologyOf(mesh), 2, face)).map((node) => pointAt(mesh.points, node)));
  const pairs: Periodic[] = [];
  const isPaired = ({ number }: Group) => pairs.some(({ from, to }) => from === number || to === number);
  const pair = (from: Group, motion: Periodic["motion"]) => {
    const [image, reach] = [movePoint(motionOf({ motion }), centreOf(from)), NEAR * diagonalOf(mesh.points)];
    const found = patches
      .filter((to) => to !== from && !isPaired(to) && to.members.length === from.members.length)
      .filter((to) => distance(centreOf(to), image) <= reach)
      .map((to) => ({ from: from.number, to: to.number, motion }))
      .find((candidate) => !unmatchedPair({ ...mesh, periodic: [candidate] }));
    if (found) pairs.push(found);
    return found !== undefined;
  };
  const kept = motions.map(({ from, motion }) =>
    patches.some((patch) => from.includes(patch.name) && (isPaired(patch) || (motion && pair(patch, motion)))),
  );
  return { pairs, lost: kept.includes(false) };
}
