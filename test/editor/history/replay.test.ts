import { expect, test } from "vitest";
import { undo } from "../../../src/editor/documentActions.ts";
import { openFiles, saveProject } from "../../../src/editor/fileActions.ts";
import { applyForm, closeForm, fillForm, openForm } from "../../../src/editor/form/formActions.ts";
import { editStep } from "../../../src/editor/history/editStep.ts";
import { currentEntry } from "../../../src/editor/history/history.ts";
import { replaceFile } from "../../../src/editor/history/replaceFile.ts";
import { deleteStep, jumpTo, replayWaiting, rewriteScript } from "../../../src/editor/history/replayActions.ts";
import type { Editor } from "../../../src/editor/state.ts";
import { createEditor } from "../../../src/editor/store.ts";
import { blockCount } from "../../../src/kernel/blocking/blocking.ts";
import { prismObj } from "../../support/prism.ts";
import { localBackend } from "../support.ts";

async function scripted(lines: object[], ...files: File[]) {
  const editor = createEditor(localBackend());
  await openFiles(editor, [new File([lines.map((line) => JSON.stringify(line)).join("\n")], "job.jsonl"), ...files]);
  expect(editor.getState().refusal).toBeNull();
  return editor;
}

const splitBox = () =>
  scripted([
    { do: "addBox", max: [2, 1, 1] },
    { do: "split", edge: { near: [1, 0, 0] } },
    { do: "deleteBlocks", blocks: { near: [1.5, 0.5, 0.5] } },
    { do: "size", size: 0.5 },
  ]);

const blocks = (editor: Editor) => blockCount(editor.getState().document.blocking);
const waiting = (editor: Editor) => currentEntry(editor.getState().history).waiting.steps.map((step) => step.do);
const length = (editor: Editor) =>
  Math.max(...editor.getState().document.blocking.points.filter((_, i) => i % 3 === 0));

test("a jump keeps the later steps, and a replay gives the same blocks", async () => {
  const editor = await splitBox();
  const { blocking } = editor.getState().document;
  await jumpTo(editor, 2);
  expect([blocks(editor), waiting(editor)]).toEqual([2, ["deleteBlocks", "size"]]);
  await replayWaiting(editor);
  expect(editor.getState().document.blocking).toEqual(blocking);
  expect(waiting(editor)).toEqual([]);
});

test("a command after a jump goes in there, and leaves the waiting steps their ids", async () => {
  const editor = await splitBox();
  await jumpTo(editor, 1);
  openForm(editor, "addBox");
  fillForm(editor, { texts: { min: ["-3", "0", "0"], max: ["-2", "1", "1"] } });
  await applyForm(editor);
  await replayWaiting(editor);
  expect(editor.getState().document.steps.map(({ step }) => step)).toEqual([1, 5, 2, 3, 4]);
  expect([blocks(editor), length(editor)]).toEqual([2, 1]);
});

test("changing the first step replays the rest, as one step to undo", async () => {
  const editor = await splitBox();
  const { document } = editor.getState();
  await editStep(editor, 0);
  expect(editor.getState().form?.texts.max).toEqual(["2", "1", "1"]);
  fillForm(editor, { texts: { max: ["6", "1", "1"] } });
  await applyForm(editor);
  await editor.queue;
  expect([blocks(editor), length(editor), waiting(editor)]).toEqual([1, 3, []]);
  await undo(editor);
  expect(editor.getState().document).toBe(document);
});

test("a reopened step has its picks, and closing it leaves no trace", async () => {
  const editor = await splitBox();
  const { document, history } = editor.getState();
  await editStep(editor, 2);
  await editStep(editor, 1);
  expect(editor.getState().form?.picks.edge).toHaveLength(1);
  closeForm(editor);
  await editor.queue;
  expect(editor.getState().document).toBe(document);
  expect(editor.getState().history).toBe(history);
});

test("a replay stops at a step whose block is gone, and keeps that step and the next", async () => {
  const editor = await splitBox();
  await deleteStep(editor, 1);
  expect(editor.getState().refusal?.message).toMatch(/stopped at step 2, Delete blocks.*no longer exists/);
  expect(waiting(editor)).toEqual(["deleteBlocks", "size"]);
  await deleteStep(editor, 1);
  expect(editor.getState().document.steps.map((step) => step.do)).toEqual(["addBox", "size"]);
});

const CHAMFERED = [
  [0, 0],
  [4, 0],
  [4, 2],
  [2, 4],
  [0, 4],
];

const namedChamfer = () =>
  scripted(
    [{ do: "open", file: "a.obj" }, { do: "fitBox" }, { do: "group", name: "slope", surfaces: { near: [3, 3, 0.5] } }],
    new File([prismObj(CHAMFERED, 1)], "a.obj"),
  );

test("a revised part keeps the references that it still has", async () => {
  const editor = await namedChamfer();
  await replaceFile(editor, 0, new File([prismObj(CHAMFERED, 3)], "b.obj"));
  const { refusal, document } = editor.getState();
  expect(refusal).toBeNull();
  expect(document.files.map(({ name }) => name)).toEqual(["b.obj"]);
  expect(Math.max(...document.blocking.points.filter((_, i) => i % 3 === 2))).toBeCloseTo(3);
  expect(document.blocking.groups[0].geometry).toHaveLength(1);
});

test("a surface that the revised part has lost is not taken for its neighbour", async () => {
  const editor = await namedChamfer();
  await replaceFile(
    editor,
    0,
    new File(
      [
        prismObj(
          [
            [0, 0],
            [4, 0],
            [4, 6],
            [0, 6],
          ],
          4,
        ),
      ],
      "b.obj",
    ),
  );
  expect(editor.getState().refusal?.message).toMatch(/stopped at step 3.*surface at .* no longer exists/);
  expect(waiting(editor)).toEqual(["group"]);
});

test("a bad file or script changes nothing", async () => {
  const editor = await namedChamfer();
  const { history } = editor.getState();
  await replaceFile(editor, 0, new File(["nonsense"], "b.obj"));
  expect(editor.getState().refusal?.message).toContain("b.obj");
  await rewriteScript(editor, '{"do":"open","file":"a.obj"}\n{"do":"nothing"}');
  expect(editor.getState().refusal?.message).toContain("line 2");
  expect(editor.getState().history).toBe(history);
});

test("a saved project keeps its waiting steps, and the files that they read", async () => {
  const part = new File(["v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 1 4 3\n"], "part.obj");
  const editor = await scripted([{ do: "addBox" }, { do: "open", file: part.name }, { do: "size", size: 0.5 }], part);
  await jumpTo(editor, 1);
  const { name, data } = await saveProject(editor);
  const other = createEditor(localBackend());
  await openFiles(other, [new File([data], name)]);
  expect(waiting(other)).toEqual(["open", "size"]);
  await replayWaiting(other);
  expect([other.getState().refusal, other.getState().document.steps.length]).toEqual([null, 3]);
  expect(other.getState().geometryView).not.toBeNull();
});

test("a command that goes in before the first step keeps the others waiting", async () => {
  const editor = await splitBox();
  await jumpTo(editor, 0);
  openForm(editor, "addBox");
  await applyForm(editor);
  expect([blocks(editor), waiting(editor).length]).toEqual([1, 4]);
});
