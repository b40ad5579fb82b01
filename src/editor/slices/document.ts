import { type Document, EMPTY_DOCUMENT } from "../../commands/document.ts";
import { EMPTY_HISTORY, type History } from "../history/history.ts";

/** What is saved and undone. */
export interface DocumentSlice {
  readonly document: Document;
  /** Counts the documents that have been on show, so that a late reply about an earlier one can be dropped. */
  readonly revision: number;
  readonly history: History;
  /** The document as it was last saved or opened. */
  readonly saved: Document;
}

export const DOCUMENT_SLICE: DocumentSlice = {
  document: EMPTY_DOCUMENT,
  revision: 0,
  history: EMPTY_HISTORY,
  saved: EMPTY_DOCUMENT,
};
