import type { TopoDS_Wire } from "replicad-opencascadejs";
import { traceTrails } from "../kernel/geometry/trails.ts";
import { radians } from "../kernel/numerics/scalar.ts";
import { distance, dot, formatPoint, normalise, type Vec3 } from "../kernel/numerics/vec3.ts";
import { refuse } from "../kernel/refusal.ts";
import { made, polyline } from "./curves.ts";
import { partsOf, type Shape } from "./entities.ts";
import { type Cad, takeVec3 } from "./handles.ts";
import { CONFUSION, massOf } from "./measures.ts";

const SMOOTH_COSINE = Math.cos(radians(1));

export interface Chain {
  readonly wire: TopoDS_Wire;
  readonly closed: boolean;
  readonly start: Vec3;
  /** Along the chain at its start. */
  readonly tangent: Vec3;
  /** A joint at which it turns abruptly, if there is one. */
  readonly kink?: Vec3;
}

/** Joins edges, given in any order and direction, where their ends meet. */
export function chainsOf(cad: Cad, shapes: readonly Shape[]): Chain[] {
  const { oc, keep } = cad;
  const edges = shapes.map((shape) => keep(oc.TopoDS.Edge(shape)));
  const ends = edges.flatMap((edge) => {
    const curve = keep(new oc.BRepAdaptor_Curve(edge));
    return [curve.FirstParameter(), curve.LastParameter()].map((t, end) => {
      const [x, y, z] = takeVec3(curve.DN(t, 1));
      const tangent: Vec3 = end ? [-x, -y, -z] : [x, y, z];
      return { start: takeVec3(curve.Value(t)), tangent, reach: Math.max(CONFUSION, oc.BRep_Tool.Tolerance(edge)) };
    });
  });
  const joints = ends.map((end) => ends.findIndex((other) => distance(other.start, end.start) <= 2 * end.reach));
  return traceTrails(joints).trails.map(({ nodes, links }) => {
    const maker = keep(new oc.BRepBuilderAPI_MakeWire());
    for (const link of links) maker.Add(edges[link]);
    const first = ends[2 * links[0] + Number(joints[2 * links[0]] !== nodes[0])];
    const kink = nodes.find((node) => {
      const [a, b] = ends.filter((_, end) => joints[end] === node);
      return b && -dot(normalise(a.tangent), normalise(b.tangent)) < SMOOTH_COSINE;
    });
    return { wire: keep(maker.Wire()), closed: nodes[0] === nodes.at(-1), ...first, kink: ends[kink ?? -1]?.start };
  });
}

export const isValid = ({ oc, keep }: Cad, shape: Shape): boolean =>
  keep(new oc.BRepCheck_Analyzer(shape, true, false, false)).IsValid();

function fill(cad: Cad, { wire, closed, start }: Chain): Shape {
  if (!closed) {
    const message = `The curves do not make a closed loop: they end or branch at ${formatPoint(start)}.`;
    refuse("open-loop", message, [], start);
  }
  const maker = cad.keep(new cad.oc.BRepBuilderAPI_MakeFace(wire, true));
  if (!maker.IsDone()) refuse("not-planar", "The curves do not lie in one plane, so they bound no planar face.");
  return cad.keep(maker.Shape());
}

/** The planar face inside the largest loop of the edges, with the other loops as holes. */
export function planarFace(cad: Cad, edges: readonly Shape[]): Shape {
  const { oc, keep } = cad;
  const area = (shape: Shape) => Math.abs(massOf(cad, shape).size);
  const [outer, ...holes] = chainsOf(cad, edges)
    .map((chain) => fill(cad, chain))
    .sort((a, b) => area(b) - area(a));
  if (![outer, ...holes].every((face) => isValid(cad, face))) {
    refuse("crossed-loop", "The outline crosses itself, so it bounds no face.");
  }
  return holes.reduce((face, hole) => {
    const left = partsOf(
      cad,
      [made(cad, new oc.BRepAlgoAPI_Cut(face, hole, keep(new oc.Message_ProgressRange())))],
      "FACE",
    );
    if (left.length !== 1 || area(face) - area(left[0]) < area(hole) / 2) {
      refuse("separate-loops", "The smaller loops must be holes in the largest. Make separate faces one at a time.");
    }
    return left[0];
  }, outer);
}

export const polygon = (cad: Cad, corners: readonly Vec3[]): Shape =>
  planarFace(cad, polyline(cad, [...corners, corners[0]]));
