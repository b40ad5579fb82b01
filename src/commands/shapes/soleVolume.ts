import { blockCount } from "../../kernel/blocking/blocking.ts";
import type { Geometry } from "../../kernel/geometry/model.ts";
import { refuse } from "../../kernel/refusal.ts";
import type { Document } from "../document.ts";

/** The solid that a template is to be fitted to. */
export function soleVolume({ blocking }: Document, { volumes }: Geometry, picked: number | undefined): number {
  if (volumes.length === 0) refuse("no-body", "There is no solid to fit the blocks to. Open or sew one first.");
  if (picked !== undefined) return picked;
  if (volumes.length > 1) refuse("ambiguous", `There are ${volumes.length} solids. Pick one as "volume".`);
  if (blockCount(blocking) > 0) refuse("not-empty", "The solid has blocks already. Delete them first.");
  return 0;
}
