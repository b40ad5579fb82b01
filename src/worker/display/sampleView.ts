/** What the editor shows of an image, or of anything else that the overlay meshes: its facts, a slice, and its surface. */
import { layGrid } from "../../kernel/methods/overlay/layGrid.ts";
import { netOf, smoothNet } from "../../kernel/methods/overlay/net.ts";
import { meanValues } from "../../kernel/methods/overlay/resample.ts";
import { cellCountOf, type Image, numbered, type Sample } from "../../kernel/methods/overlay/sample.ts";
import { labelCounts, looksGrey, rangeOf, type Threshold } from "../../kernel/methods/overlay/segment.ts";
import { boundsOf } from "../../kernel/numerics/bounds.ts";
import { memoise } from "../../kernel/numerics/memo.ts";
import { determinant, movedPoints } from "../../kernel/numerics/motion.ts";
import { clamp, range } from "../../kernel/numerics/scalar.ts";
import { add, norm, pointAt, scale, setPoint } from "../../kernel/numerics/vec3.ts";
import { unlessRefused } from "../../kernel/refusal.ts";
import { HEX_CORNERS, HEX_EDGES, OTHER_AXES } from "../../kernel/topology/hexahedron.ts";
import type { SampleView, Shapes, SliceView } from "../views.ts";
import { centreOf, packShapes } from "./shapes.ts";

/** Few enough for the surface to follow a slider. */
const PREVIEW_CELLS = 200_000;
const MOST_PIXELS = 512;
const BINS = 256;

/** The sample as values on a grid: its own, or else the number of the material that fills most of each cell. */
const pictureOf = memoise((sample: Sample): Pick<SampleView, "materials"> & { image: Image; isGrey: boolean } => {
  if (sample.kind === "image") {
    const counts = labelCounts(sample.values);
    const materials = [...(counts ?? [])].map(([number, count]) => ({
      ...numbered(number),
      volume: count * determinant(sample.frame),
    }));
    return { image: sample, materials, isGrey: !counts || looksGrey(sample, counts) };
  }
  const { grid, labels, materials, fractions } = layGrid(
    sample,
    sample.kind === "solids" ? { cells: PREVIEW_CELLS } : {},
  );
  return {
    image: { kind: "image", ...grid, values: labels.map((label) => materials[label - 1]?.number ?? 0) },
    materials: materials.map((material, i) => ({
      ...material,
      volume: fractions.totals[i + 1] * determinant(grid.frame),
    })),
    isGrey: false,
  };
});

export function sampleView(sample: Sample): SampleView {
  const { image, materials, isGrey } = pictureOf(sample);
  const { counts, frame, values } = image;
  const corners = movedPoints(
    Float64Array.from(HEX_CORNERS.flatMap((at) => at.map((end, c) => end * counts[c]))),
    frame,
  );
  const [low, high] = rangeOf(values).map((value) => (Number.isFinite(value) ? value : 0));
  return {
    kind: sample.kind,
    counts,
    spacing: pointAt(frame.columns.map(norm), 0),
    bounds: boundsOf(corners),
    outline: packShapes([{ points: corners, indices: HEX_EDGES.flat() }], 2, centreOf(corners)),
    range: [low, high],
    materials,
    isGrey,
    iso: partingValue(image, low, high),
  };
}

/** Otsu's (1979): the value that parts the voxels into the two classes with the most variance between them. */
function partingValue({ values }: Image, low: number, high: number): number {
  const counts = new Float64Array(BINS);
  for (let i = 0; i < values.length; i++) counts[Math.floor(((values[i] - low) / (high - low)) * (BINS - 1))]++;
  const [all, moment] = [
    counts.reduce((sum, count) => sum + count),
    counts.reduce((sum, count, bin) => sum + count * bin, 0),
  ];
  let [below, own, best, most] = [0, 0, 0, 0];
  counts.forEach((count, bin) => {
    below += count;
    own += count * bin;
    const variance = (moment * below - own * all) ** 2 / (below * (all - below));
    if (variance > most) [best, most] = [bin, variance];
  });
  return Number((low + ((best + 0.5) / (BINS - 1)) * (high - low)).toPrecision(4));
}

export function sliceView(sample: Sample, axis: number, index: number): SliceView {
  const { counts, values } = pictureOf(sample).image;
  const strides = [1, counts[0], counts[0] * counts[1]];
  const [across, up] = OTHER_AXES[axis].map((own) => {
    const pixels = Math.min(counts[own], MOST_PIXELS);
    return range(pixels).map((pixel) => strides[own] * Math.floor(((pixel + 0.5) * counts[own]) / pixels));
  });
  const start = strides[axis] * clamp(index, 0, counts[axis] - 1);
  const pixels = Float64Array.from(
    up.toReversed().flatMap((row) => across.map((column) => values[start + row + column])),
  );
  return { axis, width: across.length, height: up.length, values: pixels };
}

const reducedOf = memoise((image: Image): Image => {
  const shrink = Math.cbrt(cellCountOf(image) / PREVIEW_CELLS);
  if (shrink <= 1) return image;
  const counts = pointAt(
    image.counts.map((count) => Math.ceil(count / shrink)),
    0,
  );
  const [x, y, z] = image.frame.columns.map((column, c) => scale(column, image.counts[c] / counts[c]));
  const values = meanValues(image, counts, rangeOf(image.values)[0]);
  return { ...image, counts, frame: { ...image.frame, columns: [x, y, z] }, values };
});

/** The interfaces, roughly as they would be meshed. Null if there are none. */
export function surfaceView(sample: Sample, threshold: Threshold | null): Shapes | null {
  const source = sample.kind === "image" && threshold ? reducedOf(sample) : sample;
  const isLarge = source.kind === "solids" || (!threshold && cellCountOf(source) > PREVIEW_CELLS);
  const laid = unlessRefused(() =>
    layGrid(source, { cells: isLarge ? PREVIEW_CELLS : undefined, threshold: threshold ?? undefined }),
  );
  if (!laid) return null;
  const { voxels, labels } = laid;
  const { numbers, quads, axes, cells, moves } = smoothNet(
    netOf(voxels, labels, laid.crossings, false),
    threshold ? 1 : 4,
  );
  voxels.eachNode(
    (i, j, k, node) =>
      numbers[node] >= 0 && setPoint(moves, numbers[node], add(pointAt(moves, numbers[node]), [i, j, k])),
  );
  const points = movedPoints(moves, laid.grid.frame);
  const indices = new Int32Array(6 * axes.length);
  axes.forEach((axis, quad) => {
    // Each quad is wound out of its higher label, so that the normals at a node agree.
    const isOut = labels[cells[quad]] > labels[voxels.beyond(...voxels.placeOfCell(cells[quad]), 2 * axis + 1)];
    (isOut ? [0, 1, 2, 0, 2, 3] : [0, 2, 1, 0, 3, 2]).forEach(
      (corner, i) => (indices[6 * quad + i] = quads[4 * quad + corner]),
    );
  });
  return quads.length > 0 ? packShapes([{ points, indices }], 3, centreOf(points)) : null;
}
