/** A file that declares no unit is opened in metres, and the editor then asks. */
import { type Document, isUnitAssumed, type Step } from "../commands/document.ts";
import { scale, sub, type Vec3 } from "../kernel/numerics/vec3.ts";
import { unitFactor } from "../kernel/units.ts";
import type { Views } from "./state.ts";

const PART_NAME = /\.(stl|obj|ply|off|bre?p|ste?p|dat|csv|tsv)(\.gz)?$/i;

export interface UnitQuestion {
  /** The step that takes the answer. */
  readonly index: number;
  readonly file: string;
  /** The sides of its box, in the file's own numbers. A flat part has two. */
  readonly sides: readonly number[];
}

/** The step whose file set the scale. A mesh takes the unit of the part beside it, and added materials that of the first. */
function openingOf({ steps, geometry, sample }: Document): Step | undefined {
  const openings = steps.filter((step) => step.do === "open" || step.do === "openVolume");
  const part = geometry && !sample ? openings.findLast(({ file }) => PART_NAME.test(String(file))) : undefined;
  return part ?? openings.at(-1) ?? steps.find((step) => step.do === "addMaterial");
}

export function unitQuestion(document: Document, views: Omit<Views, "blockingView">): UnitQuestion | undefined {
  const step = isUnitAssumed(document) ? openingOf(document) : undefined;
  const bounds = (views.sampleView ?? views.geometryView ?? views.storedView)?.bounds;
  if (!step || step.unit !== undefined || !bounds) return undefined;
  const sides: Vec3 = scale(sub(bounds.max, bounds.min), unitFactor(document.unit ?? "m", "m"));
  return {
    index: document.steps.indexOf(step),
    file: String(step.file),
    sides: document.blocking.slab === undefined ? sides : sides.slice(0, 2),
  };
}
