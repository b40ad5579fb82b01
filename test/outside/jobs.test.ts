import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkMesh, judge, runCli, scratchDir, sharedPath } from "./support.ts";

test.each([
  { part: "cad/hexme/s15o_cylinder.stp", script: "cylinder", blocks: 5, least: 0.7 },
  { part: "cad/hexme/s17o_sphere.stp", script: "sphere", blocks: 7, least: 0.4 },
  { part: "cad/mambo/B0.step", script: "arch", least: 0.4 },
  { part: "surfaces/mambo/B0.stl", script: "arch", least: 0.4 },
  { part: "cad/hexme/s11o_cube_cyl.stp", script: "boss", least: 0.6 },
  { part: "cad/hexme/s16o_torus.stp", script: "torus", least: 0.7 },
  { part: "surfaces/mambo/B70.stl", script: "cross", least: 0.3 },
  { part: "cad/mambo/S31.step", script: "bracket", least: 0.3 },
])("a script meshes $part for the judge and for OpenFOAM", ({ part, script, blocks, least }) => {
  const folder = scratchDir();
  const file = sharedPath("data", part);
  const steps = readFileSync(new URL(`scripts/${script}.jsonl`, import.meta.url), "utf8");
  writeFileSync(join(folder, "job.jsonl"), `${JSON.stringify({ do: "open", file })}\n${steps}`);
  expect(steps.trim().split("\n").length).toBeLessThan(40);
  expect(runCli(["run", "job.jsonl", "-o", "job.hexw"], folder)).toMatchObject({ status: 0 });
  expect(runCli(["mesh", "job.hexw", "-o", "mesh.vtu"], folder)).toMatchObject({ status: 0 });
  expect(runCli(["mesh", "job.hexw", "-o", "case", "--format", "openfoam"], folder)).toMatchObject({ status: 0 });

  const report = judge(join(folder, "mesh.vtu"), file);
  expect(report).toMatchObject({ passes: true, ...(blocks && { blocks }) });
  expect(report.minSJ).toBeGreaterThanOrEqual(least);
  expect(JSON.parse(runCli(["info", "job.hexw", "--json"], folder).stdout).minSJ).toBeCloseTo(report.minSJ, 6);
  const foam = checkMesh(join(folder, "case"));
  expect(foam, foam.output).toMatchObject({ ok: true, cells: report.hexes });
});
