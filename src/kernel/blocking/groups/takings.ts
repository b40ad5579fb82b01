import type { Geometry } from "../../geometry/model.ts";
import { PART_KINDS } from "../../refusal.ts";
import type { Blocking, Group } from "../blocking.ts";
import { isExclusive, ownersOf } from "./groups.ts";

/** What one patch or material has taken from another. */
export interface Taking {
  readonly from: Group;
  readonly by: Group;
  readonly kind: string;
  readonly count: number;
}

const isEmpty = ({ members, geometry }: Group) => members.length + geometry.length === 0;

/** What a step has moved between groups, and the groups that it has left with nothing. */
export function takingsOf(
  before: Blocking,
  after: Blocking,
  geometry: Geometry,
): { takings: Taking[]; emptied: Group[] } {
  const takings: Taking[] = [];
  const pairs = before.groups.flatMap((old) => {
    const now = after.groups.find(({ name }) => name === old.name);
    return now ? [{ old, now }] : [];
  });
  const emptied = new Set(pairs.filter(({ old, now }) => isEmpty(now) && !isEmpty(old)).map(({ now }) => now));
  if (before.hexes !== after.hexes || before.on !== after.on) return { takings, emptied: [...emptied] };
  for (const dim of [2, 3] as const) {
    const [was, is] = [before, after].map((blocking) =>
      Array.from(ownersOf(blocking, geometry, dim), (i) => blocking.groups[i]),
    );
    for (const { old, now } of pairs.filter((pair) => pair.now.dim === dim && isExclusive(pair.now))) {
      const heirs = is.filter((_, part) => was[part] === old);
      if (heirs.length > 0 && !is.includes(now)) emptied.add(now);
      for (const by of after.groups.filter((other) => other !== now && other.dim === dim && isExclusive(other))) {
        const parts = heirs.filter((heir) => heir === by).length;
        const entities = by.geometry.filter((id) => old.geometry.includes(id)).length;
        if (parts > 0) takings.push({ from: now, by, kind: PART_KINDS[dim], count: parts });
        else if (entities > 0) takings.push({ from: now, by, kind: dim === 2 ? "surface" : "volume", count: entities });
      }
    }
  }
  return { takings, emptied: [...emptied] };
}
