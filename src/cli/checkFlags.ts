/** Mistakes on the command line that show before any work is done. */
import { checkOptions } from "../commands/export/options.ts";
import { hasExtension, PROJECT_EXTENSION } from "../formats/meshFormats.ts";
import { refuse, unlessRefused } from "../kernel/refusal.ts";
import { type Flags, wantsOctree } from "./flags.ts";
import { isSameFile, refuseOverwrite } from "./openedFiles.ts";
import { formatFor, isNamedAs } from "./session.ts";

const WRITING = ["format", "order", "serendipity", "wedge", "parallel", "parts", "part", "ascii"] as const;

export const isStep = (path: string): boolean => hasExtension(path, ".step") || hasExtension(path, ".stp");

/** Refuses the first of `keys` that was given, since it would have no effect. */
export function refuseUnused(flags: Flags, keys: readonly string[], reason: string): void {
  const [key] = Object.entries(flags).find(([name, value]) => keys.includes(name) && value !== undefined) ?? [];
  if (key) refuse("usage", `${reason} Leave out --${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}.`);
}

export function checkFlags(flags: Flags): void {
  const { output, method } = flags;
  if (wantsOctree(flags) && (method ?? "octree") !== "octree")
    refuse("usage", "--outside and --wall-layers are for --method octree.");
  if ((flags.angle ?? (flags.wallLayers ? undefined : flags.first)) !== undefined && method !== "layers")
    refuse("usage", "--first and --angle are for --method layers.");
  if (isStep(output)) refuseUnused(flags, WRITING, `${output} is geometry, not a mesh.`);
  else if (hasExtension(output, PROJECT_EXTENSION))
    refuseUnused(flags, [...WRITING, "unit"], `${output} is a project, not a mesh.`);
  else
    unlessRefused(
      () => checkOptions(formatFor(output, flags.format), flags),
      ({ message }) => refuse("usage", message),
    );
}

/** Whether a project or a mesh may be rewritten in place shows only later, when the session writes it. */
export function checkOverwrite(inputs: readonly (string | undefined)[], { output, format }: Flags): void {
  if (hasExtension(output, PROJECT_EXTENSION)) return;
  const written = isStep(output) ? undefined : formatFor(output, format);
  if (written && written.id !== "blockmesh" && isNamedAs(output, written)) return;
  const lost = inputs.find((input) => input !== undefined && isSameFile(input, output));
  if (lost) refuseOverwrite(output, lost);
}
