import { Tabs } from "radix-ui";
import { useState } from "react";
import { STAGE_NAMES } from "../commands/stages.ts";
import { guidedCommand } from "../editor/guide.ts";
import { nextStep } from "../editor/nextStep.ts";
import { projectName } from "../editor/state.ts";
import { useEditorState } from "../viewport/editorContext.ts";
import { ProjectBar } from "./ProjectBar.tsx";
import { NextButton } from "./ribbon/NextButton.tsx";
import { Ribbon } from "./ribbon/Ribbon.tsx";

/** The tab on show is that of the next step, until the user chooses one, works from one, or takes that step. */
export function Header() {
  // A choice lasts until another project is opened, or the guide asks for something else.
  const occasion = useEditorState((state) => `${projectName(state)} ${guidedCommand(state)}`);
  const suggested = useEditorState((state) => nextStep(state).stage);
  const [chosen, setChosen] = useState<{ occasion: string; tab: string }>();
  const tab = chosen?.occasion === occasion ? chosen.tab : suggested;
  return (
    <Tabs.Root value={tab} onValueChange={(other) => setChosen({ occasion, tab: other })} asChild>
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
            <Tabs.Content key={stage} value={stage} tabIndex={-1} onClick={() => setChosen({ occasion, tab })}>
              <Ribbon stage={stage} />
            </Tabs.Content>
          ))}
          <NextButton onTake={() => setChosen({ occasion, tab: suggested })} />
        </div>
      </header>
    </Tabs.Root>
  );
}
