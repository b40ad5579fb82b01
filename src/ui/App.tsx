import { lazy, Suspense, useEffect, useState } from "react";
import { Group, Panel, Separator } from "react-resizable-panels";
import type { Keeper } from "../editor/autosave.ts";
import { openFiles } from "../editor/fileActions.ts";
import { followReview } from "../editor/reports/followReview.ts";
import { resultsOf } from "../editor/reports/results.ts";
import { showsStartPage } from "../editor/form/availability.ts";
import { type Editor, hasUnsavedWork } from "../editor/state.ts";
import { clamp } from "../kernel/numerics/scalar.ts";
import { useEditor, useEditorState } from "../viewport/editorContext.ts";
import { LazyCuts } from "./cuts/LazyCuts.tsx";
import { Dialogs } from "./Dialogs.tsx";
import { CommandForm } from "./form/CommandForm.tsx";
import { Header } from "./Header.tsx";
import { BlockDisplay } from "./inspect/BlockDisplay.tsx";
import { Inspector } from "./inspect/Inspector.tsx";
import { QualityPanel } from "./inspect/QualityPanel.tsx";
import { SheetTable } from "./inspect/SheetTable.tsx";
import { useKeeper } from "./keeperContext.ts";
import { Notices } from "./Notices.tsx";
import { Candidates } from "./reports/Candidates.tsx";
import { ProblemsPanel } from "./reports/ProblemsPanel.tsx";
import { ResultsPanel } from "./reports/ResultsPanel.tsx";
import { WayBack } from "./reports/WayBack.tsx";
import { StatusBar } from "./StatusBar.tsx";
import { Stage } from "./stage/Stage.tsx";
import { EmptyState } from "./start/EmptyState.tsx";
import { Guide } from "./start/Guide.tsx";
import { Groups } from "./tree/Groups.tsx";
import { ModelTree } from "./tree/ModelTree.tsx";
import { Parameters } from "./tree/Parameters.tsx";
import { PartSummary } from "./tree/PartSummary.tsx";
import { Steps } from "./tree/Steps.tsx";
import { UnitChoice } from "./UnitChoice.tsx";
import "./styles/reports.css";

const START_WIDTH = window.innerWidth;

const SamplePanel = lazy(() => import("./sample/SamplePanel.tsx"));

/** A column starts at its narrowest in a small window, so that the viewport keeps about half the width or more. */
const columnWidth = (least: number, most: number) => clamp(Math.round(0.21 * START_WIDTH), least, most);

export function App() {
  const editor = useEditor();
  const keeper = useKeeper();
  const [dropping, setDropping] = useState(false);
  const blank = useEditorState(showsStartPage);
  const hasSample = useEditorState(({ sampleView }) => sampleView !== null);
  const meshShown = useEditorState(({ layers }) => layers.mesh);
  const hasResults = useEditorState((state) => resultsOf(state).length > 0);
  const formName = useEditorState(({ form }) => form?.name);
  useEffect(() => listenToWindow(editor, keeper, setDropping), [editor, keeper]);
  useEffect(() => followReview(editor), [editor]);
  return (
    <div className="app">
      <Header />
      <Group className="workspace">
        <Panel
          id="model"
          defaultSize={columnWidth(272, 320)}
          minSize={260}
          maxSize="45%"
          groupResizeBehavior="preserve-pixel-size"
        >
          <aside className="side-column" aria-label="Model">
            <Guide />
            <div className="side" tabIndex={-1}>
              <Candidates />
              <CommandForm key={formName} />
              <UnitChoice />
              <LazyCuts part="panel" />
              <Inspector />
              <SheetTable />
              <Parameters />
              {hasSample && (
                <Suspense>
                  <SamplePanel />
                </Suspense>
              )}
              <PartSummary />
              <ModelTree />
              <Groups />
            </div>
            <Notices />
            <Steps />
          </aside>
        </Panel>
        <Separator className="splitter" aria-label="Resize the side panel" />
        <Panel id="viewport" minSize={320}>
          <main className={dropping ? "main dropping" : "main"}>
            <div className="centre">
              {blank ? <EmptyState /> : <Stage />}
              <WayBack />
            </div>
          </main>
        </Panel>
        {(!blank || hasResults) && (
          <>
            <Separator className="splitter" aria-label="Resize the problems and results" />
            <Panel
              id="reports"
              defaultSize={columnWidth(252, 340)}
              minSize={232}
              maxSize="40%"
              groupResizeBehavior="preserve-pixel-size"
            >
              <aside className="report-column" aria-label="Checks">
                <ProblemsPanel />
                <div className="side views">
                  {meshShown && <QualityPanel />}
                  <BlockDisplay />
                </div>
                <ResultsPanel />
              </aside>
            </Panel>
          </>
        )}
      </Group>
      <StatusBar />
      <Dialogs />
    </div>
  );
}

function listenToWindow(editor: Editor, keeper: Keeper, setDropping: (dropping: boolean) => void): () => void {
  const listening = new AbortController();
  const on = <Name extends keyof WindowEventMap>(name: Name, listener: (event: WindowEventMap[Name]) => void) =>
    window.addEventListener(name, listener, { signal: listening.signal });
  on("beforeunload", (event) => {
    const { writing, failure } = keeper.getState();
    if ((writing || failure) && hasUnsavedWork(editor.getState())) event.preventDefault();
  });
  on("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    setDropping(true);
  });
  on("dragleave", (event) => event.relatedTarget ?? setDropping(false));
  on("drop", (event) => {
    setDropping(false);
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    void openFiles(editor, files);
  });
  return () => listening.abort();
}
