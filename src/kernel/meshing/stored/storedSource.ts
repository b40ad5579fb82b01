/** A mesh that is held whole, as a mesh source. */
import type { Group } from "../../blocking/blocking.ts";
import { isExclusive } from "../../blocking/groups/groups.ts";
import { pickPoints } from "../../numerics/vec3.ts";
import { refuse } from "../../refusal.ts";
import { HEX_FACES } from "../../topology/hexahedron.ts";
import {
  boundaryFaces,
  findFace,
  hexOfSide,
  nodesOf,
  otherSide,
  partCount,
  topologyOf,
} from "../../topology/topology.ts";
import { openBaffles, staysShut } from "../cuts/baffles.ts";
import { named } from "../numbering/meshGroups.ts";
import { ranges } from "../ranges.ts";
import type { MeshSource } from "../source.ts";
import { isUnnamed, type MeshSet, type NamedGroup, type SideFaces, UNNAMED } from "../sourceItems.ts";
import type { StoredMesh } from "./storedMesh.ts";
import { storedTwins } from "./storedPairs.ts";

/** The same mesh with its nodes somewhere else, which leaves it no curved shapes. */
export function withPoints(mesh: MeshSource, points: Float64Array, hexes: Int32Array): MeshSource {
  const grids = mesh.structure;
  const structure: MeshSource["structure"] = grids && {
    ...grids,
    layers(block, from, to) {
      const numbers = grids.numbers(block, from, to);
      return pickPoints(points, numbers);
    },
  };
  return { ...mesh, ...pointReaders(points, hexes), structure, sampled: undefined, curved: undefined };
}

function pointReaders(points: Float64Array, hexes: Int32Array): Pick<MeshSource, "nodes" | "pieces"> {
  return {
    nodes: (from, to) => points.slice(3 * from, 3 * to),
    *pieces() {
      for (const [from, to] of ranges(hexes.length / 8)) {
        const numbers = new Map<number, number>();
        const own = hexes.slice(8 * from, 8 * to).map((node) => {
          if (!numbers.has(node)) numbers.set(node, numbers.size);
          return numbers.get(node) ?? 0;
        });
        const used = new Float64Array(3 * numbers.size);
        for (const [node, i] of numbers) for (let c = 0; c < 3; c++) used[3 * i + c] = points[3 * node + c];
        yield { firstCell: from, points: used, hexes: own };
      }
    },
  };
}

const exclusiveGroups = ({ groups = [] }: StoredMesh, dim: 2 | 3): Group[] =>
  groups.filter((group) => group.dim === dim && isExclusive(group) && group.members.length > 0);

/** The number of each face's patch, or of each cell's material; 0 where there is none. */
export function groupNumbers(mesh: StoredMesh, dim: 2 | 3): Int32Array {
  const numbers = new Int32Array(partCount(topologyOf(mesh), dim));
  for (const { number, members } of exclusiveGroups(mesh, dim)) for (const member of members) numbers[member] = number;
  return numbers;
}

function sideFaces(hexes: Int32Array, sides: readonly number[]): SideFaces {
  return {
    nodes: new Int32Array(4 * sides.length).map(
      (_, i) => hexes[8 * hexOfSide(sides[i >> 2]) + HEX_FACES[sides[i >> 2] % 6][i & 3]],
    ),
    owners: Int32Array.from(sides, hexOfSide),
    sides: Uint8Array.from(sides, (side) => side % 6),
  };
}

export function storedSource(mesh: StoredMesh): MeshSource {
  const { points, hexes, groups = [] } = mesh;
  const topology = topologyOf(mesh);
  const patchOf = groupNumbers(mesh, 2);
  const boundary = boundaryFaces(topology);
  const patches = [
    ...exclusiveGroups(mesh, 2).map((group) => ({ group: named(group), faces: group.members })),
    { group: UNNAMED, faces: boundary.filter((face) => patchOf[face] === 0) },
  ].filter(({ faces }) => faces.length > 0);
  const pairs = storedTwins(mesh);
  const indexOf = (number: number) => patches.findIndex(({ group }) => group.number === number);
  const beyond = (side: number) => hexOfSide(otherSide(topology, side));
  return {
    nodeCount: points.length / 3,
    cellCount: topology.hexCount,
    innerFaceCount: topology.faceCount - boundary.length,
    patches: patches.map(({ group, faces }) => ({ ...group, faceCount: faces.length })),
    blocks: runsOf(groupNumbers(mesh, 3)),
    materials: exclusiveGroups(mesh, 3).map(named),
    sets: groups.filter((group) => !isExclusive(group) && group.members.length > 0).map((set) => setOf(mesh, set)),
    periodic: pairs.map(({ from, to, motion, nodes }) => ({
      from: indexOf(from),
      to: indexOf(to),
      motion,
      nodes: () => Int32Array.from([...nodes].sort(([a], [b]) => a - b).flat()),
    })),
    warnings: [],
    dropped: mesh.dropped,
    ...pointReaders(points, hexes),
    cells: (from, to) => hexes.slice(8 * from, 8 * to),
    innerFaces(from, to) {
      const sides: number[] = [];
      for (let side = 6 * from; side < 6 * to; side++) if (beyond(side) > hexOfSide(side)) sides.push(side);
      sides.sort((a, b) => hexOfSide(a) - hexOfSide(b) || beyond(a) - beyond(b));
      return { ...sideFaces(hexes, sides), neighbours: Int32Array.from(sides, beyond) };
    },
    patchFaces(patch, from, to) {
      const pair = pairs.find((other) => indexOf(other.to) === patch);
      const faces = firstSides(mesh, (pair ?? patches[patch]).faces.slice(from, to));
      return pair ? imagesOf(mesh, faces, pair.nodes) : faces;
    },
  };
}

