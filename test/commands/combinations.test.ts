import { expect, test } from "vitest";
import { boundsOf } from "../../src/kernel/numerics/bounds.ts";
import { bench, grid, near, PIPE } from "../support/workbench.ts";

const BOUNDARY_LAYER = [
  grid(1, 1, 1),
  { do: "group", name: "wall", faces: near(0.5, 0, 0.5) },
  { do: "size", size: 0.25 },
  { do: "boundaryLayer", first: 0.01 },
] as const;

test.each([{ by: [5, 0, 0] }, { angle: 90, axis: [1, 0, 0] }, { factor: 0.5 }, { normal: [0, 0, 1] }] as const)(
  "associated blocks go with the whole geometry: %j",
  async (motion) => {
    const work = await bench(...PIPE, { do: "size", cells: 2000 });
    const { minSJ } = await work.quality();
    await work.run({ do: "transformGeometry", ...motion });
    expect((await work.quality()).minSJ).toBeCloseTo(minSJ, 5);
    expect((await work.findings({ do: "checkAssociation" })).slice(0, 3).map(({ value }) => value)).toEqual([0, 0, 0]);
  },
);

test("2D blocks that are swept with their geometry are associated again", async () => {
  const work = await bench(
    { do: "start2D" },
    { do: "addSolid", kind: "cylinder" },
    { do: "fitBox" },
    { do: "associate" },
    { do: "ogrid" },
  );
  await work.run({ do: "sweepGeometry", by: [0, 0, 3] });
  expect(work.warnings).toEqual([]);
  expect((await work.findings({ do: "checkAssociation" })).slice(0, 3).map(({ value }) => value)).toEqual([0, 0, 0]);
});

test("a collapse through an O-grid keeps the outline", async () => {
  const work = await bench(grid(2, 1, 1), { do: "ogrid" }, { do: "collapseSheet", edge: near(0.5, 1, 1) });
  expect(boundsOf(work.blocking.points)).toEqual({ min: [0, 0, 0], max: [2, 1, 1] });
});

test("a removed group's size does not pass to the next group", async () => {
  const faces = near(0, 0.5, 0.5);
  const work = await bench(
    grid(1, 1, 1),
    { do: "size", size: 0.25 },
    { do: "group", name: "a", faces },
    { do: "size", group: "a", size: 0.1 },
  );
  await work.run({ do: "ungroup", name: "a" }, { do: "group", name: "b", faces });
  expect((await work.mesh()).cellCount).toBe(64);
});

test("burying a wall's first cell, and gluing opposite gradings, give warnings", async () => {
  const buried = await bench(...BOUNDARY_LAYER, { do: "wallLayer", faces: { group: "wall" } });
  expect(buried.warnings).toContainEqual(expect.stringMatching(/takes over its first cell/));
  const split = await bench(
    ...BOUNDARY_LAYER,
    { do: "split", edge: near(0, 0.5, 0) },
    { do: "split", edge: near(0.5, 0, 0) },
  );
  expect(split.warnings.join()).not.toMatch(/first cell|Two gradings/);
  const glued = await bench(...BOUNDARY_LAYER, { do: "addBox", min: [1.1, 0, 0], max: [2, 1, 1] });
  await glued.run(
    { do: "grade", edge: near(2, 0.5, 0), last: 0.02 },
    { do: "glue", from: near(1.1, 0.5, 0.5), to: near(1, 0.5, 0.5) },
  );
  expect(glued.warnings).toContainEqual(expect.stringMatching(/Two gradings/));
});

test("a periodic pair can be renamed, and outlives an extrusion and a mirror", async () => {
  const work = await bench({ do: "start2D" }, grid(1, 1, 1), {
    do: "periodic",
    faces: near(0, 0.5, 0.001),
    twins: near(1, 0.5, 0.001),
  });
  await work.run(
    { do: "group", name: "left", faces: { group: "periodic1" } },
    { do: "extrude", distance: 1 },
    { do: "mirrorBlocks", normal: [0, 1, 0] },
  );
  const left = work.blocking.groups.find(({ name }) => name === "left");
  expect(left.members).toHaveLength(2);
  expect(work.blocking.periodic).toMatchObject([{ from: left.number }]);
  expect(work.warnings).toEqual([]);
});

test("revolving straight blocks raises their degree, so that arcs are arcs", async () => {
  const work = await bench(
    { do: "addBox", min: [0, 1, -1], max: [1, 2, 0] },
    { do: "curveBlocks", degree: 1 },
    { do: "revolve", faces: near(0.5, 1.5, 0), angle: 90 },
  );
  const radii = (await work.nodes()).filter(([, , z]) => z > 0).map(([, y, z]) => Math.hypot(y, z));
  expect(Math.min(...radii)).toBeGreaterThan(0.999);
});
