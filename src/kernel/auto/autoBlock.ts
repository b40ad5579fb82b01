import type { Blocking } from "../blocking/blocking.ts";
import { deriveId } from "../blocking/ids.ts";
import { oneBox } from "../methods/box.ts";
import type { Candidate, Method, MethodContext } from "../methods/method.ts";
import { type Refusal, Refused, refuse, unlessRefused } from "../refusal.ts";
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

/** What a search is given, besides what its methods are. */
interface SearchContext extends MethodContext {
  /** Takes the reason why a method or a candidate came to nothing. */
  readonly note: (reason: string) => void;
}

export function autoBlock(start: Blocking, methods: readonly MethodName[], context: MethodContext): Search {
  const reasons = new Set<string>();
  const attempts = ranked(findAttempts(start, methods, { ...context, note: (reason) => reasons.add(reason) }));
  return { attempts, reasons: [...reasons] };
}

/**
 * Gives each attempt as soon as it is finished, always in the same order, and may be left at any. The search runs at the
 * default size, so its cost does not grow with the user's. An attempt that passes is then judged at that.
 */
export function* findAttempts(
  start: Blocking,
  methods: readonly MethodName[],
  context: SearchContext,
): Generator<Attempt> {
  const quiet = { ...context, warn: () => {} };
  const { size, cells, ...sizing } = start.sizing;
  if (!(size ?? cells)) return yield* searchBodies(start, methods, quiet);
  for (const attempt of searchBodies({ ...start, sizing }, methods, quiet)) {
    yield attempt.assessment.passes
      ? { ...attempt, ...resize(attempt, start.sizing, quiet) }
      : { ...attempt, blocking: { ...attempt.blocking, sizing: start.sizing } };
  }
}

/** The best first. */
export const ranked = (attempts: Iterable<Attempt>): Attempt[] =>
  [...attempts].sort((a, b) => demerit(a.assessment) - demerit(b.assessment));

/** Solids that do not touch are blocked one by one, and the best blocks of each make one attempt. */
function* searchBodies(start: Blocking, methods: readonly MethodName[], quiet: SearchContext): Generator<Attempt> {
  const bodies = bodiesOf(quiet.geometry, start);
  const isWhole = bodies.every(({ geometry }) => geometry.surfaces.length === quiet.geometry.surfaces.length);
  if (isWhole) return yield* searchBody(start, methods, quiet, WORK.whole);
  const taken: Attempt[] = [];
  let blocking = start;
  for (const body of bodies) {
    const work = WORK.whole / Math.sqrt(bodies.length);
    const reasons: string[] = [];
    const own = { ...quiet, geometry: body.geometry, note: (reason: string) => reasons.push(reason) };
    const [best] = ranked(searchBody(body.start, methods, own, work));
    if (!best) return reasons.forEach(quiet.note);
    taken.push(best);
    blocking = addBody(blocking, body, best.blocking, quiet);
  }
  const whole = finishSizing(blocking, quiet, new Budget(WORK.bettering));
  const tips = taken.flatMap((attempt) => attempt.tips);
  yield { ...whole, tips, method: taken[0].method, label: taken.map(({ label }) => label).join("; ") };
}

/** Where nothing passes and the part has shallow creases, it searches again without them, and then puts them in. */
function* searchBody(
  start: Blocking,
  methods: readonly MethodName[],
  context: SearchContext,
  work: number,
): Generator<Attempt> {
  const attempts = yield* searchMethods(start, methods, context, new Budget(work));
  const creases = attempts.some(({ assessment }) => assessment.passes) ? [] : shallowCreases(start, context.geometry);
  if (creases.length === 0) return;
  const unnoted = { ...context, note: () => {} };
  const [smooth] = ranked(searchMethods(withoutCreases(start, creases), methods, unnoted, new Budget(work / 2)));
  if (!smooth?.assessment.passes) return;
  const reached = unlessRefused(() =>
    finish(
      reachCreases({ ...smooth.blocking, sizing: start.sizing }, creases, start, context),
      context,
      new Budget(work / 2),
    ),
  );
  if (!reached) return;
  const label = `${smooth.label}, split at shallow creases`;
  yield { ...smooth, ...reached, blocking: renamed(reached.blocking, context.step), label };
}

/** Finishes the candidates of each method in turn, until one is good. It also returns all that it has yielded. */
function* searchMethods(
  start: Blocking,
  methods: readonly MethodName[],
  context: SearchContext,
  budget: Budget,
): Generator<Attempt, Attempt[]> {
  const attempts: Attempt[] = [];
  const mayLeaveOut = Boolean(start.marks?.tolerance || start.marks?.smallest);
  const isGood = (attempt: Attempt) =>
    reaches(attempt, goodEnough(attempt.assessment.blocks)) && (mayLeaveOut || !leavesOut(attempt.assessment));
  const isOver = () => budget.left <= 0 || attempts.some(isGood);
  function* tryMethod(method: MethodName, propose: Method, turnEnds: number): Generator<Attempt> {
    const noting = ({ message }: Refusal) => context.note(`${method}: ${message}`);
    const report = (stage: string) =>
      context.progress(`Trying ${method}: ${stage}`, Math.min(1, budget.spent / budget.limit));
    const spend = (microseconds: number) => {
      budget.spend("method", microseconds);
      // A method that was asked for by name may finish its search.
      if (budget.left <= 0 && methods.length > 1)
        refuse("out-of-work", "The search took too long. Try this method alone.");
    };
    const proposals = untilRefused(() => propose(start, { ...context, progress: report, spend }), noting);
    let tried = 0;
    for (const { blocking, label } of proposals) {
      const progress = (stage: string) => report(`${stage} (${label})`);
      const finished = unlessRefused(() => finish(blocking, { ...context, progress }, budget), noting);
      if (finished) {
        const attempt = { ...finished, blocking: renamed(finished.blocking, context.step), method, label };
        attempts.push(attempt);
        yield attempt;
      }
      if (finished?.assessment.passes) budget.limit = Math.min(budget.limit, budget.spent + WORK.bettering);
      const isTurnOver = budget.spent > turnEnds && !(tried === 0 && finished && isNearMiss(finished.assessment));
      if (isOver() || ++tried === MOST_CANDIDATES || isTurnOver) break;
    }
  }
  const turns = TURNS.filter(({ method }) => methods.includes(method));
  for (const { method, propose } of turns) {
    if (isOver()) break;
    yield* tryMethod(method, propose, propose === turns.at(-1)?.propose ? Infinity : budget.spent + WORK.turn);
  }
  // Something to start editing from is better than nothing.
  if (attempts.length === 0 && methods.includes("box")) yield* tryMethod("box", () => [oneBox(start, context)], 0);
  return attempts;
}

/** A method may refuse before its first candidate, or after any. */
function* untilRefused(propose: () => Iterable<Candidate>, noting: (refusal: Refusal) => void): Generator<Candidate> {
  try {
    yield* propose();
  } catch (error) {
    if (!(error instanceof Refused)) throw error;
    noting(error.refusal);
  }
}

/** Edits that share a step can derive the same id twice. */
const renamed = (blocking: Blocking, step: number): Blocking => ({
  ...blocking,
  nodeIds: blocking.nodeIds.map((_, node) => deriveId(step, node)),
});
