import type { Bounds } from "../kernel/numerics/bounds.ts";
import { arcLengths, indexAt } from "../kernel/numerics/polyline.ts";
import { range } from "../kernel/numerics/scalar.ts";
import { dot, lerp, type Vec3 } from "../kernel/numerics/vec3.ts";
import { refuse } from "../kernel/refusal.ts";
import { isKind, type Shape } from "./entities.ts";
import { type Cad, takeVec3 } from "./handles.ts";

/** The kernel takes points this close to be one. */
export const CONFUSION = 1e-7;
/** Relative. */
const [AREA_ERROR, VOLUME_ERROR] = [1e-7, 1e-5];
const ASKEW: Vec3 = [0.4369, 0.5771, 0.6899];
const LENGTH_STEPS = 1000;
/** Far beyond this, rounding swamps the kernel's tolerance, and it can search for ever. */
const FARTHEST = 1e10;

export function checkReach(...lengths: number[]): void {
  const far = lengths.find((length) => !(Math.abs(length) <= FARTHEST));
  if (far === undefined) return;
  const most = FARTHEST.toExponential();
  refuse(
    "bad-argument",
    `Geometry cannot reach ${far.toExponential(1)}. Keep it within ${most} of the origin, in a larger unit if need be.`,
  );
}

export function boxOf({ oc, keep }: Cad, shapes: readonly Shape[]): Bounds {
  const box = keep(new oc.Bnd_Box());
  for (const shape of shapes) oc.BRepBndLib.AddOptimal(shape, box, false, false);
  box.SetGap(0);
  return { min: takeVec3(box.CornerMin()), max: takeVec3(box.CornerMax()) };
}

/**
 * By Gauss-Kronrod rules, knot span by knot span. The kernel's other two ways spread one rule over a whole spline, and
 * are out by 13 % and more on an aerofoil, so they serve only where this one fails.
 */
function weighSolid({ oc, keep }: Cad, solid: Shape, withCentre: boolean) {
  const properties = keep(new oc.GProp_GProps());
  // Each face is integrated to a relative error, which one that adds nothing never meets. Measured from a point, a flat
  // face in line with it adds nothing; measured from a plane that lies askew and outside the solid, every face adds.
  const box = keep(new oc.Bnd_Box());
  oc.BRepBndLib.Add(solid, box, false);
  const [low, high] = [takeVec3(box.CornerMin()), takeVec3(box.CornerMax())];
  const base = keep(new oc.gp_Pln(...ASKEW, -dot(ASKEW, lerp(low, high, -0.25))));
  const error = oc.BRepGProp.VolumePropertiesGK(
    solid,
    properties,
    base,
    VOLUME_ERROR,
    false,
    true,
    withCentre,
    false,
    false,
  );
  if (error < 0) oc.BRepGProp.VolumeProperties(solid, properties, false, false, false);
  return properties;
}

export const volumeOfSolid = (cad: Cad, solid: Shape): number => Math.abs(weighSolid(cad, solid, false).Mass());

/** For a solid with a hole in its skin. Measured from its middle, the hole counts for far less than from outside. */
export function roughVolumeOf({ oc, keep }: Cad, solid: Shape): number {
  const properties = keep(new oc.GProp_GProps());
  oc.BRepGProp.VolumeProperties(solid, properties, false, false, false);
  return Math.abs(properties.Mass());
}

/** The length, area or volume of an edge, face or solid, and its centre of mass. */
export function massOf({ oc, keep }: Cad, shape: Shape): { size: number; centre: Vec3 } {
  const properties = isKind(shape, "SOLID") ? weighSolid({ oc, keep }, shape, true) : keep(new oc.GProp_GProps());
  if (isKind(shape, "FACE")) {
    // The adaptive rule follows a spline that bounds a plane, but goes astray on a face extruded from one.
    const isPlane = keep(new oc.BRepAdaptor_Surface(keep(oc.TopoDS.Face(shape)), false)).GetType() === "GeomAbs_Plane";
    if (isPlane) oc.BRepGProp.SurfaceProperties(shape, properties, AREA_ERROR, false);
    else oc.BRepGProp.SurfaceProperties(shape, properties, false, false);
  }
  if (isKind(shape, "EDGE")) oc.BRepGProp.LinearProperties(shape, properties, false, false);
  return { size: properties.Mass(), centre: takeVec3(properties.CentreOfMass()) };
}

export function gapBetween({ oc, keep }: Cad, a: Shape, b: Shape): number {
  const search = keep(new oc.BRepExtrema_DistShapeShape());
  search.LoadS1(a);
  search.LoadS2(b);
  search.Perform(keep(new oc.Message_ProgressRange()));
  return search.Value();
}

/** Where a shape lies between the two ends of a slab: 0 on its front, 1 on its back, and otherwise undefined. */
export function slabEndOf(cad: Cad, shape: Shape, depth: number): 0 | 1 | undefined {
  const { min, max } = boxOf(cad, [shape]);
  if (max[2] - min[2] > depth / 2) return undefined;
  return min[2] < depth / 2 ? 0 : 1;
}

/** `share` is of the edge's length. */
export function pointAlongEdge({ oc, keep }: Cad, edge: Shape, share: number): Vec3 {
  const curve = keep(new oc.BRepAdaptor_Curve(keep(oc.TopoDS.Edge(edge))));
  const at = (step: number) =>
    takeVec3(
      curve.Value(curve.FirstParameter() + (step / LENGTH_STEPS) * (curve.LastParameter() - curve.FirstParameter())),
    );
  const lengths = arcLengths(Float64Array.from(range(LENGTH_STEPS + 1).flatMap(at)));
  return at(indexAt(lengths, share * lengths[LENGTH_STEPS]));
}
