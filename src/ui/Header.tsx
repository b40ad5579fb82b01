import { Tabs } from "radix-ui";
import { useState } from "react";
import { STAGE_NAMES } from "../commands/stages.ts";
import { nextStep } from "../editor/nextStep.ts";
import { projectName } from "../editor/state.ts";
import { useEditorState } from "../viewport/editorContext.ts";
import { ProjectBar } from "./ProjectBar.tsx";
import { NextButton } from "./ribbon/NextButton.tsx";
import { Ribbon } from "./ribbon/Ribbon.tsx";

/** The tab on show is that of the next step, except while the user works from one of their own choice. */
export function Header() {
  const project = useEditorState(projectName);
  const suggested = useEditorState((state) => nextStep(state).stage);
  const [chosen, setChosen] = useState<{ project: string; tab: string }>();
  const tab = chosen?.project === project ? chosen.tab : suggested;
  return (
    <Tabs.Root value={tab} onValueChange={(other) => setChosen({ project, tab: other })} asChild>
      <header>
        <div className="titlebar">
          <h1>
            <img src="icon.svg" alt="" />
            Hexwright
          </h1>
          <Tabs.List aria-label="Stages of the job">
            {STAGE_NAMES.map((stage) => (
              <Tabs.Trigger key={stage} value={stage}>
                {stage}
              </Tabs.Trigger>
            ))}
          </Tabs.List>
          <ProjectBar />
        </div>
        <div className="ribbon-row">
          {STAGE_NAMES.map((stage) => (
            <Tabs.Content key={stage} value={stage} tabIndex={-1} onClick={() => setChosen({ project, tab })}>
              <Ribbon stage={stage} />
            </Tabs.Content>
          ))}
          <NextButton onTake={() => setChosen(undefined)} />
        </div>
      </header>
    </Tabs.Root>
  );
}
