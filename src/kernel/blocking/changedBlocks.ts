import { memoise } from "../numerics/memo.ts";
import { mixBits } from "../numerics/random.ts";
import { range } from "../numerics/scalar.ts";
import { topologyOf } from "../topology/topology.ts";
import type { Blocking } from "./blocking.ts";
import { netLattice } from "./shape.ts";

/**
 * The blocks of `own` that `other` has no like of, in place, shape, association and spacing, however they are numbered.
 * A count that only drifts with the lengths of other edges in its sheet is no change.
 */
export function changedBlocks(own: Blocking, other: Blocking): number[] {
  const known = new Set(hashesOf(other));
  const hashes = hashesOf(own);
  return range(hashes.length).filter((block) => !known.has(hashes[block]));
}

const hashesOf = memoise((blocking: Blocking): Int32Array => {
  const { points, hexes, bends, rules, on } = blocking;
  const topology = topologyOf(blocking);
  const { edgeStarts, faceStarts, hexStarts } = netLattice(topology, blocking.degree);
  const [pointWords, bendWords] = [wordsOf(points), wordsOf(bends)];
  const anchors = blocking.anchors.map(hashOfData);
  const partHashes = (dim: number, starts: ArrayLike<number>) =>
    on[dim].map((anchor, part) => {
      const [from, to] = [starts[part] - topology.nodeCount, starts[part + 1] - topology.nodeCount];
      const rule = dim === 1 && rules[part];
      return hashOfWords(
        bendWords,
        6 * from,
        6 * to,
        (anchor < 0 ? 0 : anchors[anchor]) + (rule ? hashOfData(rule) : 0),
      );
    });
  const nodes = on[0].map((_, node) => hashOfWords(pointWords, 6 * node, 6 * node + 6, 0));
  const [edges, faces] = [partHashes(1, edgeStarts), partHashes(2, faceStarts)];
  const sizing = hashOfData(blocking.sizing);
  return partHashes(3, hexStarts).map((hash, block) => {
    for (let i = 8 * block; i < 8 * block + 8; i++) hash += nodes[hexes[i]];
    for (let i = 12 * block; i < 12 * block + 12; i++) hash += edges[topology.hexEdges[i]];
    for (let i = 6 * block; i < 6 * block + 6; i++) hash += faces[topology.hexFaces[i]];
    return hash + sizing;
  });
});

const wordsOf = ({ buffer, byteOffset, length }: Float64Array) => new Int32Array(buffer, byteOffset, 2 * length);

function hashOfWords(words: Int32Array, from: number, to: number, seed: number): number {
  let hash = seed | 0;
  for (let i = from; i < to; i++) if (words[i] !== 0) hash = mixBits(hash + i - from + 1) ^ words[i];
  return mixBits(hash);
}

const hashOfData = memoise((data: object): number => {
  const text = JSON.stringify(data);
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = mixBits(hash + text.charCodeAt(i));
  return hash;
});
