import type { Editor } from "../editor/state.ts";

/** For each editor that has a scene, the way to get a copy of its next frame; or nothing, if the scene goes first. */
export const snapshots = new WeakMap<Editor, () => Promise<HTMLCanvasElement | undefined>>();
