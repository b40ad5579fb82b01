import { CircleAlert } from "lucide-react";
import { useRef, useState } from "react";
import { scriptOf } from "../commands/document.ts";
import { currentEntry, type Entry, wholeRecipe } from "../editor/history/history.ts";
import { rewriteScript } from "../editor/history/replayActions.ts";
import { useEditor, useFields } from "../viewport/editorContext.ts";
import { download } from "./browserFiles.ts";
import { TaskProgress } from "./Notices.tsx";
import { showDialog } from "./overlays.ts";

/** Text that was typed but not run, so that closing the panel to look at the model does not lose it. */
const drafts = new WeakMap<Entry["recipe"], string>();

export default function ScriptPanel() {
  const editor = useEditor();
  const { history, task } = useFields("history", "task");
  const { name, recipe } = currentEntry(history);
  const recorded = scriptOf({ ...recipe, ...wholeRecipe(history) });
  const [text, setText] = useState(drafts.get(recipe) ?? recorded);
  const [problem, setProblem] = useState<string>();
  const numbers = useRef<HTMLPreElement>(null);

  function write(next: string) {
    drafts.set(recipe, next);
    setText(next);
  }

  async function run() {
    if (!(await rewriteScript(editor, text))) return setProblem(editor.getState().refusal?.message);
    drafts.delete(recipe);
    showDialog(null);
  }

  return (
    <>
      <p className="hint">One command a line. Run makes the project again from the first line, as one step to undo.</p>
      <div className="script-text">
        <pre ref={numbers} aria-hidden="true">
          {text.split("\n").map((_, i) => `${i + 1}\n`)}
        </pre>
        <textarea
          aria-label="Commands, one a line"
          autoFocus
          wrap="off"
          spellCheck={false}
          placeholder='{"do":"addBox","max":[2,1,1]}'
          value={text}
          onChange={(event) => write(event.target.value)}
          onScroll={(event) => numbers.current?.scrollTo(0, event.currentTarget.scrollTop)}
          onKeyDown={(event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && !task && run()}
        />
      </div>
      {problem && (
        <div className="notice refusal" role="alert">
          <CircleAlert />
          <p>{problem}</p>
        </div>
      )}
      {task && <TaskProgress task={task} />}
      <div className="buttons">
        <button type="button" className="plain" disabled={text === recorded} onClick={() => write(recorded)}>
          Revert
        </button>
        <button
          type="button"
          className="plain"
          onClick={() => download({ name: `${name}.jsonl`, data: new Blob([text]) })}
        >
          Save script
        </button>
        <button type="button" className="primary" title="Ctrl+Enter" disabled={task !== null} onClick={run}>
          Run
        </button>
      </div>
    </>
  );
}
