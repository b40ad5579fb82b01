import { range } from "../../numerics/scalar.ts";
import { anchorOf, type Blocking } from "../blocking.ts";

/** Whether the geometry leaves an edge or face any shape of its own. */
export function isShapeable(blocking: Blocking, dim: 1 | 2, part: number): boolean {
  return (anchorOf(blocking, dim, part)?.dim ?? 3) > dim;
}

/** The places in an edge's or face's control net of the points that belong to it, and not to its border. */
export function innerPlaces(degree: number, dim: 1 | 2): number[] {
  const row = range(degree - 1).map((i) => i + 1);
  return dim === 1 ? row : row.flatMap((j) => row.map((i) => i + (degree + 1) * j));
}
