/** From the part to the mesh: what has become of each surface, and of each body. */
import { pushTo } from "../numerics/lists.ts";
import { cheapest, formatNumber } from "../numerics/scalar.ts";
import { formatPoint } from "../numerics/vec3.ts";
import { entities } from "../refusal.ts";
import { ALIKE, type Comparison, FAR_SMALLER, ON_SURFACE, type Reading } from "./comparison.ts";
import { type Cuts, NAME_THE_CUT } from "./cuts.ts";
import { firstCrossing } from "./facets.ts";
import type { Problem } from "./problem.ts";
import { isInOther } from "./solids.ts";

/** Shares of a surface or crease: with more than `lost` not followed it is gone, and with more than `rough` it is listed. */
export const SHARE = { lost: 1 / 3, rough: 1 / 8 };
/** Of a body's diagonal: the widest surface that is a mark on it, such as a small chamfer. */
export const NARROW = 0.02;
/** Of its own extent: the greatest depth of a relief, such as lettering. What is deeper is a hole or a body. */
const SHALLOW = 0.1;
/** Of the body: the most that may go with a surface whose border the user has ignored. */
const MOST_IGNORED = 0.05;

/** Of its shell: a surface this far from the mesh may have been left out on purpose. */
const FAR_AWAY = 0.1;

export interface SurfaceReview {
  readonly problems: readonly Problem[];
  readonly readings: ReadonlyMap<number, readonly Reading[]>;
  /** Surfaces that are gone; those of them that the user let go; and those that went as marks. */
  readonly gone: ReadonlySet<number>;
  readonly givenUp: ReadonlySet<number>;
  readonly marks: ReadonlySet<number>;
  /** Shells of which only some is meshed, because the user has said so. */
  readonly partial: ReadonlySet<number>;
}

type Tally = Pick<SurfaceReview, "readings"> & { problems: Problem[] } & Record<
    "gone" | "givenUp" | "marks",
    Set<number>
  >;

export function reviewSurfaces(comparison: Comparison, cuts: Cuts): SurfaceReview {
  const { part } = comparison;
  const review = startTally(comparison);
  const { readings } = review;
  const partial = new Set<number>();
  const isFollowed = ({ state }: Reading) => state === "followed";
  // A mesh that lies nowhere on the part, nor cuts it, is not a piece of it.
  const hasHold = cuts.shells.size > 0 || [...readings.values()].some((own) => own.some(isFollowed));
  for (const shell of part.shells.keys()) {
    const surfaces = part.surfacesOfShell(shell);
    const all = surfaces.flatMap((id) => readings.get(id) ?? []);
    const followed = all.filter(isFollowed);
    const isRound = followed.reduce((sum, { cosine }) => sum + cosine, 0) < 0;
    const away = new Map(
      all.flatMap((reading) => {
        const cut = hasHold && reading.state === "absent" && cuts.leavingOut(reading.surface, reading.position);
        return cut ? [[reading, cut] as const] : [];
      }),
    );
    const bases = new Set(isRound ? surfaces.filter((id) => isBase(comparison, readings.get(id) ?? [])) : []);
    if (cuts.shells.has(shell) || away.size + bases.size > 0) partial.add(shell);
    const beyond = [...away].flatMap(([reading, cut]) => (cut.beyond ? { ...reading, cut: cut.name } : []));
    if (beyond.length > 0) review.problems.push(cutAway(beyond));
    const isInside =
      followed.length === 0 && all.some(({ state }) => state === "inner") && !enclosesAnother(comparison, shell);
    const isMissed = (reading: Reading) =>
      reading.state === "buried" ||
      (reading.state === "absent" && !away.has(reading) && !bases.has(reading.surface)) ||
      (reading.state === "inner" && !reading.divides && (isInside || fillsGap(comparison, reading)));
    const missed = all.filter(isMissed);
    if (followed.length === 0 && 2 * missed.length > all.length) {
      const body = lostBody(comparison, shell, missed);
      review.problems.push(body);
      for (const id of surfaces) review.gone.add(id);
      if (!body.stops) for (const id of surfaces) review.givenUp.add(id);
    } else judgeSurfaces(comparison, surfaces, { isMissed, isRound }, review);
  }
  return { ...review, partial };
}

