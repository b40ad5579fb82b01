/**
 * Makes two patches with one outline conform, though their grid lines lean different ways. Both are walked together
 * from a corner. Lines that are met at about the same place are paired along their whole length; where one side has a
 * line that the other lacks, the other is split and the walk starts again.
 */
import { rotationsOf } from "../../numerics/lists.ts";
import { cheapest, clamp } from "../../numerics/scalar.ts";
import { UnionFind } from "../../numerics/unionFind.ts";
import { dot, gap, normalise, pointAt, sub } from "../../numerics/vec3.ts";
import { refuse } from "../../refusal.ts";
import { findEdge, sideNodes, topologyOf } from "../../topology/topology.ts";
import type { Blocking } from "../blocking.ts";
import type { EditContext } from "../edit.ts";
import { splitTracked, type Tracked } from "./tracked.ts";

type Quad = readonly number[];
/** Tells apart the surfaces that faces lie on. */
type Labeller = (blocking: Blocking, face: number) => number;

/** Of the longer: edges whose lengths differ by less are taken to end on the same line. */
const ALIKE = 0.3;
/** No split leaves less of an edge than this. */
const THINNEST = 0.2;
/** Of the shorter edge: on a ring, two nodes that are this close are a place to start. */
const ABREAST = 0.15;
const MOST_SPLITS = 200;

class Patch {
  /** Each quad from each of its corners. */
  readonly quads: readonly Quad[];
  private readonly byEdge = new Map<string, Quad>();
  /** The nodes of each grid line, by its edges. */
  private readonly lines = new Map<string, Set<number>>();
  /** Lines that the other side must have too: borders, and those from irregular nodes. */
  private readonly fixed = new Set<Set<number>>();
  private readonly irregular = new Set<number>();

  constructor(faces: readonly Quad[], labels: readonly number[]) {
    this.quads = faces.flatMap(rotationsOf);
    for (const quad of this.quads) this.byEdge.set(`${quad[0]} ${quad[1]}`, quad);
    const onRim = new Set(this.quads.filter((quad) => !this.across(quad)).map(([node]) => node));
    for (const [node] of this.quads) {
      if (this.quads.filter(([other]) => other === node).length !== (onRim.has(node) ? 2 : 4)) this.irregular.add(node);
    }
    const numbers = new Map(this.quads.map((quad, i) => [quad, i]));
    const numberOf = (quad: Quad | undefined, otherwise: number) => (quad && numbers.get(quad)) ?? otherwise;
    const joined = new UnionFind(this.quads.length);
    for (const [i, quad] of this.quads.entries()) {
      joined.join(i, numberOf(this.across(quad), i));
      const next = this.byEdge.get(`${quad[2]} ${quad[1]}`);
      if (next && !this.irregular.has(quad[1])) joined.join(i, numberOf(this.byEdge.get(`${next[1]} ${next[2]}`), i));
    }
    const members = this.quads.map(() => new Set<number>());
    for (const [i, quad] of this.quads.entries()) {
      const line = members[joined.find(i)].add(quad[0]).add(quad[1]);
      const other = numberOf(this.across(quad), -1);
      this.lines.set(`${quad[0]} ${quad[1]}`, line);
      if (other < 0 || labels[other >> 2] !== labels[i >> 2] || this.isIrregular(quad[0])) this.fixed.add(line);
    }
  }

  /** The quad beyond this one's first edge, starting with that edge. */
  across([a, b]: Quad): Quad | undefined {
    return this.byEdge.get(`${b} ${a}`);
  }

  /** With no corner or other irregular node, it closes on itself. */
  get isRing(): boolean {
    return this.irregular.size === 0;
  }

  isIrregular(node: number): boolean {
    return this.irregular.has(node);
  }

  lineOf(from: number, to: number): { nodes: number[]; isFixed: boolean } {
    const line = this.lines.get(`${from} ${to}`) ?? new Set();
    return { nodes: [...line], isFixed: this.fixed.has(line) };
  }
}

