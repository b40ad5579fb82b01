/** A manifold that our own commands make, and a blocking of it with a wall layer. */
import { exportStep } from "../../src/commands/export/exportStep.ts";
import { EMPTY_DOCUMENT } from "../../src/commands/document.ts";
import { execute } from "../../src/commands/execute.ts";
import type { CommandLine } from "../../src/commands/registry.ts";
import { givenFiles, memoryBlobs } from "../../src/commands/services.ts";
import { unwrap } from "../../src/kernel/refusal.ts";
import type { Unit } from "../../src/kernel/units.ts";

/** The STEP file of what some steps draw in metres. */
export async function stepFile(lines: readonly CommandLine[], unit: Unit = "m"): Promise<Uint8Array> {
  const services = { blobs: memoryBlobs(), files: givenFiles(new Map()) };
  let document = EMPTY_DOCUMENT;
  for (const line of lines) document = { ...document, ...unwrap(await execute(document, line, services)).changes };
  return exportStep(document, services.blobs, unit);
}

const near = (x: number, y: number, z: number) => ({ near: [x, y, z] as const });

export interface Branch {
  readonly x: number;
  readonly radius: number;
}

export const BRANCHES: readonly Branch[] = [
  { x: -1.5, radius: 0.24 },
  { x: 1, radius: 0.24 },
];

/** The second is a third wider, and has moved by more than its diameter. */
export const REVISED_BRANCHES: readonly Branch[] = [BRANCHES[0], { x: 1.6, radius: 0.32 }];

/** A main of radius 0.5 along x from -3 to 3, with branches up to z = 2. */
export function manifold(branches = BRANCHES, length = 6): CommandLine[] {
  return [
    { do: "addSolid", kind: "cylinder", origin: [-3, 0, 0], axis: [1, 0, 0], radius: 0.5, length },
    ...branches.map(
      ({ x, radius }): CommandLine => ({
        do: "addSolid",
        kind: "cylinder",
        origin: [x, 0, 0],
        radius,
        length: 2,
        combine: "fuse",
      }),
    ),
  ];
}

export const FIRST_CELL = 0.004;

/** The steps that follow the opening of the part. */
export const BLOCK_MANIFOLD: CommandLine[] = [
  { do: "group", name: "wall", surfaces: "all" },
  { do: "group", name: "inlet", surfaces: near(-3, 0, 0) },
  { do: "group", name: "outlet", surfaces: near(3, 0, 0) },
  ...BRANCHES.map(
    ({ x }, i): CommandLine => ({ do: "group", name: `port${i + 1}`, type: "outlet", surfaces: near(x, 0, 2) }),
  ),
  { do: "addBox", min: [-3, -0.4, -0.3], max: [3, 0.4, 0.3] },
  ...BRANCHES.flatMap(({ x }) => [x - 0.17, x + 0.17]).map(
    (x): CommandLine => ({ do: "split", edge: near(x, -0.4, -0.3), through: [x, 0, 0] }),
  ),
  ...[-0.15, 0.15].map((y): CommandLine => ({ do: "split", edge: near(-3, y, -0.3), through: [0, y, 0] })),
  { do: "extrude", faces: BRANCHES.map(({ x }) => near(x, 0, 0.3)), distance: 1.7 },
  { do: "associate" },
  { do: "wallLayer", faces: { group: "wall" }, thickness: 0.4 },
  { do: "size", size: 0.12 },
  { do: "optimise" },
  { do: "boundaryLayer", first: FIRST_CELL, beyond: false },
];
