import { expect, test } from "vitest";
import { scriptOf } from "../../src/commands/document.ts";
import { usersOf } from "../../src/commands/parameters/change.ts";
import { redo, runRequest, undo } from "../../src/editor/documentActions.ts";
import { openFiles, saveProject } from "../../src/editor/fileActions.ts";
import { applyForm, fillForm, openForm } from "../../src/editor/form/formActions.ts";
import { rowOf, valuesInRow } from "../../src/editor/form/typedRow.ts";
import { editStep } from "../../src/editor/history/editStep.ts";
import { currentEntry } from "../../src/editor/history/history.ts";
import { deleteStep, jumpTo, replayWaiting, rewriteScript } from "../../src/editor/history/replayActions.ts";
import {
  addParameter,
  parametricOf,
  removeParameter,
  renameParameter,
  setParameter,
} from "../../src/editor/parameterActions.ts";
import type { Editor } from "../../src/editor/state.ts";
import { createEditor } from "../../src/editor/store.ts";
import { perform } from "../../src/editor/tasks.ts";
import { nearestParts } from "../../src/kernel/blocking/nearest.ts";
import { centreOf } from "../../src/kernel/blocking/shape.ts";
import { boundsOf } from "../../src/kernel/numerics/bounds.ts";
import type { Request } from "../../src/worker/jobs.ts";
import { BOX_SCRIPT } from "../support/parametric.ts";
import { localBackend } from "./support.ts";

async function opened(data: BlobPart, name = "job.jsonl", historyBytes?: number) {
  const editor = createEditor(localBackend(), historyBytes);
  await openFiles(editor, [new File([data], name)]);
  expect(editor.getState().refusal).toBeNull();
  return editor;
}

const length = (editor: Editor) => boundsOf(editor.getState().document.blocking.points).max[0];
const script = (editor: Editor) => scriptOf(editor.getState().document);
const refusal = (editor: Editor) => editor.getState().refusal?.message;

test.each([undefined, 0])("a new value replays the steps, as one step to undo (history of %s bytes)", async (bytes) => {
  const editor = await opened(BOX_SCRIPT, "job.jsonl", bytes);
  await setParameter(editor, "length", "4,5");
  expect([length(editor), refusal(editor)]).toEqual([4.5, undefined]);
  await undo(editor);
  expect(length(editor)).toBe(3);
  await redo(editor);
  expect(length(editor)).toBe(4.5);
});

test("going back in the steps never takes up a document that was made with other values", async () => {
  const editor = await opened(BOX_SCRIPT);
  await jumpTo(editor, 1);
  await setParameter(editor, "length", "6");
  await jumpTo(editor, 1);
  expect(length(editor)).toBe(6);
  await addParameter(editor, "spare", "1");
  await replayWaiting(editor);
  expect([length(editor), editor.getState().document.parameters?.length]).toEqual([6, 3]);
});

test("a value that cannot be used changes nothing, and steps that it stops wait until it is put right", async () => {
  const editor = await opened(`${BOX_SCRIPT}{"do":"deleteBlocks","blocks":{"within":[[2,0,0],["length",1,1]]}}`);
  const before = script(editor);
  expect(await setParameter(editor, "n", "1.25")).toBeUndefined();
  expect([refusal(editor), script(editor)]).toEqual([expect.stringMatching(/^Step 6: .*comes to 2.5/), before]);
  await setParameter(editor, "length", "2");
  expect(refusal(editor)).toMatch(/^The replay stopped at step 7/);
  expect(currentEntry(editor.getState().history).waiting.steps).toHaveLength(1);
  await setParameter(editor, "length", "3");
  expect(script(editor)).toBe(before);
});

