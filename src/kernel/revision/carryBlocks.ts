/** Moves a finished blocking on to a revised part. Its blocks, and so its ids, counts and laws, stay the same. */
import { settle } from "../blocking/association/settle.ts";
import { type Blocking, blockCount } from "../blocking/blocking.ts";
import { refit, snapNode, targetOf } from "../blocking/fit.ts";
import { keepTwins } from "../blocking/joints/keepTwins.ts";
import { pairPatches, withoutPairs } from "../blocking/joints/periodic.ts";
import { sidesOf } from "../blocking/joints/twins.ts";
import { along, netIndices, netLattice, netToBends, samplePart, writeBends } from "../blocking/shape.ts";
import type { Geometry } from "../geometry/model.ts";
import { closestPoint } from "../geometry/projector.ts";
import { fitting, transformNet } from "../numerics/bezier.ts";
import { type Motion, movedPoints, movePoint, turnVector } from "../numerics/motion.ts";
import { range } from "../numerics/scalar.ts";
import { pickPoints, pointAt, setPoint, ZERO } from "../numerics/vec3.ts";
import { flowThrough, type Warp } from "../numerics/warp.ts";
import { entities, refuse, unlessRefused } from "../refusal.ts";
import { gapOf } from "../steps/blockMeasures.ts";
import { frameOf } from "../topology/frame.ts";
import { nodesOf, partCount, topologyOf } from "../topology/topology.ts";
import { carryAssociations } from "./carryTies.ts";
import { freeBoundaryOf } from "./freeBoundary.ts";
import { keepAngles, shortestEdges } from "./keepAngles.ts";
import type { Comparison } from "./compareParts.ts";

/** A shape is fitted again once its gap to the geometry has grown so many times, and by this share of the edges there. */
const STRAYED = { times: 1.5, slack: 0.02 };

/**
 * The blocking on the revised part in several ways, each made only if it is asked for. The first moves only the nodes,
 * which keeps straight edges straight. The others bend every shape as the space round it is bent.
 */
export function* carryBlocks(before: Blocking, comparison: Comparison): Generator<Blocking> {
  const { landmarks, motion, revised } = comparison;
  const free = freeBoundaryOf(before, comparison);
  const warp = flowThrough([...landmarks, ...free.landmarks], motion);
  const tied = withoutPairs(carryAssociations(before, comparison), () => true);
  const fitted = (carried: Blocking, fit: typeof settle) => {
    const moved = free.flattened(carried);
    const strays = straysOf(before, moved, comparison);
    const settled = strays.length > 0 ? fit(moved, revised, strays) : moved;
    const snapped = { ...settled, points: settled.points.slice() };
    for (const node of tied.nodeIds.keys()) snapNode(snapped, revised, node);
    return pairedAgain(before, withTwinsKept(tied, free.flattened(snapped)), comparison);
  };
  const warped = { ...tied, points: tied.points.slice() };
  for (const node of tied.nodeIds.keys()) setPoint(warped.points, node, warp(pointAt(tied.points, node)));
  const points = keepAngles(warped, movedPoints(tied.points, motion), revised);
  yield fitted({ ...tied, points, bends: movedPoints(tied.bends, { columns: motion.columns, shift: ZERO }) }, settle);
  const bent = moveShapes(tied, warp);
  yield fitted(bent, refit);
  yield fitted({ ...bent, points }, refit);
}

export const withTwinsKept = (before: Blocking, after: Blocking): Blocking => keepTwins(before, after, () => {});

/** Passes each shape through the images of as many of its points as it has control points. */
function moveShapes(blocking: Blocking, warp: Warp): Blocking {
  const { degree } = blocking;
  const topology = topologyOf(blocking);
  const images = new Float64Array(3 * netLattice(topology, degree).size).fill(Number.NaN);
  const draft = { ...blocking, bends: blocking.bends.slice() };
  for (const block of range(blockCount(blocking))) {
    const frame = frameOf(topology, 3, block);
    const indices = netIndices(topology, degree, frame);
    const samples = samplePart(blocking, 3, block, degree);
    indices.forEach((at, i) => Number.isNaN(images[3 * at]) && setPoint(images, at, warp(pointAt(samples, i))));
    const net = transformNet(pickPoints(images, indices), along(3, fitting(degree, degree)));
    writeBends(draft, frame, netToBends(net, degree, 3));
  }
  return { ...draft, points: images.slice(0, blocking.points.length) };
}

/** The nodes of the parts that are clearly farther from their geometry than they were. The rest keep their shapes. */
function straysOf(before: Blocking, after: Blocking, { old, revised }: Comparison): number[] {
  const topology = topologyOf(after);
  const reach = shortestEdges(after);
  const strays = new Set<number>();
  for (const dim of [0, 1, 2] as const) {
    const gap = (blocking: Blocking, geometry: Geometry, part: number) => {
      if (dim !== 0) return gapOf(blocking, geometry, dim, part);
      const anchor = targetOf(blocking, dim, part);
      return anchor ? closestPoint(geometry, anchor, pointAt(blocking.points, part)).distance : 0;
    };
    for (const part of range(partCount(topology, dim))) {
      const nodes = nodesOf(topology, dim, part);
      if (!targetOf(after, dim, part) || nodes.some((node) => strays.has(node))) continue;
      const slack = STRAYED.slack * Math.min(...nodes.map((node) => reach[node]));
      const now = gap(after, revised, part);
      if (now > slack && now > slack + STRAYED.times * gap(before, old, part))
        for (const node of nodes) strays.add(node);
    }
  }
  return [...strays];
}

/** A pair keeps its motion if that still fits, and otherwise takes the one that its sides now have, such as a new pitch. */
function pairedAgain(before: Blocking, after: Blocking, { revised: geometry, motion }: Comparison): Blocking {
  const context = { geometry, step: 0, warn: () => {} };
  return (before.periodic ?? []).reduce((blocking, pair) => {
    const [from, to] = sidesOf(before, pair);
    const [faces, twins] = [from?.members ?? [], to?.members ?? []];
    const kept = movedPair(pair.motion, motion);
    const paired = [kept, undefined].reduce<Blocking | undefined>(
      (found, given) => found ?? unlessRefused(() => pairPatches(blocking, faces, twins, given, context)),
      undefined,
    );
    if (paired) return withTwinsKept(blocking, paired);
    // Sides that the geometry does not hold can be made alike.
    if (twins.every((face) => !targetOf(blocking, 2, face)))
      return withTwinsKept(blocking, {
        ...blocking,
        periodic: [...(blocking.periodic ?? []), { ...pair, motion: kept }],
      });
    return refuse(
      "periodic-mismatch",
      `On the revised part, "${from?.name}" and "${to?.name}" differ in shape, so they cannot be a periodic pair. Mend the part, or end the pair first.`,
      entities("face", [...faces, ...twins]),
    );
  }, after);
}

type PairMotion = NonNullable<Blocking["periodic"]>[number]["motion"];

function movedPair(own: PairMotion, motion: Motion): PairMotion {
  if (own.kind === "translation") return { ...own, by: turnVector(motion, own.by) };
  return { ...own, origin: movePoint(motion, own.origin), axis: turnVector(motion, own.axis) };
}
