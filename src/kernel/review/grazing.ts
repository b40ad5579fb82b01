import { closestPoint } from "../geometry/projector.ts";
import { cheapest } from "../numerics/scalar.ts";
import { formatPoint, lerp, type Vec3 } from "../numerics/vec3.ts";
import { entities } from "../refusal.ts";
import type { Part } from "./part.ts";
import type { Problem } from "./problem.ts";
import type { SurfaceReview } from "./surfaces.ts";

/** Of a surface's size: how near another solid must be to be looked at, and to touch it. */
const NEAR = { looked: 0.2, touching: 1e-3 };
const ROUNDS = 12;
/** Projecting to and fro closes in only slowly where two surfaces are tangent, so each step is also tried this many times as long. */
const STRIDES = [1, 4, 16, 64, 256, 1024];

/** Solids that touch only at a point or along a line, as a ball does a plate. No cells can join them there. */
export function reviewGrazing(part: Part, { readings }: SurfaceReview): Problem[] {
  const { geometry, facets, surfaceOf, shellOf } = part;
  if (geometry.volumes.length < 2) return [];
  return part.shells.flatMap((_, shell): Problem[] => {
    const own = part.surfacesOfShell(shell).flatMap((id) => readings.get(id) ?? []);
    if (own.some(({ state }) => state === "contact")) return [];
    const isOfOther = (triangle: number) => shellOf.get(surfaceOf[triangle]) !== shell;
    const feet = own.flatMap(({ surface, position }) => {
      const foot = facets.footOf(position, NEAR.looked * part.scaleOf(surface).size, isOfOther);
      return foot ? { ...foot, pair: [surface, surfaceOf[foot.triangle]] } : [];
    });
    const start = cheapest(feet, ({ distance }) => distance);
    if (!start) return [];
    const { pair } = start;
    const { position: place, distance } = nearestApproach(part, pair, start.position);
    if (distance > NEAR.touching * Math.min(...pair.map((id) => part.scaleOf(id).size))) return [];
    const message = `Two solids touch near ${formatPoint(place)}, where their cells are not joined.`;
    return [{ kind: "not-joined", stops: false, message, place, entities: entities("surface", pair) }];
  });
}

/** The point of the second surface that is nearest to the first, sought from a point of the second. */
function nearestApproach({ geometry }: Part, pair: readonly number[], from: Vec3) {
  const onTo = (side: number, point: Vec3) => closestPoint(geometry, { dim: 2, ids: [pair[side]] }, point);
  const measured = (point: Vec3) => {
    const { position } = onTo(1, point);
    return { position, distance: onTo(0, position).distance };
  };
  let best = measured(from);
  for (let round = 0; round < ROUNDS; round++) {
    const { position } = best;
    const next = onTo(1, onTo(0, position).position).position;
    best =
      cheapest(
        STRIDES.map((stride) => measured(lerp(position, next, stride))),
        ({ distance }) => distance,
      ) ?? best;
  }
  return best;
}
