import { describe, expect, test } from "vitest";
import { assess } from "../../../src/kernel/auto/assess.ts";
import { blockCount, EMPTY_BLOCKING } from "../../../src/kernel/blocking/blocking.ts";
import { findViolations } from "../../../src/kernel/blocking/validate.ts";
import { featuresOf } from "../../../src/kernel/geometry/features.ts";
import type { Geometry } from "../../../src/kernel/geometry/model.ts";
import { closestPoint } from "../../../src/kernel/geometry/projector.ts";
import { growSheet, nearestNode, seedAt } from "../../../src/kernel/methods/sheets/cuts/growSheet.ts";
import { evenBlocksOf } from "../../../src/kernel/methods/sheets/cuts/makeBlocks.ts";
import { isGrave, type Partition } from "../../../src/kernel/methods/sheets/cuts/regions.ts";
import { trianglesOf } from "../../../src/kernel/methods/sheets/cuts/sheet.ts";
import { turnedAbout } from "../../../src/kernel/methods/sheets/field/holds.ts";
import { lumpCut } from "../../../src/kernel/methods/sheets/lumpCut.ts";
import { placeSheets } from "../../../src/kernel/methods/sheets/placeSheets.ts";
import type { PlannedSheet } from "../../../src/kernel/methods/sheets/plan.ts";
import { sheets as sheetsMethod } from "../../../src/kernel/methods/sheets/sheets.ts";
import { nextCut, regionsOf, surveyOf } from "../../../src/kernel/methods/sheets/survey.ts";
import { cheapest, range } from "../../../src/kernel/numerics/scalar.ts";
import { distance, dot, pointAt, type Vec3 } from "../../../src/kernel/numerics/vec3.ts";
import { valencesOf } from "../../../src/kernel/topology/baseComplex.ts";
import { nodesOf, topologyOf } from "../../../src/kernel/topology/topology.ts";
import { notchedCube, rampOnSlab, regularPrism, regularTetrahedron } from "../../support/solids.ts";

const survey = (geometry: Geometry, sheets: PlannedSheet[] = []) =>
  surveyOf(geometry, featuresOf(geometry), { tetrahedra: 3000, relaxed: [], sheets });

const surfaceAt = (geometry: Geometry, place: Vec3) =>
  cheapest(geometry.surfaces.keys(), (id) => closestPoint(geometry, { dim: 2, ids: [id] }, place).distance)!;

const brokenIn = ({ regions }: Partition) => regions.flatMap(({ broken }) => broken ?? []);

/** The number of blocks, once their mesh is seen to fit the part. */
function blocksIn(geometry: Geometry, partition: Partition): number {
  const blocking = evenBlocksOf({ ...EMPTY_BLOCKING, sizing: { cells: 1500 } }, partition, {
    geometry,
    step: 1,
    warn: () => {},
  });
  expect([brokenIn(partition), findViolations(blocking, geometry)]).toEqual([[], []]);
  expect(assess(blocking, geometry)).toMatchObject({ passes: true });
  return blockCount(blocking);
}

const ramp = rampOnSlab();
const middle: Vec3 = [0, 0, 1];
const across = (...normals: Vec3[]) => normals.map((normal) => ({ at: middle, normal }));

