/** A step that throws away earlier work says so. */
import { type Blocking, blockCount } from "../kernel/blocking/blocking.ts";
import { lastOf } from "../kernel/numerics/lists.ts";
import { makesCells } from "./cells/intent.ts";
import type { Context } from "./command.ts";
import { cutPlanOf } from "./cutPlan.ts";
import type { Document } from "./document.ts";
import { howMany } from "./reports/wording.ts";

/** Blocks that give way to a mesh or a file, and a mesh that gives way to blocks, are told of where that happens. */
export function tellDiscards(before: Document, after: Document, warn: Context["warn"]): void {
  const discards = (what: string) => warn(`This step discards ${what}. Undo takes the step back.`);
  const step = lastOf(after.steps);
  if (step.do !== "open" && areAllNew(before.blocking, after.blocking))
    discards(`the earlier ${howMany(blockCount(before.blocking), "block")}`);
  if (before.mesh && after.mesh && after.mesh.blob !== before.mesh.blob && (makesCells(step) || step.do === "open"))
    discards("the earlier mesh");
  const plan = cutPlanOf(before);
  if (!plan || cutPlanOf(after)) return;
  const lost =
    plan.sheets.length > 0 ? `the frame field and ${howMany(plan.sheets.length, "dual sheet")}` : "the frame field";
  if (after.cuts) discards(`${lost}, since it changes the geometry`);
  else if (plan.sheets.length > 0) discards(lost);
}

/** Whether there are blocks before and after, with no node in common. */
function areAllNew({ nodeIds: old }: Blocking, { nodeIds }: Blocking): boolean {
  if (old.length === 0 || nodeIds.length === 0 || old[0] === nodeIds[0]) return false;
  const known = new Set(old);
  return !nodeIds.some((id) => known.has(id));
}
