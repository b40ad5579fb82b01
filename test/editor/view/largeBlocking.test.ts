import { describe, expect, test } from "vitest";
import { runRequest, undo } from "../../../src/editor/documentActions.ts";
import { openFiles } from "../../../src/editor/fileActions.ts";
import { createEditor } from "../../../src/editor/store.ts";
import { perform } from "../../../src/editor/tasks.ts";
import { facesOf, nodeRooms } from "../../../src/editor/view/blockLook.ts";
import { filterOf } from "../../../src/editor/view/filters.ts";
import { familiesOf } from "../../../src/editor/view/sheetFamilies.ts";
import { boundsOfEntities } from "../../../src/editor/view/shownBounds.ts";
import { setBlockFilter, setRange, stepSheets } from "../../../src/editor/view/stepping.ts";
import { faceTints } from "../../../src/editor/view/tints.ts";
import { resize, select, setClip, setMode } from "../../../src/editor/view/viewActions.ts";
import { showAll, shownBlocks } from "../../../src/editor/view/visibility.ts";
import { visit } from "../../../src/editor/view/visit.ts";
import { nearestParts } from "../../../src/kernel/blocking/nearest.ts";
import { centreOf } from "../../../src/kernel/blocking/shape.ts";
import { range } from "../../../src/kernel/numerics/scalar.ts";
import { PART_KINDS } from "../../../src/kernel/refusal.ts";
import { edgesOfFace, topologyOf } from "../../../src/kernel/topology/topology.ts";
import { localBackend, pixelOf, send } from "../support.ts";

/** 5 x 6 x 7 unit blocks, and then some more steps. */
async function largeEditor(...lines) {
  const editor = createEditor(localBackend());
  editor.setState({ reducedMotion: true });
  resize(editor, { width: 900, height: 700 });
  const script = [{ do: "addBox", max: [5, 6, 7], blocks: [5, 6, 7] }, ...lines].map((line) => JSON.stringify(line));
  await openFiles(editor, [new File([script.join("\n")], "grid.jsonl")]);
  expect(editor.getState().refusal).toBeNull();
  return editor;
}

const blockingOf = (editor) => editor.getState().document.blocking;
const pick = (editor, dim, at) => ({
  kind: PART_KINDS[dim],
  index: nearestParts(blockingOf(editor), dim, at, 0)[0].index,
});
const run = (editor, name, values, picked = {}) =>
  perform(editor, name, (watch) => runRequest(editor, watch, { name, values, picked, files: [] }));

/** The centres of the blocks on show. */
function shown(editor) {
  const blocks = shownBlocks(editor.getState()).uses[3];
  return range(blocks.length)
    .filter((block) => blocks[block])
    .map((block) => centreOf(blockingOf(editor), 3, block));
}

const levels = (editor, axis) =>
  [...new Set(shown(editor).map((centre) => Number(centre[axis].toFixed(6))))].toSorted((a, b) => a - b);

function under(editor, point) {
  send(editor, { type: "move", at: pixelOf(editor, point) });
  return editor.getState().candidates;
}

describe("solid faces", () => {
  test("hide the nodes behind them from picking, until they are made see-through or peeled off", async () => {
    const editor = await largeEditor();
    setMode(editor, "node");
    const [front, inner] = [
      [2, 0, 3],
      [2, 1, 3],
    ];
    expect(facesOf(editor.getState())).toBe("solid");
    expect(under(editor, front)).toEqual([pick(editor, 0, front)]);
    expect(under(editor, inner)).not.toContainEqual(pick(editor, 0, inner));
    expect(under(editor, [2, 6, 3])).not.toContainEqual(pick(editor, 0, [2, 6, 3]));
    editor.setState({ faces: "seeThrough" });
    expect(under(editor, inner)).toContainEqual(pick(editor, 0, inner));
    editor.setState({ faces: "solid" });
    setBlockFilter(editor, { peel: 1 });
    expect(under(editor, inner)).toEqual([pick(editor, 0, inner)]);
    expect(under(editor, front)).not.toContainEqual(pick(editor, 0, front));
  });

  test("have colours that differ between neighbours, or tell the groups", async () => {
    const editor = await largeEditor({
      do: "group",
      name: "lid",
      faces: {
        within: [
          [0, 0, 6.9],
          [5, 6, 7],
        ],
      },
    });
    const [blocking, all] = [blockingOf(editor), shownBlocks(editor.getState())];
    const lid = all.skin.filter((face) => centreOf(blocking, 2, face)[2] > 6.9);
    const tints = faceTints(blocking, all, "block", 8);
    const atEdges = lid.flatMap((face) =>
      edgesOfFace(topologyOf(blocking), face).map((edge) => `${edge} ${tints[face]}`),
    );
    expect(new Set(atEdges).size).toBe(4 * 30);
    const byGroup = faceTints(blocking, all, "group", 8);
    expect(all.skin.filter((face) => byGroup[face] > 0)).toEqual(lid);
  });

  test("a node's room is its shortest edge", async () => {
    const editor = await largeEditor({ do: "split", edge: { near: [0.5, 0, 0] }, through: [0.01, 0, 0] });
    const rooms = nodeRooms(blockingOf(editor), shownBlocks(editor.getState()));
    expect([0, 1, 2].map((x) => rooms[pick(editor, 0, [x, 3, 3]).index])).toEqual(
      [0.01, 0.99, 1].map((x) => expect.closeTo(x)),
    );
  });
});

