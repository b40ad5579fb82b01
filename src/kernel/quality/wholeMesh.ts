import type { Vec3 } from "../numerics/vec3.ts";

interface Faces {
  readonly nodes: Int32Array;
  readonly owners: Int32Array;
}

/** What measures need of a mesh source. */
interface Source {
  readonly cellCount: number;
  readonly patches: readonly { readonly type: string; readonly faceCount: number }[];
  cells(from: number, to: number): Int32Array;
  innerFaces(fromCell: number, toCell: number): Faces & { readonly neighbours: Int32Array };
  patchFaces(patch: number, from: number, to: number): Faces;
}

/** A mesh with all its nodes at hand, as measures that look across faces need. */
export interface WholeMesh {
  readonly source: Source;
  readonly points: Float64Array;
  /** To the geometry, if there is one. */
  readonly distance?: (point: Vec3) => number;
}

/** Is given a face's four corners, wound out of its owner, in an array that is used again for the next. */
type FaceVisitor = (corners: Float64Array, owner: number, neighbour: number) => void;

const BATCH = 1 << 16;

function gather(points: Float64Array, nodes: Int32Array, item: number, corners: Float64Array): Float64Array {
  for (let i = 0, at = (item * corners.length) / 3; i < corners.length; i += 3, at++) {
    const node = 3 * nodes[at];
    corners[i] = points[node];
    corners[i + 1] = points[node + 1];
    corners[i + 2] = points[node + 2];
  }
  return corners;
}

export function cornersOf({ source, points }: WholeMesh, cell: number): Float64Array {
  return gather(points, source.cells(cell, cell + 1), 0, new Float64Array(24));
}

export function forEachCell({ source, points }: WholeMesh, visit: (corners: Float64Array, cell: number) => void): void {
  const corners = new Float64Array(24);
  for (let from = 0; from < source.cellCount; from += BATCH) {
    const hexes = source.cells(from, Math.min(source.cellCount, from + BATCH));
    for (let i = 0; i < hexes.length / 8; i++) visit(gather(points, hexes, i, corners), from + i);
  }
}

export function forEachInnerFace({ source, points }: WholeMesh, visit: FaceVisitor): void {
  const corners = new Float64Array(12);
  for (let from = 0; from < source.cellCount; from += BATCH) {
    const { nodes, owners, neighbours } = source.innerFaces(from, Math.min(source.cellCount, from + BATCH));
    for (let i = 0; i < owners.length; i++) visit(gather(points, nodes, i, corners), owners[i], neighbours[i]);
  }
}

/** The neighbour is -1. */
export function forEachPatchFace({ source, points }: WholeMesh, takes: (type: string) => boolean, visit: FaceVisitor) {
  const corners = new Float64Array(12);
  for (const [patch, { type, faceCount }] of source.patches.entries()) {
    for (let from = 0; from < faceCount && takes(type); from += BATCH) {
      const { nodes, owners } = source.patchFaces(patch, from, Math.min(faceCount, from + BATCH));
      for (let i = 0; i < owners.length; i++) visit(gather(points, nodes, i, corners), owners[i], -1);
    }
  }
}

export function ofCells(mesh: WholeMesh, measure: (corners: Float64Array) => number): Float64Array {
  const values = new Float64Array(mesh.source.cellCount);
  forEachCell(mesh, (corners, cell) => {
    values[cell] = measure(corners);
  });
  return values;
}

/** Gives each cell the largest value of its faces, and NaN if it has none that is visited. */
export function ofFaces(
  mesh: WholeMesh,
  walk: (visit: FaceVisitor) => void,
  measure: (corners: Float64Array, owner: number, neighbour: number) => number,
): Float64Array {
  const values = new Float64Array(mesh.source.cellCount).fill(Number.NaN);
  walk((corners, owner, neighbour) => {
    const value = measure(corners, owner, neighbour);
    if (!(values[owner] >= value)) values[owner] = value;
    if (neighbour >= 0 && !(values[neighbour] >= value)) values[neighbour] = value;
  });
  return values;
}
