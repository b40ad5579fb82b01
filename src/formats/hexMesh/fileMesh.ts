import type { Group, GroupType, Periodic } from "../../kernel/blocking/blocking.ts";
import { guessGroupType } from "../../kernel/blocking/groups/groupType.ts";
import type { Dropped } from "../../kernel/meshing/source.ts";
import { findFace, isBoundaryFace, partCount, type Topology } from "../../kernel/topology/topology.ts";
import type { Unit } from "../../kernel/units.ts";

/** What a reader gives: cells of either hand, among nodes that they may not all use. */
export interface FileMesh {
  readonly points: Float64Array;
  readonly hexes: Int32Array;
  readonly groups: readonly FileGroup[];
  /** Periodic patches, by name. Each face of the second is the image of the first's, from the same node the other way round. */
  readonly pairs?: readonly (readonly [string, string])[];
  /** Periodic pairs for which the file gives a motion, and the patches that it may apply to. */
  readonly motions?: readonly { readonly from: readonly string[]; readonly motion?: Periodic["motion"] }[];
  /** The corners of all the elements that are faces. */
  readonly faceNodes?: readonly number[];
  readonly pinned?: readonly number[];
  readonly dropped?: readonly Dropped[];
  /** Where the format has one. */
  readonly unit?: Unit;
  /** Whether cells had nodes between their corners. */
  readonly curved?: boolean;
  /** What else was not kept. */
  readonly notes?: readonly string[];
}

export interface FileGroup extends Pick<Group, "foam" | "baffle" | "element"> {
  readonly name: string;
  readonly dim: 0 | 2 | 3;
  /** Nodes, four nodes for each face, or cells. */
  readonly items: ArrayLike<number>;
  /** Kept unless an earlier group has it. */
  readonly number?: number;
  /** By default, guessed from the name. */
  readonly type?: GroupType;
  /** The name of the patch across a non-conforming interface. */
  readonly coupledTo?: string;
}

/** From a number for each cell, where 0 is none. */
export function materialGroups(numbers: ArrayLike<number>, names?: ReadonlyMap<number, string>): FileGroup[] {
  const cellsOf = new Map<number, number[]>();
  for (let cell = 0; cell < numbers.length; cell++)
    if (numbers[cell] >= 1) listAt(cellsOf, Math.floor(numbers[cell])).push(cell);
  return [...cellsOf]
    .sort(([a], [b]) => a - b)
    .map(([number, items]) => ({ name: names?.get(number) ?? `material${number}`, dim: 3, number, items }));
}

/** The list that a map has for a key, begun if there is none. */
export function listAt<K, V>(lists: Map<K, V[]>, key: K): V[] {
  const list = lists.get(key) ?? [];
  if (list.length === 0) lists.set(key, list);
  return list;
}

const KIND_SUFFIXES = ["_nodes", "", "_surface", "_volume"];
const LARGEST_NUMBER = 2 ** 31 - 1;

/**
 * Groups of faces and cells become patches and materials in the file's order. One that overlaps an earlier one, or has
 * inner faces, becomes a set. `nodeOf` gives the topology's number for each of the file's nodes, or -1.
 */
export function groupsOf(
  given: readonly FileGroup[],
  topology: Topology,
  nodeOf: Int32Array,
  note: (text: string) => void,
): Group[] {
  const taken = { 2: new Uint8Array(partCount(topology, 2)), 3: new Uint8Array(partCount(topology, 3)) };
  const names = new Set<string>();
  const groups = given.flatMap((group) => {
    const { dim } = group;
    const parts = partsOf(group, topology, nodeOf);
    const members = Array.from(parts.sort()).filter((part, i) => part >= 0 && part !== parts[i - 1]);
    if (dim === 2 && parts[0] < 0) note(`some faces of "${group.name}" belong to no hexahedron, and were left out.`);
    if (members.length === 0) return [];
    const exclusive =
      dim !== 0 &&
      group.type !== "set" &&
      members.every((part) => !taken[dim][part] && (dim === 3 || isBoundaryFace(topology, part)));
    if (dim === 2 && !exclusive && group.type && group.type !== "set")
      note(`"${group.name}" lies between cells, so it is now a set of faces.`);
    if (exclusive) for (const part of members) taken[dim][part] = 1;
    let { name } = group;
    while (names.has(name)) name += KIND_SUFFIXES[dim];
    if (name !== group.name) note(`two groups are called "${group.name}", so one is now "${name}".`);
    names.add(name);
    const type = exclusive ? (group.type ?? guessGroupType(name, dim)) : "set";
    const { foam, baffle, element } = group;
    const kept = { ...(foam && { foam }), ...(baffle && { baffle }), ...(exclusive && element && { element }) };
    return [{ name, number: group.number ?? 0, type, dim, members, geometry: [], ...kept }];
  });
  return numbered(groups).map((group, _, all) => {
    const other = given.find(({ name, dim }) => name === group.name && dim === group.dim)?.coupledTo;
    const coupled = all.find(({ name, type }) => name === other && type !== "set")?.number;
    return coupled && group.type !== "set" ? { ...group, coupled } : group;
  });
}

function partsOf({ dim, items }: FileGroup, topology: Topology, nodeOf: Int32Array): Int32Array {
  if (dim === 3) return Int32Array.from(items);
  const nodes = Int32Array.from(items, (node) => nodeOf[node] ?? -1);
  if (dim === 0) return nodes;
  return new Int32Array(nodes.length >> 2).map((_, i) =>
    findFace(topology, nodes[4 * i], nodes[4 * i + 1], nodes[4 * i + 2], nodes[4 * i + 3]),
  );
}

/** Files number each dimension apart, where we do not. Solvers know materials by number, so those keep theirs first. */
function numbered(groups: readonly Group[]): Group[] {
  const holders = new Map<number, Group>();
  for (const group of groups.toSorted((a, b) => b.dim - a.dim))
    if (group.number > 0 && group.number <= LARGEST_NUMBER && !holders.has(group.number))
      holders.set(group.number, group);
  let free = 0;
  return groups.map((group) => {
    if (holders.get(group.number) === group) return group;
    do free++;
    while (holders.has(free));
    return { ...group, number: free };
  });
}
