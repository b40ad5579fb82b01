import { memoise } from "../numerics/memo.ts";
import { range } from "../numerics/scalar.ts";
import { gap } from "../numerics/vec3.ts";
import { AXES, OTHER_AXES } from "../topology/hexahedron.ts";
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

/** One end of one axis, whose four edges all give the cell there a length. */
interface Wall {
  readonly axis: number;
  readonly end: number;
  readonly height: number;
  /** Of a wall across the third axis: its two layers, once the walls before it have been seen to. */
  layers?: Layers;
}

/** Each correction disturbs the others a little, so the thinnest cells come last. */
const wallsOf = memoise(({ edges }: Blend): Wall[] =>
  AXES.flatMap((axis) =>
    [0, 1].flatMap((end) => {
      const parallel = edges.slice(4 * axis, 4 * axis + 4);
      const sizes = parallel.flatMap(({ ends }) => ends[end] ?? []);
      return sizes.length < 4 || parallel[0].parameters.length < 3 ? [] : { axis, end, height: Math.min(...sizes) };
    }),
  ).sort((a, b) => b.height - a.height),
);

/**
 * Blending keeps a first cell's share of its grid line, not its length. So where all parallel edges ask for a length,
 * each line's first step is set to it, and the change fades along the line as a Hermite tangent's would.
 * For a block, `layersAt` supplies the two uncorrected layers at either end of the third axis.
 */
export function keepWallHeights(
  layers: Layers,
  counts: Triple,
  blend: Blend,
  layersAt?: (from: number, to: number) => Layers,
  walls = wallsOf(blend),
): boolean {
  const endLayers = (end: number) => layersAt?.(end * (counts[2] - 1), end * (counts[2] - 1) + 1) ?? layers;
  for (const [i, wall] of walls.entries()) {
    if (wall.axis === 2 && !wall.layers) {
      const plain = endLayers(wall.end);
      wall.layers = { ...plain, points: plain.points.slice() };
      keepWallHeights(wall.layers, counts, blend, layersAt, walls.slice(0, i));
    }
    const known = wall.layers ?? layers;
    correctLines(layers, known, wall.layers ? [known, known] : [endLayers(0), endLayers(1)], counts, blend, wall);
  }
  return walls.length > 0;
}

/**
 * The length wanted of a line is blended from the lines on the border as they are, so that the change dies out there
 * and cannot shear thin cells along another wall. `wall` holds the first steps, and `rims` those at the ends of axis q.
 */
function correctLines(
  layers: Layers,
  wall: Layers,
  rims: readonly Layers[],
  counts: Triple,
  blend: Blend,
  { axis, end }: Wall,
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
  const height = (known: Layers, i: number, j: number) => {
    const line = (i * strides[p] + j * strides[q] - known.from * strides[2]) / 3;
    return gap(known.points, line + (atWall * strides[axis]) / 3, line + (first * strides[axis]) / 3);
  };
  const [near, far] = rims.map((rim, side) => range(counts[p] + 1).map((i) => height(rim, i, side * counts[q])));
  for (place[q] = low[q]; place[q] <= high[q]; place[q]++) {
    const [left, right] = [height(wall, 0, place[q]), height(wall, counts[p], place[q])];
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
      const corners = c0 * near[0] + c1 * near[counts[p]] + c2 * far[0] + c3 * far[counts[p]];
      const across = counts[q] > 0 ? (1 - b) * near[place[p]] + b * far[place[p]] - corners : 0;
      const wanted = (1 - a) * left + a * right + across;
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
