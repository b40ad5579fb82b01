/** The blockings that a search has found. Each is a whole document, so taking one runs nothing again. */
import { sharing } from "../../commands/sharing.ts";
import type { EditorState } from "../state.ts";
import type { Candidate, Outcome } from "./records.ts";

/** Once another step has followed, taking a candidate would discard that step, so none is offered. */
export function candidatesOf({ search, document }: EditorState): readonly Candidate[] {
  const isOpen = search?.before === document || search?.candidates.some((one) => one.document === document);
  return search && isOpen ? search.candidates : [];
}

export const withCandidate = (earlier: readonly Candidate[], candidate: Candidate): Candidate[] =>
  [...earlier, candidate].sort((a, b) => a.rating.demerit - b.rating.demerit);

/** The search's own result stands for the candidate that it is, so that its card shows as taken. */
export function withChoice(candidates: readonly Candidate[], chosen: Outcome): Candidate[] {
  const isChosen = ({ document: { blocking } }: Candidate) => sharing(blocking, chosen.document.blocking) === blocking;
  const index = candidates.findIndex(isChosen);
  return candidates.map((candidate, i) => (i === index ? { ...candidate, ...chosen } : candidate));
}
