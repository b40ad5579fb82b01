import { closestPoint } from "../../geometry/projector.ts";
import {
  addScaled,
  cross,
  distance,
  dot,
  formatPoint,
  mean,
  norm,
  normalise,
  perpendicular,
  pointAt,
  scale,
  squareTo,
  sub,
  type Vec3,
  ZERO,
} from "../../numerics/vec3.ts";
import { entities, refuse } from "../../refusal.ts";
import type { Blocking } from "../blocking.ts";
import type { EditContext } from "../edit.ts";
import { targetOf } from "../fit.ts";
import { moveNodes } from "../moveNodes.ts";

export interface Alignment {
  readonly nodes: readonly number[];
  readonly to: "line" | "plane";
  /** By default the middle of the nodes. */
  readonly origin?: Vec3;
  /** Of unit length: along the line, or square to the plane. By default what fits the nodes best. */
  readonly direction?: Vec3;
}

const ROUNDS = 200;
/** Of the nodes' spread. */
const ARRIVED = 1e-12;
const ALIGNED = 1e-6;

/** Associated nodes go as near as their geometry allows. */
export function alignNodes(before: Blocking, request: Alignment, context: EditContext): Blocking {
  const { nodes, to } = request;
  const least = request.direction ? 1 : (to === "line" ? 2 : 3) - Number(request.origin !== undefined);
  if (nodes.length < least)
    refuse("too-few-nodes", `That takes at least ${least} nodes to fix a ${to}.`, entities("node", nodes));
  const positions = nodes.map((node) => pointAt(before.points, node));
  const origin = request.origin ?? mean(positions);
  const offsets = positions.map((position) => sub(position, origin));
  const spread = offsets.reduce((most, offset) => Math.max(most, norm(offset)), 0);
  const direction = request.direction ?? bestFit(offsets, to);
  const project = (point: Vec3) => {
    const along = dot(sub(point, origin), direction);
    return to === "line" ? addScaled(origin, direction, along) : addScaled(point, direction, -along);
  };
  const move = (position: Vec3, node: number) => {
    const anchor = targetOf(before, 0, node);
    if (!anchor) return project(position);
    let at = position;
    for (let round = 0, moved = Infinity; round < ROUNDS && moved > ARRIVED * spread; round++) {
      const next = closestPoint(context.geometry, anchor, project(at)).position;
      [at, moved] = [next, distance(at, next)];
    }
    if (distance(at, project(at)) > ALIGNED * spread)
      refuse(
        "off-geometry",
        `The node at ${formatPoint(position)} cannot reach the ${to} on its geometry. Leave it out, or dissociate it.`,
        entities("node", [node]),
        position,
      );
    return at;
  };
  return moveNodes(before, nodes, move, context);
}

function bestFit(offsets: readonly Vec3[], to: Alignment["to"]): Vec3 {
  const first = principal(offsets) ?? [1, 0, 0];
  if (to === "line") return first;
  const second = principal(offsets.map((offset) => squareTo(offset, first)));
  const normal = cross(first, second ?? ZERO);
  return norm(normal) > 0.5 ? normalise(normal) : perpendicular(first);
}

const SQUARINGS = 30;

/** The direction in which the vectors spread most: repeated squaring of their covariance leaves only that. */
function principal(vectors: readonly Vec3[]): Vec3 | undefined {
  const outer = (list: readonly Vec3[]) =>
    [0, 1, 2].map((axis) => list.reduce((sum, vector) => addScaled(sum, vector, vector[axis]), ZERO));
  const longest = (list: readonly Vec3[]) => list.reduce((best, vector) => (norm(vector) > norm(best) ? vector : best));
  let columns = vectors;
  for (let round = 0; round < SQUARINGS; round++) {
    const size = norm(longest(columns));
    if (size === 0) return undefined;
    columns = outer(columns.map((column) => scale(column, 1 / size)));
  }
  return normalise(longest(columns));
}