/** An edge to split at a share of the way from its first node, and the node of the other side that asks for it. */
interface Cut {
  readonly side: number;
  readonly ends: readonly [number, number];
  readonly share: number;
  readonly partner: number;
}

const refuseUnlike = (): never =>
  refuse(
    "no-conforming-split",
    "The two sides have their irregular nodes in different places, so no splits make them conform.",
  );

/** Returns the blocking, the two sides after their splits, and for each node of the first its partner. */
export function conformPatches(start: Tracked, labelOf: Labeller, context: EditContext) {
  const twins = new Map<number, number>();
  let tracked = start;
  for (let splits = 0; splits < MOST_SPLITS; splits++) {
    const { blocking, sets } = tracked;
    const topology = topologyOf(blocking);
    const patches = sets.map((faces, side) => {
      const quads = faces.map((face) => sideNodes(topology, topology.faceSides[2 * face]));
      return new Patch(
        side === 0 ? quads : quads.map((quad) => quad.toReversed()),
        faces.map((face) => labelOf(blocking, face)),
      );
    });
    const cut = walk(blocking.points, patches, twins);
    if (!cut) return sets[0].length === sets[1].length ? { ...tracked, twins } : refuseUnlike();
    const [from, to] = cut.ends;
    tracked = splitTracked(tracked, findEdge(topology, from, to), [from < to ? cut.share : 1 - cut.share], context);
    const after = topologyOf(tracked.blocking);
    const made =
      [...tracked.blocking.nodeIds.keys()]
        .slice(topology.nodeCount)
        .find((node) => cut.ends.every((end) => findEdge(after, end, node) >= 0)) ?? refuseUnlike();
    twins.set(cut.side === 0 ? made : cut.partner, cut.side === 0 ? cut.partner : made);
  }
  return refuse("no-conforming-split", "Each split of one side calls for another of the other, without end.");
}

/** Adds to `twins` until a split is needed. */
function walk(points: Float64Array, patches: readonly Patch[], twins: Map<number, number>): Cut | undefined {
  const [own, other] = patches;
  const reached = new Set<string>();
  const nameOf = (quad: Quad) => quad.toSorted((a, b) => a - b).join();
  for (let left = own.quads; left.length > 0; left = left.filter((quad) => !reached.has(nameOf(quad)))) {
    const queue = [seedOf(points, left, patches, twins)];
    const start = cutAtStart(points, own, queue[0], twins);
    if (start) return start;
    twins.set(queue[0][0][0], queue[0][1][0]);
    for (const pair of queue) {
      const [quad, twin] = pair;
      if (reached.has(nameOf(quad))) continue;
      const cut = cutFor(points, patches, twins, pair, 1) ?? cutFor(points, patches, twins, pair, 3);
      if (cut) return cut;
      reached.add(nameOf(quad));
      for (const [i, turned] of rotationsOf(quad).entries()) {
        const [next, nextTwin] = [own.across(turned), other.across(rotationsOf(twin)[i])];
        if ((twins.get(quad[i]) ?? twin[i]) !== twin[i] || !next !== !nextTwin) refuseUnlike();
        twins.set(quad[i], twin[i]);
        if (next && nextTwin) queue.push([next, nextTwin]);
      }
    }
  }
  return undefined;
}

/**
 * Two quads that start at the same place, and lead the same ways. The place is a corner if there is one. A ring has
 * none, so it is a node of the rim, and the same one in every walk.
 */
