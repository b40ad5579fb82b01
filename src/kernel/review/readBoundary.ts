/** Reads the boundary of a mesh, without ever holding the cells inside it. */
import { facesWithArea, hasCollapsed, noLength } from "../blocking/collapsed.ts";
import { targetOf } from "../blocking/fit.ts";
import { spanOf } from "../blocking/slab.ts";
import { ranges } from "../meshing/ranges.ts";
import type { SampledBlocks } from "../meshing/sampledBlocks.ts";
import type { MeshSource } from "../meshing/source.ts";
import { floorIndex, range } from "../numerics/scalar.ts";
import { UnionFind } from "../numerics/unionFind.ts";
import { gap } from "../numerics/vec3.ts";
import { frameOf } from "../topology/frame.ts";
import { HEX_FACES } from "../topology/hexahedron.ts";
import { countsOf, Grid } from "../topology/lattice.ts";
import { hexOfSide, isBoundaryFace } from "../topology/topology.ts";
import type { BoundaryFaces, Quads } from "./boundary.ts";

/** However many faces there are, an edge keeps this many of its intervals. */
const FEWEST_INTERVALS = 6;

/**
 * Where the boundary has over `most` faces, only every few rows of nodes are read. Those are still nodes of the mesh.
 * `moved` has all the nodes, if they are no longer where the blocks put them.
 */
export function boundaryOfBlocks(blocks: SampledBlocks, most: number, moved?: Float64Array): BoundaryFaces {
  const { blocking, lattice } = blocks.skeleton;
  const { topology } = lattice;
  const { fronts, backs } = spanOf(blocking);
  const ends = new Set([...fronts, ...backs]);
  const patchOfFace = new Map(
    blocks.boundary.flatMap(({ sides }, patch) => sides.views.map(({ side }) => [topology.hexFaces[side], patch])),
  );
  const outer = facesWithArea(blocking).filter((face) => !ends.has(face));
  const counts = outer.map((face) => countsOf(lattice, frameOf(topology, 2, face)));
  const total = (limit: number) => counts.reduce((sum, [m, n]) => sum + Math.min(m, limit) * Math.min(n, limit), 0);
  let limit = counts.reduce((highest, [m, n]) => Math.max(highest, m, n), 0);
  const isWhole = total(limit) <= most || limit <= FEWEST_INTERVALS;
  while (limit > FEWEST_INTERVALS && total(limit) > most) limit = Math.max(FEWEST_INTERVALS, Math.floor(0.85 * limit));
  const read = quadsOfFaces(blocks, outer, limit, moved);
  const { faces } = read;
  return {
    ...read,
    quads: hasCollapsed(blocking) ? welded(read) : read.quads,
    patchOf: faces.map((face) => patchOfFace.get(face) ?? -1),
    patches: blocks.boundary.map(({ patch }) => patch),
    isTied: (quad) => targetOf(blocking, 2, faces[quad]) !== undefined,
    isFlat: blocking.slab !== undefined,
    isWhole,
    inner() {
      const inner = range(topology.faceCount).filter((face) => !isBoundaryFace(topology, face));
      const quads = quadsOfFaces(blocks, inner, limit, moved);
      const baffles = new Set(blocks.sets.flatMap(({ set, members }) => (set.baffle ? members : [])));
      const materialAt = (side: number) => blocks.runs[hexOfSide(topology.faceSides[side])].material;
      const divides = (face: number) => baffles.has(face) || materialAt(2 * face) !== materialAt(2 * face + 1);
      return { ...quads, divides: (quad) => divides(quads.faces[quad]) };
    },
  };
}

/** The same rows are kept from either end, so that faces which share an edge, or are periodic, agree. */
function keptRows(count: number, limit: number): number[] {
  const kept = count <= limit ? count : limit - ((limit ^ count) & 1);
  const row = (i: number) => Math.round((i * count) / kept);
  return range(kept + 1).map((i) => (2 * i <= kept ? row(i) : count - row(kept - i)));
}

