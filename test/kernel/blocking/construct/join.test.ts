import { describe, expect, test } from "vitest";
import { pointAt } from "../../../../src/kernel/numerics/vec3.ts";
import { HEX_CORNERS } from "../../../../src/kernel/topology/hexahedron.ts";
import { bench, grid, near, PIPE } from "../../../support/workbench.ts";
import { expectSolid, SCALES, slab } from "./support.ts";

describe("addBlock", () => {
  test.each([[[0, 1, 2, 3, 4, 5, 6, 7]], [[4, 5, 6, 7, 0, 1, 2, 3]], [[5, 0, 3, 6, 1, 7, 4, 2]]])(
    "takes corners in the order %j",
    async (order) => {
      await expectSolid(await bench({ do: "addBlock", points: order.map((i) => HEX_CORNERS[i]) }), {
        blocks: 1,
        volume: 1,
      });
    },
  );

  test("builds on picked nodes, and refuses flat or too few corners", async () => {
    const top = HEX_CORNERS.slice(4);
    const points = top.map(([x, y]) => [x, y, 3] as const);
    const work = await bench(grid(1, 1, 1), { do: "addBlock", nodes: top.map((at) => near(...at)), points });
    await expectSolid(work, { blocks: 2, volume: 3 });
    expect((await work.refusal({ do: "addBlock", points })).code).toBe("bad-argument");
    expect((await work.refusal({ do: "addBlock", points: [...points, ...points] })).code).toBe("folded-block");
  });

  test("takes four corners in 2D", async () => {
    const work = await (await slab([0, 0], [1, 1])).run({
      do: "addBlock",
      points: [
        [1, 0, 0],
        [2, 1, 0],
        [2, 0, 0],
        [1, 1, 0],
      ],
    });
    await expectSolid(work, { blocks: 2, volume: 0.2 });
  });
});

describe("bridge", () => {
  test.each(SCALES)("turns a corner of size %d on a circle", async (s) => {
    const work = await bench(
      { do: "addBox", min: [s, -s, 0], max: [2 * s, 0, s], blocks: [1, 1, 2] },
      { do: "addBox", min: [-s, s, 0], max: [0, 2 * s, s], blocks: [1, 1, 2] },
    );
    const [from, to] = [
      [1.5, 0],
      [0, 1.5],
    ].map(([x, y]) => [0.2, 0.8].map((z) => near(x * s, y * s, z * s)));
    expect((await work.refusal({ do: "bridge", from, to: to[0] })).code).toBe("unlike-faces");
    await work.run({ do: "bridge", from, to, layers: 2 });
    await expectSolid(work, { blocks: 8, volume: (2 + 0.75 * Math.PI) * s ** 3, within: 1e-3, worst: 0.99 });
  });

  test("tapers straight between faces in line", async () => {
    const work = await bench(
      grid(1, 1, 1),
      { do: "addBox", min: [4, -0.5, -0.5], max: [5, 1.5, 1.5] },
      { do: "bridge", from: near(1, 0.5, 0.5), to: near(4, 0.5, 0.5) },
    );
    await expectSolid(work, { blocks: 3, volume: 1 + 7 + 4 });
  });
});

