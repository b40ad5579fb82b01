/** What happens where new blocks meet others: they are glued where faces coincide, and may not overlap. */
import { boundsOf, diagonalOf } from "../numerics/bounds.ts";
import { boxFinder } from "../numerics/boxTree.ts";
import { range } from "../numerics/scalar.ts";
import { UnionFind } from "../numerics/unionFind.ts";
import { gap, mean, pointAt } from "../numerics/vec3.ts";
import { type Entity, entities, refuse } from "../refusal.ts";
import { OTHER_AXES } from "../topology/hexahedron.ts";
import { hexOfSide, nodesOf, topologyOf } from "../topology/topology.ts";
import { weld } from "../topology/weld.ts";
import { type Blocking, blockCount } from "./blocking.ts";
import { facesWithArea } from "./collapsed.ts";
import { blaming, blamingOld } from "./construct/blame.ts";
import { netHolds, pointInNet } from "./construct/netMap.ts";
import type { EditContext } from "./edit.ts";
import { interfacesOf } from "./groups/groups.ts";
import { applyWeld } from "./mergeNodes.ts";
import { controlNet } from "./shape.ts";

/** Of the blocking's diagonal; but never more than `THIN` of an edge of the blocks concerned. */
const TOUCHING = 1e-6;
const THIN = 1e-2;

/** Where each outer face is probed, and how far inside its block, in the block's parameters. */
const PROBES = [
  [0.5, 0.5],
  [0.03, 0.03],
  [0.97, 0.03],
  [0.03, 0.97],
  [0.97, 0.97],
];
const DEPTH = 0.03;

type IsNew = (block: number) => boolean;
type AreTogether = (a: number, b: number) => boolean;

/**
 * For a blocking whose blocks from `firstNew` on have just been added. Parts of the old blocks stay in place.
 * A refusal names only parts that `known` has, if that is the blocking before, or else the entities that it lists.
 */
export function joinNewBlocks(
  blocking: Blocking,
  firstNew: number,
  context: EditContext,
  known?: Blocking | readonly Entity[],
): Blocking {
  const join = () => joinBlocks(blocking, (block) => block >= firstNew, context);
  if (!known) return firstNew === 0 ? blocking : join();
  return "hexes" in known ? blamingOld(known, join) : blaming(known, join);
}

/**
 * The same for any blocks that are new to their place. A slit stays open between blocks that came `together`, in one
 * rigid motion, and so does an interface.
 */
export function joinBlocks(
  blocking: Blocking,
  isNew: IsNew,
  context: EditContext,
  together: AreTogether = () => false,
): Blocking {
  const { faceSides } = topologyOf(blocking);
  const coupled = new Set(interfacesOf(blocking).flatMap((sides) => sides.flatMap(({ members }) => members)));
  const joinable = facesWithArea(blocking).filter((face) => !coupled.has(face));
  const { same, glued } = findTwins(blocking, joinable, isNew, together);
  const others = prober(blocking, isNew);
  const overlapping = overlappingBlocks(blocking, others);
  for (const face of facesWithArea(blocking)) {
    const side = faceSides[2 * face];
    if (glued.has(face) || coupled.has(face)) continue;
    if (others(side, 0.5, 0.5, 0).some((other) => !together(hexOfSide(side), other))) {
      context.warn(
        "The new blocks touch faces whose corners differ from theirs, so they are not joined there. Glue them.",
      );
    }
  }
  if (overlapping.size > 0) {
    refuse(
      "overlap",
      "The new blocks would overlap each other, or blocks that are there already. Delete those first, or place the new ones beside them.",
      entities("block", overlapping),
    );
  }
  return glued.size > 0 ? weldTwins(blocking, same, isNew, context) : blocking;
}

/** The earlier of each two blocks that are found to share space. */
function overlappingBlocks(blocking: Blocking, others: ReturnType<typeof prober>): Set<number> {
  const { faceSides } = topologyOf(blocking);
  const overlapping = new Set<number>();
  for (const face of facesWithArea(blocking)) {
    const side = faceSides[2 * face];
    for (const [u, v] of PROBES) {
      for (const other of others(side, u, v, DEPTH)) overlapping.add(Math.min(other, hexOfSide(side)));
    }
  }
  return overlapping;
}

/** A control point is off the straight block by a blend of the bends of twelve edges, six faces and the inside. */
const BLENDED_BENDS = 7;

