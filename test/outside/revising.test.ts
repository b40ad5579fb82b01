import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkMesh, python, runCli, scratchDir, sharedPath } from "./support.ts";

const near = (x: number, y: number, z: number) => ({ near: [x, y, z] });

const TEE = [
  { do: "group", name: "wall", surfaces: "all" },
  { do: "group", name: "inlet", surfaces: near(-200, 0, 0) },
  { do: "group", name: "outlet", surfaces: [near(200, 0, 0), near(0, 0, 200)] },
  { do: "addBox", min: [-200, -40, -30], max: [200, 40, 30] },
  ...[-18, 18].map((x) => ({ do: "split", edge: near(x, -40, -30), through: [x, 0, 0] })),
  ...[-15, 15].map((y) => ({ do: "split", edge: near(-200, y, -30), through: [0, y, 0] })),
  { do: "extrude", faces: near(0, 0, 30), distance: 170 },
  { do: "associate" },
  { do: "wallLayer", faces: { group: "wall" }, thickness: 0.4 },
  { do: "size", size: 6 },
  { do: "optimise" },
  { do: "boundaryLayer", first: 0.3, beyond: false },
];

function run(part: string, revision: string, ...output: string[]) {
  const folder = scratchDir();
  python([join(import.meta.dirname, "revisions.py"), folder, part, revision]);
  const lines = [
    { do: "open", file: part, unit: "mm" },
    ...(part.startsWith("tee") ? TEE : [{ do: "autoBlock" }]),
    { do: "replacePart", file: revision },
  ];
  writeFileSync(join(folder, "job.jsonl"), lines.map((line) => JSON.stringify(line)).join("\n"));
  return { folder, ...runCli(["run", "job.jsonl", "-o", ...output], folder) };
}

test.each([
  ["tee.step", "wider.step"],
  ["tee.step", "seams.step"],
  ["tee.step", "longer.step"],
  ["tee.step", "tilted.step"],
  ["tee.step", "turned.step"],
  ["tee.step", "filleted.step"],
  ["tee.stl", "wider.stl"],
  ["tee.stl", "wider.step"],
  ["flange.step", "spun.step"],
  ["flange.step", "taller.step"],
  ["sheet.step", "shifted.step"],
])("the blocks of %s give a mesh of %s that passes the judge", (part, revision) => {
  const { folder, status, stderr } = run(part, revision, "mesh.vtu");
  expect(status, stderr).toBe(0);
  const judged = [join(folder, "mesh.vtu"), "--strict", "--geometry", join(folder, revision)];
  expect(python([sharedPath("tools", "judge"), ...judged])).toMatchObject({ passes: true });
});

test("OpenFOAM accepts the revised mesh, with the same patches", () => {
  const { folder } = run("tee.step", "wider.step", "case", "--format", "openfoam");
  const { ok, output } = checkMesh(join(folder, "case"));
  expect([ok, output.match(/(?<=^ +)\w+(?= +\d+ +\d+ +ok)/gm)]).toEqual([true, ["wall", "inlet", "outlet"]]);
});

test("a hole that has gone is named, and no mesh is written", () => {
  const { folder, stdout, stderr } = run("flange.step", "five.step", "five.hexw");
  expect(stderr).toContain("no longer has 1 surface near");
  expect(stdout).toMatch(/Gone, with no match: 1 surface near \(3\d\S*, -[56]\d/);
  expect(runCli(["mesh", "five.hexw", "-o", "five.vtu"], folder).stderr).toMatch(/^error: .*Holes through the body/);
});
