/** An OBJ file of a convex, anticlockwise outline raised from z = 0. */
export function prismObj(outline: number[][], height: number): string {
  const n = outline.length;
  const vertices = [0, height].flatMap((z) => outline.map(([x, y]) => `v ${x} ${y} ${z}`));
  const ring = outline.map((_, i) => i + 1);
  const walls = ring.map((i) => [i, (i % n) + 1, (i % n) + 1 + n, i + n]);
  const faces = [ring.toReversed(), ring.map((i) => i + n), ...walls];
  return [...vertices, ...faces.map((face) => `f ${face.join(" ")}`), ""].join("\n");
}