/** Surfaces that enclose nothing may reach beyond the mesh, or lie between its blocks, but cells may not cut through them. */
export function reviewOpenSurfaces(comparison: Comparison): Problem[] {
  const review = startTally(comparison);
  const isMissed = ({ state }: Reading) => state === "buried";
  judgeSurfaces(comparison, comparison.part.outer, { isMissed, isRound: false }, review);
  return review.problems;
}

function startTally(comparison: Comparison): Tally {
  const { part } = comparison;
  const readings = new Map(part.outer.map((id) => [id, part.samplesOf(id).map((point) => comparison.read(point))]));
  return { readings, problems: [], gone: new Set(), givenUp: new Set(), marks: new Set() };
}

function cutAway(readings: readonly (Reading & { cut: string })[]): Problem {
  const { position: place, cut } = cheapest(readings, ({ gap }) => -gap) ?? readings[0];
  const message = `The part is left out where it lies beyond "${cut}", as at ${formatPoint(place)}.`;
  const surfaces = entities("surface", new Set(readings.map(({ surface }) => surface)));
  return { kind: "lost-body", stops: false, message, place, entities: surfaces };
}

/** Whether a body stands on this flat surface, level with the floor of the mesh that is round it. */
function isBase({ part, boundary }: Comparison, readings: readonly Reading[]): boolean {
  const absent = readings.filter(({ state }) => state === "absent");
  const isLevel = ({ surface, position, normal }: Reading) =>
    Math.abs(boundary.reachBeyond(position, normal)) <= ON_SURFACE * part.scaleOf(surface).size;
  return absent.length > 1 && [absent[0], absent[absent.length >> 1], absent[absent.length - 1]].every(isLevel);
}

/** Such a solid is a guide for the blocks round the other, and need not be a wall. */
function enclosesAnother({ part }: Comparison, shell: number): boolean {
  const own = part.boxOf(part.surfacesOfShell(shell));
  const isWithin = (box: Float64Array) => box.every((value, i) => (i < 3 ? value >= own[i] : value <= own[i]));
  return part.shells.some((_, other) => other !== shell && isWithin(part.boxOf(part.surfacesOfShell(other))));
}

/** Whether there are cells all the way from here to the wall opposite, as in a hole whose blocks were not deleted. */
function fillsGap(comparison: Comparison, reading: Reading): boolean {
  const crossings = comparison.boundary.facets.crossings(reading.position, reading.normal);
  return comparison.widthAt(reading, 1) < firstCrossing(crossings, 1);
}

/** How far the mesh is from a point, or the width of what it passes through there if that is less. */
function lossAt(comparison: Comparison, reading: Reading, isRound: boolean): number {
  return Math.min(reading.gap, reading.state === "absent" ? Infinity : comparison.widthAt(reading, isRound ? -1 : 1));
}

function lostBody(comparison: Comparison, shell: number, missed: readonly Reading[]): Problem {
  const { part, leave } = comparison;
  const { surface, position: place, state } = missed[missed.length >> 1];
  const [solid] = part.solidsOf[surface];
  const isCavity = part.shells[shell].volume < 0;
  const what = isCavity ? (part.isFlat ? "hole" : "cavity") : "body";
  const names = new Set(missed.map((reading) => comparison.wanted.names.get(reading.surface)));
  const name =
    (isCavity ? undefined : part.geometry.volumes[solid].name) ?? (names.size === 1 ? [...names][0] : undefined);
  const subject = `The ${what} ${name ? `"${name}" ` : ""}near ${formatPoint(place)}`;
  const tolerance = part.scaleOf(surface).shellDiagonal;
  const remedy = isCavity
    ? "Put blocks round it and none in it, and associate them."
    : "Put blocks in it or round it and associate them, or delete it.";
  return {
    kind: "lost-body",
    stops: tolerance > leave,
    message:
      state === "absent" ? `${subject} is lost: no cells reach it.` : `${subject} is lost: cells run through it.`,
    remedy,
    place,
    entities: entities("surface", part.surfacesOfShell(shell)),
    tolerance,
  };
}

