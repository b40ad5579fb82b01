import { type Refusal, Refused } from "../kernel/refusal.ts";
import type { Progress, Watch } from "../worker/backend.ts";
import { withResult } from "./reports/results.ts";
import { inEditorWords } from "./reports/wording.ts";
import { UNLIT, withSketch } from "./slices/derived.ts";
import type { Editor } from "./state.ts";

/**
 * Runs work that can be watched and cancelled, after any that was asked for earlier.
 * A refusal or a crash is shown, and leaves the document as it was. Gives undefined unless the work succeeded.
 */
export function perform<T>(editor: Editor, label: string, work: (watch: Watch) => Promise<T>): Promise<T | undefined> {
  const outcome = editor.queue.then(async () => {
    const controller = new AbortController();
    const { signal } = controller;
    const task = { label, cancel: () => controller.abort() };
    editor.setState({ task, refusal: null, warnings: [], ...UNLIT });
    const onProgress = (progress: Progress) =>
      editor.setState((state) => ({
        task: { ...task, ...state.task, progress },
        ...(progress.sketch && state.form && { sketches: withSketch(state, progress.sketch) }),
      }));
    try {
      return await work({ signal, onProgress });
    } catch (error) {
      if (!signal.aborted) editor.setState({ refusal: refusalOf(error, label) });
      return undefined;
    } finally {
      editor.setState((state) => ({ task: null, results: withResult(state, label) }));
    }
  });
  editor.queue = outcome;
  return outcome;
}

export function refusalOf(error: unknown, label: string): Refusal {
  if (error instanceof Refused) return { ...error.refusal, message: inEditorWords(error.refusal.message) };
  const cause = error instanceof Error ? error.message : String(error);
  return {
    code: "internal-error",
    message: `${label} failed inside Hexwright (${cause}). Your work is unchanged.`,
    culprits: [],
  };
}
