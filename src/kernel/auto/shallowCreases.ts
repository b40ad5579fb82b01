/**
 * A crease that turns by little, as at the top of a car's rear slant, does not change which way a wall faces, so methods
 * that sort walls by direction may not see it. The part is then blocked without it, and sheets are split to reach it.
 */
import { Associations } from "../blocking/anchors.ts";
import { associateFaces } from "../blocking/association/associate.ts";
import { featuresFor, NO_MARKS } from "../blocking/association/featuresFor.ts";
import type { Blocking } from "../blocking/blocking.ts";
import type { EditContext } from "../blocking/edit.ts";
import { targetOf } from "../blocking/fit.ts";
import { closestOnPart } from "../blocking/nearest.ts";
import { centreOf } from "../blocking/shape.ts";
import { splitSheet } from "../blocking/sheets/split.ts";
import { creaseCosines, DEFAULT_FEATURE_ANGLE, sharpCosine, TANGENT_ANGLE } from "../geometry/features.ts";
import type { Geometry } from "../geometry/model.ts";
import { closestPoint } from "../geometry/projector.ts";
import { cheapest, range } from "../numerics/scalar.ts";
import { topologyOf } from "../topology/topology.ts";

/** Each split runs through the whole blocking. */
const MOST_CREASES = 12;
/** Of an edge: a node this near the end of a crease moves there, and no sheet is split. One from a split may go farther. */
const REACH = { old: 0.1, split: 0.5 };

/** None if there are too many to split for. */
export function shallowCreases(start: Blocking, geometry: Geometry): number[] {
  const { chainOf } = featuresFor(start, geometry);
  const shallow = range(geometry.curves.length).filter((curve) => {
    const { sharpest, typical } = creaseCosines(geometry)[curve];
    return (
      chainOf[curve] >= 0 && sharpest >= sharpCosine(DEFAULT_FEATURE_ANGLE) && typical < sharpCosine(TANGENT_ANGLE)
    );
  });
  return shallow.length > MOST_CREASES ? [] : shallow;
}

export function withoutCreases(start: Blocking, creases: readonly number[]): Blocking {
  const { marks = NO_MARKS } = start;
  return { ...start, marks: { ...marks, ignoredCurves: [...marks.ignoredCurves, ...creases] } };
}

/** Takes a blocking of the part without these creases to one with them. `start` has the marks to go back to. */
export function reachCreases(
  smooth: Blocking,
  creases: readonly number[],
  start: Blocking,
  context: EditContext,
): Blocking {
  const { geometry } = context;
  const ends = new Set(creases.flatMap((curve) => geometry.curves[curve].ends).filter((point) => point >= 0));
  const split = [...ends].reduce((blocking, point) => splitAt(blocking, point, smooth.nodeIds.length, context), smooth);
  const blocking = { ...split, marks: start.marks ?? NO_MARKS };
  const { patches, patchOf, chains, chainOf } = featuresFor(blocking, geometry);
  const tied = new Associations(blocking);
  // Patches and chains have come apart at the creases, and each part keeps the piece that it lies on.
  for (const dim of [0, 1, 2] as const) {
    for (const part of blocking.on[dim].keys()) {
      const anchor = targetOf(blocking, dim, part);
      if (!anchor || anchor.dim === 0) continue;
      const { entity } = closestPoint(geometry, anchor, centreOf(blocking, dim, part));
      tied.set(dim, part, (anchor.dim === 2 ? patches[patchOf[entity]] : chains[chainOf[entity]])?.anchor ?? anchor);
    }
  }
  return associateFaces({ ...blocking, ...tied.fields() }, undefined, context);
}

/** Brings a node near a point of the part, on the nearest of the edges that follow a curve through it. */
function splitAt(blocking: Blocking, point: number, oldNodes: number, context: EditContext): Blocking {
  const { curves, points } = context.geometry;
  const { edges, edgeCount } = topologyOf(blocking);
  const passes = (edge: number) => {
    const anchor = targetOf(blocking, 1, edge);
    return anchor?.dim === 1 && anchor.ids.some((curve) => curves[curve].ends.includes(point));
  };
  const feet = range(edgeCount)
    .filter(passes)
    .map((edge) => ({ edge, ...closestOnPart(blocking, 1, edge, points[point].position) }));
  const foot = cheapest(feet, ({ distance }) => distance);
  if (!foot) return blocking;
  const { edge, at } = foot;
  const reaches = (end: number) => Math.abs(at[0] - end) < (edges[2 * edge + end] < oldNodes ? REACH.old : REACH.split);
  return reaches(0) || reaches(1) ? blocking : splitSheet(blocking, { edge, at, cells: () => 2 }, context);
}
