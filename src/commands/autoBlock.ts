import type { CommandLine } from "./registry.ts";

export const METHODS = ["auto", "box"] as const;

const BOX: CommandLine[] = [{ do: "fitBox", oriented: true }, { do: "associate" }, { do: "padWalls" }];

/** The steps that block an opened part. */
export function blockingSteps(method: (typeof METHODS)[number]): CommandLine[] {
  return { auto: BOX, box: BOX }[method];
}
