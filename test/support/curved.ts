import type { CommandLine } from "../../src/commands/registry.ts";
import { near } from "./workbench.ts";

const SIDE = Math.SQRT1_2;

/** Two blocks along the example elbow, whose pipe of radius 1 bends round the z axis at radius 3. Not yet associated. */
export const ELBOW_BOXES: CommandLine[] = [
  { do: "open", file: "elbow.step" },
  { do: "addBox", min: [3 - SIDE, 0, -SIDE], max: [3 + SIDE, 2, SIDE], blocks: [1, 2, 1] },
  ...[2, 1].flatMap((y) =>
    [3 - SIDE, 3 + SIDE].map((x): CommandLine => {
      const angle = (y * Math.PI) / 4;
      return {
        do: "moveNodes",
        nodes: [near(x, y, -SIDE), near(x, y, SIDE)],
        to: [x * Math.cos(angle), x * Math.sin(angle), 0],
      };
    }),
  ),
];

/** Six straight blocks between two cubes, the inner of which has its corners on the example's unit sphere. */
export function shellRound(outer: number): CommandLine[] {
  const [inside, half] = [1 / Math.sqrt(3), outer / Math.sqrt(3)];
  const faces = [0, 1, 2].flatMap((axis) =>
    [-inside, inside].map((x) => near(axis ? 0 : x, axis === 1 ? x : 0, axis === 2 ? x : 0)),
  );
  return [
    { do: "open", file: "sphere.step" },
    { do: "addBox", min: [-half, -half, -half], max: [half, half, half] },
    { do: "ogrid", depth: half - inside },
    { do: "deleteBlocks", blocks: [near(0, 0, 0)] },
    { do: "associate", faces },
  ];
}
