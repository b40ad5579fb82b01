import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { closestPoint } from "../../src/kernel/geometry/projector.ts";
import { Workbench } from "../support/workbench.ts";
import { runCli, runProgram, scratchDir, sharedPath } from "./support.ts";

test.each([
  ["uiuc/naca0012.dat", 3],
  ["uiuc/naca4412.dat", 3],
  ["uiuc/rae2822.dat", 2],
  ["prefoil/naca0012.dat", 3],
  ["prefoil/round_te_blade_section.dat", 2],
])("%s has %i walls through its points, and takes a far field", { timeout: 60_000 }, async (path, walls) => {
  const bytes = readFileSync(sharedPath("data", "profiles", path));
  const work = new Workbench();
  work.files.set(path, bytes);
  await work.run({ do: "open", file: path }, { do: "fluidAround", kind: "c" });
  const wall = { dim: 2, ids: work.blocking.groups.find(({ name }) => name === "wall").geometry } as const;
  expect(wall.ids).toHaveLength(walls);
  const geometry = await work.geometry();
  const rows = bytes
    .toString()
    .trim()
    .split("\n")
    .map((line) => line.trim().split(/\s+/).map(Number));
  const gaps = rows
    .filter((row) => row.length === 2 && row.every(Number.isFinite))
    .map(([x, y]) => closestPoint(geometry, wall, [x, y, work.blocking.slab / 2]).distance);
  expect(gaps.length).toBeGreaterThan(60);
  expect(Math.max(...gaps)).toBeLessThan(1e-7);
});

test("Gmsh reads the size of a STEP file that was written in inches", { timeout: 60_000 }, () => {
  const folder = scratchDir();
  writeFileSync(join(folder, "a.jsonl"), '{"do":"addSolid","size":[1,2,3]}\n');
  expect(runCli(["run", "a.jsonl", "-o", "a.step", "--unit", "in"], folder)).toMatchObject({ status: 0 });
  const script = 'SetFactory("OpenCASCADE");\nMerge "a.step";\nPrintf("mm3 %.6g", Mass Volume{1});\n';
  writeFileSync(join(folder, "a.geo"), script);
  expect(runProgram("gmsh", ["a.geo", "-parse_and_exit"], folder).stdout).toContain("mm3 6e+09");
});
