/** Placing dual sheets by clicking. A click asks for the three sheets there, and choosing one runs a command. */
import { COMMANDS, type CommandName } from "../../commands/registry.ts";
import type { Vec3 } from "../../kernel/numerics/vec3.ts";
import { unwrap } from "../../kernel/refusal.ts";
import type { Request } from "../../worker/jobs.ts";
import { runRequest } from "../documentActions.ts";
import { hitsAt } from "../selection/hitTest.ts";
import { placeAt } from "../selection/picking.ts";
import type { Cutting } from "../slices/view.ts";
import type { Editor, EditorState } from "../state.ts";
import { perform } from "../tasks.ts";
import { type Pixel, projector } from "../view/camera.ts";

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

/** Offers the sheets through the point that was clicked, or moves a sheet there. */
export async function clickPart(editor: Editor, pixel: Pixel): Promise<void> {
  const state = editor.getState();
  const { cutting, geometryView, camera, size } = state;
  setCutting(editor, { offers: [], lit: null });
  if (!geometryView || hitsAt(geometryView.shapes[2], projector(camera, size), pixel).length === 0) return;
  const layers = { ...state.layers, geometry: true, blocks: false, mesh: false };
  const at = placeAt({ ...state, candidates: [], layers }, pixel);
  if (cutting.moving === null) await offerAt(editor, at);
  else await runCut(editor, "moveDualSheet", { sheet: cutting.moving + 1, at });
}

function offerAt(editor: Editor, at: Vec3): Promise<unknown> {
  return perform(editor, "Growing sheets", async (watch) => {
    const offers = unwrap(await editor.backend("disposable", watch, "cutOffers", editor.getState().document, at));
    setCutting(editor, { offers });
  });
}
