import { expect, test, vi } from "vitest";
import { openFiles } from "../../../src/editor/fileActions.ts";
import { applyForm, fillForm, openForm } from "../../../src/editor/form/formActions.ts";
import { fetchSpacing, setSheetCount, setSheetEnd, setSheetLaw, sheetRow } from "../../../src/editor/sheetRows.ts";
import { setFilters } from "../../../src/editor/view/filters.ts";
import { probeAt } from "../../../src/editor/view/probe.ts";
import { singularEdges } from "../../../src/editor/view/singularEdges.ts";
import { select, setClip, setGauge, setLayer, setMode, turnView } from "../../../src/editor/view/viewActions.ts";
import { flyToWorstCell } from "../../../src/editor/view/worstCell.ts";
import { boundsOf } from "../../../src/kernel/numerics/bounds.ts";
import { add, distance, pointAt } from "../../../src/kernel/numerics/vec3.ts";
import { click, gridEditor, pixelOf } from "../support.ts";

const meshed = (editor) => vi.waitUntil(() => !editor.getState().meshing && editor.getState().meshView, 20_000);
const faceCount = (view) => view.indices.length / 6;
const rowOf = (editor, sheet) =>
  sheetRow(editor.getState().document.blocking, editor.getState().blockingView.cells.perEdge, sheet);
const firstRow = (editor) => rowOf(editor, 0);

function extentOf({ positions, origin }) {
  const { min, max } = boundsOf(positions);
  return [add(min, origin), add(max, origin)];
}

async function shown(...lines) {
  const editor = await gridEditor();
  if (lines.length > 0)
    await openFiles(editor, [new File([lines.map((line) => JSON.stringify(line)).join("\n")], "a.jsonl")]);
  expect(editor.getState().refusal).toBeNull();
  setLayer(editor, "heatmap", true);
  await meshed(editor);
  return editor;
}

test("peeling leaves the inner cube, all of whose faces count as exposed", async () => {
  const editor = await shown();
  setFilters(editor, { peel: 1 });
  const view = await meshed(editor);
  expect([view.shownCells, faceCount(view), view.deepest]).toEqual([4 ** 3, 6 * 4 ** 2, 2]);
  expect(view.values.every((value, i) => i % 2 === 0 || value === 1)).toBe(true);
});

test("exploding encloses each block and moves it out, and a hidden block is left out", async () => {
  const editor = await shown();
  setFilters(editor, { explode: 0.5 });
  editor.setState({ hiddenBlocks: [13] });
  const view = await meshed(editor);
  expect(faceCount(view)).toBe(26 * 24);
  expect(extentOf(view)).toEqual([
    [-0.5, -0.5, -0.5],
    [3.5, 3.5, 3.5],
  ]);
});

test("each layer of an O-grid's sheet is one closed shell, however its blocks are turned", async () => {
  const editor = await shown({ do: "addBox" }, { do: "ogrid" }, { do: "size", size: 0.08 });
  const { document, blockingView } = editor.getState();
  expect(singularEdges(document.blocking).map(({ length }) => length)).toEqual([20, 0, 0, 0]);
  const rows = [0, 1, 2, 3].map((sheet) => rowOf(editor, sheet));
  const radial = rows.find(
    ({ edge }) => singularEdges(document.blocking)[0].includes(edge) && blockingView.cells.perEdge[edge] < 7,
  );
  const across = rows.find((row) => row !== radial).cells;
  select(editor, [{ kind: "sheet", index: radial.edge }]);
  for (const layer of [0, radial.cells - 1]) {
    setFilters(editor, { layer });
    const view = await meshed(editor);
    expect([view.shownCells, faceCount(view)]).toEqual([6 * across ** 2, 12 * across ** 2]);
  }
});

test("a band keeps just the cells of its bars, and the worst cell is found, opened to view and selected", async () => {
  const editor = await shown(
    { do: "addBox", max: [2, 1, 1], blocks: [2, 1, 1] },
    { do: "moveNodes", nodes: [{ near: [2, 1, 1] }], by: [1, 0.5, 0.5] },
    { do: "size", size: 0.2 },
  );
  setFilters(editor, { band: [0, 17] });
  const { shownCells, quality, readings } = await meshed(editor);
  expect(shownCells).toBeGreaterThan(0);
  expect(shownCells).toBe(quality.histogram.slice(0, 18).reduce((sum, count) => sum + count));
  expect(readings.every((value, i) => i % 3 < 2 || value < 0.9)).toBe(true);

  await flyToWorstCell(editor);
  const view = await meshed(editor);
  const { selection, camera } = editor.getState();
  expect(selection).toEqual([{ kind: "block", index: 1 }]);
  expect(distance(camera.target, [3, 1.5, 1.5])).toBeLessThan(0.5);
  expect(view.readings.some((value, i) => i % 3 === 2 && value === quality.min)).toBe(true);
});

