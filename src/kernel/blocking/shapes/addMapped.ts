import { evenSteps, fitting, transformNet } from "../../numerics/bezier.ts";
import { diagonalOf } from "../../numerics/bounds.ts";
import { cross, distance, dot, sub, type Vec3 } from "../../numerics/vec3.ts";
import { HEX_CORNERS } from "../../topology/hexahedron.ts";
import { addBlocks } from "../addBlocks.ts";
import { type Blocking, blockCount } from "../blocking.ts";
import { joinNewBlocks } from "../contact.ts";
import type { EditContext } from "../edit.ts";
import { deriveId } from "../ids.ts";
import { along, netToBends } from "../shape.ts";
import type { BlockMap } from "./maps.ts";

/** Of the diagonal of all the new blocks: less than this is rounding. */
const ROUNDING = 1e-10;

function rightHanded(block: BlockMap): BlockMap {
  const i = sub(block(0.6, 0.5, 0.5), block(0.4, 0.5, 0.5));
  const j = sub(block(0.5, 0.6, 0.5), block(0.5, 0.4, 0.5));
  const k = sub(block(0.5, 0.5, 0.6), block(0.5, 0.5, 0.4));
  return dot(cross(i, j), k) > 0 ? block : (u, v, w) => block(u, v, 1 - w);
}

function fittedBends(block: BlockMap, degree: number): Float64Array {
  const steps = evenSteps(3 * degree);
  const samples = steps.flatMap((w) => steps.flatMap((v) => steps.flatMap((u) => block(u, v, w))));
  return netToBends(transformNet(Float64Array.from(samples), along(3, fitting(degree, 3 * degree))), degree, 3);
}

/** Adds a block for each map, joined where their corners agree. Ids follow the order of the maps, not their sizes. */
export function addMapped(before: Blocking, maps: readonly BlockMap[], context: EditContext): Blocking {
  const blocks = maps.map(rightHanded);
  const cornersOf = (block: BlockMap) => HEX_CORNERS.map((corner) => block(...corner));
  const corners = maps.flatMap(cornersOf);
  const tolerance = ROUNDING * diagonalOf(corners.flat());
  const indexIn = (points: readonly Vec3[], point: Vec3) =>
    points.findIndex((other) => distance(other, point) <= tolerance);
  const nodes = corners.filter((corner, i) => indexIn(corners, corner) === i);
  const added = {
    points: nodes.flat(),
    nodeIds: nodes.map((_, node) => deriveId(context.step, node)),
    hexes: blocks.flatMap(cornersOf).map((corner) => before.nodeIds.length + indexIn(nodes, corner)),
    bendsOf: (block: number) =>
      fittedBends(blocks[block], before.degree).map((bend) => (Math.abs(bend) > tolerance ? bend : 0)),
  };
  return joinNewBlocks(addBlocks(before, added, context), blockCount(before), context);
}
