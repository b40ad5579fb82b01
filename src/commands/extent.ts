import type { Bounds } from "../kernel/numerics/bounds.ts";
import { scale, sub, type Vec3 } from "../kernel/numerics/vec3.ts";
import { type Unit, unitFactor } from "../kernel/units.ts";
import { type Document, isUnitAssumed } from "./document.ts";

/** The sides of the box round a mesh, by which a wrong unit shows at a glance. */
export interface Extent {
  readonly size: Vec3;
  readonly unit: Unit;
  /** Nothing declared the unit of the lengths that were read or typed, so they were taken as metres. */
  readonly unitAssumed: boolean;
}

export function extentOf({ min, max }: Bounds, document: Document, unit = document.unit ?? "m"): Extent {
  const size = scale(sub(max, min), unitFactor(document.unit ?? "m", unit));
  return { size, unit, unitAssumed: isUnitAssumed(document) };
}

export function describeExtent({ size, unit, unitAssumed }: Extent): string {
  const sides = size.map((side) => Number(side.toPrecision(4))).join(" x ");
  return `Size: ${sides} ${unit}.${unitAssumed ? " No unit was declared, so metres were assumed." : ""}`;
}
