import { useCallback, useEffect, useRef } from "react";
import type { Picked } from "../../editor/selection/selection.ts";
import { useEditor } from "../../viewport/editorContext.ts";

/** Handlers with which a row lights what it stands for, while it has the pointer or has just taken the focus. */
export function useIndicating(picksOf: () => readonly Picked[]) {
  const editor = useEditor();
  const lit = useRef<readonly Picked[]>(null);
  const light = () => editor.setState({ indicated: (lit.current = picksOf()) });
  const dim = useCallback(() => {
    if (editor.getState().indicated === lit.current) editor.setState({ indicated: [] });
  }, [editor]);
  // A row that is scrolled away gets no word that the pointer has left it.
  useEffect(() => dim, [dim]);
  return { onPointerEnter: light, onFocus: light, onPointerLeave: dim, onBlur: dim };
}
