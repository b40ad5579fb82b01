import { UnionFind } from "../numerics/unionFind.ts";

/** A connected piece of a closed surface. In 2D it is an outline, drawn out along z. */
export interface Shell {
  /** Vertices less edges plus faces, which falls by two for each hole through it. */
  readonly euler: number;
  /** Negative for a cavity. */
  readonly volume: number;
  readonly area: number;
  /** One of its triangles. */
  readonly triangle: number;
}

export interface Shells {
  readonly shells: readonly Shell[];
  /** For each triangle. */
  readonly shellOf: Int32Array;
}

/** A triangle that names a vertex twice, as at the pole of a sphere, counts for nothing. */
export function shellsOf(p: Float64Array, triangles: Int32Array, isFlat: boolean): Shells {
  const joined = new UnionFind(p.length / 3);
  for (let at = 0; at < triangles.length; at += 3) {
    joined.join(triangles[at], triangles[at + 1]);
    joined.join(triangles[at], triangles[at + 2]);
  }
  const numbers = new Int32Array(p.length / 3).fill(-1);
  const isCounted = new Uint8Array(p.length / 3);
  const shellOf = new Int32Array(triangles.length / 3);
  const shells: { -readonly [Key in keyof Shell]: Shell[Key] }[] = [];
  // biome-ignore format: one vector to a line
  for (let triangle = 0; triangle < shellOf.length; triangle++) {
    const root = joined.find(triangles[3 * triangle]);
    if (numbers[root] < 0) numbers[root] = shells.push({ euler: 0, volume: 0, area: 0, triangle }) - 1;
    shellOf[triangle] = numbers[root];
    const shell = shells[numbers[root]];
    const a = 3 * triangles[3 * triangle], b = 3 * triangles[3 * triangle + 1], c = 3 * triangles[3 * triangle + 2];
    if (a === b || b === c || c === a) continue;
    // On a closed surface each triangle brings one face and one and a half edges.
    shell.euler -= 0.5;
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
      shell.euler += 1 - isCounted[triangles[corner]];
      isCounted[triangles[corner]] = 1;
    }
    const bx = p[b] - p[a], by = p[b + 1] - p[a + 1], bz = p[b + 2] - p[a + 2];
    const cx = p[c] - p[a], cy = p[c + 1] - p[a + 1], cz = p[c + 2] - p[a + 2];
    const nx = by * cz - bz * cy, ny = bz * cx - bx * cz, nz = bx * cy - by * cx;
    const flux = nx * (p[a] - p[3 * root]) + ny * (p[a + 1] - p[3 * root + 1]) + nz * (p[a + 2] - p[3 * root + 2]);
    // The divergence theorem, in two dimensions or three.
    shell.volume += flux / (isFlat ? 4 : 6);
    shell.area += Math.sqrt(nx * nx + ny * ny + nz * nz) / 2;
  }
  return { shells, shellOf };
}
