import { expect, test, vi } from "vitest";
import { type Keeper, startAutosave } from "../../src/editor/autosave.ts";
import { newProject, undo } from "../../src/editor/documentActions.ts";
import { openFiles, saveProject } from "../../src/editor/fileActions.ts";
import { currentEntry } from "../../src/editor/history/history.ts";
import { jumpTo, replayWaiting } from "../../src/editor/history/replayActions.ts";
import { addParameter } from "../../src/editor/parameterActions.ts";
import { hasUnsavedWork } from "../../src/editor/state.ts";
import { createEditor } from "../../src/editor/store.ts";
import type { Card, Shelf, Work } from "../../src/worker/shelf.ts";
import { run } from "./reports/support.ts";
import { gridEditor, localBackend } from "./support.ts";

function memoryShelf(): Shelf {
  const held = new Map<string, { card: Card; work: Work }>();
  const remove = async (id: string) => void held.delete(id);
  return {
    list: async () => [...held.values()].map(({ card }) => card),
    put: async (card, work) => void held.set(card.id, structuredClone({ card, work })),
    take: async (id) => held.get(id)?.work ?? Promise.reject(new Error("missing")),
    remove,
    retire: remove,
  };
}

async function written(keeper: Keeper) {
  await vi.waitUntil(() => !keeper.getState().writing);
  await keeper.refresh();
  return keeper.getState();
}

test("waiting steps are recovered, and the old autosave stays until the new one is written", async () => {
  const shelf = memoryShelf();
  const first = await gridEditor();
  const keeper = startAutosave(first, shelf);
  await jumpTo(first, 1);
  await newProject(first);
  const { recent } = await written(keeper);
  expect(recent).toMatchObject([{ name: "grid", steps: 2 }]);

  const second = createEditor(localBackend());
  const next = startAutosave(second, shelf);
  vi.spyOn(shelf, "put").mockRejectedValueOnce(new Error("no room"));
  await next.recover(recent[0]);
  expect(currentEntry(second.getState().history).waiting.steps).toMatchObject([{ do: "size" }]);
  expect(await written(next)).toMatchObject({ recent, failure: expect.stringContaining("no room") });

  await replayWaiting(second);
  const after = await written(next);
  expect(after).toMatchObject({ recent: [{ steps: 2 }], failure: null });
  expect(after.recent[0].id).not.toBe(recent[0].id);
});

test("a worker that crashes during a replay loses no step", async () => {
  const working = localBackend();
  let crashing = false;
  const editor = await gridEditor((lane, watch, name, ...args) =>
    crashing ? Promise.reject(new Error("a background worker stopped")) : working(lane, watch, name, ...args),
  );
  await jumpTo(editor, 1);
  const { history } = editor.getState();
  crashing = true;
  await jumpTo(editor, 2);
  expect(editor.getState().refusal?.message).toContain("worker stopped");
  expect(editor.getState().history).toBe(history);
  crashing = false;
  await replayWaiting(editor);
  expect(editor.getState().document.steps).toHaveLength(2);
});

test("parameters are work before there is any step, and stay in the project that the first step goes into", async () => {
  const editor = createEditor(localBackend());
  const keeper = startAutosave(editor, memoryShelf());
  await addParameter(editor, "bore", "40");
  expect(hasUnsavedWork(editor.getState())).toBe(true);
  const [card] = (await written(keeper)).recent;
  await run(editor, "addBox");
  expect((await written(keeper)).recent).toMatchObject([{ id: card.id, steps: 1 }]);

  await undo(editor);
  await undo(editor);
  await addParameter(editor, "span", "2");
  const { recent } = await written(keeper);
  expect(recent).toHaveLength(2);
  const saved = await saveProject(editor);
  expect(hasUnsavedWork(editor.getState())).toBe(false);
  await keeper.recover(recent[0]);
  expect(editor.getState().document.parameters).toEqual([{ name: "bore", value: 40 }]);
  await openFiles(editor, [new File([saved!.data], saved!.name)]);
  expect(editor.getState().document.parameters).toEqual([{ name: "span", value: 2 }]);
});
