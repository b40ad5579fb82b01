/**
 * Slides nodes until the edges point the ways that they did. A warp shears blocks, since it knows nothing of them: when a
 * hole moves, the nodes that frame it on the far walls should go with it, and a thin layer should stay square to its wall.
 */
import type { Blocking } from "../blocking/blocking.ts";
import { snapNode, targetOf } from "../blocking/fit.ts";
import { rimFaces } from "../blocking/slab.ts";
import type { Geometry } from "../geometry/model.ts";
import { WORLD_AXES } from "../geometry/partAxes.ts";
import { closestPoint } from "../geometry/projector.ts";
import { minimise } from "../numerics/lbfgs.ts";
import { range } from "../numerics/scalar.ts";
import { cross, gap, normalise, perpendicular, pointAt, scale, setPoint, sub, type Vec3 } from "../numerics/vec3.ts";
import { sheetsOf } from "../topology/sheets.ts";
import { nodesOf, topologyOf } from "../topology/topology.ts";

/** The cost of an edge's turn, beside that of its stretch. */
const TURNING = 8;
const ROUNDS = 6;
const STEPS = 150;
/** Of a node's shortest edge. */
const FIRST_STEP = 0.1;
const NEGLIGIBLE = 5e-3;

/** `model` holds the nodes as they were, turned as the part has been. */
export function keepAngles(blocking: Blocking, model: Float64Array, geometry: Geometry): Float64Array {
  const topology = topologyOf(blocking);
  const { edges, nodeCount } = topology;
  const draft = { ...blocking, points: blocking.points.slice() };
  const free = rimFaces(blocking).filter((face) => !targetOf(blocking, 2, face));
  const held = new Set(free.flatMap((face) => nodesOf(topology, 2, face)));
  const reach = shortestEdges({ points: model, hexes: blocking.hexes });
  const energyOf = edgeEnergy(edges, model, wantedLengths(blocking, model));
  const gradient = new Float64Array(model.length);
  for (let round = 0; round < ROUNDS; round++) {
    const freedoms = range(nodeCount).flatMap((node) =>
      held.has(node)
        ? []
        : waysOf(draft, geometry, node).map((way) => ({ at: 3 * node, way: scale(way, reach[node]) })),
    );
    const start = draft.points.slice();
    const place = (moves: Float64Array) => {
      draft.points.set(start);
      freedoms.forEach(({ at, way }, i) => way.forEach((x, c) => (draft.points[at + c] += moves[i] * x)));
    };
    const moves = new Float64Array(freedoms.length);
    const objective = (trial: Float64Array, out: Float64Array) => {
      place(trial);
      const energy = energyOf(draft.points, gradient);
      freedoms.forEach(({ at, way }, i) => {
        out[i] = gradient[at] * way[0] + gradient[at + 1] * way[1] + gradient[at + 2] * way[2];
      });
      return energy;
    };
    minimise(objective, moves, STEPS, FIRST_STEP);
    place(moves);
    for (const node of range(nodeCount)) if (!held.has(node)) snapNode(draft, geometry, node);
    if (moves.every((move) => Math.abs(move) < NEGLIGIBLE)) break;
  }
  for (const node of range(nodeCount)) {
    const was = pointAt(blocking.points, node);
    if (sub(pointAt(draft.points, node), was).every((x) => Math.abs(x) < NEGLIGIBLE * reach[node]))
      setPoint(draft.points, node, was);
  }
  return draft.points;
}

/** For each node, the shortest chord of an edge that it has. */
export function shortestEdges(mesh: Pick<Blocking, "points" | "hexes">): Float64Array {
  const { edges, nodeCount } = topologyOf(mesh);
  const reach = new Float64Array(nodeCount).fill(Infinity);
  edges.forEach((node, i) => (reach[node] = Math.min(reach[node], gap(mesh.points, node, edges[i ^ 1]) || Infinity)));
  return reach;
}

/** The unit directions in which a node can go. In 2D it stays in its plane. */
function waysOf(blocking: Blocking, geometry: Geometry, node: number): Vec3[] {
  const anchor = targetOf(blocking, 0, node);
  if (anchor?.dim === 0) return [];
  const direction = anchor && closestPoint(geometry, anchor, pointAt(blocking.points, node)).direction;
  const across = (normal: Vec3) => [perpendicular(normal), cross(normal, perpendicular(normal))];
  const ways = !direction ? WORLD_AXES : anchor.dim === 1 ? [direction] : across(direction);
  return ways.map(([x, y, z]) => [x, y, blocking.slab === undefined ? z : 0]);
}

/** Each edge's old length, stretched as the warp has stretched its sheet as a rule. */
function wantedLengths(warped: Blocking, model: Float64Array): number[] {
  const topology = topologyOf(warped);
  const { count, sheetOf } = sheetsOf(topology);
  const lengthIn = (points: Float64Array, edge: number) =>
    gap(points, topology.edges[2 * edge], topology.edges[2 * edge + 1]);
  const ratios = range(count).map((): number[] => []);
  sheetOf.forEach((sheet, edge) => ratios[sheet].push(lengthIn(warped.points, edge) / lengthIn(model, edge) || 1));
  const medians = ratios.map((all) => all.sort((a, b) => a - b)[all.length >> 1]);
  return Array.from(sheetOf, (sheet, edge) => lengthIn(model, edge) * medians[sheet] || 0);
}

function edgeEnergy(edges: Int32Array, model: Float64Array, lengths: readonly number[]) {
  const chords = range(edges.length / 2).map((edge) => ({
    length: lengths[edge],
    unit: normalise(sub(pointAt(model, edges[2 * edge + 1]), pointAt(model, edges[2 * edge]))),
  }));
  return (points: Float64Array, gradient: Float64Array): number => {
    let energy = 0;
    gradient.fill(0);
    chords.forEach(({ length: was, unit }, edge) => {
      const from = 3 * edges[2 * edge];
      const to = 3 * edges[2 * edge + 1];
      const length = gap(points, from / 3, to / 3);
      if (was === 0 || length === 0) return;
      let cosine = 0;
      for (let c = 0; c < 3; c++) cosine += (unit[c] * (points[to + c] - points[from + c])) / length;
      // This rises steeply with the length, or one edge of a row would take all the stretch.
      const squared = (length / was) ** 2;
      energy += TURNING * (1 - cosine) + (squared + 1 / squared - 2) / 8;
      const stretch = (squared - 1 / squared) / 4;
      for (let c = 0; c < 3; c++) {
        const along = (points[to + c] - points[from + c]) / length;
        const pull = (TURNING * (cosine * along - unit[c]) + stretch * along) / length;
        gradient[to + c] += pull;
        gradient[from + c] -= pull;
      }
    });
    return energy;
  };
}
