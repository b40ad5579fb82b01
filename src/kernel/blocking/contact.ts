/** What happens where new blocks meet the old: they are glued where faces coincide, and may not overlap. */
import { boundsOf, diagonalOf } from "../numerics/bounds.ts";
import { BoxTree } from "../numerics/boxTree.ts";
import { range } from "../numerics/scalar.ts";
import { UnionFind } from "../numerics/unionFind.ts";
import { gap, type Vec3 } from "../numerics/vec3.ts";
import { type Dim, entities, refuse } from "../refusal.ts";
import { boundaryFaces, hexOfSide, nodesOf, topologyOf } from "../topology/topology.ts";
import { weld } from "../topology/weld.ts";
import { type Blocking, blockCount } from "./blocking.ts";
import type { EditContext } from "./edit.ts";
import { applyWeld } from "./mergeNodes.ts";
import { closestOnPart } from "./nearest.ts";
import { centreOf, controlNet } from "./shape.ts";

/** Of the blocking's diagonal. */
const TOUCHING = 1e-6;

/** Finds, of the given parts, those that pass within `reach` of a point. */
function finder(blocking: Blocking, dim: Dim, parts: readonly number[], reach: number) {
  const boxes = parts.map((part) => boundsOf(controlNet(blocking, dim, part)));
  const tree = new BoxTree(Float64Array.from(boxes.flatMap(({ min, max }) => [...min, ...max])));
  return (point: Vec3) => {
    const found: number[] = [];
    const visit = (item: number) => {
      const { min, max } = boxes[item];
      if (point.some((x, axis) => x < min[axis] - reach || x > max[axis] + reach)) return;
      if (closestOnPart(blocking, dim, parts[item], point).distance <= reach) found.push(parts[item]);
    };
    tree.search(point[0], point[1], point[2], { reach: reach * reach, visit });
    return found;
  };
}

/** For a blocking whose blocks from `firstNew` on have just been added. Parts of the old blocks stay in place. */
export function joinNewBlocks(blocking: Blocking, firstNew: number, context: EditContext): Blocking {
  if (firstNew === 0) return blocking;
  const reach = TOUCHING * diagonalOf(blocking.points);
  refuseOverlap(blocking, firstNew, reach);
  return glueTouching(blocking, firstNew, context);
}

function refuseOverlap(blocking: Blocking, firstNew: number, reach: number): void {
  const all = range(blockCount(blocking));
  const [old, added] = [all.slice(0, firstNew), all.slice(firstNew)];
  const pairs = (hosts: number[], guests: number[]) => {
    const find = finder(blocking, 3, hosts, reach);
    return guests.flatMap((guest) => find(centreOf(blocking, 3, guest)).map((part) => Math.min(part, guest)));
  };
  const culprits = new Set([...pairs(old, added), ...pairs(added, old)]);
  if (culprits.size > 0) {
    refuse(
      "overlap",
      "The new blocks would overlap blocks that are there already. Delete those first, or place the new ones beside them.",
      entities("block", culprits),
    );
  }
}

/** Joins the boundary faces of new blocks to any other boundary face with the same corners. */
export function glueTouching(blocking: Blocking, firstNew: number, context: EditContext): Blocking {
  const topology = topologyOf(blocking);
  const reach = TOUCHING * diagonalOf(blocking.points);
  const faces = boundaryFaces(topology);
  const isNew = (face: number) => hexOfSide(topology.faceSides[2 * face]) >= firstNew;
  const find = finder(blocking, 2, faces, reach);
  const same = new UnionFind(topology.nodeCount);
  let [glued, partly] = [false, false];
  for (const face of faces) {
    for (const other of find(centreOf(blocking, 2, face))) {
      if (other === face || !(isNew(face) || isNew(other))) continue;
      const twins = nodesOf(topology, 2, face).map((node) => [
        node,
        nodesOf(topology, 2, other).find((twin) => gap(blocking.points, node, twin) <= reach) ?? -1,
      ]);
      if (twins.some(([, twin]) => twin < 0)) partly = true;
      else for (const [node, twin] of twins) glued = same.join(node, twin) || glued;
    }
  }
  if (partly)
    context.warn("The new blocks touch faces whose corners differ from theirs, so they are not joined there.");
  if (!glued) return blocking;
  const stay = new Set(range(topology.nodeCount).filter((node) => same.find(node) === node));
  return applyWeld(
    blocking,
    weld(topology, (node) => same.find(node), new Set()),
    context,
    stay,
  );
}
