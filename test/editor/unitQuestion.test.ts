import { expect, test } from "vitest";
import { openFiles } from "../../src/editor/fileActions.ts";
import { setFileUnit } from "../../src/editor/history/replayActions.ts";
import { createEditor } from "../../src/editor/store.ts";
import { unitQuestion } from "../../src/editor/unitQuestion.ts";
import { binaryStl, boxSoup, exampleBytes } from "../support/parts.ts";
import { imageOf, nrrdOf } from "../support/samples.ts";
import { localBackend } from "./support.ts";

const BAR = new File([binaryStl(boxSoup([0, 0, 0], [4, 3, 2]))], "bar.stl");
const PIPE = new File([exampleBytes("cylinder")], "pipe.step");
const SCRIPT = new File(['{"do":"open","file":"bar.stl"}\n{"do":"fitBox"}'], "job.jsonl");
const REPLACING = new File(['{"do":"open","file":"pipe.step"}\n{"do":"open","file":"bar.stl"}'], "job.jsonl");
const questionIn = (editor) => unitQuestion(editor.getState().document, editor.getState());

test.each([
  ["triangles", [[BAR]], 0, "in"],
  ["an image", [[new File([nrrdOf(imageOf([4, 3, 2], () => 1))], "a.nrrd")]], 0, "in"],
  ["a part that has blocks already", [[SCRIPT, BAR]], 0, "in"],
  ["a part that replaces one in millimetres", [[REPLACING, PIPE, BAR]], 1, "mm"],
])("the unit of %s is asked for until it is given", async (_, openings, index, unit) => {
  const editor = createEditor(localBackend());
  for (const files of openings) await openFiles(editor, files);
  expect(questionIn(editor)).toMatchObject({ index, sides: [4, 3, 2] });
  const { length } = editor.getState().document.steps;
  await setFileUnit(editor, index, "in");
  const { document, refusal } = editor.getState();
  expect([refusal, questionIn(editor), document.unitAssumed]).toEqual([null, undefined, undefined]);
  expect([document.unit, document.steps[index].unit, document.steps.length]).toEqual([unit, "in", length]);
});

test("nothing is asked of a file that declares its unit", async () => {
  const editor = createEditor(localBackend());
  await openFiles(editor, [PIPE]);
  expect([editor.getState().document.unit, questionIn(editor)]).toEqual(["mm", undefined]);
});
