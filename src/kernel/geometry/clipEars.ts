import { add, cross, dot, pointAt, sub, ZERO } from "../numerics/vec3.ts";

/** Triangles, three vertices each, that fill a roughly flat polygon, convex or not. Linear in time if it is convex. */
export function clipEars(vertices: Float64Array, corners: readonly number[]): number[] {
  const points = corners.map((vertex) => pointAt(vertices, vertex));
  const count = points.length;
  const next = points.map((_, i) => (i + 1) % count);
  const previous = points.map((_, i) => (i + count - 1) % count);
  const area = (a: number, b: number, c: number) => cross(sub(points[b], points[a]), sub(points[c], points[a]));
  const normal = next.reduce((sum, j, i) => add(sum, area(0, i, j)), ZERO);
  const turn = (a: number, b: number, c: number) => dot(area(a, b, c), normal);
  const reflex = new Set([...points.keys()].filter((i) => turn(previous[i], i, next[i]) <= 0));
  const isEar = (a: number, b: number, c: number) => {
    if (turn(a, b, c) <= 0) return false;
    for (const i of reflex) {
      const isOwn = corners[i] === corners[a] || corners[i] === corners[b] || corners[i] === corners[c];
      if (!isOwn && turn(a, b, i) >= 0 && turn(b, c, i) >= 0 && turn(c, a, i) >= 0) return false;
    }
    return true;
  };
  const triangles: number[] = [];
  let misses = 0;
  for (let tip = 1, left = count; left > 2; tip = next[tip]) {
    const [a, c] = [previous[tip], next[tip]];
    // A polygon that crosses itself runs out of ears; the rest of it is then cut as a fan.
    if (misses <= left && !isEar(a, tip, c)) {
      misses++;
      continue;
    }
    if (misses <= left) misses = 0;
    triangles.push(corners[a], corners[tip], corners[c]);
    next[a] = c;
    previous[c] = a;
    reflex.delete(tip);
    left--;
  }
  return triangles;
}
