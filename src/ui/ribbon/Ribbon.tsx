import { Download, FileCode, Palette } from "lucide-react";
import { Toolbar } from "radix-ui";
import { STAGES, type Stage } from "../../commands/stages.ts";
import { hasCells } from "../../editor/state.ts";
import { setLayer } from "../../editor/view/viewActions.ts";
import { useEditor, useEditorState } from "../../viewport/editorContext.ts";
import { showDialog, showExport } from "../overlays.ts";
import { FamilyButton } from "./FamilyButton.tsx";

/** The buttons of one tab. */
export function Ribbon({ stage }: { stage: Stage }) {
  return (
    <Toolbar.Root className="ribbon" aria-label="Commands">
      {stage === "Check" && <HeatmapSection />}
      {STAGES[stage].map((families) => (
        <div key={families[0].commands[0]}>
          {families.map((family) => (
            <FamilyButton key={family.commands[0]} family={family} />
          ))}
        </div>
      ))}
      {stage === "Export" && <OutputSection />}
    </Toolbar.Root>
  );
}

function HeatmapSection() {
  const editor = useEditor();
  const [meshed, shown] = useEditorState((state) => [hasCells(state), state.layers.heatmap]);
  return (
    <div>
      <Toolbar.Button
        title="Colours each cell by its quality (H)"
        disabled={!meshed}
        aria-pressed={shown}
        onClick={() => setLayer(editor, "heatmap", !shown)}
      >
        <Palette /> Quality heatmap
      </Toolbar.Button>
    </div>
  );
}

function OutputSection() {
  const meshed = useEditorState(hasCells);
  return (
    <div>
      <Toolbar.Button title="Writes the mesh for a solver" disabled={!meshed} onClick={() => showExport(true)}>
        <Download /> Export mesh
      </Toolbar.Button>
      <Toolbar.Button title="The steps as text, to edit or save" onClick={() => showDialog("script")}>
        <FileCode /> Edit script
      </Toolbar.Button>
    </div>
  );
}