test("the probe reads the nearest cell that is shown", async () => {
  const editor = await shown();
  const probe = async (point) => {
    const view = await meshed(editor);
    return probeAt(view, editor.getState().camera, editor.getState().size, pixelOf(editor, point));
  };
  expect(await probe([1.2, 1.2, 3])).toMatchObject({ block: 22, cell: 22 * 8 + 4, value: 1 });
  expect(await probe([0, 0, 9])).toBeNull();
  setClip(editor, { axis: 2, position: 2, flipped: false });
  expect(await probe([1.2, 1.2, 2])).toMatchObject({ block: 13 });
});

test("cells that lie flat on a wall are not judged by their aspect", async () => {
  const editor = await shown(
    { do: "addBox" },
    { do: "size", size: 0.25 },
    { do: "group", name: "floor", type: "wall", faces: [{ near: [0.5, 0.5, 0] }] },
    { do: "grade", edge: { near: [0, 0, 0.5] }, cells: 4, growth: 4 },
  );
  setGauge(editor, { measure: "aspect", fitted: false });
  const { quality, worst } = await meshed(editor);
  // The layers are 1, 4, 16 and 64 parts in 85 high, and the first two are less than half as high as wide.
  expect(quality.excused).toBe(2 * 16);
  expect(quality.max).toBeCloseTo(85 / 4);
  expect(worst.value).toBeCloseTo((4 * 64) / 85);
});

test("the table locks and grades a sheet as it is meshed, and the plot gives its cells", async () => {
  const editor = await shown({ do: "addBox" }, { do: "size", size: 0.5 }, { do: "scaleCounts", factor: 2 });
  const { edge } = firstRow(editor);
  await setSheetCount(editor, edge, "10");
  await setSheetLaw(editor, firstRow(editor), "tanh");
  await setSheetEnd(editor, firstRow(editor), "first", "0.01");
  await setSheetEnd(editor, firstRow(editor), "last", "0.05");
  expect(editor.getState().refusal).toBeNull();
  expect(firstRow(editor)).toMatchObject({ cells: 10, locked: true, law: { kind: "tanh", first: 0.01, last: 0.05 } });
  const { samples } = await fetchSpacing(editor, edge, () => true);
  expect(samples[0].achieved).toBeCloseTo(0.01, 6);
  expect(samples[9].achieved).toBeCloseTo(0.05, 6);
  expect(samples.reduce((sum, { achieved }) => sum + achieved, 0)).toBeCloseTo(1, 9);
  await setSheetLaw(editor, firstRow(editor), undefined);
  await setSheetCount(editor, edge, "");
  expect(firstRow(editor)).toMatchObject({ cells: 4, locked: false });
  expect(firstRow(editor).law.kind).toBe("uniform");
});

test("exploded blocks are picked where they are shown", async () => {
  const editor = await shown();
  setFilters(editor, { explode: 1 });
  await meshed(editor);
  turnView(editor, "z");
  setMode(editor, "block");
  // The top corner block now spans 3 to 4, and there is a gap where it was.
  click(editor, [3.5, 3.5, 4]);
  expect(editor.getState().selection).toEqual([{ kind: "block", index: 26 }]);
  click(editor, [2.5, 2.5, 3]);
  expect(editor.getState().selection).toEqual([]);
  setMode(editor, "node");
  click(editor, [3, 3, 4]);
  const { selection, document } = editor.getState();
  expect(pointAt(document.blocking.points, selection[0].index)).toEqual([2, 2, 3]);
});

test("a preview's worst quality is that of the mesh, with its counts and grading", async () => {
  const editor = await shown(
    { do: "addBox" },
    { do: "moveNodes", nodes: [{ near: [1, 1, 1] }], by: [0.3, 0.2, 0.4] },
    { do: "grade", edge: { near: [0, 0, 0.5] }, cells: 12, first: 0.002 },
  );
  const { min } = editor.getState().meshView.quality;
  openForm(editor, "size");
  fillForm(editor, { texts: { size: ["0.5"] } });
  const { outcome } = await vi.waitUntil(
    () => editor.getState().preview?.request.values.size && editor.getState().preview,
  );
  await applyForm(editor);
  expect(outcome.value.before.worst).toBe(min);
  expect(outcome.value.after.worst).toBe((await meshed(editor)).quality.min);
});
