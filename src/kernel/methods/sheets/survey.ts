/** From a plan to its field, sheets and regions. The last of each is kept, as plans change a sheet at a time. */
import type { Features } from "../../geometry/features.ts";
import type { Geometry } from "../../geometry/model.ts";
import { sumOf } from "../../numerics/lists.ts";
import { memoise } from "../../numerics/memo.ts";
import { addScaled, pointAt, type Vec3 } from "../../numerics/vec3.ts";
import { type Refusal, unlessRefused } from "../../refusal.ts";
import { type Background, backgroundOf } from "./background/background.ts";
import { chainGaps, cutBy, isOpen, levelGaps, seedIn } from "./cuts/gaps.ts";
import { growSheet, nearestNode, seedAt } from "./cuts/growSheet.ts";
import { directionOf, nodeOfPose } from "./cuts/levels.ts";
import { isGrave, type Partition, partitionOf } from "./cuts/regions.ts";
import { type Sheet, wallSheet } from "./cuts/sheet.ts";
import { type FrameField, frameField } from "./field/frameField.ts";
import { courseNear, nodesOfPatches, nodesRound } from "./field/relax.ts";
import type { CutPlan, PlannedSheet, Relaxation } from "./plan.ts";

export interface Survey {
  readonly field: FrameField;
  /** For each sheet of the plan. One that grew may stop once the field has changed. */
  readonly outcomes: readonly (Sheet | Refusal)[];
  readonly sheets: readonly Sheet[];
}

const MOST_HINTS_TRIED = 6;
const MOST_HINTS_RATED = 5;

const backgrounds = memoise((_: Features["chains"]) => new Map<string, Background>());
const fields = memoise((_: Background) => new Map<string, FrameField>());
const surveys = memoise((_: FrameField) => new Map<string, Survey>());

function latest<T>(kept: Map<string, T>, input: unknown, make: () => T): T {
  const key = JSON.stringify(input);
  const value = kept.get(key) ?? make();
  kept.clear();
  kept.set(key, value);
  return value;
}

export const isSheet = (outcome: Sheet | Refusal): outcome is Sheet => "tets" in outcome;

export const patchesOf = ({ features }: Background, surfaces: readonly number[]): number[] =>
  surfaces.map((surface) => features.patchOf[surface]);

export function surveyOf(geometry: Geometry, features: Features, plan: CutPlan): Survey {
  const background = latest(backgrounds(features.chains), plan.tetrahedra, () =>
    backgroundOf(geometry, features, plan.tetrahedra),
  );
  const field = latest(fields(background), plan.relaxed, () => plan.relaxed.reduce(relax, frameField(background)));
  return latest(surveys(field), plan.sheets, () => {
    const outcomes: (Sheet | Refusal)[] = [];
    for (const planned of plan.sheets) outcomes.push(outcomeOf(field, planned, outcomes.filter(isSheet)));
    return { field, outcomes, sheets: outcomes.filter(isSheet) };
  });
}

export const regionsOf = memoise(({ field, sheets }: Survey): Partition => partitionOf(field, sheets));

function relax(field: FrameField, relaxation: Relaxation): FrameField {
  const { background } = field;
  const letGo = (nodes: readonly number[]) => frameField(background, new Set([...field.relaxed, ...nodes]));
  if ("surfaces" in relaxation) return letGo(nodesOfPatches(background, patchesOf(background, relaxation.surfaces)));
  const { line, rings, course = courseNear(field, line) } = relaxation;
  const nodes = course.map((place) => nearestNode(background, place));
  return letGo(nodesRound(background, nodes, rings));
}

export function outcomeOf(field: FrameField, planned: PlannedSheet, earlier: readonly Sheet[]): Sheet | Refusal {
  const { background } = field;
  if ("surfaces" in planned) return wallSheet(background, patchesOf(background, planned.surfaces), earlier.length);
  const stops: Refusal[] = [];
  const grow = () => growSheet(field, seedAt(field, planned.at, planned.normal), earlier);
  return unlessRefused(grow, (stop) => stops.push(stop)) ?? stops[0];
}

/** A sheet that grows across the widest gap of a region that breaks a rule, for as long as one helps. */
export function nextCut(survey: Survey): { at: Vec3; normal: Vec3 } | undefined {
  const { field, sheets } = survey;
  const before = regionsOf(survey);
  const [cut, wanted] = [cutBy(field, sheets), before.regions.map(({ broken }) => broken !== undefined)];
  const levels = levelGaps(field, cut, before.regionOf, wanted).filter(({ sure }) => sure);
  const chains = chainGaps(field, cut).filter(({ poses }) => wanted[before.regionOf[nodeOfPose(poses[0])]]);
  let trials = MOST_HINTS_RATED;
  for (const gap of [...levels.slice(0, MOST_HINTS_TRIED), ...chains.slice(0, MOST_HINTS_TRIED)]) {
    const { pose, height } = seedIn(gap, 0.46);
    const normal = directionOf(field, pose);
    const planned = { at: addScaled(pointAt(field.background.points, nodeOfPose(pose)), normal, -height), normal };
    const sheet = outcomeOf(field, planned, sheets);
    if (!isSheet(sheet) || isOpen(field, gap, cutBy(field, [sheet]))) continue;
    if (helps(before, partitionOf(field, [...sheets, sheet]))) return planned;
    if (--trials === 0) break;
  }
  return undefined;
}

/**
 * Once blocks can be made, a sheet has to mend a region and spoil none. Until then it may well divide red regions into
 * more of them. But one that tangles them without parting any features is winding among the others, and so will the next.
 */
function helps(before: Partition, after: Partition): boolean {
  const [was, is] = [before, after].map(({ regions }) => ({
    broken: regions.filter(({ broken }) => broken).length,
    grave: regions.filter(isGrave).length,
    tangled: regions.filter(({ broken }) => broken === "tangled").length,
    excess: sumOf(regions.filter(isGrave).map(({ excess }) => excess)),
  }));
  if (was.grave === 0) return is.grave === 0 && is.broken < was.broken;
  return is.tangled <= was.tangled || is.excess < was.excess || (was.tangled === 0 && is.excess === was.excess);
}
