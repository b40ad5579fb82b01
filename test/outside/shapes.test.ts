import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Workbench } from "../support/workbench.ts";
import { checkMesh, judge, runCli, scratchDir, sharedPath } from "./support.ts";

function written(lines: object[], ...outputs: string[][]) {
  const folder = scratchDir();
  writeFileSync(join(folder, "job.jsonl"), lines.map((line) => JSON.stringify(line)).join("\n"));
  expect(runCli(["run", "job.jsonl", "-o", "job.hexw"], folder)).toMatchObject({ status: 0 });
  for (const output of [...outputs, ["case", "--format", "openfoam"]])
    expect(runCli(["mesh", "job.hexw", "-o", ...output], folder)).toMatchObject({ status: 0 });
  return folder;
}

test.each([
  { do: "tee", axis: [1, 2, 3] },
  { do: "tee", branchRadius: 0.25, part: "half" },
  { do: "cone", length: 2, noseRadius: 0.4 },
])("%j passes the judge and checkMesh", { timeout: 120_000 }, (line) => {
  const folder = written([line], ["mesh.vtu"], ["part.step"]);
  const report = judge(join(folder, "mesh.vtu"), join(folder, "part.step"));
  expect(report, JSON.stringify(report)).toMatchObject({ passes: true });
  expect(report.minSJ).toBeGreaterThan(0.4);
  const foam = checkMesh(join(folder, "case"));
  expect(foam, foam.output).toMatchObject({ ok: true, cells: report.hexes });
});

test("a C-grid passes checkMesh, with its wake cut closed", { timeout: 120_000 }, () => {
  const foam = checkMesh(join(written([{ do: "addProfile", naca: "2412" }, { do: "profileGrid" }]), "case"));
  expect(foam, foam.output).toMatchObject({ ok: true });
});

test.each([
  "uiuc/naca0012.dat",
  "uiuc/naca4412.dat",
  "uiuc/rae2822.dat",
  "prefoil/naca0012.dat",
  "prefoil/round_te_blade_section.dat",
])("%s takes both grids", { timeout: 60_000 }, async (file) => {
  for (const kind of ["c", "o"] as const) {
    const work = new Workbench();
    work.files.set(file, readFileSync(sharedPath("data", "profiles", file)));
    await work.run({ do: "open", file }, { do: "profileGrid", kind });
    expect(work.warnings).toEqual([]);
    expect((await work.findings({ do: "checkAssociation" })).slice(0, 3).map(({ value }) => value)).toEqual([0, 0, 0]);
    // At a sharp tail, two cells of an O-grid share nearly a full turn.
    expect((await work.quality()).minSJ).toBeGreaterThan(kind === "c" ? 0.6 : file.includes("rae") ? 0.04 : 0.5);
  }
});
