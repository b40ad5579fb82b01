import { COMMANDS } from "../commands/registry.ts";
import { runRequest } from "./documentActions.ts";
import { type Input, respond } from "./gesture.ts";
import { moveRequest } from "./handles.ts";
import type { Editor } from "./state.ts";
import { perform } from "./tasks.ts";

/** Gives the editor an input. Letting go of a control point runs one command, unless the document changed under it. */
export function sendInput(editor: Editor, input: Input): void {
  const { gesture } = editor.getState();
  editor.setState((state) => respond(state, input));
  if (input.type !== "up" || gesture.state !== "shaping") return;
  void perform(editor, COMMANDS.moveControlPoint.title, async (watch) => {
    if (editor.getState().revision === gesture.revision)
      await runRequest(editor, watch, moveRequest(gesture.handle, gesture.to));
  });
}
