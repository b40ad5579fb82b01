import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeScript } from "../duct.ts";
import { SECTOR, specimen } from "./specimen.ts";
import { CLI, MPIRUN_FLAGS, python, runCli, runProgram, scratchDir, verdictOf } from "./support.ts";

const sector = await specimen();

function mpirun(ranks, args, cwd) {
  const { status, stdout, stderr } = runProgram("mpirun", [...MPIRUN_FLAGS, "-n", String(ranks), ...args], cwd);
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

function expectWholeMesh(ranks, folder) {
  const output = mpirun(ranks, ["checkMesh", "-parallel", "-constant", "-allTopology"], folder);
  expect(verdictOf(output), output).toMatchObject({
    ok: true,
    cells: sector.mesh.cellCount,
    volume: expect.closeTo(sector.volume, 9),
  });
  expect(output).not.toMatch(/FOAM Warning/);
}

const filesIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => [
        join(parentPath, name).slice(folder.length),
        readFileSync(join(parentPath, name), "hex"),
      ]),
  );

test("two ranks of mpirun write a case that OpenFOAM reads in parallel, as --parts does", () => {
  const folder = scratchDir();
  const run = ["run", writeScript(folder, SECTOR), "--format", "openfoam", "-o"];
  const [launched, local] = [join(folder, "launched"), join(folder, "local")];
  mpirun(2, [process.execPath, CLI, ...run, launched, "--parallel"], folder);
  expectWholeMesh(2, launched);

  expect(runCli([...run, local, "--parts", "2"]).status).toBe(0);
  rmSync(join(local, "processor1"), { recursive: true });
  expect(runCli([...run, local, "--parts", "2", "--part", "1"]).status).toBe(0);
  expect(filesIn(local)).toEqual(filesIn(launched));
  expect(readdirSync(folder).filter((name) => name.startsWith("."))).toEqual([]);
});

test("periodic pairs and zones that cross between parts are read", async () => {
  const folder = join(scratchDir(), "case");
  await sector.write(folder, { format: "openfoam", parts: 7 });
  const boundaries = Object.keys(filesIn(folder)).filter((path) => path.endsWith("boundary"));
  expect(boundaries.map((path) => readFileSync(join(folder, path), "utf8")).join()).toContain("processorCyclic");
  expectWholeMesh(7, folder);
  const { warnings } = await sector.write(folder, { format: "openfoam", parts: 3 });
  expect(warnings.join()).toMatch(/older-mesh-1: processor3, /);
  expectWholeMesh(3, folder);
});

test("VTK reads the pieces of a .pvtu", async () => {
  const path = join(scratchDir(), "a & b.pvtu");
  await sector.write(path, { parts: 3 });
  expect(python([join(import.meta.dirname, "readGrids.py"), path])["a & b.pvtu"]).toMatchObject({
    cells: sector.mesh.cellCount,
    volume: expect.closeTo(sector.volume, 9),
  });
});

test("the bytes do not depend on the number of workers, nor does a refusal", () => {
  const folder = scratchDir();
  const written = (lines, workers) => {
    const path = join(folder, `${lines.length}-${workers}.vtu`);
    const { stdout, stderr } = runCli(["run", writeScript(folder, lines), "-o", path, "--workers", workers]);
    return { said: stdout.replace(path, "") + stderr, bytes: existsSync(path) && readFileSync(path) };
  };
  const ball = [{ do: "sphere" }, { do: "size", cells: 400_000 }];
  const [alone, helped] = ["1", "3"].map((workers) => written(ball, workers));
  expect(helped.said).toBe(alone.said);
  expect(helped.bytes.equals(alone.bytes)).toBe(true);

  const folded = [{ do: "addBox" }, { do: "moveNodes", nodes: [{ near: [1, 1, 1] }], by: [-0.7, -0.7, -0.7] }, ball[1]];
  expect(written(folded, "3")).toEqual({ said: written(folded, "1").said, bytes: false });
  expect(readdirSync(folder).filter((name) => name.startsWith("."))).toEqual([]);
});
