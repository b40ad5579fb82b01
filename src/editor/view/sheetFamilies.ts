/** Puts the sheets in rows to step along, as the I, J, K and O indices of a structured blocking do. */
import type { Blocking } from "../../kernel/blocking/blocking.ts";
import { spanOf } from "../../kernel/blocking/slab.ts";
import { memoise } from "../../kernel/numerics/memo.ts";
import { cheapest, range } from "../../kernel/numerics/scalar.ts";
import { gap } from "../../kernel/numerics/vec3.ts";
import { AXES } from "../../kernel/topology/hexahedron.ts";
import { sheetsOf } from "../../kernel/topology/sheets.ts";
import { topologyOf } from "../../kernel/topology/topology.ts";

/** A sheet is across the axis that its edges mostly follow, unless it wraps round something as an O-grid's does. */
export const FAMILIES = ["Across X", "Across Y", "Across Z", "Wrapped"] as const;

/** The mean of a sheet's unit edges is 1 long if it is flat, 0.64 for half a tube and 0 for a whole one. */
const WRAPPED_BELOW = 0.6;

export interface Sheet {
  /** One of its edges. */
  readonly edge: number;
  readonly blocks: readonly number[];
}

/** The sheets of each of `FAMILIES`: in order along its axis, or if they are wrapped, the largest first. */
export const familiesOf = memoise((blocking: Blocking): readonly (readonly Sheet[])[] => {
  const { points } = blocking;
  const topology = topologyOf(blocking);
  const { count, sheetOf, reversed } = sheetsOf(topology);
  const sheets = range(count).map(() => ({
    edge: 0,
    edges: 0,
    way: [0, 0, 0],
    sum: [0, 0, 0],
    blocks: [] as number[],
  }));
  for (let edge = 0; edge < topology.edgeCount; edge++) {
    const sheet = sheets[sheetOf[edge]];
    const from = topology.edges[2 * edge];
    const to = topology.edges[2 * edge + 1];
    const perLength = (reversed[edge] ? -1 : 1) / (gap(points, from, to) || 1);
    if (sheet.edges++ === 0) sheet.edge = edge;
    for (let axis = 0; axis < 3; axis++) {
      sheet.way[axis] += perLength * (points[3 * to + axis] - points[3 * from + axis]);
      sheet.sum[axis] += points[3 * to + axis] + points[3 * from + axis];
    }
  }
  for (let block = 0; block < topology.hexCount; block++)
    for (const axis of AXES) sheets[sheetOf[topology.hexEdges[12 * block + 4 * axis]]].blocks.push(block);
  const familyOf = ({ way, edges }: (typeof sheets)[number]) =>
    Math.hypot(...way) < WRAPPED_BELOW * edges ? 3 : cheapest(AXES, (axis) => -Math.abs(way[axis]));
  const usable = sheets.filter(({ edge }) => !spanOf(blocking).edges.has(edge));
  return FAMILIES.map((_, family) =>
    usable
      .filter((sheet) => familyOf(sheet) === family)
      .toSorted((a, b) =>
        family < 3 ? a.sum[family] / a.edges - b.sum[family] / b.edges : b.blocks.length - a.blocks.length,
      ),
  );
});
