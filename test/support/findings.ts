import { execute } from "../../src/commands/execute.ts";
import type { CommandLine } from "../../src/commands/registry.ts";
import { unwrap } from "../../src/kernel/refusal.ts";
import { near, type Workbench } from "./workbench.ts";

/** What a command would tell, by label. The document stays as it is. */
export async function told(work: Workbench, line: CommandLine) {
  const { findings } = unwrap(await execute(work.document, line, work.services));
  return Object.fromEntries(findings.map(({ label, value }) => [label, value]));
}

const SIDE = Math.SQRT1_2;

/** Ten blocks in the example elbow: a pipe of radius 1, bent through 90 degrees on a radius of 3. */
export const ELBOW: CommandLine[] = [
  { do: "open", file: "elbow.step" },
  { do: "addBox", min: [3 - SIDE, 0, -SIDE], max: [3 + SIDE, 2, SIDE], blocks: [1, 2, 1] },
  ...[2, 1].flatMap((y) =>
    [3 - SIDE, 3 + SIDE].map(
      (x): CommandLine => ({
        do: "moveNodes",
        nodes: [near(x, y, -SIDE), near(x, y, SIDE)],
        to: [x * Math.cos((y * Math.PI) / 4), x * Math.sin((y * Math.PI) / 4), 0],
      }),
    ),
  ),
  { do: "associate" },
  { do: "ogrid", open: [{ group: "inlet" }, { group: "outlet" }] },
];
