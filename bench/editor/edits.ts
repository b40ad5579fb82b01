import type { CommandName } from "../../src/commands/registry.ts";
import { runRequest, undo } from "../../src/editor/documentActions.ts";
import type { Editor, EditorState } from "../../src/editor/state.ts";
import { perform } from "../../src/editor/tasks.ts";
import { drawnParts, nodeRooms } from "../../src/editor/view/blockLook.ts";
import { faceTints } from "../../src/editor/view/tints.ts";
import { shownBlocks } from "../../src/editor/view/visibility.ts";
import { nearestParts } from "../../src/kernel/blocking/nearest.ts";
import type { Vec3 } from "../../src/kernel/numerics/vec3.ts";
import { type Dim, PART_KINDS } from "../../src/kernel/refusal.ts";
import { geometryOf, lineGeometry } from "../../src/viewport/buffers.ts";
import { TINTS } from "../../src/viewport/colours.ts";
import type { Request } from "../../src/worker/jobs.ts";
import { type Figure, median } from "../measure.ts";

const RUNS = 11;

/** What the viewport makes of a new document before it draws solid blocks. */
function makeBuffers(state: EditorState): void {
  const { blocking } = state.document;
  const [nodes, edges, faces] = state.blockingView?.shapes ?? [];
  if (!nodes || !edges || !faces) throw new Error("The edit left no blocks.");
  const shown = shownBlocks(state);
  const [dots, lines] = drawnParts(blocking, shown, true);
  const rooms = nodeRooms(blocking, shown);
  geometryOf(faces, shown.skin, faceTints(blocking, shown, "block", TINTS.length));
  for (const only of lines) lineGeometry(edges, only, edges.origin, Infinity);
  for (const only of dots) geometryOf(nodes, only, rooms);
}

/** From the click on Apply to the viewport's buffers. Each edit is undone, and the slowest undo is a figure too. */
export async function timeEdits(editor: Editor, wanted?: string): Promise<Figure[]> {
  const { blocking } = editor.getState().document;
  const near = (dim: Dim, ...place: Vec3) => ({
    kind: PART_KINDS[dim],
    index: nearestParts(blocking, dim, place, 0)[0].index,
  });
  const [axial, across, radial] = [near(1, 0, 0, 5), near(1, 0.05, 0, 0), near(1, 0.9, 0, 0)];
  const [wall, end] = [near(2, 1, 0.1, 5), near(2, 0.05, 0.05, 0)];
  const edits: [string, CommandName, Request["values"], Request["picked"]?][] = [
    ["move a node", "moveNodes", { by: [0, 0.01, 0.01] }, { nodes: [near(0, 1, 0.1, 5)] }],
    ["split across the pipe", "split", {}, { edge: axial }],
    ["split along the pipe", "split", {}, { edge: across }],
    ["split round the wall", "split", {}, { edge: radial }],
    ["collapse a sheet", "collapseSheet", {}, { edge: axial }],
    ["delete a block", "deleteBlocks", {}, { blocks: [near(3, 0.05, 0.05, 0.1)] }],
    ["O-grid in a block", "ogrid", {}, { blocks: [near(3, 0.05, 0.05, 5)] }],
    ["O-grid along a chord", "cgrid", {}, { face: end, open: across }],
    ["O-grid in all the blocks", "ogrid", {}],
    ["extrude a face", "extrude", { distance: 0.2 }, { faces: [end] }],
    ["set a count", "intervals", { cells: 7 }, { edge: axial }],
    ["grade the wall's sheet", "grade", { expansion: 4 }, { edge: radial }],
    ["set the cell size", "size", { size: 0.04 }],
    ["name a face", "group", { name: "probe" }, { faces: [wall] }],
  ];
  async function timed(work: () => Promise<unknown>): Promise<number> {
    const start = performance.now();
    await work();
    const state = editor.getState();
    if (state.refusal) throw new Error(state.refusal.message);
    makeBuffers(state);
    return performance.now() - start;
  }
  const figures: Figure[] = [];
  let slowestUndo = 0;
  for (const [label, name, values, picked = {}] of edits.filter(([own]) => own.includes(wanted ?? ""))) {
    const apply = () =>
      perform(editor, label, (watch) => runRequest(editor, watch, { name, values, picked, files: [] }));
    const times: number[][] = [[], []];
    for (let run = 0; run < RUNS; run++) {
      times[0].push(await timed(apply));
      times[1].push(await timed(() => undo(editor)));
    }
    figures.push({ name: `Edit: ${label}`, measured: median(times[0]), unit: "ms", atMost: 50 });
    slowestUndo = Math.max(slowestUndo, median(times[1]));
  }
  return [...figures, { name: "Edit: the slowest undo of those", measured: slowestUndo, unit: "ms", atMost: 50 }];
}
