import { giveBack } from "../numerics/spare.ts";
import { mean, pointAt, type Vec3 } from "../numerics/vec3.ts";
import { summarise } from "../quality/summary.ts";
import { summariseCurved } from "../quality/validitySummary.ts";
import type { SampledBlocks } from "./sampledBlocks.ts";
import type { CurvedCells, MeshSource } from "./source.ts";
import { type Box, countsIn, piecesOf, sharedHexes } from "./window.ts";

/** Whether some cells are fit to be written. */
export interface Verdict {
  readonly minSJ: number;
  readonly inverted: number;
  /** The centre of the worst cell, and its block if it has one. */
  readonly place: Vec3;
  readonly block?: number;
}

/** Of those that are equally bad, the first is the worst. */
export function combineVerdicts(verdicts: readonly Verdict[]): Verdict {
  const worst = verdicts.reduce((a, b) => (b.minSJ < a.minSJ ? b : a));
  return { ...worst, inverted: verdicts.reduce((sum, { inverted }) => sum + inverted, 0) };
}

export function verdictOnBox(blocks: Pick<SampledBlocks, "sample">, box: Box): Verdict {
  const [points, hexes] = [blocks.sample(box), sharedHexes(countsIn(box))];
  const { minSJ, inverted, worstCell } = summarise({ pieces: () => [{ firstCell: 0, points, hexes }] });
  const first = 8 * Math.max(0, worstCell);
  const place = mean(Array.from(hexes.subarray(first, first + 8), (node) => pointAt(points, node)));
  giveBack(points);
  return { minSJ, inverted, place, block: box.block };
}

export function verdictOnBlock(blocks: SampledBlocks, block: number): Verdict {
  return combineVerdicts(piecesOf(blocks.boxes[block]).map((piece) => verdictOnBox(blocks, piece)));
}

export function verdictOnMesh(mesh: MeshSource, curved?: CurvedCells): Verdict {
  const { minSJ, inverted, worstCell } = curved ? summariseCurved(curved) : summarise(mesh);
  const cell = Math.max(0, worstCell);
  const place = mean(Array.from(mesh.cells(cell, cell + 1), (node) => pointAt(mesh.nodes(node, node + 1), 0)));
  const block = mesh.blocks.findIndex((run) => cell < run.firstCell + run.cellCount);
  return { minSJ, inverted, place, block: mesh.structure && block };
}
