import { expect, test } from "vitest";
import { sampleEdges, sampleFaces } from "../../../src/kernel/blocking/sampleSkeleton.ts";
import { noBends, samplePart } from "../../../src/kernel/blocking/shape.ts";
import { seededRandom } from "../../../src/kernel/numerics/random.ts";
import { range } from "../../../src/kernel/numerics/scalar.ts";
import { partCount, topologyOf } from "../../../src/kernel/topology/topology.ts";

// Two hexes whose nodes are numbered so that edges and faces run every way.
const hexes = Int32Array.of(7, 2, 9, 0, 4, 11, 1, 6, 4, 11, 1, 6, 10, 3, 8, 5);

test.each([1, 2, 3, 5])("all edges and faces of degree %i are sampled as each is by itself", (degree) => {
  const random = seededRandom(degree);
  const topology = topologyOf({ hexes });
  const shaped = {
    hexes,
    degree,
    points: new Float64Array(36).map(random),
    bends: noBends(topology, degree).map(random),
  };
  const steps = 4;
  const edges = sampleEdges(shaped, steps);
  for (const [dim, samples] of [[1, edges] as const, [2, sampleFaces(shaped, steps, edges)] as const]) {
    const each = range(partCount(topology, dim)).flatMap((index) => [...samplePart(shaped, dim, index, steps)]);
    expect([...samples]).toEqual(each.map((value) => expect.closeTo(value, 12)));
  }
});
