import type { Blocking } from "../blocking/blocking.ts";
import { deriveId } from "../blocking/ids.ts";
import { oneBox } from "../methods/box.ts";
import type { Method, MethodContext } from "../methods/method.ts";
import { type Refusal, refuse, unlessRefused } from "../refusal.ts";
import { type Assessment, demerit, leavesOut } from "./assess.ts";
import { Budget } from "./budget.ts";
import { type Finished, finish, finishSizing, reaches, resize } from "./finish.ts";
import type { MethodName } from "./methodNames.ts";
import { TURNS } from "./methods.ts";
import { reachCreases, shallowCreases, withoutCreases } from "./shallowCreases.ts";
import { addBody, bodiesOf } from "./solids.ts";

export interface Attempt extends Finished {
  readonly method: MethodName;
  readonly label: string;
}

export interface Search {
  /** The best first. */
  readonly attempts: readonly Attempt[];
  /** Why methods or candidates came to nothing. */
  readonly reasons: readonly string[];
}

const MOST_CANDIDATES = 6;
/** In the budget's unit: for a part, for a method that others are waiting behind, and for bettering a result that only just passes. */
const WORK = { whole: 28e6, turn: 2e6, bettering: 3e6 };
/** A result whose worst cell is this good ends the search. Another try at a large one would take too long. */
const goodEnough = (blocks: number): number => (blocks > 100 ? 0.25 : 0.4);

/** A method that leaves only a few poor blocks suits the part, and gets a second try. */
const isNearMiss = ({ poorBlocks, blocks }: Assessment): boolean =>
  poorBlocks.length > 0 && poorBlocks.length < 0.04 * blocks;

/** The search runs at the default size, so its cost does not grow with the user's. Those that pass are then judged at that. */
export function autoBlock(start: Blocking, methods: readonly MethodName[], context: MethodContext): Search {
  const quiet = { ...context, warn: () => {} };
  const { size, cells, ...sizing } = start.sizing;
  if (!(size ?? cells)) return searchBodies(start, methods, quiet);
  const { attempts, reasons } = searchBodies({ ...start, sizing }, methods, quiet);
  const resized = attempts.map((attempt) =>
    attempt.assessment.passes
      ? { ...attempt, ...resize(attempt, start.sizing, quiet) }
      : { ...attempt, blocking: { ...attempt.blocking, sizing: start.sizing } },
  );
  return { attempts: ranked(resized), reasons };
}

const ranked = (attempts: Attempt[]): Attempt[] =>
  attempts.sort((a, b) => demerit(a.assessment) - demerit(b.assessment));

/** Finishes the candidates of each method in turn, until one is good. Solids that do not touch are blocked one by one. */
function searchBodies(start: Blocking, methods: readonly MethodName[], quiet: MethodContext): Search {
  const bodies = bodiesOf(quiet.geometry, start);
  const isWhole = bodies.every(({ geometry }) => geometry.surfaces.length === quiet.geometry.surfaces.length);
  if (isWhole) return searchBody(start, methods, quiet, WORK.whole);
  const taken: Attempt[] = [];
  let blocking = start;
  for (const body of bodies) {
    const work = WORK.whole / Math.sqrt(bodies.length);
    const search = searchBody(body.start, methods, { ...quiet, geometry: body.geometry }, work);
    if (search.attempts.length === 0) return search;
    taken.push(search.attempts[0]);
    blocking = addBody(blocking, body, search.attempts[0].blocking, quiet);
  }
  const whole = finishSizing(blocking, quiet, new Budget(WORK.bettering));
  const tips = taken.flatMap((attempt) => attempt.tips);
  return {
    attempts: [{ ...whole, tips, method: taken[0].method, label: taken.map(({ label }) => label).join("; ") }],
    reasons: [],
  };
}

/** Where nothing passes and the part has shallow creases, it searches again without them, and then puts them in. */
function searchBody(start: Blocking, methods: readonly MethodName[], context: MethodContext, work: number): Search {
  const search = searchMethods(start, methods, context, new Budget(work));
  const creases = search.attempts[0]?.assessment.passes ? [] : shallowCreases(start, context.geometry);
  if (creases.length === 0) return search;
  const [smooth] = searchMethods(withoutCreases(start, creases), methods, context, new Budget(work / 2)).attempts;
  if (!smooth?.assessment.passes) return search;
  const reached = unlessRefused(() =>
    finish(
      reachCreases({ ...smooth.blocking, sizing: start.sizing }, creases, start, context),
      context,
      new Budget(work / 2),
    ),
  );
  if (!reached) return search;
  const label = `${smooth.label}, split at shallow creases`;
  const attempt = { ...smooth, ...reached, blocking: renamed(reached.blocking, context.step), label };
  return { ...search, attempts: ranked([...search.attempts, attempt]) };
}

function searchMethods(
  start: Blocking,
  methods: readonly MethodName[],
  context: MethodContext,
  budget: Budget,
): Search {
  const attempts: Attempt[] = [];
  const reasons = new Set<string>();
  const mayLeaveOut = Boolean(start.marks?.tolerance || start.marks?.smallest);
  const isGood = (attempt: Attempt) =>
    reaches(attempt, goodEnough(attempt.assessment.blocks)) && (mayLeaveOut || !leavesOut(attempt.assessment));
  const isOver = () => budget.left <= 0 || attempts.some(isGood);
  const tryMethod = (method: MethodName, propose: Method, turnEnds: number) => {
    const noting = ({ message }: Refusal) => reasons.add(`${method}: ${message}`);
    const report = (stage: string) =>
      context.progress(`Trying ${method}: ${stage}`, Math.min(1, budget.spent / budget.limit));
    const spend = (microseconds: number) => {
      budget.spend("method", microseconds);
      // A method that was asked for by name may finish its search.
      if (budget.left <= 0 && methods.length > 1)
        refuse("out-of-work", "The search took too long. Try this method alone.");
    };
    unlessRefused(() => {
      let tried = 0;
      for (const { blocking, label } of propose(start, { ...context, progress: report, spend })) {
        const progress = (stage: string) => report(`${stage} (${label})`);
        const finished = unlessRefused(() => finish(blocking, { ...context, progress }, budget), noting);
        if (finished) attempts.push({ ...finished, blocking: renamed(finished.blocking, context.step), method, label });
        if (finished?.assessment.passes) budget.limit = Math.min(budget.limit, budget.spent + WORK.bettering);
        const isTurnOver = budget.spent > turnEnds && !(tried === 0 && finished && isNearMiss(finished.assessment));
        if (isOver() || ++tried === MOST_CANDIDATES || isTurnOver) break;
      }
    }, noting);
  };
  const turns = TURNS.filter(({ method }) => methods.includes(method));
  for (const { method, propose } of turns)
    if (!isOver()) tryMethod(method, propose, propose === turns.at(-1)?.propose ? Infinity : budget.spent + WORK.turn);
  // Something to start editing from is better than nothing.
  if (attempts.length === 0 && methods.includes("box")) tryMethod("box", () => [oneBox(start, context)], 0);
  return { attempts: ranked(attempts), reasons: [...reasons] };
}

/** Edits that share a step can derive the same id twice. */
const renamed = (blocking: Blocking, step: number): Blocking => ({
  ...blocking,
  nodeIds: blocking.nodeIds.map((_, node) => deriveId(step, node)),
});
