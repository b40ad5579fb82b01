/** A deck that was opened, written again with its nodes where they are now. All else in it stays as it was. */
import type { MeshSource } from "../../kernel/meshing/source.ts";
import { inverse, movePoint } from "../../kernel/numerics/motion.ts";
import { add, mean, pointAt, setPoint, sub, type Vec3 } from "../../kernel/numerics/vec3.ts";
import { joinChunks, textBytes } from "../bytes/chunks.ts";
import { asUtf8 } from "../bytes/text.ts";
import { type Deck, readInp } from "./inp.ts";
import { fieldsOf } from "./inpCards.ts";

const ring = (corners: readonly number[]) => corners.map((corner, i) => [corner, corners[(i + 1) % corners.length]]);
const QUAD = [0, 1, 2, 3];
const EDGES = [...ring(QUAD), ...ring([4, 5, 6, 7]), ...QUAD.map((corner) => [corner, corner + 4])];
const CENTRES = [[...QUAD, 4, 5, 6, 7], QUAD, [4, 5, 6, 7], ...ring(QUAD).map(([a, b]) => [a, b, a + 4, b + 4])];

/** By an element's number of nodes: the corners that each of its later nodes lies between. */
const BETWEEN: Record<number, readonly (readonly number[])[]> = {
  6: ring([0, 1, 2]),
  8: ring(QUAD),
  9: [...ring(QUAD), QUAD],
  20: EDGES,
  27: [...EDGES, ...CENTRES],
};

/** A node between corners moves as they do, on average, so an edge keeps its bend. */
function movedPoints({ points, quadratic }: Deck, used: Int32Array, mesh: MeshSource): Float64Array {
  const [moved, now] = [points.slice(), mesh.nodes(0, mesh.nodeCount)];
  const corners = new Set(used);
  for (const [i, node] of used.entries()) setPoint(moved, node, pointAt(now, i));
  const shiftOf = (node: number) => sub(pointAt(moved, node), pointAt(points, node));
  for (const nodes of quadratic) {
    const between = BETWEEN[nodes.length];
    between.forEach((ends, i) => {
      const node = nodes[nodes.length - between.length + i];
      if (node >= 0 && !corners.has(node))
        setPoint(moved, node, add(pointAt(points, node), mean(ends.map((end) => shiftOf(nodes[end])))));
    });
  }
  return moved;
}

/** Where new coordinates cannot make the deck into this mesh, it gives the cause instead. */
export function movedDeck(origin: Uint8Array, mesh: MeshSource, real: (value: number) => string): Uint8Array | string {
  const deck = readInp(origin, "The deck that was opened");
  const corners = Int32Array.from(new Set(deck.hexes)).sort();
  if (mesh.cells(0, mesh.cellCount).some((node, at) => corners[node] !== deck.hexes[at]))
    return "Some of the deck's cells were left-handed";
  const points = movedPoints(deck, corners, mesh);
  const lines = new Map<number, string | undefined>();
  for (const { row, node, motion } of deck.nodeRows) {
    const point: Vec3 = pointAt(points, node);
    const [label, , , , ...normal] = fieldsOf(row.text);
    const text = point.every((value, axis) => value === deck.points[3 * node + axis])
      ? undefined
      : [label, ...(motion ? movePoint(inverse(motion), point) : point).map(real), ...normal].join(", ");
    if (lines.has(row.line) && lines.get(row.line) !== text) return "Instances of one part now differ";
    lines.set(row.line, text);
  }
  return withLines(asUtf8(origin), lines);
}

const [LINE_FEED, RETURN] = [10, 13];

/** Works on bytes, so that the other lines keep their encoding and their ends. */
function withLines(bytes: Uint8Array, lines: ReadonlyMap<number, string | undefined>): Uint8Array {
  const chunks: Uint8Array[] = [];
  let copied = 0;
  for (let start = 0, line = 1; start < bytes.length; line++) {
    let end = start;
    while (end < bytes.length && bytes[end] !== LINE_FEED && bytes[end] !== RETURN) end++;
    const text = lines.get(line);
    if (text) {
      chunks.push(bytes.subarray(copied, start), textBytes(text));
      copied = end;
    }
    start = end + (bytes[end] === RETURN && bytes[end + 1] === LINE_FEED ? 2 : 1);
  }
  return joinChunks([...chunks, bytes.subarray(copied)]);
}
