import { lastOf } from "../../numerics/lists.ts";
import { headingOf, wrapAngle } from "../../numerics/plane.ts";
import { cheapest, radians, range } from "../../numerics/scalar.ts";
import { distance } from "../../numerics/vec3.ts";
import { coarseCuts } from "./coarseCuts.ts";
import { crossField, type Field } from "./field.ts";
import { type Arc, arcsOf } from "./graph.ts";
import { type Layout, qualityOf } from "./layout.ts";
import { type Line, nearest, QUARTER, turnsOf } from "./lines.ts";
import { layoutOf, quadsOf } from "./quads.ts";
import { relax } from "./relax.ts";
import { repair } from "./repair.ts";
import type { Fineness } from "./sampling.ts";
import { cutsOf, SINGULARITIES, type Snapping, STEEPEST, separatricesOf, shortened } from "./separatrices.ts";
import { type Port, trace } from "./streamlines.ts";
import { type Region, type Triangulation, triangulate } from "./triangulate.ts";

export const FINE: Fineness = { step: 1 / 32, turn: 0.22, across: 3, growth: 0.3 };
const COARSE: Fineness = { step: 1 / 3, turn: 0.7, across: 0.7, growth: 1 };

const SNAPPINGS: readonly Snapping[] = [
  { slope: STEEPEST, reach: Infinity },
  { slope: 0.12, reach: Infinity },
  { slope: 0.03, reach: Infinity },
  { slope: 0, reach: Infinity },
  { slope: 0.12, reach: 0.5 },
];

/** A wall that turns by more between two nodes gets further cuts. */
const MOST_TURN = radians(140);
/** A cut that fails to part a bend may succeed when it is made again; one that fails twice would go on for ever. */
const MOST_TRIES = 2;
/** Of the diagonal: a tip that takes this long to get this wide is cut across. */
const TIP = { long: 0.12, wide: 0.025 };
/** Scaled Jacobians: nothing is gained above `good`, a `poor` layout is repaired, and one under `valid` is no use. */
const QUALITY = { good: 0.65, poor: 0.3, valid: 0 };
/** Relaxing takes long, and will not save a layout with this many times the blocks of another. */
const TOO_MANY = 3;
/** Without singularities, faces follow the walls less well, so each counts for this many. */
const HANDICAP = 2;
const MOST_FACES = 1500;
/** Each round of a repair looks at every face. */
const MOST_REPAIRED = 150;

/**
 * Layouts of four-sided faces that fill a region, the best first. They follow its cross field where they can;
 * the last comes from a coarse triangulation, which needs many more faces but asks nothing of the region.
 */
export function* partition(region: Region): Iterable<Layout> {
  yield* fieldLayouts(region);
  const layout = coarseLayout(region);
  if (layout) yield layout;
}

/** From the stiffened field, and if none of those is good from the plain one too, whose singularities may differ. */
export function fieldLayouts(region: Region): Layout[] {
  const mesh = triangulate(region, FINE);
  const valid: { layout: Layout; cost: number }[] = [];
  let isGood = false;
  for (const isStiff of [true, false]) {
    for (const { draft, count } of isGood ? [] : draftsOf(crossField(mesh, isStiff))) {
      if (count > Math.min(MOST_FACES, ...valid.map(({ layout }) => TOO_MANY * layout.faces.length))) break;
      const { layout, quality } = mended(draft);
      if (quality > QUALITY.valid) valid.push({ layout, cost: Math.log(count) - 3 * quality });
      isGood = quality === QUALITY.good;
      if (isGood) break;
    }
  }
  return valid.sort((a, b) => a.cost - b.cost).map(({ layout }) => layout);
}

/** The distinct ways to cut along a field, by their counts of faces. */
function draftsOf(field: Field): { draft: Layout; count: number }[] {
  const seen = new Set<string>();
  const tipCuts = cutsAcrossTips(field);
  const drafts = SINGULARITIES.flatMap((kept) => {
    const separatrices = separatricesOf(field, kept);
    return SNAPPINGS.flatMap((snapping) => {
      const cuts = [...cutsOf(separatrices, snapping, field.mesh.diagonal), ...tipCuts];
      const key = cuts.map((cut) => cut.length).join();
      const layout = seen.has(key) ? undefined : layoutOf(withCutsAcrossBends(field, cuts), field.mesh);
      seen.add(key);
      const draft = layout && quadsOf(layout);
      return draft ? [{ draft, count: draft.faces.length * (kept === "none" ? HANDICAP : 1) }] : [];
    });
  });
  return drafts.sort((a, b) => a.count - b.count);
}

