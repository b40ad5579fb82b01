import { ArrowRight } from "lucide-react";
import { isCommandName } from "../../commands/registry.ts";
import { applyForm, openForm } from "../../editor/form/formActions.ts";
import { replayWaiting } from "../../editor/history/replayActions.ts";
import { type NextStep, nextStep, stoppingProblems } from "../../editor/nextStep.ts";
import { showProblem } from "../../editor/reports/problemActions.ts";
import type { Editor } from "../../editor/state.ts";
import { runCut } from "../../editor/tools/dualSheets.ts";
import { setLayer } from "../../editor/view/viewActions.ts";
import { useEditor, useEditorState } from "../../viewport/editorContext.ts";
import { chooseAndOpen } from "../browserFiles.ts";
import { showExport } from "../overlays.ts";

const ACTIONS = {
  chooseFile: chooseAndOpen,
  replay: replayWaiting,
  cutAtHint: (editor: Editor) => {
    const hint = editor.getState().cutsView?.hint;
    return hint && runCut(editor, "addDualSheet", { at: hint.at, normal: hint.normal });
  },
  showHeatmap: (editor: Editor) => setLayer(editor, "heatmap", true),
  showProblem: (editor: Editor) => {
    const problem = stoppingProblems(editor.getState()).at(0);
    return problem && showProblem(editor, problem);
  },
  export: () => showExport(true),
};

function take(editor: Editor, { does, atOnce }: NextStep): void {
  if (!isCommandName(does)) return void ACTIONS[does](editor);
  openForm(editor, does);
  if (atOnce) void applyForm(editor);
}

export function NextButton({ onTake }: { onTake: () => void }) {
  const editor = useEditor();
  const next = useEditorState(nextStep);
  const busy = useEditorState(({ task }) => task !== null);
  const { optional } = next;
  return (
    <div className="next-steps">
      <button
        type="button"
        className="primary next-step"
        aria-label={`Next step: ${next.label}`}
        title={next.why}
        disabled={busy}
        onClick={() => {
          onTake();
          take(editor, next);
        }}
      >
        <small>
          Next step <ArrowRight />
        </small>
        {next.label}
      </button>
      {optional && (
        <button
          type="button"
          className="link"
          title={optional.why}
          disabled={busy}
          onClick={() => take(editor, optional)}
        >
          {optional.label} first…
        </button>
      )}
    </div>
  );
}
