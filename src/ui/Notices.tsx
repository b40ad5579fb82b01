import { CircleAlert, TriangleAlert, X } from "lucide-react";
import { useStore } from "zustand";
import { inEditorWords } from "../editor/reports/wording.ts";
import type { Task } from "../editor/slices/derived.ts";
import { useEditor, useFields } from "../viewport/editorContext.ts";
import { save } from "./browserFiles.ts";
import { inFormWords } from "./form/formWords.ts";
import { useKeeper } from "./keeperContext.ts";

/** What needs the user's attention now. It sits under the form, and never over the model. */
export function Notices() {
  const editor = useEditor();
  const { refusal, task, meshing, form } = useFields("refusal", "task", "meshing", "form");
  const running = task ?? meshing;
  return (
    <div className="notices">
      <AutosaveWarning />
      {refusal && (
        <div className="notice refusal" role="alert">
          <CircleAlert />
          <p>{inFormWords(inEditorWords(refusal.message), form)}</p>
          <button type="button" aria-label="Dismiss" onClick={() => editor.setState({ refusal: null })}>
            <X />
          </button>
        </div>
      )}
      {running && <TaskProgress task={running} />}
    </div>
  );
}

export function TaskProgress({ task: { label, progress, cancel, keep } }: { task: Task }) {
  return (
    <div className="notice task" role="group" aria-label="Work in progress">
      <div>
        <strong>{label}</strong> <span className="hint">{progress?.stage}</span>
        <progress aria-label={label} value={progress?.fraction ?? 0} />
      </div>
      {keep && (
        <button type="button" className="plain" onClick={() => keep()}>
          Keep the best so far
        </button>
      )}
      <button type="button" className="plain" onClick={cancel}>
        Cancel
      </button>
    </div>
  );
}

/** Stays until an autosave succeeds. */
function AutosaveWarning() {
  const editor = useEditor();
  const failure = useStore(useKeeper(), (state) => state.failure);
  if (!failure) return null;
  return (
    <div className="notice warning" role="status" aria-label="Autosave">
      <TriangleAlert />
      <p>
        <strong>Your latest changes are not autosaved.</strong> {failure}
      </p>
      <button type="button" className="plain" onClick={() => save(editor)}>
        Save now
      </button>
    </div>
  );
}