function seedOf(
  points: Float64Array,
  quads: readonly Quad[],
  [own, other]: readonly Patch[],
  twins: ReadonlyMap<number, number>,
): Quad[] {
  const corners = quads.filter(([node]) => own.isIrregular(node));
  const pairsOf = (ours: readonly Quad[], theirs: readonly Quad[]) =>
    ours.flatMap((quad) => theirs.map((twin) => [quad, twin]));
  const onRims = () =>
    pairsOf(
      quads.filter((quad) => !own.across(quad)),
      other.quads.filter((quad) => !other.across(quad)),
    );
  const rims = corners.length > 0 ? [] : onRims();
  const known = rims.filter(([quad, twin]) => twins.get(quad[0]) === twin[0]);
  const options =
    [known, rims].find((pairs) => pairs.length > 0) ?? pairsOf(corners.length > 0 ? corners : quads, other.quads);
  const heading = (quad: Quad, to: number) => normalise(sub(pointAt(points, quad[to]), pointAt(points, quad[0])));
  const misfit = ([a, b]: Quad[]) =>
    gap(points, a[0], b[0]) / gap(points, a[0], a[2]) +
    0.1 * (2 - dot(heading(a, 1), heading(b, 1)) - dot(heading(a, 3), heading(b, 3)));
  return cheapest(options, misfit) ?? refuseUnlike();
}

/** Where two rings have no nodes abreast, the split that gives the first one a node at the second's. */
function cutAtStart(
  points: Float64Array,
  own: Patch,
  [quad, twin]: readonly Quad[],
  twins: ReadonlyMap<number, number>,
): Cut | undefined {
  const [node, partner] = [quad[0], twin[0]];
  if (own.isIrregular(node) || own.across(quad) || twins.has(node)) return undefined;
  const away = gap(points, node, partner);
  if (away <= ABREAST * Math.min(gap(points, node, quad[1]), gap(points, partner, twin[1]))) return undefined;
  const behind = own.quads.find((other) => other[1] === node && !own.across(other))?.[0] ?? quad[1];
  const detour = (to: number) => away + gap(points, partner, to) - gap(points, node, to);
  const to = detour(behind) < detour(quad[1]) ? behind : quad[1];
  return { side: 0, ends: [node, to], share: away / (away + gap(points, partner, to)), partner };
}

/** The split that two quads need for their edges from the first corner to corner `to` to end on one line. */
function cutFor(
  points: Float64Array,
  patches: readonly Patch[],
  twins: ReadonlyMap<number, number>,
  pair: readonly Quad[],
  to: number,
): Cut | undefined {
  const lines = pair.map((quad, side) =>
    to === 1 ? patches[side].lineOf(quad[1], quad[2]) : patches[side].lineOf(quad[2], quad[3]),
  );
  if (lines[0].nodes.some((node) => lines[1].nodes.includes(twins.get(node) ?? -1))) return undefined;
  const paired = [new Set(twins.keys()), new Set(twins.values())];
  const isHeld = lines.map(({ nodes, isFixed }, side) => isFixed || nodes.some((node) => paired[side].has(node)));
  const spans = pair.map((quad) => gap(points, quad[0], quad[to]));
  // Round a ring no corner brings the sides back into step, so lengths count from midway between their starts.
  const at = (side: number, corner: number) => pointAt(points, pair[side][corner]);
  const shorter = Number(spans[1] < spans[0]);
  const lead = patches[0].isRing
    ? dot(sub(at(1, 0), at(0, 0)), normalise(sub(at(shorter, to), at(shorter, 0)))) / 2
    : 0;
  const leads = [-lead, lead];
  const lengths = spans.map((span, side) => span + leads[side]);
  const isAlike = Math.min(...lengths) > (1 - ALIKE) * Math.max(...lengths);
  if (isHeld[0] === isHeld[1] && (isHeld[0] || isAlike)) return undefined;
  // A line that is held has its partner further on, so the other side's line comes before it.
  const side = Number(isHeld[0] === isHeld[1] ? lengths[1] > lengths[0] : isHeld[1]);
  const least = patches[0].isRing ? THINNEST * Math.min(1, spans[1 - side] / spans[side]) : THINNEST;
  const share = clamp((lengths[1 - side] - leads[side]) / spans[side], least, 1 - THINNEST);
  return { side, ends: [pair[side][0], pair[side][to]], share, partner: pair[1 - side][to] };
}
