import { expect, test } from "vitest";
import { closestOnLine } from "../../../src/editor/tools/screen.ts";
import { HOME_CAMERA } from "../../../src/editor/view/camera.ts";
import { localOrigin, pitchOf, segmentsFrom } from "../../../src/editor/view/localOrigin.ts";
import { lerp, pointAt, sub } from "../../../src/kernel/numerics/vec3.ts";
import { packShapes } from "../../../src/worker/display/shapes.ts";

test.each([0.5, 0.3137])(
  "a long edge stays within a tenth of a pixel in a view of 1e-7, %s of the way along",
  (share) => {
    const [from, to] = [
      [-100.1, -70.3, -13.7],
      [99.3, 71.9, 12.1],
    ];
    const edge = packShapes([{ points: [...from, ...to], indices: [0, 1] }], 2, lerp(from, to, 0.5));
    const camera = { ...HOME_CAMERA, target: lerp(from, to, share), span: 1e-7 };
    const origin = localOrigin(camera, edge.origin);
    const ends = segmentsFrom(edge, edge.indices, origin, pitchOf(camera));
    const line = Array.from({ length: ends.length / 3 }, (_, i) => pointAt(ends, i));
    expect(closestOnLine(line, sub(camera.target, origin)).gap).toBeLessThan(1e-4 * camera.span);
    expect(pointAt(ends, line.length - 1)).toEqual(sub(to, origin).map((value) => expect.closeTo(value, 4)));
  },
);
