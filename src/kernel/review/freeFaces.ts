/** From the mesh to the part: faces of the boundary that lie on no surface. */
import { triangleOf } from "../geometry/triangles.ts";
import { isUnnamed } from "../meshing/sourceItems.ts";
import { boxesAround } from "../numerics/boxTree.ts";
import { pushTo } from "../numerics/lists.ts";
import { cheapest, formatNumber, range } from "../numerics/scalar.ts";
import { UnionFind } from "../numerics/unionFind.ts";
import { formatPoint } from "../numerics/vec3.ts";
import type { QuadSurface } from "./boundary.ts";
import { ALIKE, type Comparison, FAR_SMALLER, SAG } from "./comparison.ts";
import type { Contacts } from "./contacts.ts";
import { Cuts, NAME_THE_CUT } from "./cuts.ts";
import type { Foot } from "./facets.ts";
import type { Problem } from "./problem.ts";

/** Quads of an associated face. A prime, so that those tried do not all lie in one row. */
const VOUCHES_FOR = 11;
/** A nick has no more faces than meet at one node. It may stay if it is under half a cell deep, and far smaller than the part. */
const NICK = 4;
/** Of a far field: the faces whose planes are tried against all its nodes. */
const MOST_PLANES = 400;

export interface FreeFaces {
  readonly problems: readonly Problem[];
  readonly cuts: Cuts;
  /** Quads that are rightly off the part: cuts, far fields, interfaces, and blocks that were built on to it. */
  readonly meant: readonly number[];
}

export function findFreeFaces(comparison: Comparison, { touches }: Contacts): FreeFaces {
  const { part, boundary } = comparison;
  const { isTied } = boundary.source;
  const isOn = quadsOnPart(comparison);
  const free = range(boundary.count).filter((quad) => !isOn[quad]);
  const shellAt = new Map<number, number | undefined>();
  for (const quad of free) {
    const exit = part.facets.exitFrom(boundary.probeOf(quad).place);
    if (exit) shellAt.set(quad, part.shellOf.get(part.surfaceOf[exit.triangle]));
  }
  const cuts = new Cuts(comparison, isOn, (quad) => shellAt.get(quad));
  const [meant, outside]: number[][] = [[], []];
  const strays = new Map<number, Foot>();
  const footOf = (quad: number) => part.facets.footOf(boundary.probeOf(quad).place) as Foot;
  const isFar = (quad: number, { triangle, distance }: Foot) =>
    distance > Math.max(comparison.leave, comparison.allowance(part.surfaceOf[triangle], quad));
  for (const quad of free) {
    if (cuts.has(quad) || touches(quad)) meant.push(quad);
    else if (!shellAt.has(quad)) outside.push(quad);
    else if (isFar(quad, footOf(quad))) strays.set(quad, footOf(quad));
  }
  // Outside the part there may be a far field, which stands clear, or added blocks, which start on faces that follow it.
  const onPart = new Set(outside.length > 0 ? boundary.quads.filter((_, corner) => isOn[corner >> 2]) : []);
  const clear: number[][] = [];
  for (const region of regionsOf(boundary, outside)) {
    const standsClear = !region.some((quad) => boundary.nodesOf(quad).some((node) => onPart.has(node)));
    if (standsClear) clear.push(region);
    let isAdded = false;
    for (const quad of standsClear ? [] : region) {
      const foot = footOf(quad);
      if (!isFar(quad, foot)) continue;
      const { state } = comparison.read({ ...foot, surface: part.surfaceOf[foot.triangle] });
      if (state === "buried" || state === "absent") strays.set(quad, foot);
      isAdded ||= state === "inner";
    }
    if (standsClear || isAdded) for (const quad of region) meant.push(quad);
  }
  const problems = regionsOf(boundary, [...strays.keys()]).map((region): Problem => {
    const gapOf = (quad: number) => strays.get(quad)?.distance ?? 0;
    const worst = cheapest(region, (quad) => -gapOf(quad)) ?? 0;
    const { place } = boundary.probeOf(worst);
    const surface = part.surfaceOf[strays.get(worst)?.triangle ?? 0];
    const small = Math.min(
      boundary.longest[worst] / 2,
      FAR_SMALLER * comparison.sizeOf(surface, part.scaleOf(surface).shellDiagonal),
    );
    return {
      kind: "off-part",
      stops: region.length > NICK || gapOf(worst) > small,
      message: `The mesh's boundary is ${formatNumber(gapOf(worst))} from the part near ${formatPoint(place)}.`,
      remedy: region.some(isTied) ? undefined : `Associate the faces there, or add what is missing. ${NAME_THE_CUT}`,
      place,
      entities: boundary.entitiesOf(region),
      tolerance: gapOf(worst),
    };
  });
  return { problems: [...problems, ...clear.flatMap((region) => reviewClear(comparison, region))], cuts, meant };
}

