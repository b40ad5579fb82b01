import { activeField, activePlaceField, type Form } from "../editor/form/form.ts";
import { pickKind } from "../editor/selection/picking.ts";
import type { Cutting } from "../editor/slices/view.ts";
import { type EditorState, isBlank } from "../editor/state.ts";
import { arrowsOf, layerHandle } from "../editor/tools/handles.ts";
import { toolOf } from "../editor/tools/tool.ts";
import { shownNets } from "../editor/view/controlNets.ts";
import { navigationHints, wayTo } from "../editor/view/navigation.ts";
import { blockCount } from "../kernel/blocking/blocking.ts";
import { useEditorState, useFields } from "../viewport/editorContext.ts";
import { counted } from "./words.ts";

function hintsFor(state: EditorState): string[] {
  const { task, gesture, candidates } = state;
  if (task) return [`${task.label}…`, "Esc cancels"];
  if (gesture.state === "navigating") return ["Release to keep this view", "Esc goes back"];
  if (gesture.state === "boxing") return ["Release to select all that is wholly inside", "Shift adds", "Esc cancels"];
  const tool = toolOf(state);
  switch (tool.name) {
    case "drag": {
      const locks = tool.drag.handle.kind === "layer" ? [] : ["X, Y or Z locks an axis"];
      return ["Release to keep this", ...locks, "Type an exact value", "Esc goes back"];
    }
    case "split":
      return ["Click to cut here", "Type an exact position", "Esc cancels"];
    case "form":
      return [...formHints(state, tool.form), "Enter applies", "Esc cancels"];
    case "dualSheets":
      return dualSheetHints(state.cutting);
    case "sheetCount":
      return candidates.length > 0 ? selectHints(state) : ["Scroll on the label, or press + or -, to change the count"];
    case "select":
      return selectHints(state);
  }
}

function targetOf(state: EditorState): string {
  const kind = pickKind(state);
  return `${state.candidates.length > 0 ? "this" : kind === "edge" ? "an" : "a"} ${kind}`;
}

const behind = ({ candidates }: EditorState) => (candidates.length > 1 ? ["Tab takes the next one behind"] : []);

function formHints(state: EditorState, form: Form): string[] {
  const pick = state.candidates.at(0);
  if (!pick && !state.meshView?.exploded && layerHandle(state)) return ["Drag the ring to set the thickness"];
  const [place, field] = [activePlaceField(form), activeField(form)];
  const where = pick ? `this ${pick.kind}` : "a place, a node or a point";
  if (place) return [`Click ${where} for “${place.label}”`, ...behind(state)];
  return [field ? `Click ${targetOf(state)} for “${field.label}”` : "Fill in the form", ...behind(state)];
}

function dualSheetHints({ moving, offers }: Cutting): string[] {
  if (moving !== null) return [`Click the part where sheet ${moving + 1} should pass`, "Esc cancels"];
  if (offers.length > 0) return ["Point at a direction to see its sheet", "Click it to add the sheet", "Esc cancels"];
  return ["Click the part to cut it there", "Make blocks when no region is red"];
}

function selectHints(state: EditorState): string[] {
  const click = `Click ${targetOf(state)} to select it`;
  if (state.candidates.length > 0) {
    const wholes = state.blockingView && !state.held ? ["Alt for a sheet"] : [];
    return [click, "Shift-click adds", ...wholes, ...behind(state), "Right-click for a menu"];
  }
  if (isBlank(state)) return ["Drop a file on the window, or start from an example"];
  const navigation = navigationHints(state.preset, state.camera.lens === "flat");
  if (!state.blockingView) return navigation;
  if (!state.meshView?.exploded && arrowsOf(state).length > 0)
    return ["Drag a selected node, or an arrow for one axis", "Shift-click adds"];
  if (shownNets(state).length > 0) return ["Drag a square to move that control point", click, "Shift-click adds"];
  return [click, `${wayTo(state.preset, "box")} for a box`, ...navigation];
}

export function StatusBar() {
  const hints = useEditorState(hintsFor);
  const busy = useEditorState(({ task, meshing }) => task !== null || meshing !== null);
  const { document, blockingView, storedView } = useFields("document", "blockingView", "storedView");
  return (
    <footer className="statusbar" aria-busy={busy}>
      <p>
        {hints.map((hint) => (
          <span key={hint}>{hint}</span>
        ))}
      </p>
      <output aria-label="Blocks">{counted(blockCount(document.blocking), "block")}</output>
      <output aria-label="Cells">
        {blockingView?.cells === null
          ? "Too many cells"
          : counted(blockingView?.cells.total ?? storedView?.cells ?? 0, "cell")}
      </output>
    </footer>
  );
}
