import type { StoreApi } from "zustand/vanilla";
import { type Bounds, boundsOf } from "../kernel/numerics/bounds.ts";
import type { Backend } from "../worker/backend.ts";
import { currentEntry, holdsWork } from "./history/history.ts";
import { DERIVED_SLICE, type DerivedSlice } from "./slices/derived.ts";
import { DOCUMENT_SLICE, type DocumentSlice } from "./slices/document.ts";
import { VIEW_SLICE, type ViewSlice } from "./slices/view.ts";

export type EditorState = DocumentSlice & ViewSlice & DerivedSlice;

/** What actions are given. */
export interface Editor extends StoreApi<EditorState> {
  readonly backend: Backend;
  readonly historyBytes: number;
  /** Settles when the last task that was asked for has. */
  queue: Promise<unknown>;
}

export const INITIAL_STATE: EditorState = {
  ...DOCUMENT_SLICE,
  ...VIEW_SLICE,
  ...DERIVED_SLICE,
};

export type Views = Pick<EditorState, "geometryView" | "blockingView" | "storedView" | "sampleView">;

export function isBlank(views: Views): boolean {
  return !views.geometryView && !views.sampleView && !hasCells(views);
}

/** Whether there is a mesh to show and export, from blocks or from a file. */
export function hasCells({ blockingView, storedView }: Pick<Views, "blockingView" | "storedView">): boolean {
  return blockingView !== null || storedView !== null;
}

export function sceneBounds({ geometryView, blockingView, storedView, sampleView }: Views): Bounds {
  return boundsOf(
    [geometryView, blockingView, storedView, sampleView].flatMap((view) =>
      view ? [...view.bounds.min, ...view.bounds.max] : [],
    ),
  );
}

export function projectName({ history }: EditorState): string {
  return currentEntry(history).name;
}

export function hasUnsavedWork({ document, saved, history }: EditorState): boolean {
  return document !== saved && holdsWork(history);
}
