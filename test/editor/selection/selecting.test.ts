import { expect, test } from "vitest";
import { openFiles } from "../../../src/editor/fileActions.ts";
import { fittingCommands } from "../../../src/editor/form/fittingCommands.ts";
import { isPickField, startForm, withGroup } from "../../../src/editor/form/form.ts";
import { applyForm, fillForm, openForm } from "../../../src/editor/form/formActions.ts";
import { everyPick } from "../../../src/editor/selection/picking.ts";
import { covered } from "../../../src/editor/selection/selection.ts";
import {
  converted,
  growSelection,
  invertSelection,
  selectGroup,
  undoSelection,
} from "../../../src/editor/selection/selectionActions.ts";
import { setLens, setMode, turnView } from "../../../src/editor/view/viewActions.ts";
import { click, gridEditor, pixelOf, send } from "../support.ts";

const count = (editor, kind) => covered(editor.getState().document.blocking, editor.getState().selection, kind).length;

async function editorWith(...lines) {
  const editor = await gridEditor();
  await openFiles(editor, [new File([lines.map((line) => JSON.stringify(line)).join("\n")], "scene.jsonl")]);
  expect(editor.getState().refusal).toBeNull();
  return editor;
}

const duct = () =>
  editorWith(
    { do: "addBox", max: [3, 2, 1], blocks: [3, 2, 1] },
    {
      do: "group",
      name: "inlet",
      faces: {
        within: [
          [-1, -1, -1],
          [0.1, 3, 2],
        ],
      },
    },
    {
      do: "group",
      name: "wall",
      faces: {
        within: [
          [-1, -1, -1],
          [4, 0.1, 2],
        ],
      },
    },
  );

test.each([
  [{}, [3, 0, 1.5], "block", 9],
  [{ shift: true }, [1.5, 1.5, 3], "block", 3],
  [{ ctrl: true }, [1.5, 0, 2], "edge", 12],
] as const)("Alt with %o takes a sheet, chord or loop in any mode", async (keys, point, kind, expected) => {
  const editor = await gridEditor();
  setMode(editor, "face");
  const press = { type: "down", at: pixelOf(editor, point), primary: true, alt: true, ...keys } as const;
  send(editor, press, { type: "up", adding: Object.keys(keys).length > 0 });
  expect(count(editor, kind)).toBe(expected);
});

test.each([
  ["node", 16],
  ["edge", 28],
  ["face", 16],
  ["block", 3],
] as const)("a box round a column takes its %ss, at every depth", async (mode, expected) => {
  const editor = await gridEditor();
  turnView(editor, "z");
  setMode(editor, mode);
  const [from, to] = [pixelOf(editor, [2.3, 2.3, 3]), pixelOf(editor, [0.7, 0.7, 3])];
  send(
    editor,
    { type: "down", at: from, primary: true, ctrl: true },
    { type: "move", at: to },
    { type: "up", adding: true },
  );
  expect(editor.getState().selection).toHaveLength(expected);
});

test("a selection grows, inverts, converts and is undone", async () => {
  const editor = await gridEditor();
  setMode(editor, "block");
  click(editor, [1.5, 1.5, 3]);
  expect(converted(editor.getState(), "edge")).toHaveLength(12);
  growSelection(editor);
  expect(count(editor, "block")).toBe(6);
  invertSelection(editor);
  expect(count(editor, "block")).toBe(21);
  for (const expected of [6, 1, 0, 0]) {
    undoSelection(editor);
    expect(count(editor, "block")).toBe(expected);
  }
});

test("a right click selects, and the menu offers only commands with room for the selection", async () => {
  const editor = await gridEditor();
  send(editor, { type: "down", at: pixelOf(editor, [3, 0, 1.5]), primary: false }, { type: "up", adding: false });
  expect(editor.getState().menu?.name).toBe("context");
  expect(fittingCommands(editor.getState()).usual).toContain("split");
  expect(Object.values(fittingCommands(editor.getState())).flat()).not.toContain("associate");
  click(editor, [3, 0, 2.5], true);
  expect(Object.values(fittingCommands(editor.getState())).flat()).not.toContain("split");
});

test("a slab opens in 2D, where a drag pans, sides are picked by their edges and the span is no sheet", async () => {
  const editor = await editorWith({ do: "start2D" }, { do: "addBox", max: [2, 1, 1], blocks: [2, 1, 1] });
  const { camera, document } = editor.getState();
  send(
    editor,
    { type: "down", at: [5, 5], primary: true },
    { type: "move", at: [40, 30] },
    { type: "up", adding: false },
  );
  expect(editor.getState().camera).toMatchObject({ lens: "flat", azimuth: camera.azimuth, elevation: Math.PI / 2 });
  setMode(editor, "face");
  click(editor, [0, 0.5, 0]);
  expect(converted(editor.getState(), "node").map(({ index }) => document.blocking.points[3 * index])).toEqual([
    0, 0, 0, 0,
  ]);
  setLens(editor, "orthographic");
  expect(everyPick(editor.getState(), "sheet")).toHaveLength(3);
});

test("clicks fill a list of points, snapping to nodes", async () => {
  const editor = await gridEditor();
  openForm(editor, "addCurve");
  click(editor, [3.01, 0, 3.01]);
  click(editor, [0, 0, 0]);
  expect(editor.getState().form?.texts.through).toEqual(["3 0 3\n0 0 0"]);
});

test("an O-grid proposes the inlet faces of its blocks", async () => {
  const editor = await duct();
  openForm(editor, "ogrid");
  expect(editor.getState().form?.picks.open).toHaveLength(2);
  fillForm(editor, { active: "blocks" });
  click(editor, [0.5, 0.5, 1]);
  expect(editor.getState().form?.picks.open).toHaveLength(1);
  await applyForm(editor);
  expect(editor.getState().document.blocking.hexes.length / 8).toBe(6 + 5);
});

test("a group is selected, and fills a field by its name", async () => {
  const editor = await duct();
  const { blocking } = editor.getState().document;
  selectGroup(editor, blocking.groups[1]);
  expect(count(editor, "face")).toBe(3);
  const form = startForm("wallLayer", [], { flat: false, hasPart: false, hasBlocks: true });
  editor.setState({ form: withGroup(form, blocking, form.fields.filter(isPickField)[0], blocking.groups[0]) });
  await applyForm(editor);
  expect(editor.getState().document.steps.at(-1)).toMatchObject({ do: "wallLayer", faces: { group: "inlet" } });
});
