import { describeExtent, type Extent } from "../commands/extent.ts";
import { howMany } from "../commands/reports/wording.ts";
import { hasExtension, PROJECT_EXTENSION } from "../formats/meshFormats.ts";
import { blockCount } from "../kernel/blocking/blocking.ts";
import { checkFlags, checkOverwrite, isStep } from "./checkFlags.ts";
import type { Flags } from "./flags.ts";
import { interruptible, Job, type Terminal } from "./job.ts";
import { launchedPart } from "./launcher.ts";

function sizeLine(extent: Extent): string {
  const advice = extent.unitAssumed
    ? ' If that is wrong, give the file\'s unit (--input-unit, or "unit" in a script).'
    : "";
  return describeExtent(extent) + advice;
}

async function produceStep(flags: Flags, terminal: Terminal, work: (job: Job) => Promise<void>): Promise<void> {
  const { output, unit } = flags;
  const job = new Job(terminal);
  await work(job);
  await interruptible(() => job.session.exportStep(output, unit));
  job.report(
    terminal,
    `${sizeLine(await job.session.extent())}\nWrote ${output}: the geometry, in ${unit ?? job.session.document.unit}.`,
  );
}

/** Checks the output's flags first, since the work before writing can be long. */
export async function produce(
  input: string,
  given: Flags,
  terminal: Terminal,
  work: (job: Job) => Promise<void>,
): Promise<void> {
  // A launcher has given every core a rank already.
  const flags = given.parallel ? { workers: 1, ...given, ...launchedPart(process.env) } : given;
  const { output, part } = flags;
  checkFlags(flags);
  checkOverwrite([input, flags.geometry, ...(flags.with ?? [])], flags);
  if (isStep(output)) return produceStep(flags, terminal, work);
  const isProject = hasExtension(output, PROJECT_EXTENSION);

  const job = new Job(terminal);
  await work(job);
  const { tolerance } = flags;
  if (tolerance && job.session.document.blocking.marks?.tolerance !== tolerance)
    await job.execute({ do: "markFeatures", tolerance });
  const { blocking, mesh: stored } = job.session.document;
  const blocks = howMany(blockCount(blocking), "block");
  if (isProject) {
    await interruptible(() => job.session.save(output));
    const extent = await job.session.extent();
    const contents = stored ? howMany((await job.session.mesh()).cellCount, "cell") : blocks;
    job.report(terminal, `${sizeLine(extent)}\nWrote ${output}: ${contents}.`);
  } else {
    const { cells, minSJ, warnings, ...extent } = await job.export(output, flags);
    // The step that made the mesh may have listed the same.
    job.warnings.push(...warnings.filter((warning) => !job.warnings.some((earlier) => earlier.endsWith(warning))));
    const what = part === undefined ? output : `part ${part} of ${output}`;
    const size = howMany(cells, "cell") + (stored || part !== undefined ? "" : ` in ${blocks}`);
    job.report(terminal, `${sizeLine(extent)}\nWrote ${what}: ${size}, minimum scaled Jacobian ${minSJ.toFixed(3)}.`);
  }
}
