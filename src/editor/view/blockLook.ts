/** What is drawn of the blocks on show. Picking follows it: what solid faces hide cannot be picked by accident. */
import { anchorOf, type Blocking, FREE } from "../../kernel/blocking/blocking.ts";
import { rimFaces, spanOf } from "../../kernel/blocking/slab.ts";
import { memoise } from "../../kernel/numerics/memo.ts";
import { range } from "../../kernel/numerics/scalar.ts";
import { edgesOfFace, topologyOf } from "../../kernel/topology/topology.ts";
import type { Faces } from "../slices/view.ts";
import type { EditorState } from "../state.ts";
import { FEW_BLOCKS, SHOWN_FIELDS, type ShownBlocks, shownBlocks } from "./visibility.ts";

export const FACES_FIELDS = [...SHOWN_FIELDS, "faces", "geometryView", "meshView"] as const;

/** Whether most of the boundary has yet to be put on the part, which is then somewhere inside the blocks. */
const isLoose = memoise((blocking: Blocking) => {
  const rim = rimFaces(blocking);
  return rim.filter((face) => blocking.on[2][face] === FREE).length > rim.length / 2;
});

export function facesOf(state: Pick<EditorState, (typeof FACES_FIELDS)[number]>): Faces {
  const { faces, document, geometryView, layers, meshView } = state;
  // Filters of cells open the mesh where the blocks' faces are whole.
  if (meshView && (meshView.exploded || meshView.shownCells < meshView.quality.cells)) return "hiddenEdges";
  if (faces !== "automatic") return faces;
  if (shownBlocks(state).count > FEW_BLOCKS) return "solid";
  return geometryView && layers.geometry && isLoose(document.blocking) ? "seeThrough" : "hiddenEdges";
}

/** For nodes and for edges: above 0 where they lie on the skin. */
export const skinUses = memoise((shown: ShownBlocks): Uint8Array[] => {
  const { topology, skin } = shown;
  const [nodes, edges] = [new Uint8Array(topology.nodeCount), new Uint8Array(topology.edgeCount)];
  for (const face of skin)
    for (const edge of edgesOfFace(topology, face))
      edges[edge] = nodes[topology.edges[2 * edge]] = nodes[topology.edges[2 * edge + 1]] = 1;
  return [nodes, edges];
});

/** The nodes and the edges to draw, each sorted by what they lie on: a point, a curve, a surface or nothing. */
export function drawnParts(blocking: Blocking, shown: ShownBlocks, skinOnly: boolean): number[][][] {
  return ([0, 1] as const).map((dim) => {
    const uses = (skinOnly ? skinUses(shown) : shown.uses)[dim];
    const classes = range(4).map((): number[] => []);
    for (let index = 0; index < uses.length; index++)
      if (uses[index] > 0) classes[anchorOf(blocking, dim, index)?.dim ?? 3].push(index);
    return classes;
  });
}

/** For each node, the length of the shortest edge on show that ends there. A slab's span does not count. */
export function nodeRooms(blocking: Blocking, { uses }: ShownBlocks): Float64Array {
  const { edges, edgeCount, nodeCount } = topologyOf(blocking);
  const { points } = blocking;
  const span = spanOf(blocking).edges;
  const rooms = new Float64Array(nodeCount).fill(Infinity);
  for (let edge = 0; edge < edgeCount; edge++) {
    if (uses[1][edge] === 0 || span.has(edge)) continue;
    const [a, b] = [edges[2 * edge], edges[2 * edge + 1]];
    let square = 0;
    for (let axis = 0; axis < 3; axis++) square += (points[3 * a + axis] - points[3 * b + axis]) ** 2;
    rooms[a] = Math.min(rooms[a], Math.sqrt(square));
    rooms[b] = Math.min(rooms[b], Math.sqrt(square));
  }
  return rooms;
}
