import { expect, test } from "vitest";
import { type Document, EMPTY_DOCUMENT, scriptOf } from "../../../src/commands/document.ts";
import { withSettings } from "../../../src/commands/parameters/table.ts";
import { withParameters } from "../../../src/commands/replay.ts";
import { runScript } from "../../../src/commands/script.ts";
import { givenFiles, memoryBlobs } from "../../../src/commands/services.ts";
import { idOf } from "../../../src/kernel/blocking/ids.ts";
import { centreOf } from "../../../src/kernel/blocking/shape.ts";
import { unwrap } from "../../../src/kernel/refusal.ts";
import { near } from "../../support/workbench.ts";

const services = { blobs: memoryBlobs(), files: givenFiles(new Map()) };
const textOf = (n: number, lines: object[]) =>
  [{ do: "parameter", name: "n", value: n }, ...lines].map((line) => JSON.stringify(line)).join("\n");
const ran = async (text: string, settings = {}) =>
  unwrap(await runScript(EMPTY_DOCUMENT, text, services, "job", settings));

/** The ways to give `n` another value: with the script, on its project, and in the text of its recorded script. */
async function ways(from: number, to: number, lines: object[]) {
  const { document } = await ran(textOf(from, lines));
  return [
    () => ran(textOf(from, lines), { n: to }),
    () => withParameters(document, withSettings(document.parameters!, { n: to }), services),
    () => ran(scriptOf(document).replace(`"value":${from}`, `"value":${to}`)),
  ];
}

function centres({ blocking }: Document): string[] {
  const { dim, members } = blocking.groups.find(({ name }) => name === "picked")!;
  return members
    .map((member) =>
      centreOf(blocking, dim, member)
        .map((x) => +x.toFixed(6) + 0)
        .join(" "),
    )
    .toSorted();
}

const ROW = { do: "addBox", max: ["n", 1, 1], blocks: ["n", 1, 1] };
const FIXED = { do: "addBox", max: [6, 1, 1], blocks: ["n", 1, 1] };
const ACROSS = { do: "addBox", max: ["n", 1, 1], blocks: [1, "n", 1] };
const PATTERN = [{ do: "addBox" }, { do: "pattern", count: "n", by: [1, 0, 0] }];
const SPLIT = [
  { do: "addBox", max: ["n", 1, 1] },
  { do: "split", edge: near(0.5, 0, 0), into: "n" },
];
const EXTRUDED = [{ do: "addBox" }, { do: "extrude", faces: near(1, 0.5, 0.5), distance: "n - 1", layers: "n - 1" }];
const named = (picks: object) => ({ do: "group", name: "picked", ...picks });
const end = (x: number) => ({ faces: [near(x, 0.5, 0.5)] });

test.each([
  ["the end of a longer row", [ROW], 2, 4, end(2), ["4 0.5 0.5"]],
  ["the end of a shorter row", [ROW], 4, 2, end(4), ["2 0.5 0.5"]],
  ["the start of a row", [ROW], 1, 3, end(0), ["0 0.5 0.5"]],
  ["the end of a longer pattern", PATTERN, 2, 4, end(2), ["4 0.5 0.5"]],
  ["the end of a shorter pattern", PATTERN, 4, 3, end(4), ["3 0.5 0.5"]],
  ["the end of a split block", SPLIT, 2, 5, end(2), ["5 0.5 0.5"]],
  ["the end of an extrusion", EXTRUDED, 2, 4, end(2), ["4 0.5 0.5"]],
  ["the top of the last block", [ROW], 2, 4, { faces: near(1.5, 0.5, 1) }, ["3.5 0.5 1"]],
  ["the last block of a pattern", PATTERN, 2, 4, { blocks: near(1.5, 0.5, 0.5) }, ["3.5 0.5 0.5"]],
  ["the last piece of a split", SPLIT, 3, 4, { blocks: near(2.5, 0.5, 0.5) }, ["3.5 0.5 0.5"]],
  ["a far corner", PATTERN, 2, 3, { nodes: near(2, 1, 1) }, ["3 1 1"]],
  ["a far edge", [ROW], 2, 3, { edges: near(2, 0.5, 1) }, ["3 0.5 1"]],
  ["a block that has not moved", [ROW], 3, 5, { blocks: near(1.5, 0.5, 0.5) }, ["1.5 0.5 0.5"]],
  ["an end that gets more faces", [ACROSS], 1, 2, { faces: near(1, 0.5, 0.5) }, ["2 0.25 0.5", "2 0.75 0.5"]],
  ["an end that gets fewer", [ACROSS], 2, 1, { faces: [near(2, 0.2, 0.5), near(2, 0.8, 0.5)] }, ["1 0.5 0.5"]],
  ["a whole top", [FIXED], 2, 3, { faces: [near(1, 0.5, 1), near(5, 0.5, 1)] }, ["1 0.5 1", "3 0.5 1", "5 0.5 1"]],
])("%s stays picked when a count changes", async (_, lines, from, to, picks, expected) => {
  for (const change of await ways(from, to, [...lines, named(picks)])) {
    const { document, warnings } = await change();
    expect([centres(document), warnings]).toEqual([expected, []]);
    const back = await withParameters(document, withSettings(document.parameters!, { n: from }), services);
    expect(centres(back.document)).toEqual(centres((await ran(textOf(from, [...lines, named(picks)]))).document));
  }
});

