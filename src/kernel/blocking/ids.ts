import { mixBits } from "../numerics/random.ts";
import { type Dim, PART_KINDS } from "../refusal.ts";
import { topologyOf } from "../topology/topology.ts";
import type { Blocking } from "./blocking.ts";

/** Ids have 48 bits: a clash is then out of reach, and eight of them add up exactly. */
const ID_RANGE = 2 ** 48;

/** An id that depends only on these whole numbers: a step, parents' ids, a role. Saved scripts rely on it. */
export function deriveId(...sources: number[]): number {
  let low = 1;
  let high = 2;
  for (const source of sources) {
    low = mixBits(mixBits(low + high) ^ source);
    high = mixBits(high + low + Math.floor(source / 2 ** 32));
  }
  return (high & 0xffff) * 2 ** 32 + low;
}

export function numericId(blocking: Blocking, dim: Dim, index: number): number {
  if (dim === 0) return blocking.nodeIds[index];
  const { edges, faces, hexes } = topologyOf(blocking);
  const nodes = dim === 1 ? edges : dim === 2 ? faces : hexes;
  let sum = 0;
  for (let i = index << dim; i < (index + 1) << dim; i++) sum += blocking.nodeIds[nodes[i]];
  return sum % ID_RANGE;
}

/** Finds parts by `idOf`. */
export function idFinder(blocking: Blocking, dim: Dim): (id: string) => number | undefined {
  const indices = new Map<number, number>();
  for (let index = 0; index < blocking.on[dim].length; index++) indices.set(numericId(blocking, dim, index), index);
  return (id) => {
    const index = indices.get(Number.parseInt(id.slice(1), 36));
    return index !== undefined && idOf(blocking, dim, index) === id ? index : undefined;
  };
}

/** How scripts name a part: n, e, f or b, then its number in base 36. */
export function idOf(blocking: Blocking, dim: Dim, index: number): string {
  return PART_KINDS[dim][0] + numericId(blocking, dim, index).toString(36);
}

/** Ids for nodes that are each an old node, which keeps its number, or a copy of one. */
export function copyIds(before: Blocking, origin: Int32Array, step: number): Float64Array {
  const copies = new Int32Array(before.nodeIds.length);
  return new Float64Array(origin.length).map((_, node) => {
    const old = origin[node];
    return node === old ? before.nodeIds[old] : deriveId(step, before.nodeIds[old], copies[old]++);
  });
}
