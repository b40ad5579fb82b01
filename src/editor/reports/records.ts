/** What the store holds of reviews, results and searches. */
import type { DocumentReview } from "../../commands/cells/reviewDocument.ts";
import type { Document } from "../../commands/document.ts";
import type { Finding } from "../../commands/finding.ts";
import type { Result } from "../../kernel/refusal.ts";
import type { Card } from "../../worker/interim.ts";
import type { Entry } from "../history/history.ts";
import type { ViewSlice } from "../slices/view.ts";

export interface Reviewed {
  readonly document: Document;
  readonly outcome: Result<DocumentReview>;
}

/** A document, and what the command that led to it said. */
export interface Outcome {
  readonly document: Document;
  readonly warnings: readonly string[];
  readonly findings: readonly Finding[];
}

export interface CommandResult extends Outcome {
  readonly id: number;
  readonly label: string;
  readonly project: string;
  /** That of the history's entry, by which the entry is known even after its document is evicted. */
  readonly recipe: Entry["recipe"];
}

export interface Candidate extends Outcome, Card {}

export interface Search {
  /** The document that it started from. */
  readonly before: Document;
  /** The best first. */
  readonly candidates: readonly Candidate[];
}

/** The view from before the first of a run of visits. */
export interface WayBack {
  readonly view: Pick<ViewSlice, "camera" | "hiddenBlocks" | "blockFilter" | "clip" | "filters">;
  readonly document: Document;
  readonly project: string;
}
