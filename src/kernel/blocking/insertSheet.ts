import { range } from "../numerics/scalar.ts";
import { add, pointAt, setPoint } from "../numerics/vec3.ts";
import { entities, refuse } from "../refusal.ts";
import { frameOf } from "../topology/frame.ts";
import { SLOT_PLACES } from "../topology/hexahedron.ts";
import { type Pillowed, pillow } from "../topology/pillow.ts";
import { hexOfSide, isBoundaryFace, otherSide, topologyOf } from "../topology/topology.ts";
import { checkBlockCount } from "./addBlocks.ts";
import type { Blocking } from "./blocking.ts";
import type { EditContext } from "./edit.ts";
import { refit } from "./fit.ts";
import { deriveId } from "./ids.ts";
import { coreBends, planRetreat, type Retreat, type Thickness } from "./layerShape.ts";
import { type Placement, rebuild } from "./rebuild.ts";
import { isCurved, readBends } from "./shape.ts";
import { spanOf } from "./slab.ts";

/** Inserts a sheet along the sides marked in `lined`. The blocks of those sides draw back to make room for it. */
export function insertLayer(before: Blocking, lined: Uint8Array, thickness: Thickness, context: EditContext): Blocking {
  const rewrite = pillow(topologyOf(before), lined);
  const { topology, origin } = rewrite;
  checkBlockCount(topology.hexCount);
  const retreat = planRetreat(before, rewrite, lined, thickness);
  const points = new Float64Array(3 * topology.nodeCount);
  const nodeIds = new Float64Array(topology.nodeCount);
  const copies = new Int32Array(before.nodeIds.length);
  for (const [node, old] of origin.entries()) {
    const shift = retreat.shifts.get(node);
    setPoint(points, node, shift ? add(pointAt(before.points, old), shift) : pointAt(before.points, old));
    nodeIds[node] = node === old ? before.nodeIds[old] : deriveId(context.step, before.nodeIds[old], copies[old]++);
  }
  const placements = placeBlocks(before, rewrite, retreat, points);
  return refit(
    rebuild(before, { rewrite, points, nodeIds, placements }, context),
    context.geometry,
    retreat.shifts.keys(),
  );
}

function* placeBlocks(
  before: Blocking,
  { topology, sides }: Pillowed,
  { boxes }: Retreat,
  points: Float64Array,
): Generator<Placement> {
  const old = topologyOf(before);
  const curved = isCurved(before);
  for (const [i, side] of sides.entries()) {
    // Of a layer's block only the wall is old. Its far face comes with the block that drew back.
    const onWall = (slot: number) => SLOT_PLACES[slot][(side % 6) >> 1] === 2 * (side & 1);
    const frame = frameOf(topology, 3, old.hexCount + i).map((part, slot) => (onWall(slot) ? part : -1));
    yield { source: hexOfSide(side), frame };
  }
  for (const source of range(old.hexCount))
    if (!boxes.has(source)) yield { source, frame: frameOf(topology, 3, source) };
  for (const [source, box] of boxes) {
    const frame = frameOf(topology, 3, source);
    yield {
      source,
      frame,
      bends: curved
        ? coreBends(readBends(before, frameOf(old, 3, source)), before.degree, box, frame, points)
        : undefined,
    };
  }
}

export interface OGrid extends Thickness {
  readonly blocks: readonly number[];
  /** Boundary faces that get no layer. */
  readonly open: readonly number[];
}

/** Lines a selection of blocks with a sheet, taken from the blocks themselves. */
export function ogrid(before: Blocking, { blocks, open, ...thickness }: OGrid, context: EditContext): Blocking {
  const topology = topologyOf(before);
  const inner = open.filter((face) => !isBoundaryFace(topology, face));
  if (inner.length > 0) {
    refuse(
      "inner-open-face",
      "Only boundary faces can be open, since a sheet cannot end between blocks. Select the blocks beyond them too.",
      entities("face", inner),
    );
  }
  const [chosen, opened] = [new Set(blocks), new Set([...open, ...spanOf(before).fronts, ...spanOf(before).backs])];
  const lined = new Uint8Array(
    topology.hexFaces.map((face, side) =>
      Number(chosen.has(hexOfSide(side)) && !chosen.has(hexOfSide(otherSide(topology, side))) && !opened.has(face)),
    ),
  );
  if (!lined.includes(1))
    refuse("nothing-to-line", "No face is left to line. Select blocks, and leave some of their faces closed.");
  return insertLayer(before, lined, thickness, context);
}
