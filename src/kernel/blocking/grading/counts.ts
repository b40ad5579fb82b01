import { evenSampling, sampleCurve } from "../../numerics/bezier.ts";
import { memoise } from "../../numerics/memo.ts";
import { lengthOf, turningOf } from "../../numerics/polyline.ts";
import { bisect, radians } from "../../numerics/scalar.ts";
import { entities, refuse } from "../../refusal.ts";
import { edgesOfFace, topologyOf } from "../../topology/topology.ts";
import { anchorOf, type Blocking, type Group } from "../blocking.ts";
import { targetOf } from "../fit.ts";
import { linkedSheets } from "../joints/twins.ts";
import { controlNet, samplePart } from "../shape.ts";
import { spanOf } from "../slab.ts";
import { fewestCellsFor } from "./laws.ts";
import { lawOf } from "./rules.ts";

/** With no size given, a mesh has about this many cells, and more where a wall would turn too far within one. */
const DEFAULT_CELLS = 20_000;
const DEFAULT_TURN = radians(7.5);
const EDGE_INTERVALS = 16;
/** Keeps absurd requests within an Int32Array, so that they can be counted and refused. */
const MOST_INTERVALS = 2 ** 30;
/** Relative. Turning is measured on the Bézier shape, which overshoots an arc's by up to this. */
const TURN_SLACK = 0.03;

export interface CellCounts {
  readonly perEdge: Int32Array;
  readonly total: number;
  /** The global size that the counts came from, whether given or found. */
  readonly size: number;
}

interface SheetFacts {
  /** The mean of its edges. */
  length: number;
  /** The most that an associated edge turns, in radians. */
  turn: number;
  edges: number;
  /** The most cells that a size on a group asks of one of its edges. */
  requested: number;
  /** The fewest cells that its laws need. */
  fewest: number;
  locked?: number;
  graded?: boolean;
  span?: boolean;
}

/** One count for each sheet: locked, the largest that a group asks, or its mean length over the size (Roche, 2024). */
export const cellCounts = memoise((blocking: Blocking): CellCounts => {
  const { hexEdges } = topologyOf(blocking);
  const { sheetOf } = linkedSheets(blocking);
  const { cells, turn, minimum = 1, multiple = 1, factor = 1 } = blocking.sizing;
  const sheets = measureSheets(blocking, turn !== undefined || (blocking.sizing.size ?? cells) === undefined);
  const rounded = (count: number) =>
    Math.min(MOST_INTERVALS, multiple * Math.max(1, Math.round(count / multiple) || 1));
  const countsAt = (size: number, mostTurn: number, facts = sheets) =>
    facts.map((sheet) => {
      const least = Math.max(minimum, sheet.fewest, ((1 - TURN_SLACK) * sheet.turn) / mostTurn);
      const free = Math.max(sheet.requested || sheet.length / size, multiple * Math.ceil(least / multiple));
      return sheet.span ? 1 : rounded(sheet.locked ?? free);
    });
  const totalOf = (counts: readonly number[]) => {
    const along = (use: number) => counts[sheetOf[hexEdges[use]]];
    let total = 0;
    for (let use = 0; use < hexEdges.length; use += 12) total += along(use) * along(use + 4) * along(use + 8);
    return total;
  };
  const mostTurn = turn ? radians(turn) : Infinity;
  const sizeFor = (budget: number, facts: SheetFacts[]) => {
    const longest = sheets.reduce((most, { length }) => Math.max(most, length), 0);
    const spare = (log: number) => budget - totalOf(countsAt(longest * 2 ** log, mostTurn, facts));
    const step = bisect(spare, -30, 1);
    return longest * 2 ** (-spare(step - 1e-9) < spare(step + 1e-9) ? step - 1e-9 : step + 1e-9);
  };
  // Cells that were added for a boundary layer or a group do not come out of a budget that nobody set.
  const plain = () =>
    sheets.map((sheet) => ({ ...sheet, requested: 0, locked: sheet.graded ? undefined : sheet.locked }));
  const size = blocking.sizing.size ?? (cells ? sizeFor(cells, sheets) : sizeFor(DEFAULT_CELLS, plain()));
  const counts = countsAt(size, (blocking.sizing.size ?? cells ?? turn) ? mostTurn : DEFAULT_TURN).map((count, i) =>
    sheets[i].span ? 1 : rounded(count * factor),
  );
  return { perEdge: sheetOf.map((sheet) => counts[sheet]), total: totalOf(counts), size };
});

/** The blocking without its factor: counts and sizes that the user gives, and that rules hold, belong to this one. */
export const unscaled = memoise(
  (blocking: Blocking): Blocking =>
    blocking.sizing.factor ? { ...blocking, sizing: { ...blocking.sizing, factor: undefined } } : blocking,
);

