import { COMMANDS, type CommandName } from "../commands/registry.ts";
import { type Stage, stageOf } from "../commands/stages.ts";
import { FREE } from "../kernel/blocking/blocking.ts";
import { memoise } from "../kernel/numerics/memo.ts";
import type { Problem } from "../kernel/review/problem.ts";
import type { CutsView } from "../worker/views.ts";
import { obstacleTo } from "./form/availability.ts";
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
  readonly does: CommandName | "chooseFile" | "replay" | "cutAtHint" | "showHeatmap" | "showProblem" | "export";
  readonly atOnce?: true;
  /** What some jobs need first, and others never. It is offered beside the step, and does not hold that up. */
  readonly optional?: NextStep;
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
  return towardsFit(state) ?? towardsMends(state) ?? towardsSizes(state) ?? towardsExport(state);
}

function towardsCells({ document, sampleView, cutsView, geometryView }: EditorState): NextStep {
  if (sampleView) return form("overlay", "Meshes the materials on a grid.");
  if (cutsView) return towardsBlocks(cutsView);
  if (geometryView?.surfaceNames.length === 0) return form("addSurface", "Points and curves enclose nothing to mesh.");
  if (geometryView?.volumes.length === 0 && document.geometry?.brep) {
    return geometryView.surfaceNames.length === 1
      ? form("sweepGeometry", "One surface encloses nothing, until it is extruded or revolved.")
      : form("sew", "The surfaces do not enclose a solid yet.");
  }
  const why = "Tries several ways to block the part, and keeps the best.";
  return { ...form("autoBlock", why), label: "Block automatically", atOnce: true };
}

function towardsBlocks({ broken, hint }: CutsView): NextStep {
  if (!broken.some(({ grave }) => grave)) return form("makeBlocks", "Makes blocks where the sheets cross.");
  if (!hint) return form("addWallSheet", "No sheet of this field helps. Add a wall sheet, or relax the field.");
  const why = "The sheets allow no blocks yet. Take the hint, or click the part to place a sheet of your own.";
  return { stage: stageOf("addDualSheet"), label: "Cut at the hint", why, does: "cutAtHint" };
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

function towardsFit({ document, blockingView }: EditorState): NextStep | undefined {
  if (!blockingView) return undefined;
  const { geometry, blocking, steps } = document;
  if (geometry && isAllFree(blocking.on[2])) return form("associate", "The blocks do not follow the part yet.");
  // Flat corners on a round wall are mended by a layer, and by no move of a node.
  if (geometry && blockingView?.inverted.length && steps.at(-1)?.do === "associate")
    return form("ogrid", "Some blocks have flat or folded corners on the wall.");
  return undefined;
}

function towardsSizes({ document: { geometry, steps }, blockingView }: EditorState): NextStep | undefined {
  if (!blockingView) return undefined;
  // A dictionary brings its own counts.
  const sized = steps.some((step) => SIZING.includes(step.do) || (step.do === "open" && !geometry));
  return sized ? undefined : form("size", "The cells still have the default size.");
}

/** Those that would stop an export, the gravest first, once the review has found them. */
export function stoppingProblems(state: EditorState): Problem[] {
  const review = currentReview(state);
  return review?.ok ? review.value.problems.filter(({ stops }) => stops) : [];
}

function towardsMends(state: EditorState): NextStep | undefined {
  const { meshView, blockingView, document } = state;
  const problems = stoppingProblems(state);
  const mend = blockingView ? "optimise" : "improve";
  const isOnlyInverted =
    problems.length > 0 ? problems.every(({ kind }) => kind === "inverted-cells") : meshView?.quality.inverted;
  if (isOnlyInverted && document.steps.at(-1)?.do !== mend) return form(mend, "Some cells are inverted.");
  if (problems.length === 0) return undefined;
  const label = problems.length > 1 ? "See the problems" : "See the problem";
  return { stage: "Check", label, why: problems[0].message, does: "showProblem" };
}

const NAME_FACES: NextStep = {
  ...form("group", "No face is in a group yet, and a solver needs names for its boundary conditions."),
  label: "Name the boundary",
};

function towardsExport(state: EditorState): NextStep {
  const isUnnamed = !obstacleTo("group", state) && !state.document.blocking.groups.some(({ dim }) => dim === 2);
  const step: NextStep = state.layers.heatmap
    ? { stage: "Export", label: "Export the mesh", why: "Reviews the mesh, and writes it.", does: "export" }
    : { stage: "Check", label: "Check the quality", why: "Colours each cell.", does: "showHeatmap" };
  return isUnnamed ? { ...step, optional: NAME_FACES } : step;
}
