import { boundsOf } from "../../kernel/numerics/bounds.ts";
import { range } from "../../kernel/numerics/scalar.ts";
import { distance, mean, pointAt } from "../../kernel/numerics/vec3.ts";
import { AXES } from "../../kernel/topology/hexahedron.ts";
import { type Editor, sceneBounds } from "../state.ts";
import { NO_BLOCK_FILTER } from "./blockFilter.ts";
import { axesOf, fit } from "./camera.ts";
import { setFilters, showAllCells } from "./filters.ts";
import { fly } from "./flight.ts";
import { select, setClip, setLayer } from "./viewActions.ts";

/** The view ends this many times as wide as the cell, so that its neighbours show. */
const CONTEXT = 10;

/** Cuts the mesh open at the worst cell by the measure on show, selects its block, and flies there. */
export async function flyToWorstCell(editor: Editor): Promise<void> {
  setLayer(editor, "heatmap", true);
  await meshSettled(editor);
  const state = editor.getState();
  const worst = state.meshView?.worst;
  if (!worst) return;
  const { min, max } = boundsOf(worst.corners);
  const centre = mean(range(8).map((corner) => pointAt(worst.corners, corner)));
  const { out } = axesOf(state.camera);
  const axis = AXES.reduce((best, other) => (Math.abs(out[other]) > Math.abs(out[best]) ? other : best));
  const flipped = out[axis] < 0;
  showAllCells(editor);
  // A little towards the eye, so that rounding cannot hide the cell itself.
  setClip(editor, { axis, flipped, position: centre[axis] + ((flipped ? -1 : 1) * (max[axis] - min[axis])) / 8 });
  setFilters(editor, { marksWorst: true });
  if (state.blockingView) select(editor, [{ kind: "block", index: worst.block }]);
  editor.setState({
    blockFilter: NO_BLOCK_FILTER,
    hiddenBlocks: state.hiddenBlocks.filter((block) => block !== worst.block),
  });
  const whole = fit(state.camera, sceneBounds(state)).span;
  await fly(editor, { target: centre, span: Math.min(whole, CONTEXT * distance(min, max) || whole) });
}

function meshSettled(editor: Editor): Promise<void> {
  return new Promise((resolve) => {
    if (!editor.getState().meshing) return resolve();
    const stop = editor.subscribe(({ meshing }) => {
      if (meshing) return;
      stop();
      resolve();
    });
  });
}
