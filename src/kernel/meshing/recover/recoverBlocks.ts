import { perDim } from "../../blocking/anchors.ts";
import { type Blocking, EMPTY_BLOCKING, FREE } from "../../blocking/blocking.ts";
import { deriveId } from "../../blocking/ids.ts";
import { noBends } from "../../blocking/shape.ts";
import { FAULT_WORDS } from "../../blocking/validate.ts";
import { diagonalOf } from "../../numerics/bounds.ts";
import { cheapest } from "../../numerics/scalar.ts";
import { distance, formatPoint, gap, mean, pickPoints, pointAt } from "../../numerics/vec3.ts";
import { scaledJacobians } from "../../quality/scaledJacobian.ts";
import { refuse } from "../../refusal.ts";
import { BaseComplex } from "../../topology/baseComplex.ts";
import { findFaults } from "../../topology/faults.ts";
import { AXES } from "../../topology/hexahedron.ts";
import { latticeOf } from "../../topology/lattice.ts";
import { sheetsOf } from "../../topology/sheets.ts";
import { nodesOf, partCount, topologyOf } from "../../topology/topology.ts";
import type { StoredMesh } from "../stored/storedMesh.ts";
import { storedTwins } from "../stored/storedPairs.ts";
import type { CellGrid } from "./cellGrid.ts";
import { fitShapes } from "./fitShapes.ts";
import { fitSpacing } from "./fitSpacing.ts";
import { groupOnBlocks, mirrorWalls, wallOff, widened } from "./groups.ts";
import { addCuts, type Cut, type Layout, layoutOf } from "./layout.ts";
import { partPinches } from "./partPinches.ts";
import { withSafeScaling } from "./scaling.ts";

export interface RecoverOptions {
  /** Of the diagonal: how far a node may move. */
  readonly tolerance: number;
  /** What the ids derive from. */
  readonly step: number;
  readonly progress?: (stage: string) => void;
}

export interface Recovered {
  readonly blocking: Blocking;
  /** The blocks of the base complex, before any were split. */
  readonly fewest: number;
  /** How far the farthest node has moved. */
  readonly farthest: number;
  /** How many nodes were added where cells met only at a node or an edge. */
  readonly doubled: number;
}

/** Of its scaled Jacobian, what a valid cell must keep. */
const QUALITY_KEPT = 0.5;

/**
 * The base complex of a mesh as a blocking that gives the same cells. Blocks are split at the borders of groups, and
 * then wherever a node misses its place or a cell is spoilt. A block of one cell is exact, so that ends.
 */
export function recoverBlocks(given: StoredMesh, { tolerance, step, progress }: RecoverOptions): Recovered {
  const mesh = findFaults(topologyOf(given)).length > 0 ? partPinches(given) : given;
  refuseFaults(mesh);
  const { points, hexes } = mesh;
  const topology = topologyOf(mesh);
  const complex = new BaseComplex(topology);
  const fewest = (mesh === given ? complex : new BaseComplex(topologyOf(given))).blocks().count;
  const groups = (mesh.groups ?? []).map((group) => widened(topology, group));
  for (const group of groups) wallOff(complex, group);
  const pairs = storedTwins(mesh);
  const periodic = pairs.map(({ from, to, motion }) => ({ from, to, motion }));
  const before = scaledJacobians(points, hexes);
  const limit = tolerance * diagonalOf(points);
  for (;;) {
    const layout = layoutOf(complex, () => mirrorWalls(complex, pairs));
    progress?.(`Fitting ${layout.grids.length} blocks`);
    const blocking = straightBlocking(points, layout, step);
    const lattice = latticeOf(
      layout.topology,
      Int32Array.from(layout.lines, (line) => line.length - 1),
    );
    const placed = fitShapes(blocking, lattice, layout, points);
    const misses = new Float64Array(topology.nodeCount).map((_, node) =>
      distance(pointAt(points, node), pointAt(placed, node)),
    );
    const urgency = misses.map((miss) => (miss > limit ? miss : 0));
    scaledJacobians(placed, hexes).forEach((quality, cell) => {
      if (before[cell] > 0 && !(quality >= QUALITY_KEPT * before[cell]))
        for (const node of nodesOf(topology, 3, cell)) urgency[node] = misses[node];
    });
    if (addCuts(complex, layout, cutsFor(layout, points, urgency)) > 0) continue;
    const farthest = misses.reduce((most, miss) => Math.max(most, miss));
    return {
      blocking: withSafeScaling({
        ...blocking,
        ...(periodic.length > 0 && { periodic }),
        groups: groups.map((group) => groupOnBlocks(topology, layout, group)),
      }),
      fewest,
      farthest,
      doubled: (points.length - given.points.length) / 3,
    };
  }
}

function refuseFaults(mesh: StoredMesh): void {
  const topology = topologyOf(mesh);
  const [fault] = findFaults(topology);
  if (!fault) return;
  const place = mean(nodesOf(topology, fault.dim, fault.index).map((node) => pointAt(mesh.points, node)));
  const what = FAULT_WORDS[fault.code].what.replace(/, or .*/, "").replace("block", "cell");
  refuse(
    "not-blockable",
    `The mesh has ${what} near ${formatPoint(place)}, which blocks cannot. Mend it there first.`,
    [],
    place,
  );
}

function straightBlocking(points: Float64Array, layout: Layout, step: number): Blocking {
  const { topology, corners } = layout;
  return {
    ...EMPTY_BLOCKING,
    points: pickPoints(points, corners),
    hexes: topology.hexes,
    on: perDim((dim) => new Int32Array(partCount(topology, dim)).fill(FREE)),
    nodeIds: Float64Array.from(corners, (node) => deriveId(step, node)),
    bends: noBends(topology, EMPTY_BLOCKING.degree),
    rules: fitSpacing(points, layout),
  };
}

/** The worst blocks first. One that an earlier cut passes through waits to see whether that was enough. */
function cutsFor({ topology, grids }: Layout, points: Float64Array, urgency: Float64Array): Cut[] {
  const { sheetOf } = sheetsOf(topology);
  const cut = new Set<number>();
  const sheetAlong = (block: number, axis: number) => sheetOf[topology.hexEdges[12 * block + 4 * axis]];
  return grids
    .flatMap((grid, block) => cutThroughWorst(grid, points, urgency).map((found) => ({ ...found, block })))
    .sort((a, b) => b.urgency - a.urgency)
    .filter(
      ({ block, axis }) => !AXES.some((own) => cut.has(sheetAlong(block, own))) && cut.add(sheetAlong(block, axis)),
    );
}

/** Across the longest grid line that the worst node is inside of. */
function cutThroughWorst(grid: CellGrid, points: Float64Array, urgency: Float64Array) {
  const worst = cheapest(grid.nodes.keys(), (i) => -urgency[grid.nodes[i]]) ?? 0;
  if (urgency[grid.nodes[worst]] === 0) return [];
  const place = grid.placeOf(worst);
  const inside = AXES.filter((axis) => place[axis] > 0 && place[axis] < grid.counts[axis]);
  const lengthOf = (line: number[]) =>
    line.reduce((sum, node, i) => sum + gap(points, node, line[Math.max(0, i - 1)]), 0);
  const axis = cheapest(inside, (own) => -lengthOf(grid.line(place, own)));
  return axis === undefined ? [] : [{ axis, layer: place[axis], urgency: urgency[grid.nodes[worst]] }];
}
