import { expect, test } from "vitest";
import { featuresOf } from "../../../src/kernel/geometry/features.ts";
import { fromTriangles } from "../../../src/kernel/geometry/fromTriangles.ts";
import { bounds } from "../../../src/kernel/geometry/incidence.ts";
import { NewtonFoot } from "../../../src/kernel/geometry/newtonFoot.ts";
import { closestPoint } from "../../../src/kernel/geometry/projector.ts";
import { surfaceMap } from "../../../src/kernel/geometry/surfaceMap.ts";
import { seededRandom } from "../../../src/kernel/numerics/random.ts";
import { distance, normalise, pointAt, scale } from "../../../src/kernel/numerics/vec3.ts";
import { boxSoup, exampleGeometry } from "../../support/parts.ts";

const cylinder = await exampleGeometry("cylinder");
const whole = (geometry) => ({ dim: 2, ids: [...geometry.surfaces.keys()] });
const named = (name) => ({ dim: 2, ids: [cylinder.surfaces.findIndex((surface) => surface.name === name)] });
const angles = Array.from({ length: 200 }, (_, i) => (Math.PI * i) / 100);
const polar = (radius, angle, z) => [radius * Math.cos(angle), radius * Math.sin(angle), z];

test("a point between the chord and the true rim stays, and one outside lands on the true rim", () => {
  for (const angle of angles) {
    expect(closestPoint(cylinder, named("inlet"), polar(1 - 1e-6, angle, 0)).distance).toBeLessThan(1e-14);
    for (const radius of [1 + 1e-6, 30]) {
      const { position } = closestPoint(cylinder, named("inlet"), polar(radius, angle, 2));
      expect(distance(position, polar(1, angle, 0))).toBeLessThan(1e-7);
    }
  }
});

test("a point on the wall, a hair from the cap, is found on the wall", () => {
  for (const angle of angles) {
    const hit = closestPoint(cylinder, whole(cylinder), polar(1, angle, 1e-6));
    expect(hit.entity).toBe(named("wall").ids[0]);
    expect(distance(hit.direction, polar(1, angle, 0))).toBeLessThan(1e-12);
  }
});

test("facing picks the side of a thin wall, and gives way when nothing faces that way", () => {
  const plate = fromTriangles(boxSoup([0, 0, 0], [1, 1, 0.01]));
  expect(closestPoint(plate, whole(plate), [0.5, 0.5, 0.002], [0, 0, 1]).position[2]).toBe(0.01);
  expect(closestPoint(cylinder, named("inlet"), [0, 0, 1], [0, 0, 1]).distance).toBeCloseTo(1, 12);
  const { position, direction } = closestPoint(cylinder, named("wall"), [-0.2, 0.01, 5], [1, 0, 0]);
  expect(direction[0]).toBeGreaterThan(0);
  expect(Math.hypot(position[0], position[1])).toBeCloseTo(1, 12);
});

test.each([1e-6, 1, 1e6])("the closest point of a faceted box of size %d is the clamped point", (size) => {
  const box = fromTriangles(boxSoup([0, 0, 0], [size, size, size]));
  const random = seededRandom(1);
  for (let i = 0; i < 200; i++) {
    const point = scale([3 * random() - 1, 3 * random() - 1, 1 + random()], size);
    const clamped = point.map((x) => Math.min(size, Math.max(0, x)));
    expect(distance(closestPoint(box, whole(box), point).position, clamped)).toBeLessThan(1e-12 * size);
  }
});

test("Newton's method crosses the seam and the poles of a rational sphere", () => {
  const ring = [0, 1, 2, 3, 4, 5, 6, 7, 8].map((i) => [
    Math.cos((i * Math.PI) / 4),
    Math.sin((i * Math.PI) / 4),
    i % 2 ? Math.SQRT1_2 : 1,
  ]);
  const poles = ring.flatMap(([x, y, w]) => ring.slice(0, 5).flatMap(([z, r, v]) => [x * r, y * r, z * w, w * v]));
  const u = { degree: 2, knots: Float64Array.of(0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4), closed: true };
  const v = { degree: 2, knots: Float64Array.of(0, 0, 0, 1, 1, 2, 2, 2), closed: false };
  const foot = new NewtonFoot(surfaceMap({ kind: "spline", u, v, poles: Float64Array.from(poles) }), 2);
  const hit = new Float64Array(7);
  for (const angle of angles) {
    for (const radius of [0, 0.01, 0.2]) {
      const point = polar(radius, angle, 1.3);
      foot.find(...point, 0.1, 0.05, hit);
      expect(distance(pointAt(hit, 0), normalise(point))).toBeLessThan(1e-9);
      expect(distance(scale(pointAt(hit, 1), Math.sign(hit[5])), normalise(point))).toBeLessThan(1e-6);
    }
  }
});

test("a seam is a feature only when required, and an ignored rim joins its patches", () => {
  const { corners, chains, patches, chainOf } = featuresOf(cylinder);
  expect([corners.length, patches.length, chains.map((chain) => chain.closed)]).toEqual([0, 3, [true, true]]);
  const required = featuresOf(cylinder, { required: [chainOf.indexOf(-1)] });
  expect([required.corners.length, required.chains.length]).toEqual([2, 3]);
  expect(featuresOf(cylinder, { ignored: chains[0].anchor.ids }).patches).toHaveLength(2);
  expect(chains.map((chain) => bounds(cylinder, chain.anchor, named("inlet"))).filter(Boolean)).toHaveLength(1);
});

test("a coarse stretch of rim does not let the rim across a thin body cut a point off", () => {
  // Three quarters of a thin elliptic wall. Its straight edge at angle -pi/2 lies just across from the middle of its back.
  const profile = { kind: "ellipse", centre: [0, 0, 0], x: [10, 0, 0], y: [0, 0.1, 0] };
  const steps = Array.from({ length: 61 }, (_, i) => Math.PI * (i / 40 - 0.5));
  const vertices = Float64Array.from(
    [0, 10].flatMap((z) => steps.flatMap((t) => [10 * Math.cos(t), 0.1 * Math.sin(t), z])),
  );
  const triangles = Int32Array.from(steps.slice(1).flatMap((_, i) => [i, i + 1, i + 62, i, i + 62, i + 61]));
  const uv = Float64Array.from([...triangles].flatMap((vertex) => [steps[vertex % 61], vertex < 61 ? 0 : 10]));
  // As in loose CAD, one vertex of each outline is given a parameter that is far from its own.
  const parameters = Float64Array.from(steps).with(60, 1.4 * Math.PI);
  const outline = (top: number) => ({
    polyline: Int32Array.from(steps, (_, i) => i + 61 * top),
    exact: { shape: { ...profile, centre: [0, 0, 10 * top] }, parameters },
  });
  const curves = [outline(0), outline(1), { polyline: Int32Array.of(0, 61) }, { polyline: Int32Array.of(60, 121) }];
  const wall = {
    vertices,
    points: [],
    curves: curves.map((curve) => ({ ...curve, ends: [-1, -1], surfaces: [0] })),
    surfaces: [
      { triangles, curves: [0, 1, 2, 3], exact: { shape: { kind: "extruded", profile, direction: [0, 0, 1] }, uv } },
    ],
    volumes: [],
  };
  for (const x of [-0.4, -0.2, 0.2, 0.4])
    expect(closestPoint(wall, whole(wall), [x, 0.11, 5]).distance).toBeLessThan(0.011);
});
