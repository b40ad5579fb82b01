import { type Attempt, findAttempts, ranked } from "../../kernel/auto/autoBlock.ts";
import { METHOD_NAMES } from "../../kernel/auto/methodNames.ts";
import { type Blocking, blockCount } from "../../kernel/blocking/blocking.ts";
import { withoutBlocks } from "../../kernel/blocking/mergeNodes.ts";
import { refuse } from "../../kernel/refusal.ts";
import { simplify } from "../../kernel/steps/simplify.ts";
import { atMostOne } from "../arguments.ts";
import type { automaticCommands } from "../catalogue/automatic.ts";
import { faultsAmong, settleProblems, withTolerance } from "../cells/keepMesh.ts";
import { problemsOf } from "../cells/reviewDocument.ts";
import type { Actions, Context } from "../command.ts";
import type { Document } from "../document.ts";
import { needBlocks, needPart } from "../needs.ts";
import { joinSolids } from "../part/joinSolids.ts";
import { describeAttempt, describeFailure, faultsOf, ratingOf, refuseAttempt, tipsOf } from "../reports/autoReport.ts";

/** The blocking without the cell size that an earlier search chose for its own blocks, which would pass for the user's. */
function asSized({ blocking, steps }: Document): Blocking {
  if (!steps.some((step) => step.do === "autoBlock")) return blocking;
  const given = steps.filter((step) => step.do === "size");
  const { size, turn, ...sizing } = blocking.sizing;
  const hasSize = size && given.some((step) => step.size && !step.group);
  const hasTurn = turn && given.some((step) => step.turn);
  return { ...blocking, sizing: { ...sizing, ...(hasSize && { size }), ...(hasTurn && { turn }) } };
}

/** The attempt at which a search did not stop, as it fails. Another method or dimension may have put it in that place. */
function failedAttempt(found: readonly Attempt[], number: number): Attempt {
  if (number > found.length) refuse("bad-argument", `"attempt" can be at most ${found.length} for this part.`);
  const passing = found.findIndex(({ assessment }) => assessment.passes) + 1;
  if (passing === 0) return found[number - 1];
  const advice = `Leave out "attempt" to take the best, or give "failing" to take attempt ${number} all the same.`;
  return refuse("bad-argument", `Attempt ${number} is not good enough, but attempt ${passing} is. ${advice}`);
}

export const automaticActions: Actions<typeof automaticCommands> = {
  async autoBlock(document, args, given) {
    const { method, candidate = 1, tolerance, force, attempt: stopAt, failing } = args;
    atMostOne(args, "candidate", "attempt");
    const { tell, warn, offer, progress = () => {} } = given;
    needPart(given.geometry, "block");
    const emptied = { ...document, blocking: withTolerance(withoutBlocks(asSized(document), given), tolerance) };
    const { changes, geometry } = await joinSolids(emptied, given, force);
    const context = { ...given, geometry };
    const methods = method === "auto" ? METHOD_NAMES : [method];
    const found: Attempt[] = [];
    const reasons = new Set<string>();
    const note = (reason: string) => reasons.add(reason);
    for (const attempt of findAttempts(changes.blocking, methods, { ...context, progress, note })) {
      found.push(attempt);
      const take = (own: Context) => {
        if (!attempt.assessment.passes) own.warn(describeFailure(attempt, geometry));
        own.tell({ label: "Taken", value: describeAttempt(attempt) });
        for (const finding of [...faultsOf(attempt.assessment), ...tipsOf(attempt)]) own.tell(finding);
        return { ...changes, blocking: attempt.blocking };
      };
      const { passes } = attempt.assessment;
      if (found.length === stopAt && (passes || failing)) return take(context);
      const values = { candidate: undefined, attempt: found.length, failing: !passes || undefined };
      await offer?.(values, take, ratingOf(attempt));
    }
    if (found.length === 0) refuse("no-blocking", ["No blocking of this part was found.", ...reasons].join(" "));
    const attempts = ranked(found);
    const chosen =
      (stopAt ? failedAttempt(found, stopAt) : attempts[candidate - 1]) ??
      refuse("bad-argument", `"candidate" can be at most ${attempts.length} for this part.`);
    const faults = faultsOf(chosen.assessment);
    const made = { ...changes, blocking: chosen.blocking };
    const problems = await problemsOf({ ...document, ...made, mesh: null }, context.blobs, { by: { do: "autoBlock" } });
    if (!chosen.assessment.passes) {
      const failure = describeFailure(chosen, geometry);
      // The part that the editor shows is the one from before its solids were joined.
      const onPart =
        geometry === given.geometry
          ? faults.flatMap(({ entities = [] }) => entities).filter(({ kind }) => kind !== "block")
          : [];
      if (!force) refuseAttempt(failure, chosen, faultsAmong(problems), geometry, onPart);
      warn(failure);
    }
    for (const fault of faults) tell(fault);
    settleProblems(problems, force, context);
    for (const tip of tipsOf(chosen)) tell(tip);
    attempts.forEach((attempt, i) => {
      // Whoever was offered the others knows of them already.
      if (attempt === chosen || !offer)
        tell({ label: `Candidate ${i + 1}${attempt === chosen ? ", taken" : ""}`, value: describeAttempt(attempt) });
    });
    return made;
  },

  simplify({ blocking }, { floor }, context) {
    needBlocks(blocking, "simplify");
    const allow = () => {
      context.progress?.("Collapsing sheets and chords");
      return true;
    };
    const simplest = simplify(blocking, { floor, allow }, { ...context, warn: () => {} }).at(-1) ?? blocking;
    context.tell({ label: "Blocks", value: `${blockCount(blocking)} before, ${blockCount(simplest)} after` });
    return { blocking: simplest };
  },
};
