import type { Structure } from "../../../kernel/meshing/source.ts";
import { range } from "../../../kernel/numerics/scalar.ts";
import { UnionFind } from "../../../kernel/numerics/unionFind.ts";
import { noLength } from "../../../kernel/blocking/collapsed.ts";
import { distance, pointAt, type Vec3 } from "../../../kernel/numerics/vec3.ts";
import { AXES, HEX_CORNERS, HEX_EDGES } from "../../../kernel/topology/hexahedron.ts";
import { keyOf } from "../shapes.ts";
import { describeEdge, gradingText, type WrittenEdge } from "./edges.ts";
import type { Plan } from "./plan.ts";

/** One `hex` of the dictionary. */
export interface Hex {
  readonly block: number;
  readonly vertices: readonly number[];
  readonly counts: readonly number[];
  /** In the order of `HEX_EDGES`. */
  readonly gradings: readonly string[];
  /** For each of `HEX_FACES`, the side of the block that it lies on, or -1. */
  readonly sides: readonly number[];
}

export interface Pieces {
  readonly vertices: readonly Vec3[];
  readonly hexes: readonly Hex[];
  readonly edges: readonly (WrittenEdge & { readonly ends: readonly number[] })[];
}

interface MeshNode {
  readonly number: number;
  readonly position: Vec3;
}

export function cutBlocks(structure: Structure, { cuts }: Plan): Pieces {
  const vertices: Vec3[] = [];
  const vertexOf = new Map<number, number>();
  const edges = new Map<string, Pieces["edges"][number]>();
  const vertexAt = ({ number, position }: MeshNode) => {
    if (!vertexOf.has(number)) vertexOf.set(number, vertices.push(position) - 1);
    return vertexOf.get(number) ?? -1;
  };
  const hexes = cuts.flatMap((stops, block) => {
    const nodeAt = nodesOnLines(structure, block, stops);
    const [is, js, ks] = stops.map((list) => range(list.length - 1));
    const cells = ks.flatMap((k) => js.flatMap((j) => is.map((i) => [i, j, k])));
    return cells.map((cell): Hex => {
      const places = HEX_CORNERS.map((corner) => AXES.map((axis) => stops[axis][cell[axis] + corner[axis]]));
      const corners = places.map((place) => vertexAt(nodeAt(place)));
      const counts = AXES.map((axis) => places[6][axis] - places[0][axis]);
      const gradings = HEX_EDGES.map(([a, b], local) => {
        const [axis, ends] = [local >> 2, [corners[a], corners[b]]];
        const line = () =>
          range(counts[axis] + 1).map((i) => nodeAt(places[a].with(axis, places[a][axis] + i)).position);
        const edge = edges.get(keyOf(ends)) ?? { ends, ...describeEdge(line()) };
        edges.set(keyOf(ends), edge);
        return gradingText(edge.sections, edge.ends[0] !== ends[0]);
      });
      const sides = range(6).map((face) =>
        cell[face >> 1] === (face & 1) * (stops[face >> 1].length - 2) ? 6 * block + face : -1,
      );
      return { block, vertices: corners, counts, gradings, sides };
    });
  });
  return welded({ vertices, hexes, edges: [...edges.values()] });
}

/** blockMesh collapses a block where it names a vertex twice, and makes faces of no area if two only coincide. */
function welded({ vertices, hexes, edges }: Pieces): Pieces {
  const reach = noLength(Float64Array.from(vertices.flat()));
  const same = new UnionFind(vertices.length);
  for (const { ends } of edges)
    if (distance(vertices[ends[0]], vertices[ends[1]]) <= reach) same.join(ends[0], ends[1]);
  const { labels, count } = same.labels();
  if (count === vertices.length) return { vertices, hexes, edges };
  const renumber = (old: readonly number[]) => old.map((vertex) => labels[vertex]);
  const isShut = ([a, b]: readonly number[]) => labels[a] === labels[b];
  const kept: Vec3[] = [];
  for (const [vertex, point] of vertices.entries()) kept[labels[vertex]] ??= point;
  return {
    vertices: kept,
    hexes: hexes.map((hex) => {
      const isOpen = HEX_EDGES.map((ends) => !isShut(ends.map((corner) => hex.vertices[corner])));
      // An edge of no length has no grading, and takes that of one beside it.
      const gradings = hex.gradings.map((own, edge) =>
        isOpen[edge] ? own : hex.gradings[isOpen.indexOf(true, edge & ~3)],
      );
      return { ...hex, vertices: renumber(hex.vertices), gradings };
    }),
    edges: edges.filter(({ ends }) => !isShut(ends)).map((edge) => ({ ...edge, ends: renumber(edge.ends) })),
  };
}

/** Keeps only a block's nodes on the lines where two cuts meet, reading it a layer at a time. */
function nodesOnLines(structure: Structure, block: number, [is, js, ks]: Plan["cuts"][number]) {
  const [ni, nj, nk] = structure.counts[block];
  const layers = range(nk + 1).map((k) => {
    const [points, numbers] = [structure.layers(block, k, k), structure.numbers(block, k, k)];
    const whole = ks.includes(k);
    const kept = range(nj + 1).flatMap((j) =>
      (js.includes(j) ? (whole ? range(ni + 1) : is) : whole ? is : []).map((i) => i + (ni + 1) * j),
    );
    return Object.fromEntries(kept.map((at) => [at, { number: numbers[at], position: pointAt(points, at) }]));
  });
  return ([i, j, k]: readonly number[]): MeshNode => layers[k][i + (ni + 1) * j];
}
