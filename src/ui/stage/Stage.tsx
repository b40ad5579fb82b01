import { House, Maximize } from "lucide-react";
import { pickKind } from "../../editor/selection/picking.ts";
import { PICK_MODES } from "../../editor/selection/selection.ts";
import type { Layers } from "../../editor/slices/view.ts";
import { hasCells } from "../../editor/state.ts";
import { fitView, setLayer, setMode, turnView } from "../../editor/view/viewActions.ts";
import { AxisGizmo } from "../../viewport/AxisGizmo.tsx";
import { useEditor, useEditorState, useFields } from "../../viewport/editorContext.ts";
import { Viewport } from "../../viewport/Viewport.tsx";
import { LazyCuts } from "../cuts/LazyCuts.tsx";
import { Probe } from "../inspect/Probe.tsx";
import { LAYER_KEYS } from "../shortcuts.ts";
import { capitalised, LENS_NAMES } from "../words.ts";
import { ColourKey } from "./ColourKey.tsx";
import { MenuButton, StageMenus } from "./StageMenus.tsx";

const LAYERS: (keyof Layers)[] = ["geometry", "blocks", "mesh", "heatmap"];

/** The viewport, with the controls that float over it. */
export function Stage() {
  const editor = useEditor();
  const { layers, blockingView, geometryView } = useFields("layers", "blockingView", "geometryView");
  const meshed = useEditorState(hasCells);
  const kind = useEditorState(pickKind);
  const lens = useEditorState(({ camera }) => camera.lens);
  const listed = PICK_MODES.some((mode) => mode === kind);
  return (
    <>
      <Viewport />
      <LazyCuts part="handles" />
      <StageMenus />
      {layers.mesh && <Probe />}
      <div className="viewbar">
        <div className="segments" role="group" aria-label="Pick">
          <span className="hint">Pick</span>
          {PICK_MODES.map((mode, i) => (
            <button
              key={mode}
              type="button"
              title={`Pick ${mode}s (${i + 1})`}
              aria-pressed={mode === kind}
              disabled={!blockingView}
              onClick={() => setMode(editor, mode)}
            >
              {capitalised(mode)}
            </button>
          ))}
          <MenuButton name="pick" title="Other kinds, and ways to select" aria-pressed={!listed}>
            {listed ? "Other" : capitalised(kind)}
          </MenuButton>
        </div>
        <div className="segments" role="group" aria-label="Show">
          <span className="hint">Show</span>
          {LAYERS.map((layer) => (
            <button
              key={layer}
              type="button"
              title={`Show or hide the ${layer} (${LAYER_KEYS[layer].toUpperCase()})`}
              aria-pressed={layers[layer]}
              disabled={!(layer === "geometry" ? geometryView : layer === "blocks" ? blockingView : meshed)}
              onClick={() => setLayer(editor, layer, !layers[layer])}
            >
              {capitalised(layer)}
            </button>
          ))}
        </div>
      </div>
      <ColourKey />
      <div className="navigation">
        <AxisGizmo />
        <div className="segments">
          <button type="button" aria-label="Fit view" title="Fit view (F)" onClick={() => fitView(editor)}>
            <Maximize />
          </button>
          <button
            type="button"
            aria-label="Oblique view"
            title="Oblique view (I)"
            onClick={() => turnView(editor, "home")}
          >
            <House />
          </button>
          <MenuButton name="view" title="Projection, axis views and navigation">
            {LENS_NAMES[lens]}
          </MenuButton>
        </div>
      </div>
    </>
  );
}