export function coarseLayout(region: Region): Layout | undefined {
  const coarse = triangulate(region, COARSE);
  const layout = layoutOf(draw(coarse, coarseCuts(coarse)), coarse);
  return layout && mended(quadsOf(layout)).layout;
}

/** Relaxed, and if it is still poor repaired too, provided that helps. */
function mended(draft: Layout): { layout: Layout; quality: number } {
  const judged = (layout: Layout) => ({
    layout,
    quality: layout.faces.reduce((least, face) => Math.min(least, qualityOf(layout, face)), QUALITY.good),
  });
  const plain = judged(relax(draft));
  const repaired = plain.quality < QUALITY.poor && draft.faces.length <= MOST_REPAIRED ? repair(draft) : draft;
  const other = repaired === draft ? plain : judged(relax(repaired));
  return other.quality > plain.quality ? other : plain;
}

const draw = ({ walls }: Triangulation, cuts: readonly Line[]): Arc[] =>
  arcsOf([...walls, ...cuts.map((line) => ({ line, pinned: false }))]);

/** A ring has no singularity and so no cut, and one cubic cannot follow a long bend. */
function withCutsAcrossBends(field: Field, cuts: readonly Line[]): Arc[] {
  const { walls } = field.mesh;
  const all = [...cuts];
  for (let round = 0, last = "", tries = 0; ; round++) {
    const arcs = draw(field.mesh, all);
    const bend = cheapest(
      arcs.filter(({ stroke }) => stroke < walls.length),
      ({ line }) => -lastOf(turnsOf(line)),
    );
    if (!bend || lastOf(turnsOf(bend.line)) < MOST_TURN || round > 2 * walls.length) return arcs;
    const key = [bend.line[0], lastOf(bend.line)].join();
    tries = key === last ? tries + 1 : 1;
    if (tries > MOST_TRIES) return arcs;
    last = key;
    all.push(...cutsFrom(field, portsAcross(bend)));
  }
}

/** A long curved tip would fold as one face, so it is cut where it has become wide. */
function cutsAcrossTips(field: Field): Line[] {
  const { walls, diagonal } = field.mesh;
  const lines = walls.flatMap(({ line }) => [line, line.toReversed()]);
  return field.sectors.flatMap(({ point, start, angle, blocks }) => {
    const leaving = blocks === 0 ? lines.filter((line) => distance(line[0], point) === 0) : [];
    const [own, other] = [start, start + angle].map((heading) =>
      cheapest(leaving, ([from, to]) => Math.abs(wrapAngle(headingOf(from, to) - heading))),
    );
    if (!own || !other) return [];
    const i = own.findIndex((at) => nearest(other, at).gap > TIP.wide * diagonal);
    if (i < 1 || i === own.length - 1 || distance(point, own[i]) < TIP.long * diagonal) return [];
    return cutsFrom(field, portsAt(own, i));
  });
}

const cutsFrom = (field: Field, ports: readonly Port[]): Line[] =>
  ports
    .flatMap((port) => trace(field, port) ?? [])
    .map((streamline) => shortened(streamline, Infinity, field.mesh.diagonal));

const portsAt = (wall: Line, i: number): Port[] =>
  [QUARTER, -QUARTER].map((side) => ({ point: wall[i], heading: headingOf(wall[i - 1], wall[i + 1]) + side }));

/** To either side of a wall, about every quarter turn. */
function portsAcross({ line, isLoop }: Arc) {
  const ring = isLoop ? [...line, line[1]] : line;
  const turns = turnsOf(ring);
  const count = Math.round(lastOf(turns) / QUARTER);
  return range(isLoop ? count : count - 1).flatMap((k) => {
    const i = Math.max(
      1,
      turns.findIndex((turn) => turn >= (lastOf(turns) * (k + 1)) / count - 1e-6),
    );
    return portsAt(ring, i);
  });
}
