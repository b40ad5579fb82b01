import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCommandLine } from "../../../src/cli/program.ts";
import { blockCount } from "../../../src/kernel/blocking/blocking.ts";
import { writeScript } from "../../duct.ts";
import { scratchDir } from "../../scratch.ts";
import { bracketSoup, cuspSoup, posed, prismSoup, spireSoup, tubeSoup } from "../../support/awkwardParts.ts";
import { binaryStl, boxFaces, boxSoup, cylinderSoup, soupOf, sphereSoup } from "../../support/parts.ts";
import { bench, grid, meshVolume, Workbench } from "../../support/workbench.ts";

/** A tenth of the default's cells, since meshing takes most of the time. */
const COARSE = { do: "size", cells: 2000, turn: 7.5 } as const;

function opened(soup) {
  const work = new Workbench();
  work.files.set("part.stl", binaryStl(soup));
  return work.run({ do: "open", file: "part.stl" }, COARSE);
}

test.each([
  { name: "box", soup: boxSoup([0, 0, 0], [3, 2, 1]), blocks: 1, volume: 6, angle: 0.7, size: 1e-3 },
  { name: "cylinder", soup: cylinderSoup(1, 3), blocks: 5, volume: 3 * Math.PI, angle: 2.9, size: 1e-3 },
  { name: "sphere", soup: sphereSoup(), blocks: 7, volume: (4 * Math.PI) / 3, angle: 0.7, size: 40 },
  { name: "bracket", soup: bracketSoup(), blocks: 3, volume: 4, angle: 2.9, size: 40 },
])("a $name turned by $angle gives $blocks blocks", async ({ soup, blocks, volume, angle, size }) => {
  const work = await (await opened(posed(soup, angle, size))).run({ do: "autoBlock" });
  expect(blockCount(work.blocking)).toBe(blocks);
  expect((await work.quality()).minSJ).toBeGreaterThan(0.5);
  expect(Math.abs(meshVolume(await work.mesh()) / (volume * size ** 3) - 1)).toBeLessThan(0.02);
});

test("a polycube finds a bracket's own axes", async () => {
  const work = await (await opened(posed(bracketSoup(), 1.3, 5))).run({ do: "autoBlock", method: "polycube" });
  expect(blockCount(work.blocking)).toBe(3);
  expect((await work.quality()).minSJ).toBeCloseTo(1, 3);
});

test("a polycube of a plate with one round end is padded where its corners are flat", async () => {
  const arc = Array.from(
    { length: 25 },
    (_, i) => [2 + Math.sin((i * Math.PI) / 24), -Math.cos((i * Math.PI) / 24)] as const,
  );
  const work = await (await opened(prismSoup([[0, -1], ...arc, [0, 1]]))).run({ do: "autoBlock", method: "polycube" });
  expect(blockCount(work.blocking)).toBe(4);
  expect((await work.quality()).minSJ).toBeGreaterThan(0.5);
});

test("a box that misses a bore is listed unpadded, behind the sweep that passes", async () => {
  const findings = await (await opened(tubeSoup())).findings({ do: "autoBlock" });
  expect(findings.map(({ value }) => value)).toEqual([
    expect.stringMatching(/^4 blocks, .* passes \(sweep/),
    expect.stringMatching(/^1 block, .* fails \(box/),
  ]);
});

test("solids that do not touch are blocked one by one", async () => {
  const two = soupOf({ "": [...boxFaces(), ...boxFaces([2, 0, 0], [4, 1, 1])] });
  const work = await (await opened(two)).run({ do: "autoBlock" });
  expect(blockCount(work.blocking)).toBe(2);
  expect(meshVolume(await work.mesh())).toBeCloseTo(3);
});

test("the cusp between an arc and its tangent is blunted, and listed", async () => {
  const work = await opened(cuspSoup());
  const findings = await work.findings({ do: "autoBlock" });
  const tips = findings.filter(({ label }) => label === "Tip blunted at").map(({ value }) => value);
  expect(tips).toEqual([[0, 0, 1].map((x) => expect.closeTo(x, 0))]);
});

test("a poor result is refused with its features named, unless it is asked for", async () => {
  const folder = scratchDir();
  const [part, project] = [join(folder, "spire.stl"), join(folder, "spire.hexw")];
  writeFileSync(part, binaryStl(spireSoup()));
  const script = writeScript(folder, [
    { do: "open", file: part },
    { do: "autoBlock", method: "box" },
  ]);
  const errors: string[] = [];
  const terminal = { out: () => {}, error: (line: string) => errors.push(line) };
  expect(await runCommandLine(["run", script, "-o", project], terminal)).toBe(1);
  expect(errors.join()).toMatch(/not good enough: it does not capture curve \d+ near \(/);
  expect(existsSync(project)).toBe(false);

  const findings = await (await opened(spireSoup())).findings({ do: "autoBlock", method: "box", force: true });
  expect(findings[0]).toMatchObject({
    label: "Uncaptured curves",
    entities: expect.arrayContaining([{ kind: "curve", index: 0 }]),
  });
  expect(findings.findLast(({ label }) => label.startsWith("Candidate"))?.value).toContain("fails");
});

test("simplify leaves one block of a grid, and the five that a pipe needs", async () => {
  const brick = await bench(grid(3, 2, 2));
  const volume = meshVolume(await brick.mesh());
  await brick.run({ do: "simplify" });
  expect(blockCount(brick.blocking)).toBe(1);
  expect(meshVolume(await brick.mesh())).toBeCloseTo(volume);

  const pipe = await opened(cylinderSoup(1, 3));
  await pipe.run({ do: "fitBox", blocks: [1, 1, 3] }, { do: "associate" }, { do: "padWalls" });
  expect(blockCount(pipe.blocking)).toBe(15);
  expect(blockCount((await pipe.run({ do: "simplify" })).blocking)).toBe(5);
});

test("simplify takes out sheets whose neighbours must bend round a wall in their place", async () => {
  const pipe = await opened(cylinderSoup(1, 3));
  await pipe.run({ do: "fitBox", blocks: [2, 2, 1] }, { do: "associate" }, { do: "padWalls" });
  expect(blockCount(pipe.blocking)).toBe(12);
  expect(blockCount((await pipe.run({ do: "simplify" })).blocking)).toBe(5);
  expect((await pipe.quality()).minSJ).toBeGreaterThan(0.5);
});
