import type { Blocking } from "../../blocking/blocking.ts";
import { targetOf } from "../../blocking/fit.ts";
import { ownersOf } from "../../blocking/groups/groups.ts";
import { twinsOf } from "../../blocking/joints/twins.ts";
import { samplePart } from "../../blocking/shape.ts";
import { rimFaces, spanOf } from "../../blocking/slab.ts";
import type { Geometry } from "../../geometry/model.ts";
import { range } from "../../numerics/scalar.ts";
import { cross, dot, gap, normalise, pointAt, sub } from "../../numerics/vec3.ts";
import { guidesInFolds } from "../../optimise/flatFolds.ts";
import { type LabelledQuad, TieList, tieToOwnShape } from "../../optimise/ownShape.ts";
import type { Problem } from "../../optimise/problem.ts";
import type { Dim } from "../../refusal.ts";
import { frameOf, twinFrame } from "../../topology/frame.ts";
import { Grid, type Lattice } from "../../topology/lattice.ts";
import { hexOfSide, isBoundaryFace, partCount } from "../../topology/topology.ts";
import { BlockCells } from "../numbering/blockCells.ts";
import { SideList } from "../numbering/sideList.ts";
import { viewOf } from "../numbering/sideView.ts";

/** In degrees. Flat faces that meet at more than this keep the edge between them. */
const KINK = 1;
/** Of a face's diagonal. */
const FLAT = 1e-9;

export const nodesOfPart = (lattice: Lattice, dim: Dim, index: number): number[] =>
  new Grid(lattice, frameOf(lattice.topology, dim, index)).all();

/** The sides of cells that make up some boundary faces of blocks. */
export function cellSides(lattice: Lattice, faces: readonly number[]): number[] {
  const views = faces.map((face) => viewOf(lattice.topology.faceSides[2 * face]));
  const list = new SideList(new BlockCells(lattice), views);
  const { owners, sides } = list.faces(0, list.faceCount);
  return Array.from(owners, (cell, face) => 6 * cell + sides[face]);
}

/** The faces in groups of type wall. With no such group, those on the geometry that are not named as anything else. */
export function wallsOf(blocking: Blocking, geometry: Geometry): number[] {
  const owners = ownersOf(blocking, geometry, 2);
  const typeOf = (face: number) => blocking.groups[owners[face]]?.type ?? "patch";
  const faces = rimFaces(blocking);
  const named = faces.filter((face) => typeOf(face) === "wall");
  return named.length > 0 ? named : faces.filter((face) => typeOf(face) === "patch" && targetOf(blocking, 2, face));
}

/**
 * What must hold of any mesh of a blocking, numbered by a lattice, while it is optimised. Nodes slide on what their
 * part is associated with. On other boundary faces and between materials they slide if the face is flat, or else stay.
 */
export function latticeProblem(
  blocking: Blocking,
  geometry: Geometry,
  lattice: Lattice,
  { points, hexes }: Pick<Problem, "points" | "hexes">,
  frozenBlocks: readonly number[] = [],
): Problem {
  const list = new TieList(lattice.size);
  const { fronts, backs } = spanOf(blocking);
  const ends = new Set([...fronts, ...backs]);
  for (const dim of [0, 1, 2] as const) {
    for (const index of range(partCount(lattice.topology, dim))) {
      const anchor = targetOf(blocking, dim, index);
      if (anchor && !(dim === 2 && ends.has(index))) list.tie(nodesOfPart(lattice, dim, index), geometry, anchor);
    }
  }
  keepBorders(list, blocking, geometry, lattice, { points, hexes }, ends);
  for (const block of frozenBlocks) list.fix(nodesOfPart(lattice, 3, block));
  const twins = twinsOf(blocking).map(({ motion, faces, nodes }) => {
    const pairs = faces.flatMap((face) => {
      const frame = frameOf(lattice.topology, 2, face);
      const images = new Grid(lattice, twinFrame(lattice.topology, frame, nodes)).all();
      return new Grid(lattice, frame).all().map((node, i) => [node, images[i]] as const);
    });
    return { motion, nodes: new Map(pairs) };
  });
  return { points, hexes, ties: list.ties, guides: list.guides, twins, planar: blocking.slab !== undefined };
}

/** Keeps the shape of free faces, and the borders between patches that share a surface. */
function keepBorders(
  list: TieList,
  blocking: Blocking,
  geometry: Geometry,
  lattice: Lattice,
  cells: Pick<Problem, "points" | "hexes">,
  ends: ReadonlySet<number>,
): void {
  const { topology } = lattice;
  const [patches, materials] = [ownersOf(blocking, geometry, 2), ownersOf(blocking, geometry, 3)];
  const materialAt = (side: number) => materials[hexOfSide(topology.faceSides[side])];
  const quads: LabelledQuad[] = [];
  const patchAt = new Map<string, number>();
  for (const face of range(topology.faceCount)) {
    const parts =
      isBoundaryFace(topology, face) || patches[face] >= 0 || materialAt(2 * face) !== materialAt(2 * face + 1);
    if (!parts || ends.has(face)) continue;
    const grid = new Grid(lattice, frameOf(topology, 2, face));
    if (targetOf(blocking, 2, face)) {
      for (const node of grid.all()) {
        const key = `${node} ${blocking.on[2][face]}`;
        if ((patchAt.get(key) ?? patches[face]) !== patches[face]) list.fix([node]);
        patchAt.set(key, patches[face]);
      }
    } else if (isFlat(blocking, face))
      for (const nodes of quadsOf(grid)) quads.push({ nodes, label: patches[face] + 1 });
    else list.fix(grid.all());
  }
  tieToOwnShape(list, cells.points, quads, KINK, guidesInFolds(cells, quads));
}

function quadsOf(grid: Grid): number[][] {
  const [ni, nj] = grid.counts;
  return range(ni * nj).map((quad) => {
    const [i, j] = [quad % ni, Math.floor(quad / ni)];
    return [grid.at(i, j, 0), grid.at(i + 1, j, 0), grid.at(i + 1, j + 1, 0), grid.at(i, j + 1, 0)];
  });
}

export function isFlat(blocking: Blocking, face: number): boolean {
  const samples = samplePart(blocking, 2, face, 4);
  const from = (a: number, b: number) => sub(pointAt(samples, b), pointAt(samples, a));
  const normal = normalise(cross(from(0, 24), from(4, 20)));
  return range(25).every((i) => Math.abs(dot(normal, from(0, i))) <= FLAT * gap(samples, 0, 24));
}
