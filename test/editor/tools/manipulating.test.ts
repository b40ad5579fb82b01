import { describe, expect, test, vi } from "vitest";
import { undo } from "../../../src/editor/documentActions.ts";
import { openFiles } from "../../../src/editor/fileActions.ts";
import { applyForm, closeForm, fillForm, openForm } from "../../../src/editor/form/formActions.ts";
import { cutOf } from "../../../src/editor/tools/split.ts";
import { arrowsOf, layerHandle } from "../../../src/editor/tools/handles.ts";
import { sendKey } from "../../../src/editor/tools/input.ts";
import { sheetCount } from "../../../src/editor/tools/sheetCount.ts";
import { select, setMode } from "../../../src/editor/view/viewActions.ts";
import { nearestParts } from "../../../src/kernel/blocking/nearest.ts";
import { add, pointAt } from "../../../src/kernel/numerics/vec3.ts";
import { click, gridEditor, localBackend, pixelOf, send } from "../support.ts";

const blockingOf = (editor) => editor.getState().document.blocking;
const indexAt = (editor, dim, point) => nearestParts(blockingOf(editor), dim, point, 0)[0].index;
const sheetAt = (editor, point) => [{ kind: "sheet", index: indexAt(editor, 1, point) }] as const;
const newSteps = (editor) => editor.getState().document.steps.slice(2);
const hover = (editor, point) => send(editor, { type: "move", at: pixelOf(editor, point) });
const press = (editor, at) => send(editor, { type: "down", at, primary: true, shift: false });
const keys = (editor, ...names) => names.map((name) => sendKey(editor, name));
const close = (point) => point.map((value) => expect.closeTo(value, 6));

function release(editor) {
  send(editor, { type: "up", adding: false });
  return editor.queue;
}

/** The preview's outcome, once it is for these values. */
function previewed(editor, values = {}) {
  return vi.waitFor(
    () => {
      expect(editor.getState().preview?.request.values).toMatchObject(values);
      return editor.getState().preview.outcome;
    },
    { timeout: 20_000, interval: 5 },
  );
}

describe("previews", () => {
  test("a split whose edge and ratio are changed ends as its last preview", async () => {
    const editor = await gridEditor();
    const { document, history } = editor.getState();
    openForm(editor, "split");
    fillForm(editor, { picks: { edge: sheetAt(editor, [0.5, 0, 3]) } });
    await previewed(editor);
    fillForm(editor, { picks: { edge: sheetAt(editor, [0, 0, 2.5]) } });
    fillForm(editor, { texts: { at: ["0.25"] } });
    const { before, after, reach, edges } = (await previewed(editor, { at: 0.25 })).value;
    expect([before.blocks, after.blocks, reach.length, after.worst]).toEqual([27, 36, 9, expect.closeTo(1)]);
    expect(editor.getState().document).toBe(document);
    expect(editor.getState().history).toBe(history);

    await applyForm(editor);
    const state = editor.getState();
    expect(state.preview).toBeNull();
    expect(state.blockingView?.cells?.total).toBe(after.cells);
    const ends = (shapes) =>
      Array.from(shapes.starts.subarray(1), (end: number, i) =>
        [shapes.starts[i], end - 1].map((at) => add(pointAt(shapes.positions, shapes.indices[at]), shapes.origin)),
      );
    // 24 edges in the cut, and both halves of the 16 that it crosses.
    expect(ends(edges)).toHaveLength(24 + 32);
    expect(ends(edges).every((edge) => edge.some(([, , z]) => z === 2.25))).toBe(true);
    expect(ends(state.blockingView?.shapes[1])).toEqual(expect.arrayContaining(ends(edges)));
  });

  test("only the latest request waits, and replies to earlier ones are dropped", async () => {
    const [local, asked, shown] = [localBackend(), [], new Set()];
    const editor = await gridEditor((lane, watch, name, ...args) => {
      if (lane === "preview") asked.push(args[2].values.thickness);
      return local(lane, watch, name, ...args);
    });
    editor.subscribe(({ preview }) => preview && shown.add(preview.request.values.thickness));
    openForm(editor, "ogrid");
    while (asked.length === 0) await Promise.resolve();
    for (const text of ["0.1", "0.2", "0.4"]) fillForm(editor, { texts: { thickness: [text] } });
    await previewed(editor, { thickness: 0.4 });
    expect([asked, [...shown]]).toEqual([[undefined, 0.4], [0.4]]);
    closeForm(editor);
    expect(editor.getState().preview).toBeNull();
  });

  test("a refusal names its cause before Apply", async () => {
    const editor = await gridEditor();
    const inner = { kind: "face", index: indexAt(editor, 2, [1, 1.5, 1.5]) } as const;
    openForm(editor, "ogrid");
    fillForm(editor, { picks: { open: [inner] } });
    expect((await previewed(editor)).refusal).toMatchObject({ code: "inner-open-face", culprits: [inner] });
  });
});

