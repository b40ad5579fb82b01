import { type Axes, extentAlong, partAxes, WORLD_AXES } from "../geometry/partAxes.ts";
import { addScaled, ZERO } from "../numerics/vec3.ts";
import { refuse } from "../refusal.ts";
import { forEachCell } from "../topology/dice.ts";
import { AXES, HEX_CORNERS } from "../topology/hexahedron.ts";
import type { Triple } from "../topology/lattice.ts";
import { addBlocks, checkBlockCount } from "./addBlocks.ts";
import { type Blocking, blockCount } from "./blocking.ts";
import { blendInIfFilling } from "./construct/blendIn.ts";
import { joinNewBlocks } from "./contact.ts";
import type { EditContext } from "./edit.ts";
import { deriveId } from "./ids.ts";
import type { Box } from "./shape.ts";

/** A side shorter than this share of the longest has no thickness to speak of. */
const THINNEST = 1e-9;

/** Adds a grid of blocks that spans `extent` along the axes. */
export function addBox(
  before: Blocking,
  extent: Box,
  blocks: Triple,
  context: EditContext,
  axes: Axes = WORLD_AXES,
): Blocking {
  if (before.slab !== undefined) [extent, blocks] = [extent.with(2, [0, before.slab]), [blocks[0], blocks[1], 1]];
  const sides = extent.map(([low, high]) => high - low);
  if (!sides.every((side) => side > THINNEST * Math.max(...sides) && side > 0)) {
    refuse("flat-box", "A box needs a positive size along each of its three sides.");
  }
  checkBlockCount(blocks[0] * blocks[1] * blocks[2]);
  const [ni, nj, nk] = blocks.map((count) => count + 1);
  const points: number[] = [];
  const nodeIds: number[] = [];
  const hexes: number[] = [];
  forEachCell([ni, nj, nk], (...place) => {
    const coordinate = (a: number) =>
      place[a] === blocks[a] ? extent[a][1] : extent[a][0] + (sides[a] * place[a]) / blocks[a];
    points.push(...AXES.reduce((point, a) => addScaled(point, axes[a], coordinate(a)), ZERO));
    // The far corners keep their ids when the step is given other counts.
    nodeIds.push(deriveId(context.step, ...place.map((i, a) => (i === blocks[a] ? -1 : i))));
  });
  forEachCell(blocks, (i, j, k) => {
    for (const [a, b, c] of HEX_CORNERS) hexes.push(before.nodeIds.length + i + a + ni * (j + b + nj * (k + c)));
  });
  const joined = joinNewBlocks(addBlocks(before, { points, nodeIds, hexes }, context), blockCount(before), context);
  return blendInIfFilling(joined, before, context);
}

export function fitBox(before: Blocking, oriented: boolean, blocks: Triple, context: EditContext): Blocking {
  const { geometry } = context;
  if (geometry.vertices.length === 0) refuse("no-geometry", "There is no geometry to fit a box to. Open a part first.");
  const axes = oriented ? partAxes(geometry, before.slab !== undefined) : WORLD_AXES;
  return addBox(before, extentAlong(geometry.vertices, axes), blocks, context, axes);
}
