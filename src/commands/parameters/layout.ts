/**
 * Finding a step's picks again after a dimension has changed. The recorded places are then out of date, and an id can
 * be trusted only if the entities are numbered as they were. So a step records its layout:
 * a hash each of the steps and files before it, of how the blocks join, of how the geometry does, and of the values.
 */
import { deriveId } from "../../kernel/blocking/ids.ts";
import type { Geometry } from "../../kernel/geometry/model.ts";
import { formatPoint, type Vec3 } from "../../kernel/numerics/vec3.ts";
import { type Entity, refuse, unlessRefused } from "../../kernel/refusal.ts";
import type { Document } from "../document.ts";
import type { Reference } from "../fields.ts";
import { dimOfKind, isPartKind, referenceTo } from "../naming.ts";
import { Resolver } from "../references.ts";
import { findByRole, haveParted, roleWriter, shortHash } from "./byRole.ts";
import { scopeOf } from "./table.ts";

function hashOfLists(lists: readonly Iterable<number>[]): string {
  let hash = 0;
  for (const list of lists) {
    for (const number of list) hash = deriveId(hash, number);
    hash = deriveId(hash);
  }
  return shortHash(hash);
}

export function layoutOf(document: Document, { curves, surfaces, volumes }: Geometry): string {
  const { steps, files, blocking } = document;
  return [
    [steps.map(({ step }) => step), files.map(({ blob }) => Number.parseInt(blob.slice(0, 8), 16))],
    [blocking.hexes, blocking.nodeIds],
    [...curves.map(({ ends }) => ends), ...surfaces.map((own) => own.curves), ...volumes.map((own) => own.surfaces)],
    [new Uint32Array(Float64Array.from(scopeOf(document).values.values()).buffer)],
  ]
    .map(hashOfLists)
    .join("-");
}

/** Whether a parameter could move a pick. A part that is drawn here may well be given its parameters afterwards. */
export const mayMove = ({ parameters, files }: Document, kind: Entity["kind"]): boolean =>
  Boolean(parameters?.length) || (!isPartKind(kind) && files.length === 0);

/** Gives the names that a step records for single entities. `list` is all that the argument holds, if it takes many. */
export function pickNamer(document: Document, geometry: Geometry, kind: Entity["kind"], list: readonly number[]) {
  const { blocking, parameters } = document;
  let roleOf: ((index: number) => string) | undefined;
  return (index: number): Reference => {
    const reference = referenceTo(blocking, geometry, { kind, index });
    if (!parameters?.length || !isPartKind(kind)) return reference;
    roleOf ??= roleWriter(blocking, dimOfKind(kind), list);
    return { ...reference, role: roleOf(index) };
  };
}

/** Finds what each reference of one argument names, for a step that was recorded with `layout`, if with any. */
export function findPicks(
  document: Document,
  geometry: Geometry,
  kind: Entity["kind"],
  references: readonly Reference[],
  layout: unknown,
  warn?: (message: string) => void,
): number[][] {
  const resolver = new Resolver(document.blocking, geometry, kind);
  const find = (reference: Reference) => resolver.find(reference);
  if (typeof layout !== "string" || !document.parameters?.length) return references.map(find);
  const [then, now] = [layout, layoutOf(document, geometry)].map((hashes) => hashes.split("-"));
  const [sameSteps, sameBlocks, sameGeometry, sameValues] = now.map((hash, i) => hash === then[i]);
  const roles: string[] = [];
  const picks = references.map((reference) => {
    if (typeof reference === "string" || !("near" in reference) || reference.id === undefined) return find(reference);
    const { id, near, role } = reference;
    if (!isPartKind(kind)) return (sameSteps && sameGeometry && unlessRefused(() => find(id))) || find(reference);
    // Ids are made to outlast a step that is added or taken away, but not a change of count.
    if (sameBlocks || (!sameSteps && sameValues) || role === undefined) return find(reference);
    const [byId, inPlace] = [id, { id: "", near }].map((clue) => unlessRefused(() => find(clue))?.[0]);
    const found = findByRole(document.blocking, dimOfKind(kind), role, { byId, inPlace });
    const subject = `the ${kind} that was picked at ${formatPoint(near)}`;
    if (!found) refuseLost(`no ${kind} is clearly ${subject}`, near);
    roles.push(role);
    if (found.isDoubtful) warn?.(`The blocks join differently now. Check ${subject}.`);
    return found.parts;
  });
  if (haveParted(document.blocking, dimOfKind(kind), roles, picks.flat()))
    refuseLost(`new ${kind}s lie between those that were picked`);
  return picks;
}

function refuseLost(cause: string, place?: Vec3): never {
  const advice = `Pick again, or use a "near" or "within" that is written with the parameters.`;
  return refuse("lost-pick", `The blocks join differently now, and ${cause}. ${advice}`, [], place);
}
