import type { Descent } from "../../cad/model.ts";
import { type Blocking, FREE, type Group } from "../../kernel/blocking/blocking.ts";
import { addToGroup, isExclusive } from "../../kernel/blocking/groups/groups.ts";
import { ascending } from "../../kernel/geometry/incidence.ts";
import type { Anchor } from "../../kernel/geometry/model.ts";
import { pushTo } from "../../kernel/numerics/lists.ts";
import type { Dim } from "../../kernel/refusal.ts";
import { geometryId } from "../naming.ts";
import { firstFew } from "../reports/wording.ts";

type Descents = readonly (readonly Descent[])[];
type Warn = (message: string) => void;

/** How many entities a warning names. */
const LISTED = 12;

/** What old entities of a dimension have become. */
function imagesBy(descents: Descents, key: "was" | "like") {
  const images = descents.map((ofDim) => {
    const byOld = new Map<number, number[]>();
    ofDim.forEach((descent, id) => {
      for (const old of descent[key]) pushTo(byOld, old, id);
    });
    return byOld;
  });
  return (dim: Dim, ids: readonly number[]) => ascending(ids.flatMap((id) => images[dim].get(id) ?? []));
}

/** Carries associations, groups and feature marks over to edited geometry, and makes groups of its new names. */
export function remapGeometry(blocking: Blocking, descents: Descents, warn: Warn): Blocking {
  const images = imagesBy(descents, "was");
  const groups = withNewNames(remapGroups(blocking.groups, descents, warn), descents);
  const remapped = { ...blocking, ...remapAnchors(blocking, images, warn), groups };
  const { marks } = blocking;
  if (!marks) return remapped;
  return {
    ...remapped,
    marks: {
      ...marks,
      ignoredCurves: images(1, marks.ignoredCurves),
      requiredCurves: images(1, marks.requiredCurves),
      ignoredPoints: images(0, marks.ignoredPoints),
    },
  };
}

function remapAnchors(blocking: Blocking, images: ReturnType<typeof imagesBy>, warn: Warn) {
  const anchors: Anchor[] = [];
  const numbers = new Map<string, number>();
  const lost = new Set<string>();
  const used = new Set(blocking.on.flatMap((parts) => [...new Set(parts)]));
  const renumbered = blocking.anchors.map(({ dim, ids: old }, anchor) => {
    if (!used.has(anchor)) return FREE;
    for (const id of old) if (images(dim, [id]).length === 0) lost.add(geometryId(dim, id));
    const ids = images(dim, old).slice(0, dim === 0 ? 1 : undefined);
    if (ids.length === 0) return FREE;
    const key = `${dim}:${ids.join()}`;
    if (!numbers.has(key)) numbers.set(key, anchors.push({ dim, ids }) - 1);
    return numbers.get(key) ?? FREE;
  });
  if (lost.size > 0) {
    warn(`The associations with what was ${firstFew([...lost], LISTED)} are lost: that geometry is gone.`);
  }
  const on = (dim: Dim) => blocking.on[dim].map((anchor) => (anchor === FREE ? FREE : renumbered[anchor]));
  return { anchors, on: [on(0), on(1), on(2), on(3)] as const };
}

/** Where entities of two patches or materials have merged, the earlier group keeps the result. */
function remapGroups(groups: readonly Group[], descents: Descents, warn: Warn): Group[] {
  const images = imagesBy(descents, "like");
  const taken = descents.map(() => new Set<number>());
  const gone: string[] = [];
  const kept = groups.flatMap((group) => {
    const claimed = isExclusive(group) ? taken[group.dim] : new Set<number>();
    const geometry = images(group.dim, group.geometry).filter((id) => !claimed.has(id));
    for (const id of geometry) claimed.add(id);
    if (group.geometry.length === 0 || geometry.length + group.members.length > 0) return [{ ...group, geometry }];
    gone.push(group.name);
    return [];
  });
  if (gone.length > 0) warn(`These groups went with their geometry: ${gone.join(", ")}.`);
  return kept;
}

/** An entity that the user has put in a patch or a material stays there. */
export function withNewNames(
  groups: readonly Group[],
  descents: readonly (readonly Pick<Descent, "name" | "fresh">[])[],
): readonly Group[] {
  for (const dim of [2, 3] as const) {
    const grouped = new Set(groups.flatMap((group) => (group.dim === dim && isExclusive(group) ? group.geometry : [])));
    descents[dim].forEach(({ name, fresh }, id) => {
      if (name && fresh && !grouped.has(id)) groups = addToGroup(groups, { name, dim, members: [], geometry: [id] });
    });
  }
  return groups;
}
