import { type Bounds, boundsOf } from "../../kernel/numerics/bounds.ts";
import { range } from "../../kernel/numerics/scalar.ts";
import { distance } from "../../kernel/numerics/vec3.ts";
import { type Camera, fit, projector, type Size } from "./camera.ts";

/** Growth of less than this share of the scene comes of curving or smoothing, and is no reason to move the camera. */
const SLACK = 0.02;

/** The camera, drawn back if `added` reaches beyond the scene as it was and does not lie wholly in view. */
export function keepInView(camera: Camera, size: Size, scene: Bounds, added: Bounds): Camera {
  const whole = boundsOf([...scene.min, ...scene.max, ...added.min, ...added.max]);
  const growth = Math.max(distance(whole.min, scene.min), distance(whole.max, scene.max));
  if (growth <= SLACK * distance(scene.min, scene.max)) return camera;
  const project = projector(camera, size);
  const inView = range(8).every((corner) => {
    const end = (axis: number) => ((corner >> axis) & 1 ? added.max : added.min)[axis];
    const [x, y] = project([end(0), end(1), end(2)]);
    return x >= 0 && x <= size.width && y >= 0 && y <= size.height;
  });
  return inView ? camera : fit(camera, whole);
}
