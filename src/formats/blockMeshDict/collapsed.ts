/** A dictionary collapses a block by naming vertices twice. Our blocks keep eight nodes, so those get copies. */
import { range } from "../../kernel/numerics/scalar.ts";
import { UnionFind } from "../../kernel/numerics/unionFind.ts";
import { HEX_EDGES, HEX_FACES } from "../../kernel/topology/hexahedron.ts";
import { collapsedEdges } from "../../kernel/topology/prism.ts";
import { refuseAt } from "../openfoam/tokens.ts";
import type { Block, Description, Face } from "./description.ts";
import { keyOf } from "./shapes.ts";

export const NO_PRISM =
  "this is a collapsed block, but not a prism. Only two opposite edges of one face may collapse, and not one alone, as at the tip of a cone.";

export function withCopiedVertices(description: Description): Description {
  const repeated = new Set(description.blocks.flatMap(repeatsOf));
  if (repeated.size === 0) return description;
  const given = description.blocks.map(({ vertices }) => vertices);
  const seats = joinedSeats(given);
  const vertices = [...description.vertices];
  const copies = new Map<number, number>();
  const copied = given.map((corners, block) =>
    corners.map((vertex, corner) => {
      const seat = seats.find(8 * block + corner);
      if (repeated.has(vertex) && !copies.has(seat)) copies.set(seat, vertices.push(vertices[vertex]) - 1);
      return copies.get(seat) ?? vertex;
    }),
  );
  /** The parts of blocks that had these vertices, each once, with the vertices that they have now. */
  const heirs = (table: readonly (readonly number[])[], wanted: readonly number[], key: typeof keyOf) => {
    const found = given.flatMap((corners, block) =>
      table
        .filter((part) => key(part.map((i) => corners[i])) === key(wanted))
        .map((part) => part.map((i) => copied[block][i])),
    );
    return found.length > 0 ? [...new Map(found.map((part) => [keyOf(part), part])).values()] : [wanted];
  };
  const faces = <F extends Face>(list: readonly F[]) =>
    list.flatMap((face) =>
      face.vertices.some((vertex) => repeated.has(vertex))
        ? heirs(HEX_FACES, face.vertices, (part) => keyOf([...new Set(part)])).map((own) => ({
            ...face,
            vertices: own,
          }))
        : [face],
    );
  const bothWays = HEX_EDGES.flatMap(([a, b]) => [
    [a, b],
    [b, a],
  ]);
  return {
    ...description,
    vertices,
    blocks: description.blocks.map((block, i) => ({ ...block, vertices: copied[i] })),
    edges: description.edges.flatMap((edge) =>
      heirs(bothWays, edge.ends, (ends) => ends.join()).map(([a, b]) => ({ ...edge, ends: [a, b] as const })),
    ),
    projected: faces(description.projected),
    patches: description.patches.map((patch) => ({ ...patch, faces: faces(patch.faces) })),
  };
}

function repeatsOf(block: Block): number[] {
  const { vertices } = block;
  if (new Set(vertices).size === 8) return [];
  if (new Set(vertices).size < 6 || !collapsedEdges((a, b) => vertices[a] === vertices[b])) refuseAt(block, NO_PRISM);
  return vertices.filter((vertex, corner) => vertices.indexOf(vertex) < corner);
}

/** Corners are one node where blocks share a face. On a triangle, the two at its tip are told apart by their neighbours. */
function joinedSeats(blocks: readonly (readonly number[])[]): UnionFind {
  const seats = new UnionFind(8 * blocks.length);
  const seen = new Map<string, number>();
  for (const [block, corners] of blocks.entries()) {
    for (const face of HEX_FACES) {
      const ring = face.map((corner) => corners[corner]);
      if (new Set(ring).size < 3) continue;
      for (const i of range(4)) {
        const key = `${keyOf(ring)}: ${ring[i]} ${keyOf([ring[(i + 1) % 4], ring[(i + 3) % 4]])}`;
        seats.join(8 * block + face[i], seen.get(key) ?? 8 * block + face[i]);
        seen.set(key, 8 * block + face[i]);
      }
    }
  }
  return seats;
}
