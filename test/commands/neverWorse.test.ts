/** Commands that are meant to improve, on blockings that are shaken, graded and sized at random. */
import { describe, expect, test } from "vitest";
import { storeMesh } from "../../src/commands/blobs/meshBlobs.ts";
import type { CommandLine } from "../../src/commands/registry.ts";
import { captureOf } from "../../src/kernel/blocking/association/capture.ts";
import { idOf } from "../../src/kernel/blocking/ids.ts";
import { seededRandom } from "../../src/kernel/numerics/random.ts";
import { forcedOfBlocks } from "../../src/kernel/steps/padding/forcedFaces.ts";
import { bench, grid, near, PIPE, type Workbench } from "../support/workbench.ts";

const fitted = (file: string, blocks: [number, number, number]): CommandLine[] => [
  { do: "open", file },
  { do: "fitBox", blocks },
  { do: "associate" },
];

const CAVITY: CommandLine[] = [
  { do: "addBox", max: [6, 6, 3], blocks: [3, 3, 3] },
  { do: "deleteBlocks", blocks: near(3, 3, 1.5) },
  {
    do: "group",
    name: "wall",
    faces: {
      within: [
        [1.9, 1.9, 0.9],
        [4.1, 4.1, 2.1],
      ],
    },
  },
  { do: "wallLayer", faces: { group: "wall" }, depth: 0.04 },
];

const STARTS: Record<string, CommandLine[]> = {
  grid: [grid(3, 2, 2)],
  cavity: CAVITY,
  pipe: PIPE,
  "bare pipe": fitted("cylinder.step", [2, 2, 2]),
  ball: [...fitted("sphere.step", [1, 1, 1]), { do: "ogrid" }],
};

async function varied(name: string, seed: number) {
  const random = seededRandom(seed);
  const work = await bench(...STARTS[name], { do: "size", cells: Math.round(300 + 1500 * random()) });
  const any = (dim: 0 | 1) => idOf(work.blocking, dim, Math.floor(random() * work.blocking.on[dim].length));
  const shake = () => 0.15 * seed * (random() - 0.5);
  for (let i = 0; i < 3; i++) await work.run({ do: "moveNodes", nodes: any(0), by: [shake(), shake(), shake()] });
  return work.run({ do: "grade", edge: any(1), expansion: 1 + 30 * random() });
}

const worstJump = async (work: Workbench) =>
  (await work.findings({ do: "quality", measure: "volumeJump" }))[0].value as number;

describe.each(Object.keys(STARTS).flatMap((name) => [1, 2, 4].map((seed) => [name, seed] as const)))(
  "on the %s, varied by %i",
  (name, seed) => {
    test.each(["optimise", "smooth"] as const)("%s lowers no worst cell and inverts no more", async (command) => {
      const work = await varied(name, seed);
      const before = await work.quality();
      const after = await (await work.run({ do: command })).quality();
      expect(after.inverted).toBeLessThanOrEqual(before.inverted);
      if (after.inverted === before.inverted) expect(after.minSJ).toBeGreaterThanOrEqual(before.minSJ - 1e-8);
    });

    test("matchSizes raises no jump, and inverts no cell", async () => {
      const work = await varied(name, seed);
      const [jump, { inverted }] = [await worstJump(work), await work.quality()];
      await work.run({ do: "matchSizes" });
      expect(await worstJump(work)).toBeLessThanOrEqual(jump * (1 + 1e-6));
      expect((await work.quality()).inverted).toBeLessThanOrEqual(inverted);
    });

    test.each([3, 5])("curveBlocks at degree %i widens no gap, and spoils no valid mesh", async (degree) => {
      const work = await varied(name, seed);
      const geometry = await work.geometry();
      const [{ gap }, { inverted }] = [captureOf(work.blocking, geometry), await work.quality()];
      await work.run({ do: "curveBlocks", degree });
      expect(captureOf(work.blocking, geometry).gap).toBeLessThanOrEqual(gap * (1 + 1e-6) + 1e-9);
      if (inverted === 0) expect((await work.quality()).inverted).toBe(0);
    });

    test("pad leaves no more flat corners, and spoils no valid mesh", async () => {
      const work = await varied(name, seed);
      const geometry = await work.geometry();
      const [flat, { inverted }] = [forcedOfBlocks(work.blocking, geometry).length, await work.quality()];
      await work.run({ do: "pad" });
      expect(forcedOfBlocks(work.blocking, geometry).length).toBeLessThan(Math.max(1, flat));
      if (inverted === 0) expect((await work.quality()).inverted).toBe(0);
    });

    test("simplify adds no block, and spoils no valid mesh", async () => {
      const work = await varied(name, seed);
      const [blocks, { inverted }] = [work.topology.hexCount, await work.quality()];
      await work.run({ do: "simplify" });
      expect(work.topology.hexCount).toBeLessThanOrEqual(blocks);
      if (inverted === 0) expect((await work.quality()).inverted).toBe(0);
    });

    test("improve lowers no worst cell of a stored mesh", async () => {
      const work = await varied(name, seed);
      const [source, before] = [await work.mesh(), await work.quality()];
      const cells = { points: source.nodes(0, source.nodeCount), hexes: source.cells(0, source.cellCount) };
      const stored = await bench();
      stored.document = { ...stored.document, mesh: await storeMesh(cells, null, stored.services.blobs) };
      const after = await (await stored.run({ do: "improve", force: true })).quality();
      expect(after.inverted).toBeLessThanOrEqual(before.inverted);
      if (after.inverted === before.inverted) expect(after.minSJ).toBeGreaterThanOrEqual(before.minSJ - 1e-8);
    });
  },
);

test("a jump that few cells cannot close is shared with them", async () => {
  const work = await bench(...CAVITY, { do: "size", size: 0.4 }, { do: "boundaryLayer", first: 0.004, beyond: false });
  const before = await worstJump(work);
  expect(await worstJump(await work.run({ do: "matchSizes" }))).toBeLessThan(0.6 * before);
  expect((await work.mesh()).warnings).toEqual([]);
});

test("matchSizes says so where it can do nothing", async () => {
  const work = await bench(
    grid(2, 1, 1),
    {
      do: "moveNodes",
      nodes: {
        within: [
          [1.9, -1, -1],
          [3, 2, 2],
        ],
      },
      by: [4, 0, 0],
    },
    { do: "size", size: 9 },
  );
  const { blocking } = work;
  await work.run({ do: "matchSizes" }, { do: "matchSizes", edge: near(0.5, 0, 0) });
  expect(work.blocking).toEqual(blocking);
  expect(work.warnings).toEqual([1, 2].map(() => expect.stringContaining("nothing was changed")));
});
