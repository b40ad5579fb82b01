import { expect, test } from "vitest";
import { assign } from "../../../src/kernel/numerics/assignment.ts";
import { movePoint, rotation, translation } from "../../../src/kernel/numerics/motion.ts";
import { range } from "../../../src/kernel/numerics/scalar.ts";
import { add, cross, distance, dot, sub, type Vec3 } from "../../../src/kernel/numerics/vec3.ts";
import { flowThrough, warpThrough } from "../../../src/kernel/numerics/warp.ts";

const noise = (seed: number) => Math.abs(Math.sin(seed * 12.9898) * 43758.5453) % 1;

test.each(range(30))("an assignment costs no more than any other, seed %i", (seed) => {
  const [rows, columns] = [1 + (seed % 5), 1 + (seed % 6)];
  const cost = (row: number, column: number) => 1.5 * noise(1 + 100 * seed + 10 * row + column);
  const least = (row: number, free: number[]): number =>
    row === rows
      ? 0
      : Math.min(
          1 + least(row + 1, free),
          ...free.map((column, i) => cost(row, column) + least(row + 1, free.toSpliced(i, 1))),
        );
  const found = [...assign(rows, columns, cost, 1)];
  const taken = found.filter((column) => column >= 0);
  expect(new Set(taken).size).toBe(taken.length);
  expect(found.reduce((sum, column, row) => sum + (column < 0 ? 1 : cost(row, column)), 0)).toBeCloseTo(
    least(0, range(columns)),
    12,
  );
});

test("a warp meets its landmarks, and carries a rigid motion to the space between them", () => {
  const points = range(200).map((i): Vec3 => [noise(3 * i + 1), noise(3 * i + 2), noise(3 * i + 3)]);
  const bent = ([x, y, z]: Vec3): Vec3 => [x + 0.2 * Math.sin(4 * y), y, z + x * x];
  const warp = warpThrough(points.map((from) => ({ from, to: bent(from), tolerance: 1e-6 })));
  for (const point of points) expect(distance(warp(point), bent(point))).toBeLessThan(2e-6);
  const turn = rotation([1, 2, 3], [1, 1, 0], 0.7);
  const rigid = warpThrough(points.map((from) => ({ from, to: movePoint(turn, from), tolerance: 1e-6 })));
  expect(distance(rigid([0.5, 0.5, 0.5]), movePoint(turn, [0.5, 0.5, 0.5]))).toBeLessThan(1e-4);
});

test("a flow does not fold the space between a ring that moves far and one that stays", () => {
  const ring = (radius: number, by: Vec3) =>
    range(64).map((i) => {
      const from: Vec3 = [radius * Math.cos((i * Math.PI) / 32), radius * Math.sin((i * Math.PI) / 32), 0];
      return { from, to: add(from, by), tolerance: 1e-4 };
    });
  const flow = flowThrough([...ring(1, [3, 0, 0]), ...ring(5, [0, 0, 0])], translation([0, 0, 0]));
  for (const x of range(19).map((i) => 1.2 + 0.2 * i)) {
    const [at, along, across] = [flow([x, 0, 0]), flow([x + 0.1, 0, 0]), flow([x, 0.1, 0])];
    expect(dot(cross(sub(along, at), sub(across, at)), [0, 0, 1])).toBeGreaterThan(0);
  }
});
