/** The keys and the end of a drag of nodes, of a control point or of a layer's ring. */
import { COMMANDS } from "../../commands/registry.ts";
import { runRequest } from "../documentActions.ts";
import type { Editor } from "../state.ts";
import { perform } from "../tasks.ts";
import { layerForm, moveRequest, offsetOf } from "./dragValue.ts";
import { type Axis, type Drag, IDLE } from "./gesture.ts";
import { typedWith } from "./typing.ts";

const LOCKS: Partial<Record<string, Axis>> = { x: 0, y: 1, z: 2 };

/** A layer's drag only fills in its form. Any other runs one command, unless the document changes under it. */
export function releaseDrag(editor: Editor, drag: Drag): void {
  const state = editor.getState();
  const request = moveRequest(state, drag);
  if (drag.typed !== "" && drag.handle.kind !== "layer" && !offsetOf(state, drag)) {
    const message = `Nothing was moved: "${drag.typed}" is not clear. Type x, y and z, as in 1.5 0 -2, or a distance after X, Y or Z.`;
    return editor.setState({ gesture: IDLE, refusal: { code: "bad-argument", message, culprits: [] } });
  }
  if (!request) return editor.setState({ gesture: IDLE, form: layerForm(state, drag) });
  const released: Drag = { ...drag, state: "released" };
  editor.setState({ gesture: released });
  void perform(editor, COMMANDS[request.name].title, async (watch) => {
    try {
      if (editor.getState().revision === state.revision) await runRequest(editor, watch, request);
    } finally {
      if (editor.getState().gesture === released) editor.setState({ gesture: IDLE });
    }
  });
}

/** Takes every key, since one that turned the view or changed the selection would pull the drag from under the pointer. */
export function dragKey(editor: Editor, drag: Drag, key: string): boolean {
  const axis = LOCKS[key.toLowerCase()];
  const typed = typedWith(drag.typed, key);
  if (key === "Escape") editor.setState({ gesture: IDLE });
  else if (key === "Enter" && drag.state === "dragging") releaseDrag(editor, drag);
  else if (axis !== undefined) editor.setState({ gesture: { ...drag, lock: drag.lock === axis ? null : axis } });
  else if (typed !== undefined) editor.setState({ gesture: { ...drag, state: "dragging", typed }, candidates: [] });
  return true;
}
