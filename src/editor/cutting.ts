/** Placing dual sheets by clicking. A click asks for the three sheets there, and choosing one runs a command. */
import { COMMANDS, type CommandName } from "../commands/registry.ts";
import type { Vec3 } from "../kernel/numerics/vec3.ts";
import { unwrap } from "../kernel/refusal.ts";
import type { Request } from "../worker/jobs.ts";
import { runRequest } from "./documentActions.ts";
import type { Input } from "./gesture.ts";
import { hitsAt } from "./selection/hitTest.ts";
import { placeAt } from "./selection/picking.ts";
import type { Cutting } from "./slices/view.ts";
import type { Editor, EditorState } from "./state.ts";
import { perform } from "./tasks.ts";
import { projector } from "./view/camera.ts";

export function setCutting(editor: Editor, changes: Partial<Cutting>): void {
  editor.setState(({ cutting }) => ({ cutting: { ...cutting, ...changes } }));
}

export const isPlacing = ({ cutsView, cutting, form }: Pick<EditorState, "cutsView" | "cutting" | "form">): boolean =>
  cutsView !== null && cutting.placing && !form;

export function runCut(
  editor: Editor,
  name: CommandName,
  values: Request["values"] = {},
  picked = {},
): Promise<unknown> {
  return perform(editor, COMMANDS[name].title, (watch) =>
    runRequest(editor, watch, { name, values, picked, files: [] }),
  );
}

/** Returns whether the input was used up. */
export function cutInput(editor: Editor, input: Input): boolean {
  const state = editor.getState();
  const { gesture, cutting, geometryView, camera, size } = state;
  if (!isPlacing(state) || !geometryView) return false;
  if (input.type === "escape" && gesture.state === "idle" && (cutting.offers.length > 0 || cutting.moving !== null)) {
    setCutting(editor, { offers: [], lit: null, moving: null });
    return true;
  }
  if (input.type !== "up" || gesture.state !== "pressed" || !gesture.primary) return false;
  editor.setState({ gesture: { state: "idle" }, cutting: { ...cutting, offers: [], lit: null } });
  if (hitsAt(geometryView.shapes[2], projector(camera, size), gesture.downAt).length === 0) return true;
  const at = placeAt(
    { ...state, candidates: [], layers: { ...state.layers, geometry: true, blocks: false, mesh: false } },
    gesture.downAt,
  );
  void (cutting.moving === null
    ? offerAt(editor, at)
    : runCut(editor, "moveDualSheet", { sheet: cutting.moving + 1, at }));
  return true;
}

function offerAt(editor: Editor, at: Vec3): Promise<unknown> {
  return perform(editor, "Growing sheets", async (watch) => {
    const offers = unwrap(await editor.backend("disposable", watch, "cutOffers", editor.getState().document, at));
    setCutting(editor, { offers });
  });
}

export function cutHints(state: EditorState): string[] | undefined {
  if (!isPlacing(state)) return undefined;
  const { moving, offers } = state.cutting;
  if (moving !== null) return [`Click the part where sheet ${moving + 1} should pass`, "Esc cancels"];
  if (offers.length > 0) return ["Point at a direction to see its sheet", "Click it to add the sheet", "Esc cancels"];
  return ["Click the part to cut it there", "Make blocks when no region is red"];
}
