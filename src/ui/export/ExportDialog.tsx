import { Download } from "lucide-react";
import { Dialog } from "radix-ui";
import { type SyntheticEvent, useState } from "react";
import { useStore } from "zustand";
import { exportMesh, exportStep } from "../../editor/exportActions.ts";
import { currentEntry } from "../../editor/history/history.ts";
import { hasCells, projectName } from "../../editor/state.ts";
import { MESH_FORMATS, type MeshFormat } from "../../formats/meshFormats.ts";
import { PROBLEM_KINDS } from "../../kernel/review/problem.ts";
import { useEditor, useEditorState, useFields } from "../../viewport/editorContext.ts";
import { chooseTarget, download } from "../browserFiles.ts";
import { TaskProgress } from "../Notices.tsx";
import { overlays, showExport } from "../overlays.ts";
import { WaitingLine, waitingSteps } from "../reports/ProblemList.tsx";
import { counted } from "../words.ts";
import { ExportChecklist, useExportCheck } from "./ExportChecklist.tsx";
import { ExportFields, optionsFor } from "./ExportFields.tsx";
import { useFormat, useSettings } from "./exportChoices.ts";

/** A larger file goes straight to disk where the browser can do that, at the price of one more dialog. */
const LARGEST_DOWNLOAD = 200e6;

export function ExportDialog() {
  const editor = useEditor();
  const open = useStore(overlays, ({ exporting }) => exporting);
  const { document } = useFields("document");
  const meshed = useEditorState(hasCells);
  return (
    <Dialog.Root open={open} onOpenChange={showExport}>
      <Dialog.Trigger className="primary" disabled={!meshed && !document.geometry?.brep}>
        <Download /> Export
      </Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Overlay className="scrim" />
        <Dialog.Content
          className="dialog export"
          // A form that a problem has opened keeps the focus.
          onCloseAutoFocus={(event) => editor.getState().form && event.preventDefault()}
        >
          <Dialog.Title>{meshed ? "Export mesh" : "Export geometry"}</Dialog.Title>
          <ExportForm close={() => showExport(false)} />
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

function ExportForm({ close }: { close: () => void }) {
  const editor = useEditor();
  const { document, blockingView, storedView, task } = useFields("document", "blockingView", "storedView", "task");
  const meshed = useEditorState(hasCells);
  const project = useEditorState(({ history }) => currentEntry(history).project);
  const isUnfinished = useEditorState(waitingSteps) > 0;
  const [format, setFormat] = useFormat(meshed);
  const [chosen, change] = useSettings(project, format);
  const [wasStopped, setWasStopped] = useState(false);
  const settings = optionsFor(document, format, chosen);
  const options = format && { ...settings, format: format.id };
  const { check, problems } = useExportCheck(options);
  const facts = check?.ok ? check.value : undefined;
  const force = Boolean(format) && (wasStopped || Boolean(problems?.some(({ stops }) => stops)));
  const total = blockingView?.cells?.total ?? storedView?.cells;

  async function submit(event: SyntheticEvent) {
    event.preventDefault();
    const isLarge = facts && facts.bytes > LARGEST_DOWNLOAD;
    const file = isLarge ? await chooseTarget(projectName(editor.getState()) + facts.extension) : undefined;
    if (file === null) return;
    download(await (options ? exportMesh(editor, { ...options, force }, file) : exportStep(editor, settings.unit)));
    if (PROBLEM_KINDS.some((kind) => kind === editor.getState().refusal?.code)) setWasStopped(true);
    else close();
  }

  const choice = (option: MeshFormat | undefined, title: string, extension: string) => (
    <label key={title}>
      <input
        type="radio"
        name="format"
        checked={option === format}
        disabled={option && !meshed}
        onChange={() => setFormat(option)}
      />
      {title}
      <span className="hint">{extension}</span>
    </label>
  );

  return (
    <form onSubmit={submit}>
      <Dialog.Description className="hint">
        {!format ? "The geometry" : total === undefined ? "The mesh" : counted(total, "cell")}, with every named group.
      </Dialog.Description>
      <div className="export-columns">
        <fieldset className="formats">
          <legend>Format</legend>
          {MESH_FORMATS.map((option) => choice(option, option.title, option.extension ?? ".zip"))}
          {document.geometry?.brep && choice(undefined, "STEP geometry", ".step")}
        </fieldset>
        <div className="export-settings">
          <ExportFields document={document} format={format} options={settings} change={change} />
          {force && (
            <p className="notice refusal" role="alert">
              This mesh is wrong in the ways marked below. Export it anyway?
            </p>
          )}
          {format ? (
            <ExportChecklist check={check} problems={problems} leave={close} />
          ) : (
            <ul className="report">
              <WaitingLine />
            </ul>
          )}
        </div>
      </div>
      <div className="buttons">
        {task ? <TaskProgress task={task} /> : <Dialog.Close className="plain">Cancel</Dialog.Close>}
        <button type="submit" className="primary" disabled={task !== null || check?.ok === false}>
          {force || isUnfinished ? "Export anyway" : "Download"}
        </button>
      </div>
    </form>
  );
}
