/** The shapes of the blocks' nodes, edges and faces, as they are drawn and picked. */
import type { Blocking } from "../../kernel/blocking/blocking.ts";
import { samplePart } from "../../kernel/blocking/shape.ts";
import { memoise } from "../../kernel/numerics/memo.ts";
import { gridTriangles, packShapes, segmentsAlong } from "../../worker/display/shapes.ts";
import type { BlockingView } from "../../worker/views.ts";
import type { EditorState } from "../state.ts";
import { FEW_BLOCKS, type Shown, type ShownBlocks, shownBlocks } from "./visibility.ts";

const CLOSE_UP_STEPS = 8;
const NOTHING = { points: [], indices: [] };

/** A large blocking is sampled coarsely, so a few blocks of it that are shown by themselves are sampled again. */
export function blockShapes(state: Shown & Pick<EditorState, "blockingView">): BlockingView["shapes"] | undefined {
  const { blockingView: view, document } = state;
  const shown = shownBlocks(state);
  if (!view || view.steps >= CLOSE_UP_STEPS || shown.count > FEW_BLOCKS) return view?.shapes;
  return (closeUps(view)(shown).shapes ??= closeUp(document.blocking, view, shown));
}

const closeUps = memoise((_: BlockingView) =>
  memoise((_shown: ShownBlocks): { shapes?: BlockingView["shapes"] } => ({})),
);

function closeUp(blocking: Blocking, { shapes: [nodes] }: BlockingView, { uses }: ShownBlocks): BlockingView["shapes"] {
  const [edges, faces] = ([1, 2] as const).map((dim) => {
    const indices = dim === 1 ? segmentsAlong(CLOSE_UP_STEPS + 1) : gridTriangles(CLOSE_UP_STEPS);
    const outlines = Array.from(uses[dim], (blocks, part) =>
      blocks > 0 ? { points: samplePart(blocking, dim, part, CLOSE_UP_STEPS), indices } : NOTHING,
    );
    return packShapes(outlines, dim === 1 ? 2 : 3, nodes.origin);
  });
  return [nodes, edges, faces];
}
