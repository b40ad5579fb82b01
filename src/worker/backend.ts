import type { Interim } from "./interim.ts";
import type { Jobs } from "./jobs.ts";
import type { SketchView } from "./views.ts";

export interface Progress {
  readonly stage: string;
  readonly fraction?: number;
  readonly sketch?: SketchView;
}

/**
 * `interactive` serves edits, `preview` tries them, and `mesh`, `sample` and `review` keep those up to date.
 * `disposable` takes slow jobs, and its worker ends after a refusal or an idle minute.
 */
export type Lane = "interactive" | "preview" | "mesh" | "sample" | "review" | "disposable";

export interface Watch {
  /** Aborting ends the worker and rejects the call. */
  readonly signal: AbortSignal;
  readonly onProgress: (progress: Progress) => void;
  readonly onInterim?: (soFar: Interim) => void;
}

/** Runs a job somewhere. A lane takes one call at a time. */
export type Backend = <Name extends keyof Jobs>(
  lane: Lane,
  watch: Watch,
  name: Name,
  ...args: Parameters<Jobs[Name]>
) => Promise<Awaited<ReturnType<Jobs[Name]>>>;
