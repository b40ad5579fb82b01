/** What a revision has added to a part or taken from it, in the pieces that a person would name. */
import { featuresFor, type WantedFeatures } from "../blocking/association/featuresFor.ts";
import type { Blocking } from "../blocking/blocking.ts";
import { centroidOf } from "../geometry/centroid.ts";
import { ascending } from "../geometry/incidence.ts";
import type { Anchor, Geometry } from "../geometry/model.ts";
import { closestPoint } from "../geometry/projector.ts";
import { pushTo } from "../numerics/lists.ts";
import { movePoint } from "../numerics/motion.ts";
import { range } from "../numerics/scalar.ts";
import { UnionFind } from "../numerics/unionFind.ts";
import { mean, type Vec3 } from "../numerics/vec3.ts";
import { type Entity, entities, GEOMETRY_KINDS, PART_KINDS } from "../refusal.ts";
import { centreOf } from "../blocking/shape.ts";
import { partsOn } from "./carryTies.ts";
import type { Comparison } from "./compareParts.ts";

export interface Difference {
  /** Otherwise it is of the old part, and has gone. */
  readonly isNew: boolean;
  /** Surfaces that touch, the curves of one crease, or a corner. */
  readonly anchor: Anchor;
  readonly names: readonly string[];
  /** Beside the revised part. */
  readonly place: Vec3;
  /** What is new, or the faces, edges or nodes that lay on what has gone. */
  readonly entities: readonly Entity[];
}

export function differencesOf(comparison: Comparison, before: Blocking, after: Blocking): Difference[] {
  const { old, revised, images, motion } = comparison;
  const taken = images.map((ofDim) => new Set(ofDim.flat()));
  const gone = unmatched(old, featuresFor(before, old), (dim, id) => images[dim][id].length > 0).map((anchor) => {
    const parts = partsOn(before, anchor);
    const place = parts.length > 0 ? centreOf(after, anchor.dim, parts[0]) : movePoint(motion, placeOf(old, anchor));
    return {
      isNew: false,
      anchor,
      names: namesOf(old, anchor),
      place,
      entities: entities(PART_KINDS[anchor.dim], parts),
    };
  });
  const added = unmatched(revised, featuresFor(after, revised), (dim, id) => taken[dim].has(id)).map((anchor) => ({
    isNew: true,
    anchor,
    names: namesOf(revised, anchor),
    place: placeOf(revised, anchor),
    entities: entities(GEOMETRY_KINDS[anchor.dim], anchor.ids),
  }));
  return [...gone, ...added];
}

/** Seams do not count, and neither does the outline of what is listed already. */
function unmatched(geometry: Geometry, features: WantedFeatures, isMatched: (dim: number, id: number) => boolean) {
  const { surfaces, curves } = geometry;
  const touching = new UnionFind(surfaces.length);
  const lostBeside = curves.map((curve) => curve.surfaces.filter((surface) => !isMatched(2, surface)));
  for (const lost of lostBeside) for (const surface of lost) touching.join(lost[0], surface);
  const { labels } = touching.labels();
  const lumps = new Map<number, number[]>();
  for (const surface of range(surfaces.length)) if (!isMatched(2, surface)) pushTo(lumps, labels[surface], surface);
  const creases = features.chains
    .map(({ anchor }) => anchor.ids.filter((curve) => !isMatched(1, curve) && lostBeside[curve].length === 0))
    .filter((ids, chain) => ids.length > 0 && !features.tiny.has(chain));
  const listed = new Set(creases.flat());
  const outline = new Set(
    curves.flatMap(({ ends }, curve) => (listed.has(curve) || lostBeside[curve].length > 0 ? ends : [])),
  );
  const corners = features.corners.filter((point) => !isMatched(0, point) && !outline.has(point));
  return [
    ...[...lumps.values()].map((ids): Anchor => ({ dim: 2, ids })),
    ...creases.map((ids): Anchor => ({ dim: 1, ids: ascending(ids) })),
    ...corners.map((point): Anchor => ({ dim: 0, ids: [point] })),
  ];
}

const placeOf = (geometry: Geometry, anchor: Anchor): Vec3 =>
  closestPoint(geometry, anchor, mean(anchor.ids.map((id) => centroidOf(geometry, anchor.dim, id)))).position;

const namesOf = ({ surfaces }: Geometry, { dim, ids }: Anchor): string[] =>
  dim === 2 ? [...new Set(ids.flatMap((id) => surfaces[id].name ?? []))] : [];