function judgeSurfaces(
  comparison: Comparison,
  surfaces: readonly number[],
  { isMissed, isRound }: { readonly isMissed: (reading: Reading) => boolean; readonly isRound: boolean },
  review: Tally,
): void {
  const { part, wanted } = comparison;
  const facts = surfaces.map((id) => {
    const readings = review.readings.get(id) ?? [];
    const missed = readings.filter(isMissed);
    const counted = missed.length + readings.filter(({ state }) => state === "followed").length;
    return { id, readings, missed, isGone: missed.length > SHARE.lost * counted };
  });
  const bodies = new Map<number, boolean[]>();
  for (const { id, isGone } of facts) pushTo(bodies, part.scaleOf(id).body, isGone);
  for (const { id, readings, missed, isGone } of facts) {
    const name = wanted.names.get(id);
    const subject = (place: Reading) => `surface ${name ? `"${name}"` : id + 1} near ${formatPoint(place.position)}`;
    const problem = { kind: "lost-surface", stops: false, entities: entities("surface", [id]) } as const;
    const worst = cheapest(missed, ({ gap }) => -gap);
    if (!worst || !(isGone || missed.some(({ gap, quad }) => gap > comparison.allowance(id, quad)))) {
      const rough = readings.filter(
        (own) => isMissed(own) || (own.state === "followed" && Math.abs(own.cosine) < ALIKE.rough),
      );
      if (rough.length <= SHARE.rough * readings.length) continue;
      const message = `The cells follow ${subject(rough[0])} only roughly.`;
      review.problems.push({ ...problem, message, place: rough[0].position });
      continue;
    }
    const loss = missed.reduce((most, reading) => Math.max(most, lossAt(comparison, reading, isRound)), 0);
    const isGivenUp = loss <= leaveFor(comparison, id);
    const body = bodies.get(part.scaleOf(id).body) ?? [];
    const isBodyGone = 2 * body.filter(Boolean).length >= body.length;
    const stops = !isGivenUp && (name !== undefined || !isMark(comparison, id, worst.gap, isBodyGone));
    if (isGone || stops) review.gone.add(id);
    if (isGivenUp) review.givenUp.add(id);
    else if (!stops) review.marks.add(id);
    const size = `by up to ${formatNumber(loss)}`;
    if (worst.state === "buried" && !part.isOpen && isInOther(part, worst)) {
      const message = `Two solids overlap near ${formatPoint(worst.position)}.`;
      const remedy = "Unite them, or cut one from the other.";
      review.problems.push({ ...problem, kind: "overlap", stops, message, remedy, place: worst.position });
      continue;
    }
    review.problems.push({
      ...problem,
      stops,
      message: stops ? `The mesh misses ${subject(worst)}, ${size}.` : `Left out: ${subject(worst)}, ${size}.`,
      remedy:
        worst.state === "absent" && worst.gap > FAR_AWAY * part.scaleOf(id).shellDiagonal ? NAME_THE_CUT : undefined,
      place: worst.position,
      tolerance: loss,
    });
  }
}

/** A surface may go if the user has ignored its border, as they do for a small chamfer. */
function leaveFor({ part, wanted, leave }: Comparison, surface: number): number {
  const { width, shellDiagonal } = part.scaleOf(surface);
  const isMerged = part.geometry.surfaces[surface].curves.some((curve) => wanted.marks.ignoredCurves.includes(curve));
  return Math.max(leave, isMerged ? Math.min(width, MOST_IGNORED * shellDiagonal) : 0);
}

/** A narrow face that is far smaller than its body, or a shallow relief that is far smaller than the shell round it. */
function isMark(comparison: Comparison, surface: number, gap: number, isBodyGone: boolean): boolean {
  const { width, bodyDiagonal, shellDiagonal } = comparison.part.scaleOf(surface);
  const [body, shell] = [comparison.sizeOf(surface, bodyDiagonal), comparison.sizeOf(surface, shellDiagonal)];
  if (width <= NARROW * body && gap <= FAR_SMALLER * body) return true;
  return isBodyGone && bodyDiagonal < shellDiagonal && gap <= SHALLOW * bodyDiagonal && gap <= FAR_SMALLER * shell;
}
