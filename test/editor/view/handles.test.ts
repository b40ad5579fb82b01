import { expect, test } from "vitest";
import { undo } from "../../../src/editor/documentActions.ts";
import { shownNets } from "../../../src/editor/view/controlNets.ts";
import { setMode } from "../../../src/editor/view/viewActions.ts";
import { pointAt } from "../../../src/kernel/numerics/vec3.ts";
import { click, gridEditor, pixelOf, send } from "../support.ts";

/** Selects what is at a point, and drags its first control point, without letting go. */
async function drag(mode, point, [dx, dy]) {
  const editor = await gridEditor();
  setMode(editor, mode);
  click(editor, point);
  const before = editor.getState();
  const handle = () => {
    const [{ points, places }] = shownNets(editor.getState());
    return pixelOf(editor, pointAt(points, places[0]));
  };
  const at = handle();
  const to = [at[0] + dx, at[1] + dy] as const;
  send(
    editor,
    { type: "down", at, primary: true, shift: false },
    { type: "move", at: [at[0] + dx / 2, at[1]] },
    { type: "move", at: to },
  );
  const release = () => {
    send(editor, { type: "up", adding: false });
    return editor.queue;
  };
  return { editor, before, handle, release, to: to.map((value) => expect.closeTo(value, 6)) };
}

test.each([
  ["edge", [1.5, 0, 3]],
  ["face", [1.5, 1.5, 3]],
] as const)("dragging a control point of a selected %s is one step", async (mode, point) => {
  const { editor, before, handle, release, to } = await drag(mode, point, [20, -30]);
  expect(handle()).toEqual(to);
  expect(editor.getState().document).toBe(before.document);
  await release();
  expect(handle()).toEqual(to);
  expect(editor.getState().camera).toBe(before.camera);
  expect(editor.getState().document.steps.slice(2)).toMatchObject([{ do: "moveControlPoint" }]);
  await undo(editor);
  expect(editor.getState().document).toBe(before.document);
});

test.each([
  ["Escape", [20, -30], [{ type: "escape" }]],
  ["a press that hardly moves", [1, 1], []],
] as const)("%s leaves no trace", async (_, by, inputs) => {
  const { editor, before, release } = await drag("edge", [1.5, 0, 3], by);
  send(editor, ...inputs);
  await release();
  const { document, history, selection } = before;
  expect(editor.getState()).toMatchObject({ document, history, selection, gesture: { state: "idle" } });
  expect(shownNets(editor.getState())).toEqual(shownNets(before));
});

test("a block that a drag folds is marked", async () => {
  const { editor, before, release } = await drag("edge", [1.5, 0, 3], [0, 400]);
  await release();
  expect([before.blockingView?.inverted.length, editor.getState().blockingView?.inverted.length]).toEqual([0, 1]);
});
