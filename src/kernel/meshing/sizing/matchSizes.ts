import type { Blocking } from "../../blocking/blocking.ts";
import { cellCounts, edgeLength, unscaled } from "../../blocking/grading/counts.ts";
import { growthOf, sizesOf } from "../../blocking/grading/fractions.ts";
import { endsOf, isSized, spacingOf, tidy } from "../../blocking/grading/laws.ts";
import { lawOf, setOwnLaws, tidyRule } from "../../blocking/grading/rules.ts";
import type { Law } from "../../blocking/grading/sizing.ts";
import { linkedSheets } from "../../blocking/joints/twins.ts";
import type { Geometry } from "../../geometry/model.ts";
import { pushTo, sumOf } from "../../numerics/lists.ts";
import { cheapest, range } from "../../numerics/scalar.ts";
import { UnionFind } from "../../numerics/unionFind.ts";
import { entities, refuse } from "../../refusal.ts";
import { findEdge, topologyOf } from "../../topology/topology.ts";
import { cellSizes, geometricMean, junctionsOf, sizeAtEnd } from "./edgeEnds.ts";
import { areSmaller, type Jumps, jumpsOf, ratioOf } from "./jumps.ts";

/** Relative. Sizes this close are left alone. */
const ALIKE = 0.01;
/** Fewer cells leave no room between two end sizes. */
const FEWEST_CELLS = 3;
/** A face is a strip if its width is under this share of its length. */
const STRIP = 0.25;
/** Of the way from an end's present size to the one that it meets, in logarithms. */
const SHARES = [1, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1];
/** Tried in turn: the growth that is allowed for an exact match, and what the shares are multiplied by. */
const ATTEMPTS = [
  { gentle: 2, restraint: 1 },
  { gentle: 1, restraint: 1 },
  { gentle: 1, restraint: 0.5 },
];

/** An edge whose end cells are to change. */
interface Request {
  readonly edge: number;
  readonly sizes: Float64Array;
  readonly wanted: readonly (number | undefined)[];
}

/** Gives the cells at some ends of one edge the size of those that they meet in the next blocks, if that lessens its jumps. */
export function matchEdge(blocking: Blocking, edge: number, ends: readonly number[]): Blocking {
  const junctions = junctionsOf(topologyOf(blocking));
  const sizes = cellSizes(blocking, edge);
  const wanted = [2 * edge, 2 * edge + 1].map((end) => {
    const others = junctions.flatMap((pair) => (pair.includes(end) ? pair[1 - pair.indexOf(end)] : []));
    if (others.length === 0) return undefined;
    if (!ends.includes(end)) return sizeAtEnd(sizes, end);
    return geometricMean(others.map((other) => sizeAtEnd(cellSizes(blocking, other >> 1), other)));
  });
  if (!ends.some((end) => wanted[end & 1]))
    refuse(
      "nothing-to-match",
      "No block follows this edge there. Pick an edge that runs on into another block.",
      entities("edge", [edge]),
    );
  const request = { edge, sizes, wanted };
  const present = worstJump(blocking, request, 0);
  const share = worstJump(blocking, request, 1) < present ? 1 : bestShare(blocking, [request], 1);
  if (!(worstJump(blocking, request, share) < present)) return blocking;
  return setOwnLaws(blocking, [[edge, lawAt(blocking, request, share)]]);
}

/**
 * Gives the cells that meet at each block face one size. An end whose size was given, or that cannot change, decides
 * it; failing that the ends of graded edges do; failing that all of them, by their geometric mean. A sheet that has too
 * few cells to grow gently goes only part of the way. Undefined if no result has smaller jumps than the start.
 */
export function matchEverywhere(
  before: Blocking,
  geometry: Geometry,
): { blocking: Blocking; jumps: readonly Jumps[] } | undefined {
  const isMatched = (law?: Law) => law && isSized(law) && law.matched;
  const rules = before.rules.map((rule) => (isMatched(rule?.own) ? tidyRule({ ...rule, own: undefined }) : rule));
  const blocking = { ...before, rules };
  const { perEdge } = cellCounts(unscaled(blocking));
  const edges = range(rules.length);
  const sizes = edges.map((edge) => cellSizes(blocking, edge));
  const sizeAt = (end: number) => sizeAtEnd(sizes[end >> 1], end);
  const isRigid = (edge: number) => {
    const law = lawOf(blocking, edge);
    return perEdge[edge] < FEWEST_CELLS || (law?.kind === "table" && law.link !== undefined);
  };
  const given = (end: number) => endsOf(lawOf(blocking, end >> 1))[end & 1];
  const targets = new Map<number, number>();
  for (const ends of meetings(blocking)) {
    const fixed = ends.filter((end) => given(end) ?? isRigid(end >> 1));
    const graded = ends.filter((end) => lawOf(blocking, end >> 1));
    const target =
      fixed.length > 0
        ? Math.min(...fixed.map((end) => given(end) ?? sizeAt(end)))
        : geometricMean((graded.length > 0 ? graded : ends).map(sizeAt));
    for (const end of ends) targets.set(end, target);
  }
  const { sheetOf } = linkedSheets(blocking);
  const sheets = new Map<number, Request[]>();
  for (const edge of edges) {
    const wanted = [targets.get(2 * edge), targets.get(2 * edge + 1)];
    const differs = wanted.some((size, side) => size && Math.abs(size / sizeAt(2 * edge + side) - 1) > ALIKE);
    if (differs && !isRigid(edge)) pushTo(sheets, sheetOf[edge], { edge, sizes: sizes[edge], wanted });
  }
  const start = jumpsOf(before, geometry);
  for (const { gentle, restraint } of ATTEMPTS) {
    const laws = [...sheets.values()].flatMap((requests) => {
      const share = restraint * bestShare(blocking, requests, gentle);
      return requests.map((request) => {
        const law = lawAt(blocking, request, share);
        return [request.edge, rules[request.edge]?.own ? law : tidy({ ...law, matched: true as const })] as const;
      });
    });
    const matched = setOwnLaws(blocking, laws);
    const end = jumpsOf(matched, geometry);
    if (areSmaller(end, start)) return { blocking: matched, jumps: [start, end] };
  }
  return undefined;
}

