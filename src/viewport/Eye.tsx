import { addAfterEffect, type RootState, useFrame, useThree } from "@react-three/fiber";
import { useEffect, useLayoutEffect } from "react";
import type { OrthographicCamera } from "three";
import { type EditorState, sceneBounds } from "../editor/state.ts";
import { axesOf, eyeDistance, pixelsPerUnit, type Size } from "../editor/view/camera.ts";
import { boundsOf } from "../kernel/numerics/bounds.ts";
import { addScaled, distance, dot, lerp, sub } from "../kernel/numerics/vec3.ts";
import { useEditor, useFields } from "./editorContext.ts";
import { snapshots } from "./snapshot.ts";

/** Where the near plane is in perspective, as a share of the way to the target. */
const NEAR_SHARE = 0.02;

/**
 * Aims fiber's camera as the editor's is aimed. Resizing a canvas waits for the graphics card, so it only grows, and a
 * smaller view is drawn in its lower left corner.
 */
export function Eye(): null {
  const editor = useEditor();
  const three = useThree(({ get }) => get);
  const { size } = useFields("size");

  useLayoutEffect(() => {
    const { size: held, setSize } = three();
    if (size.width > held.width || size.height > held.height)
      setSize(Math.max(size.width, held.width), Math.max(size.height, held.height));
  }, [three, size]);

  useEffect(
    () =>
      editor.subscribe(
        (now, before) => (now.camera !== before.camera || now.size !== before.size) && three().invalidate(),
      ),
    [editor, three],
  );

  useFrame(({ camera, gl }) => {
    const state = editor.getState();
    gl.setViewport(0, 0, state.size.width, state.size.height);
    aim(camera as OrthographicCamera, state);
  });

  useEffect(() => {
    const waiting = new Set<(picture?: HTMLCanvasElement) => void>();
    // A frame can be read only until control returns to the browser.
    const stop = addAfterEffect(() => {
      for (const resolve of waiting) resolve(copyOfFrame(three(), editor.getState().size));
      waiting.clear();
    });
    function snapshot(): Promise<HTMLCanvasElement | undefined> {
      three().invalidate();
      return new Promise((resolve) => waiting.add(resolve));
    }
    snapshots.set(editor, snapshot);
    return () => {
      stop();
      // After a lost context, the next scene may be there before this one has gone.
      if (snapshots.get(editor) === snapshot) snapshots.delete(editor);
      for (const resolve of waiting) resolve();
    };
  }, [editor, three]);

  return null;
}

function copyOfFrame({ gl, viewport }: RootState, { width, height }: Size): HTMLCanvasElement {
  const copy = document.createElement("canvas");
  [copy.width, copy.height] = [width * viewport.dpr, height * viewport.dpr];
  copy.getContext("2d")?.drawImage(gl.domElement, 0, copy.height - gl.domElement.height);
  return copy;
}

/** An orthographic eye stands just outside the scene, wherever the target is, so that depth keeps its precision. */
function aim(eye: OrthographicCamera, state: EditorState): void {
  const { camera, size, preview } = state;
  const { up, out } = axesOf(camera);
  const boxes = [sceneBounds(state), ...(preview?.outcome.ok ? [preview.outcome.value.bounds] : [])];
  const { min, max } = boundsOf(boxes.flatMap((box) => [...box.min, ...box.max]));
  const reach = distance(min, max) || 1;
  const centreAhead = dot(sub(lerp(min, max, 0.5), camera.target), out);
  eye.up.set(...up);
  eye.position.set(0, 0, 0);
  eye.lookAt(-out[0], -out[1], -out[2]);
  const zoom = pixelsPerUnit(camera, size);
  const [right, top] = [size.width / 2 / zoom, size.height / 2 / zoom];
  if (camera.lens === "perspective") {
    const away = eyeDistance(camera);
    const near = NEAR_SHARE * away;
    const far = Math.max(2 * away, away - centreAhead + reach);
    const [x, y] = [NEAR_SHARE * right, NEAR_SHARE * top];
    eye.position.set(...addScaled(camera.target, out, away));
    eye.projectionMatrixInverse.copy(eye.projectionMatrix.makePerspective(-x, x, y, -y, near, far)).invert();
    return;
  }
  eye.position.set(...addScaled(camera.target, out, centreAhead + 2 * reach));
  Object.assign(eye, { left: -right, right, top, bottom: -top, near: reach, far: 3 * reach });
  eye.updateProjectionMatrix();
}
