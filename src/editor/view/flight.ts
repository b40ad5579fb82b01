import { lerp, type Vec3 } from "../../kernel/numerics/vec3.ts";
import { OPTIONS } from "../options.ts";
import type { Editor } from "../state.ts";
import type { Camera } from "./camera.ts";

const STEP_MS = 16;

/** Moves the camera smoothly, and gives way as soon as anything else moves it. */
export async function fly(editor: Editor, { target, span }: { target: Vec3; span: number }): Promise<void> {
  const { camera: from, reducedMotion } = editor.getState();
  const start = Date.now();
  for (let camera: Camera = from; editor.getState().camera === camera; ) {
    const time = reducedMotion ? 1 : Math.min(1, (Date.now() - start) / OPTIONS.flightMs);
    const eased = time * time * (3 - 2 * time);
    camera = { ...from, target: lerp(from.target, target, eased), span: from.span * (span / from.span) ** eased };
    editor.setState({ camera, candidates: [] });
    if (time === 1) return;
    await new Promise((resolve) => setTimeout(resolve, STEP_MS));
  }
}
