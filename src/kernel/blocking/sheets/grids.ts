/** The named ways of inserting a sheet: O-, C-, L- and Y-grids, and layers on walls. */
import { lerp, pointAt } from "../../numerics/vec3.ts";
import { entities, refuse } from "../../refusal.ts";
import { traceChord } from "../../topology/chords.ts";
import { ACROSS, HEX_FACES } from "../../topology/hexahedron.ts";
import { extendLining, orientFaces, skinOf } from "../../topology/lining.ts";
import {
  cornerOf,
  hexOfSide,
  isBoundaryFace,
  nodesOf,
  otherSide,
  type Topology,
  topologyOf,
} from "../../topology/topology.ts";
import type { Blocking } from "../blocking.ts";
import type { EditContext } from "../edit.ts";
import { moveNodes } from "../moveNodes.ts";
import { spanOf } from "../slab.ts";
import { insertLayer, insertRoughLayer } from "./insertSheet.ts";
import type { Thickness } from "./layerShape.ts";

export interface OGrid extends Thickness {
  readonly blocks: readonly number[];
  /** Boundary faces that get no layer. */
  readonly open: readonly number[];
  /** Take the layer from the blocks round the selection instead. It then ends wherever it meets the boundary. */
  readonly around?: boolean;
}

/** Lines the inside of the blocks, or with `around` their outside. The front and back of a slab are always open. */
export function ogrid(before: Blocking, { blocks, open, around, ...thickness }: OGrid, context: EditContext): Blocking {
  const topology = topologyOf(before);
  const inner = open.filter((face) => !isBoundaryFace(topology, face));
  if (inner.length > 0) {
    refuse(
      "inner-open-face",
      "Only boundary faces can be open, since a sheet cannot end between blocks. Select the blocks beyond them too.",
      entities("face", inner),
    );
  }
  const { fronts, backs } = spanOf(before);
  const [chosen, opened] = [new Set(blocks), new Set([...open, ...fronts, ...backs])];
  const lined = around
    ? skinOf(
        topology,
        (hex) => !chosen.has(hex),
        (face) => isBoundaryFace(topology, face),
      )
    : skinOf(
        topology,
        (hex) => chosen.has(hex),
        (face) => opened.has(face),
      );
  return insertLayer(before, lined, thickness, context);
}

/** Along any admissible faces. With `blocks`, those give way, and the sheet may touch itself; without, it may cross itself. */
export function insertSheet(
  before: Blocking,
  faces: readonly number[],
  blocks: readonly number[] | undefined,
  thickness: Thickness,
  context: EditContext,
): Blocking {
  const topology = topologyOf(before);
  if (!blocks) return insertLayer(before, orientFaces(topology, faces), thickness, context);
  const [chosenFaces, chosenBlocks] = [new Set(faces), new Set(blocks)];
  const lined = new Uint8Array(
    topology.hexFaces.map((face, side) => Number(chosenFaces.has(face) && chosenBlocks.has(hexOfSide(side)))),
  );
  return insertLayer(before, lined, thickness, context);
}

/** A layer on each side of the faces, or in `only` these blocks. Where they end before the boundary does, it runs straight on. */
export function wallLayer(
  before: Blocking,
  faces: readonly number[],
  thickness: Thickness,
  context: EditContext,
  only?: readonly number[],
): Blocking {
  const topology = topologyOf(before);
  const [walls, blocks] = [new Set(faces), only && new Set(only)];
  const lined = topology.hexFaces.map((face, side) =>
    Number(walls.has(face) && blocks?.has(hexOfSide(side)) !== false),
  );
  return insertLayer(before, extendLining(topology, new Uint8Array(lined)), thickness, context);
}

/** The sides of a chord's blocks, each with the nodes that `nodes` of the given face become where the chord enters it. */
function alongChord(topology: Topology, face: number, nodes: readonly number[]): { entry: number; nodes: number[] }[] {
  const ring = nodesOf(topology, 2, face);
  if (!nodes.every((node) => ring.includes(node))) {
    refuse("not-on-face", "Pick a node or edge of the picked face.", [
      ...entities("face", [face]),
      ...entities("node", nodes),
    ]);
  }
  const { hexes, closed } = traceChord(topology, face);
  const steps: { entry: number; nodes: number[] }[] = [];
  for (const start of topology.faceSides.subarray(2 * face, 2 * face + (closed ? 1 : 2))) {
    for (
      let [entry, here] = [start, [...nodes]];
      entry >= 0 && steps.length < hexes.length;
      entry = otherSide(topology, entry ^ 1)
    ) {
      const [hex, axis] = [hexOfSide(entry), (entry % 6) >> 1];
      steps.push({ entry, nodes: here });
      here = here.map((node) => topology.hexes[8 * hex + ACROSS[cornerOf(topology, hex, node)][axis]]);
    }
  }
  return steps;
}

/** Lines the sides of a chord that `wanted` chooses by whether they hold all of `nodes`. */
function lineChord(
  topology: Topology,
  face: number,
  nodes: readonly number[],
  wanted: (holds: boolean) => boolean,
): Uint8Array {
  const lined = new Uint8Array(topology.hexFaces.length);
  for (const step of alongChord(topology, face, nodes)) {
    const hex = hexOfSide(step.entry);
    for (const [local, corners] of HEX_FACES.entries()) {
      const holds = step.nodes.every((node) => corners.includes(cornerOf(topology, hex, node)));
      if (local >> 1 !== (step.entry % 6) >> 1 && wanted(holds)) lined[6 * hex + local] = 1;
    }
  }
  return extendLining(topology, lined);
}

/** Lines three sides of a chord; the fourth, at `open`, an edge of the face, lets the sheet run on to the boundary. */
export function cgrid(
  before: Blocking,
  face: number,
  open: number,
  thickness: Thickness,
  context: EditContext,
): Blocking {
  const topology = topologyOf(before);
  return insertLayer(
    before,
    lineChord(topology, face, nodesOf(topology, 1, open), (holds) => !holds),
    thickness,
    context,
  );
}

/** Lines the two sides of a chord that meet at a corner of the face. */
export function lgrid(
  before: Blocking,
  face: number,
  corner: number,
  thickness: Thickness,
  context: EditContext,
): Blocking {
  return insertLayer(
    before,
    lineChord(topologyOf(before), face, [corner], (holds) => holds),
    thickness,
    context,
  );
}

/** For a chord with a triangular section, whose fourth corner lies flat on one side: three blocks meet at the centroid. */
export function ygrid(before: Blocking, face: number, corner: number, context: EditContext): Blocking {
  const topology = topologyOf(before);
  const lined = lineChord(topology, face, [corner], (holds) => holds);
  const after = insertRoughLayer(before, lined, { ratio: 0.5 }, context).blocking;
  const centroids = new Map<number, ReturnType<typeof lerp>>();
  for (const { entry, nodes } of alongChord(topology, face, [corner])) {
    const [hex, axis] = [hexOfSide(entry), (entry % 6) >> 1];
    const flat = cornerOf(topology, hex, nodes[0]);
    for (const end of [flat, ACROSS[flat][axis]]) {
      const apex = [0, 1, 2].reduce((at, other) => (other === axis ? at : ACROSS[at][other]), end);
      const [from, to] = [end, apex].map((at) => pointAt(before.points, before.hexes[8 * hex + at]));
      centroids.set(after.hexes[8 * hex + end], lerp(from, to, 1 / 3));
    }
  }
  return moveNodes(after, [...centroids.keys()], (position, node) => centroids.get(node) ?? position, context);
}
