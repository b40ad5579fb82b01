import type { TopoDS_Shape } from "replicad-opencascadejs";
import { type Cad, explore, ShapeIndex, type ShapeKind } from "./handles.ts";

export type Shape = TopoDS_Shape;

/** In order of dimension. */
export const SHAPE_KINDS = ["VERTEX", "EDGE", "FACE", "SOLID"] as const;

/** The distinct shapes of one kind within others. */
export function partsOf({ oc, keep }: Cad, shapes: readonly Shape[], kind: ShapeKind): Shape[] {
  return new ShapeIndex(
    oc,
    shapes.flatMap((shape) => explore(oc, keep, shape, kind)),
  ).shapes;
}

/** The points, curves, surfaces and volumes of a shape, in the order in which our own model numbers them. */
export function entitiesOf(cad: Cad, shape: Shape): Shape[][] {
  const { oc, keep } = cad;
  const faces = partsOf(cad, [shape], "FACE");
  const edges = partsOf(cad, [...faces, shape], "EDGE");
  const forwards = edges.map((edge) => keep(edge.Oriented("TopAbs_FORWARD")));
  return [
    partsOf(cad, [...forwards, shape], "VERTEX"),
    edges.filter((edge) => !oc.BRep_Tool.Degenerated(keep(oc.TopoDS.Edge(edge)))),
    faces,
    partsOf(cad, [shape], "SOLID"),
  ];
}

/** The solids, and then the faces, edges and vertices that bound nothing. */
export function piecesOf(cad: Cad, shape: Shape): Shape[] {
  const pieces: Shape[] = [];
  for (const kind of SHAPE_KINDS.toReversed()) {
    const bounding = partsOf(cad, pieces, kind).length;
    pieces.push(...partsOf(cad, [...pieces, shape], kind).slice(bounding));
  }
  return pieces;
}

export const isKind = (shape: Shape, kind: ShapeKind): boolean => shape.ShapeType() === `TopAbs_${kind}`;

export function compoundOf({ oc, keep }: Cad, shapes: readonly Shape[]): Shape {
  const builder = keep(new oc.TopoDS_Builder());
  const compound = keep(new oc.TopoDS_Compound());
  builder.MakeCompound(compound);
  for (const shape of shapes) builder.Add(compound, shape);
  return compound;
}

export function listOf({ oc, keep }: Cad, shapes: readonly Shape[]) {
  const list = keep(new oc.NCollection_List_TopoDS_Shape());
  for (const shape of shapes) keep(list.Append(shape));
  return list;
}

/** Empties a list that the kernel has returned. */
export function takeList({ keep }: Cad, list: ReturnType<typeof listOf>): Shape[] {
  const shapes: Shape[] = [];
  for (keep(list); !list.IsEmpty(); list.RemoveFirst()) shapes.push(keep(list.First()));
  return shapes;
}
