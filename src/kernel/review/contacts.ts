/** Where the mesh's boundary meets the mesh again: cells that overlap, and sides that touch but share no nodes. */
import { coupledTo, isUnnamed } from "../meshing/sourceItems.ts";
import { pushTo } from "../numerics/lists.ts";
import { memoise } from "../numerics/memo.ts";
import { cheapest, range } from "../numerics/scalar.ts";
import { addScaled, dot, formatPoint, gap } from "../numerics/vec3.ts";
import { type Boundary, quadOf } from "./boundary.ts";
import { windingOf } from "./facets.ts";
import type { Problem } from "./problem.ts";

/** Of a face's shorter side: how far outside it the search starts, so that a narrower gap counts as none. */
const STAND_OFF = 1e-4;
/** Of a face's longer side: how far two sides that follow one curved surface with different nodes can be apart. */
const MISMATCH = 0.15;
const OPPOSITE = -0.8;
/** The faces that are tried, at most. */
const MOST_PROBES = 20_000;

export interface Contacts {
  readonly problems: readonly Problem[];
  /** Whether a quad lies against another. */
  readonly touches: (quad: number) => boolean;
}

/** With a part open, two sides that touch must be named. Without one, faces that match were detached on purpose. */
export function findContacts(boundary: Boundary, hasPart: boolean): Contacts {
  const { facets, count, points } = boundary;
  const oppositeOf = (quad: number) => {
    const { place, normal } = boundary.probeOf(quad);
    const faces = (triangle: number) => facets.cosine(triangle, normal) < OPPOSITE;
    // The far side of a thin wall looks the opposite way too, but lies behind.
    const start = addScaled(place, normal, 0.5 * MISMATCH * boundary.longest[quad]);
    const foot = facets.footOf(start, 2 * MISMATCH * boundary.longest[quad], faces);
    return foot && quadOf(foot.triangle);
  };
  const isMeant = (quad: number, other: number) => {
    const [own, far] = [boundary.patchAt(quad), boundary.patchAt(other)];
    const areNamed = !isUnnamed(own) && !isUnnamed(far) && (own !== far || !boundary.source.isTied(quad));
    const hasTwin = (node: number) =>
      boundary.nodesOf(other).some((twin) => gap(points, node, twin) <= STAND_OFF * boundary.shortest[quad]);
    return areNamed || (!hasPart && boundary.nodesOf(quad).every(hasTwin));
  };
  const [overlapping, apart, nicks]: number[][] = [[], [], []];
  // Faces that are at most one face apart along the boundary are joined there, and only folded together.
  const meet = (quad: number, other: number) => {
    const round = new Set(boundary.nodesOf(quad).flatMap((node) => quadsAt(boundary).get(node) ?? []));
    return boundary.nodesOf(other).some((node) =>
      quadsAt(boundary)
        .get(node)
        ?.some((own) => round.has(own)),
    );
  };
  const touching = new Set<number>();
  for (let quad = 0, step = Math.ceil(count / MOST_PROBES); quad < count; quad += step) {
    const { place, normal } = boundary.probeOf(quad);
    const start = addScaled(place, normal, STAND_OFF * boundary.shortest[quad]);
    if (!(boundary.shortest[quad] > 0) || windingOf(facets.crossings(start, normal)) <= 0) continue;
    const other = oppositeOf(quad);
    if (other === undefined) overlapping.push(quad);
    else if (!isMeant(quad, other)) (meet(quad, other) ? nicks : apart).push(quad);
    touching.add(quad);
  }
  const worst = (kind: Problem["kind"], quads: number[], what: string, remedy?: string): Problem[] =>
    byShell(boundary, quads).map((region) => {
      const { place } = boundary.probeOf(region[region.length >> 1]);
      const message = `${what} near ${formatPoint(place)}.`;
      const problem = { kind, stops: quads !== nicks, message, remedy, place, entities: boundary.entitiesOf(region) };
      return quads === apart ? { ...problem, sides: sidesOf(boundary, region, oppositeOf) } : problem;
    });
  return {
    problems: [
      ...worst("overlap", overlapping, "Some space is meshed twice", "Unite the solids, or move the blocks apart."),
      ...worst(
        "not-joined",
        overlapping.length > 0 ? [] : apart,
        "Two sides of the mesh touch but are not joined",
        "Glue them, make them an interface, or name both sides.",
      ),
      ...worst("not-joined", nicks, "The boundary folds on to itself"),
      ...partedInterfaces(boundary, oppositeOf),
    ],
    // Where curved sides do not match, only some of their faces pass through each other.
    touches: (quad) => touching.has(quad) || (touching.size > 0 && oppositeOf(quad) !== undefined),
  };
}

/** The block faces that face each other across a contact. A shell that touches itself has both sides in one region. */
function sidesOf(
  boundary: Boundary,
  region: readonly number[],
  oppositeOf: (quad: number) => number | undefined,
): Problem["sides"] {
  const { shellOf } = boundary.shells;
  const facing = boundary.probeOf(region[0]).normal;
  const pairs = region.map((quad) => {
    const other = oppositeOf(quad) ?? quad;
    const isFarSide = shellOf[2 * quad] === shellOf[2 * other] && dot(boundary.probeOf(quad).normal, facing) < 0;
    return isFarSide ? [other, quad] : [quad, other];
  });
  return [boundary.entitiesOf(pairs.map(([near]) => near)), boundary.entitiesOf(pairs.map(([, far]) => far))];
}

const quadsAt = memoise(({ quads }: Boundary): Map<number, number[]> => {
  const around = new Map<number, number[]>();
  quads.forEach((node, corner) => pushTo(around, node, corner >> 2));
  return around;
});

/** Sides that do not match pass in and out of each other, so the faces that show it are scattered. */
function byShell(boundary: Boundary, quads: readonly number[]): number[][] {
  const regions = new Map<number, number[]>();
  for (const quad of quads) pushTo(regions, boundary.shells.shellOf[2 * quad], quad);
  return [...regions.values()];
}

/** A small part may be tied to a large one, so one side of an interface may reach beyond the other; but not both. */
function partedInterfaces(boundary: Boundary, oppositeOf: (quad: number) => number | undefined): Problem[] {
  const { patches, patchOf } = boundary.source;
  const loneIn = (patch: number) =>
    range(boundary.count).filter((quad) => patchOf[quad] === patch && oppositeOf(quad) === undefined);
  return patches.flatMap((own, patch): Problem[] => {
    const other = coupledTo(patches, patch);
    const lone = other > patch ? cheapest([loneIn(patch), loneIn(other)], ({ length }) => length) : undefined;
    if (!lone?.length) return [];
    const { place } = boundary.probeOf(lone[0]);
    const message = `The sides "${own.name}" and "${patches[other].name}" of an interface have come apart, at ${formatPoint(place)}.`;
    const remedy = "Move them together, or ungroup them.";
    const groups = [own.name, patches[other].name];
    return [{ kind: "not-joined", stops: true, message, remedy, place, entities: boundary.entitiesOf(lone), groups }];
  });
}
