import { COMMANDS, type CommandName } from "../commands/registry.ts";
import { type Stage, stageOf } from "../commands/stages.ts";
import { FREE } from "../kernel/blocking/blocking.ts";
import { memoise } from "../kernel/numerics/memo.ts";
import type { Problem } from "../kernel/review/problem.ts";
import { guidedCommand } from "./guide.ts";
import { currentEntry } from "./history/history.ts";
import { currentReview } from "./reports/followReview.ts";
import { type EditorState, hasCells, isBlank } from "./state.ts";

/** What the job most likely needs now. */
export interface NextStep {
  readonly stage: Stage;
  readonly label: string;
  readonly why: string;
  /** A command's form is opened, unless it needs no answers and is applied `atOnce`. */
  readonly does: CommandName | "chooseFile" | "replay" | "showHeatmap" | "showProblem" | "export";
  readonly atOnce?: true;
}

const form = (does: CommandName, why: string): NextStep => ({
  stage: stageOf(does),
  label: COMMANDS[does].title,
  why,
  does,
});

/** Read from the project alone, so that it follows an undo or a script as it does a click. */
export function nextStep(state: EditorState): NextStep {
  if (currentEntry(state.history).waiting.steps.length > 0)
    return { stage: "Blocks", label: "Replay the rest", why: "Later steps are waiting.", does: "replay" };
  if (isBlank(state))
    return { stage: "Geometry", label: "Open a part", why: "Or draw one, or start from a shape.", does: "chooseFile" };
  const guided = guidedCommand(state);
  if (guided) return form(guided, "The guide asks for this.");
  if (!hasCells(state)) return towardsCells(state);
  return (state.blockingView && towardsSizes(state)) ?? towardsExport(state);
}

function towardsCells({ document, sampleView, cutsView, geometryView }: EditorState): NextStep {
  if (sampleView) return form("overlay", "Meshes the materials on a grid.");
  if (cutsView) return form("makeBlocks", "Click the part to place sheets, and then make blocks where they cross.");
  if (geometryView?.surfaceNames.length === 0) return form("addSurface", "Points and curves enclose nothing to mesh.");
  if (geometryView?.volumes.length === 0 && document.geometry?.brep) {
    return geometryView.surfaceNames.length === 1
      ? form("sweepGeometry", "One surface encloses nothing, until it is extruded or revolved.")
      : form("sew", "The surfaces do not enclose a solid yet.");
  }
  const why = "Tries several ways to block the part, and keeps the best.";
  return { ...form("autoBlock", why), label: "Block automatically", atOnce: true };
}

const isAllFree = memoise((associations: Int32Array) => associations.every((anchor) => anchor === FREE));

const SIZING: readonly string[] = [
  "size",
  "intervals",
  "grade",
  "boundaryLayer",
  "growLayers",
  "profileGrid",
  "recoverBlocks",
] satisfies CommandName[];

function towardsSizes({ document, blockingView }: EditorState): NextStep | undefined {
  const { geometry, blocking, steps } = document;
  if (geometry && isAllFree(blocking.on[2])) return form("associate", "The blocks do not follow the part yet.");
  // Flat corners on a round wall are mended by a layer, and by no move of a node.
  if (geometry && blockingView?.inverted.length && steps.at(-1)?.do === "associate")
    return form("ogrid", "Some blocks have flat or folded corners on the wall.");
  // A dictionary brings its own counts.
  const sized = steps.some((step) => SIZING.includes(step.do) || (step.do === "open" && !geometry));
  return sized ? undefined : form("size", "The cells still have the default size.");
}

/** The first of the problems that would stop an export, once the review has found them. */
export function gravestProblem(state: EditorState): Problem | undefined {
  const review = currentReview(state);
  return review?.ok ? review.value.problems.find(({ stops }) => stops) : undefined;
}

function towardsExport(state: EditorState): NextStep {
  const { layers, meshView, blockingView, document } = state;
  if (!layers.heatmap)
    return { stage: "Check", label: "Check the quality", why: "Colours each cell.", does: "showHeatmap" };
  const mend = blockingView ? "optimise" : "improve";
  if (meshView?.quality.inverted && document.steps.at(-1)?.do !== mend) return form(mend, "Some cells are inverted.");
  const problem = gravestProblem(state);
  if (problem) return { stage: "Check", label: "See the problem", why: problem.message, does: "showProblem" };
  return { stage: "Export", label: "Export the mesh", why: "Reviews the mesh, and writes it.", does: "export" };
}
