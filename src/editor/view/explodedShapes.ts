/** The blocks' shapes where an exploded view shows them, for picking and lighting. */
import type { Blocking } from "../../kernel/blocking/blocking.ts";
import { memoise } from "../../kernel/numerics/memo.ts";
import { range } from "../../kernel/numerics/scalar.ts";
import { add, type Vec3 } from "../../kernel/numerics/vec3.ts";
import type { Dim } from "../../kernel/refusal.ts";
import { topologyOf } from "../../kernel/topology/topology.ts";
import { explodedOffsets } from "../../worker/display/explode.ts";
import { type Outline, packShapes } from "../../worker/display/shapes.ts";
import type { BlockingView, MeshView, Shapes } from "../../worker/views.ts";
import type { EditorState } from "../state.ts";
import { filteredOut } from "./blockFilter.ts";
import { exactPoint } from "./localOrigin.ts";

export const EXPLODED_FIELDS = ["document", "blockingView", "meshView", "hiddenBlocks", "blockFilter"] as const;

type Shown = Pick<EditorState, (typeof EXPLODED_FIELDS)[number]>;

/** Hiding a block brings a new mesh view. */
const madeFor = memoise((_: MeshView) => memoise((_view: BlockingView): Shapes[] => []));

/** A node, edge or face has a copy in each of its blocks, and a block has its six faces. Undefined unless exploded. */
export function explodedShapes(
  { document, blockingView, meshView, hiddenBlocks, blockFilter }: Shown,
  dim: Dim,
): Shapes | undefined {
  if (!meshView?.exploded || !blockingView) return undefined;
  const plain = blockingView.shapes[Math.min(2, dim)];
  return (madeFor(meshView)(blockingView)[dim] ??= moved(
    document.blocking,
    plain,
    dim,
    meshView.exploded,
    filteredOut(document.blocking, hiddenBlocks, blockFilter),
  ));
}

function moved(blocking: Blocking, plain: Shapes, dim: Dim, share: number, hiddenBlocks: readonly number[]): Shapes {
  const { hexes, hexEdges, hexFaces, hexCount } = topologyOf(blocking);
  const table = [hexes, hexEdges, hexFaces, hexFaces][dim];
  const perBlock = table.length / hexCount;
  const hidden = new Set(hiddenBlocks);
  const outlines = range(blocking.on[dim].length).map(() => ({ points: [] as number[], indices: [] as number[] }));
  for (const [block, offset] of explodedOffsets(blocking, share).entries()) {
    if (hidden.has(block)) continue;
    for (const part of table.subarray(perBlock * block, perBlock * (block + 1)))
      append(outlines[dim === 3 ? block : part], plain, part, add(plain.origin, offset));
  }
  return packShapes(outlines, plain.arity, plain.origin);
}

/** The vertices of one part are consecutive. */
function append(outline: Record<keyof Outline, number[]>, plain: Shapes, part: number, origin: Vec3): void {
  const indices = plain.indices.subarray(plain.starts[part], plain.starts[part + 1]);
  const [first, last] = [Math.min(...indices), Math.max(...indices)];
  const shift = outline.points.length / 3 - first;
  for (const vertex of indices) outline.indices.push(vertex + shift);
  for (let vertex = first; vertex <= last; vertex++) outline.points.push(...add(exactPoint(plain, vertex), origin));
}
