import type { Vec3 } from "../numerics/vec3.ts";
import { arcsOf } from "./arcs.ts";
import { ExactSurface } from "./exactSurface.ts";
import { copyHit, HIT_SIZE, squaredGap } from "./hit.ts";
import type { Geometry } from "./model.ts";
import { NearestTriangle } from "./nearestTriangle.ts";
import { Rim } from "./rim.ts";
import { nextCorner } from "./triangles.ts";

/** The least slack, relative to the surface's size: room for rounding. */
const LEAST_SLACK = 1e-9;
/** Shares of the way to a triangle's centre. The small ones are for a cone's tip, whose normal may be that of any side. */
const RETRIES = [0, 1e-8, 1e-4, 0.25, 0.5, 0.75];

/** Closest points on one surface: the nearest triangle, then the true surface behind it, then its true rim. */
export class TrimmedSurface {
  /** A bound on the distance between the triangles and the true surface. */
  readonly slack: number = 0;
  /** The same, leaving aside how far its curves are from their chords. */
  private readonly innerSlack: number = 0;
  private readonly nearest: NearestTriangle;
  private readonly truth?: { readonly surface: ExactSurface; readonly rim: Rim };
  private readonly onTriangle = new Float64Array(HIT_SIZE);

  constructor(geometry: Geometry, index: number) {
    const { triangles, curves, exact } = geometry.surfaces[index];
    this.nearest = new NearestTriangle(geometry.vertices, triangles);
    if (!exact || triangles.length === 0) return;
    const surface = new ExactSurface(geometry.vertices, triangles, exact);
    this.truth = { surface, rim: new Rim(geometry, index) };
    let sag = LEAST_SLACK * surface.size;
    for (let corner = 0; corner < triangles.length; corner++) {
      if (triangles[corner] < triangles[nextCorner(corner)]) sag = Math.max(sag, surface.besideSide(corner).gap);
    }
    this.innerSlack = 2 * sag;
    for (const curve of curves) for (const arc of arcsOf(geometry.curves[curve])?.sags ?? []) sag = Math.max(sag, arc);
    this.slack = 2 * sag;
  }

  /** Writes the closest point and its normal. May decline to if they are further off than the squared distance `reach`. */
  find(x: number, y: number, z: number, reach: number, facing: Vec3 | undefined, out: Float64Array): boolean {
    const { onTriangle, truth } = this;
    if (truth?.surface.closedForm) {
      truth.surface.find(x, y, z, 0, 0, 0, out);
      if (squaredGap(out, x, y, z) >= reach) return false;
      if (!turnedAway(out, facing) && this.holds(truth.rim, out)) return true;
    }
    if (!this.nearest.find(x, y, z, (Math.sqrt(reach) + this.slack) ** 2, facing, onTriangle)) return false;
    if (!truth) {
      copyHit(onTriangle, out);
      return true;
    }
    this.finish(truth.surface, truth.rim, x, y, z, out);
    const strayed = Math.sqrt(squaredGap(out, x, y, z)) > Math.sqrt(this.nearest.reach) + this.slack;
    // A triangle may face the right way while the true surface at its edge does not.
    for (let retry = 0; retry < RETRIES.length && ((strayed && retry === 0) || turnedAway(out, facing)); retry++) {
      this.nearest.moveInwards(RETRIES[retry], onTriangle);
      this.finish(truth.surface, truth.rim, onTriangle[0], onTriangle[1], onTriangle[2], out);
    }
    return true;
  }

  /** Whether a point of the untrimmed surface is within the trim. Both searches are short, so this is the quick way. */
  private holds(rim: Rim, point: Float64Array): boolean {
    const { slack } = this;
    return (
      this.nearest.touches(point[0], point[1], point[2], slack * slack) && !rim.excludes(point, slack + this.innerSlack)
    );
  }

  private finish(surface: ExactSurface, rim: Rim, x: number, y: number, z: number, out: Float64Array): void {
    const { onTriangle, slack } = this;
    const { triangle, s, t } = this.nearest;
    surface.find(x, y, z, triangle, s, t, out);
    const tooNear = Math.sqrt(squaredGap(out, x, y, z)) < Math.sqrt(squaredGap(onTriangle, x, y, z)) - slack;
    const moved = Math.sqrt(squaredGap(onTriangle, out[0], out[1], out[2]));
    if (!(tooNear || rim.excludes(out, moved + this.innerSlack)) || !rim.curves.find(x, y, z, Infinity)) return;
    const { hit } = rim.curves;
    surface.find(hit[0], hit[1], hit[2], triangle, s, t, out);
    for (let k = 0; k < 3; k++) out[k] = hit[k];
  }
}

function turnedAway(hit: Float64Array, facing: Vec3 | undefined): boolean {
  return facing !== undefined && hit[3] * facing[0] + hit[4] * facing[1] + hit[5] * facing[2] <= 0;
}
