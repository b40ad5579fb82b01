import { CircleHelp, FilePlus2, FolderOpen, Redo2, Save, Search, Undo2 } from "lucide-react";
import { useStore } from "zustand";
import { newProject, redo, undo } from "../editor/documentActions.ts";
import { holdsWork } from "../editor/history/history.ts";
import { hasUnsavedWork, projectName } from "../editor/state.ts";
import { useEditor, useEditorState, useFields } from "../viewport/editorContext.ts";
import { chooseAndOpen, save } from "./browserFiles.ts";
import { ExportDialog } from "./export/ExportDialog.tsx";
import { useKeeper } from "./keeperContext.ts";
import { showDialog } from "./overlays.ts";

export function ProjectBar() {
  const editor = useEditor();
  const { entries, position } = useFields("history").history;
  const [name, unsaved, empty] = useEditorState(
    (state) => [projectName(state), hasUnsavedWork(state), !holdsWork(state.history)] as const,
  );
  const kept = useStore(useKeeper(), ({ writing, failure }) => !writing && !failure);
  const next = entries.at(position + 1);
  return (
    <>
      <div className="project-name" title={name}>
        <p>{!empty && name}</p>
        {unsaved && <small>{kept ? "autosaved" : "unsaved"}</small>}
      </div>
      <button
        type="button"
        aria-label="Find a command"
        title="Find a command (Ctrl+K)"
        onClick={() => showDialog("palette")}
      >
        <Search />
      </button>
      <button
        type="button"
        aria-label="Keys and help"
        title="Keys, theme and help (?)"
        onClick={() => showDialog("help")}
      >
        <CircleHelp />
      </button>
      <hr />
      <button
        type="button"
        aria-label="Undo"
        data-repeats
        title={position > 0 ? `Undo ${entries[position].label} (Ctrl+Z)` : "Nothing to undo"}
        disabled={position === 0}
        onClick={() => undo(editor)}
      >
        <Undo2 />
      </button>
      <button
        type="button"
        aria-label="Redo"
        data-repeats
        title={next ? `Redo ${next.label} (Ctrl+Y)` : "Nothing to redo"}
        disabled={!next}
        onClick={() => redo(editor)}
      >
        <Redo2 />
      </button>
      <hr />
      <button
        type="button"
        title="Start an empty project; this can be undone"
        disabled={empty}
        onClick={() => newProject(editor)}
      >
        <FilePlus2 /> <span className="when-wide">New</span>
      </button>
      <button type="button" title="Open a part, project or script (Ctrl+O)" onClick={() => chooseAndOpen(editor)}>
        <FolderOpen /> <span className="when-wide">Open</span>
      </button>
      <button
        type="button"
        title="Save the project with its geometry (Ctrl+S)"
        disabled={empty}
        onClick={() => save(editor)}
      >
        <Save /> <span className="when-wide">Save</span>
      </button>
      <ExportDialog />
    </>
  );
}
