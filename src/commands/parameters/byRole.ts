/**
 * Finding a node, edge, face or block again when a parameter has changed how the blocks join. Its id and its place may
 * then both have passed to other parts, so a pick records its role, and only a part with that role will do.
 */
import type { Blocking } from "../../kernel/blocking/blocking.ts";
import { type Role, rolesOf } from "../../kernel/blocking/roles.ts";
import { pushTo } from "../../kernel/numerics/lists.ts";
import { memoise } from "../../kernel/numerics/memo.ts";
import { UnionFind } from "../../kernel/numerics/unionFind.ts";
import type { Dim } from "../../kernel/refusal.ts";
import { nodesOf, topologyOf } from "../../kernel/topology/topology.ts";

export const shortHash = (hash: number): string => hash.toString(36).slice(-6);

/** The parts of one dimension that are alike in each way, and the name of each part's kind. */
function kindsOf(roles: readonly Role[], way: keyof Role) {
  // Thousands of parts are of a few kinds.
  const names = new Map<number | undefined, string>([[undefined, ""]]);
  const nameOf = roles.map(({ [way]: hash }) => {
    const name = names.get(hash) ?? shortHash(hash ?? 0);
    names.set(hash, name);
    return name;
  });
  const members = new Map<string, number[]>();
  for (const [index, name] of nameOf.entries()) if (name) pushTo(members, name, index);
  return { nameOf, named: (name: string) => members.get(name) ?? [] };
}

type Kinds = Record<keyof Role, ReturnType<typeof kindsOf>>;
const known = memoise((_: Blocking): Kinds[] => []);

function kindsIn(blocking: Blocking, dim: Dim): Kinds {
  if (known(blocking)[dim]) return known(blocking)[dim];
  const roles = rolesOf(blocking, dim);
  const [joints, station, whole] = (["joints", "station", "whole"] as const).map((way) => kindsOf(roles, way));
  return (known(blocking)[dim] = { joints, station, whole });
}

/** How many separate clusters some parts form. Those that share a node are in one. */
function clustersOf(blocking: Blocking, dim: Dim, parts: readonly number[]): number {
  const topology = topologyOf(blocking);
  const sets = new UnionFind(topology.nodeCount);
  const corners = parts.map((part) => nodesOf(topology, dim, part));
  for (const nodes of corners) for (const node of nodes) sets.join(nodes[0], node);
  return new Set(corners.map(([node]) => sets.find(node))).size;
}

/**
 * Gives the role that a pick records: its joints and its station, each with the number of parts that share it; the
 * clusters of the `list` that it was picked in; and the whole that it is a piece of, if all of that is in the list.
 */
export function roleWriter(blocking: Blocking, dim: Dim, list: readonly number[]): (index: number) => string {
  const { joints, station, whole } = kindsIn(blocking, dim);
  const listed = new Set(list);
  const clusters = Math.max(1, clustersOf(blocking, dim, list));
  const touched = new Set(list.map((index) => whole.nameOf[index]));
  const taken = new Set([...touched].filter((name) => name && whole.named(name).every((part) => listed.has(part))));
  return (index) => {
    const shared = [joints, station].flatMap(({ nameOf, named }) => [nameOf[index], named(nameOf[index]).length]);
    const own = whole.nameOf[index];
    return [...shared, clusters, ...(taken.has(own) ? [own] : [])].join("-");
  };
}

function readRole(role: string) {
  const [joints, jointsCount, station, stationCount, clusters, whole = ""] = role.split("-");
  return { joints, jointsCount, station, stationCount, clusters, whole };
}

/** Whether new parts lie between picks that were side by side, so that the list would have a gap. */
export function haveParted(blocking: Blocking, dim: Dim, roles: readonly string[], parts: readonly number[]): boolean {
  const partial = roles.map(readRole).find(({ whole }) => !whole);
  return partial !== undefined && clustersOf(blocking, dim, parts) > Number(partial.clusters);
}

interface Found {
  readonly parts: number[];
  /** Whether it was one among several, or has turned, so that the user should look at it. */
  readonly isDoubtful: boolean;
}

/** The parts that now play a role, given those that have the pick's id and its place. Undefined if that is unclear. */
export function findByRole(
  blocking: Blocking,
  dim: Dim,
  role: string,
  { byId, inPlace }: { readonly byId?: number; readonly inPlace?: number },
): Found | undefined {
  const kinds = kindsIn(blocking, dim);
  const { joints, jointsCount, station, stationCount, whole } = readRole(role);
  const survivor = byId !== undefined && kinds.joints.nameOf[byId] === joints ? byId : undefined;
  const agrees = (parts: number[]) => parts.length > 0 && (survivor === undefined || parts.includes(survivor));
  const pieces = kinds.whole.named(whole);
  if (agrees(pieces)) return { parts: pieces, isDoubtful: false };
  const alike = kinds.station.named(station);
  const areAsMany = alike.length === Number(stationCount);
  if (areAsMany && alike.length === 1) return agrees(alike) ? { parts: alike, isDoubtful: false } : undefined;
  if (areAsMany && survivor !== undefined && agrees(alike)) return { parts: [survivor], isDoubtful: false };
  if (inPlace !== undefined && alike.includes(inPlace)) return { parts: [inPlace], isDoubtful: inPlace !== survivor };
  // Such as the end of a revolved duct, which faces another way at another angle.
  const hasTurned = alike.length === 0 && kinds.joints.named(joints).length === Number(jointsCount);
  return hasTurned && survivor !== undefined ? { parts: [survivor], isDoubtful: true } : undefined;
}
