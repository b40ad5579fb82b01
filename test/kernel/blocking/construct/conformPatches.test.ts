import { expect, test } from "vitest";
import { conformPatches } from "../../../../src/kernel/blocking/construct/conformPatches.ts";
import { addMapped } from "../../../../src/kernel/blocking/shapes/addMapped.ts";
import { EMPTY_BLOCKING } from "../../../../src/kernel/blocking/blocking.ts";
import { NO_GEOMETRY } from "../../../../src/kernel/geometry/model.ts";
import { radians, range } from "../../../../src/kernel/numerics/scalar.ts";
import { gap, type Vec3 } from "../../../../src/kernel/numerics/vec3.ts";
import { boundaryFaces, nodesOf, topologyOf } from "../../../../src/kernel/topology/topology.ts";

const context = { geometry: NO_GEOMETRY, step: 1, warn() {} };

/** The blocks of a ring about z, from a radius outwards. */
const ring = (radius: number, count: number, turn: number) =>
  range(count).map((block) => (u: number, v: number, w: number): Vec3 => {
    const angle = radians(turn + (360 * (block + v)) / count);
    return [(radius + u) * Math.cos(angle), (radius + u) * Math.sin(angle), w];
  });

test.each([
  [4, 16, 11],
  [4, 5, 31],
  [12, 4, 9],
  [6, 6, 30],
  [7, 9, 0],
  [4, 24, 7],
])("bands of %i and %i faces, %i degrees out of step, are made to conform", (inner, outer, turn) => {
  const start = addMapped(EMPTY_BLOCKING, [...ring(4, inner, 0), ...ring(5.05, outer, turn)], context);
  const topology = topologyOf(start);
  const radiusOf = (node: number) => Math.hypot(start.points[3 * node], start.points[3 * node + 1]);
  const bands = [5, 5.05].map((radius) =>
    boundaryFaces(topology).filter((face) =>
      nodesOf(topology, 2, face).every((node) => Math.abs(radiusOf(node) - radius) < 0.01),
    ),
  );
  const { blocking, sets, twins } = conformPatches({ blocking: start, sets: bands }, () => 0, { ...context, step: 2 });
  expect([sets[1].length, twins.size]).toEqual([sets[0].length, 2 * sets[0].length]);
  const width = (10 * Math.PI) / Math.max(inner, outer);
  for (const [node, twin] of twins) expect(gap(blocking.points, node, twin)).toBeLessThan(0.6 * width);
});
