import type { Blocking } from "../../kernel/blocking/blocking.ts";
import { shapeHashes } from "../../kernel/blocking/changedBlocks.ts";
import { cellCounts } from "../../kernel/blocking/grading/counts.ts";
import { sampleEdges, sampleFaces } from "../../kernel/blocking/sampleSkeleton.ts";
import { controlNet } from "../../kernel/blocking/shape.ts";
import { boundsOf } from "../../kernel/numerics/bounds.ts";
import { range } from "../../kernel/numerics/scalar.ts";
import { add } from "../../kernel/numerics/vec3.ts";
import { type Validity, validityOf } from "../../kernel/quality/validity.ts";
import { attempt } from "../../kernel/refusal.ts";
import { topologyOf } from "../../kernel/topology/topology.ts";
import type { BlockingView } from "../views.ts";
import { centreOf, gridTriangles, packAlike, segmentsAlong } from "./shapes.ts";

/** Shapes are sampled more coarsely as blocks multiply, to stay near this many quads. */
const QUAD_BUDGET = 40_000;
const FINEST_STEPS = 16;

/** Faces are sampled more coarsely when there are many. `cells` is null where the counts are refused. */
export async function blockingView(blocking: Blocking): Promise<BlockingView> {
  const steps = Math.max(
    2,
    Math.min(FINEST_STEPS, Math.floor(Math.sqrt(QUAD_BUDGET / topologyOf(blocking).faceCount))),
  );
  const origin = centreOf(blocking.points);
  const ofEdges = sampleEdges(blocking, steps);
  const edges = packAlike(ofEdges, segmentsAlong(steps + 1), 2, origin);
  const faces = packAlike(sampleFaces(blocking, steps, ofEdges), gridTriangles(steps), 3, origin);
  const { min, max } = boundsOf(faces.boxes);
  const counts = await attempt(() => cellCounts(blocking));
  const verdicts = validitiesOf(blocking);
  const blocksThatAre = (validity: Validity) => range(verdicts.length).filter((block) => verdicts[block] === validity);
  return {
    inverted: blocksThatAre("inverted"),
    undecided: blocksThatAre("undecided"),
    steps,
    shapes: [packAlike(blocking.points, Uint32Array.of(0), 1, origin), edges, faces],
    bounds: { min: add(min, origin), max: add(max, origin) },
    cells: counts.ok ? { perEdge: counts.value.perEdge.slice(), total: counts.value.total } : null,
  };
}

/** By the hash of its shape, each block of the last view. An edit leaves most of them as they were. */
let lastValidities = new Map<number, Validity>();

function validitiesOf(blocking: Blocking): Validity[] {
  const known = lastValidities;
  lastValidities = new Map();
  return Array.from(shapeHashes(blocking), (hash, block) => {
    const validity = known.get(hash) ?? validityOf(controlNet(blocking, 3, block), blocking.degree);
    lastValidities.set(hash, validity);
    return validity;
  });
}
