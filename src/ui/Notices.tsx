import { CircleAlert, Info, TriangleAlert, X } from "lucide-react";
import { useStore } from "zustand";
import { formatFinding } from "../commands/finding.ts";
import { takeOffer } from "../editor/documentActions.ts";
import type { Task } from "../editor/slices/derived.ts";
import { dismissNotices } from "../editor/view/viewActions.ts";
import { useEditor, useFields } from "../viewport/editorContext.ts";
import { save } from "./browserFiles.ts";
import { inFormWords } from "./form/formWords.ts";
import { useKeeper } from "./keeperContext.ts";

export function Notices() {
  const editor = useEditor();
  const { refusal, warnings, findings, task, meshing, form } = useFields(
    "refusal",
    "warnings",
    "findings",
    "task",
    "meshing",
    "form",
  );
  const running = task ?? meshing;
  const dismiss = (
    <button type="button" aria-label="Dismiss" onClick={() => dismissNotices(editor)}>
      <X />
    </button>
  );
  return (
    <div className="notices">
      <AutosaveWarning />
      {refusal && (
        <div className="notice refusal" role="alert">
          <CircleAlert />
          <p>{inFormWords(refusal.message, form)}</p>
          {dismiss}
        </div>
      )}
      {warnings.length > 0 && (
        <div className="notice warning" role="status">
          <TriangleAlert />
          <p>{warnings.join("\n")}</p>
          {dismiss}
        </div>
      )}
      {findings.length > 0 && (
        <div className="notice" role="status" aria-label="Findings">
          <Info />
          <div>
            {findings.map(({ offer, ...finding }, i) => (
              <p key={i} className="finding">
                <span>{formatFinding(finding)}</span>
                {offer && (
                  <button type="button" className="plain" onClick={() => void takeOffer(editor, offer)}>
                    {offer.label}
                  </button>
                )}
              </p>
            ))}
          </div>
          {dismiss}
        </div>
      )}
      {running && <TaskProgress task={running} />}
    </div>
  );
}

export function TaskProgress({ task: { label, progress, cancel } }: { task: Task }) {
  return (
    <div className="notice task" role="group" aria-label="Work in progress">
      <div>
        <strong>{label}</strong> <span className="hint">{progress?.stage}</span>
        <progress aria-label={label} value={progress?.fraction ?? 0} />
      </div>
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
