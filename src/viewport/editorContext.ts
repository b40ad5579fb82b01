import { createContext, useContext } from "react";
import { useStore } from "zustand";
import { useShallow } from "zustand/react/shallow";
import type { Editor, EditorState } from "../editor/state.ts";

export const EditorContext = createContext<Editor | null>(null);

export function useEditor(): Editor {
  const editor = useContext(EditorContext);
  if (!editor) throw new Error("This component needs an EditorContext above it.");
  return editor;
}

/** Renders again only when the selected value changes, compared one level deep. */
export function useEditorState<T>(selector: (state: EditorState) => T): T {
  return useStore(useEditor(), useShallow(selector));
}

export function useFields<Key extends keyof EditorState>(...keys: Key[]): Pick<EditorState, Key> {
  return useEditorState((state) => Object.fromEntries(keys.map((key) => [key, state[key]])) as Pick<EditorState, Key>);
}
