import type { Blocking } from "../../blocking/blocking.ts";
import { targetOf } from "../../blocking/fit.ts";
import { type Anchor, type Geometry, isStrict } from "../../geometry/model.ts";
import { HIT_SIZE, projectorOf } from "../../geometry/projector.ts";
import { cross, pointAt, scale, sub, type Vec3 } from "../../numerics/vec3.ts";
import type { Triple } from "../../topology/lattice.ts";
import { indexIn, wholeWindow } from "../window.ts";
import type { Blend } from "./blend.ts";
import { bulgeOf } from "./bulge.ts";
import { sideOf } from "./facing.ts";
import { WallHeights } from "./wallHeight.ts";

/** Fills the inside of a face's grid of points, whose border holds the nodes of its edges. */
export function sampleFace(
  blocking: Blocking,
  geometry: Geometry,
  face: number,
  points: Float64Array,
  counts: Triple,
  blend: Blend,
): void {
  const bulge = bulgeOf(blocking, 2, face);
  const corners = faceCorners(points, counts[0]);
  forEachInside(counts, blend, (offset, i, j) => {
    if (blend.edgeGraded) blend.place(i, j, 0, corners, points, offset);
    else for (let c = 0; c < 3; c++) points[offset + c] = blendBorder(points, counts, i, j, blend.at, c);
    bulge?.(blend.at, points, offset);
  });
  const anchor = targetOf(blocking, 2, face);
  const project =
    anchor && projection(geometry, anchor, points, counts, blend, sideOf(blocking, geometry, anchor, face));
  project?.();
  const whole = wholeWindow(counts);
  const heights = new WallHeights({ counts, blend, border: (place) => pointAt(points, indexIn(whole, place)) });
  heights.keep(points, whole);
  if (heights.walls.length > 0) project?.();
}

/** Of a grid that has `ni` cells in each row. */
export function faceCorners(points: Float64Array, ni: number): Vec3[] {
  const last = points.length / 3 - 1;
  return [0, ni, last - ni, last].map((node) => pointAt(points, node));
}

function forEachInside([ni, nj]: Triple, blend: Blend, visit: (offset: number, i: number, j: number) => void): void {
  for (let j = 1; j < nj; j++) {
    for (let i = 1; i < ni; i++) {
      blend.locate(i, j, 0);
      visit(3 * (i + (ni + 1) * j), i, j);
    }
  }
}

/** One coordinate of the transfinite blend of a grid's border. */
function blendBorder(grid: Float64Array, [ni, nj]: Triple, i: number, j: number, at: Float64Array, c: number): number {
  const [u, v] = [at[0], at[1]];
  const row = 3 * (ni + 1) * j + c;
  const top = 3 * (ni + 1) * nj + c;
  const right = 3 * ni;
  const bottomBend = grid[c + 3 * i] - (1 - u) * grid[c] - u * grid[c + right];
  const topBend = grid[top + 3 * i] - (1 - u) * grid[top] - u * grid[top + right];
  return (1 - u) * grid[row] + u * grid[row + right] + (1 - v) * bottomBend + v * topBend;
}

const hit = new Float64Array(HIT_SIZE);

/**
 * Projects the inside on to the side of the surface that the face looks at. Where the border lies on curves that miss
 * the surface, as they do in loose CAD, the inside is let off by the blend of that gap, or thin cells would shear.
 */
function projection(
  geometry: Geometry,
  anchor: Anchor,
  points: Float64Array,
  counts: Triple,
  blend: Blend,
  side: number,
): () => void {
  const [ni, nj] = counts;
  const projector = projectorOf(geometry, anchor);
  const gaps = new Float64Array(points.length);
  const isLetOff = !isStrict(geometry, anchor);
  const facings: Vec3[] = [];
  const point = (i: number, j: number) => pointAt(points, i + (ni + 1) * j);
  for (let j = 0; j <= nj; j++) {
    for (let i = 0; i <= ni; i++) {
      const offset = 3 * (i + (ni + 1) * j);
      if (i > 0 && i < ni && j > 0 && j < nj) {
        facings.push(scale(cross(sub(point(i + 1, j), point(i - 1, j)), sub(point(i, j + 1), point(i, j - 1))), side));
        continue;
      }
      if (!isLetOff) continue;
      projector.project(points[offset], points[offset + 1], points[offset + 2], hit);
      for (let c = 0; c < 3; c++) gaps[offset + c] = points[offset + c] - hit[c];
    }
  }
  return () => {
    let next = 0;
    forEachInside(counts, blend, (offset, i, j) => {
      projector.project(points[offset], points[offset + 1], points[offset + 2], hit, facings[next++]);
      for (let c = 0; c < 3; c++) points[offset + c] = hit[c] + blendBorder(gaps, counts, i, j, blend.at, c);
    });
  };
}
