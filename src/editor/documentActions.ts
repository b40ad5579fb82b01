import type { Command } from "../commands/command.ts";
import { type Document, EMPTY_DOCUMENT } from "../commands/document.ts";
import type { Finding } from "../commands/finding.ts";
import { COMMANDS, isCommandName } from "../commands/registry.ts";
import type { Executed } from "../commands/services.ts";
import { sharing } from "../commands/sharing.ts";
import { refuse, unwrap } from "../kernel/refusal.ts";
import type { Lane, Watch } from "../worker/backend.ts";
import type { Interim } from "../worker/interim.ts";
import type { Request } from "../worker/jobs.ts";
import { currentEntry, entryOf, holdsWork, record, revisit, wholeRecipe } from "./history/history.ts";
import { freeStepId, NO_STEPS } from "./history/recipe.ts";
import { leftBehind, startsProject } from "./opening.ts";
import { reviewStatus } from "./reports/followReview.ts";
import type { Candidate, Outcome } from "./reports/records.ts";
import { candidatesOf, withCandidate, withChoice } from "./reports/search.ts";
import { show } from "./showDocument.ts";
import { type Editor, isBlank, projectName } from "./state.ts";
import { perform } from "./tasks.ts";
import { ALL_BLOCKS } from "./view/carryView.ts";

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

/** Runs a command as part of a task: on the open document, unless it opens a file that does not belong there. */
export async function runRequest(editor: Editor, watch: Watch, request: Request): Promise<void> {
  const state = editor.getState();
  if (!startsProject(state, request)) return runInProject(editor, watch, request);
  const { changes, warnings, findings } = unwrap(
    await editor.backend("disposable", watch, "run", EMPTY_DOCUMENT, request),
  );
  const { name } = request.files[0];
  await commit(editor, watch, `Open ${name}`, stemOf(name), { ...EMPTY_DOCUMENT, ...changes });
  editor.setState({ warnings, findings: [leftBehind(state, request), ...findings] });
}

async function runInProject(editor: Editor, watch: Watch, request: Request): Promise<void> {
  const { title, slow, query }: Command = COMMANDS[request.name];
  const state = editor.getState();
  const lane = slow ? "disposable" : "interactive";
  const id = freeStepId(wholeRecipe(state.history));
  const reviewFollows = !slow && reviewStatus(state) !== "paused";
  const numbered = { ...request, reviewFollows, values: { ...request.values, step: id } };
  const outcome = await runOrKeep(editor, lane, watch, numbered);
  if (query) return editor.setState({ warnings: outcome.warnings, findings: outcome.findings, form: null });
  const name = isBlank(state) && request.files.length > 0 ? stemOf(request.files[0].name) : projectName(state);
  await enter(editor, watch, title, name, outcome);
}

/** Makes a command's outcome the open project's next state. */
async function enter(editor: Editor, watch: Watch, label: string, name: string, outcome: Outcome): Promise<void> {
  const { history } = editor.getState();
  const { waiting, project } = currentEntry(history);
  // A first step begins a project, or it would overwrite the autosave of one that was undone.
  const entry = { ...entryOf(label, name, outcome.document), ...(holdsWork(history) && { waiting, project }) };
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
    if (!candidatesOf(state).includes(candidate) || candidate.document === state.document) return;
    // Candidates come of one step, so their ids are alike although their blocks are not.
    editor.setState({ ...ALL_BLOCKS, selection: [], wayBack: null });
    await enter(editor, watch, title, projectName(state), candidate);
  });
}

export async function takeOffer(
  editor: Editor,
  { command: name, values, instead }: NonNullable<Finding["offer"]>,
): Promise<void> {
  if (!isCommandName(name)) return;
  await perform(editor, COMMANDS[name].title, async (watch) => {
    const { history } = editor.getState();
    if (instead && history.entries[history.position - 1]?.project === currentEntry(history).project)
      refuse("too-late", "This project has been worked on since. Open the earlier one, and use Replace part there.");
    const files = instead ? await heldFiles(editor, watch, editor.getState().document.files) : [];
    if (instead) await goBy(editor, watch, -1);
    await runInProject(editor, watch, { name, values, picked: {}, files });
  });
}

/** The files that steps have read, as they were given. */
export function heldFiles(editor: Editor, watch: Watch, files: Document["files"]): Promise<File[]> {
  return Promise.all(
    files.map(
      async ({ name, blob }) => new File([unwrap(await editor.backend("interactive", watch, "heldFile", blob))], name),
    ),
  );
}

export function newProject(editor: Editor): Promise<void> {
  return perform(editor, "New project", (watch) => commit(editor, watch, "New project", "untitled", EMPTY_DOCUMENT));
}

async function goBy(editor: Editor, watch: Watch, by: number): Promise<void> {
  const { history } = editor.getState();
  const position = history.position + by;
  if (position < 0 || position >= history.entries.length) return;
  const entry = history.entries[position];
  const document = entry.document ?? unwrap(await editor.backend("disposable", watch, "replay", entry.recipe));
  await show(editor, watch, document, revisit(history, position, document, editor.historyBytes));
}

export const undo = (editor: Editor): Promise<void> => perform(editor, "Undo", (watch) => goBy(editor, watch, -1));
export const redo = (editor: Editor): Promise<void> => perform(editor, "Redo", (watch) => goBy(editor, watch, 1));
