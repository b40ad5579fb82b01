import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/run.js";
import { grid, near, PIPE } from "../support/workbench.ts";
import { python, runCli, scratchDir } from "./support.ts";

const KINDS = [
  { flags: ["--serendipity"], type: 25, nodes: 20, error: 1e-4 },
  { flags: ["--order", "2"], type: 29, nodes: 27, error: 1e-4 },
  { flags: ["--order", "3", "--ascii"], type: 72, nodes: 64, error: 1e-5 },
  { flags: ["--order", "4"], type: 72, nodes: 125, error: 1e-7 },
];

function readByVtk(lines, flags) {
  const folder = scratchDir();
  writeFileSync(join(folder, "job.jsonl"), lines.map((line) => JSON.stringify(line)).join("\n"));
  expect(runCli(["run", "job.jsonl", "-o", "mesh.vtu", ...flags], folder)).toMatchObject({ status: 0, stderr: "" });
  return python([join(ROOT, "test", "outside", "readCurved.py"), join(folder, "mesh.vtu")]);
}

test.each(KINDS)(
  "VTK finds each of $nodes nodes where it expects it in a sheared 1 x 2 x 3 box",
  ({ flags, type, nodes }) => {
    const top = [0, 1].flatMap((x) => [0, 2].map((y) => near(x, y, 3)));
    const lines = [
      { ...grid(1, 2, 3), blocks: [1, 1, 1] },
      { do: "moveNodes", nodes: top, by: [0.5, 0.2, 0] },
      { do: "size", size: 10 },
    ];
    expect(readByVtk(lines, flags)).toMatchObject({
      type,
      nodes,
      volume: expect.closeTo(6, 7),
      offTrilinear: expect.closeTo(0, 12),
    });
  },
);

test.each(KINDS)("a pipe of $nodes-node cells with a thin wall cell has its volume", ({ flags, error }) => {
  const radial = near(0.6, 0.6, 0);
  const { volume, leastJacobian } = readByVtk(
    [
      { do: "open", file: join(ROOT, "public", "examples", "cylinder.step") },
      ...PIPE.slice(1),
      ...[near(1, 0, 0), near(0, 1, 0), near(0.7, 0.7, 5)].map((edge) => ({ do: "intervals", edge, cells: 4 })),
      { do: "intervals", edge: radial, cells: 20 },
      { do: "grade", edge: radial, from: near(0.7, 0.7, 0), first: 1e-4 },
    ],
    flags,
  );
  expect(Math.abs(volume / (10 * Math.PI) - 1)).toBeLessThan(error);
  expect(leastJacobian).toBeGreaterThan(0);
});
