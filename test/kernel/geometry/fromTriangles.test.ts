import { expect, test } from "vitest";
import { featuresOf } from "../../../src/kernel/geometry/features.ts";
import { fromTriangles } from "../../../src/kernel/geometry/fromTriangles.ts";
import { volumeOf } from "../../../src/kernel/geometry/measure.ts";
import { boxFaces, boxSoup, cylinderSoup, soupOf, sphereSoup } from "../../support/parts.ts";

function census(geometry) {
  const { corners, chains, patches } = featuresOf(geometry);
  return [corners.length, chains.length, patches.length, geometry.volumes.length];
}

test("finds the corners, chains, patches and solids of simple parts", () => {
  expect(census(fromTriangles(boxSoup()))).toEqual([8, 12, 6, 1]);
  expect(census(fromTriangles(cylinderSoup()))).toEqual([0, 2, 3, 1]);
  expect(census(fromTriangles(sphereSoup()))).toEqual([0, 0, 1, 1]);
});

test("the angle decides whether a prism has edges, and names always part surfaces", () => {
  expect(census(fromTriangles(cylinderSoup(1, 2, 12)))).toEqual([0, 2, 3, 1]);
  expect(census(fromTriangles(cylinderSoup(1, 2, 12), 20))).toEqual([24, 36, 14, 1]);
  expect(census(fromTriangles(cylinderSoup(1, 2, 12, true), 120))).toEqual([0, 2, 3, 1]);
});

test("winds mixed faces outwards, and a cavity inwards", () => {
  const mixed = boxFaces([0, 0, 0], [3, 3, 3]).map((face, i) => (i < 4 ? face.toReversed() : face));
  const hollow = fromTriangles(soupOf({ "": [...boxFaces([1, 1, 1], [2, 2, 2]), ...mixed] }));
  expect(hollow.volumes).toHaveLength(1);
  expect(volumeOf(hollow)).toBeCloseTo(26, 12);
});

test("closes cracks left by rounding, but not a missing face", () => {
  const soup = boxSoup();
  expect(census(fromTriangles({ ...soup, vertices: soup.vertices.map((x, i) => x + 1e-9 * i) }))).toEqual([
    8, 12, 6, 1,
  ]);
  expect(census(fromTriangles(soupOf({ "": boxFaces().slice(1) })))).toEqual([8, 12, 5, 0]);
});

test("keeps two solids that touch along an edge", () => {
  const pair = fromTriangles(soupOf({ "": [...boxFaces(), ...boxFaces([1, 1, 0], [2, 2, 1])] }));
  expect(volumeOf(pair)).toBeCloseTo(2, 12);
  expect(pair.curves.filter((curve) => curve.surfaces.length === 4)).toHaveLength(1);
});
