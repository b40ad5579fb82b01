/** How an automatic method ends: with the review that an export would make. */
import { NO_MARKS } from "../../kernel/blocking/association/featuresFor.ts";
import type { Blocking } from "../../kernel/blocking/blocking.ts";
import type { Problem } from "../../kernel/review/problem.ts";
import type { Context } from "../command.ts";
import { findingsOf, giveTolerance, refuseProblems, stopping, warningsOf } from "../reports/problemReport.ts";

/** The tolerance stays with the part, so that an export accepts what the method did. */
export const withTolerance = (blocking: Blocking, tolerance: number | undefined): Blocking =>
  tolerance === undefined ? blocking : { ...blocking, marks: { ...(blocking.marks ?? NO_MARKS), tolerance } };

/** A group that was left empty is the user's to fill before the export, and no fault of a method. */
export const faultsAmong = (problems: readonly Problem[]): Problem[] =>
  stopping(problems).filter(({ kind }) => kind !== "empty-group");

/** Refuses a mesh that is wrong, unless it is forced, and lists what it leaves out. `least` is the lowest tolerance to offer. */
export function settleProblems(problems: readonly Problem[], force: boolean, context: Context, least = 0): void {
  const faults = faultsAmong(problems);
  if (faults.length > 0 && !force)
    refuseProblems(faults, 'keep it as it is with "force" (--force)', giveTolerance, least);
  for (const warning of warningsOf(problems)) context.warn(warning);
  for (const finding of findingsOf(faults).filter(({ entities }) => entities?.length)) context.tell(finding);
}
