import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Session } from "../src/cli/session.ts";

const near = (...point: number[]) => ({ near: point });

/** A 2 x 2 x 6 duct of two O-grids in a row, graded at the wall. Its second half is steel; its sides have no name. */
export const DUCT = [
  { do: "addBox", min: [0, 0, 0], max: [2, 2, 6] },
  { do: "ogrid", open: [near(1, 1, 0), near(1, 1, 6)] },
  { do: "split", edge: near(0, 0, 3), at: 0.5 },
  { do: "size", size: 0.25 },
  { do: "intervals", edge: near(0.1, 0.1, 0), cells: 6 },
  { do: "grade", edge: near(0.1, 0.1, 0), from: near(0, 0, 0), expansion: 3 },
  ...[
    { name: "inlet", type: "inlet", z: 0, of: "faces" },
    { name: 'far "end" <é>', type: "wall", z: 6, of: "faces" },
    { name: "steel", type: "solid", z: 4.5, of: "blocks" },
  ].map(({ name, type, z, of }) => ({
    do: "group",
    name,
    type,
    [of]: [near(1, 1, z), near(0.05, 1, z), near(1.95, 1, z), near(1, 0.05, z), near(1, 1.95, z)],
  })),
];

/** A cube with one corner pushed through its middle, which turns some cells inside out. */
export const DENTED = [
  { do: "addBox" },
  { do: "size", size: 0.1 },
  { do: "moveNodes", nodes: near(1, 1, 1), to: [0.4, 0.4, 0.4] },
];

export async function sessionOf(lines: object[]) {
  const session = new Session();
  for (const line of lines) await session.execute(line);
  return session;
}

export function writeScript(folder: string, lines: object[]) {
  const path = join(folder, "steps.jsonl");
  writeFileSync(path, lines.map((line) => JSON.stringify(line)).join("\n"));
  return path;
}

/** A 1 x 2 x 3 box, as an OBJ file. */
export function writeBrick(folder: string) {
  const corners = ["0 0 0", "1 0 0", "1 2 0", "0 2 0", "0 0 3", "1 0 3", "1 2 3", "0 2 3"].map((point) => `v ${point}`);
  const faces = ["1 4 3 2", "5 6 7 8", "1 2 6 5", "2 3 7 6", "3 4 8 7", "4 1 5 8"].map((face) => `f ${face}`);
  const path = join(folder, "brick.obj");
  writeFileSync(path, `${[...corners, ...faces].join("\n")}\n`);
  return path;
}
