import { type MeshSource, ranges } from "../../kernel/meshing/source.ts";
import { floorIndex } from "../../kernel/numerics/scalar.ts";
import { addScaled, sub, type Vec3 } from "../../kernel/numerics/vec3.ts";
import { cornersOf } from "../../kernel/quality/wholeMesh.ts";
import type { CellFilter, Gauge, MeshView } from "../views.ts";
import { lumpsOf } from "./cellFilter.ts";
import type { MeasuredMesh } from "./measuredMesh.ts";
import { boxesOf, centreOf } from "./shapes.ts";

const QUAD_TRIANGLES = [0, 1, 2, 0, 2, 3];

export function meshView(mesh: MeasuredMesh, filter: CellFilter, gauge: Gauge): MeshView {
  const { shades, bars, values: measured, worstCell, quality } = mesh.heatmap(gauge);
  const lumps = lumpsOf(mesh, filter, bars);
  let shownCells = 0;
  for (const lump of lumps) if (lump) shownCells++;
  const exploded = filter.explode > 0;
  const { corners, cells, boundaryCount } = visibleFaces(mesh.source, lumps, exploded || shownCells < lumps.length);
  const origin = centreOf(mesh.points);
  const origins = blockOrigins(mesh, origin, filter.explode);
  const read = (cell: number) => ({ cell, block: floorIndex(mesh.blocks.starts, cell), value: measured[cell] });

  const positions = new Float32Array(12 * cells.length);
  const residuals = new Float32Array(positions.length);
  const values = new Float32Array(8 * cells.length);
  const readings = new Float64Array(3 * cells.length);
  cells.forEach((cell, face) => {
    const { block, value } = read(cell);
    readings.set([cell, block, value], 3 * face);
    for (let vertex = 4 * face; vertex < 4 * face + 4; vertex++) {
      for (let axis = 0; axis < 3; axis++) {
        const exact = mesh.points[3 * corners[vertex] + axis] - origins[block][axis];
        positions[3 * vertex + axis] = exact;
        residuals[3 * vertex + axis] = exact - Math.fround(exact);
      }
      values[2 * vertex] = shades[cell];
      values[2 * vertex + 1] = face < boundaryCount ? 0 : 1;
    }
  });
  const indices = new Uint32Array(6 * cells.length).map((_, i) => 4 * Math.floor(i / 6) + QUAD_TRIANGLES[i % 6]);
  return {
    origin,
    positions,
    residuals,
    indices,
    values,
    readings,
    boxes: boxesOf(positions, indices),
    shownCells,
    exploded,
    deepest: filter.peel > 0 ? mesh.onion().deepest : null,
    worst: worstCell < 0 ? null : { ...read(worstCell), corners: cornersOf(mesh, worstCell) },
    quality,
    warnings: mesh.source.warnings,
  };
}

/** What each block's points are measured from. Moving that towards the middle moves the block out. */
function blockOrigins({ blocks: { starts, counts }, centres }: MeasuredMesh, middle: Vec3, explode: number): Vec3[] {
  return counts.map((_, block) => {
    if (explode === 0) return middle;
    const centre = centreOf(centres.subarray(3 * starts[block], 3 * starts[block + 1]));
    return addScaled(middle, sub(middle, centre), explode);
  });
}

/** The faces that enclose each lump; those on the mesh's own boundary come first. */
function visibleFaces(source: MeshSource, lumps: Int32Array, opened: boolean) {
  const corners: number[] = [];
  const cells: number[] = [];
  function keep(nodes: Int32Array, face: number, cell: number): void {
    if (!lumps[cell]) return;
    corners.push(nodes[4 * face], nodes[4 * face + 1], nodes[4 * face + 2], nodes[4 * face + 3]);
    cells.push(cell);
  }
  source.patches.forEach(({ faceCount }, patch) => {
    for (const [from, to] of ranges(faceCount)) {
      const { nodes, owners } = source.patchFaces(patch, from, to);
      for (let face = 0; face < owners.length; face++) keep(nodes, face, owners[face]);
    }
  });
  const boundaryCount = cells.length;
  for (const [from, to] of ranges(opened ? lumps.length : 0)) {
    const { nodes, owners, neighbours } = source.innerFaces(from, to);
    for (let face = 0; face < owners.length; face++) {
      if (lumps[owners[face]] === lumps[neighbours[face]]) continue;
      keep(nodes, face, owners[face]);
      keep(nodes, face, neighbours[face]);
    }
  }
  return { corners, cells, boundaryCount };
}
