import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCommandLine } from "../../src/cli/program.ts";
import { scratchDir } from "../scratch.ts";
import { stepFile } from "../support/manifold.ts";

test("an export that is refused after a revision lists what had no match", async () => {
  const dir = scratchDir();
  const plate = { do: "addSolid", size: [4, 4, 1] } as const;
  const hole = { do: "addSolid", kind: "cylinder", origin: [2, 2, 0], radius: 0.4, combine: "cut" } as const;
  writeFileSync(join(dir, "a.step"), await stepFile([plate]));
  writeFileSync(join(dir, "b.step"), await stepFile([plate, hole]));
  const steps = [
    { do: "open", file: "a.step" },
    { do: "fitBox" },
    { do: "associate" },
    { do: "replacePart", file: "b.step" },
  ];
  writeFileSync(join(dir, "job.jsonl"), steps.map((step) => JSON.stringify(step)).join("\n"));
  const errors: string[] = [];
  const terminal = { out: () => {}, error: (line: string) => errors.push(line) };
  expect(await runCommandLine(["run", join(dir, "job.jsonl"), "-o", join(dir, "out.vtu")], terminal)).toBe(1);
  expect(errors).toEqual([expect.stringMatching(/^error: .*\n.*New, with no match: 1 surface near \(/s)]);
});
