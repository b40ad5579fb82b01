import { expect, test } from "vitest";
import { volumeOf } from "../../src/kernel/geometry/measure.ts";
import { closestPoint } from "../../src/kernel/geometry/projector.ts";
import { trianglesOf } from "../../src/kernel/geometry/triangles.ts";
import { twinsOf } from "../../src/kernel/geometry/twins.ts";
import { polar } from "../../src/kernel/numerics/plane.ts";
import { range } from "../../src/kernel/numerics/scalar.ts";
import { bench } from "../support/workbench.ts";

const POINTS_IN_A_TURN = 24;

test.each([
  { turns: 3, radius: 50, pitch: 28, wire: 7 },
  { turns: 2, radius: 0.05, pitch: 0.02, wire: 0.004 },
  { turns: 8, radius: 40, pitch: 10, wire: 0.8 },
])("a coil of $turns turns has true triangles, volume and projections", { timeout: 120_000 }, async (coil) => {
  const { turns, radius, pitch, wire } = coil;
  const at = (turn, out = 0) => polar(radius + out, 2 * Math.PI * turn, pitch * turn);
  const through = range(turns * POINTS_IN_A_TURN + 1).map((i) => at(i / POINTS_IN_A_TURN));
  const work = await bench(
    { do: "addCurve", kind: "spline", through },
    { do: "sweepGeometry", kind: "pipe", radius: wire },
  );
  const geometry = await work.geometry();
  const ids = [...geometry.surfaces.keys()];
  expect(twinsOf(trianglesOf(geometry, ids)).every((twin) => twin >= 0)).toBe(true);
  const volume = Math.PI * wire ** 2 * turns * Math.hypot(2 * Math.PI * radius, pitch);
  expect(volumeOf(geometry) / volume).toBeCloseTo(1, 3);
  expect(volumeOf({ ...geometry, volumes: [{ surfaces: ids }] }) / volume).toBeCloseTo(1, 1);
  for (let turn = 0.2; turn < turns - 0.2; turn += 0.037) {
    for (const out of [-1.5, 0.5, 1.5]) {
      const { distance } = closestPoint(geometry, { dim: 2, ids }, at(turn, out * wire));
      expect(distance / wire).toBeCloseTo(0.5, 2);
    }
  }
});
