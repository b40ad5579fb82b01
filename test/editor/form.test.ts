import { expect, test } from "vitest";
import { applyForm, fillForm, openForm } from "../../src/editor/formActions.ts";
import { setMode } from "../../src/editor/viewActions.ts";
import { blockCount } from "../../src/kernel/blocking/blocking.ts";
import { click, gridEditor } from "./support.ts";

test.each([
  ["sheet", [3, 0, 1.5], "split", 36],
  ["sheet", [3, 0, 2.5], "deleteBlocks", 18],
  ["chord", [1.5, 1.5, 3], "deleteBlocks", 24],
] as const)("a selected %s at %j fills the form of %s", async (mode, point, name, blocks) => {
  const editor = await gridEditor();
  setMode(editor, mode);
  click(editor, point);
  openForm(editor, name);
  await applyForm(editor);
  expect(editor.getState()).toMatchObject({ refusal: null, form: null, selection: [] });
  expect(blockCount(editor.getState().document.blocking)).toBe(blocks);
});

test("a click fills the open form, whatever the pick mode", async () => {
  const editor = await gridEditor();
  setMode(editor, "node");
  openForm(editor, "intervals");
  click(editor, [3, 0, 1.5]);
  fillForm(editor, { texts: { cells: ["6"] } });
  await applyForm(editor);
  expect(editor.getState().blockingView?.cells?.total).toBe(6 * 6 * 10);
});

test.each([
  ["split", {}, "Edge: pick it in the viewport."],
  ["size", { size: ["1e999"] }, 'Cell size: "1e999" is not a finite number.'],
  ["size", { size: ["-1"] }, "Cell size: give more than 0."],
  ["size", { cells: ["2.5"] }, "Total cells: give a whole number."],
  ["addBox", { min: ["1", "", "3"] }, "Lowest corner: give all three numbers."],
] as const)("%s with %j is refused by its label, and the form stays", async (name, texts, message) => {
  const editor = await gridEditor();
  const { document } = editor.getState();
  openForm(editor, name);
  fillForm(editor, { texts });
  await applyForm(editor);
  expect(editor.getState()).toMatchObject({ refusal: { message }, form: { name } });
  expect(editor.getState().document).toBe(document);
});
