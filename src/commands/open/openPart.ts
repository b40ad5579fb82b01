import { NO_MARKS } from "../../kernel/blocking/association/featuresFor.ts";
import { type Blocking, blockCount, FREE, type Group } from "../../kernel/blocking/blocking.ts";
import { guessGroupType } from "../../kernel/blocking/groups/groupType.ts";
import { withSlab } from "../../kernel/blocking/slab.ts";
import { defectsOf } from "../../kernel/geometry/defects.ts";
import { featuresOf } from "../../kernel/geometry/features.ts";
import type { Geometry } from "../../kernel/geometry/model.ts";
import { range } from "../../kernel/numerics/scalar.ts";
import { formatPoint, pointAt } from "../../kernel/numerics/vec3.ts";
import { storeGeometry } from "../blobs/geometryBlobs.ts";
import type { Changes, Context } from "../command.ts";
import type { Document } from "../document.ts";
import { fitToSlab } from "./fitToSlab.ts";
import { checkGivenUnit } from "./givenUnit.ts";
import { type PartOptions, readPart } from "./readPart.ts";

/** Makes a file's part the document's geometry. Blocks stay, without their associations. */
export async function openPart(
  document: Document,
  contents: Uint8Array,
  { file, unit, angle, sew }: Omit<PartOptions, "into"> & { readonly file: string },
  context: Context,
): Promise<Changes> {
  const hasBlocks = blockCount(document.blocking) > 0;
  // Opening a part again with another unit corrects it, unless blocks already depend on the old one.
  const corrects = unit && !hasBlocks && document.files.at(-1)?.name === file;
  const read = await readPart(contents, file, { unit, angle, sew, into: corrects ? null : document.unit });
  const part = await fitToSlab(read, { file, angle }, document.blocking, context);
  // Beside a mesh in that unit, the part is converted to it, so nothing conflicts.
  if (!(document.mesh && unit === part.unit)) checkGivenUnit(file, part.declaredUnit, unit);
  warnOfDefects(part.geometry, file, context.warn);
  if (document.blocking.on.some((parts) => parts.some((anchor) => anchor !== FREE))) {
    context.warn(
      `The blocking's associations were with the part that ${file} replaces, and are lost. Associate it again.`,
    );
  }
  if ((hasBlocks || document.mesh) && !document.unit && part.unit !== "m")
    context.warn(`The ${hasBlocks ? "blocks'" : "mesh's"} lengths now count as ${part.unit}, the unit of ${file}.`);
  const blocking = withSlab(withoutGeometry(document.blocking), part.slab);
  const groups = withNamesOf(part.geometry, blocking.groups);
  const lost = document.blocking.groups.filter(({ name }) => !groups.some((group) => group.name === name));
  if (lost.length > 0) context.warn(`These groups went with the old part: ${lost.map(({ name }) => name).join(", ")}.`);
  return {
    unit: part.unit,
    unitAssumed: unit || part.declaredUnit ? undefined : true,
    ...(document.sample && { sample: null }),
    geometry: await storeGeometry(part.geometry, context.blobs, part.brep),
    blocking: { ...blocking, groups, ...(angle !== undefined && part.brep && marksFor(part.geometry, angle)) },
  };
}

/** Every edge of CAD that is not tangent is a feature, unless the user gives an angle that it falls short of. */
function marksFor(geometry: Geometry, angle: number): Pick<Blocking, "marks"> {
  const [usual, wanted] = [featuresOf(geometry), featuresOf(geometry, { angle })];
  const ignoredCurves = range(geometry.curves.length).filter((id) => usual.chainOf[id] >= 0 && wanted.chainOf[id] < 0);
  return ignoredCurves.length > 0 ? { marks: { ...NO_MARKS, ignoredCurves } } : {};
}

export function warnOfDefects(geometry: Geometry, file: string, warn: (message: string) => void): void {
  const { open, holes, branching } = defectsOf(geometry);
  const near = (edges: readonly number[]) => formatPoint(pointAt(geometry.vertices, edges[0]));
  if (holes > 0)
    warn(
      `${file} is open: it has ${holes === 1 ? "a hole" : `${holes} holes, one`} near ${near(open)}. To close narrow gaps, give their width as "sew".`,
    );
  if (branching.length > 0)
    warn(
      `${file} has edges where more than two faces meet, ${branching.length / 2} in all, one near ${near(branching)}.`,
    );
}

/** Groups that held only geometry go with it. */
function withoutGeometry({ marks: _, ...blocking }: Blocking): Blocking {
  const freed = (dim: number) => new Int32Array(blocking.on[dim].length).fill(FREE);
  const groups = blocking.groups
    .filter(({ members }) => members.length > 0)
    .map((group) => ({ ...group, geometry: [] }));
  return { ...blocking, anchors: [], on: [freed(0), freed(1), freed(2), freed(3)], groups };
}

/** Adds a group for each name of a surface or volume, or fills the group that has that name already. */
function withNamesOf(geometry: Geometry, existing: readonly Group[]): Group[] {
  const groups = new Map(existing.map((group) => [group.name, group]));
  let number = existing.reduce((highest, group) => Math.max(highest, group.number), 0);
  for (const dim of [2, 3] as const) {
    for (const [given, ids] of idsByName(dim === 2 ? geometry.surfaces : geometry.volumes)) {
      let name = given;
      while ((groups.get(name)?.dim ?? dim) !== dim) name += dim === 2 ? "_surface" : "_volume";
      const group = groups.get(name) ?? { name, number: ++number, type: guessGroupType(given, dim), dim, members: [] };
      groups.set(name, { ...group, geometry: ids });
    }
  }
  return [...groups.values()];
}

function idsByName(entities: readonly { readonly name?: string }[]): Map<string, number[]> {
  const ids = new Map<string, number[]>();
  entities.forEach(({ name }, id) => {
    if (name && !ids.has(name)) ids.set(name, []);
    if (name) ids.get(name)?.push(id);
  });
  return ids;
}
