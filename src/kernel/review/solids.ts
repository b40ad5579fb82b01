/** How the solids of a part lie against each other. */
import { closestPoint } from "../geometry/projector.ts";
import { type Crossing, windingOf } from "./facets.ts";
import type { Part, SurfacePoint } from "./part.ts";

/** Of a surface's size: solids that are this near touch. Their triangles may be `faceted` times its diagonal apart. */
const TOUCHING = { exact: 1e-4, faceted: 0.01 };

/** Another solid that has a surface of its own at this point too. */
export function solidAgainst(part: Part, { surface, position }: Omit<SurfacePoint, "normal">): number | undefined {
  const { geometry, facets, surfaceOf, solidsOf } = part;
  if (geometry.volumes.length < 2) return undefined;
  const { size, diagonal } = part.scaleOf(surface);
  const isOfOther = (triangle: number) => solidsOf[surfaceOf[triangle]][0] !== solidsOf[surface][0];
  const foot = facets.footOf(position, TOUCHING.faceted * diagonal, isOfOther);
  if (!foot) return undefined;
  const [solid] = solidsOf[surfaceOf[foot.triangle]];
  const { distance } = closestPoint(geometry, { dim: 2, ids: geometry.volumes[solid].surfaces }, position);
  return distance <= TOUCHING.exact * size ? solid : undefined;
}

/** Whether there is solid on the outer side of this point as well, which is so only within another solid. */
export function isInOther(part: Part, point: SurfacePoint): boolean {
  const { facets, shellOf, surfaceOf } = part;
  const isOfOther = ({ triangle }: Crossing) => shellOf.get(surfaceOf[triangle]) !== shellOf.get(point.surface);
  const round = part.shells[shellOf.get(point.surface) ?? 0].volume < 0 ? 1 : 0;
  return (
    windingOf(facets.crossings(point.position, point.normal).filter(isOfOther)) > round &&
    solidAgainst(part, point) === undefined
  );
}

/** A point where solids touch without sharing a face, and one where they overlap. */
export function meetingsOf(part: Part): Partial<Record<"touch" | "overlap", SurfacePoint>> {
  const samples = part.geometry.volumes.length > 1 ? part.outer.flatMap((id) => part.samplesOf(id)) : [];
  return {
    touch: samples.find((point) => solidAgainst(part, point) !== undefined),
    overlap: samples.find((point) => isInOther(part, point)),
  };
}
