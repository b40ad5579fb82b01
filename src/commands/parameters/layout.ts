/**
 * Finding a step's picks again after a dimension has changed. The recorded places are then out of date, and an id can
 * be trusted only if the entities are numbered as they were. So a step records its layout:
 * a hash of the steps and files before it, one of how the blocks join, and one of how the geometry does.
 */
import { deriveId } from "../../kernel/blocking/ids.ts";
import type { Geometry } from "../../kernel/geometry/model.ts";
import { formatPoint } from "../../kernel/numerics/vec3.ts";
import { type Entity, unlessRefused } from "../../kernel/refusal.ts";
import type { Document } from "../document.ts";
import type { Reference } from "../fields.ts";
import { isPartKind } from "../naming.ts";
import { Resolver } from "../references.ts";

function hashOfLists(lists: readonly Iterable<number>[]): string {
  let hash = 0;
  for (const list of lists) {
    for (const number of list) hash = deriveId(hash, number);
    hash = deriveId(hash);
  }
  return hash.toString(36).slice(-6);
}

export function layoutOf({ steps, files, blocking }: Document, { curves, surfaces, volumes }: Geometry): string {
  return [
    [steps.map(({ step }) => step), files.map(({ blob }) => Number.parseInt(blob.slice(0, 8), 16))],
    [blocking.hexes, blocking.nodeIds],
    [...curves.map(({ ends }) => ends), ...surfaces.map((own) => own.curves), ...volumes.map((own) => own.surfaces)],
  ]
    .map(hashOfLists)
    .join("-");
}

/** Whether a parameter could move a pick. A part that is drawn here may well be given its parameters afterwards. */
export const mayMove = ({ parameters, files }: Document, kind: Entity["kind"]): boolean =>
  Boolean(parameters?.length) || (!isPartKind(kind) && files.length === 0);

/** Finds what references name, for a step that was recorded with `layout`, if with any. */
export function pickFinder(
  document: Document,
  geometry: Geometry,
  kind: Entity["kind"],
  layout: unknown,
  warn?: (message: string) => void,
): (reference: Reference) => number[] {
  const resolver = new Resolver(document.blocking, geometry, kind);
  const find = (reference: Reference) => resolver.find(reference);
  if (typeof layout !== "string" || !document.parameters?.length) return find;
  const [then, now] = [layout, layoutOf(document, geometry)].map((hashes) => hashes.split("-"));
  const [sameSteps, sameBlocks, sameGeometry] = now.map((hash, i) => hash === then[i]);
  if (!sameSteps) return find;
  return (reference) => {
    if (typeof reference === "string" || !("near" in reference) || reference.id === undefined) return find(reference);
    const { id, near } = reference;
    const byId = unlessRefused(() => find(id));
    if (!isPartKind(kind)) return (sameGeometry && byId) || find(reference);
    if (sameBlocks || !byId) return find(reference);
    // The same steps have made other blocks, as when a count has changed, so the id may have passed to another part.
    const inPlace = unlessRefused(() => find({ id: "", near }));
    if (!inPlace)
      warn?.(`The blocks are laid out differently now. Check the ${kind} that was picked at ${formatPoint(near)}.`);
    return inPlace ?? byId;
  };
}