test("peeling and clipping take whole blocks away, and combine", async () => {
  const editor = await largeEditor();
  setBlockFilter(editor, { peel: 2 });
  expect(shown(editor)).toHaveLength(1 * 2 * 3);
  setClip(editor, { axis: 2, position: 3.6, flipped: false });
  expect(levels(editor, 2)).toEqual([2.5, 3.5]);
  // The mesh is clipped cell by cell, so only the peel hides whole blocks of it.
  expect(filterOf(editor.getState()).hiddenBlocks).toHaveLength(210 - 6);
  showAll(editor);
  expect(shown(editor)).toHaveLength(210);
});

describe("stepping", () => {
  test("sorts sheets by the axis that they are across, and an O-grid's apart", async () => {
    const editor = await largeEditor({ do: "ogrid" });
    expect(familiesOf(blockingOf(editor)).map(({ length }) => length)).toEqual([5, 6, 7, 1]);
    setRange(editor, 3, [0, 0]);
    expect(shown(editor)).toHaveLength(2 * (30 + 42 + 35));
  });

  test("goes through the sheets in order, and then shows all again", async () => {
    const editor = await largeEditor();
    const seen = range(6).map(() => (stepSheets(editor, 1), levels(editor, 0)));
    expect(seen).toEqual([[0.5], [1.5], [2.5], [3.5], [4.5], [0.5, 1.5, 2.5, 3.5, 4.5]]);
  });

  test("begins at the selected sheet, and ranges on two axes leave a chord", async () => {
    const editor = await largeEditor();
    select(editor, [pick(editor, 1, [0, 0, 4.5])]);
    stepSheets(editor, 1);
    expect(levels(editor, 2)).toEqual([4.5]);
    stepSheets(editor, -1);
    setRange(editor, 0, [1, 1]);
    expect([0, 1, 2].map((axis) => levels(editor, axis).length)).toEqual([1, 6, 1]);
    expect(levels(editor, 2)).toEqual([3.5]);
  });

  test("keeps both halves of a sheet that is split on show, and the whole after undo", async () => {
    const editor = await largeEditor();
    setRange(editor, 1, [2, 2]);
    await run(editor, "split", {}, { edge: pick(editor, 1, [0, 2.5, 0]) });
    expect(levels(editor, 1)).toEqual([2.25, 2.75]);
    await undo(editor);
    expect(levels(editor, 1)).toEqual([2.5]);
  });
});

describe("visiting", () => {
  test("a block shows it with those round it, or alone, in the middle of the view", async () => {
    const editor = await largeEditor();
    const entities = [pick(editor, 3, [2.5, 2.5, 2.5])];
    setBlockFilter(editor, { peel: 3 });
    await visit(editor, { entities });
    expect([shown(editor).length, facesOf(editor.getState())]).toEqual([27, "hiddenEdges"]);
    await visit(editor, { entities }, true);
    expect(shown(editor)).toHaveLength(1);
    expect(editor.getState().camera.target).toEqual([2.5, 2.5, 2.5].map((x) => expect.closeTo(x)));
    expect(editor.getState().camera.span).toBeLessThan(2);
  });

  test("a place shows the blocks round it, and a split does not bring the far ones back", async () => {
    const editor = await largeEditor();
    await visit(editor, { place: [0.1, 0.1, 0.1] });
    expect(shown(editor)).toHaveLength(8);
    await run(editor, "split", {}, { edge: pick(editor, 1, [0.5, 0, 0]) });
    expect(shown(editor)).toHaveLength(12);
  });
});

