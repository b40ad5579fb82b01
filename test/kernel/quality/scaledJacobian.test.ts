import { expect, test } from "vitest";
import { scaledJacobians } from "../../../src/kernel/quality/scaledJacobian.ts";
import { HEX_CORNERS } from "../../../src/kernel/topology/hexahedron.ts";

const measure = (map) =>
  scaledJacobians(
    Float64Array.from(HEX_CORNERS.flatMap((corner) => map(...corner))),
    Int32Array.of(0, 1, 2, 3, 4, 5, 6, 7),
  )[0];

test("a box scores 1 at any size, its mirror image -1, a sheared one the sine of its angle, and a flat one 0", () => {
  expect(measure((x, y, z) => [1e-9 * x, y, 1e9 * z])).toBeCloseTo(1, 14);
  expect(measure((x, y, z) => [-x, y, z])).toBe(-1);
  expect(measure((x, y, z) => [x + y / 2, (y * Math.sqrt(3)) / 2, z])).toBeCloseTo(0.8660254, 7);
  expect(measure((x, y) => [x, y, 0])).toBe(0);
});
