import type { Vec3 } from "./numerics/vec3.ts";

/** Parts of a blocking, in order of dimension. */
export const PART_KINDS = ["node", "edge", "face", "block"] as const;
export type PartKind = (typeof PART_KINDS)[number];

/** Entities of the geometry, in order of dimension. */
export const GEOMETRY_KINDS = ["point", "curve", "surface", "volume"] as const;

export const isGeometryKind = (kind: string): boolean => GEOMETRY_KINDS.some((own) => own === kind);
export type GeometryKind = (typeof GEOMETRY_KINDS)[number];

export type Dim = 0 | 1 | 2 | 3;

/** One entity, by its index in the blocking or geometry that the request was made on. */
export interface Entity {
  readonly kind: PartKind | GeometryKind;
  readonly index: number;
}

/** Why a request was turned down. Plain data, so it crosses the worker boundary intact. */
export interface Refusal {
  /** A stable name for the cause, for programs to test. */
  readonly code: string;
  /** The cause and what to try, for people. */
  readonly message: string;
  /** What the viewport lights. */
  readonly culprits: readonly Entity[];
  readonly place?: Vec3;
}

export type Result<T> = { readonly ok: true; readonly value: T } | { readonly ok: false; readonly refusal: Refusal };

/** Carries a refusal up to the nearest `attempt`. Any other exception is a bug of ours. */
export class Refused extends Error {
  readonly refusal: Refusal;

  constructor(refusal: Refusal) {
    super(refusal.message);
    this.name = "Refused";
    this.refusal = refusal;
  }
}

export function refuse(code: string, message: string, culprits: readonly Entity[] = [], place?: Vec3): never {
  throw new Refused(place ? { code, message, culprits, place } : { code, message, culprits });
}

export function entities(kind: Entity["kind"], indices: Iterable<number>): Entity[] {
  return Array.from(indices, (index) => ({ kind, index }));
}

/** Runs `work`, and turns a refusal into a value. */
export async function attempt<T>(work: () => T | Promise<T>): Promise<Result<T>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    if (error instanceof Refused) return { ok: false, refusal: error.refusal };
    throw error;
  }
}

/** The value of a trial that is free to fail. `noting` is told why it did. */
export function unlessRefused<T>(work: () => T, noting?: (refusal: Refusal) => void): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Refused)) throw error;
    noting?.(error.refusal);
    return undefined;
  }
}

/** The value of a result, or its refusal thrown again. */
export function unwrap<T>(result: Result<T>): T {
  if (!result.ok) throw new Refused(result.refusal);
  return result.value;
}
