import { expect, onTestFinished, vi } from "vitest";
import { memoryBlobs } from "../../../src/commands/services.ts";
import { runRequest } from "../../../src/editor/documentActions.ts";
import { openFiles } from "../../../src/editor/fileActions.ts";
import { currentReview, followReview } from "../../../src/editor/reports/followReview.ts";
import type { Editor } from "../../../src/editor/state.ts";
import { createEditor } from "../../../src/editor/store.ts";
import { perform } from "../../../src/editor/tasks.ts";
import { unwrap } from "../../../src/kernel/refusal.ts";
import type { Backend } from "../../../src/worker/backend.ts";
import { createJobs, type Request } from "../../../src/worker/jobs.ts";

/** The worker's jobs in this thread. It passes on what they offer, ends them there if asked, and lists them in `calls`. */
export function offeringBackend(calls: string[] = []): Backend {
  const blobs = memoryBlobs();
  return async (_lane, { signal, onInterim }, name, ...args) => {
    calls.push(name);
    const jobs = createJobs(
      blobs,
      () => {},
      undefined,
      undefined,
      (soFar) => {
        onInterim?.(structuredClone(soFar));
        signal.throwIfAborted();
      },
    );
    return structuredClone(await Reflect.apply(jobs[name], undefined, args));
  };
}

export async function editorWith(lines: readonly object[], backend = offeringBackend()): Promise<Editor> {
  const editor = createEditor(backend);
  editor.setState({ reducedMotion: true, size: { width: 900, height: 700 } });
  await openFiles(editor, [new File([lines.map((line) => JSON.stringify(line)).join("\n")], "test.jsonl")]);
  expect(editor.getState().refusal).toBeNull();
  return editor;
}

export async function reviewedEditor(lines: readonly object[], backend?: Backend): Promise<Editor> {
  const editor = await editorWith(lines, backend);
  onTestFinished(followReview(editor));
  return editor;
}

export const run = (editor: Editor, name: Request["name"], values = {}): Promise<void> =>
  perform(editor, name, (watch) => runRequest(editor, watch, { name, values, picked: {}, files: [] }));

export const reviewOf = async (editor: Editor) =>
  unwrap(await vi.waitUntil(() => currentReview(editor.getState()), { timeout: 60_000 }));
