import { featuresFor, NO_MARKS } from "../../blocking/association/featuresFor.ts";
import { roughCurves } from "../../blocking/association/roughness.ts";
import { isExclusive } from "../../blocking/groups/groups.ts";
import { framesOf } from "../../geometry/facingAxes.ts";
import { areaOf } from "../../geometry/measure.ts";
import type { Geometry } from "../../geometry/model.ts";
import { WORLD_AXES } from "../../geometry/partAxes.ts";
import type { StoredMesh } from "../../meshing/stored/storedMesh.ts";
import { diagonalOf } from "../../numerics/bounds.ts";
import { formatNumber, range } from "../../numerics/scalar.ts";
import { refuse } from "../../refusal.ts";
import { openLayers } from "../../steps/openLayers.ts";
import { Solid } from "../../steps/solid.ts";
import { tagWall } from "../../steps/tagWall.ts";
import { type Target, targetOf } from "../../steps/target.ts";
import { type LayerRule, wallLayers } from "../../steps/wallLayers.ts";
import type { Draft } from "./attempt.ts";
import { closedPart, type Part } from "./closedPart.ts";
import { cutCore } from "./cutCore.ts";
import { octreeDrafts, type Progress, type Stages } from "./octree.ts";
import { outsideOf } from "./outside.ts";
import { type Brief, MOST_CELLS, Plan, refuseTooMany } from "./plan.ts";
import type { SizeBox } from "./refine.ts";

export interface OctreeOptions {
  /** The largest cell on the surface, or a total to come close to. */
  readonly size?: number;
  readonly cells?: number;
  readonly tolerance?: number;
  readonly surfaceSizes?: ReadonlyMap<number, number>;
  readonly boxes?: readonly SizeBox[];
  readonly outside?: boolean;
  /** From the body to the box round it. */
  readonly margin?: number;
  readonly layers?: LayerRule;
  /** Surfaces on which the layers end, besides those whose group is no wall. */
  readonly open?: readonly number[];
}

export interface OctreeResult {
  readonly draft: Draft;
  readonly tolerance: number;
  /** What the draft's misfit refers to: the part, a mended copy, or the space round it. */
  readonly part: Part;
  readonly mesh: () => StoredMesh;
}

/** Of the diagonal. */
const DEFAULT = { tolerance: 0.0045, largestSize: 0.02 };
/** By default: about how many faces the wall gets before it is refined, and how many cells refining may add. */
const WALL_FACES = 2500;
const ALLOWANCE = 150_000;
/** Cells that the wall costs for each square of its size: the buffer, its pads, and the fine cells behind. */
const WALL_DEPTH = 6;
const RESIZINGS = 3;

export const defaultTolerance = ({ vertices }: Geometry): number => DEFAULT.tolerance * diagonalOf(vertices);

/** The ever better meshes of a part, or of the space round it. */
export function* meshOctree(
  given: Part,
  options: OctreeOptions,
  progress: Progress,
  warn: (message: string) => void,
): Stages<OctreeResult> {
  progress("Checking the surface");
  const diagonal = diagonalOf(given.geometry.vertices);
  const { outside, margin = diagonal, layers, tolerance = defaultTolerance(given.geometry) } = options;
  const body = withoutRoughness(closedPart(given, tolerance, warn), warn);
  const skin = outerSurfaces(body.geometry);
  const part = outside ? outsideOf(body, skin, margin) : body;
  const { geometry } = part;
  const target = targetOf(geometry, featuresFor(part, geometry), outerSurfaces(geometry));
  const axes = outside ? WORLD_AXES : framesOf(geometry, { ...geometry, triangles: target.triangles })[0];
  const solid = new Solid(target, axes);
  const isOfBody = (surface: number) => surface < body.geometry.surfaces.length;
  const isMended = body.geometry !== given.geometry;
  if (isMended && (options.surfaceSizes?.size || options.open?.length)) {
    const message =
      'The part has gaps, and its surfaces change when they are closed, so none can be "refine"d or "open".';
    refuse("open-surface", `${message} Open it with "sew", and pick them again.`);
  }
  const farSides = range(geometry.surfaces.length).filter((id) => !isOfBody(id));
  const briefFor = (size: number): Brief => ({
    axes,
    size,
    tolerance,
    coarsenings: Math.max(2, Math.floor(Math.log2((outside ? margin / 4 : diagonal / 24) / size))),
    surfaceSizes: new Map([...(options.surfaceSizes ?? []), ...farSides.map((id) => [id, Infinity] as const)]),
    boxes: options.boxes ?? [],
    allowance: options.tolerance ? undefined : options.cells ? options.cells / 2 : ALLOWANCE,
  });
  const area = areaOf(geometry, skin);
  const size = sizeFor(options, area, diagonal, (trial) => {
    const core = cutCore(new Plan(solid, briefFor(trial)).grid, solid);
    return (
      core.hexes.length / 8 + ((layers?.count ?? 1) + (target.zones.length > 1 ? 0.7 : 0)) * (core.quads.length / 4)
    );
  });
  const open = [...(options.open ?? []), ...notWalls(body, skin, Boolean(outside))];
  const resultOf = (draft: Draft): OctreeResult => {
    const mesh = (): StoredMesh => {
      const { anchors, on, ...tagged } = layeredMesh(draft, target, part.groups, { layers, open, isOfBody });
      return geometry === given.geometry ? { ...tagged, anchors, on } : tagged;
    };
    return { draft, tolerance, part, mesh };
  };
  const drafts = octreeDrafts(solid, briefFor(size), progress);
  for (;;) {
    const { value: draft, done } = drafts.next();
    if (done) return resultOf(draft);
    yield () => resultOf(draft());
  }
}

