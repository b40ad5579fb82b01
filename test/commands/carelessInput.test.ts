import { expect, test } from "vitest";
import { execute } from "../../src/commands/execute.ts";
import { type Control, fieldsOf } from "../../src/commands/fields.ts";
import { openProject, saveProject } from "../../src/commands/project.ts";
import { COMMANDS, type CommandLine } from "../../src/commands/registry.ts";
import { memoryBlobs } from "../../src/commands/services.ts";
import { seededRandom } from "../../src/kernel/numerics/random.ts";
import { bench, grid, near } from "../support/workbench.ts";

const HERE = near(0, 0.5, 0.5);
const TRIPLES = [
  [0, 0, 0],
  [0, 0, 1],
  [0, 0, 1e-300],
  [1e30, -1e30, 1e30],
];
const NUMBERS = [0, -1, 1e-300, 0.3, 1e30];

const EXTREMES: Record<Exclude<Control["type"], "choice">, readonly unknown[]> = {
  number: NUMBERS,
  length: NUMBERS.slice(2),
  angle: [...NUMBERS, 360],
  ratio: [1e-300, 1 - 1e-16],
  count: [1, 1e8],
  counts: [
    [1, 1, 1],
    [1e8, 1e8, 1e8],
  ],
  point: TRIPLES,
  vector: TRIPLES,
  triples: [TRIPLES, TRIPLES.map(() => TRIPLES[0])],
  flag: [true, false],
  text: ["__proto__"],
  file: ["missing.step"],
  pick: [HERE, near(0.5, 0, 0), [HERE, HERE], [], "all"],
};

/** Each command with only what it requires, and then with some of its other arguments too. */
function* carelessLines(seed: number) {
  const random = seededRandom(seed);
  for (const [name, { args }] of Object.entries(COMMANDS)) {
    for (const share of [0, 0.3, 0.3, 0.6]) {
      const given = fieldsOf(args).filter(({ required }) => required || random() < share);
      const values = given.map(({ key, control }) => {
        const choices = control.type === "choice" ? control.options : EXTREMES[control.type];
        return [key, choices[Math.floor(random() * choices.length)]];
      });
      yield { do: name, ...Object.fromEntries(values) };
    }
  }
}

test.each<[string, CommandLine[], number]>([
  ["an empty project", [], 1],
  ["blocks", [grid(2, 1, 1), { do: "size", size: 0.5 }], 2],
  ["a 2D project", [{ do: "start2D" }, grid(2, 1, 1), { do: "size", size: 0.5 }], 3],
])("extreme arguments on %s give a valid project or a plain refusal", async (_, start, seed) => {
  const { document, services } = await bench(...start);
  let accepted = 0;
  for (const line of carelessLines(seed)) {
    const result = await execute(document, line, services);
    const words = result.ok ? result.value.warnings.join() : result.refusal.message;
    expect(words, JSON.stringify(line)).not.toMatch(/NaN|Infinity|undefined/);
    if (!result.ok) continue;
    accepted++;
    const saved = await saveProject({ ...document, ...result.value.changes }, services.blobs);
    await openProject(saved, JSON.stringify(line), memoryBlobs());
  }
  expect(accepted).toBeGreaterThan(10);
});

test.each([
  [{ do: "cylinder", origin: [1e30, -1e30, 1e30] }, /cannot reach 1\.0e\+30/],
  [{ do: "addSolid", kind: "torus", radius: 1e9 }, /radius of at most 1e7/],
  [{ do: "splitGeometry", surfaces: HERE, by: near(0, 0, 0.5), offset: 9e9 }, /far beyond the part/],
  [{ do: "growLayers", thickness: 1e-300 }, /"thickness" under .* lost in rounding/],
  [{ do: "octree", size: 1e-300 }, /needs over 4 million cells/],
  [{ do: "overlay", size: 1e-300 }, /takes over 20 million cells/],
])("%j is refused", async (line, cause) => {
  const work = await bench({ do: "addSolid", kind: "box" });
  expect((await work.refusal(line)).message).toMatch(cause);
});

test("boxes that overlap are refused, and those that stand apart are blocked", async () => {
  const boxes = (offset) => bench({ do: "addSolid" }, { do: "addSolid", origin: [offset, offset, offset] });
  expect((await (await boxes(0.5)).refusal({ do: "autoBlock" })).code).toBe("overlap");
  expect((await (await boxes(2)).run({ do: "autoBlock" })).topology.hexCount).toBe(2);
});

test("a point picks the volume that holds it, though others are as near", async () => {
  // The large box is as near as both small ones through the edge where all three meet.
  const work = await bench(
    { do: "addSolid", kind: "box", size: [2, 1, 1] },
    { do: "addSolid", kind: "box", origin: [0, 1, 0], size: [1, 2, 1.5] },
    { do: "addSolid", kind: "box", origin: [1, 1, 0], size: [1, 3, 1.5] },
  );
  for (const [point, volume] of [
    [near(1, 0.9, 0.5), 2],
    [near(0.5, 1.1, 0.5), 3],
    [near(1.1, 1.1, 0.5), 4.5],
  ] as const) {
    const findings = await work.findings({ do: "measure", volumes: point });
    expect(findings.find(({ label }) => label === "Volume")?.value).toBeCloseTo(volume);
  }
});

test("sewing a surface with one free edge says so", async () => {
  const work = await bench({ do: "addSolid", kind: "cylinder" }, { do: "deleteFaces", surfaces: near(0, 0, 1) });
  expect((await work.refusal({ do: "sew" })).message).toMatch(/only one free edge/);
});
