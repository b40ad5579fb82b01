import { Undo2 } from "lucide-react";
import { goBack, wayBackOf } from "../../editor/reports/places.ts";
import { useEditor, useEditorState } from "../../viewport/editorContext.ts";

/** Shown from the first click on a problem or a finding, until it is used. */
export function WayBack() {
  const editor = useEditor();
  if (!useEditorState((state) => wayBackOf(state) !== null)) return null;
  return (
    <button type="button" className="primary way-back" onClick={() => goBack(editor)}>
      <Undo2 /> Back to the earlier view
    </button>
  );
}
