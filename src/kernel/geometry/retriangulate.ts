/**
 * New triangles for a free-form face. On a long, winding face, such as that of a coil, the CAD kernel joins points that
 * are near in its parameters and far apart on the surface, so that its triangles cut through the solid.
 */
import { boundsOf } from "../numerics/bounds.ts";
import { constrainedDelaunay } from "../numerics/constrainedDelaunay.ts";
import { range } from "../numerics/scalar.ts";
import {
  angleBetween,
  cross,
  distance,
  lerp,
  mean,
  norm,
  normalise,
  pointAt,
  squareTo,
  sub,
  type Vec3,
} from "../numerics/vec3.ts";
import { DU, DUU, DV, DVV, JET_SIZE, type SurfaceMap } from "./surfaceMap.ts";
import { nextCorner, triangleOf } from "./triangles.ts";
import { twinsOf } from "./twins.ts";

/** Triangles in the plane of a face's parameters, where a seam has nodes on both its sides. */
export interface FaceMesh {
  /** u, v and 0. */
  readonly nodes: readonly Vec3[];
  /** Three nodes each, anticlockwise. */
  readonly triangles: Int32Array;
}

/** A segment of one of the face's curves, between two nodes. */
export interface Link {
  readonly ends: [number, number];
  /** The face lies on only one side of it. */
  readonly bounds: boolean;
}

export interface Fineness {
  /** How far a side may stray from the surface. */
  readonly deflection: number;
  /** How far the surface may turn from one node to the next, in radians. */
  readonly turn: number;
}

/** The kernel's triangles stay unless a side is this many times too coarse. Its own fineness is only a rough aim. */
const TOLERATED = 3;
/** A diagonal spans two turns of the grid. */
const TURNS_IN_A_SIDE = 2;
/** Of the deflection: a side this close to the surface may turn by any angle, as it must at a pole or a crease. */
const NEGLIGIBLE = 0.02;
/**
 * Where along a side it is compared with the surface. The middle alone would pass a side that skips two turns of a coil,
 * and an end may be a pole, which has no normal.
 */
const SHARES = [0.11, 0.5, 0.89];
const DENSITY_SAMPLES = 24;
const MOST_ROUNDS = 12;
const MOST_NODES = 200_000;

/**
 * Undefined if `given` follows the surface, or cannot be bettered. The nodes of `given` keep their numbers, and the
 * links stay as sides, so the face still meets its neighbours.
 */
export function retriangulate(
  map: SurfaceMap,
  given: FaceMesh,
  links: readonly Link[],
  fineness: Fineness,
): FaceMesh | undefined {
  const worstOf = (sides: readonly CoarseSide[]) => sides.reduce((worst, { excess }) => Math.max(worst, excess), 0);
  const before = worstOf(coarseSides(map, given, links, fineness));
  if (before <= TOLERATED) return undefined;
  const density = densityOf(map, given, fineness);
  const nodes = [...given.nodes, ...gridClearOf(links, given.nodes, density)];
  const used = [...new Set(links.flatMap(({ ends }) => ends)), ...range(nodes.length).slice(given.nodes.length)];
  for (let round = 0; ; round++) {
    const triangles = fill(nodes, used, links, density);
    if (!triangles) return undefined;
    const coarse = coarseSides(map, { nodes, triangles }, links, fineness);
    if (coarse.length === 0 || round === MOST_ROUNDS || nodes.length + coarse.length > MOST_NODES)
      return worstOf(coarse) < before ? { nodes, triangles } : undefined;
    for (const { middle } of coarse) used.push(nodes.push(middle) - 1);
  }
}

interface CoarseSide {
  readonly middle: Vec3;
  /** How many times too coarse it is. */
  readonly excess: number;
}

const keyOf = (a: number, b: number): number => Math.min(a, b) * 2 ** 26 + Math.max(a, b);

function coarseSides(
  map: SurfaceMap,
  { nodes, triangles }: FaceMesh,
  links: readonly Link[],
  { deflection, turn }: Fineness,
): CoarseSide[] {
  const jet = new Float64Array(JET_SIZE);
  const frameAt = ([u, v]: Vec3) => {
    map.evaluate(u, v, jet);
    return { place: pointAt(jet, 0), normal: cross(pointAt(jet, DU / 3), pointAt(jet, DV / 3)) };
  };
  const places = nodes.map((node) => frameAt(node).place);
  const fixed = new Set(links.map(({ ends }) => keyOf(...ends)));
  const coarse: CoarseSide[] = [];
  twinsOf(triangles).forEach((twin, side) => {
    const [a, b] = [triangles[side], triangles[nextCorner(side)]];
    if (twin < side || fixed.has(keyOf(a, b))) return;
    const chord = normalise(sub(places[b], places[a]));
    const frames = SHARES.map((share) => frameAt(lerp(nodes[a], nodes[b], share)));
    const gap = Math.max(...frames.map(({ place }) => norm(squareTo(sub(place, places[a]), chord)))) / deflection;
    const turned = angleBetween(frames[0].normal, frames[2].normal) / (TURNS_IN_A_SIDE * turn);
    const excess = Math.max(gap, Math.min(turned, gap / NEGLIGIBLE));
    if (excess > 1) coarse.push({ middle: lerp(nodes[a], nodes[b], 0.5), excess });
  });
  return coarse;
}

