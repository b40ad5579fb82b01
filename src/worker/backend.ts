import type { Executed, Rating } from "../commands/services.ts";
import type { Picture } from "./display/picture.ts";
import type { Jobs } from "./jobs.ts";
import type { SketchView } from "./views.ts";

export interface Progress {
  readonly stage: string;
  readonly fraction?: number;
  readonly sketch?: SketchView;
}

/** A result that a slow command offers before its last. One of several alternatives comes with a card. */
export interface Interim extends Executed {
  readonly card?: { readonly rating: Rating; readonly picture: Picture };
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
