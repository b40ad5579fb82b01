import { readWhole } from "../../kernel/meshing/readWhole.ts";
import { floorIndex, range } from "../../kernel/numerics/scalar.ts";
import { mean, pointAt } from "../../kernel/numerics/vec3.ts";
import { MEASURE_NAMES, MEASURES, statisticsOf, unitOf } from "../../kernel/quality/measures.ts";
import { cornersOf } from "../../kernel/quality/wholeMesh.ts";
import { entities, refuse } from "../../kernel/refusal.ts";
import type { meshCommands } from "../catalogue/mesh.ts";
import { meshOf } from "../cells/documentMesh.ts";
import type { Action } from "../command.ts";
import { tellWhatStops } from "./review.ts";

export const quality: Action<typeof meshCommands.quality> = async (document, args, context) => {
  const { blobs, geometry, progress, tell } = context;
  const source = await meshOf(document, blobs);
  const mesh = readWhole(source, geometry, (share) => progress?.("Placing nodes", share));
  const starts = source.blocks.map(({ firstCell }) => firstCell);
  const lengthUnit = document.unit ?? "m";
  for (const name of args.measure === "all" ? MEASURE_NAMES : [args.measure]) {
    const measure = MEASURES[name];
    const { title, worse, needs } = measure;
    progress?.(title);
    const { min, max, mean: average, worstCell } = statisticsOf(measure, measure.of(mesh));
    if (worstCell < 0 && args.measure === "all") continue;
    if (worstCell < 0) refuse("nothing-to-measure", `${title} needs ${needs}.`);
    const [worst, best] = worse === "low" ? [min, max] : [max, min];
    const unit = unitOf(measure, lengthUnit);
    const corners = cornersOf(mesh, worstCell);
    const block = entities("block", document.mesh ? [] : [floorIndex(starts, worstCell)]);
    tell({ label: `${title}, worst`, value: worst, unit });
    tell({ label: `${title}, mean`, value: average, unit });
    if (args.measure !== "all") tell({ label: `${title}, best`, value: best, unit });
    const place = mean(range(8).map((corner) => pointAt(corners, corner)));
    tell({ label: `${title}, worst at`, value: place, unit: lengthUnit, entities: block });
  }
  await tellWhatStops(document, context);
  return {};
};