/** A plain patch may be any piece of a body in a stream, or all of a part. Beside a wall, inside a part, it is an opening. */
function notWalls({ groups }: Part, skin: readonly number[], isOutside: boolean): number[] {
  const patches = groups.filter((group) => group.dim === 2 && isExclusive(group) && group.type !== "wall");
  const surfacesOf = (chosen: typeof patches) => chosen.flatMap(({ geometry }) => geometry);
  const named = new Set(surfacesOf(patches));
  const hasWall = skin.some((surface) => !named.has(surface));
  return surfacesOf(hasWall && !isOutside ? patches : patches.filter(({ type }) => type !== "patch"));
}

interface Lining extends Pick<OctreeOptions, "layers"> {
  readonly open: readonly number[];
  readonly isOfBody: (surface: number) => boolean;
}

function layeredMesh(draft: Draft, target: Target, groups: Part["groups"], { layers, open, isOfBody }: Lining) {
  if (!layers) return tagWall(draft, target, groups);
  const hexesOn = (passes: (surfaces: readonly number[]) => boolean) =>
    [...draft.zones].flatMap((zone, i) =>
      passes(target.outer[target.zones[zone].patch]) ? draft.firstWallHex + i : [],
    );
  const isOpen = (surfaces: readonly number[]) => surfaces.some((id) => open.includes(id));
  const [walls, ends] = [hexesOn((surfaces) => isOfBody(surfaces[0]) && !isOpen(surfaces)), hexesOn(isOpen)];
  if (walls.length === 0)
    refuse("bad-argument", 'Every surface is "open" or in a group that is no wall, so no wall is left for the layers.');
  if (ends.length > 0) return openLayers(tagWall(draft, target, groups), walls, ends, layers, target.geometry);
  return tagWall({ ...draft, ...wallLayers(draft.points, draft.hexes, walls, layers) }, target, groups);
}

/** Those that bound one solid, and not two. */
function outerSurfaces({ surfaces, volumes }: Geometry): number[] {
  const uses = surfaces.map(() => 0);
  for (const volume of volumes) for (const surface of volume.surfaces) uses[surface]++;
  return range(surfaces.length).filter((id) => uses[id] === 1 && surfaces[id].triangles.length > 0);
}

function withoutRoughness(part: Part, warn: (message: string) => void): Part {
  const rough = roughCurves(part);
  if (rough.length === 0) return part;
  warn(
    `Blunt creases, ${rough.length} in all, were taken for the roughness of a scan. Mark any that matter as features.`,
  );
  const { marks = NO_MARKS } = part;
  return { ...part, marks: { ...marks, ignoredCurves: [...marks.ignoredCurves, ...rough] } };
}

function sizeFor(
  { size, cells }: OctreeOptions,
  area: number,
  diagonal: number,
  countAt: (size: number) => number,
): number {
  if (size) {
    const count = (WALL_DEPTH * area) / size ** 2;
    return count > MOST_CELLS ? refuseTooMany(`A size of ${formatNumber(size)}`, count, "Use larger cells.") : size;
  }
  if (!cells) return Math.min(Math.sqrt(area / WALL_FACES), DEFAULT.largestSize * diagonal);
  if (cells > MOST_CELLS) refuseTooMany("This mesh", cells, "Ask for fewer.");
  let trial = Math.sqrt((WALL_DEPTH * area) / cells);
  for (let round = 0; round < RESIZINGS; round++) {
    const ratio = Math.max(countAt(trial) / cells, 0.2);
    if (Math.abs(ratio - 1) < 0.08) break;
    trial *= ratio ** 0.42;
  }
  return trial;
}
