import { type Assessment, demerit, LIMITS } from "../../kernel/auto/assess.ts";
import type { Attempt } from "../../kernel/auto/autoBlock.ts";
import { cellCounts } from "../../kernel/blocking/grading/counts.ts";
import type { Geometry } from "../../kernel/geometry/model.ts";
import { diagonalOf } from "../../kernel/numerics/bounds.ts";
import { formatNumber } from "../../kernel/numerics/scalar.ts";
import { formatPoint, pointAt } from "../../kernel/numerics/vec3.ts";
import { type Entity, refuse } from "../../kernel/refusal.ts";
import { type Problem, roundUp, toleranceFor } from "../../kernel/review/problem.ts";
import { type Finding, faultFinding } from "../finding.ts";
import type { Rating } from "../services.ts";
import { describeProblems, giveTolerance, stopping } from "./problemReport.ts";
import { firstFew, howMany } from "./wording.ts";

const MOST_NAMED = 6;

const percent = (share: number) => `${formatNumber(100 * share)} %`;

export function describeAttempt({ method, label, assessment: { blocks, minSJ, passes } }: Attempt): string {
  const size = howMany(blocks, "block");
  return `${size}, worst cell ${minSJ.toFixed(2)}, ${passes ? "passes" : "fails"} (${method}: ${label})`;
}

export function ratingOf({ blocking, method, label, assessment }: Attempt): Rating {
  const { blocks, minSJ, passes, poorBlocks } = assessment;
  // One that fails was assessed at the default size, and then given the user's.
  const cells = cellCounts(blocking).total;
  return { blocks, cells, minSJ, passes, poorBlocks, method: `${method}: ${label}`, demerit: demerit(assessment) };
}

export const tipsOf = ({ tips }: Attempt): Finding[] =>
  tips.map((place) => ({ label: "Tip blunted at", value: place, place }));

/** What to light of a blocking that fails. */
export function faultsOf({ missed, poorBlocks }: Assessment): Finding[] {
  return [
    faultFinding("Uncaptured curves", "curve", missed.curves),
    faultFinding("Uncaptured surfaces", "surface", missed.surfaces),
    faultFinding("Blocks with poor cells", "block", poorBlocks),
  ].filter(({ value }) => value !== 0);
}

/** The first few, each with a place; empty if there are none. */
export function namesOfMissed(missed: Assessment["missed"], { vertices, curves, surfaces }: Geometry): string {
  const near = (list: Int32Array) => `near ${formatPoint(pointAt(vertices, list[list.length >> 1]))}`;
  const names = [
    ...missed.curves.map((curve) => `curve ${curve + 1} ${near(curves[curve].polyline)}`),
    ...missed.surfaces.map((id) => `surface ${surfaces[id].name ?? id + 1} ${near(surfaces[id].triangles)}`),
  ];
  return firstFew(names, MOST_NAMED);
}

export function describeFailure({ assessment }: Attempt, geometry: Geometry): string {
  const { minSJ, volumeError, offSurface, missed, limit } = assessment;
  const problems = stopping(assessment.problems);
  if (problems.length > 0) return `The blocking is not good enough. ${describeProblems(problems)}`;
  const names = namesOfMissed(missed, geometry);
  const faults = [
    names && `it does not capture ${names}`,
    !(minSJ >= LIMITS.minSJ) && `its worst cell has a scaled Jacobian of ${minSJ.toFixed(2)}, under ${LIMITS.minSJ}`,
    volumeError > LIMITS.volumeError && `its volume is off by ${percent(volumeError)}`,
    offSurface > limit && `it strays from the part by ${percent(offSurface)} of the part's size`,
  ];
  return `The blocking is not good enough: ${faults.filter(Boolean).join("; ")}.`;
}

/** Refuses an attempt that fails, with the tolerance that would let it pass if there is one. `found` is its review. */
export function refuseAttempt(
  failure: string,
  { assessment }: Attempt,
  found: readonly Problem[],
  geometry: Geometry,
  culprits: Entity[],
): never {
  const { minSJ, offSurface, uncovered, offSharp } = assessment;
  const farthest = Math.max(offSurface, uncovered, offSharp) * diagonalOf(geometry.vertices);
  const needed = found.length > 0 ? toleranceFor(found, farthest) : roundUp(farthest);
  const tolerance =
    minSJ >= LIMITS.minSJ && needed ? ` To accept the loss, ${giveTolerance(needed)} (--tolerance ${needed}).` : "";
  const message = `${failure}${tolerance} To keep it as a start for editing, use "force" (--force).`;
  refuse("poor-blocking", message, culprits, found[0]?.place);
}
