import type { Command } from "../commands/command.ts";
import { type Document, EMPTY_DOCUMENT } from "../commands/document.ts";
import type { Finding } from "../commands/finding.ts";
import { COMMANDS, isCommandName } from "../commands/registry.ts";
import type { Executed } from "../commands/services.ts";
import { sharing } from "../commands/sharing.ts";
import { unwrap } from "../kernel/refusal.ts";
import type { Interim, Lane, Watch } from "../worker/backend.ts";
import type { Request } from "../worker/jobs.ts";
import { currentEntry, entryOf, record, revisit, wholeRecipe } from "./history/history.ts";
import { NO_STEPS } from "./history/recipe.ts";
import type { Outcome } from "./reports/results.ts";
import { reviewStatus } from "./reports/followReview.ts";
import { type Candidate, candidatesOf, withCandidate, withChoice } from "./reports/search.ts";
import { show } from "./showDocument.ts";
import { type Editor, isBlank, projectName } from "./state.ts";
import { perform } from "./tasks.ts";

/** Makes `document` the open one, as a project of its own and as one step that can be undone. */
export function commit(
  editor: Editor,
  watch: Watch,
  label: string,
  name: string,
  document: Document,
  waiting = NO_STEPS,
): Promise<void> {
  const entry = { ...entryOf(label, name, document), waiting };
  return show(editor, watch, document, record(editor.getState().history, entry, editor.historyBytes));
}

export function stemOf(fileName: string): string {
  return fileName.replace(/\.[^.]*$/, "") || fileName;
}

/** Runs a command on the open document, as part of a task. */
export async function runRequest(editor: Editor, watch: Watch, request: Request): Promise<void> {
  const { title, slow, query }: Command = COMMANDS[request.name];
  const state = editor.getState();
  const lane = slow ? "disposable" : "interactive";
  // The id must be free among the waiting steps too, whose references depend on theirs.
  const id = wholeRecipe(state.history).steps.reduce((last, { step }) => Math.max(last, step), 0) + 1;
  const reviewFollows = !slow && reviewStatus(state) !== "paused";
  const numbered = { ...request, reviewFollows, values: { ...request.values, step: id } };
  const outcome = await runOrKeep(editor, lane, watch, numbered);
  if (query) return editor.setState({ warnings: outcome.warnings, findings: outcome.findings, form: null });
  const name = isBlank(state) && request.files.length > 0 ? stemOf(request.files[0].name) : projectName(state);
  await enter(editor, watch, title, name, outcome);
}

/** Makes a command's outcome the open project's next state. */
async function enter(editor: Editor, watch: Watch, label: string, name: string, outcome: Outcome): Promise<void> {
  const { document, history } = editor.getState();
  const { waiting, project } = currentEntry(history);
  // A first step begins a project, or it would overwrite the autosave of one that was undone.
  const continues = document.steps.length + waiting.steps.length > 0;
  const entry = { ...entryOf(label, name, outcome.document), ...(continues && { waiting, project }) };
  await show(editor, watch, outcome.document, record(history, entry, editor.historyBytes));
  editor.setState({ warnings: outcome.warnings, findings: outcome.findings });
}

const STOPPED = { label: "Stopped early", value: "the best result so far was kept" };

/** Gives a command's last result, or an earlier one that the user has kept in place of waiting. */
async function runOrKeep(editor: Editor, lane: Lane, watch: Watch, request: Request): Promise<Outcome> {
  const { document: before } = editor.getState();
  const outcomeOf = ({ changes, warnings, findings }: Executed): Outcome => ({
    document: sharing(before, { ...before, ...changes }),
    warnings,
    findings,
  });
  const stopper = new AbortController();
  const signal = AbortSignal.any([watch.signal, stopper.signal]);
  let kept: Outcome | undefined;
  let candidates: readonly Candidate[] = [];

  function onInterim(soFar: Interim): void {
    const latest = outcomeOf(soFar);
    if (soFar.card) candidates = withCandidate(candidates, { ...latest, ...soFar.card });
    const keep = (offered?: Outcome) => {
      kept ??= offered ?? candidates.at(0) ?? latest;
      stopper.abort();
    };
    editor.setState(({ task }) => ({
      task: task && { ...task, keep },
      ...(soFar.card && { search: { before, candidates } }),
    }));
  }

  try {
    const outcome = outcomeOf(
      unwrap(await editor.backend(lane, { ...watch, signal, onInterim }, "run", before, request)),
    );
    signal.throwIfAborted();
    if (candidates.length > 0) editor.setState({ search: { before, candidates: withChoice(candidates, outcome) } });
    return outcome;
  } catch (error) {
    if (watch.signal.aborted && candidates.length > 0) editor.setState({ search: null });
    if (!kept || watch.signal.aborted) throw error;
    return candidates.length > 0 ? kept : { ...kept, findings: [STOPPED, ...kept.findings] };
  }
}

/** Puts a candidate in the place of the one that is open, step and all. A search that is still running ends. */
export async function takeCandidate(editor: Editor, candidate: Candidate): Promise<void> {
  const { task } = editor.getState();
  if (task) return task.keep?.(candidate);
  const { title } = COMMANDS.autoBlock;
  await perform(editor, title, async (watch) => {
    const state = editor.getState();
    if (candidatesOf(state).includes(candidate) && candidate.document !== state.document)
      await enter(editor, watch, title, projectName(state), candidate);
  });
}

export async function takeOffer(
  editor: Editor,
  { command: name, values }: NonNullable<Finding["offer"]>,
): Promise<void> {
  if (!isCommandName(name)) return;
  await perform(editor, COMMANDS[name].title, (watch) =>
    runRequest(editor, watch, { name, values, picked: {}, files: [] }),
  );
}

export function newProject(editor: Editor): Promise<void> {
  return perform(editor, "New project", (watch) => commit(editor, watch, "New project", "untitled", EMPTY_DOCUMENT));
}

function travel(editor: Editor, label: string, by: number): Promise<void> {
  return perform(editor, label, async (watch) => {
    const { history } = editor.getState();
    const position = history.position + by;
    if (position < 0 || position >= history.entries.length) return;
    const entry = history.entries[position];
    const document = entry.document ?? unwrap(await editor.backend("disposable", watch, "replay", entry.recipe));
    await show(editor, watch, document, revisit(history, position, document, editor.historyBytes));
  });
}

export const undo = (editor: Editor): Promise<void> => travel(editor, "Undo", -1);
export const redo = (editor: Editor): Promise<void> => travel(editor, "Redo", 1);
