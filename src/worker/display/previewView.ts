/** What a command would do: the difference between two blockings, of which only what changed is meshed. */
import { type Blocking, blockCount } from "../../kernel/blocking/blocking.ts";
import { reshapedBlocks } from "../../kernel/blocking/changedBlocks.ts";
import { cellCounts } from "../../kernel/blocking/grading/counts.ts";
import { controlNet } from "../../kernel/blocking/shape.ts";
import type { Geometry } from "../../kernel/geometry/model.ts";
import { evenSampling, transformNet } from "../../kernel/numerics/bezier.ts";
import { type Bounds, boundsOf } from "../../kernel/numerics/bounds.ts";
import { memoise } from "../../kernel/numerics/memo.ts";
import { range } from "../../kernel/numerics/scalar.ts";
import { pointAt, sub, type Vec3 } from "../../kernel/numerics/vec3.ts";
import { attempt } from "../../kernel/refusal.ts";
import { nodesOf, topologyOf } from "../../kernel/topology/topology.ts";
import type { CellFaces, Shapes } from "../views.ts";
import { CoarseMesher } from "./coarseMesh.ts";
import { worstAsMeshed } from "./previewQuality.ts";
import { centreOf, packShapes, segmentsAlong } from "./shapes.ts";
import { signatureOf } from "./signature.ts";

const SEGMENT_BUDGET = 6000;
const FINEST_STEPS = 16;
const MOST_RAILS = 256;

/** A cut that follows the pointer, like a drag, cannot wait for the real mesh. */
export type Pace = "dragging" | "following" | "resting";

export interface Figures {
  readonly blocks: number;
  /** The least scaled Jacobian of the mesh, or while the pointer moves, of coarse cells in the blocks that change. */
  readonly worst: number;
  /** Null during a drag, and when there are too many to count. */
  readonly cells: number | null;
}

export interface PreviewView {
  readonly before: Figures;
  readonly after: Figures;
  /** The blocks of the present document that would change or go. */
  readonly reach: readonly number[];
  /** Of the nodes that there would be. */
  readonly bounds: Bounds;
  /** During a drag of nodes, how far each would really move, once it is on its curve or surface. */
  readonly moves: ReadonlyMap<number, Vec3>;
  /** The edges that would be new or reshaped. */
  readonly edges: Shapes;
  /** During a drag, the coarse cells of the blocks that would be new or reshaped. */
  readonly heatmap: CellFaces | null;
  /** Edges across a new layer, each from its wall. A drag has its own already. */
  readonly rails: readonly (readonly [Vec3, Vec3])[];
}

const baselineOf = memoise((blocking: Blocking) => {
  const { nodeCount, edgeCount } = topologyOf(blocking);
  const nodes = new Set(range(nodeCount).map((node) => signatureOf(pointAt(blocking.points, node))));
  const edges = new Set(range(edgeCount).map((edge) => signatureOf(controlNet(blocking, 1, edge))));
  // For each fineness of the coarse mesh, the worst cell of each block that has been asked about.
  const worsts: number[][] = [];
  return { worsts, nodes, edges };
});

export async function previewView(
  before: Blocking,
  after: Blocking,
  geometry: Geometry,
  pace: Pace,
  hidden: readonly number[],
): Promise<PreviewView> {
  const dragging = pace === "dragging";
  const baseline = baselineOf(before);
  const [reach, fresh] = [reshapedBlocks(before, after), reshapedBlocks(after, before)];
  const mesher = new CoarseMesher(fresh.length);
  const coarse = (blocking: Blocking, block: number) => mesher.mesh(controlNet(blocking, 3, block), blocking.degree);
  const changed = new Map(fresh.map((block) => [block, coarse(after, block)]));
  const known = (baseline.worsts[mesher.steps] ??= []);
  const worstsBefore = reach.map((block) => (known[block] ??= coarse(before, block).worst));
  const worsts = Array.from(changed.values(), ({ worst }) => worst);
  // Blocks that keep their numbers stay hidden, or the heatmap would bury one that is shown by itself.
  const unseen = new Set(before.hexes === after.hexes ? hidden : []);
  const seen = new Map([...changed].filter(([block]) => !unseen.has(block)));
  const nets = edgesOf(after, [...seen.keys()])
    .map((edge) => controlNet(after, 1, edge))
    .filter((net) => !baseline.edges.has(signatureOf(net)));
  const origin = centreOf(after.points);
  return {
    before: await figuresOf(before, worstsBefore, geometry, pace),
    after: await figuresOf(after, worsts, geometry, pace),
    reach,
    bounds: boundsOf(after.points),
    moves: dragging ? movesOf(before, after) : new Map(),
    edges: linesOf(nets, after.degree, origin),
    heatmap: dragging ? mesher.skin(after, seen, origin) : null,
    rails: dragging ? [] : railsOf(after, blockCount(before), baseline.nodes),
  };
}

function movesOf(before: Blocking, after: Blocking): Map<number, Vec3> {
  const moves = new Map<number, Vec3>();
  for (let i = 0; before.hexes === after.hexes && i < after.points.length; i++) {
    const node = Math.floor(i / 3);
    if (after.points[i] !== before.points[i])
      moves.set(node, sub(pointAt(after.points, node), pointAt(before.points, node)));
  }
  return moves;
}

async function figuresOf(
  blocking: Blocking,
  worsts: readonly number[],
  geometry: Geometry,
  pace: Pace,
): Promise<Figures> {
  const blocks = blockCount(blocking);
  const counts = pace === "dragging" ? null : await attempt(() => (blocks > 0 ? cellCounts(blocking).total : 0));
  const meshed = pace === "resting" ? await attempt(() => worstAsMeshed(blocking)(geometry)) : null;
  const worst = meshed?.ok ? meshed.value : worsts.reduce((least, value) => Math.min(least, value), Infinity);
  return { blocks, worst, cells: counts?.ok ? counts.value : null };
}

function edgesOf(blocking: Blocking, blocks: readonly number[]): number[] {
  const { hexEdges } = topologyOf(blocking);
  const edges = new Set<number>();
  for (const block of blocks) for (let i = 0; i < 12; i++) edges.add(hexEdges[12 * block + i]);
  return [...edges];
}

function linesOf(nets: readonly Float64Array[], degree: number, origin: Vec3): Shapes {
  const steps = Math.min(FINEST_STEPS, Math.ceil(SEGMENT_BUDGET / nets.length));
  const indices = segmentsAlong(steps + 1);
  const samples = [evenSampling(degree, steps)];
  const outlines = nets.map((net) => ({ points: transformNet(net, samples), indices }));
  return packShapes(outlines, 2, origin);
}

/** A layer's blocks come after the old ones, and its wall stays where nodes were before. */
function railsOf(after: Blocking, oldBlocks: number, oldNodes: ReadonlySet<number>): [Vec3, Vec3][] {
  const added = range(blockCount(after)).slice(oldBlocks, oldBlocks + MOST_RAILS);
  const stayed = (node: number) => oldNodes.has(signatureOf(pointAt(after.points, node)));
  return edgesOf(after, added).flatMap((edge): [Vec3, Vec3][] => {
    const [a, b] = nodesOf(topologyOf(after), 1, edge);
    if (stayed(a) === stayed(b)) return [];
    return [[pointAt(after.points, stayed(a) ? a : b), pointAt(after.points, stayed(a) ? b : a)]];
  });
}