describe("the cut", () => {
  async function aimed(point) {
    const editor = await gridEditor();
    openForm(editor, "split");
    hover(editor, point);
    return editor;
  }

  test.each([
    [1.25, 0.25],
    [1.53, 0.5],
  ])("at x = %f is previewed and made at %f", async (x, at) => {
    const editor = await aimed([x, 0, 3]);
    expect((await previewed(editor, { at })).value.after.blocks).toBe(36);
    click(editor, [x, 0, 3]);
    await editor.queue;
    expect(newSteps(editor)).toMatchObject([{ do: "split", at }]);
    expect(nearestParts(blockingOf(editor), 0, [1 + at, 3, 0], 0)[0].distance).toBeCloseTo(0, 9);
  });

  test("snaps to a point of the geometry", async () => {
    const editor = await aimed([1.3, 0, 3]);
    const view = editor.getState().blockingView;
    editor.setState({ geometryView: { ...view, points: [[1.28, 2, 1]], surfaceNames: [], volumes: [] } });
    expect(cutOf(editor.getState())?.mark?.label).toBe("Geometry point");
    keys(editor, "Enter");
    await editor.queue;
    expect(nearestParts(blockingOf(editor), 0, [1.28, 0, 3], 0)[0].distance).toBeCloseTo(0, 7);
  });

  test("takes a typed position, and stays on its edge meanwhile", async () => {
    const editor = await aimed([1.25, 0, 3]);
    keys(editor, "9", "Escape", ".", "7", "5", "Backspace");
    hover(editor, [3, 0, 1.5]);
    keys(editor, "Enter");
    await editor.queue;
    expect(nearestParts(blockingOf(editor), 0, [1.7, 0, 3], 0)[0].distance).toBeCloseTo(0, 9);
  });
});

