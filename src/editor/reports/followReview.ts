/** Keeps the review in step with the document. It has a worker of its own, and starts only when the others are idle. */
import type { Document } from "../../commands/document.ts";
import { type Editor, type EditorState, hasCells } from "../state.ts";
import { refusalOf } from "../tasks.ts";
import type { Reviewed } from "./records.ts";

/** A run of edits is reviewed once, this long after the last. */
const SETTLE_MS = 200;
/** A review that an edit has outdated is waited for this long, since ending its worker loses the loaded part. */
const PATIENCE_MS = 1000;
/** A larger mesh is reviewed only when asked. A smoothed one has to be made whole first. */
const MOST_CELLS = { plain: 5e6, smoothed: 5e5 };

/** "current" means that `review` is of the open document. In the other states it is absent, or of an earlier one. */
export function reviewStatus(state: EditorState): "no-mesh" | "current" | "checking" | "paused" {
  const { document, review, reviewAsked, blockingView, storedView } = state;
  if (!hasCells(state)) return "no-mesh";
  if (review?.document === document) return "current";
  const cells = blockingView?.cells?.total ?? storedView?.cells ?? 0;
  const isLarge = cells > MOST_CELLS[document.blocking.smoothing ? "smoothed" : "plain"];
  return isLarge && reviewAsked !== document ? "paused" : "checking";
}

export const currentReview = ({ review, document }: EditorState): Reviewed["outcome"] | undefined =>
  review?.document === document ? review.outcome : undefined;

/** Has the open document reviewed, however large its mesh is, and again if that failed. */
export function askReview(editor: Editor): void {
  editor.setState(({ document, review }) => ({
    reviewAsked: document,
    review: review?.outcome.ok === false ? null : review,
  }));
}

function isDue(state: EditorState): boolean {
  const isBusy = state.task !== null || (state.meshing !== null && state.reviewAsked !== state.document);
  return !isBusy && reviewStatus(state) === "checking";
}

/** Returns the function that stops it. */
export function followReview(editor: Editor): () => void {
  let running: { readonly document: Document; readonly controller: AbortController } | null = null;
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function start(): Promise<void> {
    const { document } = editor.getState();
    const controller = new AbortController();
    running = { document, controller };
    const outcome = await editor
      .backend("review", { signal: controller.signal, onProgress: () => {} }, "review", document)
      .catch((error: unknown) => ({ ok: false as const, refusal: refusalOf(error, "The review") }));
    if (controller.signal.aborted) return;
    running = null;
    if (editor.getState().document === document) editor.setState({ review: { document, outcome } });
    plan();
  }

  function abandon(): void {
    clearTimeout(timer);
    running?.controller.abort();
    running = null;
  }

  function plan(): void {
    clearTimeout(timer);
    const state = editor.getState();
    if (!running) {
      if (isDue(state)) timer = setTimeout(() => void start(), SETTLE_MS);
    } else if (running.document !== state.document) {
      timer = setTimeout(() => {
        abandon();
        plan();
      }, PATIENCE_MS);
    }
  }

  const unsubscribe = editor.subscribe((state, before) => {
    if (state.document !== before.document || isDue(state) !== isDue(before)) plan();
  });
  plan();
  return () => {
    unsubscribe();
    abandon();
  };
}
