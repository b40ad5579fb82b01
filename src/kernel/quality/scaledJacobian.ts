/**
 * The scaled Jacobian of each hex, as Verdict and VTK define it: the least determinant of three unit vectors, over the
 * edges at the eight corners and the principal axes at the centre. 1 for a box, 0 or less for a flat or inverted hex.
 */
export function scaledJacobians(points: Float64Array, hexes: Int32Array): Float64Array {
  const values = new Float64Array(hexes.length / 8);
  for (let hex = 0; hex < values.length; hex++) values[hex] = scaledJacobian(points, hexes, hex);
  return values;
}

/** The twelve edges as in `HEX_EDGES`, then the three principal axes; each is x, y, z and its squared length. */
const vectors = new Float64Array(4 * 15);

export function scaledJacobian(points: Float64Array, hexes: Int32Array, hex: number): number {
  const at = 8 * hex;
  setAxis(
    points,
    0,
    hexes[at],
    hexes[at + 1],
    hexes[at + 3],
    hexes[at + 2],
    hexes[at + 4],
    hexes[at + 5],
    hexes[at + 7],
    hexes[at + 6],
  );
  setAxis(
    points,
    1,
    hexes[at],
    hexes[at + 3],
    hexes[at + 1],
    hexes[at + 2],
    hexes[at + 4],
    hexes[at + 7],
    hexes[at + 5],
    hexes[at + 6],
  );
  setAxis(
    points,
    2,
    hexes[at],
    hexes[at + 4],
    hexes[at + 1],
    hexes[at + 5],
    hexes[at + 3],
    hexes[at + 7],
    hexes[at + 2],
    hexes[at + 6],
  );
  // Signed squares keep their order, which leaves one root to take instead of fifteen.
  let least = signedSquare(48, 52, 56);
  for (let corner = 0; corner < 8; corner++) {
    const i = corner & 1;
    const j = (corner >> 1) & 1;
    const k = corner >> 2;
    const value = signedSquare(4 * (j + 2 * k), 16 + 4 * (i + 2 * k), 32 + 4 * (i + 2 * j));
    if (value < least) least = value;
  }
  return least < 0 ? -Math.sqrt(-least) : Math.sqrt(least);
}

function setAxis(
  p: Float64Array,
  axis: number,
  a0: number,
  b0: number,
  a1: number,
  b1: number,
  a2: number,
  b2: number,
  a3: number,
  b3: number,
): void {
  const at = 16 * axis;
  setEdge(p, at, a0, b0);
  setEdge(p, at + 4, a1, b1);
  setEdge(p, at + 8, a2, b2);
  setEdge(p, at + 12, a3, b3);
  const v = vectors;
  setVector(
    48 + 4 * axis,
    v[at] + v[at + 4] + v[at + 8] + v[at + 12],
    v[at + 1] + v[at + 5] + v[at + 9] + v[at + 13],
    v[at + 2] + v[at + 6] + v[at + 10] + v[at + 14],
  );
}

function setEdge(p: Float64Array, at: number, from: number, to: number): void {
  setVector(at, p[3 * to] - p[3 * from], p[3 * to + 1] - p[3 * from + 1], p[3 * to + 2] - p[3 * from + 2]);
}

function setVector(at: number, x: number, y: number, z: number): void {
  vectors[at] = x;
  vectors[at + 1] = y;
  vectors[at + 2] = z;
  vectors[at + 3] = x * x + y * y + z * z;
}

function signedSquare(a: number, b: number, c: number): number {
  const v = vectors;
  const determinant =
    v[a] * (v[b + 1] * v[c + 2] - v[b + 2] * v[c + 1]) +
    v[a + 1] * (v[b + 2] * v[c] - v[b] * v[c + 2]) +
    v[a + 2] * (v[b] * v[c + 1] - v[b + 1] * v[c]);
  const lengths = v[a + 3] * v[b + 3] * v[c + 3];
  return lengths > 0 ? (determinant * Math.abs(determinant)) / lengths : 0;
}
