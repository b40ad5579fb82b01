import type { Geometry } from "../../geometry/model.ts";
import { HIT_SIZE, projectorOf } from "../../geometry/projector.ts";
import { squaredGap } from "../../geometry/hit.ts";
import { diagonalOf } from "../../numerics/bounds.ts";
import { type Entity, PART_KINDS } from "../../refusal.ts";
import { partCount, topologyOf } from "../../topology/topology.ts";
import type { Blocking } from "../blocking.ts";
import { withDegree } from "./degree.ts";
import { refit, targetOf } from "../fit.ts";
import { followWalls } from "../association/settle.ts";
import { samplePart } from "../shape.ts";
import { facingOf } from "../association/wallFaces.ts";

export interface Curved {
  readonly blocking: Blocking;
  /** The farthest that an associated edge or face strays from its geometry, and which it is. */
  readonly gap: number;
  readonly worst: readonly Entity[];
}

const GAP_INTERVALS = 20;
/** Of the diagonal. */
const ROUNDING = 1e-10;

/** Fits the shapes at a degree. With `keepInner`, free parts take on only what that changes in the walls. */
function curveAt(before: Blocking, geometry: Geometry, degree: number, keepInner: boolean): Curved {
  const start = withDegree(before, degree);
  const nodes = [...start.nodeIds.keys()];
  const facing = facingOf(start, geometry);
  const fitted = refit(start, geometry, nodes, facing);
  return measured(followWalls(fitted, geometry, nodes, facing, keepInner ? start.bends : undefined), geometry);
}

/** The same, but no farther from the geometry than at the start, unless the degree is lowered. */
export function curveCloser(before: Blocking, geometry: Geometry, degree: number, keepInner: boolean): Curved {
  const curved = curveAt(before, geometry, degree, keepInner);
  if (degree < before.degree) return curved;
  const start = measured(withDegree(before, degree), geometry);
  const widest = start.gap + ROUNDING * diagonalOf(before.points);
  if (curved.gap <= widest) return curved;
  // Smoothing the chains of edges costs some fit, so it is left out.
  const facing = facingOf(start.blocking, geometry);
  const fitted = measured(refit(start.blocking, geometry, before.nodeIds.keys(), facing), geometry);
  const walls = fitted.gap <= widest ? fitted : start;
  const carried = measured(
    followWalls(walls.blocking, geometry, [], facing, keepInner ? start.blocking.bends : undefined),
    geometry,
  );
  return carried.gap <= widest ? carried : walls;
}

/** Raises the degree until the gap is within a tolerance. The gap need not fall steadily, so the best is kept. */
export function curveWithin(
  before: Blocking,
  geometry: Geometry,
  tolerance: number,
  highest: number,
  keepInner: boolean,
): Curved {
  let latest = curveCloser(before, geometry, Math.min(before.degree, highest), keepInner);
  let best = latest;
  while (best.gap > tolerance && latest.blocking.degree < highest) {
    latest = curveAt(latest.blocking, geometry, latest.blocking.degree + 1, keepInner);
    if (latest.gap < best.gap) best = latest;
  }
  return best;
}

export function measured(blocking: Blocking, geometry: Geometry): Curved {
  const hit = new Float64Array(HIT_SIZE);
  let most = 0;
  let worst: Entity[] = [];
  for (const dim of [1, 2] as const) {
    for (let index = 0; index < partCount(topologyOf(blocking), dim); index++) {
      const anchor = targetOf(blocking, dim, index);
      if (!anchor) continue;
      const projector = projectorOf(geometry, anchor);
      const points = samplePart(blocking, dim, index, GAP_INTERVALS);
      for (let i = 0; i < points.length; i += 3) {
        projector.project(points[i], points[i + 1], points[i + 2], hit);
        const squared = squaredGap(hit, points[i], points[i + 1], points[i + 2]);
        if (squared > most) [most, worst] = [squared, [{ kind: PART_KINDS[dim], index }]];
      }
    }
  }
  return { blocking, gap: Math.sqrt(most), worst };
}
