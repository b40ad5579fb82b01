import { X } from "lucide-react";
import { currentLesson, LESSON_COUNT } from "../../editor/guide.ts";
import { useEditor, useEditorState } from "../../viewport/editorContext.ts";

export function Guide() {
  const editor = useEditor();
  const lesson = useEditorState(currentLesson);
  if (!lesson) return null;
  const { title, text, number } = lesson;
  return (
    <section className="guide" aria-label="Guide" aria-live="polite">
      <div>
        <strong>{title}</strong>
        <span className="hint">{number && `${number} of ${LESSON_COUNT}`}</span>
        <p>{text}</p>
      </div>
      <button
        type="button"
        aria-label="End the guide"
        title="End the guide"
        onClick={() => editor.setState({ guidedProject: null })}
      >
        <X />
      </button>
    </section>
  );
}
