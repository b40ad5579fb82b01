import { expect, test, vi } from "vitest";
import { openFiles } from "../../../src/editor/fileActions.ts";
import { openForm } from "../../../src/editor/form/formActions.ts";
import { createEditor } from "../../../src/editor/store.ts";
import { sendKey } from "../../../src/editor/tools/input.ts";
import { typedNumbers } from "../../../src/editor/tools/typing.ts";
import { resize, select, setLens } from "../../../src/editor/view/viewActions.ts";
import { anchorOf } from "../../../src/kernel/blocking/blocking.ts";
import { nearestParts } from "../../../src/kernel/blocking/nearest.ts";
import { distance, pointAt, sub } from "../../../src/kernel/numerics/vec3.ts";
import { click, gridEditor, localBackend, pixelOf, send } from "../support.ts";

const blockingOf = (editor) => editor.getState().document.blocking;

function grab(editor, at) {
  const node = nearestParts(blockingOf(editor), 0, at, 0)[0].index;
  select(editor, [{ kind: "node", index: node }]);
  send(editor, { type: "down", at: pixelOf(editor, at), primary: true });
  return node;
}

async function letGo(editor) {
  send(editor, { type: "up", adding: false });
  await editor.queue;
}

/** A box of 4 x 4 x 4 in eight blocks, on its own surfaces. From the home view, all its edges and faces are slanted. */
async function boxEditor() {
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => `v ${4 * (i & 1)} ${2 * (i & 2)} ${i & 4}`);
  const quads = ["1 3 4 2", "5 6 8 7", "1 2 6 5", "3 7 8 4", "1 5 7 3", "2 4 8 6"].map((quad) => `f ${quad}`);
  const script = '{"do":"open","file":"box.obj"}\n{"do":"fitBox","blocks":[2,2,2]}\n{"do":"associate"}';
  const editor = createEditor(localBackend());
  resize(editor, { width: 900, height: 700 });
  await openFiles(editor, [new File([script], "box.jsonl"), new File([[...corners, ...quads].join("\n")], "box.obj")]);
  return editor;
}

const SLIDES = [
  { on: "curve", dim: 1, from: [4, 2, 4], to: [4, 3.2, 4] },
  { on: "surface", dim: 2, from: [2, 2, 4], to: [1.2, 3, 4] },
];

test.each(SLIDES.flatMap((slide) => ["orthographic", "perspective"].map((lens) => ({ ...slide, lens }))))(
  "a node on a slanted $on stays under the pointer, $lens, and the preview tells the true move",
  async ({ dim, from, to, lens }) => {
    const editor = await boxEditor();
    setLens(editor, lens);
    const node = grab(editor, from);
    expect(anchorOf(blockingOf(editor), 0, node).dim).toBe(dim);
    send(editor, { type: "move", at: pixelOf(editor, to) });
    const move = await vi.waitFor(() => editor.getState().preview.outcome.value.moves.get(node), 20_000);
    await letGo(editor);
    const reached = pointAt(blockingOf(editor).points, node);
    expect(distance(reached, to)).toBeLessThan(0.005);
    expect(move).toEqual(sub(reached, from));
  },
);

test.each([
  ["0,3", [0.3]],
  ["-1,5e2", [-150]],
  ["1,0,-2", [1, 0, -2]],
  ["1,250", [Number.NaN]],
  [",3", [Number.NaN]],
  ["1,-2", [1, -2]],
  ["1, 2", [1, 2]],
  ["0.5,2", [0.5, 2]],
  ["0,5 1,5;2", [0.5, 1.5, 2]],
])("%s is typed for %j", (text, numbers) => expect(typedNumbers(text)).toEqual(numbers));

test("X and then 0,3 moves a node 0.3 along x", async () => {
  const editor = await gridEditor();
  const node = grab(editor, [3, 0, 3]);
  for (const key of ["x", "0", ",", "3", "Enter"]) sendKey(editor, key);
  await editor.queue;
  expect(pointAt(blockingOf(editor).points, node)).toEqual([3.3, 0, 3]);
});

test("Split still cuts by click after a position has been refused", async () => {
  const editor = await gridEditor();
  openForm(editor, "split");
  send(editor, { type: "move", at: pixelOf(editor, [0.5, 0, 3]) });
  for (const key of ["2", "Enter"]) sendKey(editor, key);
  await vi.waitFor(() => expect(editor.getState()).toMatchObject({ refusal: {}, form: { picks: { edge: [] } } }));
  click(editor, [1.5, 0, 3]);
  await editor.queue;
  expect(editor.getState().document.steps.at(-1)).toMatchObject({ do: "split", at: 0.5 });
});
