import { featuresFor } from "../blocking/association/featuresFor.ts";
import { type Blocking, blockCount } from "../blocking/blocking.ts";
import { cellCounts } from "../blocking/grading/counts.ts";
import { HIT_SIZE, squaredGap } from "../geometry/hit.ts";
import type { Geometry } from "../geometry/model.ts";
import { projectorOf } from "../geometry/projector.ts";
import { meshBlocking } from "../meshing/blockMesh.ts";
import { SampledBlocks } from "../meshing/sampledBlocks.ts";
import { combineVerdicts, verdictOnBox } from "../meshing/verdict.ts";
import { piecesOf } from "../meshing/window.ts";
import { range } from "../numerics/scalar.ts";
import { scaledJacobians } from "../quality/scaledJacobian.ts";
import type { GeometryKind } from "../refusal.ts";
import type { Problem } from "../review/problem.ts";
import { reviewBlocks } from "../review/review.ts";
import { probesOf } from "../steps/probes.ts";
import { Skin } from "../steps/skin.ts";

/** What a mesh must meet to pass, besides the review. Without a tolerance, the distance is this share of the diagonal. */
export const LIMITS = { minSJ: 0.2, volumeError: 0.019, distance: 0.0047 };

/** How well the mesh of a blocking, as it is sized, stands for a part. */
export interface Assessment {
  readonly blocks: number;
  readonly cells: number;
  readonly minSJ: number;
  readonly meanSJ: number;
  readonly volumeError: number;
  /** The farthest boundary node from the part. */
  readonly offSurface: number;
  /** The farthest point of the part from the mesh's boundary. */
  readonly uncovered: number;
  /** The farthest point of a feature curve from an edge of the mesh's boundary. */
  readonly offSharp: number;
  /** The geometry's curves and surfaces that are too far from the mesh. */
  readonly missed: { readonly curves: readonly number[]; readonly surfaces: readonly number[] };
  /** The blocks that hold a cell under the limit. */
  readonly poorBlocks: readonly number[];
  /** The most that those distances may be. All are shares of the diagonal of the part's bounding box. */
  readonly limit: number;
  /** What the review finds. Only a mesh that would otherwise pass is reviewed. */
  readonly problems: readonly Problem[];
  /** Whether the volume and the distances are within their limits, and the review finds nothing wrong. */
  readonly fits: boolean;
  readonly passes: boolean;
}

export function assess(blocking: Blocking, geometry: Geometry): Assessment {
  const mesh = meshBlocking(blocking, geometry);
  const points = mesh.nodes(0, mesh.nodeCount);
  const quality = scaledJacobians(points, mesh.cells(0, mesh.cellCount));
  const worst = mesh.blocks.map(({ firstCell, cellCount }) =>
    quality.subarray(firstCell, firstCell + cellCount).reduce((least, value) => Math.min(least, value), 1),
  );
  const minSJ = worst.reduce((least, value) => Math.min(least, value), 1);
  const quads = mesh.patches.flatMap(({ faceCount }, patch) => Array.from(mesh.patchFaces(patch, 0, faceCount).nodes));
  const fit = fitOf(new Skin(quads, points), blocking, geometry);
  const problems = fit.fits && minSJ >= LIMITS.minSJ && mesh.sampled ? reviewCandidate(mesh.sampled) : [];
  return {
    ...withProblems(fit, problems),
    blocks: blockCount(blocking),
    cells: mesh.cellCount,
    minSJ,
    meanSJ: quality.reduce((sum, value) => sum + value, 0) / quality.length,
    poorBlocks: range(worst.length).filter((block) => !(worst[block] >= LIMITS.minSJ)),
    passes: fit.fits && minSJ >= LIMITS.minSJ && !problems.some(({ stops }) => stops),
  };
}

/** Groups are left out: a candidate may be of one body of several. */
function reviewCandidate(blocks: SampledBlocks): Problem[] {
  const { blocking, geometry } = blocks.skeleton;
  const { problems } = reviewBlocks(blocks, {
    ...blocking,
    geometry: geometry.volumes.length > 0 ? geometry : undefined,
  });
  return problems.filter(({ kind }) => kind !== "empty-group");
}

function withProblems<Fit extends Pick<Assessment, "missed" | "fits">>(fit: Fit, problems: readonly Problem[]) {
  const faults = problems.filter(({ stops }) => stops);
  if (faults.length === 0) return { ...fit, problems };
  const lost = (kind: GeometryKind) =>
    faults.flatMap(({ entities }) => entities.flatMap((entity) => (entity.kind === kind ? entity.index : [])));
  return { ...fit, problems, fits: false, missed: { curves: lost("curve"), surfaces: lost("surface") } };
}

