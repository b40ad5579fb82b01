import type { Editor } from "../editor/state.ts";

/** Each editor's way to draw its scene at once. The canvas must be read before control returns to the browser. */
export const painters = new WeakMap<Editor, () => HTMLCanvasElement>();