describe("sheets placed by hand", () => {
  const box = regularPrism(4);

  test("three make one block of a box, and two make none", () => {
    const sheets = across([0, 0, 1], [1, 1, 0], [1, -1, 0]);
    expect(brokenIn(regionsOf(survey(box, sheets.slice(1))))).toEqual(range(4).map(() => "corners"));
    expect(blocksIn(box, regionsOf(survey(box, sheets)))).toBe(1);
  });

  test("a sheet in a box is the plane through its place", () => {
    const { field, sheets } = survey(box, [{ at: [0.1, 0, 0.7], normal: [0.2, 0, 1] }]);
    const heights = trianglesOf(field.background, sheets[0]).filter((_, i) => i % 3 === 2);
    expect(Math.max(...heights.map((z) => Math.abs(z - 0.7)))).toBeLessThan(0.05 * field.background.size);
  });

  test("one across, two along and one at the wall make an O-grid of a cylinder", () => {
    const cylinder = regularPrism(48);
    const { frames, background } = survey(cylinder).field;
    const node = nearestNode(background, middle);
    const sheets = across(...range(3).map((k): Vec3 => pointAt(frames, 3 * node + k)));
    expect(brokenIn(regionsOf(survey(cylinder, sheets)))).toEqual(range(8).map(() => "singular"));
    const wall = { surfaces: [surfaceAt(cylinder, [1, 0, 1])] };
    expect(blocksIn(cylinder, regionsOf(survey(cylinder, [...sheets, wall])))).toBe(5);
  });

  test("the hints alone make three blocks of a triangular prism", () => {
    const [prism, sheets] = [regularPrism(3), [] as PlannedSheet[]];
    for (let hint; sheets.length < 9 && (hint = nextCut(survey(prism, sheets))); ) sheets.push(hint);
    expect([sheets.length, blocksIn(prism, regionsOf(survey(prism, sheets)))]).toEqual([4, 3]);
  });

  test("the hints end once blocks can be made, though singular points are left beside the wall", () => {
    const [cylinder, sheets] = [regularPrism(48), [] as PlannedSheet[]];
    const isUsable = () => !regionsOf(survey(cylinder, sheets)).regions.some(isGrave);
    for (let hint; sheets.length < 9 && (hint = nextCut(survey(cylinder, sheets))); ) {
      expect(isUsable()).toBe(false);
      sheets.push(hint);
    }
    expect(isUsable()).toBe(true);
    expect(brokenIn(regionsOf(survey(cylinder, sheets)))).toContain("singular");
  });

  test("a sheet stops, with a place, in a field that winds like a screw", () => {
    const { field } = survey(box);
    const { points, dims } = field.background;
    const frames = Float64Array.from(
      range(dims.length).flatMap((node) => {
        const [a, b, c] = [0, 1, 2].map((k): Vec3 => [Number(k === 0), Number(k === 1), Number(k === 2)]);
        return turnedAbout([b, c, a], 4 * points[3 * node]);
      }),
    );
    const screw = { ...field, frames, turns: field.turns.map(() => 0), relaxed: new Set(dims.keys()) };
    expect(() => growSheet(screw, seedAt(screw, middle, [0, 0, 1]), [])).toThrow(/The sheet spirals.* at \(/);
  });
});

describe("sheets placed automatically", () => {
  test("four make four blocks of a tetrahedron", () => {
    const geometry = regularTetrahedron();
    const { sheets, partition } = placeSheets(survey(geometry).field, [], () => {});
    expect([sheets.length, blocksIn(geometry, partition)]).toEqual([4, 4]);
  });

  test("they keep the grave rules in spite of a 3-5 line", () => {
    const { partition } = placeSheets(survey(notchedCube()).field, [], () => {});
    expect(brokenIn(partition).filter((rule) => rule !== "singular")).toEqual([]);
  });

  test("the sheet under a ramp goes on through its slab, so no edge of one block is reflex", () => {
    const [{ blocking, label }] = sheetsMethod(EMPTY_BLOCKING, {
      geometry: ramp,
      step: 1,
      warn: () => {},
      progress: () => {},
    });
    const topology = topologyOf(blocking);
    const isAtFoot = (node: number) => distance(pointAt(blocking.points, node), [1, 1.5, 1]) < 0.501;
    const foot = range(topology.edgeCount).filter((edge) => nodesOf(topology, 1, edge).every(isAtFoot));
    expect([label, foot.map((edge) => valencesOf(topology).valences[edge])]).toEqual([
      expect.stringMatching(/relaxed/),
      [3],
    ]);
  });
});

test("the cheapest cut under a ramp is the top of its slab", () => {
  const geometry = ramp;
  const places: Vec3[] = [
    [2, 1.5, 1.4],
    [2.7, 1, 1.3],
    [2.7, 2, 1.3],
    [3, 1.5, 1.4],
  ];
  const patches = places.map((place) => featuresOf(geometry).patchOf[surfaceAt(geometry, place)]);
  const { origin, normal, flatness } = lumpCut(survey(geometry).field, patches);
  expect(dot(normal, [0, 0, 1])).toBeCloseTo(1, 6);
  expect(origin[2]).toBeCloseTo(1, 1);
  expect(flatness).toBeGreaterThan(0.95);
  expect(() => lumpCut(survey(geometry).field, [])).toThrow(/No cut/);
});
