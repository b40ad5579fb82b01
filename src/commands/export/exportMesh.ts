import { type Output, sizeOfFiles, type WriteOptions } from "../../formats/output.ts";
import type { Verdict } from "../../kernel/meshing/verdict.ts";
import { formatPoint } from "../../kernel/numerics/vec3.ts";
import { entities, refuse } from "../../kernel/refusal.ts";
import { unitFactor } from "../../kernel/units.ts";
import type { Document } from "../document.ts";
import type { Blobs, Services } from "../services.ts";
import { Crew, type Pool } from "./crew.ts";
import { checkOptions, type ExportOptions, meshFormat } from "./options.ts";
import { type Plan, planParts, planWhole } from "./plan.ts";

export interface ExportServices extends Pick<Services, "progress"> {
  /** The file's name without its folder or extension, for a format whose files name each other. */
  readonly stem?: string;
  readonly pool?: Pool;
  /** May refuse an output of about this many bytes before time is spent on it. */
  readonly checkRoom?: (bytes: number, cells: number) => Promise<void>;
  /** Writes the files while their cells are checked. It must wait for `approve`, which may refuse, before it lets them stand. */
  readonly deliver?: (output: Output, approve: () => Promise<unknown>) => Promise<void>;
}

export interface ExportedMesh
  extends Output,
    Pick<Verdict, "minSJ" | "inverted">,
    Pick<Plan, "cells" | "unnamedFaces"> {
  readonly warnings: readonly string[];
}

/** Without `deliver`, it refuses before any chunk is made, so a caller that gets files can write them all. */
export async function exportMesh(
  document: Document,
  blobs: Blobs,
  options: ExportOptions,
  services: ExportServices = {},
): Promise<ExportedMesh> {
  const { progress, stem = "mesh" } = services;
  const format = meshFormat(options.format);
  checkOptions(format, options);
  const from = document.unit ?? "m";
  const unit = options.unit ?? format.unit ?? from;
  const warnings = new Set<string>();
  const writing: WriteOptions = {
    scale: unitFactor(from, unit),
    unit,
    stem,
    ascii: options.ascii ?? false,
    warn: (note) => warnings.add(note),
    lose: (note) => (options.force ? warnings.add(note) : refuse("format-drops", note)),
  };
  const plan = await (options.parts === undefined ? planWhole : planParts)(
    document,
    { blobs, progress },
    format,
    options,
    writing,
  );
  const { output, cells, unnamedFaces } = plan;
  await services.checkRoom?.(sizeOfFiles(output.files), cells);
  const { minSJ, inverted } = await carryOut(plan, services, (verdict) => {
    if (verdict.inverted > 0) warnings.add(`${describeInverted(plan, verdict, options.force)}.`);
  });
  return { ...output, cells, unnamedFaces, minSJ, inverted, warnings: [...warnings] };
}

async function carryOut(
  plan: Plan,
  { pool, progress, deliver }: ExportServices,
  judge: (verdict: Verdict) => void,
): Promise<Verdict> {
  const { check } = plan;
  const crew = typeof check === "function" ? undefined : new Crew(check.blocks, check.boxes, pool);
  try {
    await crew?.project(progress);
    const find = crew?.check(progress) ?? (async () => (check as () => Verdict)());
    let approval: Promise<Verdict> | undefined;
    const approve = () =>
      (approval ??= find().then((verdict) => {
        judge(verdict);
        return verdict;
      }));
    // With no workers nothing is gained by writing first, and a refusal would come later.
    if (!crew || crew.isAlone) await approve();
    await deliver?.(withProgress(plan.output, progress), approve);
    return await approve();
  } finally {
    crew?.end();
  }
}

function describeInverted({ cells, isCurved }: Plan, { inverted, place, block }: Verdict, force = false): string {
  const count = `${inverted} of ${cells} cells ${inverted === 1 ? "is" : "are"} inverted${isCurved ? " or flat somewhere" : ""}`;
  if (force) return count;
  const remedy = block === undefined ? "Improve the mesh" : "Move nodes or add an O-grid there";
  const message = `${count}, the worst near ${formatPoint(place)}. ${remedy}, or force the export (--force).`;
  refuse("inverted-cells", message, entities("block", block === undefined ? [] : [block]), place);
}

function withProgress(output: Output, progress: Services["progress"]): Output {
  const total = sizeOfFiles(output.files);
  let done = 0;
  function* counted(chunks: Iterable<Uint8Array>, size: number): Generator<Uint8Array> {
    let left = size;
    for (const chunk of chunks) {
      done += Math.min(left, chunk.length);
      left = Math.max(0, left - chunk.length);
      progress?.("Writing", done / total);
      yield chunk;
    }
    done += left;
  }
  return { ...output, files: output.files.map((file) => ({ ...file, chunks: counted(file.chunks, file.size) })) };
}
