import { expect, test } from "vitest";
import { FREE } from "../../../../src/kernel/blocking/blocking.ts";
import { bench, grid, near, PIPE, patchAreas } from "../../../support/workbench.ts";
import { expectSolid, SCALES, slab } from "./support.ts";

test.each([1, -1])("a quad and its mirror image extrude by %d to positive cells", async (distance) => {
  const work = await (await slab([0, 0], [1, 1])).run({ do: "mirrorBlocks" }, { do: "extrude", distance });
  await expectSolid(work, { blocks: 2, volume: 2, worst: 0.999 });
  expect(patchAreas(await work.mesh()).top).toBeCloseTo(2);
});

test.each([true, false])("a law is mirrored with its block (copy: %s)", async (copy) => {
  const work = await bench(
    { do: "addBox", min: [1, 0, 0], max: [2, 1, 1] },
    { do: "intervals", edge: near(1.5, 0, 0), cells: 6 },
    { do: "grade", edge: near(1.5, 0, 0), first: 0.01 },
    { do: "mirrorBlocks", copy },
  );
  const xs = (await work.nodes()).filter(([x, y, z]) => x < 0 && Math.hypot(y, z) < 1e-9).map(([x]) => -x);
  expect(xs).toHaveLength(7);
  expect(xs.toSorted((a, b) => a - b)[1]).toBeCloseTo(1.01, 9);
  expect((await work.quality()).minSJ).toBeCloseTo(1);
});

test.each(SCALES)("a circular pattern of size %d closes on itself", async (s) => {
  const work = await (await slab([0, s], [s, 2 * s])).run({ do: "revolve", angle: 60 });
  expect((await work.refusal({ do: "pattern", count: 7, axis: [1, 0, 0], angle: 60 })).code).toBe("overlap");
  await work.run(
    { do: "pattern", count: 6, axis: [1, 0, 0] },
    { do: "scaleBlocks", factor: 2 },
    { do: "mirrorBlocks", normal: [1, 2, 3], copy: false },
  );
  await expectSolid(work, { blocks: 6, euler: 0, volume: 24 * Math.PI * s ** 3, within: 3e-3, worst: 0.95 });
});

test("a row is glued, and copies that overlap by a tenth are refused", async () => {
  const work = await bench(grid(1, 1, 1));
  expect(await work.refusal({ do: "pattern", count: 3, by: [0.9, 0.9, 0] })).toMatchObject({
    code: "overlap",
    culprits: [{ kind: "block", index: 0 }],
  });
  await work.run({ do: "pattern", count: 3, by: [1, 0, 0] }, { do: "pattern", count: 2, by: [0, 1, 0] });
  await expectSolid(work, { blocks: 6, volume: 6 });
  expect(work.warnings).toEqual([]);
});

test("neighbours stretch but do not fold", async () => {
  const work = await bench(grid(2, 1, 1), { do: "moveBlocks", blocks: near(1.5, 0.5, 0.5), by: [1, 0, 0] });
  await expectSolid(work, { blocks: 2, volume: 3 });
  const refusal = await work.refusal({ do: "moveBlocks", blocks: near(2.5, 0.5, 0.5), by: [-4, 0, 0] });
  expect(refusal).toMatchObject({ code: "folded-block", culprits: [{ kind: "block", index: 0 }] });
});

test("copies take the geometry that they lie on, and are free elsewhere", async () => {
  const work = await bench(...PIPE, { do: "split", edge: near(0.7, 0.7, 5) });
  const tied = () => work.blocking.on.map((anchors) => anchors.filter((anchor) => anchor !== FREE).length);
  const whole = tied();
  const upper = [
    [0, 0],
    [0.9, 0],
    [0, 0.9],
    [-0.9, 0],
    [0, -0.9],
  ].map(([x, y]) => near(x, y, 8));
  await work.run({ do: "deleteBlocks", blocks: upper }, { do: "mirrorBlocks", origin: [0, 0, 5], normal: [0, 0, 1] });
  expect(tied()).toEqual(whole);
  await expectSolid(work, { blocks: 10, volume: 10 * Math.PI, within: 0.01 });
  await work.run({ do: "moveBlocks", by: [5, 0, 0], copy: true });
  expect(tied()).toEqual(whole);
});

test("a 2D blocking stays in its plane", async () => {
  const work = await (await slab([0, 0], [1, 1])).run(
    { do: "scaleBlocks", factor: 2 },
    { do: "rotateBlocks", angle: 30 },
  );
  await expectSolid(work, { blocks: 1, volume: 0.4 });
  expect((await work.refusal({ do: "rotateBlocks", axis: [1, 0, 0], angle: 30 })).code).toBe("not-flat");
  expect((await work.refusal({ do: "moveBlocks", by: [0, 0, 1] })).code).toBe("not-flat");
});
