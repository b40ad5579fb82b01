/** NASA's Neutral Map File, which names the sides of a Plot3D grid's blocks. */
import { range } from "../../kernel/numerics/scalar.ts";
import type { Triple } from "../../kernel/topology/lattice.ts";
import { findFace, isBoundaryFace, topologyOf } from "../../kernel/topology/topology.ts";
import { linesOf, refuseFile, textOfFile } from "../bytes/text.ts";
import { type FileGroup, type FileMesh, listAt } from "./fileMesh.ts";

export interface MapFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface MappedBlock {
  /** Of nodes. */
  readonly counts: Triple;
  /** The mesh's number for each, with i fastest. */
  readonly nodes: Int32Array;
}

/** Four nodes for each face of a stretch of a side, from its block, face, and two ranges of indices, all from 1. */
function facesOf(blocks: readonly MappedBlock[], [block, face, ...ends]: readonly number[]): number[] | undefined {
  if (!blocks[block - 1] || !(face >= 1 && face <= 6) || ends.length < 4) return undefined;
  const { counts, nodes } = blocks[block - 1];
  // Faces 1 and 2 are of k, and then come those of i and j.
  const [across, primary, secondary] = [2, 3, 4].map((step) => (((face - 1) >> 1) + step) % 3);
  const [[a0, a1], [b0, b1]] = [0, 2].map((at) => ends.slice(at, at + 2).sort((a, b) => a - b));
  if (a0 < 1 || b0 < 1 || a1 > counts[primary] || b1 > counts[secondary]) return undefined;
  const strides = [1, counts[0], counts[0] * counts[1]];
  const start = face % 2 === 0 ? (counts[across] - 1) * strides[across] : 0;
  const at = (a: number, b: number) =>
    nodes[start + (a0 - 1 + a) * strides[primary] + (b0 - 1 + b) * strides[secondary]];
  return range(b1 - b0).flatMap((b) =>
    range(a1 - a0).flatMap((a) => [at(a, b), at(a + 1, b), at(a + 1, b + 1), at(a, b + 1)]),
  );
}

/** Named sides that coincide have been joined with the rest, and are a baffle. */
export function readNeutralMap(
  { name, bytes }: MapFile,
  blocks: readonly MappedBlock[],
  hexes: Int32Array,
): Pick<FileMesh, "groups" | "motions"> {
  const topology = topologyOf({ hexes });
  const [patches, baffles] = [0, 1].map(() => new Map<string, number[]>());
  const walled = new Set<number>();
  let isPeriodic = false;
  for (const [i, line] of linesOf(textOfFile(bytes)).entries()) {
    const [first, ...rest] = line.replace(/^\s*#.*|\\\s*$/, "").match(/'[^']*'|"[^"]*"|\S+/g) ?? [];
    const numbers = rest.filter((word) => /^\d+$/.test(word)).map(Number);
    const misfit = () =>
      refuseFile(name, "this does not fit the blocks of the grid. Correct it, or move the map away.", i + 1);
    if (first === undefined) continue;
    if (/^\d+$/.test(first)) {
      if (numbers.length > 0 && numbers.join() !== blocks[Number(first) - 1]?.counts.join()) misfit();
      continue;
    }
    const [label, quads] = [first.replace(/^['"]|['"]$/g, ""), facesOf(blocks, numbers) ?? misfit()];
    for (let at = 0; at < quads.length; at += 4) {
      const [a, b, c, d] = quads.slice(at, at + 4);
      const face = findFace(topology, a, b, c, d);
      if (face < 0 || label === "defaultFaces") continue;
      if (/^one.to.one$/i.test(label)) isPeriodic ||= isBoundaryFace(topology, face);
      else if (isBoundaryFace(topology, face)) listAt(patches, label).push(a, b, c, d);
      else if (walled.size < walled.add(face).size) listAt(baffles, label).push(a, b, c, d);
    }
  }
  const groups = [
    ...Array.from(patches, ([own, items]): FileGroup => ({ name: own, dim: 2, items })),
    ...Array.from(baffles, ([own, items]): FileGroup => ({ name: own, dim: 2, items, type: "set", baffle: "wall" })),
  ];
  return { groups, motions: isPeriodic ? [{ from: [] }] : [] };
}
