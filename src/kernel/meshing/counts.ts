import type { Blocking } from "../blocking/blocking.ts";
import { targetOf } from "../blocking/fit.ts";
import { samplePart } from "../blocking/shape.ts";
import { spanOf } from "../blocking/slab.ts";
import { linkedSheets } from "../blocking/twins.ts";
import { memoise } from "../numerics/memo.ts";
import { lengthOf } from "../numerics/polyline.ts";
import { bisect, clamp, radians } from "../numerics/scalar.ts";
import { dot, normalise, pointAt, sub } from "../numerics/vec3.ts";
import { topologyOf } from "../topology/topology.ts";

/** With no size given, a mesh has about this many cells, and more where a wall would turn too far within one. */
const DEFAULT_CELLS = 20_000;
const DEFAULT_TURN = radians(7.5);
const EDGE_INTERVALS = 16;
/** Keeps absurd requests within an Int32Array, so that they can be counted and refused. */
const MOST_INTERVALS = 2 ** 30;

export interface CellCounts {
  readonly perEdge: Int32Array;
  readonly total: number;
}

interface SheetFacts {
  /** The mean of its edges. */
  length: number;
  /** The most that an associated edge turns, in radians. */
  turn: number;
  edges: number;
  locked?: number;
}

/** One count for each sheet: locked, or its mean edge length over the size (Roche, 2024). */
export const cellCounts = memoise((blocking: Blocking): CellCounts => {
  const topology = topologyOf(blocking);
  const { sheetOf } = linkedSheets(blocking);
  const sheets = measureSheets(blocking);
  const countsAt = (size: number) =>
    sheets.map(({ length, locked }) => locked ?? clamp(Math.round(length / size) || 1, 1, MOST_INTERVALS));
  const totalOf = (counts: readonly number[]) => {
    const along = (use: number) => counts[sheetOf[topology.hexEdges[use]]];
    let total = 0;
    for (let use = 0; use < topology.hexEdges.length; use += 12) total += along(use) * along(use + 4) * along(use + 8);
    return total;
  };
  const closestTo = (budget: number) => {
    const longest = sheets.reduce((most, { length }) => Math.max(most, length), 0);
    const step = bisect((log) => budget - totalOf(countsAt(longest * 2 ** log)), -30, 1);
    const [more, fewer] = [-1e-9, 1e-9].map((nudge) => countsAt(longest * 2 ** (step + nudge)));
    return totalOf(more) - budget < budget - totalOf(fewer) ? more : fewer;
  };
  const { size, cells } = blocking.sizing;
  let counts = size ? countsAt(size) : closestTo(cells ?? DEFAULT_CELLS);
  if (!size && !cells)
    counts = counts.map((count, i) => sheets[i].locked ?? Math.max(count, Math.round(sheets[i].turn / DEFAULT_TURN)));
  return { perEdge: sheetOf.map((sheet) => counts[sheet]), total: totalOf(counts) };
});

function measureSheets(blocking: Blocking): SheetFacts[] {
  const { count, sheetOf } = linkedSheets(blocking);
  const sheets = Array.from({ length: count }, (): SheetFacts => ({ length: 0, turn: 0, edges: 0 }));
  for (const [edge, index] of sheetOf.entries()) {
    const sheet = sheets[index];
    const samples = samplePart(blocking, 1, edge, EDGE_INTERVALS);
    sheet.length += (lengthOf(samples) - sheet.length) / ++sheet.edges;
    if (targetOf(blocking, 1, edge)) sheet.turn = Math.max(sheet.turn, turnOf(samples));
    sheet.locked ??= spanOf(blocking).edges.has(edge) ? 1 : blocking.rules[edge]?.cells;
  }
  return sheets;
}

function turnOf(samples: Float64Array): number {
  const direction = (i: number) => normalise(sub(pointAt(samples, i + 1), pointAt(samples, i)));
  let turn = 0;
  for (let i = 1; i < EDGE_INTERVALS; i++) turn += Math.acos(clamp(dot(direction(i - 1), direction(i)), -1, 1));
  return (turn * EDGE_INTERVALS) / (EDGE_INTERVALS - 1);
}
