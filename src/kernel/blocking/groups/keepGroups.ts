import type { Blocking } from "../blocking.ts";

/** Run after every command: what refers to a group by its number follows a renamed one, and lets go of one that is gone. */
export function keepGroups(before: Blocking, after: Blocking): Blocking {
  if (before.groups === after.groups) return after;
  const { groups: sizes, ...sizing } = after.sizing;
  const kept = (sizes ?? []).filter(({ group }) => after.groups.some(({ number }) => number === group));
  const sized =
    kept.length === (sizes?.length ?? 0)
      ? after
      : { ...after, sizing: kept.length > 0 ? { ...sizing, groups: kept } : sizing };
  if (!after.periodic || before.hexes !== after.hexes) return sized;
  const heirOf = (number: number) => {
    const members = before.groups.find((group) => group.number === number)?.members.join();
    // A patch of the part lists no faces until it is paired, and would be taken for any other such patch.
    if (!members) return number;
    return (
      after.groups.find((group) => group.dim === 2 && group.type !== "set" && group.members.join() === members)
        ?.number ?? number
    );
  };
  // The patch that a pair has left was renamed, and would otherwise stay behind with nothing in it.
  const renamed = after.periodic.flatMap(({ from, to }) => [from, to]).filter((number) => heirOf(number) !== number);
  return {
    ...sized,
    groups: sized.groups.filter(({ number }) => !renamed.includes(number)),
    periodic: after.periodic.map((pair) => ({ ...pair, from: heirOf(pair.from), to: heirOf(pair.to) })),
  };
}
