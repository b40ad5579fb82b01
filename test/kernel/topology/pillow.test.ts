import { expect, test } from "vitest";
import { seededRandom } from "../../../src/kernel/numerics/random.ts";
import { findFaults } from "../../../src/kernel/topology/faults.ts";
import { pillow } from "../../../src/kernel/topology/pillow.ts";
import { boundaryFaces, hexOfSide, otherSide, topologyOf } from "../../../src/kernel/topology/topology.ts";
import { gridOfHexes, turned } from "../../support/hexes.ts";

const gridOf = (x: number, y: number, z: number) =>
  topologyOf({ hexes: turned(gridOfHexes(x, y, z), seededRandom(x + y + z)) });

function lineWhere(topology, keep) {
  const lined = Uint8Array.from(topology.hexFaces, (_, side) =>
    Number(keep(hexOfSide(side), hexOfSide(otherSide(topology, side)))),
  );
  const after = pillow(topology, lined).topology;
  expect(findFaults(after)).toEqual([]);
  return after;
}

test("pillowing the centre of a 3 x 3 x 3 grid gives 33 blocks and 72 nodes", () => {
  expect(lineWhere(gridOf(3, 3, 3), (hex) => hex === 13)).toMatchObject({ hexCount: 33, nodeCount: 72 });
});

test.each([
  [[1], 12, 32],
  [[1, 2], 18, 42],
  [[1, 2, 4], 27, 54],
])("one insertion along mid-planes %j of a 2 x 2 x 2 grid gives %i blocks", (steps, blocks, faces) => {
  const after = lineWhere(gridOf(2, 2, 2), (hex, other) => other >= 0 && steps.includes(hex - other));
  expect(after.hexCount).toBe(blocks);
  expect(boundaryFaces(after)).toHaveLength(faces);
});

test("a sheet can touch itself along an edge, or along a face", () => {
  expect(lineWhere(gridOf(2, 2, 1), (hex) => hex === 0 || hex === 3)).toMatchObject({ hexCount: 16, nodeCount: 34 });
  expect(lineWhere(gridOf(2, 1, 1), () => true)).toMatchObject({ hexCount: 14, nodeCount: 28 });
});

test("a plane can cross a wall layer", () => {
  // The layer makes 8 + 24 blocks, and the plane then cuts 4 + 8 of them.
  expect(lineWhere(gridOf(2, 2, 2), (hex, other) => other < 0 || hex - other === 1).hexCount).toBe(44);
});

test("faces that end inside the mesh are refused at the edge where they end", () => {
  expect(() => lineWhere(gridOf(2, 2, 2), (hex, other) => hex === 1 && other === 0)).toThrow(/leave a gap/);
});
