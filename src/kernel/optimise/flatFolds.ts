/** Where flat faces are folded over, the shape that they make has creases which are no features. */
import { pushTo } from "../numerics/lists.ts";
import { cheapest } from "../numerics/scalar.ts";
import { addScaled, cross, distance, dot, mean, norm, normalise, pointAt, sub, type Vec3 } from "../numerics/vec3.ts";
import { scaledJacobian } from "../quality/scaledJacobian.ts";
import type { LabelledQuad } from "./ownShape.ts";
import type { Guide, Problem } from "./problem.ts";

/** The sine of an angle, or a share of a length, that is only rounding. */
const ROUNDING = 1e-6;

const areParallel = (a: Vec3, b: Vec3) => norm(cross(a, b)) <= ROUNDING;

/**
 * For the nodes of inverted cells, the plane or the straight border of these flat quads that each lies in, whichever way
 * the quads face. Nodes at corners and on curved borders get none.
 */
export function guidesInFolds(
  { points, hexes }: Pick<Problem, "points" | "hexes">,
  quads: readonly LabelledQuad[],
): Map<number, Guide> {
  const tangled = new Set<number>();
  for (let hex = 0; quads.length > 0 && 8 * hex < hexes.length; hex++) {
    if (!(scaledJacobian(points, hexes, hex) > 0)) for (let i = 0; i < 8; i++) tangled.add(hexes[8 * hex + i]);
  }
  const quadsAt = new Map<number, LabelledQuad[]>();
  for (const quad of quads) for (const node of quad.nodes) if (tangled.has(node)) pushTo(quadsAt, node, quad);
  const guides = new Map<number, Guide>();
  for (const [node, fan] of quadsAt) {
    const guide = guideAt(points, node, fan);
    if (guide) guides.set(node, guide);
  }
  return guides;
}

function guideAt(points: Float64Array, node: number, fan: readonly LabelledQuad[]): Guide | undefined {
  const origin = pointAt(points, node);
  const spokes = new Map<number, LabelledQuad[]>();
  for (const quad of fan)
    for (const step of [1, 3]) pushTo(spokes, quad.nodes[(quad.nodes.indexOf(node) + step) % 4], quad);
  const borders = [...spokes]
    .filter(([, beside]) => beside.length !== 2 || !areOneFlat(points, beside))
    .map(([end]) => normalise(sub(pointAt(points, end), origin)));
  const direction = borders.at(0) ?? normalOf(points, fan[0]);
  if (!(norm(direction) > 0)) return undefined;
  if (borders.length === 0) return flatGuide(2, origin, direction);
  return borders.length === 2 && areParallel(borders[0], borders[1]) ? flatGuide(1, origin, direction) : undefined;
}

/** The two lips of a slit are in one plane too, but they coincide. */
function areOneFlat(points: Float64Array, [a, b]: readonly LabelledQuad[]): boolean {
  const [own, other] = [a, b].map(({ nodes }) => nodes.map((node) => pointAt(points, node)));
  return (
    a.label === b.label &&
    areParallel(normalOf(points, a), normalOf(points, b)) &&
    distance(mean(own), mean(other)) > ROUNDING * distance(own[0], own[2])
  );
}

/** At the widest corner, since the area of a folded quad may cancel. */
function normalOf(points: Float64Array, { nodes }: LabelledQuad): Vec3 {
  const at = (i: number) => pointAt(points, nodes[i % 4]);
  const normals = nodes.map((_, i) => cross(sub(at(i + 1), at(i)), sub(at(i + 3), at(i))));
  return normalise(cheapest(normals, (normal) => -norm(normal)) ?? normals[0]);
}

/** A line along `direction`, or a plane across it. */
function flatGuide(dim: 1 | 2, origin: Vec3, direction: Vec3): Guide {
  const project = (x: number, y: number, z: number, out: Float64Array) => {
    const height = dot(sub([x, y, z], origin), direction);
    out.set(dim === 1 ? addScaled(origin, direction, height) : addScaled([x, y, z], direction, -height));
    out.set(direction, 3);
  };
  return { dim, projector: { project } };
}