test("the camera draws back for new blocks outside the view, but not for an edit inside the scene", async () => {
  const editor = await largeEditor();
  await visit(editor, { place: [0.1, 0.1, 0.1] });
  const { camera } = editor.getState();
  await run(editor, "ogrid", {});
  expect(editor.getState().camera).toBe(camera);
  await run(editor, "addBox", { min: [6, 0, 0], max: [7, 1, 1] });
  const [x, y] = pixelOf(editor, [7, 1, 1]);
  expect([x > 0 && x < 900, y > 0 && y < 700]).toEqual([true, true]);
});

describe("what is in view", () => {
  test("is everything again in another project, whose ids are alike", async () => {
    const editor = await largeEditor();
    await visit(editor, { place: [0.1, 0.1, 0.1] });
    await openFiles(editor, [new File(['{"do":"addBox","max":[6,6,7],"blocks":[6,6,7]}'], "other.jsonl")]);
    expect(shown(editor)).toHaveLength(252);
  });

  test("is never nothing after an edit", async () => {
    const editor = await largeEditor();
    await run(editor, "ogrid", {});
    setBlockFilter(editor, { peel: 3 });
    await undo(editor);
    expect(shown(editor)).toHaveLength(6);
    setClip(editor, { axis: 0, position: 2.6, flipped: false });
    await run(editor, "moveBlocks", { by: [1, 0, 0] });
    expect(shown(editor)).toHaveLength(210);
  });

  test("is the same sheet after an edit outside it", async () => {
    const editor = await largeEditor();
    setRange(editor, 0, [2, 2]);
    await run(editor, "split", {}, { edge: pick(editor, 1, [1.5, 0, 0]) });
    expect(levels(editor, 0)).toEqual([2.5]);
  });
});

test("sheets change their families when the blocks are turned", async () => {
  const editor = await largeEditor();
  const counts = () => familiesOf(blockingOf(editor)).map(({ length }) => length);
  expect(counts()).toEqual([5, 6, 7, 0]);
  await run(editor, "rotateBlocks", { axis: [0, 0, 1], angle: 90 });
  expect(counts()).toEqual([6, 5, 7, 0]);
});

test("a block that is turned inside out is marked, although its neighbour has the same corners", async () => {
  const editor = await largeEditor();
  await run(editor, "moveNodes", {
    nodes: {
      within: [
        [4.9, 0, 0],
        [5, 6, 7],
      ],
    },
    by: [-2, 0, 0],
  });
  expect(editor.getState().blockingView.inverted).toHaveLength(42);
});

test("a plane through the centres of a sheet keeps all of it, whatever rounding does", async () => {
  const editor = await largeEditor(
    { do: "rotateBlocks", axis: [0, 1, 0], angle: 33 },
    { do: "moveBlocks", by: [0, -2.4, 0] },
  );
  setClip(editor, { axis: 1, position: 0.1, flipped: false });
  expect(shown(editor)).toHaveLength(3 * 35);
  setClip(editor, { axis: 1, position: 0.1, flipped: true });
  expect(shown(editor)).toHaveLength(4 * 35);
});

test("a wall of a 2D part is picked by its curve", async () => {
  const editor = await largeEditor();
  const lines = [{ do: "start2D" }, { do: "addSolid", kind: "box", size: [4, 2, 1], name: "duct" }];
  await openFiles(editor, [new File([lines.map((line) => JSON.stringify(line)).join("\n")], "duct.jsonl")]);
  expect(editor.getState().refusal).toBeNull();
  setMode(editor, "surface");
  const [first] = under(editor, [4, 1, 0]);
  const { min, max } = boundsOfEntities(editor.getState(), [first]);
  expect([min[0], max[0], max[1] - min[1]]).toEqual([4, 4, 2].map((x) => expect.closeTo(x, 4)));
});
