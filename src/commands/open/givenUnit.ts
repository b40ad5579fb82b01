import { refuse } from "../../kernel/refusal.ts";
import type { Unit } from "../../kernel/units.ts";

/** Whichever of two units were used, the other's author would get a mesh of another size. */
export function checkGivenUnit(file: string, declared: Unit | undefined, given: Unit | undefined): void {
  if (!declared || !given || declared === given) return;
  refuse(
    "bad-argument",
    `${file} declares its unit as ${declared}, so it cannot be read as ${given}. Leave out "unit" (--input-unit). To write the mesh in ${given}, choose that on export (--unit).`,
  );
}