/** Of a blocking that has been given another size. The cells are read a piece at a time, so there may be any number. */
export function reassess(before: Assessment, blocking: Blocking, geometry: Geometry): Assessment {
  const blocks = new SampledBlocks(blocking, geometry);
  const worst = blocks.boxes.map(
    (box) => combineVerdicts(piecesOf(box).map((piece) => verdictOnBox(blocks, piece))).minSJ,
  );
  const minSJ = worst.reduce((least, value) => Math.min(least, value), 1);
  const fit = withProblems({ fits: true, missed: { curves: [], surfaces: [] } }, reviewCandidate(blocks));
  return {
    ...before,
    ...fit,
    cells: cellCounts(blocking).total,
    minSJ,
    poorBlocks: range(worst.length).filter((block) => !(worst[block] >= LIMITS.minSJ)),
    passes: fit.fits && minSJ >= LIMITS.minSJ,
  };
}

function fitOf(skin: Skin, blocking: Blocking, geometry: Geometry) {
  const { diagonal, volume, ...probes } = probesOf(geometry);
  const tolerance = blocking.marks?.tolerance;
  const limit = tolerance === undefined ? LIMITS.distance : tolerance / diagonal;
  const { chainOf, tiny } = featuresFor(blocking, geometry);
  const surfaces = probes.surfaces.map((points) => skin.farthestFromFaces(points) / diagonal);
  const curves = probes.curves.map((points, curve) =>
    chainOf[curve] < 0 || tiny.has(chainOf[curve]) ? 0 : skin.farthestFromEdges(points) / diagonal,
  );
  const largest = (gaps: number[]) => gaps.reduce((most, gap) => Math.max(most, gap), 0);
  const tooFar = (gaps: number[]) => range(gaps.length).filter((i) => gaps[i] > limit);
  const distances = {
    offSurface: farthestFromPart(skin, geometry) / diagonal,
    uncovered: largest(surfaces),
    offSharp: largest(curves),
  };
  const volumeError = volume > 0 ? Math.abs(skin.volume / volume - 1) : 0;
  return {
    ...distances,
    volumeError,
    limit,
    missed: { curves: tooFar(curves), surfaces: tooFar(surfaces) },
    fits: (volumeError <= LIMITS.volumeError || tolerance !== undefined) && largest(Object.values(distances)) <= limit,
  };
}

function farthestFromPart({ nodes, points }: Skin, geometry: Geometry): number {
  const { surfaces } = probesOf(geometry);
  const projector = projectorOf(geometry, { dim: 2, ids: range(surfaces.length).filter((i) => surfaces[i].length) });
  const hit = new Float64Array(HIT_SIZE);
  let most = 0;
  for (const node of nodes) {
    const [x, y, z] = [points[3 * node], points[3 * node + 1], points[3 * node + 2]];
    projector.project(x, y, z, hit);
    most = Math.max(most, squaredGap(hit, x, y, z));
  }
  return Math.sqrt(most);
}

/** How far a mesh is from passing; 0 if it does. For ranking attempts that fail. */
export function shortfall({ minSJ, volumeError, offSurface, uncovered, offSharp, missed, limit }: Assessment): number {
  const over = (value: number, most: number) => Math.log(Math.max(1, value / most));
  const distances = [offSurface, uncovered, offSharp].reduce((sum, gap) => sum + over(gap, limit), 0);
  const features = Math.log1p(missed.curves.length + missed.surfaces.length);
  return 3 * Math.max(0, LIMITS.minSJ - minSJ) + over(volumeError, LIMITS.volumeError) + distances + features;
}

/** Whether the review lets it pass only because what it lacks is small. Another candidate may keep that too. */
export const leavesOut = ({ problems }: Assessment): boolean =>
  problems.some(({ kind, tolerance }) => kind === "lost-surface" && tolerance !== undefined);

/** Ranks attempts, the least first. Among those that pass, a worst cell better by 0.2 is worth twice the blocks. */
export function demerit(assessment: Assessment): number {
  const { passes, blocks, minSJ } = assessment;
  return passes
    ? Math.log2(blocks) + 5 * Math.max(0, 0.6 - minSJ) + (leavesOut(assessment) ? 4 : 0)
    : 100 + shortfall(assessment);
}