/** The new blocks, and the old ones that may reach into the box round them. */
function blocksInReach(blocking: Blocking, isNew: IsNew): number[] {
  const { points, hexes, bends } = blocking;
  let bend = 0;
  for (let i = 0; i < bends.length; i++) bend = Math.max(bend, Math.abs(bends[i]));
  const margin = 2 * BLENDED_BENDS * bend + TOUCHING * diagonalOf(points);
  const fresh = new Set(hexes.filter((_, corner) => isNew(corner >> 3)));
  const { min, max } = boundsOf([...fresh].flatMap((node) => pointAt(points, node)));
  const beyond = new Uint8Array(points.length / 3);
  for (let i = 0; i < points.length; i++) {
    const axis = i % 3;
    if (points[i] < min[axis] - margin) beyond[(i - axis) / 3] |= 1 << axis;
    if (points[i] > max[axis] + margin) beyond[(i - axis) / 3] |= 8 << axis;
  }
  const missed = (block: number) =>
    hexes.subarray(8 * block, 8 * block + 8).reduce((all, node) => all & beyond[node], 63);
  return range(blockCount(blocking)).filter((block) => !missed(block));
}

/** Finds the other blocks that hold a place under a side. Two old blocks are no concern of this edit. */
function prober(blocking: Blocking, isNew: IsNew) {
  const { degree } = blocking;
  const blocks = blocksInReach(blocking, isNew);
  const nets: Float64Array[] = [];
  const boxes = new Float64Array(6 * blocks.length);
  for (const [i, block] of blocks.entries()) {
    nets[block] = controlNet(blocking, 3, block);
    const { min, max } = boundsOf(nets[block]);
    boxes.set(min, 6 * i);
    boxes.set(max, 6 * i + 3);
  }
  const find = boxFinder(boxes);
  const reach = TOUCHING * diagonalOf(blocking.points);
  return (side: number, u: number, v: number, depth: number) => {
    const [block, axis] = [hexOfSide(side), (side % 6) >> 1];
    if (!nets[block]) return [];
    const at: [number, number, number] = [0, 0, 0];
    at[axis] = side & 1 ? 1 - depth : depth;
    at[OTHER_AXES[axis][0]] = u;
    at[OTHER_AXES[axis][1]] = v;
    const point = pointInNet(nets[block], degree, at);
    return find(point, reach)
      .map((i) => blocks[i])
      .filter((other) => other !== block && (isNew(block) || isNew(other)) && netHolds(nets[other], degree, point));
  };
}

/** Those of the faces that are on new blocks and have the same corners as another, and the nodes that this makes one. */
function findTwins(blocking: Blocking, faces: readonly number[], isNew: IsNew, together: AreTogether) {
  const { points } = blocking;
  const topology = topologyOf(blocking);
  const centres = faces.map((face) => mean(nodesOf(topology, 2, face).map((node) => pointAt(points, node))));
  const find = boxFinder(Float64Array.from(centres.flatMap((centre) => [...centre, ...centre])));
  const touching = TOUCHING * diagonalOf(points);
  const same = new UnionFind(topology.nodeCount);
  const glued = new Set<number>();
  for (const [i, face] of faces.entries()) {
    const block = hexOfSide(topology.faceSides[2 * face]);
    if (!isNew(block)) continue;
    let reach = touching;
    for (const edge of topology.hexEdges.subarray(12 * block, 12 * block + 12)) {
      reach = Math.min(reach, THIN * gap(points, topology.edges[2 * edge], topology.edges[2 * edge + 1]));
    }
    for (const other of find(centres[i], reach)) {
      if (other === i || together(block, hexOfSide(topology.faceSides[2 * faces[other]]))) continue;
      const [own, theirs] = [nodesOf(topology, 2, face), nodesOf(topology, 2, faces[other])];
      const twins = own.map((node) => theirs.find((twin) => gap(points, node, twin) <= reach) ?? -1);
      if (twins.includes(-1)) continue;
      for (const [corner, twin] of twins.entries()) same.join(own[corner], twin);
      glued.add(face).add(faces[other]);
    }
  }
  return { same, glued };
}

function weldTwins(blocking: Blocking, same: UnionFind, isNew: IsNew, context: EditContext): Blocking {
  const topology = topologyOf(blocking);
  const stay = new Set(blocking.hexes.filter((_, corner) => !isNew(corner >> 3)));
  const held = new Set([...stay].map((node) => same.find(node)));
  for (let node = 0; node < topology.nodeCount; node++) if (same.find(node) === node && !held.has(node)) stay.add(node);
  const welded = weld(topology, (node) => same.find(node), new Set());
  return applyWeld(blocking, welded, context, stay);
}
