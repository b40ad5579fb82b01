import { Minus, Plus } from "lucide-react";
import { type SyntheticEvent, useEffect, useRef } from "react";
import { flattener } from "../editor/tools/screen.ts";
import { COUNT_FIELDS, commitCount, sheetCount, stepCount, typeCount } from "../editor/tools/sheetCount.ts";
import { centreOf } from "../kernel/blocking/shape.ts";
import { useEditor, useFields } from "./editorContext.ts";

/** Steps that follow each other more closely than this are one gesture. */
const SETTLE_MS = 600;
/** A trackpad sends many small turns; this many pixels of them are one step. */
const WHEEL_STEP_PX = 40;

const keep = (event: SyntheticEvent) => event.stopPropagation();

/** The count of the selected sheet, above the edge that was clicked. */
export function SheetCountLabel() {
  const editor = useEditor();
  const state = useFields(...COUNT_FIELDS, "camera", "size");
  const typed = useRef<string>(null);
  const turned = useRef(0);
  const { draft } = state;
  useEffect(() => {
    if (!draft || draft.text === typed.current) return undefined;
    const timer = setTimeout(() => void commitCount(editor), SETTLE_MS);
    return () => clearTimeout(timer);
  }, [editor, draft]);
  const count = sheetCount(state);
  if (!count) return null;
  const [left, top] = flattener(state)(centreOf(state.document.blocking, 1, count.edge));
  const finishTyping = () => {
    if (typed.current !== null) void commitCount(editor);
    typed.current = null;
  };
  return (
    <div
      className="sheet-count"
      role="group"
      aria-label="Count of the selected sheet"
      style={{ left, top }}
      onPointerDown={keep}
      onPointerMove={keep}
      onPointerUp={keep}
      onWheel={(event) => {
        keep(event);
        turned.current += event.deltaY * (event.deltaMode ? WHEEL_STEP_PX : 1);
        if (Math.abs(turned.current) < WHEEL_STEP_PX) return;
        stepCount(editor, -Math.sign(turned.current));
        turned.current = 0;
      }}
    >
      <button
        type="button"
        aria-label="Fewer"
        data-repeats
        title="Fewer cells (-)"
        onClick={() => stepCount(editor, -1)}
      >
        <Minus />
      </button>
      <input
        type="text"
        inputMode="numeric"
        aria-label="Count across the sheet"
        value={count.text}
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => typeCount(editor, (typed.current = target.value))}
        onBlur={finishTyping}
        onKeyDown={(event) => {
          if (event.key === "Escape") editor.setState({ draft: null });
          else if (event.key !== "Enter") return;
          event.preventDefault();
          event.currentTarget.closest<HTMLElement>(".viewport")?.focus();
        }}
      />
      <span>{count.factor === 1 ? "cells" : `× ${count.factor} cells`}</span>
      <button type="button" aria-label="More" data-repeats title="More cells (+)" onClick={() => stepCount(editor, 1)}>
        <Plus />
      </button>
    </div>
  );
}
