import { hasExtension, PROJECT_EXTENSION } from "../formats/meshFormats.ts";
import { refuseFile } from "../formats/bytes/text.ts";
import { attempt, refuse } from "../kernel/refusal.ts";
import { checkOverwrite, isStep, refuseUnused } from "./checkFlags.ts";
import { describeInfo } from "./describeInfo.ts";
import { type Flags, wantsOctree } from "./flags.ts";
import { openingSteps } from "./improve.ts";
import { Job, type Terminal } from "./job.ts";
import { hasOverlayFlags, OVERLAY_KEYS, overlayOpening, overlayStep } from "./overlayFlags.ts";
import { produce } from "./produce.ts";

const MESHING = ["method", "size", "cells", "outside", "tolerance", "wallLayers", "with", ...OVERLAY_KEYS];

export function improve(file: string, flags: Flags, terminal: Terminal): Promise<void> {
  return produce(file, flags, terminal, async (job) => {
    const isProject = hasExtension(file, PROJECT_EXTENSION);
    if (isProject) await job.read(file, flags);
    for (const line of openingSteps(isProject ? undefined : file, flags)) await job.execute(line);
    if (!job.session.document.mesh) refuseFile(file, 'this holds no mesh to improve. Make one with "hexwright mesh".');
    await job.execute({ do: "improve", force: flags.force, pad: flags.pad, lambda: flags.lambda });
  });
}

export async function info(file: string, flags: Flags, terminal: Terminal): Promise<void> {
  const job = new Job(terminal);
  await job.read(file, flags);
  const facts = await job.session.info();
  job.report(terminal, flags.json ? JSON.stringify(facts) : describeInfo(facts));
}

export function block(file: string, flags: Flags, terminal: Terminal): Promise<void> {
  return produce(file, flags, terminal, async (job) => {
    await job.read(file, flags);
    // A blockMeshDict brings its own blocks, and the project is what was asked for.
    const method = flags.method ?? (hasExtension(file, PROJECT_EXTENSION) ? "auto" : undefined);
    await job.block(file, { ...flags, method });
  });
}

export function mesh(file: string, flags: Flags, terminal: Terminal): Promise<void> {
  const { size, cells } = flags;
  return produce(file, flags, terminal, async (job) => {
    if (isStep(flags.output)) refuseUnused(flags, MESHING, `${flags.output} is geometry, so nothing is meshed.`);
    const opening = overlayOpening(file, flags);
    if (!opening) await job.read(file, flags);
    for (const line of opening ?? []) await job.execute(line);
    if (isStep(flags.output)) return;
    const { sample, mesh: stored } = job.session.document;
    if (flags.method === "overlay" || hasOverlayFlags(flags) || (sample && !stored)) {
      if (!["auto", "overlay"].includes(flags.method ?? "auto") || wantsOctree(flags))
        refuse("usage", "Images, several materials and their flags are for --method overlay.");
      return job.execute(overlayStep(flags));
    }
    if (job.session.document.mesh) {
      if (!(size || cells || flags.method || wantsOctree(flags))) return;
      refuse("usage", `${file} is a mesh, which is only converted. Leave out --size, --cells and --method.`);
    }
    if (wantsOctree(flags)) return job.octree(file, flags);
    const blocked = await attempt(() => job.block(file, flags));
    if (!blocked.ok) await job.fallBack(file, flags, blocked.refusal);
  });
}

export function imprint(file: string, detail: string, flags: Flags, terminal: Terminal): Promise<void> {
  const { at, turn: angle, axis, hole, name, refinements } = flags;
  return produce(file, flags, terminal, async (job) => {
    checkOverwrite([detail], flags);
    await job.read(file, flags);
    await job.execute({
      do: "imprint",
      file: detail,
      at,
      angle,
      axis,
      as: hole ? "hole" : "material",
      name,
      refinements,
    });
  });
}

export function refine(file: string, flags: Flags, terminal: Terminal): Promise<void> {
  const { box: boxes, group, list: cells, interfaces } = flags;
  return produce(file, flags, terminal, async (job) => {
    if ((boxes ?? group ?? cells ?? interfaces) === undefined)
      refuse("usage", "Say which cells to refine, with --box, --group, --list or --interfaces.");
    await job.read(file, flags);
    await job.execute({ do: "refineCells", boxes, group, cells, interfaces });
  });
}

export function run(script: string, flags: Flags, terminal: Terminal): Promise<void> {
  return produce(script, flags, terminal, async (job) => {
    job.keep(await job.session.run(script, flags.set));
  });
}
