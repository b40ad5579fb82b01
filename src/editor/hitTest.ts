import { add, lerp, pointAt, type Vec3 } from "../kernel/numerics/vec3.ts";
import { BOX_RUN, type Shapes } from "../worker/views.ts";
import type { Pixel } from "./camera.ts";
import { OPTIONS } from "./options.ts";

interface Hit {
  readonly gapPx: number;
  readonly depth: number;
}

type Project = (point: Vec3) => Vec3;

/** The entities under a pixel, hidden ones too: the closest to the pointer first, then the closest to the eye. */
export function hitTest(shapes: Shapes, project: Project, pixel: Pixel): number[] {
  const { arity, origin, positions, indices, starts, boxes } = shapes;
  const onScreen: Project = (point) => project(add(point, origin));
  const corner = (i: number) => onScreen(pointAt(positions, indices[i]));
  const hits = new Map<number, Hit>();
  let entity = 0;
  for (let run = 0; run < boxes.length / 6; run++) {
    if (!isNearBox(pointAt(boxes, 2 * run), pointAt(boxes, 2 * run + 1), onScreen, pixel)) continue;
    for (let i = run * BOX_RUN; i < Math.min(indices.length, (run + 1) * BOX_RUN); i += arity) {
      const hit =
        arity === 3
          ? hitTriangle(corner(i), corner(i + 1), corner(i + 2), pixel)
          : hitSegment(corner(i), corner(i + arity - 1), pixel);
      if (!hit) continue;
      while (starts[entity + 1] <= i) entity++;
      const best = hits.get(entity);
      if (!best || (hit.gapPx - best.gapPx || hit.depth - best.depth) < 0) hits.set(entity, hit);
    }
  }
  const closest = [...hits.values()].reduce((least, { gapPx }) => Math.min(least, gapPx), Infinity);
  const band = ({ gapPx }: Hit) => Math.floor((gapPx - closest) / OPTIONS.pickTiePx);
  return [...hits].toSorted(([, a], [, b]) => band(a) - band(b) || a.depth - b.depth).map(([index]) => index);
}

function isNearBox(min: Vec3, max: Vec3, project: Project, pixel: Pixel): boolean {
  const corners = Array.from({ length: 8 }, (_, i) =>
    project([(i & 1 ? max : min)[0], (i & 2 ? max : min)[1], (i & 4 ? max : min)[2]]),
  );
  return pixel.every(
    (value, axis) =>
      corners.some((corner) => corner[axis] <= value + OPTIONS.pickReachPx) &&
      corners.some((corner) => corner[axis] >= value - OPTIONS.pickReachPx),
  );
}

/** A dot is a segment whose ends coincide. */
function hitSegment(a: Vec3, b: Vec3, [x, y]: Pixel): Hit | undefined {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const along = ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy) || 0;
  const nearest = lerp(a, b, Math.max(0, Math.min(1, along)));
  const gapPx = Math.hypot(nearest[0] - x, nearest[1] - y);
  return gapPx <= OPTIONS.pickReachPx ? { gapPx, depth: nearest[2] } : undefined;
}

function hitTriangle(a: Vec3, b: Vec3, c: Vec3, [x, y]: Pixel): Hit | undefined {
  const area = (p: Vec3, q: Vec3) => (p[0] - x) * (q[1] - y) - (p[1] - y) * (q[0] - x);
  const [u, v, w] = [area(b, c), area(c, a), area(a, b)];
  const whole = u + v + w;
  if (whole === 0 || u * whole < 0 || v * whole < 0 || w * whole < 0) return undefined;
  return { gapPx: 0, depth: (u * a[2] + v * b[2] + w * c[2]) / whole };
}
