import type { Vec3 } from "../kernel/numerics/vec3.ts";
import { type Entity, entities } from "../kernel/refusal.ts";

/** One result that a command reports, such as a measured length. */
export interface Finding {
  readonly label: string;
  readonly value: number | string | Vec3;
  /** Such as "mm" or "degrees". */
  readonly unit?: string;
  /** What the viewport lights. */
  readonly entities?: readonly Entity[];
  /** Where it is, if it has no entities or they are large. */
  readonly place?: Vec3;
  /** Those entities need mending, and are lit as a refusal's culprits are. */
  readonly fault?: true;
  /** A command that the editor offers beside it, as a button. */
  readonly offer?: {
    readonly label: string;
    readonly command: string;
    readonly values: Record<string, unknown>;
    /** It takes back the opening that offered it, and reads the same files. */
    readonly instead?: true;
  };
}

/** The labels of what a revised part has no match for. */
export const UNMATCHED = { added: "New, with no match", gone: "Gone, with no match" };

/** Counts entities that need mending. */
export function faultFinding(label: string, kind: Entity["kind"], indices: readonly number[]): Finding {
  return { label, value: indices.length, entities: entities(kind, indices), fault: true };
}

export function formatFinding({ label, value, unit }: Finding): string {
  const number = (x: number) => String(Number(x.toPrecision(7)));
  const shown =
    typeof value === "string" ? value : typeof value === "number" ? number(value) : `(${value.map(number).join(", ")})`;
  return `${label}: ${shown}${unit ? ` ${unit}` : ""}`;
}
