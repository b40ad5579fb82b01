import { OTHER_AXES } from "../topology/hexahedron.ts";
import type { Triple } from "../topology/lattice.ts";
import type { Blend } from "./blend.ts";

/** Some layers of a face's or block's nodes, with i fastest. */
export interface Layers {
  readonly points: Float64Array;
  readonly from: number;
  /** Included. */
  readonly to: number;
}

/** Stretching a line by much more would fold it; the wall measure then shows what is left. */
const MOST_STRETCH = 3.5;

/**
 * Blending keeps a first cell's share of its grid line, not its length. So where all parallel edges ask for a length,
 * each line's first step is set to it, and the change fades along the line as a Hermite tangent's would.
 * `layersAt` supplies uncorrected layers at the two ends of the third axis when `layers` does not reach them.
 */
export function keepWallHeights(
  layers: Layers,
  counts: Triple,
  blend: Blend,
  layersAt?: (from: number, to: number) => Layers,
): boolean {
  let changed = false;
  for (const axis of [2, 1, 0]) {
    for (const end of [0, 1]) {
      const sizes = blend.edges.slice(4 * axis, 4 * axis + 4).flatMap(({ ends }) => ends[end] ?? []);
      if (sizes.length < 4 || counts[axis] < 2) continue;
      const wall = axis === 2 && layersAt ? layersAt(end * (counts[2] - 1), end * (counts[2] - 1) + 1) : layers;
      correctLines(layers, wall, counts, blend, axis, end, sizes);
      changed = true;
    }
  }
  return changed;
}

function correctLines(
  layers: Layers,
  wall: Layers,
  counts: Triple,
  blend: Blend,
  axis: number,
  end: number,
  sizes: number[],
): void {
  const [p, q] = OTHER_AXES[axis];
  const n = counts[axis];
  const strides = [3, 3 * (counts[0] + 1), 3 * (counts[0] + 1) * (counts[1] + 1)];
  const low = [1, 1, counts[2] === 0 ? 0 : Math.max(1, layers.from)];
  const high = [counts[0] - 1, counts[1] - 1, counts[2] === 0 ? 0 : Math.min(counts[2] - 1, layers.to)];
  const [t0, t1, t2, t3] = blend.edges
    .slice(4 * axis, 4 * axis + 4)
    .map(({ parameters }) => Float64Array.from(parameters, (t) => (end ? 1 - t : t)));
  const [atWall, first, beforeLast] = end ? [n, n - 1, 1] : [0, 1, n - 1];
  const place = [0, 0, 0];
  const { points } = layers;
  for (place[q] = low[q]; place[q] <= high[q]; place[q]++) {
    for (place[p] = low[p]; place[p] <= high[p]; place[p]++) {
      place[axis] = atWall;
      blend.locate(place[0], place[1], place[2]);
      const [a, b] = [blend.at[p], blend.at[q]];
      const [c0, c1, c2, c3] = [(1 - a) * (1 - b), a * (1 - b), (1 - a) * b, a * b];
      const line = place[p] * strides[p] + place[q] * strides[q];
      const foot = line + atWall * strides[axis] - wall.from * strides[2];
      const next = line + first * strides[axis] - wall.from * strides[2];
      const x = wall.points[next] - wall.points[foot];
      const y = wall.points[next + 1] - wall.points[foot + 1];
      const z = wall.points[next + 2] - wall.points[foot + 2];
      const wanted = c0 * sizes[0] + c1 * sizes[1] + c2 * sizes[2] + c3 * sizes[3];
      const stretch = Math.min(MOST_STRETCH, wanted / Math.sqrt(x * x + y * y + z * z)) - 1;
      const along = (i: number) => c0 * t0[i] + c1 * t1[i] + c2 * t2[i] + c3 * t3[i];
      // The fade reaches zero one cell early, so that it leaves the far end's own height alone.
      const reach = n > 2 ? along(beforeLast) : 1;
      const fade = (s: number) => s * (reach - s) * (reach - s);
      const unit = stretch / fade(along(first)) || 0;
      for (let i = low[axis]; i <= high[axis]; i++) {
        const at = line + i * strides[axis] - layers.from * strides[2];
        const amount = unit * fade(along(i));
        points[at] += amount * x;
        points[at + 1] += amount * y;
        points[at + 2] += amount * z;
      }
    }
  }
}
