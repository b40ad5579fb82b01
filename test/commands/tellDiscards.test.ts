import { expect, test } from "vitest";
import { bench, grid, near, PIPE } from "../support/workbench.ts";

const discards = ({ warnings }: { warnings: string[] }) => warnings.filter((text) => text.includes("discards"));

test("blocking the part says that it discards blocks made by hand, and edits that keep some say nothing", async () => {
  const work = await bench(...PIPE);
  expect(discards(work)).toEqual([]);
  await work.run({ do: "autoBlock" });
  expect(discards(work)).toEqual([expect.stringContaining("the earlier 5 blocks")]);
  const edited = await bench(grid(2, 1, 1), { do: "deleteBlocks", blocks: near(0.5, 0.5, 0.5) });
  expect(discards(await edited.run({ do: "moveBlocks", by: [1, 0, 0] }))).toEqual([]);
});

test.each([
  { do: "addPoint", at: [5, 5, 5] },
  { do: "open", file: "sphere.step" },
  { do: "frameField", off: true },
] as const)("$do says that it discards the dual sheets", async (line) => {
  const work = await bench(
    { do: "addSolid" },
    { do: "frameField", tetrahedra: 2000 },
    { do: "addDualSheet", at: [0.5, 0.5, 0.5], normal: [1, 0, 0] },
  );
  expect(discards(work)).toEqual([]);
  expect(discards(await work.run(line))).toEqual([expect.stringContaining("the frame field and 1 dual sheet")]);
});

test("a new octree mesh says that it discards the old one, and improving it does not", async () => {
  const work = await bench({ do: "addSolid" }, { do: "octree", size: 0.5 }, { do: "improve" });
  expect(discards(work)).toEqual([]);
  expect(discards(await work.run({ do: "octree", size: 0.2 }))).toEqual([expect.stringContaining("the earlier mesh")]);
});
