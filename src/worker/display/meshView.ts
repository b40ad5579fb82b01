import type { Services } from "../../commands/services.ts";
import { type MeshSource, ranges } from "../../kernel/meshing/source.ts";
import { scaledJacobians } from "../../kernel/quality/scaledJacobian.ts";
import { refuse } from "../../kernel/refusal.ts";
import type { Clip, MeshView, QualitySummary } from "../views.ts";
import { centreOf } from "./shapes.ts";

/** At some 50 bytes a cell, as much as a browser tab can be trusted to hold. */
const MOST_CELLS_SHOWN = 20_000_000;
const HISTOGRAM_BINS = 20;
const QUAD_TRIANGLES = [0, 1, 2, 0, 2, 3];

/** What is kept between moves of the clipping plane. */
export interface MeasuredMesh {
  readonly source: MeshSource;
  readonly points: Float64Array;
  readonly centres: Float64Array;
  readonly values: Float32Array;
  readonly quality: QualitySummary;
}

export function measureMesh(source: MeshSource, progress?: Services["progress"]): MeasuredMesh {
  const { nodeCount, cellCount } = source;
  if (cellCount > MOST_CELLS_SHOWN) {
    const [asked, most] = [cellCount, MOST_CELLS_SHOWN].map((count) => count.toLocaleString("en"));
    refuse("too-large-to-show", `${asked} cells are more than the ${most} that can be shown. Try a larger cell size.`);
  }
  const points = new Float64Array(3 * nodeCount);
  for (const [from, to] of ranges(nodeCount)) {
    progress?.("Placing nodes", from / nodeCount / 2);
    points.set(source.nodes(from, to), 3 * from);
  }
  const centres = new Float64Array(3 * cellCount);
  const values = new Float32Array(cellCount);
  for (const [from, to] of ranges(cellCount)) {
    progress?.("Measuring cells", 0.5 + from / cellCount / 2);
    const hexes = source.cells(from, to);
    values.set(scaledJacobians(points, hexes), from);
    for (let i = 0; i < hexes.length; i++) {
      const centre = 3 * (from + (i >> 3));
      for (let axis = 0; axis < 3; axis++) centres[centre + axis] += points[3 * hexes[i] + axis] / 8;
    }
  }
  return { source, points, centres, values, quality: qualityOf(values) };
}

function qualityOf(values: Float32Array): QualitySummary {
  const histogram = Array.from({ length: HISTOGRAM_BINS }, () => 0);
  let min = Infinity;
  let sum = 0;
  let inverted = 0;
  for (const value of values) {
    min = Math.min(min, value);
    sum += value;
    if (value > 0) histogram[Math.min(HISTOGRAM_BINS - 1, Math.floor(value * HISTOGRAM_BINS))]++;
    else inverted++;
  }
  return { cells: values.length, min, mean: sum / values.length, inverted, histogram };
}

export function meshView(mesh: MeasuredMesh, clip: Clip | null): MeshView {
  const shown = new Uint8Array(mesh.values.length).fill(1);
  let shownCells = shown.length;
  for (let cell = 0; clip && cell < shown.length; cell++) {
    if (mesh.centres[3 * cell + clip.axis] > clip.position === clip.flipped) continue;
    shown[cell] = 0;
    shownCells--;
  }
  const { corners, cells, boundaryCount } = visibleFaces(mesh.source, shown, shownCells);
  const origin = centreOf(mesh.points);
  const positions = new Float32Array(3 * corners.length);
  const values = new Float32Array(2 * corners.length);
  corners.forEach((node, vertex) => {
    for (let axis = 0; axis < 3; axis++) positions[3 * vertex + axis] = mesh.points[3 * node + axis] - origin[axis];
    values[2 * vertex] = mesh.values[cells[vertex >> 2]];
    values[2 * vertex + 1] = vertex >> 2 < boundaryCount ? 0 : 1;
  });
  const indices = new Uint32Array(6 * cells.length).map((_, i) => 4 * Math.floor(i / 6) + QUAD_TRIANGLES[i % 6]);
  return { origin, positions, indices, values, shownCells, quality: mesh.quality, warnings: mesh.source.warnings };
}

/** The faces with a shown cell on exactly one side; those on the mesh's own boundary come first. */
function visibleFaces(source: MeshSource, shown: Uint8Array, shownCells: number) {
  const corners: number[] = [];
  const cells: number[] = [];
  function keep(nodes: Int32Array, face: number, cell: number): void {
    corners.push(nodes[4 * face], nodes[4 * face + 1], nodes[4 * face + 2], nodes[4 * face + 3]);
    cells.push(cell);
  }
  source.patches.forEach(({ faceCount }, patch) => {
    for (const [from, to] of ranges(faceCount)) {
      const { nodes, owners } = source.patchFaces(patch, from, to);
      for (let face = 0; face < owners.length; face++) if (shown[owners[face]]) keep(nodes, face, owners[face]);
    }
  });
  const boundaryCount = cells.length;
  for (const [from, to] of ranges(shownCells < shown.length ? shown.length : 0)) {
    const { nodes, owners, neighbours } = source.innerFaces(from, to);
    for (let face = 0; face < owners.length; face++) {
      const owner = owners[face];
      if (shown[owner] !== shown[neighbours[face]]) keep(nodes, face, shown[owner] ? owner : neighbours[face]);
    }
  }
  return { corners, cells, boundaryCount };
}
