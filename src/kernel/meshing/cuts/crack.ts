import { range } from "../../numerics/scalar.ts";
import { UnionFind } from "../../numerics/unionFind.ts";
import { refuse } from "../../refusal.ts";
import { pairedNodes } from "../numbering/sideList.ts";
import type { CurvedCells, MeshSource } from "../source.ts";
import type { Faces, MeshSet, SideFaces } from "../sourceItems.ts";
import { type HeldPatch, heldPatches, innerRanges, withPatches } from "./faceLists.ts";

/** For some cells, which of their nodes give way to which copy. */
interface Copies {
  readonly of: ReadonlyMap<number, ReadonlyMap<number, number>>;
  /** The node that each copy is of. */
  readonly origins: readonly number[];
}

/**
 * A node on the crack becomes one for each group of cells round it that faces still join, so those of its front stay
 * single. `joined` are the two sides of other baffles, which keep their nodes.
 */
export function doubleNodes(mesh: MeshSource, lips: readonly Faces[], joined: readonly Faces[][]): MeshSource {
  const onCrack = new Set(lips.flatMap(({ nodes }) => [...nodes]));
  const touches = ({ nodes }: Faces, face: number) =>
    nodes.subarray(4 * face, 4 * face + 4).some((n) => onCrack.has(n));
  const pairs: [number, number][] = [];
  for (const faces of innerRanges(mesh))
    for (const [face, owner] of faces.owners.entries())
      if (touches(faces, face)) pairs.push([owner, faces.neighbours[face]]);
  for (const [front, back] of joined)
    for (const [face, owner] of front.owners.entries())
      if (touches(front, face)) pairs.push([owner, back.owners[face]]);
  const cells = [...new Set([...lips.flatMap(({ owners }) => [...owners]), ...pairs.flat()])].sort((a, b) => a - b);
  const corners = copiesOf(cells, pairs, (cell) => [...mesh.cells(cell, cell + 1)].filter((node) => onCrack.has(node)));
  const { nodeCount } = mesh;
  const parted = (nodes: Int32Array, ownerOf: (at: number) => number) =>
    nodes.map((node, at) => (onCrack.has(node) ? numberIn(corners, ownerOf(at), node, nodeCount) : node));
  const partSides = ({ nodes, owners, sides }: SideFaces) => ({
    owners,
    sides,
    nodes: parted(nodes, (at) => owners[at >> 2]),
  });
  const partSet = (set: MeshSet): MeshSet => {
    if (set.of === "cells") return set;
    if (set.of === "faces") return { ...set, faces: () => partSides(set.faces()) };
    const [own, copies] = [new Set(set.nodes()), [...corners.origins.entries()]];
    return {
      ...set,
      nodes: () => Int32Array.from([...own, ...copies.flatMap(([i, node]) => (own.has(node) ? nodeCount + i : []))]),
    };
  };
  const source: MeshSource = {
    ...mesh,
    nodeCount: nodeCount + corners.origins.length,
    sets: mesh.sets.map(partSet),
    nodes: readerOf(mesh, [nodeCount, corners.origins]),
    cells: (from, to) => parted(mesh.cells(from, to), (at) => from + (at >> 3)),
    innerFaces(from, to) {
      const { nodes, owners, neighbours } = mesh.innerFaces(from, to);
      return { owners, neighbours, nodes: parted(nodes, (at) => owners[at >> 2]) };
    },
    curved:
      mesh.curved &&
      ((order) => crackCurved(mesh.curved?.(order) as CurvedCells, { cells, pairs, lips, corners, nodeCount })),
  };
  const patches = heldPatches(mesh).map(({ patch, faces }) => ({ patch, faces: partSides(faces) }));
  for (const { from, to } of mesh.periodic) refuseUnlike(patches[from], patches[to]);
  return withPatches(source, patches);
}

function refuseUnlike(from: HeldPatch, to: HeldPatch): void {
  const [there, back] = [pairedNodes(from.faces, to.faces), pairedNodes(to.faces, from.faces)];
  const images = new Set(there.filter((_, i) => i & 1));
  if (there.length === back.length && 2 * images.size === there.length) return;
  refuse(
    "periodic-crack",
    `A crack or baffle opens the periodic patches "${from.patch.name}" and "${to.patch.name}" in different places. Make it reach both alike.`,
  );
}

