import type { Document } from "../../commands/document.ts";
import { meshOf } from "../../commands/documentMesh.ts";
import { loadGeometry } from "../../commands/geometryBlobs.ts";
import type { Blobs, Services } from "../../commands/services.ts";
import { BlockCells } from "../../kernel/meshing/blockCells.ts";
import { cellCounts } from "../../kernel/blocking/counts.ts";
import { wallsOf } from "../../kernel/meshing/latticeProblem.ts";
import { readWhole } from "../../kernel/meshing/readWhole.ts";
import { type MeshSource, ranges } from "../../kernel/meshing/source.ts";
import { MEASURE_NAMES, MEASURES } from "../../kernel/quality/measures.ts";
import { scaledJacobians } from "../../kernel/quality/scaledJacobian.ts";
import type { WholeMesh } from "../../kernel/quality/wholeMesh.ts";
import { latticeOf } from "../../kernel/topology/lattice.ts";
import { type Topology, topologyOf } from "../../kernel/topology/topology.ts";
import type { Gauge, MeshReport } from "../views.ts";
import { onionOf } from "./cellFilter.ts";
import { type Heatmap, heatmapOf } from "./heatmap.ts";
import { thinWallCells } from "./wallCells.ts";

/** What is kept between changes of the filters and of the measure. */
export interface MeasuredMesh extends WholeMesh {
  readonly source: MeshSource;
  readonly topology: Topology;
  readonly blocks: BlockCells;
  readonly centres: Float64Array;
  readonly heatmap: (gauge: Gauge) => Heatmap;
  readonly onion: () => ReturnType<typeof onionOf>;
}

export async function measuredMesh(
  document: Document,
  blobs: Blobs,
  progress?: Services["progress"],
): Promise<MeasuredMesh> {
  const { blocking } = document;
  const geometry = await loadGeometry(document, blobs);
  const source = await meshOf(document, blobs, progress);
  const whole = readWhole(source, geometry, (share) => progress?.("Placing nodes", share / 2));
  const { centres, jacobians, inverted } = measureCells(source, whole.points, progress);
  const topology = topologyOf(blocking);
  const blocks = new BlockCells(latticeOf(topology, cellCounts(blocking).perEdge));
  let last: (Gauge & Heatmap) | undefined;
  let onion: ReturnType<typeof onionOf> | undefined;
  function heatmap(gauge: Gauge): Heatmap {
    if (last?.measure === gauge.measure && last.fitted === gauge.fitted) return last;
    const values = gauge.measure === "scaledJacobian" ? jacobians : MEASURES[gauge.measure].of(whole);
    const excused = gauge.measure === "aspect" ? thinWallCells(mesh, wallsOf(blocking, geometry)) : undefined;
    last = { ...gauge, ...heatmapOf(gauge, values, inverted, excused) };
    return last;
  }
  const mesh = { ...whole, source, topology, blocks, centres, heatmap, onion: () => (onion ??= onionOf(source)) };
  return mesh;
}

function measureCells(source: MeshSource, points: Float64Array, progress?: Services["progress"]) {
  const { cellCount } = source;
  const centres = new Float64Array(3 * cellCount);
  const jacobians = new Float64Array(cellCount);
  for (const [from, to] of ranges(cellCount)) {
    progress?.("Measuring cells", 0.5 + from / cellCount / 2);
    const hexes = source.cells(from, to);
    jacobians.set(scaledJacobians(points, hexes), from);
    for (let i = 0; i < hexes.length; i++) {
      const centre = 3 * (from + (i >> 3));
      for (let axis = 0; axis < 3; axis++) centres[centre + axis] += points[3 * hexes[i] + axis] / 8;
    }
  }
  const inverted = new Uint8Array(cellCount);
  for (let cell = 0; cell < cellCount; cell++) inverted[cell] = jacobians[cell] > 0 ? 0 : 1;
  return { centres, jacobians, inverted };
}

export function meshReport({ source, heatmap }: MeasuredMesh, progress?: Services["progress"]): MeshReport {
  const { nodeCount, cellCount, blocks, patches, materials, warnings } = source;
  const measures = MEASURE_NAMES.map((measure, i) => {
    progress?.(MEASURES[measure].title, i / MEASURE_NAMES.length);
    return heatmap({ measure, fitted: false }).quality;
  });
  const cellsOf = (number: number) =>
    blocks.reduce((sum, run) => sum + (run.material === number ? run.cellCount : 0), 0);
  const groups = [
    ...patches.map(({ name, type, faceCount }) => ({ name, type, count: faceCount, of: "face" as const })),
    ...materials.map(({ name, type, number }) => ({ name, type, count: cellsOf(number), of: "cell" as const })),
  ];
  return { nodes: nodeCount, cells: cellCount, blocks: blocks.length, measures, groups, warnings };
}
