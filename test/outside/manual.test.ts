/** The manual's command lines, typed into a shell, and its parts of scripts. Whole scripts and programs are unit tests. */
import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/run.js";
import { sessionOf } from "../duct.ts";
import { blocksOf } from "../support/manual.ts";
import { BEFORE, provideInputs } from "./manualInputs.ts";
import { serve } from "./serve.ts";
import { CLI, MPIRUN_FLAGS, runCli, runProgram, scratchDir } from "./support.ts";

/** A folder with the examples, as a checkout has them, and the lines that make a shell there find the programs. */
function workplace() {
  const folder = scratchDir();
  const bin = join(folder, "bin");
  cpSync(join(ROOT, "public"), join(folder, "public"), { recursive: true });
  mkdirSync(bin);
  writeFileSync(join(bin, "hexwright"), `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`, { mode: 0o755 });
  const preamble = `PATH="${bin}${delimiter}$PATH"
    npx() { "$@"; }
    mpirun() { command mpirun ${MPIRUN_FLAGS.join(" ")} "$@"; }
    srun() { for rank in 0 1; do SLURM_PROCID=$rank SLURM_STEP_NUM_TASKS=2 "$@" || return; done; }`;
  return { folder, preamble };
}

test.each(blocksOf("sh").filter(([, , code]) => /\bhexwright /.test(code)))(
  "%s, block %d: each command succeeds",
  async (_, __, code) => {
    const { folder, preamble } = workplace();
    await provideInputs(code, folder);
    for (const line of code.trim().split("\n")) {
      if (line.startsWith("hexwright open")) {
        const url = await serve("sh", ["-c", `${preamble}\nexec ${line}`], folder);
        expect((await fetch(url)).status).toBe(200);
        continue;
      }
      const { status, stdout, stderr } = runProgram("sh", ["-c", `${preamble}\n${line}`], folder);
      expect(status, `${line}\n${stdout}${stderr}`).toBe(0);
      expect(stdout, line).toMatch(/^(Wrote|Cells|Volumes) /m);
      expect(existsSync(join(folder, / -o (\S+)/.exec(line)?.[1] ?? "")), line).toBe(true);
    }
  },
);

test.each(blocksOf("json"))("%s, block %d: the lines run", async (page, _, code) => {
  const folder = scratchDir();
  await provideInputs(code, folder);
  const session = await sessionOf(BEFORE[page] ?? []);
  const before = session.document;
  const findings = [];
  for (const line of code.trim().split("\n"))
    findings.push(...(await session.execute(JSON.parse(line), folder)).findings);
  expect(findings.length > 0 || session.document.steps.length > before.steps.length).toBe(true);
  const { cells } = await session.info();
  if (cells) expect((await session.export(join(folder, "written.vtu"))).cells).toBe(cells);
});

test.each(readdirSync(join(ROOT, "public", "examples")).filter((name) => name.endsWith(".jsonl")))(
  "the example %s is exported without force",
  (name) => {
    const { status, stderr } = runCli([
      "run",
      join(ROOT, "public", "examples", name),
      "-o",
      join(scratchDir(), "mesh.vtu"),
    ]);
    expect(status, stderr).toBe(0);
  },
);
