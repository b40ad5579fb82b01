import { expect, test } from "vitest";
import { runScript } from "../../src/commands/script.ts";
import { bench, grid, near } from "../support/workbench.ts";

test.each([
  [{ do: "explode" }, /no command "explode"/],
  [{ do: "constructor" }, /no command/],
  [[1, 2], /names what to do/],
  [{ do: "split" }, /"edge" is missing/],
  [{ do: "split", edge: "e1" }, /No edge has the id "e1"/],
  [{ do: "split", edge: { group: "inlet" } }, /no group "inlet"/],
  [{ do: "split", edge: near(0, 0, 0) }, /3 edges are equally near \(0, 0, 0\)/],
  [{ do: "split", edge: { id: "egone", near: [0.5, 0.1, 0] } }, /no longer exists/],
  [{ do: "split", edge: near(0.5, 0, 0), at: 1.5 }, /"at" is wrong/],
  [{ do: "split", edge: near(0.5, 0, 0), at: 0.5, into: 3 }, /only one of "at" and "into"/],
  [{ do: "split", edge: near(0.5, 0, 0), from: near(1, 1, 1) }, /not an end/],
  [{ do: "split", edge: near(0.5, 0, 0), into: 1e8 }, /limit is 200,000/],
  [{ do: "size", size: Infinity }, /"size" is not a finite number/],
  [{ do: "size", sise: 1 }, /no argument "sise"; it takes size/],
  [{ do: "addBox", blocks: [1000, 1000, 1000] }, /1,000,000,000 blocks/],
  [{ do: "addBox", max: [1, 0, 1] }, /positive size/],
  [{ do: "fitBox" }, /Open a part first/],
  [{ do: "group", name: "steel", type: "solid", faces: "all" }, /cannot have the type "solid"/],
])("%j is refused with its cause", async (line, message) => {
  expect((await (await bench(grid(1, 1, 1))).refusal(line)).message).toMatch(message);
});

test("deleting blocks drops their nodes, unless it would leave blocks that meet along an edge", async () => {
  const work = await bench(grid(2, 2, 1), { do: "deleteBlocks", blocks: near(0.5, 0.5, 0.5) });
  expect(work.topology).toMatchObject({ hexCount: 3, nodeCount: 16 });
  expect(await work.refusal({ do: "deleteBlocks", blocks: near(1.5, 1.5, 0.5) })).toMatchObject({
    code: "non-manifold-edge",
    culprits: [{ kind: "edge" }],
  });
  expect((await work.run({ do: "deleteBlocks", blocks: "all" })).topology.nodeCount).toBe(0);
});

test("a patch takes its faces from another, and keeps its number", async () => {
  const work = await bench(
    grid(1, 1, 1),
    { do: "group", name: "wall", faces: "all" },
    { do: "group", name: "inlet", faces: near(0, 0.5, 0.5) },
  );
  await work.run({ do: "group", name: "wall", type: "symmetry" });
  expect(work.blocking.groups).toMatchObject([
    { name: "wall", number: 1, type: "symmetry", members: { length: 5 } },
    { name: "inlet", number: 2, type: "inlet", members: { length: 1 } },
  ]);
});

test("a script's fault is given with its line", async () => {
  const { document, services } = await bench();
  const messageOf = async (text) => (await runScript(document, text, services, "job.jsonl"))["refusal"].message;
  expect(await messageOf('\uFEFF{"do":"addBox"}\r\n\r\n# note\r\n{"do":"size","size":1e999}')).toMatch(
    /^job.jsonl, line 4: .*not a finite/,
  );
  expect(await messageOf('{"do":"addBox"}\n{"do":"si')).toMatch(/^job.jsonl, line 2: .*not complete JSON/);
  expect(await messageOf("\n")).toMatch(/no commands/);
});

test("a box is glued to one that it touches, and may not overlap it", async () => {
  const work = await bench(
    grid(1, 1, 1),
    { do: "group", name: "wall", faces: "all" },
    { do: "addBox", min: [1, 0, 0], max: [2, 1, 1] },
  );
  expect(work.topology.nodeCount).toBe(12);
  expect(work.blocking.groups[0].members).toHaveLength(5);
  expect(await work.refusal({ do: "addBox" })).toMatchObject({
    code: "overlap",
    culprits: [{ kind: "block", index: 0 }],
  });
  await work.run({ do: "addBox", min: [2, 0, 0], max: [3, 2, 2] });
  expect(work.warnings).toEqual([expect.stringMatching(/not joined/)]);
});
