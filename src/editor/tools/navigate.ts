/** Orbiting, panning and zooming, each about the point that is under the pointer. */
import type { Vec3 } from "../../kernel/numerics/vec3.ts";
import { OPTIONS } from "../options.ts";
import { pointUnder } from "../selection/picking.ts";
import type { EditorState } from "../state.ts";
import { type Camera, focusOn, orbit, type Pixel, pan, zoomAbout } from "../view/camera.ts";
import { PRESETS } from "../view/navigation.ts";

export interface Wheel {
  readonly at: Pixel;
  readonly deltaPx: number;
  readonly acrossPx?: number;
  readonly pinch?: boolean;
}

/** The camera after a drag, with the camera and pivot that the drag began from. */
export function navigate(
  state: EditorState,
  how: "orbit" | "pan" | "zoom",
  downAt: Pixel,
  by: Pixel,
): { camera: Camera; from: Camera; pivot: Vec3 } {
  const { gesture } = state;
  const { from, pivot } =
    gesture.state === "navigating" ? gesture : { from: state.camera, pivot: pointUnder(state, downAt) };
  const camera = {
    orbit: () => orbit(from, by, pivot),
    pan: () => pan(focusOn(from, pivot), state.size, by),
    zoom: () => zoomAbout(focusOn(from, pivot), pivot, by[1] * OPTIONS.wheelPxPerDragPx),
  }[how]();
  return { camera, from, pivot };
}

export function wheel(state: EditorState, { at, deltaPx, acrossPx = 0, pinch }: Wheel): Camera {
  const does = PRESETS[state.preset].wheel;
  if (does === "pan" && !pinch) return pan(state.camera, state.size, [-acrossPx, -deltaPx]);
  const pivot = pointUnder(state, at);
  const gain = pinch ? OPTIONS.wheelPxPerDragPx : does === "reversed" ? -1 : 1;
  return zoomAbout(focusOn(state.camera, pivot), pivot, gain * deltaPx);
}
