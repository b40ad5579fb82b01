import { CodeXml, FileUp, Pencil, Play, Trash2 } from "lucide-react";
import type { Step } from "../../commands/document.ts";
import { mapExpressions } from "../../commands/parameters/inSteps.ts";
import { commandOf } from "../../commands/parameters/uses.ts";
import { editStep } from "../../editor/history/editStep.ts";
import { currentEntry } from "../../editor/history/history.ts";
import { readsFile, titleOf } from "../../editor/history/recipe.ts";
import { replaceFile } from "../../editor/history/replaceFile.ts";
import { deleteStep, jumpTo, replayWaiting } from "../../editor/history/replayActions.ts";
import { useEditor, useEditorState, useFields } from "../../viewport/editorContext.ts";
import { chooseFiles } from "../browserFiles.ts";
import { CommandIcon } from "../CommandIcon.tsx";
import { IconButton } from "../controls/IconButton.tsx";
import { type RowProps, VirtualList } from "../controls/VirtualList.tsx";
import { showDialog } from "../overlays.ts";
import { counted, formatCount, formatNumber } from "../words.ts";

/** The names, numbers and expressions among a step's arguments. */
function detailsOf(step: Step): string {
  const command = commandOf(step);
  const withExpressions = new Set<string>();
  if (command) mapExpressions(command, step, (_, key) => withExpressions.add(key));
  return Object.entries(step)
    .flatMap(([key, value]) => {
      const values = [value].flat();
      if (withExpressions.has(key) && values.every((item) => typeof item !== "object"))
        return `${key} = ${values.join(", ")}`;
      if (typeof value === "number" && key !== "step") return `${key} ${formatNumber(value)}`;
      return typeof value === "string" && (key === "file" || key === "name") ? value : [];
    })
    .join(", ");
}

function StepRow({ step, index: i, done, ...props }: RowProps & { step: Step; index: number; done: number }) {
  const editor = useEditor();
  return (
    <div {...props} className="tree-row">
      <button
        type="button"
        aria-label={`Go to step ${i + 1}, ${titleOf(step)}`}
        title="Show the project as it was after this step"
        onClick={() => i !== done - 1 && jumpTo(editor, i + 1)}
      >
        <span className="hint number">{i + 1}</span>
        <CommandIcon name={step.do} />
        {titleOf(step)}
        <span className="hint">{detailsOf(step)}</span>
      </button>
      <span className="row-actions">
        {readsFile(step) && (
          <IconButton
            icon={FileUp}
            label={`Replace the file of step ${i + 1} by a revised one`}
            onClick={() => chooseFiles(false, ([file]) => void replaceFile(editor, i, file))}
          />
        )}
        <IconButton icon={Pencil} label={`Edit step ${i + 1}`} onClick={() => editStep(editor, i)} />
        <IconButton icon={Trash2} label={`Delete step ${i + 1}`} onClick={() => deleteStep(editor, i)} />
      </span>
    </div>
  );
}

/** The project's script, docked under the side panel. */
export function Steps() {
  const editor = useEditor();
  const { document, history } = useFields("document", "history");
  const revised = useEditorState(({ form }) => form?.revises?.index);
  const waiting = currentEntry(history).waiting.steps;
  const done = document.steps.length;
  const count = done + waiting.length;
  const current = revised ?? done - 1;
  return (
    <section className="steps" aria-label="Steps">
      <div className="row">
        <h2>Steps</h2>
        <span className="hint">{count > 0 && formatCount(count)}</span>
        <button type="button" title="Edit, run or save the steps as a script" onClick={() => showDialog("script")}>
          <CodeXml /> Script
        </button>
      </div>
      {count === 0 && <p className="hint">Each command that you apply is listed here.</p>}
      <VirtualList
        label="Steps"
        className="tree"
        count={count}
        current={current}
        row={(i, props) => (
          <StepRow
            {...props}
            step={i < done ? document.steps[i] : waiting[i - done]}
            index={i}
            done={done}
            aria-current={i === current && "step"}
            data-off={i >= done && i !== current}
          />
        )}
      />
      {waiting.length > 0 && (
        <div className="row waiting">
          {revised === undefined ? (
            <>
              <span className="hint">{counted(waiting.length, "step")} waiting</span>
              <button
                type="button"
                className="plain"
                title="Run the waiting steps"
                onClick={() => replayWaiting(editor)}
              >
                <Play /> Replay
              </button>
            </>
          ) : (
            <span className="hint">Editing step {revised + 1}. Apply replays the rest.</span>
          )}
        </div>
      )}
    </section>
  );
}
