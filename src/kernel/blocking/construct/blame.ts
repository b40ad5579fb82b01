import { type Entity, PART_KINDS, Refused } from "../../refusal.ts";
import type { Blocking } from "../blocking.ts";

const dimOf = ({ kind }: Entity) => (PART_KINDS as readonly string[]).indexOf(kind);

function withCulprits<T>(work: () => T, change: (culprits: readonly Entity[]) => Entity[]): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Refused
      ? new Refused({ ...error.refusal, culprits: change(error.refusal.culprits) })
      : error;
  }
}

/** For work that only appends parts: a refusal names none of those, since the user never sees them. */
export function blamingOld<T>(before: Blocking, work: () => T): T {
  return withCulprits(work, (culprits) =>
    culprits.filter((culprit) => dimOf(culprit) < 0 || culprit.index < before.on[dimOf(culprit)].length),
  );
}

/** For work that numbers the parts anew on the way: a refusal names the picked parts in their place. */
export function blaming<T>(picked: readonly Entity[], work: () => T): T {
  return withCulprits(work, (culprits) => [...picked, ...culprits.filter((culprit) => dimOf(culprit) < 0)]);
}
