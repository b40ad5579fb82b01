import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/run.js";
import { ELBOW, told } from "../support/findings.ts";
import { bench, near } from "../support/workbench.ts";
import { checkMesh, python, runCli, scratchDir } from "./support.ts";

test("the measures of a distorted, graded elbow are VTK's and OpenFOAM's", async () => {
  const lines = [
    ...ELBOW,
    { do: "moveNodes", nodes: near(2.5, 2.5, 0.4), by: [0.05, -0.25, 0.05] },
    { do: "size", size: 0.25 },
    { do: "boundaryLayer", first: 0.005, growth: 1.4 },
  ] as const;
  const folder = scratchDir();
  copyFileSync(join(ROOT, "public", "examples", "elbow.step"), join(folder, "elbow.step"));
  writeFileSync(join(folder, "job.jsonl"), lines.map((line) => JSON.stringify(line)).join("\n"));
  for (const output of [["mesh.vtu"], ["case", "--format", "openfoam", "--unit", "mm"]])
    expect(runCli(["run", "job.jsonl", "-o", ...output], folder)).toMatchObject({ status: 0 });
  const ours = await told(await bench(...lines), { do: "quality" });
  const agree = (label: string, theirs: number) => expect.soft(Number(ours[label]) / theirs, label).toBeCloseTo(1, 4);

  const vtk = python([join(import.meta.dirname, "meshQuality.py"), join(folder, "mesh.vtu")]);
  const twins = [
    ["Scaled Jacobian", "ScaledJacobian", 0],
    ["Skew", "Skew", 2],
    ["Aspect ratio", "MaxEdgeRatio", 2],
    ["Volume", "Volume", 0],
  ] as const;
  const { output } = checkMesh(join(folder, "case"), "-allGeometry");
  const figure = (pattern: RegExp) => Number(pattern.exec(output)?.[1]);
  agree("Non-orthogonality, worst", figure(/non-orthogonality Max: (\S+)/));
  agree("Skewness, worst", figure(/Max skewness = ([\d.e-]+)/));
  agree("Volume jump, worst", 1 / figure(/Face volume ratio : minimum: (\S+)/));
  agree("Volume, worst", figure(/Min volume = (\S+)\. /));
  for (const [title, name, worst] of twins) {
    agree(`${title}, worst`, vtk[name][worst]);
    agree(`${title}, mean`, vtk[name][1]);
  }
});