test.each([
  ["a middle block that is now one of two", [FIXED], 3, 4, named({ blocks: near(3, 0.5, 0.5) })],
  ["a middle block that is gone", [ROW], 3, 2, named({ blocks: near(1.5, 0.5, 0.5) })],
  ["a node that is now an end", [ROW], 4, 2, named({ nodes: near(2, 0, 0) })],
  ["an edge that is now several", [ROW], 1, 3, { do: "intervals", edge: near(0.5, 0, 0), cells: 3 }],
  ["the end of a copy that is no longer the last", [PATTERN[0], { ...PATTERN[1], by: [2, 0, 0] }], 2, 3, named(end(3))],
])("%s stops the replay", async (_, lines, from, to, last) => {
  for (const change of await ways(from, to, [...lines, last]))
    await expect(change()).rejects.toThrow(/join differently now, and no \w+ is clearly the \w+ that was picked at/);
});

test("of several like nodes, the one in the same place is taken, with a warning as its id is another", async () => {
  for (const change of await ways(2, 4, [FIXED, named({ nodes: near(3, 0, 0) })])) {
    const { document, warnings } = await change();
    expect([centres(document), warnings]).toEqual([["3 0 0"], [expect.stringContaining("Check the node")]]);
  }
});

test("the end of a bend follows its angle, though that adds blocks", async () => {
  const bend = [
    { do: "addBox", min: [0, 1, -1], max: [1, 2, 0] },
    { do: "revolve", faces: near(0.5, 1.5, 0), angle: "90 * n" },
    named({ faces: near(0.5, 0, 1.5) }),
  ];
  for (const change of await ways(1, 2, bend)) expect(centres((await change()).document)).toEqual(["0.5 -1.5 0"]);
});

test("a pick keeps its role when it is a bare id, and when a step is added along with the new value", async () => {
  const { document } = await ran(textOf(2, [...PATTERN, named(end(2))]));
  const id = idOf(document.blocking, 2, document.blocking.groups[0].members[0]);
  expect(centres((await ran(textOf(2, [...PATTERN, named({ faces: id })]), { n: 4 })).document)).toEqual(["4 0.5 0.5"]);
  const edited = scriptOf(document)
    .replace('"value":2', '"value":4')
    .replace('{"do":"group"', '{"do":"size","size":0.5,"step":9}\n$&');
  expect(centres((await ran(edited)).document)).toEqual(["4 0.5 0.5"]);
});

test("a surface that has moved in a part with other surfaces is refused, and not taken for the nearest", async () => {
  const text = textOf(1, [
    { do: "addSolid", kind: "cylinder", radius: 2, length: "2 + n" },
    { do: "addSolid", kind: "cylinder", radius: 1, length: "3 * n - 1", combine: "cut" },
    named({ surfaces: near(1.9, 0, 3) }),
  ]);
  await expect(ran(text, { n: 2 })).rejects.toThrow("no longer exists, or has moved");
}, 60_000);

test.each([
  [
    "the core of an O-grid",
    [ROW, { do: "ogrid", open: [near(0, 0.5, 0.5), near(2, 0.5, 0.5)] }],
    { blocks: [near(0.6, 0.5, 0.5), near(1.4, 0.5, 0.5)] },
  ],
  ["half of a top", [{ do: "addBox", blocks: [2, "n", 1] }], { faces: [near(0.2, 0.2, 1), near(0.2, 0.8, 1)] }],
])("%s is not left with a gap where there are new blocks", async (_, lines, picks) => {
  for (const change of await ways(2, 4, [...lines, named(picks)]))
    await expect(change()).rejects.toThrow(/new \w+ lie between those that were picked/);
});
