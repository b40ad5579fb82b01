import type { Verdict } from "../../kernel/meshing/verdict.ts";
import { attempt } from "../../kernel/refusal.ts";
import { toleranceFor } from "../../kernel/review/problem.ts";
import type { meshCommands } from "../catalogue/mesh.ts";
import { problemsOf } from "../cells/reviewDocument.ts";
import type { Action, Context } from "../command.ts";
import type { Document } from "../document.ts";
import { findingsOf, stopping } from "../reports/problemReport.ts";

export const review: Action<typeof meshCommands.review> = async (document, _, { blobs, progress, tell }) => {
  progress?.("Reviewing the mesh");
  const problems = await problemsOf(document, blobs);
  const tolerance = toleranceFor(problems);
  const offer = tolerance && { label: `Accept within ${tolerance}`, command: "markFeatures", values: { tolerance } };
  tell({ label: "Problems that stop an export", value: stopping(problems).length, ...(offer && { offer }) });
  for (const finding of findingsOf(problems)) tell(finding);
  return {};
};

/** For a check of one thing, which must not read as clean while an export would stop. It may know the cells' `verdict`. */
export async function tellWhatStops(document: Document, { blobs, tell }: Context, verdict?: Verdict): Promise<void> {
  // Associations can be checked while there is no mesh, or one that is too large to make.
  const problems = await attempt(() => problemsOf(document, blobs, { verdict }));
  if (problems.ok) for (const finding of findingsOf(stopping(problems.value))) tell(finding);
}
