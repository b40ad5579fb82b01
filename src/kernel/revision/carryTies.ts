/** A blocking's associations, feature marks and groups, on a revised part. */
import { Associations, perDim } from "../blocking/anchors.ts";
import { anchorOf, type Blocking, FREE, type Group } from "../blocking/blocking.ts";
import { isExclusive, membersOf, ownersOf } from "../blocking/groups/groups.ts";
import { featuresOf } from "../geometry/features.ts";
import { ascending } from "../geometry/incidence.ts";
import type { Anchor } from "../geometry/model.ts";
import { memoise } from "../numerics/memo.ts";
import { DIMS } from "../topology/rewrite.ts";
import type { Comparison } from "./compareParts.ts";

const imagesOf = ({ images }: Comparison, { dim, ids }: Anchor) => ascending(ids.flatMap((id) => images[dim][id]));

/** For each new surface that has no match, those with one that it blends into, as a new fillet does. */
const blendsOf = memoise(({ revised, heirs }: Comparison): number[][] => {
  const { patchOf, patches } = featuresOf(revised);
  return revised.surfaces.map((_, surface) => {
    const reached = new Set(heirs[surface].length > 0 ? [] : [surface]);
    const patch = new Set(patches[patchOf[surface]].anchor.ids);
    for (const next of reached) {
      if (heirs[next].length > 0) continue;
      const beside = revised.surfaces[next].curves.flatMap((curve) => revised.curves[curve].surfaces);
      for (const other of beside) if (patch.has(other)) reached.add(other);
    }
    return ascending(reached).filter((other) => heirs[other].length > 0);
  });
});

/** Some new curves, and those with no match that they run on into, as round the end of a new fillet. */
function withNewArcs({ revised, images }: Comparison, ids: readonly number[]): number[] {
  const { chainOf, chains } = featuresOf(revised);
  const matched = new Set(images[1].flat());
  const reached = new Set(ids);
  for (const curve of reached) {
    const { ends } = revised.curves[curve];
    for (const other of chains[chainOf[curve]]?.anchor.ids ?? [])
      if (!matched.has(other) && revised.curves[other].ends.some((end) => ends.includes(end))) reached.add(other);
  }
  return ascending(reached);
}

/** What was on a point or curve that has gone is now on what that bounded. What was on a surface that has gone is free. */
function carriedAnchor(comparison: Comparison, anchor: Anchor): Anchor | undefined {
  const { old } = comparison;
  const ids = imagesOf(comparison, anchor);
  if (ids.length > 0 && anchor.dim === 2) {
    const blends = blendsOf(comparison).flatMap((into, blend) => (into.some((id) => ids.includes(id)) ? blend : []));
    return { dim: 2, ids: ascending([...ids, ...blends]) };
  }
  if (ids.length > 0) return { dim: anchor.dim, ids: anchor.dim === 1 ? withNewArcs(comparison, ids) : ids };
  if (anchor.dim === 1)
    return carriedAnchor(comparison, { dim: 2, ids: anchor.ids.flatMap((id) => old.curves[id].surfaces) });
  if (anchor.dim > 0) return undefined;
  const curves = old.curves.flatMap(({ ends }, curve) => (ends.includes(anchor.ids[0]) ? curve : []));
  return carriedAnchor(comparison, { dim: 1, ids: curves });
}

export function carryAssociations(blocking: Blocking, comparison: Comparison): Blocking {
  const carried = blocking.anchors.map((anchor) => carriedAnchor(comparison, anchor));
  const tied = new Associations({ anchors: [], on: perDim((dim) => blocking.on[dim].map(() => FREE)) });
  for (const dim of DIMS) blocking.on[dim].forEach((anchor, part) => tied.set(dim, part, carried[anchor]));
  const { marks } = blocking;
  return {
    ...blocking,
    ...tied.fields(),
    groups: carryGroups(blocking.groups, comparison),
    ...(marks && {
      marks: {
        ...marks,
        ignoredPoints: imagesOf(comparison, { dim: 0, ids: marks.ignoredPoints }),
        ignoredCurves: imagesOf(comparison, { dim: 1, ids: marks.ignoredCurves }),
        requiredCurves: imagesOf(comparison, { dim: 1, ids: marks.requiredCurves }),
      },
    }),
  };
}

/** A new blend joins the group of what it runs into. Of two patches or materials, the earlier keeps what both claim. */
function carryGroups(groups: readonly Group[], comparison: Comparison): Group[] {
  const { heirs } = comparison;
  const sources = blendsOf(comparison).map((into, surface) => [surface, ...into].flatMap((id) => heirs[id]));
  const taken = perDim(() => new Set<number>());
  return groups.map((group) => {
    const own = new Set(group.geometry);
    const claimed = isExclusive(group) ? taken[group.dim] : new Set<number>();
    const geometry = (
      group.dim === 2
        ? sources.flatMap((ids, surface) => (ids.some((id) => own.has(id)) ? surface : []))
        : imagesOf(comparison, { dim: group.dim, ids: group.geometry })
    ).filter((id) => !claimed.has(id));
    for (const id of geometry) claimed.add(id);
    return { ...group, geometry };
  });
}

/**
 * Lists in each group the members that no longer belong to it through the geometry. The blocks must be in place. A face
 * whose surface has gone is left out, or the review would take it for a boundary that somebody meant.
 */
export function keepMembers(before: Blocking, after: Blocking, { old, revised }: Comparison): Blocking {
  const owners = ([2, 3] as const).map((dim) => [ownersOf(before, old, dim), ownersOf(after, revised, dim)]);
  const groups = after.groups.map((group, index) => {
    const was = before.groups[index];
    if (!was || was.geometry.length === 0) return group;
    let strays: number[];
    if (isExclusive(group)) {
      const [then, now] = owners[group.dim - 2];
      strays = [...then.keys()].filter((part) => then[part] === index && now[part] !== index);
    } else {
      const kept = new Set(membersOf(after, revised, group));
      strays = membersOf(before, old, was).filter((part) => !kept.has(part));
    }
    if (group.dim === 2) strays = strays.filter((face) => after.on[2][face] !== FREE);
    return strays.length > 0 ? { ...group, members: ascending([...group.members, ...strays]) } : group;
  });
  return { ...after, groups };
}

/** The parts of one dimension that are tied to some of these entities of that dimension, and to no other. */
export function partsOn(blocking: Blocking, { dim, ids }: Anchor): number[] {
  return [...blocking.on[dim].keys()].filter((part) => {
    const anchor = anchorOf(blocking, dim, part);
    return anchor?.dim === dim && anchor.ids.every((id) => ids.includes(id));
  });
}