function firstSides(mesh: StoredMesh, faces: readonly number[]): SideFaces {
  const { faceSides } = topologyOf(mesh);
  return sideFaces(
    mesh.hexes,
    faces.map((face) => faceSides[2 * face]),
  );
}

/** Each starts at the image of its original's first node, and runs the other way round. */
function imagesOf(mesh: StoredMesh, faces: SideFaces, twins: ReadonlyMap<number, number>): SideFaces {
  const nodes = faces.nodes.map((_, i) => twins.get(faces.nodes[(i & ~3) + (-i & 3)]) ?? -1);
  const images = Array.from(faces.owners, (_, i) =>
    findFace(topologyOf(mesh), nodes[4 * i], nodes[4 * i + 1], nodes[4 * i + 2], nodes[4 * i + 3]),
  );
  return { ...firstSides(mesh, images), nodes };
}

function setOf(mesh: StoredMesh, group: Group): MeshSet {
  const { dim, members } = group;
  if (dim === 2)
    return { ...named(group), of: "faces", faceCount: members.length, faces: () => firstSides(mesh, members) };
  if (dim < 2) {
    const nodes = () =>
      Int32Array.from(new Set(members.flatMap((part) => nodesOf(topologyOf(mesh), dim, part)))).sort();
    return { ...named(group), of: "nodes", nodes };
  }
  const runs: { firstCell: number; cellCount: number }[] = [];
  members.forEach((cell, i) => {
    if (cell !== members[i - 1] + 1) runs.push({ firstCell: cell, cellCount: 0 });
    runs[runs.length - 1].cellCount++;
  });
  return { ...named(group), of: "cells", runs };
}

function runsOf(materials: Int32Array): MeshSource["blocks"] {
  const runs: { firstCell: number; cellCount: number; material: number }[] = [];
  materials.forEach((material, cell) => {
    if (cell === 0 || material !== materials[cell - 1]) runs.push({ firstCell: cell, cellCount: 0, material });
    runs[runs.length - 1].cellCount++;
  });
  return runs;
}

/** All of a mesh of hexahedra, with its groups. Walls and cracks are opened, since a stored patch has no inner faces. */
export function storedFrom(whole: MeshSource): StoredMesh {
  const kinds = ["wall", "crack"];
  const source = openBaffles(whole, kinds, kinds);
  const shut = whole.sets.find((set) => kinds.includes(set.baffle ?? "") && staysShut(source, set));
  if (shut) refuse("shut-baffle", `"${shut.name}" would stay shut. Give it at least two cells across.`);
  let highest = [...source.patches, ...source.materials, ...source.sets].reduce((a, b) => Math.max(a, b.number), 0);
  const [points, hexes] = [source.nodes(0, source.nodeCount), source.cells(0, source.cellCount)];
  const { hexFaces } = topologyOf({ hexes });
  const facesOf = ({ owners, sides }: SideFaces) =>
    Array.from(owners.map((owner, i) => hexFaces[6 * owner + sides[i]]).sort());
  const cellsOf = (runs: readonly { firstCell: number; cellCount: number }[]) =>
    runs.flatMap(({ firstCell, cellCount }) => Array.from({ length: cellCount }, (_, i) => firstCell + i));
  const group = ({ baffle: _, ...own }: NamedGroup, dim: Group["dim"], members: number[]): Group => ({
    ...own,
    number: own.number || ++highest,
    dim,
    members,
    geometry: [],
  });
  const groups = [
    ...source.patches.flatMap(({ faceCount, ...patch }, i) =>
      isUnnamed(patch) ? [] : group(patch, 2, facesOf(source.patchFaces(i, 0, faceCount))),
    ),
    ...source.materials.map((own) =>
      group(own, 3, cellsOf(source.blocks.filter(({ material }) => material === own.number))),
    ),
    ...source.sets.map((set) => {
      // A patch that is partly inside the mesh is listed twice.
      const isTwin = source.patches.some(({ number }) => number === set.number);
      const own = {
        name: isTwin ? `${set.name}_inner` : set.name,
        number: isTwin ? 0 : set.number,
        type: "set",
      } as const;
      if (set.of === "nodes") return group(own, 0, [...set.nodes()]);
      return set.of === "faces" ? group(own, 2, facesOf(set.faces())) : group(own, 3, cellsOf(set.runs));
    }),
  ];
  const numberOf = (patch: number) => source.patches[patch].number;
  const periodic = source.periodic.map(({ from, to, motion }) => ({ from: numberOf(from), to: numberOf(to), motion }));
  return { points, hexes, groups, periodic };
}
