import { memoise } from "../numerics/memo.ts";
import { mixBits } from "../numerics/random.ts";
import { range } from "../numerics/scalar.ts";
import { partCount, type Topology, topologyOf } from "../topology/topology.ts";
import type { Blocking } from "./blocking.ts";

/**
 * The blocks of `own` that `other` has no like of, in place, shape, association and spacing, however they are numbered.
 * A count that only drifts with the lengths of other edges in its sheet is no change.
 */
export function changedBlocks(own: Blocking, other: Blocking): number[] {
  return unmatched(fullHashes(own), fullHashes(other));
}

/** The blocks of `own` that `other` has no like of in place and shape. */
export function reshapedBlocks(own: Blocking, other: Blocking): number[] {
  return unmatched(shapeHashes(own), shapeHashes(other));
}

const setOf = memoise((hashes: Float64Array) => new Set(hashes));

function unmatched(own: Float64Array, other: Float64Array): number[] {
  const known = setOf(other);
  return range(own.length).filter((block) => !known.has(own[block]));
}

/** For each block, a hash of where its nodes are and how it is bent. */
export const shapeHashes = memoise((blocking: Blocking): Float64Array => {
  const topology = topologyOf(blocking);
  const inner = blocking.degree - 1;
  const bends = wordsOf(blocking.bends);
  let at = 0;
  const ofBends = ([1, 2, 3] as const).map((dim) => {
    const [count, size] = [partCount(topology, dim), 6 * inner ** dim];
    return hashRuns(bends.subarray(at, (at += count * size)), count, size);
  });
  return sumOverBlocks(topology, [hashRuns(wordsOf(blocking.points), topology.nodeCount, 6), ...ofBends]);
});

const fullHashes = memoise((blocking: Blocking): Float64Array => {
  const { rules, on } = blocking;
  const anchors = blocking.anchors.map(hashOfData);
  const tags = on.map((ofParts, dim) =>
    ofParts.map((anchor, part) => {
      const rule = dim === 1 && rules[part];
      return dim === 0 ? 0 : mixBits((anchor < 0 ? 0 : anchors[anchor]) + (rule ? hashOfData(rule) : 0));
    }),
  );
  const [shapes, sizing] = [shapeHashes(blocking), hashOfData(blocking.sizing)];
  return sumOverBlocks(topologyOf(blocking), tags).map((sum, block) => sum + shapes[block] + sizing);
});

/**
 * Adds up, for each block, the values of its nodes, edges and faces, and its own. Their places weigh them, or a
 * block and its mirror image would come out alike.
 */
function sumOverBlocks(topology: Topology, [nodes, edges, faces, blocks]: readonly Int32Array[]): Float64Array {
  const { hexes, hexEdges, hexFaces } = topology;
  const sums = new Float64Array(blocks);
  for (let block = 0; block < sums.length; block++) {
    for (let i = 0; i < 8; i++) sums[block] += (i + 1) * nodes[hexes[8 * block + i]];
    for (let i = 0; i < 12; i++) sums[block] += (i + 1) * edges[hexEdges[12 * block + i]];
    for (let i = 0; i < 6; i++) sums[block] += (i + 1) * faces[hexFaces[6 * block + i]];
  }
  return sums;
}

const wordsOf = ({ buffer, byteOffset, length }: Float64Array) => new Int32Array(buffer, byteOffset, 2 * length);

/** One hash for each run of `size` words. */
function hashRuns(words: Int32Array, count: number, size: number): Int32Array {
  const hashes = new Int32Array(count);
  for (let run = 0, at = 0; run < count; run++) {
    let hash = 0;
    for (let i = 0; i < size; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ words[at++], 0x2c1b3c6d);
    hashes[run] = mixBits(hash);
  }
  return hashes;
}

const hashOfData = memoise((data: object): number => {
  const text = JSON.stringify(data);
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = mixBits(hash + text.charCodeAt(i));
  return hash;
});
