import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { newProject, redo, undo } from "../../../src/editor/documentActions.ts";
import { isUndone, resultsOf, showFinding } from "../../../src/editor/reports/results.ts";
import { inEditorWords } from "../../../src/editor/reports/wording.ts";
import { culpritsOf } from "../../../src/editor/view/litEntities.ts";
import { centreOf } from "../../../src/kernel/blocking/shape.ts";
import { grid, near } from "../../support/workbench.ts";
import { editorWith, run } from "./support.ts";

test("a result outlasts later edits, and lights the same blocks again after they are renumbered", async () => {
  const editor = await editorWith([grid(4, 1, 1)]);
  const lit = () =>
    culpritsOf(editor.getState()).map(({ index }) => centreOf(editor.getState().document.blocking, 3, index));
  await run(editor, "moveNodes", { nodes: near(4, 1, 1), to: [3.2, 0.2, 0.2] });
  await run(editor, "checkBlocks");
  const places = lit().slice(0, 1);
  expect(places).toHaveLength(1);
  await run(editor, "deleteBlocks", { blocks: near(0.5, 0.5, 0.5) });
  expect(lit()).toEqual([]);
  const [result, ...others] = resultsOf(editor.getState());
  expect([result.label, others]).toEqual(["checkBlocks", []]);
  const [fault] = result.findings.filter(({ entities }) => entities?.length);
  expect(showFinding(editor, result, fault)).toBe(true);
  expect(lit()).toEqual(places);

  await run(editor, "deleteBlocks", { blocks: near(...places[0]) });
  expect(showFinding(editor, result, fault)).toBe(false);
  await newProject(editor);
  expect(resultsOf(editor.getState())).toEqual([]);
});

test("a refusal in the editor names no flag", async () => {
  const editor = await editorWith([
    { do: "addSolid", kind: "sphere" },
    { do: "addSolid", origin: [0.2, 0, 0], size: [3, 1, 1], combine: "fuse" },
  ]);
  await run(editor, "autoBlock", { method: "box" });
  expect(editor.getState().refusal?.message).toMatch(/use "force"\.$/);
});

test("every flag in a message outside the command line is one that the editor's wording drops", () => {
  const FLAG = /(\w |\()--[a-z]{3}/;
  const lines = readdirSync("src", { recursive: true, encoding: "utf8" })
    .filter((file) => /^(kernel|formats|commands|cad)\b.*\.ts$/.test(file))
    .flatMap((file) => readFileSync(`src/${file}`, "utf8").split("\n"))
    .filter((line) => FLAG.test(line) && !/^\s*(\/?\*|\/\/)/.test(line));
  expect(lines.length).toBeGreaterThan(10);
  expect(lines.map(inEditorWords).filter((line) => FLAG.test(line))).toEqual([]);
});

test.each([
  [
    'Add the step {"do":"markFeatures","tolerance":1e-7} (--tolerance 1e-7).',
    "Add the step Mark features with a tolerance of 1e-7.",
  ],
  ['Remove it with {"do":"ungroup","name":"a \\"}\\""}.', "Remove it with Remove group."],
  ['Give "labels":true (--labels), or "specks":1.', 'Give "labels", or "specks" = 1.'],
  ['The group "in--out" is empty.', 'The group "in--out" is empty.'],
])("%s", (message, shown) => expect(inEditorWords(message)).toBe(shown));

test("the result of an undone step is marked and goes last, until the step is redone", async () => {
  const editor = await editorWith([grid(4, 1, 1)]);
  const listed = () => resultsOf(editor.getState()).map((result) => isUndone(result, editor.getState().history));
  await run(editor, "checkBlocks");
  await run(editor, "moveNodes", { nodes: near(4, 1, 1), to: [3.2, 0.2, 0.2] });
  await run(editor, "checkBlocks");
  const [newest] = resultsOf(editor.getState());
  await undo(editor);
  expect(listed()).toEqual([false, true]);
  expect(resultsOf(editor.getState())[1]).toBe(newest);
  await redo(editor);
  expect(listed()).toEqual([false, false]);
  await undo(editor);
  await run(editor, "size", { size: 0.5 });
  expect(isUndone(newest, editor.getState().history)).toBe(true);
});
