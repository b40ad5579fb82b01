import { expect, test } from "vitest";
import { seededRandom } from "../../../src/kernel/numerics/random.ts";
import { traceChord } from "../../../src/kernel/topology/chords.ts";
import { dice } from "../../../src/kernel/topology/dice.ts";
import { fanOf } from "../../../src/kernel/topology/fan.ts";
import { findFaults } from "../../../src/kernel/topology/faults.ts";
import { sheetsOf, traceSheet } from "../../../src/kernel/topology/sheets.ts";
import { eulerCharacteristic, findEdge, findFace, topologyOf } from "../../../src/kernel/topology/topology.ts";
import { weld } from "../../../src/kernel/topology/weld.ts";
import { gridOfHexes, ROTATIONS, ringOfHexes, turned } from "../../support/hexes.ts";

const of = (hexes: Int32Array) => topologyOf({ hexes });
const faultsOf = (hexes: Int32Array) => findFaults(of(hexes)).map((fault) => fault.code);

test("a 3 x 3 x 3 grid has 64 nodes, 144 edges, 108 faces and 9 sheets of 9 blocks, however its hexes are turned", () => {
  expect(ROTATIONS).toHaveLength(24);
  const topology = of(turned(gridOfHexes(3, 3, 3), seededRandom(1)));
  expect(topology).toMatchObject({ nodeCount: 64, edgeCount: 144, faceCount: 108 });
  expect(findFaults(topology)).toEqual([]);
  expect(sheetsOf(topology).count).toBe(9);
  for (let edge = 0; edge < 144; edge++) expect(traceSheet(topology, edge).hexes).toHaveLength(9);
  for (let face = 0; face < 108; face++) expect(traceChord(topology, face).hexes).toHaveLength(3);
});

test("the numbering of edges and faces, on which project files rely, is fixed", () => {
  const { edges, faces } = of(Int32Array.of(0, 1, 2, 3, 4, 5, 6, 7));
  expect(edges.join("")).toBe("012345670312475604153726");
  expect(faces.join("")).toBe("037412650154237601234567");
});

test("a fan turns anticlockwise about its edge", () => {
  const topology = of(turned(gridOfHexes(2, 2, 1), seededRandom(2)));
  const order = fanOf(topology, findEdge(topology, 4, 13)).blades.map((blade) => blade.hex);
  expect([...order, ...order].join("")).toContain("0132");
  expect(fanOf(topology, findEdge(topology, 1, 10)).blades.map((blade) => blade.hex)).toEqual([1, 0]);
});

test("a ring has a closed chord, and a half twist makes its sheets meet themselves reversed", () => {
  const plain = of(ringOfHexes(4));
  expect(traceChord(plain, findFace(plain, 0, 1, 2, 3))).toMatchObject({ closed: true, hexes: { length: 4 } });
  expect(sheetsOf(plain).twisted).not.toContain(1);
  const twisted = of(ringOfHexes(4, 2));
  const { sheetOf, twisted: flags } = sheetsOf(twisted);
  expect(flags[sheetOf[findEdge(twisted, 0, 1)]]).toBe(1);
  expect(flags[sheetOf[findEdge(twisted, 0, 4)]]).toBe(0);
});

test("the validator finds each kind of fault", () => {
  const without = (hexes: Int32Array, gone: number[]) => weld(of(hexes), (node) => node, new Set(gone)).topology.hexes;
  expect(faultsOf(ringOfHexes(3))).toEqual([]);
  expect(faultsOf(ringOfHexes(2))).not.toEqual([]);
  expect(faultsOf(Int32Array.of(0, 1, 2, 3, 4, 5, 6, 6))).toEqual(["repeated-node"]);
  expect(faultsOf(Int32Array.of(0, 1, 2, 3, 4, 5, 6, 7, 0, 1, 2, 3, 8, 9, 10, 11))).toEqual(["overlap"]);
  expect(faultsOf(without(gridOfHexes(2, 2, 1), [0, 3]))).toEqual(["non-manifold-edge"]);
  expect(faultsOf(without(gridOfHexes(2, 2, 2), [1, 2, 3, 4, 5, 6]))).toEqual(["non-manifold-node"]);
  expect(faultsOf(without(gridOfHexes(2, 2, 2), [0, 7]))).toEqual(["non-manifold-node"]);
});

test.each([1, 2, 3, 4, 5])("dicing turned hexes gives the finer grid (seed %i)", (seed) => {
  const random = seededRandom(seed);
  const before = of(turned(gridOfHexes(2, 2, 2), random));
  const { sheetOf, count } = sheetsOf(before);
  const perSheet = Array.from({ length: count }, () => 1 + Math.floor(4 * random()));
  const counts = sheetOf.map((sheet) => perSheet[sheet]);
  const [x, y, z] = [1, 3, 9].map(
    (step) => counts[findEdge(before, 0, step)] + counts[findEdge(before, step, 2 * step)],
  );
  const { topology } = dice(before, counts);
  const { nodeCount, edgeCount, faceCount, hexCount } = of(gridOfHexes(x, y, z));
  expect(topology).toMatchObject({ nodeCount, edgeCount, faceCount, hexCount });
  expect(findFaults(topology)).toEqual([]);
  expect(eulerCharacteristic(topology)).toBe(1);
});
