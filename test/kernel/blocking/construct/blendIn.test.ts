import { expect, test } from "vitest";
import type { CommandLine } from "../../../../src/commands/registry.ts";
import { FREE } from "../../../../src/kernel/blocking/blocking.ts";
import { ownersOf } from "../../../../src/kernel/blocking/groups/groups.ts";
import { pointAt, type Vec3 } from "../../../../src/kernel/numerics/vec3.ts";
import { nearestParts } from "../../../../src/kernel/blocking/nearest.ts";
import { nodesOf } from "../../../../src/kernel/topology/topology.ts";
import { bench, grid, near, PIPE, patchAreas, type Workbench } from "../../../support/workbench.ts";

const within = (min: Vec3, max: Vec3) => ({ within: [min, max] as [Vec3, Vec3] });

/** What a solver would be given, and how many parts of each dimension are associated. */
async function tags(work: Workbench) {
  const areas = Object.entries(patchAreas(await work.mesh())).map(([name, area]) => [name, area.toFixed(2)]);
  const materials = [...ownersOf(work.blocking, await work.geometry(), 3)].toSorted((a, b) => a - b);
  return { areas, materials, tied: work.blocking.on.map((on) => on.filter((anchor) => anchor !== FREE).length) };
}

async function refill(work: Workbench, at: Vec3) {
  const [{ index }] = nearestParts(work.blocking, 3, at, 0);
  const corners = nodesOf(work.topology, 3, index).map((node) => pointAt(work.blocking.points, node));
  const points = work.blocking.slab === undefined ? corners : corners.filter(([, , z]) => z === 0);
  await work.run({ do: "deleteBlocks", blocks: near(...at) }, { do: "addBlock", points });
}

const NAMED_PIPE: CommandLine[] = [
  ...PIPE,
  { do: "group", name: "outlet", surfaces: near(0, 0, 10) },
  { do: "group", name: "wall", surfaces: near(1, 0, 5) },
  { do: "split", edge: near(0.71, 0.71, 5), into: 5 },
  { do: "group", name: "steel", blocks: within([-2, -2, -1], [2, 2, 6.1]) },
  { do: "size", size: 0.25 },
];

test.each<[string, Vec3]>([
  ["in the outlet", [0, 0, 9]],
  ["on the rim of the outlet", [0.85, 0, 9]],
  ["on the curved wall", [0.85, 0, 3]],
  ["inside a material", [0, 0, 3]],
  ["at the border of a material", [0, 0, 5]],
  ["just outside a material", [0, 0, 7]],
])("a block that refills a hole %s is tagged as the old one was", async (_, at) => {
  const work = await bench(...NAMED_PIPE);
  const before = await tags(work);
  await refill(work, at);
  expect(await tags(work)).toEqual(before);
});

const NAMED_BOX: CommandLine[] = [
  grid(3, 3, 3),
  { do: "group", name: "lid", faces: within([-1, -1, 2.9], [4, 4, 4]) },
  { do: "group", name: "side", faces: within([2.9, -1, -1], [4, 4, 4]) },
  { do: "group", name: "steel", blocks: "all" },
];

test.each<Vec3>([
  [1.5, 1.5, 2.5],
  [2.5, 1.5, 2.5],
  [2.5, 2.5, 2.5],
])("with no part, patches run on over a block at %d %d %d, but not round corners", async (...at) => {
  const work = await bench(...NAMED_BOX);
  const before = await tags(work);
  await refill(work, at);
  expect(await tags(work)).toEqual(before);
});

test.each<CommandLine>([
  { do: "addBox", min: [1, 1, 2], max: [2, 2, 3] },
  { do: "extrude", faces: near(1.5, 1.5, 2), distance: 1 },
  { do: "bridge", from: near(1, 1.5, 2.5), to: near(2, 1.5, 2.5) },
])("$do refills a hole in the same way", async (line) => {
  const work = await bench(...NAMED_BOX);
  const before = await tags(work);
  await work.run({ do: "deleteBlocks", blocks: near(1.5, 1.5, 2.5) }, line);
  expect(await tags(work)).toEqual(before);
});

test.each<Vec3>([
  [1.5, 0.5, 0],
  [0.5, 0.5, 0],
])("a 2D block at %d %d is tied to the outline again", async (...at) => {
  const work = await bench();
  const plate = "v 0 0 0\nv 3 0 0\nv 3 3 0\nv 0 3 0\nf 1 2 3\nf 1 3 4\n";
  (work.files as Map<string, Uint8Array>).set("plate.obj", new TextEncoder().encode(plate));
  await work.run({ do: "open", file: "plate.obj" }, { do: "fitBox", blocks: [3, 3, 1] }, { do: "associate" });
  await work.run({ do: "group", name: "wall", surfaces: near(1.5, 0, (work.blocking.slab ?? 0) / 2) });
  const before = await tags(work);
  await refill(work, at);
  expect(await tags(work)).toEqual(before);
});

test("a block that is built on to the part takes nothing from it", async () => {
  const work = await bench(...NAMED_PIPE);
  const before = await tags(work);
  const base = [...work.blocking.nodeIds.keys()]
    .map((node) => pointAt(work.blocking.points, node))
    .filter(([x, y, z]) => z < 0.1 && Math.hypot(x, y) < 0.9);
  await work.run({ do: "addBlock", points: [...base, ...base.map(([x, y]): Vec3 => [x, y, -1])] });
  expect(await tags(work)).toMatchObject({ tied: before.tied, materials: [-1, ...before.materials] });
});

test("a block between two materials gets neither, and the step says so", async () => {
  const work = await bench(
    grid(3, 1, 1),
    { do: "group", name: "steel", blocks: near(0.5, 0.5, 0.5) },
    { do: "group", name: "copper", blocks: near(2.5, 0.5, 0.5) },
  );
  await refill(work, [1.5, 0.5, 0.5]);
  expect((await tags(work)).materials).toEqual([-1, 0, 1]);
  expect(work.warnings.join()).toContain("A new block has no material");
});
