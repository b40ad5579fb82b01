import type { Vec3 } from "../numerics/vec3.ts";
import type { Entity } from "../refusal.ts";

/** In the order in which they are listed: a cause before what follows from it. */
export const PROBLEM_KINDS = [
  "stale-mesh",
  "inverted-cells",
  "overlap",
  "not-joined",
  "lost-body",
  "lost-surface",
  "off-part",
  "lost-crease",
  "wrong-topology",
  "wrong-volume",
  "periodic-mismatch",
  "wrong-spacing",
  "empty-group",
  "format-drops",
] as const;

/** One way in which a mesh differs from the part, or from what was asked. Plain data. */
export interface Problem {
  readonly kind: (typeof PROBLEM_KINDS)[number];
  /** Whether it makes the mesh wrong. Otherwise it is only listed. */
  readonly stops: boolean;
  /** What differs and where, as a sentence. */
  readonly message: string;
  /** What to do about it. */
  readonly remedy?: string;
  /** Absent only from what is nowhere, such as a group with nothing in it. */
  readonly place?: Vec3;
  readonly entities: readonly Entity[];
  /** The block faces of two sides that should be joined, or should match. */
  readonly sides?: readonly [readonly Entity[], readonly Entity[]];
  /** The names of the groups that it is about. */
  readonly groups?: readonly string[];
  /** The least tolerance that accepts it, where one can. */
  readonly tolerance?: number;
}

/** Those that stop come first, and of one kind the largest. */
export function inOrder(problems: readonly Problem[]): Problem[] {
  const rank = ({ kind, stops }: Problem) => PROBLEM_KINDS.indexOf(kind) + (stops ? 0 : PROBLEM_KINDS.length);
  return problems.toSorted((a, b) => rank(a) - rank(b) || (b.tolerance ?? 0) - (a.tolerance ?? 0));
}

/** A round tolerance that accepts all the problems that stop; undefined if one of them is not a matter of distance. */
export function toleranceFor(problems: readonly Problem[], least = 0): number | undefined {
  const needed = problems.reduce((most, { stops, tolerance = Infinity }) => Math.max(most, stops ? tolerance : 0), 0);
  if (!(needed > 0 && needed < Infinity)) return undefined;
  return roundUp(Math.max(needed, least));
}

/** To two figures, with a little to spare. */
export function roundUp(length: number): number {
  const step = 10 ** (Math.floor(Math.log10(length)) - 1);
  return Number((Math.ceil((1.02 * length) / step) * step).toPrecision(2));
}