function bestShare(blocking: Blocking, requests: readonly Request[], gentle: number): number {
  const cost = (share: number) => requests.reduce((most, own) => Math.max(most, worstJump(blocking, own, share)), 1);
  return cost(1) <= gentle ? 1 : (cheapest(SHARES, cost) ?? 1);
}

/** Within the edge, or from an end to the size that is wanted there. A share of 0 leaves the edge as it is. */
function worstJump(blocking: Blocking, request: Request, share: number): number {
  const length = sumOf(request.sizes);
  const sizes =
    share === 0
      ? request.sizes
      : sizesOf(spacingOf(lawAt(blocking, request, share), request.sizes.length, length).fractions).map(
          (part) => part * length,
        );
  return Math.max(
    growthOf(sizes),
    ...request.wanted.map((size, side) => (size ? ratioOf(size, sizeAtEnd(sizes, side)) : 1)),
  );
}

function lawAt(blocking: Blocking, { edge, sizes, wanted }: Request, share: number) {
  const law = lawOf(blocking, edge);
  const partly = wanted.map((size, side) => size && size * (sizeAtEnd(sizes, side) / size) ** (1 - share));
  const ends = withEnds(law, sizes, partly);
  // Ends that do not fit are replaced by the nearest that do, so that the law asks for nothing that it will not get.
  const length = sumOf(sizes);
  const { fractions, warning } = spacingOf(ends, sizes.length, length);
  if (!warning) return ends;
  return withEnds(
    law,
    sizes,
    partly.map((size, side) => size && length * sizeAtEnd(sizesOf(fractions), side)),
  );
}

/** The sets of ends that grid lines join, or that lie side by side on a strip, which unlike spacings would shear. */
function meetings(blocking: Blocking): Iterable<number[]> {
  const pairs = [...junctionsOf(topologyOf(blocking)), ...stripEnds(blocking)];
  const joined = new UnionFind(2 * blocking.rules.length);
  for (const [end, other] of pairs) joined.join(end, other);
  const sets = new Map<number, number[]>();
  for (const end of new Set(pairs.flat())) pushTo(sets, joined.find(end), end);
  return sets.values();
}

/** The pairs of ends that face each other across a strip, unless both were given a size. */
function stripEnds(blocking: Blocking): number[][] {
  const topology = topologyOf(blocking);
  const endAt = (node: number, other: number) => 2 * findEdge(topology, node, other) + Number(node > other);
  const length = (end: number) => edgeLength(blocking, end >> 1);
  const isFree = (end: number) => endsOf(lawOf(blocking, end >> 1))[end & 1] === undefined;
  return range(topology.faceCount).flatMap((face) =>
    range(4).flatMap((turn) => {
      const [a, b, c, d] = range(4).map((i) => topology.faces[4 * face + ((turn + i) % 4)]);
      const pair = [endAt(a, d), endAt(b, c)];
      const width = Math.max(length(endAt(a, b)), length(endAt(c, d)));
      return width < STRIP * Math.min(...pair.map(length)) && pair.some(isFree) ? [pair] : [];
    }),
  );
}

/** The nearest law of the same family that has these end sizes. */
function withEnds(law: Law | undefined, sizes: Float64Array, wanted: readonly (number | undefined)[]) {
  const [first, last] = endsOf(law).map((size, side) => wanted[side] ?? size);
  if (law?.kind === "tanh" || law?.kind === "wall") return tidy({ kind: "tanh" as const, first, last });
  if (law?.kind === "table" || law?.kind === "segments")
    return tidy({ kind: "table" as const, sizes: [...sizes], first, last });
  return tidy({ kind: "geometric" as const, first, last, layer: law?.kind === "geometric" ? law.layer : undefined });
}
