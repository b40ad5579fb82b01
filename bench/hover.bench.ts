import { openFiles } from "../src/editor/fileActions.ts";
import { sendInput } from "../src/editor/tools/input.ts";
import { PICK_MODES } from "../src/editor/selection/selection.ts";
import { createEditor } from "../src/editor/store.ts";
import { projector } from "../src/editor/view/camera.ts";
import { resize, setLens, setMode } from "../src/editor/view/viewActions.ts";
import { localBackend } from "../test/editor/support.ts";
import { type Figure, report } from "./measure.ts";

const MOVES = 400;

const editor = createEditor(localBackend());
resize(editor, { width: 1200, height: 800 });
await openFiles(editor, [new File(['{"do":"addBox","max":[8,5,5],"blocks":[8,5,5]}'], "grid.jsonl")]);

const figures: Figure[] = [];
for (const lens of ["orthographic", "perspective"] as const) {
  setLens(editor, lens);
  const project = projector(editor.getState().camera, editor.getState().size);
  for (const mode of [...PICK_MODES, "loop"] as const) {
    setMode(editor, mode);
    const times = Array.from({ length: MOVES }, (_, move) => {
      const [x, y] = project([(8 * move) / MOVES, 2.5, 2.5 + 2 * Math.sin(move / 9)]);
      const start = performance.now();
      sendInput(editor, { type: "move", at: [x, y] });
      return performance.now() - start;
    }).toSorted((a, b) => a - b);
    const name = `Hover on 200 blocks, ${mode}s, ${lens}, 95th percentile`;
    figures.push({ name, measured: times[0.95 * MOVES], unit: "ms", atMost: 8 });
  }
}
report(figures);
