import { featuresFor, NO_MARKS } from "./featuresFor.ts";
import { banksOf } from "../../geometry/banks.ts";
import { sharpCosine } from "../../geometry/features.ts";
import { areaOf } from "../../geometry/measure.ts";
import type { Geometry } from "../../geometry/model.ts";
import { range } from "../../numerics/scalar.ts";
import { dot, type Vec3 } from "../../numerics/vec3.ts";
import type { Blocking } from "../blocking.ts";

/** A faceted part is taken for a scan if one patch has this share of its area. */
const ONE_SKIN = 0.9;
/** In degrees: on a scan, a crease that is mostly blunter than this is a rounded ridge, coarsely faceted. */
const TRUE_CREASE = 70;

/** The curves that are only the roughness of a scan. Those that the user requires, or that part groups, never are. */
export function roughCurves(part: Pick<Blocking, "groups" | "marks"> & { readonly geometry: Geometry }): number[] {
  const { geometry, groups, marks = NO_MARKS } = part;
  const { surfaces, curves } = geometry;
  if (surfaces.some(({ exact }) => exact)) return [];
  const areas = featuresFor(part, geometry).patches.map(({ anchor }) => areaOf(geometry, anchor.ids));
  if (areas.reduce((a, b) => Math.max(a, b)) < ONE_SKIN * areas.reduce((a, b) => a + b)) return [];
  const normals = curves.map(({ polyline }) => range(polyline.length - 1).map((): Vec3[] => []));
  for (const id of surfaces.keys())
    for (const { curve, arc, normal } of banksOf(geometry, id)) normals[curve][arc].push(normal);
  const groupOf = (id: number) => groups.find((group) => group.dim === 2 && group.geometry.includes(id));
  return range(curves.length).filter((curve) => {
    if (marks.requiredCurves.includes(curve) || marks.ignoredCurves.includes(curve)) return false;
    if (new Set(curves[curve].surfaces.map(groupOf)).size > 1) return false;
    const sharp = normals[curve].filter(
      (pair) => pair.length !== 2 || dot(pair[0], pair[1]) < sharpCosine(TRUE_CREASE),
    );
    return 2 * sharp.length < normals[curve].length;
  });
}
