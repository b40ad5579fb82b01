import { expect, test, vi } from "vitest";
import { newProject, undo } from "../../src/editor/documentActions.ts";
import { openFiles } from "../../src/editor/fileActions.ts";
import { applyForm, fillForm, openForm } from "../../src/editor/form/formActions.ts";
import { currentLesson, guidedCommand } from "../../src/editor/guide.ts";
import { currentEntry } from "../../src/editor/history/history.ts";
import type { Editor } from "../../src/editor/state.ts";
import { createEditor } from "../../src/editor/store.ts";
import { select, setLayer } from "../../src/editor/view/viewActions.ts";
import { pointAt } from "../../src/kernel/numerics/vec3.ts";
import { exampleBytes } from "../support/parts.ts";
import { localBackend } from "./support.ts";

async function guidedEditor(): Promise<Editor> {
  const editor = createEditor(localBackend());
  await openFiles(editor, [new File([Uint8Array.from(exampleBytes("cylinder"))], "cylinder.step")]);
  editor.setState(({ history }) => ({ guidedProject: currentEntry(history).project }));
  return editor;
}

/** Does each lesson as it is written, after a stray click on an edge. */
async function follow(editor: Editor): Promise<void> {
  for (const name of ["fitBox", "associate", "ogrid", "size"] as const) {
    expect(guidedCommand(editor.getState())).toBe(name);
    if (name !== "fitBox") select(editor, [{ kind: name === "ogrid" ? "face" : "edge", index: 1 }]);
    openForm(editor, name);
    if (name === "size") fillForm(editor, { texts: { size: ["0.3"] } });
    await applyForm(editor);
  }
  setLayer(editor, "heatmap", true);
}

const says = (editor: Editor, title: string) =>
  vi.waitFor(() => expect(currentLesson(editor.getState())?.title).toBe(title), 20_000);

test("the guide leads to a good mesh in spite of stray clicks, and does not praise a poor one", async () => {
  const editor = await guidedEditor();
  await follow(editor);
  await says(editor, "That is a good mesh");

  const { points } = editor.getState().document.blocking;
  const index = points.length / 3 - 1;
  const [x, y] = pointAt(points, index);
  openForm(editor, "moveNodes");
  fillForm(editor, { picks: { nodes: [{ kind: "node", index }] }, texts: { by: [`${-0.8 * x}`, `${-0.8 * y}`] } });
  await applyForm(editor);
  await says(editor, "This mesh is poor");
  expect(guidedCommand(editor.getState())).toBe("optimise");
});

test("associating one face does not pass the lesson that is about the whole boundary", async () => {
  const editor = await guidedEditor();
  openForm(editor, "fitBox");
  await applyForm(editor);
  openForm(editor, "associate");
  fillForm(editor, { picks: { faces: [{ kind: "face", index: 0 }] } });
  await applyForm(editor);
  expect(editor.getState().document.steps).toHaveLength(3);
  expect(guidedCommand(editor.getState())).toBe("associate");
});

test("the guide stays with its project", async () => {
  const editor = await guidedEditor();
  await newProject(editor);
  expect(currentLesson(editor.getState())).toBeUndefined();
  await undo(editor);
  expect(currentLesson(editor.getState())?.number).toBe(1);
});
