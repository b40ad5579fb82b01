import type { Features } from "../../geometry/features.ts";
import type { Anchor, Geometry } from "../../geometry/model.ts";
import { closestPoint } from "../../geometry/projector.ts";
import { diagonalOf } from "../../numerics/bounds.ts";
import { cheapest, range } from "../../numerics/scalar.ts";
import { distance, dot, gap, normalise, pointAt, scale, type Vec3 } from "../../numerics/vec3.ts";
import { boundaryFaces, edgesOfFace, topologyOf } from "../../topology/topology.ts";
import type { Blocking } from "../blocking.ts";
import { targetOf } from "../fit.ts";
import { centreOf, samplePartAt } from "../shape.ts";
import { capsOf } from "../slab.ts";
import { outwardArea, sideOfSurfaces } from "./wallFaces.ts";

const PROBES = [0.15, 0.5, 0.85];
/** Of the part's diagonal: a face that comes no nearer to a surface that it could lie on is left free. */
const REACH = 0.2;
/** Looking squarely away from a surface costs as much as lying this share of the face's width off it. */
const TURN_COST = 0.75;
/** For an edge between two patches that never meet, in lengths of the edge. */
const NO_BORDER_COST = 2;
const LEAST_ALIGNMENT = 0.3;
const MOST_SWEEPS = 20;

/**
 * Chooses a patch of the geometry for each of these boundary faces: one that is near and looks the same way, and such
 * that where two faces differ, a curve between their patches is near. `allowed` narrows the choice for a face.
 */
export function labelFaces(
  blocking: Blocking,
  geometry: Geometry,
  features: Features,
  wanted: readonly number[],
  allowed?: (face: number) => readonly number[],
): Map<number, number> {
  const caps = capsOf(blocking, geometry).flatMap(({ ids }) => ids);
  const everything: Anchor = { dim: 2, ids: range(geometry.surfaces.length).filter((id) => !caps.includes(id)) };
  const reach = REACH * diagonalOf(geometry.vertices);
  const faces = wanted.filter((face) =>
    probesOf(blocking, face).some((probe) => closestPoint(geometry, everything, probe).distance < reach),
  );
  const tied = boundaryFaces(topologyOf(blocking)).filter((face) => targetOf(blocking, 2, face));
  const side = sideOfSurfaces(blocking, geometry, everything, [...faces, ...tied]);
  const fitting = new Map(
    faces.map((face) => [face, faceFitting(blocking, geometry, features, face, side, everything)]),
  );
  for (const [face, { suits }] of fitting) if (!suits(reach)) fitting.delete(face);
  const labels = new Map<number, number>();
  for (const [face, { nearby, cost }] of fitting) {
    const label = cheapest(allowed?.(face) ?? nearby, cost);
    if (label !== undefined) labels.set(face, label);
  }
  const neighbours = boundaryNeighbours(blocking);
  const borderCost = borderCosts(blocking, geometry, features);
  const labelOf = (face: number) => labels.get(face) ?? features.patchOf[targetOf(blocking, 2, face)?.ids[0] ?? -1];
  for (let sweep = 0, changed = !allowed; changed && sweep < MOST_SWEEPS; sweep++) {
    changed = false;
    for (const [face, { nearby, cost }] of fitting) {
      const beside = (neighbours.get(face) ?? [])
        .map(({ edge, other }) => ({ edge, label: labelOf(other) }))
        .filter(({ label }) => label !== undefined);
      const options = new Set([labelOf(face), ...nearby, ...beside.map(({ label }) => label)]);
      const best = cheapest(options, (option) =>
        beside.reduce((sum, { edge, label }) => sum + borderCost(edge, option, label), cost(option)),
      );
      changed ||= best !== labelOf(face);
      labels.set(face, best as number);
    }
  }
  return labels;
}

function probesOf(blocking: Blocking, face: number): Vec3[] {
  const samples = samplePartAt(blocking, 2, face, [PROBES, PROBES]);
  return range(samples.length / 3).map((i) => pointAt(samples, i));
}

/** Costs are lengths, so that faces and edges can be added up. */
function faceFitting(
  blocking: Blocking,
  geometry: Geometry,
  features: Features,
  face: number,
  side: number,
  everything: Anchor,
) {
  const area = outwardArea(blocking, face);
  const facing = scale(normalise(area), side);
  const probes = probesOf(blocking, face);
  const sides = [distance(probes[3], probes[4]), distance(probes[1], probes[4])];
  const width = 2 * (blocking.slab === undefined ? Math.min(...sides) : Math.max(...sides));
  // A face that looks away from the wall beside it, as one in a hollowed core does, belongs to no wall across the way.
  const suits = (reach: number) =>
    probes.some((probe) => {
      const [any, faced] = [
        closestPoint(geometry, everything, probe),
        closestPoint(geometry, everything, probe, facing),
      ];
      const limit = dot(any.direction, facing) > -LEAST_ALIGNMENT ? reach : Math.min(reach, width / 2);
      return faced.distance < limit && dot(faced.direction, facing) > LEAST_ALIGNMENT;
    });
  const under = (probe: Vec3, way?: Vec3) => features.patchOf[closestPoint(geometry, everything, probe, way).entity];
  const costs = new Map<number, number>();
  const cost = (patch: number) => {
    const known =
      costs.get(patch) ??
      probes.reduce((sum, probe) => {
        const foot = closestPoint(geometry, features.patches[patch].anchor, probe, facing);
        return sum + (foot.distance + TURN_COST * width * (1 - dot(foot.direction, facing))) / probes.length;
      }, 0);
    costs.set(patch, known);
    return known;
  };
  return { nearby: [...new Set(probes.flatMap((probe) => [under(probe), under(probe, facing)]))], cost, suits };
}

function borderCosts(blocking: Blocking, geometry: Geometry, { chains, patches }: Features) {
  const { edges } = topologyOf(blocking);
  const costs = new Map<string, number>();
  return (edge: number, a: number, b: number): number => {
    if (a === b) return 0;
    const key = [edge, Math.min(a, b), Math.max(a, b)].join();
    const known =
      costs.get(key) ??
      Math.min(
        NO_BORDER_COST * gap(blocking.points, edges[2 * edge], edges[2 * edge + 1]),
        ...patches[a].chains
          .filter((chain) => chains[chain].patches.includes(b))
          .map((chain) => closestPoint(geometry, chains[chain].anchor, centreOf(blocking, 1, edge)).distance),
      );
    costs.set(key, known);
    // Each of a face's four edges has a quarter of the say.
    return known / 4;
  };
}

function boundaryNeighbours(blocking: Blocking): Map<number, { edge: number; other: number }[]> {
  const topology = topologyOf(blocking);
  const neighbours = new Map(boundaryFaces(topology).map((face) => [face, [] as { edge: number; other: number }[]]));
  const firstAt = new Map<number, number>();
  for (const [face, list] of neighbours) {
    for (const edge of edgesOfFace(topology, face)) {
      const other = firstAt.get(edge);
      if (other === undefined) firstAt.set(edge, face);
      else {
        list.push({ edge, other });
        neighbours.get(other)?.push({ edge, other: face });
      }
    }
  }
  return neighbours;
}