function numberIn({ of }: Copies, cell: number, node: number, first: number): number {
  const copy = of.get(cell)?.get(node);
  return copy === undefined ? node : first + copy;
}

/** `pairs` are the cells that share a face, and `nodesOf` gives those of a cell's nodes that may be doubled. */
function copiesOf(cells: readonly number[], pairs: readonly number[][], nodesOf: (cell: number) => number[]): Copies {
  const seats = cells.flatMap((cell) => nodesOf(cell).map((node) => ({ cell, node })));
  const seatsOf = new Map(cells.map((cell) => [cell, new Map<number, number>()]));
  for (const [seat, { cell, node }] of seats.entries()) seatsOf.get(cell)?.set(node, seat);
  const groups = new UnionFind(seats.length);
  for (const [a, b] of pairs)
    for (const [node, seat] of seatsOf.get(a) ?? []) groups.join(seat, seatsOf.get(b)?.get(node) ?? seat);
  const [keeper, copyOf] = [new Map<number, number>(), new Map<number, number>()];
  const [of, origins] = [new Map<number, Map<number, number>>(), [] as number[]];
  for (const [seat, { cell, node }] of seats.entries()) {
    const group = groups.find(seat);
    if (!keeper.has(node)) keeper.set(node, group);
    if (keeper.get(node) === group) continue;
    if (!copyOf.has(group)) copyOf.set(group, origins.push(node) - 1);
    of.set(cell, (of.get(cell) ?? new Map()).set(node, copyOf.get(group)));
  }
  return { of, origins };
}

/** Reads runs of old nodes, each up to the number given, and lists of copies, one after another. */
function readerOf(old: Pick<MeshSource, "nodes">, parts: readonly (number | readonly number[])[]): MeshSource["nodes"] {
  return (from, to) => {
    const points = new Float64Array(3 * (to - from));
    let [start, oldStart] = [0, 0];
    for (const part of parts) {
      const end = start + (typeof part === "number" ? part - oldStart : part.length);
      const [low, high] = [Math.max(from, start), Math.min(to, end)];
      if (typeof part === "number") {
        if (low < high) points.set(old.nodes(oldStart + low - start, oldStart + high - start), 3 * (low - from));
        oldStart = part;
      } else
        for (let i = low; i < high; i++) points.set(old.nodes(part[i - start], part[i - start] + 1), 3 * (i - from));
      start = end;
    }
    return points;
  };
}

interface Crack {
  readonly cells: readonly number[];
  readonly pairs: readonly number[][];
  readonly lips: readonly Faces[];
  readonly corners: Copies;
  readonly nodeCount: number;
}

/** The corners' copies follow the corners, so the nodes between them move up. */
function crackCurved(curved: CurvedCells, { cells, pairs, lips, corners, nodeCount }: Crack): CurvedCells {
  const { order, serendipity } = curved;
  const all = range((order + 1) ** 3)
    .map((i) => range(3).map((axis) => Math.floor(i / (order + 1) ** axis) % (order + 1)))
    .filter((place) => !serendipity || place.filter((index) => index === 1).length < 2);
  const between = (cell: number) => [...curved.cells(cell, cell + 1, all)].filter((node) => node >= nodeCount);
  const onCrack = new Set<number>();
  for (let lip = 0; lip < lips.length; lip += 2) {
    for (const [face, owner] of lips[lip].owners.entries()) {
      const beyond = between(lips[lip + 1].owners[face]);
      for (const node of between(owner)) if (beyond.includes(node)) onCrack.add(node);
    }
  }
  const middles = copiesOf(cells, pairs, (cell) => between(cell).filter((node) => onCrack.has(node)));
  const shift = corners.origins.length;
  return {
    order,
    serendipity,
    nodeCount: curved.nodeCount + shift + middles.origins.length,
    nodes: readerOf(curved, [nodeCount, corners.origins, curved.nodeCount, middles.origins]),
    cells: (from, to, places) =>
      curved.cells(from, to, places).map((node, at) => {
        const cell = from + Math.floor(at / places.length);
        if (node < nodeCount) return numberIn(corners, cell, node, nodeCount);
        return shift + numberIn(middles, cell, node, curved.nodeCount);
      }),
    nets: () => curved.nets(),
  };
}