test("a form takes expressions, and shows them again when its step is reopened from a saved project", async () => {
  const editor = createEditor(localBackend());
  openForm(editor, "addBox");
  fillForm(editor, { texts: { max: ["side * 0,5", "1,5", "max(1,2)"] } });
  await applyForm(editor);
  expect(refusal(editor)).toMatch(/^Highest corner: .*there is no parameter "side"/);
  await addParameter(editor, "side", "8");
  await applyForm(editor);
  expect(boundsOf(editor.getState().document.blocking.points).max).toEqual([4, 1.5, 2]);
  const again = await opened((await saveProject(editor))!.data, "box.hexw");
  await editStep(again, 0);
  expect(again.getState().form?.texts.max).toEqual(["side * 0.5", "1.5", "max(1,2)"]);
});

test("a rename reaches waiting steps and other parameters but no text, and one in use cannot be removed", async () => {
  const editor = await opened(BOX_SCRIPT.replace("outlet", "n"));
  await addParameter(editor, "twice", "2*n");
  await jumpTo(editor, 2);
  await renameParameter(editor, "n", "length");
  expect(refusal(editor)).toBe('There is already a parameter "length".');
  await renameParameter(editor, "n", "cells");
  expect(usersOf(parametricOf(editor.getState()), "cells")).toEqual({ parameters: ["twice"], steps: [5] });
  await removeParameter(editor, "cells");
  expect(refusal(editor)).toBe("Parameter cells is used by twice, step 6. Change that first.");
  await removeParameter(editor, "twice");
  await replayWaiting(editor);
  expect(script(editor)).toMatch(/"name":"n",[^]*"cells":"2\*cells"/);
  expect(script(editor)).not.toContain("twice");
});

test.each([
  ["1 2 3", ["1", "2", "3"]],
  ["1,2,3", ["1", "2", "3"]],
  ["0,5 1,5 -2", ["0,5", "1,5", "-2"]],
  ["a + b,0,0", ["a + b", "0", "0"]],
  ["max(a, b) 0 -a", ["max(a, b)", "0", "-a"]],
  [rowOf(["a - 2 mm", 0, "-b"]), ["a - 2 mm", "0", "-b"]],
  ["a + b", undefined],
])("the row %s is divided", (row, values) => expect(valuesInRow(row)).toEqual(values));

const COMMENTED = `# A box.

{"do":"parameter","name":"side","value":2}
// In cells.
{"do":"parameter","name":"n","value":2}

# The blocks
#   of the box.
{"do":"addBox","max":["side",1,1],"step":1}
# Fine.
{"do":"size","size":0.5,"step":2}
# Finer.
{"do":"scaleCounts","factor":"n","step":3}

# The end.
`;

test("comments survive running, saving and later edits", async () => {
  const first = await opened(COMMENTED);
  expect(script(first)).toBe(COMMENTED);
  const editor = await opened((await saveProject(first))!.data, "box.hexw");
  await setParameter(editor, "side", "3");
  await editStep(editor, 1);
  fillForm(editor, { texts: { size: ["0.25"] } });
  await applyForm(editor);
  await editor.queue;
  const edited = COMMENTED.replace('"value":2', '"value":3').replace("0.5", "0.25");
  expect(script(editor)).toBe(edited);
  await rewriteScript(editor, edited);
  await deleteStep(editor, 1);
  await deleteStep(editor, 1);
  expect(script(editor)).toBe(edited.replace(/.*"step":[23]}\n/g, ""));
});

test("an outlet that was clicked stays at the end of a row that gets more blocks", async () => {
  const editor = createEditor(localBackend());
  await addParameter(editor, "n", "2");
  const request = (name: "addBox" | "group", values: Request["values"], picked: Request["picked"] = {}) =>
    perform(editor, name, (watch) => runRequest(editor, watch, { name, values, picked, files: [] }));
  await request("addBox", { max: ["n", 1, 1], blocks: ["n", 1, 1] });
  const [{ index }] = nearestParts(editor.getState().document.blocking, 2, [2, 0.5, 0.5], 0);
  await request("group", { name: "outlet" }, { faces: [{ kind: "face", index }] });
  await setParameter(editor, "n", "4");
  const { blocking } = editor.getState().document;
  expect(blocking.groups[0].members.map((face) => centreOf(blocking, 2, face))).toEqual([[4, 0.5, 0.5]]);
});