describe("dragging nodes", () => {
  async function held(corner = [3, 0, 3], editor?) {
    editor ??= await gridEditor();
    const node = indexAt(editor, 0, corner);
    setMode(editor, "node");
    select(editor, [{ kind: "node", index: node }]);
    const before = editor.getState();
    press(editor, pixelOf(editor, corner));
    return { editor, before, place: () => pointAt(blockingOf(editor).points, node) };
  }

  test("is one step, wherever the pointer went on the way", async () => {
    const { editor, before, place } = await held();
    hover(editor, [9, 9, 9]);
    keys(editor, "z");
    hover(editor, [3, 0, 3.5]);
    const { after, heatmap, reach } = (await previewed(editor, { by: [0, 0, 0.5] })).value;
    // At the moved corner, two edges lean by 1 in 2.
    expect(after.worst).toBeCloseTo(1 / 1.25, 6);
    expect([reach.length, heatmap.indices.length]).toEqual([1, 6 * 16 * 6]);
    expect(Math.min(...heatmap.values.filter((_, i) => i % 2 === 0))).toBeCloseTo(after.worst, 6);
    await release(editor);
    expect(place()).toEqual([3, 0, 3.5]);
    expect(newSteps(editor)).toHaveLength(1);
    expect(editor.getState().camera).toBe(before.camera);
    await undo(editor);
    expect(editor.getState().document).toBe(before.document);
  });

  test.each([
    ["x-.25", [2.75, 0, 3]],
    ["1,-2,3", [4, -2, 6]],
    ["y1e", [3, 0, 3]],
  ])("typing %s ends at %j", async (text, expected) => {
    const { editor, place } = await held();
    keys(editor, ...text.split(""), "Enter");
    await release(editor);
    expect(place()).toEqual(expected);
  });

  test("by an arrow follows its axis", async () => {
    const { editor, place } = await held();
    await release(editor);
    const [x, y] = arrowsOf(editor.getState())[0].ends[1];
    press(editor, [x, y]);
    send(editor, { type: "move", at: [x + 30, y - 20] });
    await release(editor);
    expect(place()[0]).toBeGreaterThan(3);
    expect(place().slice(1)).toEqual([0, 3]);
  });

  test("slides them on their surface", async () => {
    const editor = await gridEditor();
    const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => `v ${3 * (i & 1)} ${1.5 * (i & 2)} ${0.75 * (i & 4)}`);
    const faces = ["1 3 4 2", "5 6 8 7", "1 2 6 5", "3 7 8 4", "1 5 7 3", "2 4 8 6"].map((face) => `f ${face}`);
    const script = '{"do":"open","file":"cube.obj"}\n{"do":"fitBox","blocks":[3,3,3]}\n{"do":"associate"}';
    await openFiles(editor, [new File([script], "a.jsonl"), new File([[...corners, ...faces].join("\n")], "cube.obj")]);
    const { place } = await held([1, 1, 3], editor);
    keys(editor, ...".2,.1,5".split(""));
    await release(editor);
    expect(place()).toEqual(close([1.2, 1.1, 3]));
  });

  test("leaves no trace after Escape", async () => {
    const { editor, before } = await held();
    hover(editor, [2, 1, 2]);
    expect((await previewed(editor)).value.after.worst).toBeLessThan(1);
    keys(editor, "Escape");
    await release(editor);
    const { document, history, selection, camera } = before;
    expect(editor.getState()).toMatchObject({
      document,
      history,
      selection,
      camera,
      gesture: { state: "idle" },
      preview: null,
    });
  });
});

test("a layer's handle sets its thickness, and Escape puts it back", async () => {
  const editor = await gridEditor();
  openForm(editor, "ogrid");
  await previewed(editor);
  const { wall, position } = layerHandle(editor.getState());
  const twice = position.map((value, axis) => 2 * value - wall[axis]);
  const { form } = editor.getState();
  for (const ending of ["Escape", "release"]) {
    await vi.waitFor(() => expect(layerHandle(editor.getState())?.value).toBe(0.3));
    press(editor, pixelOf(editor, position));
    hover(editor, twice);
    await previewed(editor, { thickness: 0.6 });
    expect(editor.getState().form).toBe(form);
    if (ending === "Escape") keys(editor, ending);
    await release(editor);
  }
  await applyForm(editor);
  expect(newSteps(editor)).toMatchObject([{ do: "ogrid", thickness: 0.6 }]);
  expect(nearestParts(blockingOf(editor), 0, twice, 0)[0].distance).toBeCloseTo(0, 9);
});

test("steps of a sheet's count make one command, and Escape drops them", async () => {
  const editor = await gridEditor();
  setMode(editor, "sheet");
  click(editor, [1.5, 0, 3]);
  keys(editor, "+", "Escape", "-", "-", "-");
  expect(sheetCount(editor.getState())?.text).toBe("1");
  keys(editor, "+", "+", "+", "+", "Enter");
  await editor.queue;
  expect(newSteps(editor)).toMatchObject([{ do: "intervals", cells: 5 }]);
  expect(editor.getState().blockingView?.cells?.total).toBe(9 * 6 * 6);
});
