import { expect, test, vi } from "vitest";
import { runRequest, undo } from "../../src/editor/documentActions.ts";
import { exportMesh } from "../../src/editor/exportActions.ts";
import { openFiles } from "../../src/editor/fileActions.ts";
import { obstacleTo } from "../../src/editor/form/availability.ts";
import { createEditor } from "../../src/editor/store.ts";
import { perform } from "../../src/editor/tasks.ts";
import { setFilters } from "../../src/editor/view/filters.ts";
import { gridEditor, localBackend } from "./support.ts";

test("a mesh file is shown, filtered and exported, and its blocks recovered in one step that can be undone", async () => {
  const { name, data } = await exportMesh(await gridEditor(), { format: "msh" });
  const editor = createEditor(localBackend());
  const shows = (cells: number, faces: number) =>
    vi.waitFor(
      () => expect(editor.getState().meshView).toMatchObject({ shownCells: cells, readings: { length: 3 * faces } }),
      20_000,
    );
  await openFiles(editor, [new File([data], name)]);
  await shows(216, 6 * 36);
  setFilters(editor, { peel: 1, explode: 0.5 });
  await shows(64, 6 * 16);
  expect(obstacleTo("split", editor.getState())).toContain("Recover blocks");
  expect((await exportMesh(editor, { format: "vtu" })).data.size).toBeGreaterThan(343 * 24);
  await perform(editor, "Recover", (watch) =>
    runRequest(editor, watch, { name: "recoverBlocks", values: {}, picked: {}, files: [] }),
  );
  expect(editor.getState()).toMatchObject({ storedView: null, blockingView: { cells: { total: 216 } } });
  await undo(editor);
  expect(editor.getState()).toMatchObject({ storedView: { cells: 216 }, blockingView: null });
});
