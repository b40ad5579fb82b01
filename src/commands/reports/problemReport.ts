/** The review's problems in words: as a refusal, as warnings, and as a command's findings. */
import { refuse } from "../../kernel/refusal.ts";
import { inOrder, type Problem, toleranceFor } from "../../kernel/review/problem.ts";
import type { Finding } from "../finding.ts";

/** How many problems are spelled out: in a refusal, of each kind in the warnings, and as findings. */
const MOST = { refusal: 3, warnings: 5, findings: 100 };

export const stopping = (problems: readonly Problem[]): Problem[] => inOrder(problems).filter(({ stops }) => stops);

/** The first few, and what to do about the first that has a remedy. */
export function describeProblems(problems: readonly Problem[]): string {
  const firstOfKinds = problems.filter(({ kind }, i) => kind !== problems[i - 1]?.kind);
  const shown = [...new Set([...firstOfKinds, ...problems])].slice(0, MOST.refusal);
  const rest = problems.length - shown.length;
  const sentences = shown.map(({ message }) => message);
  const more = rest === 1 ? "There is 1 more problem." : `There are ${rest} more problems.`;
  return [...sentences, rest > 0 && more, shown.find(({ remedy }) => remedy)?.remedy].filter(Boolean).join(" ");
}

/** `accepting` gives the words that pass a tolerance to what was refused, and `forcing` those that force it. */
export function refuseProblems(
  problems: readonly Problem[],
  forcing: string,
  accepting: (tolerance: number) => string,
  least = 0,
  hasFlag = true,
): never {
  const tolerance = toleranceFor(problems, least);
  const [{ kind, place }] = problems;
  const way =
    tolerance === undefined
      ? `Or ${forcing}.`
      : `To accept the loss, ${accepting(tolerance)}${hasFlag ? ` (--tolerance ${tolerance})` : " before this one"}.`;
  const culprits = problems.slice(0, MOST.findings).flatMap(({ entities }) => entities);
  refuse(kind, `${describeProblems(problems)} ${way}`, culprits, place);
}

/** How an automatic method is given a tolerance. */
export const giveTolerance = (tolerance: number): string => `give "tolerance":${tolerance}`;

/** How any other mesh is. */
export const addTolerance = (tolerance: number): string =>
  `add the step ${JSON.stringify({ do: "markFeatures", tolerance })}`;

export function warningsOf(problems: readonly Problem[]): string[] {
  const ordered = inOrder(problems);
  return ordered.flatMap(({ kind, stops, message }, i) => {
    const isAlike = (other: Problem | undefined) => other?.kind === kind && other.stops === stops;
    if (!isAlike(ordered[i - MOST.warnings])) return message;
    if (isAlike(ordered[i - MOST.warnings - 1])) return [];
    return `There are ${ordered.slice(i).filter(isAlike).length} more of that kind, which {"do":"review"} lists.`;
  });
}

export function findingsOf(problems: readonly Problem[]): Finding[] {
  return problems.map(({ stops, message, remedy, entities, place }) => ({
    label: stops ? "Problem" : "Note",
    value: stops && remedy ? `${message} ${remedy}` : message,
    entities,
    ...(place && { place }),
    ...(stops && { fault: true }),
  }));
}
