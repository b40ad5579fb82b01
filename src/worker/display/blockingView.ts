import type { Blocking } from "../../kernel/blocking/blocking.ts";
import { checkBlocks } from "../../kernel/blocking/curving/checkBlocks.ts";
import { cellCounts } from "../../kernel/blocking/grading/counts.ts";
import { samplePart } from "../../kernel/blocking/shape.ts";
import { boundsOf } from "../../kernel/numerics/bounds.ts";
import { add, pointAt } from "../../kernel/numerics/vec3.ts";
import { attempt, type Dim } from "../../kernel/refusal.ts";
import { topologyOf } from "../../kernel/topology/topology.ts";
import type { BlockingView } from "../views.ts";
import { centreOf, packShapes, segmentsAlong } from "./shapes.ts";

/** Shapes are sampled more coarsely as blocks multiply, to stay near this many quads. */
const QUAD_BUDGET = 40_000;
const FINEST_STEPS = 16;

/** Faces are sampled more coarsely when there are many. `cells` is null where the counts are refused. */
export async function blockingView(blocking: Blocking): Promise<BlockingView> {
  const { nodeCount, edgeCount, faceCount } = topologyOf(blocking);
  const steps = Math.max(2, Math.min(FINEST_STEPS, Math.floor(Math.sqrt(QUAD_BUDGET / faceCount))));
  const origin = centreOf(blocking.points);
  const sample = (dim: Dim, length: number, indices: ArrayLike<number>) =>
    Array.from({ length }, (_, index) => ({ points: samplePart(blocking, dim, index, steps), indices }));

  const dots = Array.from({ length: nodeCount }, (_, n) => ({ points: pointAt(blocking.points, n), indices: [0] }));
  const edges = packShapes(sample(1, edgeCount, segmentsAlong(steps + 1)), 2, origin);
  const faces = packShapes(sample(2, faceCount, gridTriangles(steps)), 3, origin);
  const { min, max } = boundsOf(faces.positions);
  const counts = await attempt(() => cellCounts(blocking));
  const { inverted, undecided } = checkBlocks(blocking);
  return {
    inverted,
    undecided,
    shapes: [packShapes(dots, 1, origin), edges, faces],
    bounds: { min: add(min, origin), max: add(max, origin) },
    cells: counts.ok ? { perEdge: counts.value.perEdge.slice(), total: counts.value.total } : null,
  };
}

export function gridTriangles(steps: number): number[] {
  const row = steps + 1;
  return Array.from({ length: steps * steps }, (_, quad) => {
    const corner = quad + Math.floor(quad / steps);
    return [corner, corner + 1, corner + row + 1, corner, corner + row + 1, corner + row];
  }).flat();
}
