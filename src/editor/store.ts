import { createStore } from "zustand/vanilla";
import type { Backend } from "../worker/backend.ts";
import { followMesh } from "./followMesh.ts";
import { followPreview } from "./followPreview.ts";
import { followSample } from "./followSample.ts";
import { OPTIONS } from "./options.ts";
import { followSelection } from "./selection/selectionActions.ts";
import { type Editor, INITIAL_STATE } from "./state.ts";
import { followSlab } from "./view/viewActions.ts";

export function createEditor(backend: Backend, historyBytes: number = OPTIONS.historyBytes): Editor {
  const editor: Editor = { ...createStore(() => INITIAL_STATE), backend, historyBytes, queue: Promise.resolve() };
  followMesh(editor);
  followSample(editor);
  followPreview(editor);
  followSelection(editor);
  followSlab(editor);
  return editor;
}
