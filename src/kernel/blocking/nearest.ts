import { sampling, transformNet, type Weights } from "../numerics/bezier.ts";
import { boundsOf } from "../numerics/bounds.ts";
import { solveLinear } from "../numerics/linear.ts";
import { cheapest, clamp, range } from "../numerics/scalar.ts";
import { distance, dot, pointAt, sub, type Vec3 } from "../numerics/vec3.ts";
import type { Dim } from "../refusal.ts";
import { partCount, topologyOf } from "../topology/topology.ts";
import { controlNet, type Shaped, samplePart } from "./shape.ts";

const SEED_INTERVALS = 4;
const NEWTON_STEPS = 30;

function slope(degree: number, t: number): Weights {
  const lower = sampling(degree - 1, [t])[0];
  return [range(degree + 1).map((i) => degree * ((lower[i - 1] ?? 0) - (lower[i] ?? 0)))];
}

/** The parameters of the closest point of a part's curved shape, and how far it is. */
export function closestOnPart(
  shaped: Shaped,
  dim: Dim,
  index: number,
  target: Vec3,
): { at: number[]; distance: number } {
  const { degree } = shaped;
  const net = controlNet(shaped, dim, index);
  const seeds = samplePart(shaped, dim, index, SEED_INTERVALS);
  const seed = cheapest(range(seeds.length / 3), (i) => distance(pointAt(seeds, i), target)) ?? 0;
  let at = range(dim).map(
    (axis) => (Math.floor(seed / (SEED_INTERVALS + 1) ** axis) % (SEED_INTERVALS + 1)) / SEED_INTERVALS,
  );
  const evaluate = (where: number[], derivative = -1) =>
    pointAt(
      transformNet(
        net,
        where.map((t, axis) => (axis === derivative ? slope(degree, t) : sampling(degree, [t]))),
      ),
      0,
    );
  let away = distance(evaluate(at), target);
  for (let step = 0, reach = 1; step < NEWTON_STEPS && reach > 1e-3; step++) {
    const miss = sub(target, evaluate(at));
    const tangents = at.map((_, axis) => evaluate(at, axis));
    const pull = tangents.map((tangent) => dot(tangent, miss));
    const held = at.map((t, axis) => (t === 0 && pull[axis] < 0) || (t === 1 && pull[axis] > 0));
    const move = solveLinear(
      tangents.map((a, i) => tangents.map((b, j) => (held[i] || held[j] ? 0 : dot(a, b)))),
      pull,
    );
    const trial = at.map((t, axis) => clamp(t + reach * move[axis], 0, 1));
    const trialAway = distance(evaluate(trial), target);
    if (trialAway < away) [at, away] = [trial, trialAway];
    else reach /= 4;
  }
  return { at, distance: away };
}

/** The part closest to a point, with any others that are no more than `tolerance` farther. */
export function nearestParts(
  shaped: Shaped,
  dim: Dim,
  target: Vec3,
  tolerance: number,
): { index: number; distance: number }[] {
  // A shape lies within the box of its control points.
  const candidates = range(partCount(topologyOf(shaped), dim)).map((index) => {
    const { min, max } = boundsOf(controlNet(shaped, dim, index));
    return { index, least: Math.hypot(...target.map((x, axis) => x - clamp(x, min[axis], max[axis]))) };
  });
  const found: { index: number; distance: number }[] = [];
  let best = Infinity;
  for (const { index, least } of candidates.sort((a, b) => a.least - b.least)) {
    if (least > best + tolerance) break;
    const away = closestOnPart(shaped, dim, index, target).distance;
    found.push({ index, distance: away });
    best = Math.min(best, away);
  }
  return found.filter((part) => part.distance <= best + tolerance);
}
