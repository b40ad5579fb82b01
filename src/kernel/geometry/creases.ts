import { diagonalOf } from "../numerics/bounds.ts";
import { UnionFind } from "../numerics/unionFind.ts";
import { gap, norm, normalise, pointAt, setPoint } from "../numerics/vec3.ts";
import { dotAt } from "./hit.ts";
import { endsByNode, traceTrails } from "./trails.ts";
import { areaVector, nextCorner, triangleOf } from "./triangles.ts";
import type { Facets } from "./weld.ts";

/** A triangle lower than this, relative to its longest side, has a normal that is mostly rounding error. */
const SLIVER = 1e-5;
/** A crease that fades out counts if it is longer than this, relative to the part. */
const SHORTEST_LOOSE_CREASE = 0.05;
/** A small web of creases with fewer sides than this for each loose end is the roughness of a scan. */
const RAGGED = 8;
const SMALL_WEB = 0.25;
const PRUNING_ROUNDS = 8;

/** The sides that curves run along: borders, branchings, changes of label, and creases that are more than noise. */
export function findCreases(facets: Facets, twins: Int32Array, sharpCosine: number): number[] {
  const { labels } = facets;
  const normals = steadyNormals(facets, twins);
  const isBorder = (side: number) => twins[side] < 0 || labels[triangleOf(side)] !== labels[triangleOf(twins[side])];
  let sides: number[] = [];
  const branchings = new Set<number>();
  for (let side = 0; side < twins.length; side++) {
    const twin = twins[side];
    if (twin > side) continue;
    if (twin >= 0) {
      if (isBorder(side) || dotAt(normals, 3 * triangleOf(side), 3 * triangleOf(twin)) < sharpCosine) sides.push(side);
      continue;
    }
    const key = sideKey(facets, side);
    if (!branchings.has(key)) sides.push(side);
    branchings.add(key);
  }
  const size = diagonalOf(facets.vertices);
  const ragged = raggedWebs(facets, sides, size);
  sides = sides.filter((side, link) => isBorder(side) || !ragged[link]);
  for (let round = 0; round < PRUNING_ROUNDS; round++) {
    const whiskers = findWhiskers(facets, sides, size);
    if (whiskers.size === 0) break;
    sides = sides.filter((side, link) => isBorder(side) || !whiskers.has(link));
  }
  return sides;
}

/** The same for all sides between two vertices. */
export function sideKey({ vertices, triangles }: Facets, side: number): number {
  const [a, b] = [triangles[side], triangles[nextCorner(side)]];
  return Math.min(a, b) * vertices.length + Math.max(a, b);
}

/** Two vertices for each side. */
export function linksOf({ triangles }: Facets, sides: readonly number[]): number[] {
  return sides.flatMap((side) => [triangles[side], triangles[nextCorner(side)]]);
}

const lengthOf = ({ vertices, triangles }: Facets, side: number) =>
  gap(vertices, triangles[side], triangles[nextCorner(side)]);

/** A sliver takes the normal from across its longest side, so that it neither makes a crease nor hides one. */
function steadyNormals(facets: Facets, twins: Int32Array): Float64Array {
  const normals = new Float64Array(twins.length);
  const lenders = new Map<number, number>();
  for (let triangle = 0; 3 * triangle < twins.length; triangle++) {
    const area = areaVector(facets.vertices, facets.triangles, triangle);
    setPoint(normals, triangle, normalise(area));
    let longest = 3 * triangle;
    for (let side = longest + 1; side < 3 * triangle + 3; side++) {
      if (lengthOf(facets, side) > lengthOf(facets, longest)) longest = side;
    }
    const isSliver = norm(area) < SLIVER * lengthOf(facets, longest) ** 2;
    if (isSliver && twins[longest] >= 0) lenders.set(triangle, triangleOf(twins[longest]));
  }
  for (const [sliver, first] of lenders) {
    const lender = lenders.get(first) ?? first;
    if (!lenders.has(lender)) setPoint(normals, sliver, pointAt(normals, lender));
  }
  return normals;
}

/** For each side, whether the connected web that it is in is small and ragged. */
function raggedWebs(facets: Facets, sides: readonly number[], size: number): boolean[] {
  const links = linksOf(facets, sides);
  const meeting = endsByNode(links);
  const joined = new UnionFind(sides.length);
  for (const ends of meeting.values()) for (const end of ends) joined.join(ends[0] >> 1, end >> 1);
  const { labels, count } = joined.labels();
  const webs = Array.from({ length: count }, () => ({ points: [] as number[], looseEnds: 0 }));
  for (const [vertex, ends] of meeting) {
    const web = webs[labels[ends[0] >> 1]];
    web.points.push(...pointAt(facets.vertices, vertex));
    if (ends.length === 1) web.looseEnds++;
  }
  const ragged = webs.map(
    ({ points, looseEnds }) => points.length / 3 < RAGGED * looseEnds && diagonalOf(points) < SMALL_WEB * size,
  );
  return Array.from(labels, (web) => ragged[web]);
}

/** The places in `sides` of short runs with a loose end. */
function findWhiskers(facets: Facets, sides: readonly number[], size: number): Set<number> {
  const links = linksOf(facets, sides);
  const meeting = endsByNode(links);
  const whiskers = traceTrails(links).trails.filter(({ nodes, links: run }) => {
    const isLoose = [nodes[0], nodes[run.length]].some((vertex) => meeting.get(vertex)?.length === 1);
    return isLoose && run.reduce((sum, link) => sum + lengthOf(facets, sides[link]), 0) < SHORTEST_LOOSE_CREASE * size;
  });
  return new Set(whiskers.flatMap((trail) => trail.links));
}
