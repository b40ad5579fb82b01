import { type Output, sizeOfFiles, type WriteOptions } from "../../formats/output.ts";
import type { Verdict } from "../../kernel/meshing/verdict.ts";
import { droppedGroups } from "../../kernel/review/groups.ts";
import { inOrder, type Problem } from "../../kernel/review/problem.ts";
import { invertedCells, type Review } from "../../kernel/review/review.ts";
import { unitFactor } from "../../kernel/units.ts";
import type { DocumentReview } from "../cells/reviewDocument.ts";
import { type Document, isUnitAssumed } from "../document.ts";
import { type Extent, extentOf } from "../extent.ts";
import { addTolerance, refuseProblems, stopping, warningsOf } from "../reports/problemReport.ts";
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
  /** The document's review, for a forced export that delivers nothing. It is made again only for other cells. */
  readonly reviewed?: DocumentReview;
}

export interface ExportedMesh
  extends Output,
    Extent,
    Pick<Verdict, "minSJ" | "inverted">,
    Pick<Plan, "cells" | "unnamedFaces"> {
  /** What the review found. Unless the export was forced, none of them stops it. */
  readonly problems: readonly Problem[];
  /** Those problems in words, and what the format had to change. */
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
  const notes = new Set<string>();
  const drops: Problem[] = [];
  const writing: WriteOptions = {
    scale: unitFactor(from, unit),
    unit,
    unitKnown: !isUnitAssumed(document),
    stem,
    ascii: options.ascii ?? false,
    warn: (note) => notes.add(note),
    lose: (message, groups) => drops.push(droppedGroups(message, groups, document.blocking)),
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
  const reviewed = plan.isCurved || options.wedge !== undefined ? undefined : services.reviewed;
  const { verdict, problems, bounds } = reviewed
    ? { ...reviewed, problems: inOrder([...reviewed.problems, ...drops]) }
    : await carryOut(plan, drops, options.force, services);
  return {
    ...output,
    cells,
    unnamedFaces,
    minSJ: verdict.minSJ,
    inverted: verdict.inverted,
    ...extentOf(bounds, document, unit),
    problems,
    warnings: [...notes, ...warningsOf(problems)],
  };
}

async function carryOut(
  plan: Plan,
  drops: readonly Problem[],
  force: boolean | undefined,
  { pool, progress, deliver }: ExportServices,
): Promise<Review & { verdict: Verdict }> {
  const { check } = plan;
  const crew = typeof check === "function" ? undefined : new Crew(check.blocks, check.boxes, pool);
  try {
    await crew?.project(progress);
    const find = crew?.check(progress) ?? (async () => (check as () => Verdict)());
    progress?.("Reviewing the mesh");
    const review = plan.review();
    const found = [...review.problems, ...drops];
    const judge = (verdict: Verdict) => {
      const problems = inOrder([...invertedCells(verdict, plan.cells, plan.isCurved), ...found]);
      if (!force && stopping(problems).length > 0)
        refuseProblems(stopping(problems), "force the export (--force)", addTolerance);
      return { ...review, problems, verdict };
    };
    let approval: Promise<ReturnType<typeof judge>> | undefined;
    const approve = () => (approval ??= find().then(judge));
    // With no workers nothing is gained by writing first, and a refusal would come later.
    if (!crew || crew.isAlone || stopping(found).length > 0) await approve();
    await deliver?.(withProgress(plan.output, progress), approve);
    return await approve();
  } finally {
    crew?.end();
  }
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
