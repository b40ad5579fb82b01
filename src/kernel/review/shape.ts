/** Shell by shell: whether the mesh has the part's holes and volume. A small body in a large field is a shell of its own. */
import { trianglesOf } from "../geometry/triangles.ts";
import { twinsOf } from "../geometry/twins.ts";
import { pushTo } from "../numerics/lists.ts";
import { cheapest, formatNumber } from "../numerics/scalar.ts";
import { formatPoint } from "../numerics/vec3.ts";
import { entities } from "../refusal.ts";
import type { Comparison } from "./comparison.ts";
import type { FreeFaces } from "./freeFaces.ts";
import type { Part } from "./part.ts";
import type { Problem } from "./problem.ts";
import type { SurfaceReview } from "./surfaces.ts";

/**
 * Shares of the volume. By now every node is known to be on the part, so what differs is what chords cut off, at the size
 * that the user chose. That is listed, and is wrong once it is more than an octagon takes from its circle.
 */
const VOLUME = { listed: 0.02, wrong: 0.105 };

export function reviewShells(comparison: Comparison, free: FreeFaces, surfaces: SurfaceReview): Problem[] {
  const { part, boundary, leave } = comparison;
  const own = boundary.shells;
  const extended = new Set(free.meant.map((quad) => own.shellOf[2 * quad]));
  const votes = part.shells.map(() => new Map<number, number>());
  const isSpecial = part.shells.map((_, shell) => surfaces.partial.has(shell));
  const isChanged = part.shells.map(() => false);
  for (const [id, shell] of part.shellOf) {
    isChanged[shell] ||= surfaces.givenUp.has(id);
    for (const { state, quad } of surfaces.readings.get(id) ?? []) {
      const match = own.shellOf[2 * quad];
      if (state === "followed") votes[shell].set(match, (votes[shell].get(match) ?? 0) + 1);
      isSpecial[shell] ||= state === "inner" || state === "contact";
    }
  }
  const matches = new Map<number, number[]>();
  votes.forEach((counts, shell) => {
    const best = cheapest(counts, ([, count]) => -count);
    if (best) pushTo(matches, best[0], shell);
  });
  return [...matches].flatMap(([match, shells]): Problem[] => {
    if (extended.has(match) || shells.some((shell) => isSpecial[shell])) return [];
    const [shell] = shells;
    const ids = part.surfacesOfShell(shell);
    const telling = ids.find((id) => surfaces.gone.has(id)) ?? ids[0];
    const place = part.samplesOf(telling)[0]?.position ?? [0, 0, 0];
    const at = {
      place,
      entities: entities("volume", new Set(shells.flatMap((one) => part.solidsOf[part.surfacesOfShell(one)[0]]))),
    };
    const subject = `the ${part.isFlat ? "outline" : "body"} at ${formatPoint(place)}`;
    const topology = { ...at, kind: "wrong-topology", stops: !shells.some((one) => isChanged[one]) } as const;
    if (shells.length > 1)
      return [{ ...topology, message: `The mesh joins ${subject} to another, which stands apart from it.` }];
    const problems: Problem[] = [];
    const [wanted, found] = [part.shells[shell], own.shells[match]];
    if (!part.isFlat && wanted.euler !== found.euler && isClosed(part, ids)) {
      // A boundary that is pinched has no whole number of holes.
      const isSound = found.euler <= 2 && found.euler % 2 === 0;
      const holes = `${1 - wanted.euler / 2} in the part, and ${isSound ? 1 - found.euler / 2 : "another number"} in the mesh`;
      // A hole that is gone shows in its surfaces too, which say what tolerance lets it go.
      const isExplained = ids.some((id) => surfaces.gone.has(id) && !surfaces.marks.has(id));
      problems.push({
        ...topology,
        message: `Holes through ${subject}: ${holes}.`,
        ...(isExplained && { tolerance: 0 }),
      });
    }
    const volume = volumeOfShell(part, shell);
    const error = Math.abs(found.volume) / volume - 1;
    if (Math.abs(error) > VOLUME.listed) {
      const tolerance = (Math.abs(error) * volume) / wanted.area;
      problems.push({
        ...at,
        kind: "wrong-volume",
        stops: Math.abs(error) > VOLUME.wrong && tolerance > leave,
        message: `The volume of ${subject} is ${formatNumber(100 * Math.abs(error))} % too ${error > 0 ? "large" : "small"} in the mesh.`,
        remedy: ids.some((id) => surfaces.gone.has(id)) ? undefined : 'Use smaller cells, or give "size" a "turn".',
        tolerance,
      });
    }
    return problems;
  });
}

/** The true volume where the shell is a whole solid, and otherwise that of its triangles. */
function volumeOfShell(part: Part, shell: number): number {
  const ids = part.surfacesOfShell(shell);
  const solid = part.geometry.volumes[part.solidsOf[ids[0]][0]];
  const isWhole = solid.surfaces.length === ids.length && solid.surfaces.every((id) => part.shellOf.get(id) === shell);
  return Math.abs((isWhole && solid.size) || part.shells[shell].volume);
}

/** Triangles with a crack between them say nothing of holes. */
function isClosed({ geometry }: Part, surfaces: readonly number[]): boolean {
  const all = trianglesOf(geometry, surfaces);
  const isProper = (at: number) => all[at] !== all[at + 1] && all[at + 1] !== all[at + 2] && all[at + 2] !== all[at];
  const proper = all.filter((_, corner) => isProper(corner - (corner % 3)));
  return twinsOf(proper).every((twin) => twin >= 0);
}
