import { expect, test } from "vitest";
import type { CommandLine } from "../../../../src/commands/registry.ts";
import { motionOf } from "../../../../src/kernel/blocking/joints/twins.ts";
import { movePoint } from "../../../../src/kernel/numerics/motion.ts";
import { distance, pointAt } from "../../../../src/kernel/numerics/vec3.ts";
import { bench, grid, meshVolume, near, PIPE, type Workbench } from "../../../support/workbench.ts";

const atX = (x: number) =>
  ({
    within: [
      [x - 0.01, -9, -9],
      [x + 0.01, 9, 9],
    ],
  }) as const;
const atZ = (z: number) =>
  ({
    within: [
      [-9, -9, z - 0.01],
      [9, 9, z + 0.01],
    ],
  }) as const;
const PAIR: CommandLine = { do: "periodic", faces: atX(0), twins: atX(2) };
const motionIn = (work: Workbench) => work.blocking.periodic?.[0].motion;

/** How far the images of one side's mesh nodes are from the other side's. */
async function mismatch(work: Workbench) {
  const mesh = await work.mesh();
  const [pair] = mesh.periodic;
  const points = mesh.nodes(0, mesh.nodeCount);
  const [own, twins] = [pair.from, pair.to].map((patch) =>
    [...new Set(mesh.patchFaces(patch, 0, mesh.patches[patch].faceCount).nodes)].map((node) => pointAt(points, node)),
  );
  const images = own.map((point) => movePoint(motionOf(pair), point));
  return Math.max(...images.map((image) => Math.min(...twins.map((twin) => distance(image, twin)))));
}

test("a translation does not depend on where the nodes lie on the sides", async () => {
  const work = await bench(
    grid(2, 3, 1),
    { do: "moveNodes", nodes: [near(2, 1, 0), near(2, 1, 1)], by: [0, 0.37, 0] },
    PAIR,
  );
  expect(motionIn(work)).toEqual({ kind: "translation", by: [2, 0, 0] });
  expect(await mismatch(work)).toBeLessThan(1e-12);
  expect(meshVolume(await work.mesh())).toBeCloseTo(6, 9);
});

test("the round ends of a pipe are paired exactly, though one end's nodes have slid", async () => {
  const work = await bench(
    ...PIPE,
    { do: "moveNodes", nodes: near(0.7, 0.7, 10), by: [0.2, -0.3, 0] },
    { do: "size", size: 0.3 },
  );
  await work.run({ do: "periodic", faces: atZ(0), twins: atZ(10) });
  expect(motionIn(work)).toEqual({ kind: "translation", by: [0, 0, 10] });
  expect(await mismatch(work)).toBeLessThan(1e-12);
});

test.each([360 / 7, 25.5, 90, 180, 1])(
  "a sector of %d degrees about an axis off the origin is found to be one",
  async (angle) => {
    const work = await bench(
      { do: "addBox", min: [0, 3, 4], max: [2, 5, 5], blocks: [1, 2, 1] },
      { do: "group", name: "start", faces: atZ(5) },
      { do: "group", name: "seed", type: "set", blocks: "all" },
      { do: "revolve", faces: atZ(5), origin: [0, 1, 5], axis: [1, 0, 0], angle },
      { do: "deleteBlocks", blocks: [near(1, 3.5, 4.5), near(1, 4.5, 4.5)] },
    );
    const sideAt = (turn: number) => [2.5, 3.5].map((r) => near(1, 1 + r * Math.cos(turn), 5 + r * Math.sin(turn)));
    await work.run({ do: "moveNodes", nodes: near(0, 4, 5), by: [0, 0.2, 0] }, { do: "size", cells: 500 });
    await work.run({ do: "periodic", faces: sideAt(0), twins: sideAt((angle * Math.PI) / 180) });
    expect(motionIn(work)).toEqual({
      kind: "rotation",
      origin: [0, 1, 5],
      axis: [1, 0, 0],
      angle: expect.toSatisfy((found) => found === angle || found === angle - 360),
    });
    expect(await mismatch(work)).toBeLessThan(1e-9);
  },
);

test("sides of different shapes are refused, as is a motion that nearly fits", async () => {
  const taller = await bench(grid(2, 1, 1), { do: "moveNodes", nodes: near(2, 1, 1), by: [0, 0, 0.03] });
  expect((await taller.refusal(PAIR)).message).toMatch(/not one shape.*the point \(/);
  const bulged = await bench(grid(2, 1, 1), {
    do: "moveControlPoint",
    ofFace: near(2, 0.5, 0.5),
    to: [2.2, 0.33, 0.33],
  });
  expect((await bulged.refusal({ ...PAIR, twins: near(2, 0.5, 0.5) })).code).toBe("periodic-mismatch");
  const box = await bench(grid(2, 1, 1));
  expect((await box.refusal({ ...PAIR, by: [2, 0.01, 0] })).message).toContain('give "by":[2,0,0]');
});

test("sides on surfaces that differ a little, as in loose CAD, are meshed alike", async () => {
  const work = await bench(...PIPE, { do: "size", size: 0.3 });
  await work.run({ do: "periodic", faces: atZ(0), twins: atZ(10), by: [0.001, 0, 10.001] });
  expect(await mismatch(work)).toBeLessThan(1e-12);
});

test("an edge's own law reaches its twin, and twins that are graded differently are refused", async () => {
  const grade = (x: number, first: number): CommandLine => ({ do: "grade", edge: near(x, 0.5, 0), first, only: true });
  const work = await bench(grid(2, 1, 1), { do: "size", size: 0.2 }, grade(2, 0.01), PAIR);
  expect(await mismatch(work)).toBeLessThan(1e-12);
  const both = await bench(grid(2, 1, 1), grade(2, 0.01), grade(0, 0.02));
  expect((await both.refusal(PAIR)).message).toContain("graded differently");
});

test("a pair follows an edit that moves its sides apart, and stops one that makes them unlike", async () => {
  const work = await bench(grid(2, 2, 1), PAIR, { do: "scaleBlocks", factor: 2 });
  expect(motionIn(work)).toEqual({ kind: "translation", by: [4, 0, 0] });
  await work.run({ do: "extrude", faces: atX(4), distance: 1 });
  expect(motionIn(work)).toEqual({ kind: "translation", by: [5, 0, 0] });
  const { message } = await work.refusal({ do: "extrude", faces: near(5, 1, 1), distance: 1 });
  expect(message).toContain('{"do":"periodic","faces":{"group":"periodic1"}}');
});

test("sectors that close a ring leave no pair and no empty patch", async () => {
  const work = await bench(grid(2, 2, 1), { do: "deleteBlocks", blocks: near(0.5, 0.5, 0.5) });
  await work.run(
    { do: "periodic", faces: near(1.5, 0, 0.5), twins: near(0, 1.5, 0.5), angle: 90 },
    { do: "pattern", count: 4, axis: [0, 0, 1] },
  );
  expect([work.topology.hexCount, work.blocking.periodic, work.blocking.groups]).toEqual([12, undefined, []]);
});
