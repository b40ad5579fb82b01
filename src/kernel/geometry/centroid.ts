import { addScaled, distance, lerp, norm, pointAt, scale, type Vec3, ZERO } from "../numerics/vec3.ts";
import type { Dim } from "../refusal.ts";
import type { Geometry } from "./model.ts";
import { areaVector, centreOfTriangle, coneVolume } from "./triangles.ts";

type Mass = readonly [weight: number, centre: Vec3];

/** Of an entity's tessellation, by length, area or volume. It need not lie on the entity. */
export function centroidOf(geometry: Geometry, dim: Dim, index: number): Vec3 {
  if (dim === 0) return geometry.points[index].position;
  let [total, moment] = [0, ZERO];
  for (const [weight, centre] of [segments, triangles, cones][dim - 1](geometry, index)) {
    total += weight;
    moment = addScaled(moment, centre, weight);
  }
  return scale(moment, 1 / total);
}

function* segments({ vertices, curves }: Geometry, curve: number): Generator<Mass> {
  const points = Array.from(curves[curve].polyline, (vertex) => pointAt(vertices, vertex));
  for (let i = 1; i < points.length; i++)
    yield [distance(points[i - 1], points[i]), lerp(points[i - 1], points[i], 0.5)];
}

function* triangles({ vertices, surfaces }: Geometry, surface: number): Generator<Mass> {
  const own = surfaces[surface].triangles;
  for (let i = 0; 3 * i < own.length; i++)
    yield [norm(areaVector(vertices, own, i)), centreOfTriangle(vertices, own, i)];
}

function* cones({ vertices, surfaces, volumes }: Geometry, volume: number): Generator<Mass> {
  const apex = pointAt(vertices, surfaces[volumes[volume].surfaces[0]].triangles[0]);
  const earlier = new Set(volumes.slice(0, volume).flatMap((other) => other.surfaces));
  for (const surface of volumes[volume].surfaces) {
    const own = surfaces[surface].triangles;
    // A shared surface is wound for the first of its volumes.
    const sign = earlier.has(surface) ? -1 : 1;
    for (let i = 0; 3 * i < own.length; i++)
      yield [sign * coneVolume(vertices, own, i, apex), lerp(apex, centreOfTriangle(vertices, own, i), 0.75)];
  }
}
