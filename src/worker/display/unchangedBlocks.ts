/** Finds the blocks that an edit has left alone, so that their cells are copied from the last mesh. */
import { anchorOf, type Blocking } from "../../kernel/blocking/blocking.ts";
import { lawOf } from "../../kernel/blocking/grading/rules.ts";
import { controlNet } from "../../kernel/blocking/shape.ts";
import { isDivided } from "../../kernel/meshing/sampling/divided.ts";
import type { MeshSource } from "../../kernel/meshing/source.ts";
import { floorIndex, range } from "../../kernel/numerics/scalar.ts";
import type { Lattice } from "../../kernel/topology/lattice.ts";
import { isBoundaryFace } from "../../kernel/topology/topology.ts";
import { signatureOf } from "./signature.ts";

/** All that a block's cells depend on, beside the geometry. */
export interface BlockKey {
  readonly numbers: Float64Array;
  readonly rules: string;
}

/** Edges count as they were sampled, since one on a surface may take its side from a face of another block. */
export function blockKeys(blocking: Blocking, lattice: Lattice, source: MeshSource): BlockKey[] {
  const { topology, edgeStarts, faceStarts, counts } = lattice;
  const wires = source.nodes(0, faceStarts[0]);
  const edgeRules = Array.from(counts, (cells, edge) => JSON.stringify([cells, lawOf(blocking, edge)]));
  const faceRules = range(topology.faceCount).map((face) =>
    JSON.stringify([isBoundaryFace(topology, face), anchorOf(blocking, 2, face)]),
  );
  const scaling = [blocking.sizing.factor, isDivided(blocking)];
  return range(topology.hexCount).map((block) => {
    const corners = [...topology.hexes.subarray(8 * block, 8 * block + 8)];
    const edges = [...topology.hexEdges.subarray(12 * block, 12 * block + 12)];
    const faces = [...topology.hexFaces.subarray(6 * block, 6 * block + 6)];
    // The order of the corners sets the axes along which edges and faces are sampled and numbered.
    const ranks = corners.map((node) => corners.filter((other) => other < node).length);
    const numbers = joined([
      controlNet(blocking, 3, block),
      ...corners.map((node) => wires.subarray(3 * node, 3 * node + 3)),
      ...edges.map((edge) => wires.subarray(3 * edgeStarts[edge], 3 * edgeStarts[edge + 1])),
    ]);
    const rules = [ranks, scaling, edges.map((e) => edgeRules[e]), faces.map((f) => faceRules[f])];
    return { numbers, rules: rules.join() };
  });
}

function joined(arrays: readonly Float64Array[]): Float64Array {
  const whole = new Float64Array(arrays.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const array of arrays) {
    whole.set(array, at);
    at += array.length;
  }
  return whole;
}

/** For each new block, the old one that has the same key, or -1. */
export function matchBlocks(before: readonly BlockKey[], after: readonly BlockKey[]): number[] {
  const bySignature = new Map(before.map(({ numbers }, block) => [signatureOf(numbers), block]));
  return after.map(({ numbers, rules }) => {
    const block = bySignature.get(signatureOf(numbers)) ?? -1;
    const same = before[block]?.rules === rules && before[block].numbers.every((value, i) => value === numbers[i]);
    return same ? block : -1;
  });
}

/** Reads nodes as the source does, but takes those of matched blocks, and of their faces, from the old mesh. */
export function nodesReusing(
  source: MeshSource,
  { topology, faceStarts, hexStarts }: Lattice,
  matches: readonly number[],
  old: { readonly lattice: Lattice; readonly points: Float64Array },
): MeshSource["nodes"] {
  // The nodes come in runs: all those on edges, then one for each face, then one for each block.
  const starts = [0, ...faceStarts.subarray(0, -1), ...hexStarts];
  const oldStarts = starts.map(() => -1);
  for (const [block, match] of matches.entries()) {
    if (match < 0) continue;
    oldStarts[1 + topology.faceCount + block] = old.lattice.hexStarts[match];
    for (let side = 0; side < 6; side++) {
      const oldFace = old.lattice.topology.hexFaces[6 * match + side];
      oldStarts[1 + topology.hexFaces[6 * block + side]] = old.lattice.faceStarts[oldFace];
    }
  }
  return (from, to) => {
    const nodes = new Float64Array(3 * (to - from));
    for (let run = floorIndex(starts, from); starts[run] < to; run++) {
      const [start, end] = [Math.max(from, starts[run]), Math.min(to, starts[run + 1])];
      if (start >= end) continue;
      const shift = oldStarts[run] - starts[run];
      const part =
        oldStarts[run] < 0 ? source.nodes(start, end) : old.points.subarray(3 * (start + shift), 3 * (end + shift));
      nodes.set(part, 3 * (start - from));
    }
    return nodes;
  };
}
