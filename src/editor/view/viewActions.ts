import type { Clip, Gauge } from "../../worker/views.ts";
import type { Picked, PickMode } from "../selection/selection.ts";
import type { Layers } from "../slices/view.ts";
import { type Editor, sceneBounds } from "../state.ts";
import { axesOf, fitClosely, type Lens, type Size, turnTo, type VIEWS, withLens } from "./camera.ts";
import { shownBounds } from "./shownBounds.ts";

/** The heatmap brings the mesh with it, and goes when the mesh does. */
export function setLayer(editor: Editor, layer: keyof Layers, shown: boolean): void {
  const layers = { ...editor.getState().layers, [layer]: shown };
  if (layer === "heatmap" && shown) layers.mesh = true;
  editor.setState({ layers: { ...layers, heatmap: layers.heatmap && layers.mesh }, candidates: [] });
}

export function setMode(editor: Editor, mode: PickMode): void {
  editor.setState({ mode, candidates: [] });
}

export function select(editor: Editor, selection: readonly Picked[]): void {
  editor.setState({ selection });
}

export function setClip(editor: Editor, clip: Clip | null): void {
  editor.setState({ clip });
}

/** Choosing what to show turns the heatmap on. */
export function setGauge(editor: Editor, gauge: Gauge): void {
  editor.setState(({ filters }) => ({ gauge, filters: { ...filters, band: null } }));
  setLayer(editor, "heatmap", true);
}

/** Starts clipping through the middle of the scene. */
export function clipAcross(editor: Editor, axis: Clip["axis"]): void {
  const state = editor.getState();
  const { min, max } = sceneBounds(state);
  // The half that faces the camera is the one to take away.
  const flipped = axesOf(state.camera).out[axis] < 0;
  setClip(editor, { axis, position: (min[axis] + max[axis]) / 2, flipped });
}

export function resize(editor: Editor, size: Size): void {
  editor.setState({ size });
}

export function fitView(editor: Editor): void {
  editor.setState((state) => ({ camera: fitClosely(state.camera, shownBounds(state), state.size), candidates: [] }));
}

export function turnView(editor: Editor, view: keyof typeof VIEWS): void {
  editor.setState(({ camera }) => ({ camera: turnTo(camera, view), candidates: [] }));
}

export function setLens(editor: Editor, lens: Lens): void {
  editor.setState(({ camera }) => ({ camera: withLens(camera, lens), candidates: [] }));
}

/** A slab opens in the 2D view, and what is made of it in 3D is shown obliquely. */
export function followSlab(editor: Editor): void {
  editor.subscribe(({ document, camera }, before) => {
    const flat = document.blocking.slab !== undefined;
    if (flat === (before.document.blocking.slab !== undefined)) return;
    editor.setState({ camera: flat ? withLens(camera, "flat") : turnTo(camera, "home") });
  });
}
