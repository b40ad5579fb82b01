import type { Blocking } from "../../blocking/blocking.ts";
import { cellCounts, edgeLength, unscaled } from "../../blocking/grading/counts.ts";
import { endsOf, isSized, tidy } from "../../blocking/grading/laws.ts";
import { fitLayer } from "../../blocking/grading/layer.ts";
import { lawOf, setSheetLaw } from "../../blocking/grading/rules.ts";
import { numericId } from "../../blocking/ids.ts";
import { linkedSheets } from "../../blocking/joints/twins.ts";
import { pushTo } from "../../numerics/lists.ts";
import { cheapest, formatNumber } from "../../numerics/scalar.ts";
import { boundaryFaces, topologyOf } from "../../topology/topology.ts";
import { cellSizes, endsOnSide, junctionsOf, sizeAtEnd } from "./edgeEnds.ts";

const GROWTH = 1.2;
/** Of the first cell: a layer that is thinner than this has no room for a second. */
const LEAST_DEPTH = 1.5;
/** Relative. */
const ROUNDING = 1e-6;

/**
 * Run after every command. A first cell belongs to its wall, so when a new layer, or the collapse of an old one, brings
 * another sheet to the wall, that sheet takes it over. The sheet that it buries carries on from the layer's last cell.
 */
export function keepWallCells(before: Blocking, after: Blocking, warn: (message: string) => void): Blocking {
  if (before.hexes === after.hexes || !before.rules.some((rule) => rule?.law ?? rule?.own)) return after;
  const old = new Map(wallsOf(before).map(({ id, first }) => [id, first]));
  const { sheetOf, reversed, twisted } = linkedSheets(after);
  const lost = new Map<number, { end: number; first: number }[]>();
  for (const { id, ends, first: now } of wallsOf(after)) {
    const first = old.get(id) ?? Infinity;
    if (now > (1 + ROUNDING) * first)
      for (const end of ends) pushTo(lost, 2 * sheetOf[end >> 1] + ((end & 1) ^ reversed[end >> 1]), { end, first });
  }
  let blocking = after;
  for (const walls of lost.values()) {
    const first = walls.reduce((least, wall) => Math.min(least, wall.first), Infinity);
    const { end } = cheapest(walls, (wall) => -edgeLength(after, wall.end >> 1)) ?? walls[0];
    const edge = end >> 1;
    const length = edgeLength(after, edge);
    if (length < LEAST_DEPTH * first) continue;
    const far = twisted[sheetOf[edge]] ? first : endsOf(blocking.rules[edge]?.law)[1 - (end & 1)];
    const ends = end & 1 ? ([far, first] as const) : ([first, far] as const);
    const largest = cellCounts(unscaled(after)).size;
    const { law, cells } = fitLayer({ ends, growth: GROWTH, largest }, length, after.sizing.multiple);
    blocking = setSheetLaw(blocking, edge, law, cells);
    const farEnds = new Set(walls.map((wall) => wall.end ^ 1));
    blocking = unbury(blocking, farEnds, first, sizeAtEnd(cellSizes(blocking, edge, cells), end ^ 1));
    warn(
      `The sheet that now touches a graded wall takes over its first cell of ${formatNumber(first)}, and has ${cells} cells.`,
    );
  }
  return blocking;
}

/** Each boundary face, with the largest first cell that its four edges ask for: Infinity if one asks for none. */
function wallsOf(blocking: Blocking) {
  const topology = topologyOf(blocking);
  return boundaryFaces(topology).map((face) => {
    const ends = endsOnSide(topology, topology.faceSides[2 * face]);
    const first = Math.max(...ends.map((end) => endsOf(lawOf(blocking, end >> 1))[end & 1] ?? Infinity));
    return { id: numericId(blocking, 2, face), ends, first };
  });
}

/** Gives another size to the ends of sheets that carry on from some ends, and still start with a wall's first cell. */
function unbury(blocking: Blocking, ends: ReadonlySet<number>, first: number, size: number): Blocking {
  const { sheetOf } = linkedSheets(blocking);
  for (const [end, next] of junctionsOf(topologyOf(blocking)).flatMap((pair) => [pair, pair.toReversed()])) {
    const law = blocking.rules[next >> 1]?.law;
    if (!ends.has(end) || !law || !isSized(law) || endsOf(law)[next & 1] !== first || size === first) continue;
    const fits = [...sheetOf.keys()].every(
      (edge) => sheetOf[edge] !== sheetOf[next >> 1] || edgeLength(blocking, edge) > 2 * size,
    );
    if (fits && sheetOf[next >> 1] !== sheetOf[end >> 1])
      blocking = setSheetLaw(blocking, next >> 1, tidy({ ...law, [next & 1 ? "last" : "first"]: size }));
  }
  return blocking;
}
