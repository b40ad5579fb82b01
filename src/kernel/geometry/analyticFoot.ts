import { perpendicular } from "../numerics/vec3.ts";
import type { Foot } from "./hit.ts";
import type { AnalyticShape } from "./shapes.ts";

/** Nearer the axis than this, relative to the height, the direction away from it is only rounding error. */
const ON_AXIS = 1e-14;

/** All five kinds are a line or a circle turned about an axis, so each is solved in the half-plane through the point. */
export function analyticFoot(shape: AnalyticShape): Foot {
  const [ox, oy, oz] = shape.origin;
  const [ax, ay, az] = shape.axis;
  const aside = perpendicular(shape.axis);
  const solve = profileFoot(shape);
  const foot = new Float64Array(4);
  return {
    find(x, y, z, _u, _v, out) {
      const height = (x - ox) * ax + (y - oy) * ay + (z - oz) * az;
      const rx = x - ox - height * ax;
      const ry = y - oy - height * ay;
      const rz = z - oz - height * az;
      const radius = Math.sqrt(rx * rx + ry * ry + rz * rz);
      const offAxis = radius > ON_AXIS * Math.abs(height);
      const ex = offAxis ? rx / radius : aside[0];
      const ey = offAxis ? ry / radius : aside[1];
      const ez = offAxis ? rz / radius : aside[2];
      foot[0] = radius;
      foot[1] = height;
      solve(foot);
      out[0] = ox + foot[0] * ex + foot[1] * ax;
      out[1] = oy + foot[0] * ey + foot[1] * ay;
      out[2] = oz + foot[0] * ez + foot[1] * az;
      out[3] = foot[2] * ex + foot[3] * ax;
      out[4] = foot[2] * ey + foot[3] * ay;
      out[5] = foot[2] * ez + foot[3] * az;
    },
  };
}

/** Replaces a radius and a height by those of the closest point, and appends the normal's. */
type ProfileFoot = (point: Float64Array) => void;

function profileFoot(shape: AnalyticShape): ProfileFoot {
  switch (shape.kind) {
    case "plane":
      return onPlane;
    case "cylinder":
      return onLine(shape.radius, 0);
    case "cone":
      return onLine(shape.radius, shape.slope);
    case "sphere":
      return onCircle(0, shape.radius);
    case "torus":
      return onCircle(shape.major, shape.radius);
  }
}

function onPlane(point: Float64Array): void {
  point[1] = 0;
  point[2] = 0;
  point[3] = 1;
}

function onLine(radius: number, slope: number): ProfileFoot {
  const secant = Math.hypot(1, slope);
  return (point) => {
    const height = (point[1] + slope * (point[0] - radius)) / (secant * secant);
    const pastApex = radius + slope * height < 0;
    point[0] = pastApex ? 0 : radius + slope * height;
    point[1] = pastApex ? -radius / slope : height;
    point[2] = 1 / secant;
    point[3] = -slope / secant;
  };
}

function onCircle(centre: number, radius: number): ProfileFoot {
  return (point) => {
    let across = point[0] - centre;
    let up = point[1];
    const pastAxis = centre * Math.sqrt(across * across + up * up) + radius * across < 0;
    if (pastAxis) {
      across = -centre;
      up = (up < 0 ? -1 : 1) * Math.sqrt(Math.max(0, radius * radius - centre * centre));
    }
    const length = Math.sqrt(across * across + up * up);
    point[2] = length > 0 ? across / length : 1;
    point[3] = length > 0 ? up / length : 0;
    point[0] = centre + radius * point[2];
    point[1] = radius * point[3];
  };
}
