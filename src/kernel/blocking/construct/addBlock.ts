import { evenSteps, sampling, transformNet } from "../../numerics/bezier.ts";
import { range } from "../../numerics/scalar.ts";
import { distance, pointAt, type Vec3 } from "../../numerics/vec3.ts";
import { scaledJacobian } from "../../quality/scaledJacobian.ts";
import { entities, refuse } from "../../refusal.ts";
import { Associations } from "../anchors.ts";
import { type Blocking, blockCount } from "../blocking.ts";
import { joinNewBlocks } from "../contact.ts";
import type { EditContext } from "../edit.ts";
import { deriveId } from "../ids.ts";
import { along } from "../shape.ts";
import { blendIn } from "./blendIn.ts";
import { handedness } from "./netMap.ts";
import { addPieces } from "./pieces.ts";

/** Eight in all; four in a 2D blocking. */
export interface Corners {
  readonly points?: readonly Vec3[];
  readonly nodes?: readonly number[];
  /** Points of the geometry, to which the new nodes are tied. */
  readonly geometryPoints?: readonly number[];
}

interface Corner {
  readonly position: Vec3;
  readonly node?: number;
  readonly point?: number;
}

/** Of the distance between two corners. */
const COINCIDENT = 1e-9;

/** From the order of a control net to that of a hex. */
const NET_ORDER = [0, 1, 3, 2, 4, 5, 7, 6];

/** One straight block on eight corners, given in any order. It is glued where its faces meet those of others. */
export function addBlock(before: Blocking, given: Corners, context: EditContext): Blocking {
  const { degree } = before;
  const unordered = onNodes(before, cornersOf(before, given, context));
  const corners = blockOrder(unordered.map(({ position }) => position)).map((i) => unordered[i]);
  const straight = Float64Array.from(NET_ORDER.flatMap((i) => corners[i].position));
  if (handedness(straight, 1) < 1) {
    refuse(
      "folded-block",
      "These corners make a flat or folded block in every order. Move them so that each stands out from the rest.",
      entities("node", given.nodes ?? []),
    );
  }
  const ids = corners.map((corner) =>
    corner.node === undefined ? deriveId(context.step, unordered.indexOf(corner)) : before.nodeIds[corner.node],
  );
  const net = transformNet(straight, along(3, sampling(1, evenSteps(degree))));
  const { added } = addPieces(before, before, [{ ids, net }], context);
  const tied = new Associations(added);
  for (const [i, { point }] of corners.entries()) {
    if (point !== undefined) tied.set(0, added.hexes[before.hexes.length + i], { dim: 0, ids: [point] });
  }
  const joined = joinNewBlocks({ ...added, ...tied.fields() }, blockCount(before), context, before);
  return blendIn(joined, blockCount(before), context);
}

function cornersOf({ points, slab }: Blocking, given: Corners, { geometry }: EditContext): Corner[] {
  const corners: Corner[] = [
    ...(given.nodes ?? []).map((node) => ({ node, position: pointAt(points, node) })),
    ...(given.geometryPoints ?? []).map((point) => ({ point, position: geometry.points[point].position })),
    ...(given.points ?? []).map((position) => ({ position })),
  ];
  const wanted = slab === undefined ? 8 : 4;
  if (corners.length !== wanted) refuse("bad-argument", `A block needs ${wanted} corners, not ${corners.length}.`);
  if (slab === undefined) return corners;
  return [0, slab].flatMap((z) => corners.map(({ position: [x, y] }): Corner => ({ position: [x, y, z] })));
}

/** If every corner stands on one node, the block is built on those, so that it has the curved shape of the gap. */
function onNodes({ points, nodeIds }: Blocking, corners: readonly Corner[]): readonly Corner[] {
  const reach = COINCIDENT * distance(corners[0].position, corners[1].position);
  const found = corners.map(({ node, position }) =>
    node === undefined
      ? range(nodeIds.length).filter((one) => distance(pointAt(points, one), position) <= reach)
      : [node],
  );
  return found.every(({ length }) => length === 1)
    ? corners.map((corner, i) => ({ ...corner, node: found[i][0] }))
    : corners;
}

/** The order given, in either handedness, if that is a block; otherwise the order that makes the best one. */
function blockOrder(positions: readonly Vec3[]): number[] {
  const points = Float64Array.from(positions.flat());
  const quality = (order: number[]) => scaledJacobian(points, Int32Array.from(order), 0);
  const given = [range(8), [4, 5, 6, 7, 0, 1, 2, 3]].find((order) => quality(order) > 0);
  if (given) return given;
  let best = { order: range(8), value: -Infinity };
  const extend = (order: number[]) => {
    for (let next = 1; next < 8; next++) if (!order.includes(next)) extend([...order, next]);
    const value = order.length === 8 ? quality(order) : -Infinity;
    if (value > best.value) best = { order, value };
  };
  extend([0]);
  return best.order;
}
