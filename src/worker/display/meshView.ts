import type { Services } from "../../commands/services.ts";
import type { Geometry } from "../../kernel/geometry/model.ts";
import { readWhole } from "../../kernel/meshing/readWhole.ts";
import { type MeshSource, ranges } from "../../kernel/meshing/source.ts";
import { MEASURES } from "../../kernel/quality/measures.ts";
import { scaledJacobians } from "../../kernel/quality/scaledJacobian.ts";
import type { WholeMesh } from "../../kernel/quality/wholeMesh.ts";
import type { Clip, Gauge, MeshView } from "../views.ts";
import { heatmapOf } from "./heatmap.ts";
import { centreOf } from "./shapes.ts";

const QUAD_TRIANGLES = [0, 1, 2, 0, 2, 3];

/** What is kept between moves of the clipping plane and changes of the measure. */
export interface MeasuredMesh extends WholeMesh {
  readonly source: MeshSource;
  readonly centres: Float64Array;
  readonly heatmap: (gauge: Gauge) => ReturnType<typeof heatmapOf>;
}

export function measureMesh(source: MeshSource, geometry: Geometry, progress?: Services["progress"]): MeasuredMesh {
  const { cellCount } = source;
  const mesh = readWhole(source, geometry, (share) => progress?.("Placing nodes", share / 2));
  const { points } = mesh;
  const centres = new Float64Array(3 * cellCount);
  const jacobians = new Float64Array(cellCount);
  for (const [from, to] of ranges(cellCount)) {
    progress?.("Measuring cells", 0.5 + from / cellCount / 2);
    const hexes = source.cells(from, to);
    jacobians.set(scaledJacobians(points, hexes), from);
    for (let i = 0; i < hexes.length; i++) {
      const centre = 3 * (from + (i >> 3));
      for (let axis = 0; axis < 3; axis++) centres[centre + axis] += points[3 * hexes[i] + axis] / 8;
    }
  }
  const inverted = new Uint8Array(cellCount).map((_, cell) => Number(!(jacobians[cell] > 0)));
  let last: (Gauge & ReturnType<typeof heatmapOf>) | undefined;
  const heatmap = (gauge: Gauge) => {
    if (last?.measure === gauge.measure && last.fitted === gauge.fitted) return last;
    const values = gauge.measure === "scaledJacobian" ? jacobians : MEASURES[gauge.measure].of(mesh);
    last = { ...gauge, ...heatmapOf(gauge, values, inverted) };
    return last;
  };
  return { ...mesh, source, centres, heatmap };
}

export function meshView(mesh: MeasuredMesh, clip: Clip | null, gauge: Gauge): MeshView {
  const { shades, quality } = mesh.heatmap(gauge);
  const shown = new Uint8Array(shades.length).fill(1);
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
    values[2 * vertex] = shades[cells[vertex >> 2]];
    values[2 * vertex + 1] = vertex >> 2 < boundaryCount ? 0 : 1;
  });
  const indices = new Uint32Array(6 * cells.length).map((_, i) => 4 * Math.floor(i / 6) + QUAD_TRIANGLES[i % 6]);
  return { origin, positions, indices, values, shownCells, quality, warnings: mesh.source.warnings };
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
