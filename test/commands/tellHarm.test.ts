import { expect, test } from "vitest";
import { storeMesh } from "../../src/commands/blobs/meshBlobs.ts";
import { tellHarm } from "../../src/commands/tellHarm.ts";
import type { CommandLine } from "../../src/commands/registry.ts";
import { changedBlocks } from "../../src/kernel/blocking/changedBlocks.ts";
import { checkBlocks } from "../../src/kernel/blocking/curving/checkBlocks.ts";
import { NO_GEOMETRY } from "../../src/kernel/geometry/model.ts";
import { gridHexes } from "../../src/kernel/meshing/window.ts";
import { range } from "../../src/kernel/numerics/scalar.ts";
import { bench, grid, near, PIPE, Workbench } from "../support/workbench.ts";

const FOLD: CommandLine = { do: "moveNodes", nodes: near(0, 0, 0), to: [0.8, 0.8, 0.8] };

test.each<CommandLine>([
  FOLD,
  { do: "shapeEdges", edges: near(0.5, 0, 0), through: [0.5, 0.9, 0.9] },
  { do: "moveControlPoint", ofFace: near(0.5, 0.5, 0), to: [0.3, 0.3, 9] },
])("$do says where it inverts cells, and later steps do not say so again", async (line) => {
  const work = await bench(grid(4, 1, 1));
  expect(await work.findings(line)).toContainEqual(
    expect.objectContaining({ fault: true, entities: [{ kind: "block", index: 0 }] }),
  );
  await work.run(line, { do: "size", size: 0.1 }, { do: "split", edge: near(0, 0.5, 1) });
  expect(work.warnings).toEqual([expect.stringMatching(/inverted cells in 1 block, the worst near \(0\.\d+, /)]);
});

test("a mesh of a hundred million cells is judged as quickly", async () => {
  const work = await bench(grid(2, 1, 1), { do: "size", cells: 1e8 }, FOLD);
  expect(work.warnings).toHaveLength(1);
});

test("only the blocks that an edit touches count as changed", async () => {
  const work = await bench(grid(5, 1, 1));
  const changedBy = async (line: CommandLine) => {
    const before = work.blocking;
    return changedBlocks((await work.run(line)).blocking, before).length;
  };
  expect(await changedBy({ do: "moveNodes", nodes: near(1, 0, 0), by: [0.1, 0, 0] })).toBe(2);
  expect(await changedBy({ do: "deleteBlocks", blocks: near(0.5, 0.5, 0.5) })).toBe(0);
  expect(await changedBy({ do: "split", edge: near(2.5, 0, 0) })).toBe(2);
  expect(await changedBy({ do: "grade", edge: near(4.5, 0, 0), first: 0.01 })).toBe(1);
  expect(await changedBy({ do: "group", name: "wall", faces: near(5, 0.5, 0.5) })).toBe(0);
  expect(await changedBy({ do: "size", size: 0.2 })).toBe(5);
});

test("cells that a spacing inverts in a valid shape are reported by the step and by checkBlocks", async () => {
  const work = await bench(...PIPE, { do: "size", size: 0.1 });
  expect(work.warnings).toEqual([]);
  // The wall's cells crowd at one end of an arc and the core's at the other, so the lines between them cut the corner.
  const thin = await bench(...PIPE.slice(0, 3), { ...PIPE[3], thickness: 0.02 } as CommandLine, {
    do: "size",
    size: 0.3,
  });
  await thin.run({ do: "grade", edge: near(1, 0, 0), expansion: 1000, only: true });
  const { inverted } = await thin.quality();
  expect(inverted).toBeGreaterThan(0);
  expect(checkBlocks(thin.blocking).valid).toHaveLength(5);
  expect(thin.warnings).toEqual([expect.stringContaining("inverted cells in 1 block")]);
  const values = Object.fromEntries(
    (await thin.findings({ do: "checkBlocks" })).map(({ label, value }) => [label, value]),
  );
  expect(values).toMatchObject({ "Proven valid": 4, Inverted: 1, "Inverted cells": inverted });
});

test("a stored mesh that gains an inverted cell is reported too", async () => {
  const { document, services } = new Workbench();
  const points = Float64Array.from(range(8).flatMap((node) => [node & 1, (node >> 1) & 1, node >> 2]));
  const [sound, folded] = await Promise.all(
    [points, points.with(0, 2)].map(async (own) => ({
      ...document,
      mesh: await storeMesh({ points: own, hexes: gridHexes([1, 1, 1]) }, null, services.blobs),
    })),
  );
  const said: string[] = [];
  const voice = { blobs: services.blobs, warn: (message: string) => said.push(message), tell() {} };
  await tellHarm(folded, sound, NO_GEOMETRY, voice);
  await tellHarm(sound, folded, NO_GEOMETRY, voice);
  expect(said).toEqual([expect.stringContaining("1 inverted cell, the worst near (0.75, 0.5, 0.5)")]);
});
