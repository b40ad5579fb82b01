/** What commands have said. It stays, and its highlights can be had again after later edits. */
import type { Document } from "../../commands/document.ts";
import type { Finding } from "../../commands/finding.ts";
import { idFinder, idOf } from "../../kernel/blocking/ids.ts";
import { type Entity, entities, isGeometryKind, PART_KINDS } from "../../kernel/refusal.ts";
import { DIMS } from "../../kernel/topology/rewrite.ts";
import { currentEntry, type History } from "../history/history.ts";
import { UNLIT } from "../slices/derived.ts";
import type { Editor, EditorState } from "../state.ts";
import { showPlace } from "./places.ts";
import type { CommandResult } from "./records.ts";

const MOST_RESULTS = 30;

/** Adds what the task that is ending has said, if anything. */
export function withResult(state: EditorState, label: string): readonly CommandResult[] {
  const { results, document, warnings, findings, history } = state;
  if (warnings.length + findings.length === 0) return results;
  const id = (results[0]?.id ?? 0) + 1;
  const { project, recipe } = currentEntry(history);
  return [{ id, label, project, recipe, document, warnings, findings }, ...results].slice(0, MOST_RESULTS);
}

/** Whether the step that it tells of has been undone, deleted, or left waiting by a jump back. */
export function isUndone({ recipe }: CommandResult, { entries, position }: History): boolean {
  const last = recipe.steps.at(-1);
  return (
    !entries.some((entry, i) => i <= position && entry.recipe === recipe) ||
    (last !== undefined && !entries[position].recipe.steps.some(({ step }) => step === last.step))
  );
}

/** Those of the open project, the newest first, and those of undone steps last. */
export function resultsOf({ results, history }: EditorState): CommandResult[] {
  return results
    .filter(({ project }) => project === currentEntry(history).project)
    .toSorted((a, b) => Number(isUndone(a, history)) - Number(isUndone(b, history)));
}

export function clearResults(editor: Editor): void {
  editor.setState({ results: [], warnings: [], ...UNLIT });
}

/** Those of an earlier document's entities that still exist, as the later one numbers them. */
function survivors(given: readonly Entity[], then: Document, now: Document): readonly Entity[] {
  if (then === now) return given;
  const samePart = then.geometry?.model === now.geometry?.model;
  const ofPart = given.filter(({ kind }) => samePart && isGeometryKind(kind));
  const ofBlocks = DIMS.flatMap((dim) => {
    const own = given.filter(({ kind }) => kind === PART_KINDS[dim]);
    if (own.length === 0) return [];
    const find = idFinder(now.blocking, dim);
    return entities(
      PART_KINDS[dim],
      own.flatMap(({ index }) => find(idOf(then.blocking, dim, index)) ?? []),
    );
  });
  return [...ofPart, ...ofBlocks];
}

export const hasPlace = ({ entities: lit = [], place }: Finding): boolean => lit.length > 0 || place !== undefined;

/** Lights a finding again, and goes to it. Tells whether any of it is left to show. */
export function showFinding(editor: Editor, result: CommandResult, finding: Finding): boolean {
  const now = { ...finding, entities: survivors(finding.entities ?? [], result.document, editor.getState().document) };
  if (hasPlace(now)) void showPlace(editor, now);
  return hasPlace(now);
}