function quadsOfFaces(
  { skeleton }: SampledBlocks,
  chosen: readonly number[],
  limit: number,
  moved?: Float64Array,
): Required<Quads> {
  const { lattice } = skeleton;
  const { topology } = lattice;
  const [points, quads, faces]: number[][] = [[], [], []];
  const shared = new Map<number, number>();
  for (const face of chosen) {
    const grid = new Grid(lattice, frameOf(topology, 2, face));
    const [columns, rows] = [keptRows(grid.counts[0], limit), keptRows(grid.counts[1], limit)];
    const [start, inside] = [lattice.faceStarts[face], moved ?? skeleton.insideOf(face)];
    const add = (source: Float64Array, node: number) =>
      points.push(source[3 * node], source[3 * node + 1], source[3 * node + 2]) / 3 - 1;
    const numberOf = (node: number) => {
      if (node >= start) return add(inside, moved ? node : node - start);
      const number = shared.get(node) ?? add(moved ?? skeleton.points, node);
      shared.set(node, number);
      return number;
    };
    const nodes = rows.flatMap((j) => columns.map((i) => numberOf(grid.at(i, j, 0))));
    const side = topology.faceSides[2 * face];
    const outwards = HEX_FACES[side % 6].map((corner) => topology.hexes[8 * hexOfSide(side) + corner]);
    const facesOut = outwards[(outwards.indexOf(grid.at(0, 0, 0)) + 1) % 4] === grid.at(grid.counts[0], 0, 0);
    const width = columns.length;
    const [second, fourth] = facesOut ? [1, width] : [width, 1];
    for (let at = 0; at + width < nodes.length; at++) {
      if (at % width === width - 1) continue;
      quads.push(nodes[at], nodes[at + second], nodes[at + width + 1], nodes[at + fourth]);
      faces.push(face);
    }
  }
  return { points: Float64Array.from(points), quads: Int32Array.from(quads), faces: Int32Array.from(faces) };
}

/** The nodes on an axis become one, as they do in the file. */
function welded({ points, quads }: Quads): Int32Array {
  const same = new UnionFind(points.length / 3);
  const tolerance = noLength(points);
  quads.forEach((node, corner) => {
    const next = quads[(corner & ~3) + ((corner + 1) & 3)];
    if (gap(points, node, next) <= tolerance) same.join(node, next);
  });
  return quads.map((node) => same.find(node));
}

/** Of a mesh that is held whole. `tied` has the names of the patches that stand for surfaces of the part. */
export function boundaryOfCells(mesh: MeshSource, tied: ReadonlySet<string>): BoundaryFaces {
  const { patches } = mesh;
  const points = mesh.nodes(0, mesh.nodeCount);
  const patchOf = new Int32Array(patches.reduce((sum, { faceCount }) => sum + faceCount, 0));
  const quads = new Int32Array(4 * patchOf.length);
  let filled = 0;
  patches.forEach(({ faceCount }, patch) => {
    quads.set(mesh.patchFaces(patch, 0, faceCount).nodes, 4 * filled);
    patchOf.fill(patch, filled, filled + faceCount);
    filled += faceCount;
  });
  return {
    points,
    quads,
    patchOf,
    patches,
    isTied: (quad) => tied.has(patches[patchOf[quad]].name),
    isFlat: false,
    isWhole: true,
    inner: () => ({ points, quads: facesBetweenMaterials(mesh), divides: () => true }),
  };
}

function facesBetweenMaterials(mesh: MeshSource): Int32Array {
  const starts = mesh.blocks.map(({ firstCell }) => firstCell);
  const materialOf = (cell: number) => mesh.blocks[floorIndex(starts, cell)].material;
  const quads: number[] = [];
  for (const [from, to] of ranges(starts.length > 1 ? mesh.cellCount : 0)) {
    const { nodes, owners, neighbours } = mesh.innerFaces(from, to);
    owners.forEach((owner, face) => {
      if (materialOf(owner) !== materialOf(neighbours[face])) quads.push(...nodes.subarray(4 * face, 4 * face + 4));
    });
  }
  return Int32Array.from(quads);
}