/** Refuses if the sheets of these edges are locked at counts that the sizing forbids. */
export function refuseLocksOffRule(blocking: Blocking, edges: readonly number[]): void {
  const { minimum = 1, multiple = 1 } = blocking.sizing;
  const { sheetOf } = linkedSheets(blocking);
  const countOf = (edge: number) => (spanOf(blocking).edges.has(edge) ? undefined : blocking.rules[edge]?.cells);
  const breaks = (cells?: number) => cells !== undefined && (cells < minimum || cells % multiple !== 0);
  const counts = new Map(edges.filter((edge) => breaks(countOf(edge))).map((edge) => [sheetOf[edge], countOf(edge)]));
  if (counts.size === 0) return;
  const rule = [minimum > 1 && `at least ${minimum}`, multiple > 1 && `a multiple of ${multiple}`].filter(Boolean);
  refuse(
    "count-conflict",
    `Every count must be ${rule.join(" and ")}, but ${counts.size > 1 ? `${counts.size} sheets are` : "a sheet is"} ` +
      `locked at ${[...new Set(counts.values())].join(", ")}. Change the lock or the rule.`,
    entities(
      "edge",
      [...sheetOf.keys()].filter((edge) => counts.has(sheetOf[edge])),
    ),
  );
}

/** Of the edge's Bézier shape. */
export function edgeLength(blocking: Blocking, edge: number): number {
  return lengthOf(samplePart(blocking, 1, edge, 4 * EDGE_INTERVALS));
}

function measureSheets(blocking: Blocking, turnCounts: boolean): SheetFacts[] {
  const { count, sheetOf } = linkedSheets(blocking);
  const sheets = Array.from(
    { length: count },
    (): SheetFacts => ({ length: 0, turn: 0, edges: 0, requested: 0, fewest: 1 }),
  );
  const span = spanOf(blocking).edges;
  const weights = evenSampling(blocking.degree, EDGE_INTERVALS);
  const samples = new Float64Array(3 * weights.length);
  for (let edge = 0; edge < sheetOf.length; edge++) {
    const sheet = sheets[sheetOf[edge]];
    sampleCurve(controlNet(blocking, 1, edge), weights, samples);
    sheet.length += (lengthOf(samples) - sheet.length) / ++sheet.edges;
    if (turnCounts && targetOf(blocking, 1, edge)) sheet.turn = Math.max(sheet.turn, turnOf(samples));
    sheet.locked ??= blocking.rules[edge]?.cells;
    sheet.fewest = Math.max(sheet.fewest, fewestCellsFor(lawOf(blocking, edge)));
    sheet.graded ||= blocking.rules[edge]?.law !== undefined;
    sheet.span ||= span.has(edge);
  }
  for (const edge of edgesAcrossLayer(blocking)) sheets[sheetOf[edge]].span = true;
  for (const { group, size } of blocking.sizing.groups ?? []) {
    const named = blocking.groups.find(({ number }) => number === group);
    for (const edge of named ? edgesOfGroup(blocking, named) : []) {
      const sheet = sheets[sheetOf[edge]];
      sheet.requested = Math.max(sheet.requested, edgeLength(blocking, edge) / size);
    }
  }
  return sheets;
}

/** A single cell behind an empty or wedge patch is OpenFOAM's way to say 2D, so no factor may divide it. */
function edgesAcrossLayer(blocking: Blocking): number[] {
  const { faceSides, hexEdges } = topologyOf(blocking);
  return blocking.groups
    .flatMap(({ type, members }) => (type === "empty" || type === "wedge" ? members : []))
    .map((face) => hexEdges[4 * (faceSides[2 * face] >> 1)])
    .filter((edge) => blocking.rules[edge]?.cells === 1);
}

/** Those of its members, and of every part that is associated with some of its geometry. */
export function edgesOfGroup(blocking: Blocking, { dim, members, geometry }: Group): Set<number> {
  const topology = topologyOf(blocking);
  const associated = [...blocking.on[dim].keys()].filter((part) => {
    const anchor = anchorOf(blocking, dim, part);
    return anchor?.dim === dim && anchor.ids.some((id) => geometry.includes(id));
  });
  const edgesOf = (part: number) =>
    dim === 3
      ? [...topology.hexEdges.subarray(12 * part, 12 * part + 12)]
      : dim === 2
        ? edgesOfFace(topology, part)
        : part;
  return new Set(dim === 0 ? [] : [...members, ...associated].flatMap(edgesOf));
}

function turnOf(samples: Float64Array): number {
  return (turningOf(samples) * EDGE_INTERVALS) / (EDGE_INTERVALS - 1);
}