/**
 * Faces that have no name and stand clear of the part must be a far field: round the part, and with no hollow in it.
 * Anything else is a block that was deleted or added by mistake.
 */
function reviewClear({ part, boundary, wanted }: Comparison, region: readonly number[]): Problem[] {
  const unnamed = region.filter((quad) => isUnnamed(boundary.patchAt(quad)));
  if (unnamed.length === 0 || wanted.hasCopies) return [];
  const { shells, shellOf } = boundary.shells;
  const shell = shellOf[2 * region[0]];
  const corners = boundary.triangles.filter((_, corner) => shellOf[triangleOf(corner)] === shell);
  const box = boxesAround(boundary.points, corners, corners.length);
  const own = part.boxOf(part.outer);
  const isApart =
    shells[shell].volume > 0 && [0, 1, 2].some((axis) => box[axis] > own[axis + 3] || box[axis + 3] < own[axis]);
  const step = Math.ceil(unnamed.length / MOST_PLANES);
  const isHollow = (quad: number) => {
    const { place, normal } = boundary.probeOf(quad);
    return boundary.reachBeyond(place, normal) > boundary.longest[quad] / 2;
  };
  const faulty = unnamed.filter((quad, i) => i % step === 0 && (isApart || isHollow(quad)));
  if (faulty.length === 0) return [];
  const { place } = boundary.probeOf(faulty[0]);
  const message = `The mesh has ${isApart ? "a piece" : "a hollow"} near ${formatPoint(place)} that the part does not account for.`;
  const remedy = `${isApart ? "Delete it" : "Add the blocks that are missing"}, or name its faces if it is meant.`;
  return [{ kind: "wrong-topology", stops: true, message, remedy, place, entities: boundary.entitiesOf(faulty) }];
}

/** The nodes of an associated block face were put on the part, so a few of its quads vouch for the rest. */
function quadsOnPart(comparison: Comparison): Uint8Array {
  const { count, source } = comparison.boundary;
  const isOn = new Uint8Array(count);
  const { faces } = source;
  for (let first = 0, end = 0; first < count; first = end) {
    while (end < count && faces?.[end] === faces?.[first]) end++;
    let isVouched = faces !== undefined && source.isTied(first);
    for (let quad = first; quad < end && isVouched; quad += VOUCHES_FOR) isVouched = liesOnPart(comparison, quad);
    for (let quad = first; quad < end; quad++) isOn[quad] = Number(isVouched || liesOnPart(comparison, quad));
  }
  return isOn;
}

/** It runs along a surface, and is near it, or is a chord whose nodes are. */
function liesOnPart(comparison: Comparison, quad: number): boolean {
  const { part, boundary } = comparison;
  if (!(boundary.shortest[quad] > 0)) return true;
  const { place, normal } = boundary.probeOf(quad);
  const isAlike = (triangle: number) => Math.abs(part.facets.cosine(triangle, normal)) > ALIKE.atAll;
  const foot = part.facets.footOf(place, SAG * boundary.longest[quad] + part.faceting, isAlike);
  if (!foot) return false;
  const surface = part.surfaceOf[foot.triangle];
  const allowance = comparison.allowance(surface, quad);
  if (foot.distance <= allowance) return true;
  const anchor = { dim: 2 as const, ids: part.outer };
  return boundary.nodesOf(quad).every((node) => comparison.gapOf(boundary, node, anchor) <= allowance);
}

/** Sorts some quads into the regions that hang together by their nodes. */
function regionsOf(surface: QuadSurface, quads: readonly number[]): number[][] {
  if (quads.length === 0) return [];
  const joined = new UnionFind(surface.points.length / 3);
  for (const quad of quads) for (const node of surface.nodesOf(quad)) joined.join(surface.quads[4 * quad], node);
  const regions = new Map<number, number[]>();
  for (const quad of quads) pushTo(regions, joined.find(surface.quads[4 * quad]), quad);
  return [...regions.values()];
}