describe("glue", () => {
  const side = (count: number, at: (t: number) => ReturnType<typeof near>) =>
    Array.from({ length: count }, (_, i) => at((i + 0.5) / count));

  test.each(SCALES)("splits a 2 x 1 side and a 1 x 3 side of size %d alike", async (s) => {
    const work = await bench(
      { do: "addBox", max: [s, s, s], blocks: [1, 2, 1] },
      { do: "addBox", min: [1.1 * s, 0, 0], max: [2 * s, s, s], blocks: [1, 1, 3] },
      { do: "glue", from: side(2, (t) => near(s, t * s, s / 2)), to: side(3, (t) => near(1.1 * s, s / 2, t * s)) },
    );
    await expectSolid(work, { blocks: 12, volume: 2 * s ** 3 });
  });

  test("sets a small face into a large one", async () => {
    const work = await bench(
      { do: "addBox", max: [3, 3, 1] },
      { do: "group", name: "top", faces: near(0.1, 0.1, 1) },
      { do: "addBox", min: [1, 1, 1.5], max: [2, 2, 2.5] },
      { do: "group", name: "foot", faces: near(1.5, 1.5, 1.5) },
      { do: "moveBlocks", blocks: near(1.5, 1.5, 2), by: [0, 0, -0.5] },
    );
    expect(work.warnings.join()).toContain("not joined");
    await work.run({ do: "glue", from: { group: "foot" }, to: { group: "top" } });
    await expectSolid(work, { blocks: 10, volume: 10, within: 1e-6 });
    expect(work.blocking.groups.map(({ members }) => members.length)).toEqual([8, 0]);
  });

  test("refuses to close a ring of two, or to fuse two surfaces", async () => {
    const row = await bench(grid(2, 1, 1));
    expect((await row.refusal({ do: "glue", from: near(0, 0.5, 0.5), to: near(2, 0.5, 0.5) })).culprits).not.toEqual(
      [],
    );
    const pipe = await bench(...PIPE, { do: "split", edge: near(0.7, 0.7, 5), into: 3 });
    expect((await pipe.refusal({ do: "glue", from: near(0, 0, 0), to: near(0, 0, 10) })).code).toBe("fuses-features");
  });
});

describe("detach and merge", () => {
  test("undo each other", async () => {
    const work = await bench(grid(3, 2, 2), { do: "detach", blocks: near(0.5, 0.5, 0.5) });
    await expectSolid(work, { blocks: 12, volume: 12, euler: 2 });
    expect(work.topology.nodeCount).toBe(36 + 7);
    await work.run({ do: "mergeNodes" });
    await expectSolid(work, { blocks: 12, volume: 12 });
    expect((await work.refusal({ do: "mergeNodes" })).code).toBe("nothing-to-merge");
  });

  test("open a slit, but not a face whose nodes are all held", async () => {
    const work = await bench(grid(2, 2, 1), { do: "detach", faces: near(1, 0.5, 0.5) });
    expect(work.topology.nodeCount).toBe(20);
    const cube = await bench(grid(3, 3, 3));
    expect((await cube.refusal({ do: "detach", faces: near(1, 1.5, 1.5) })).code).toBe("nothing-to-detach");
  });

  test("nodes go into others, but not so that blocks meet at a node", async () => {
    const work = await bench(grid(1, 1, 1), { do: "addBox", min: [2, 0, 0], max: [3, 1, 1] });
    const [nodes, to] = [2, 1].map((x) => HEX_CORNERS.slice(0, 4).map(([y, z]) => near(x, y, z)));
    expect((await work.refusal({ do: "mergeNodes", nodes: nodes[0], to })).code).toBe("non-manifold-node");
    await expectSolid(await work.run({ do: "mergeNodes", nodes, to }), { blocks: 2, volume: 3 });
  });
});

describe("alignNodes", () => {
  test("finds the best plane and line", async () => {
    const top = HEX_CORNERS.slice(4).map((at) => near(...at));
    const work = await bench(
      grid(1, 1, 1),
      { do: "moveNodes", nodes: [top[0], top[2]], by: [0, 0, 0.2] },
      { do: "alignNodes", nodes: top },
    );
    for (const node of [4, 5, 6, 7]) expect(pointAt(work.blocking.points, node)[2]).toBeCloseTo(1.1, 9);
    const row = await bench(
      grid(2, 1, 1),
      { do: "moveNodes", nodes: near(1, 0, 0), by: [0, 0.3, 0] },
      { do: "alignNodes", nodes: [0, 1, 2].map((x) => near(x, 0, 0)), to: "line" },
    );
    for (const node of [0, 1, 2]) expect(pointAt(row.blocking.points, node)[1]).toBeCloseTo(0.1, 9);
  });

  test("keeps nodes on their geometry", async () => {
    const work = await bench(...PIPE, {
      do: "alignNodes",
      nodes: near(0.7, 0.7, 0),
      origin: [0.6, 0, 0],
      normal: [1, 0, 0],
    });
    expect((await work.nodes()).some(([x, y, z]) => Math.hypot(x - 0.6, y - 0.8, z) < 1e-9)).toBe(true);
  });
});
