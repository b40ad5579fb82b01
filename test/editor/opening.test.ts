import { expect, test } from "vitest";
import { takeOffer, undo } from "../../src/editor/documentActions.ts";
import { openFiles } from "../../src/editor/fileActions.ts";
import { applyForm, fillForm, openForm } from "../../src/editor/form/formActions.ts";
import { currentEntry } from "../../src/editor/history/history.ts";
import { replaceFile } from "../../src/editor/history/replaceFile.ts";
import { jumpTo } from "../../src/editor/history/replayActions.ts";
import { type Editor, projectName } from "../../src/editor/state.ts";
import { createEditor } from "../../src/editor/store.ts";
import { boundsOf } from "../../src/kernel/numerics/bounds.ts";
import { prismObj } from "../support/prism.ts";
import { localBackend } from "./support.ts";

const bar = (name: string, length: number) =>
  new File(
    [
      prismObj(
        [
          [0, 0],
          [length, 0],
          [length, 2],
          [0, 2],
        ],
        1,
      ),
    ],
    name,
  );
const PYRAMID = new File(["v 0 0 0\nv 4 0 0\nv 2 3 0\nv 2 1 3\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 1 4 3\n"], "pyramid.obj");
const CORNERS = "0 0 0 1 0 0 1 1 0 0 1 0 0 0 1 1 0 1 1 1 1 0 1 1";
const MESH = new File(
  [
    `# vtk DataFile Version 3.0\ncube\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 8 double\n${CORNERS}\nCELLS 1 9\n8 0 1 2 3 4 5 6 7\nCELL_TYPES 1\n12\n`,
  ],
  "cube.vtk",
);
const BLOCKED = [{ do: "fitBox" }, { do: "associate" }, { do: "group", name: "end", surfaces: { near: [4, 1, 0.5] } }];

async function working(lines: object[] = BLOCKED) {
  const editor = createEditor(localBackend());
  const script = [{ do: "open", file: "a.obj" }, ...lines].map((line) => JSON.stringify(line)).join("\n");
  await openFiles(editor, [new File([script], "job.jsonl"), bar("a.obj", 4)]);
  expect(editor.getState().refusal).toBeNull();
  return editor;
}

const stepsOf = (editor: Editor) => editor.getState().document.steps.map((step) => step.do);
const keyOf = (editor: Editor) => currentEntry(editor.getState().history).project;
const lengthOf = (editor: Editor) => boundsOf(editor.getState().document.blocking.points).max[0];

async function take(editor: Editor) {
  const [{ offer }] = editor.getState().findings;
  if (!offer) throw new Error("Nothing is offered.");
  await takeOffer(editor, offer);
  return offer.label;
}

test.each([bar("b.obj", 7), MESH])(
  "$name, opened over work, starts a project with an autosave of its own",
  async (file) => {
    const editor = await working();
    const [key, { document }] = [keyOf(editor), editor.getState()];
    await openFiles(editor, [file]);
    expect(stepsOf(editor)).toEqual(["open"]);
    expect(projectName(editor.getState())).toBe(file.name.split(".")[0]);
    expect(keyOf(editor)).not.toBe(key);
    await undo(editor);
    expect([keyOf(editor), editor.getState().document]).toEqual([key, document]);
  },
);

test("the ribbon's form starts a project too, and a bad file leaves the work open", async () => {
  const editor = await working();
  const { history } = editor.getState();
  await openFiles(editor, [new File(["nonsense"], "b.obj")]);
  expect(editor.getState().history).toBe(history);
  openForm(editor, "open");
  fillForm(editor, { files: { file: bar("b.obj", 7) } });
  await applyForm(editor);
  expect(stepsOf(editor)).toEqual(["open"]);
  expect(editor.getState().form).toBeNull();
});

test("the new project offers to replace the part of the old one instead", async () => {
  const editor = await working();
  const key = keyOf(editor);
  await openFiles(editor, [bar("b.obj", 7)]);
  expect(await take(editor)).toBe("Replace its part instead");
  expect(stepsOf(editor)).toEqual(["open", "fitBox", "associate", "group", "replacePart"]);
  expect([keyOf(editor), projectName(editor.getState())]).toEqual([key, "job"]);
  expect(lengthOf(editor)).toBeCloseTo(7);
});

test("a mesh joins a part that has only been opened, and one with work on it if that is chosen", async () => {
  const bare = await working([]);
  await openFiles(bare, [MESH]);
  expect(stepsOf(bare)).toEqual(["open", "open"]);
  const editor = await working();
  await openFiles(editor, [MESH]);
  expect(await take(editor)).toBe("Open it there instead");
  expect(stepsOf(editor)).toEqual(["open", "fitBox", "associate", "group", "open"]);
});

test("the file button adds a step under tied blocks, also while steps wait, and edits none", async () => {
  for (const shown of [4, 1]) {
    const editor = await working();
    const { steps } = editor.getState().document;
    await jumpTo(editor, shown);
    await replaceFile(editor, 0, bar("b.obj", 7));
    expect(editor.getState().document.steps).toEqual([...steps, { do: "replacePart", file: "b.obj", step: 5 }]);
    expect(lengthOf(editor)).toBeCloseTo(7);
  }
});

test("the file button puts the revised part in before blocks are copied off it", async () => {
  const editor = await working([...BLOCKED, { do: "mirrorBlocks", origin: [0, 0, 0], normal: [1, 0, 0] }]);
  await replaceFile(editor, 0, bar("b.obj", 7));
  expect(stepsOf(editor).slice(-2)).toEqual(["replacePart", "mirrorBlocks"]);
  expect(boundsOf(editor.getState().document.blocking.points).min[0]).toBeCloseTo(-7);
});

test("an unrelated part is refused, and nothing changes", async () => {
  const editor = await working();
  const { history } = editor.getState();
  await replaceFile(editor, 0, PYRAMID);
  expect(editor.getState().refusal?.message).toContain("does not look like a revision");
  expect(editor.getState().history).toBe(history);
});