/** How many nodes a unit of u needs on average, and a unit of v. Scaled by these, the best triangles are Delaunay's. */
function densityOf(map: SurfaceMap, { nodes }: FaceMesh, { deflection, turn }: Fineness): [number, number] {
  const { min, max } = boundsOf(nodes.flat());
  const jet = new Float64Array(JET_SIZE);
  const along = (first: number, second: number) => {
    const tangent = pointAt(jet, first / 3);
    const bend = norm(squareTo(pointAt(jet, second / 3), normalise(tangent)));
    // Half of the deflection is left for the other direction.
    return Math.max(Math.sqrt(bend / (4 * deflection)), bend / (norm(tangent) * turn) || 0);
  };
  const samples = range(DENSITY_SAMPLES ** 2).map((i): Vec3 => {
    const [s, t] = [i % DENSITY_SAMPLES, Math.floor(i / DENSITY_SAMPLES)].map((k) => (k + 0.5) / DENSITY_SAMPLES);
    map.evaluate(min[0] + s * (max[0] - min[0]), min[1] + t * (max[1] - min[1]), jet);
    return [along(DU, DUU), along(DV, DVV), 0];
  });
  const counts = [0, 1].map((axis) => Math.max(1, mean(samples)[axis] * (max[axis] - min[axis])));
  const thinning = Math.max(1, Math.sqrt((2 * counts[0] * counts[1]) / MOST_NODES));
  const [u, v] = counts.map((count, axis) => Math.ceil(count / thinning) / (max[axis] - min[axis]));
  return [u, v];
}

/** A grid over the face's parameters, less the points within half a step of a link, which would make slivers. */
function gridClearOf(links: readonly Link[], nodes: readonly Vec3[], density: readonly number[]): Vec3[] {
  const { min, max } = boundsOf(nodes.flat());
  const inSteps = ([u, v]: Vec3): Vec3 => [(u - min[0]) * density[0], (v - min[1]) * density[1], 0];
  const [columns, rows] = inSteps(max).map((steps) => Math.round(steps) + 1);
  const taken = new Uint8Array(columns * rows);
  for (const { ends } of links) {
    const [from, to] = ends.map((node) => inSteps(nodes[node]));
    const count = Math.ceil(4 * distance(from, to)) + 1;
    for (let i = 0; i <= count; i++) {
      const [column, row] = lerp(from, to, i / count).map(Math.round);
      taken[row * columns + column] = 1;
    }
  }
  return range(taken.length)
    .filter((i) => !taken[i])
    .map((i) => [min[0] + (i % columns) / density[0], min[1] + Math.floor(i / columns) / density[1], 0]);
}

/** The triangles of the `used` nodes that the links enclose. */
function fill(
  nodes: readonly Vec3[],
  used: readonly number[],
  links: readonly Link[],
  density: readonly number[],
): Int32Array | undefined {
  const points = used.map((node): Vec3 => [nodes[node][0] * density[0], nodes[node][1] * density[1], 0]);
  const { min, max } = boundsOf(points.flat());
  const margin = distance(min, max);
  // A frame keeps the links off the hull, where rounding would leave slivers along the straight ones.
  const frame = range(4).map(
    (k): Vec3 => [k & 1 ? max[0] + margin : min[0] - margin, k & 2 ? max[1] + margin : min[1] - margin, 0],
  );
  const placeOf = new Map(used.map((node, i) => [node, i]));
  const edges = links.map(({ ends }) => ends.map((node) => placeOf.get(node)) as [number, number]);
  const mesh = constrainedDelaunay([...points, ...frame], edges);
  if (!mesh) return undefined;
  const { triangles, twins } = mesh;
  const rim = new Set(edges.filter((_, i) => links[i].bounds).map((ends) => keyOf(...ends)));
  const start = triangleOf(twins.indexOf(-1));
  const isInside = new Map([[start, false]]);
  for (const [triangle, inside] of isInside) {
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
      if (twins[side] < 0) continue;
      const beyond = inside !== rim.has(keyOf(triangles[side], triangles[nextCorner(side)]));
      // The two disagree if the links leave a gap.
      if (isInside.get(triangleOf(twins[side])) === !beyond) return undefined;
      isInside.set(triangleOf(twins[side]), beyond);
    }
  }
  return Int32Array.from(triangles)
    .filter((_, corner) => isInside.get(triangleOf(corner)))
    .map((point) => used[point]);
}
