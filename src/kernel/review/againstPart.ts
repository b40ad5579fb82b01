/** The tests that compare a mesh with the part, in the order in which each needs the last. */
import { featuresFor, NO_MARKS } from "../blocking/association/featuresFor.ts";
import { roughCurves } from "../blocking/association/roughness.ts";
import type { Blocking } from "../blocking/blocking.ts";
import { capsOf } from "../blocking/slab.ts";
import type { Geometry } from "../geometry/model.ts";
import type { Boundary } from "./boundary.ts";
import { Comparison, ON_SURFACE, type Wanted } from "./comparison.ts";
import type { Contacts } from "./contacts.ts";
import { reviewCreases } from "./creases.ts";
import { findFreeFaces } from "./freeFaces.ts";
import { reviewGrazing } from "./grazing.ts";
import { reviewMaterials } from "./materials.ts";
import { partOf } from "./part.ts";
import type { Problem } from "./problem.ts";
import { reviewShells } from "./shape.ts";
import { reviewOpenSurfaces, reviewSurfaces } from "./surfaces.ts";

/** Of a surface's size. A mesh that was made for an earlier part has to lie on this one but for rounding. */
const EXACTLY = 1e-5;

export interface Brief extends Pick<Blocking, "groups" | "marks" | "slab">, Pick<Wanted, "hasCopies"> {
  readonly geometry: Geometry;
  /** Patches that the user has cut into the mesh, and not into the part. */
  readonly cuts?: readonly string[];
  /** Whether the geometry has changed since the cells were made. */
  readonly hasChanged?: boolean;
  /** Whether the cells of a grid were asked for as they are. That accepts whatever lies within one of them. */
  readonly isStepped?: boolean;
}

/** `filled` has the names of the groups that have something in the mesh. */
export function reviewAgainstPart(
  boundary: Boundary,
  contacts: Contacts,
  brief: Brief,
  filled: ReadonlySet<string>,
): Problem[] {
  const { geometry, groups, marks: given = NO_MARKS, hasChanged, isStepped } = brief;
  const cell = isStepped ? Math.sqrt(3) * boundary.longest.reduce((a, b) => Math.max(a, b), 0) : 0;
  const marks = { ...given, tolerance: Math.max(given.tolerance ?? 0, cell) };
  const part = partOf(geometry, boundary.source.isFlat ? capsOf(brief, geometry) : []);
  if (part.outer.length === 0) return [];
  const namesIn = (dim: number) =>
    new Map(groups.flatMap(({ name, ...group }) => (group.dim === dim ? group.geometry.map((id) => [id, name]) : [])));
  const ignoredCurves = [...marks.ignoredCurves, ...roughCurves(brief)];
  const comparison = new Comparison(part, boundary, {
    features: featuresFor({ groups, marks: { ...marks, ignoredCurves } }, geometry),
    marks,
    names: namesIn(2),
    hasCopies: brief.hasCopies,
    cuts: brief.cuts ?? [],
    closeness: hasChanged ? EXACTLY : ON_SURFACE,
  });
  if (part.isOpen) return reviewOpenSurfaces(comparison);
  const free = findFreeFaces(comparison, contacts);
  const surfaces = reviewSurfaces(comparison, free.cuts);
  const materials = new Map([...namesIn(3)].filter(([, name]) => filled.has(name)));
  return [
    ...surfaces.problems,
    ...free.problems,
    ...reviewCreases(comparison, free.cuts, surfaces),
    ...(contacts.problems.length > 0 ? [] : reviewGrazing(part, surfaces)),
    ...reviewShells(comparison, free, surfaces),
    ...reviewMaterials(comparison, surfaces, (solid) => materials.get(solid), boundary.source.faces !== undefined),
  ];
}
