import { METHOD_NAMES } from "../kernel/auto/methodNames.ts";
import { refuse } from "../kernel/refusal.ts";
import type { ArgumentsOf, CommandLine } from "./registry.ts";

export const METHODS = ["auto", ...METHOD_NAMES, "layers", "octree", "overlay"] as const;

const BOX: CommandLine[] = [{ do: "fitBox", oriented: true }, { do: "associate" }, { do: "padWalls" }];

export type BlockingFlags = Pick<
  ArgumentsOf<"growLayers">,
  "first" | "angle" | "size" | "cells" | "tolerance" | "force"
>;

/** The steps that block and size an opened part. The size comes first, so that a method judges the mesh that is written. */
export function blockingSteps(method: (typeof METHODS)[number], flags: BlockingFlags = {}): CommandLine[] {
  const { first, angle, size, cells, tolerance, force } = flags;
  if (method === "octree" || method === "overlay")
    refuse("usage", `The ${method} makes cells, not blocks. Use it with the mesh command.`);
  // Layers count their cells from the wall law, so they are given the size themselves.
  if (method === "layers") return [{ do: "growLayers", first, angle, size, cells, tolerance, force }];
  const sizing: CommandLine[] = size || cells ? [{ do: "size", size, cells }] : [];
  return method === "box" ? [...BOX, ...sizing] : [...sizing, { do: "autoBlock", method, tolerance, force }];
}
