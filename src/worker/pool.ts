import { proxy, type Remote, wrap } from "comlink";
import { memoryBlobs } from "../commands/services.ts";
import type { Backend, Lane, Progress, Watch } from "./backend.ts";
import type { Interim } from "./interim.ts";
import type { Jobs } from "./jobs.ts";
import type { WorkerApi } from "./worker.ts";

interface Thread {
  readonly worker: Worker;
  readonly api: Remote<WorkerApi>;
  readonly ready: Promise<void>;
  /** Aborts when the worker fails, even between jobs. */
  readonly crash: AbortSignal;
}

/** Open CASCADE takes seconds to load and never gives memory back, so its worker is kept, but not for long. */
const LINGER_MS = 60_000;

/** Runs jobs in web workers. One that is cancelled or crashes is dropped, and the next job starts another. */
export function workerBackend(database: Promise<string | null>): Backend {
  const storage = database.then((name) => name ?? proxy(memoryBlobs()));
  const idle = new Map<Lane, Thread>();

  function start(): Thread {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    const crash = new AbortController();
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      crash.abort(new Error(event.message || "a background worker stopped"));
    });
    const api = wrap<WorkerApi>(worker);
    return { worker, api, ready: storage.then((blobs) => api.connect(blobs)), crash: crash.signal };
  }

  let expiry: ReturnType<typeof setTimeout> | undefined;
  function dispose(): void {
    idle.get("disposable")?.worker.terminate();
    idle.delete("disposable");
  }

  function linger(thread: Thread): void {
    dispose();
    idle.set("disposable", thread);
    clearTimeout(expiry);
    expiry = setTimeout(dispose, LINGER_MS);
  }

  async function call(lane: Lane, watch: Watch, name: keyof Jobs, ...args: unknown[]): Promise<unknown> {
    watch.signal.throwIfAborted();
    const waiting = idle.get(lane);
    idle.delete(lane);
    if (waiting?.crash.aborted) waiting.worker.terminate();
    const thread = waiting && !waiting.crash.aborted ? waiting : start();
    try {
      const result = await supervise(thread, watch, () => thread.api.call(name, args));
      if (lane !== "disposable") idle.set(lane, thread);
      // A refusal may come of an abort inside Open CASCADE, after which its heap cannot be trusted.
      else if ((result as { ok?: boolean } | undefined)?.ok) linger(thread);
      return result;
    } finally {
      if (idle.get(lane) !== thread) thread.worker.terminate();
    }
  }

  idle.set("interactive", start());
  return call as Backend;
}

function supervise(
  thread: Thread,
  { signal, onProgress, onInterim }: Watch,
  job: () => Promise<unknown>,
): Promise<unknown> {
  const finished = new AbortController();
  const whileRunning = { signal: finished.signal };
  const relay = ({ data }: MessageEvent<{ progress?: Progress; interim?: Interim }>) => {
    if (data.progress) onProgress(data.progress);
    if (data.interim) onInterim?.(data.interim);
  };
  thread.worker.addEventListener("message", relay, whileRunning);
  return new Promise((resolve, reject) => {
    for (const stop of [signal, thread.crash]) stop.addEventListener("abort", () => reject(stop.reason), whileRunning);
    thread.ready.then(job).then(resolve, reject);
  }).finally(() => finished.abort());
}
