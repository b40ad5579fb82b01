/** Figures of a mesh's grid lines, worked out from its nodes and cells with none of the product's measures. */
import type { MeshSource } from "../../src/kernel/meshing/source.ts";
import { cross, distance, dot, mean, normalise, pointAt, sub } from "../../src/kernel/numerics/vec3.ts";

/** The three corners that each corner of a VTK hexahedron is joined to. */
const JOINED = [
  [1, 3, 4],
  [0, 2, 5],
  [1, 3, 6],
  [0, 2, 7],
  [0, 5, 7],
  [1, 4, 6],
  [2, 5, 7],
  [3, 4, 6],
];

export function gridLines(mesh: MeshSource) {
  const points = mesh.nodes(0, mesh.nodeCount);
  const cells = mesh.cells(0, mesh.cellCount);
  const at = (node: number) => pointAt(points, node);
  const quadOf = (nodes: Int32Array, face: number) => [...nodes.subarray(4 * face, 4 * face + 4)];

  /** For each node of a face, the other end of the cell's edge that leaves the face there. */
  const across = (cell: number, quad: number[]) => {
    const hex = [...cells.subarray(8 * cell, 8 * cell + 8)];
    return quad.flatMap((node) => JOINED[hex.indexOf(node)].map((i) => hex[i]).filter((n) => !quad.includes(n)));
  };
  const heights = (cell: number, quad: number[]) => across(cell, quad).map((top, i) => distance(at(top), at(quad[i])));

  const facesOf = (name: string) => {
    const patch = mesh.patches.findIndex((other) => other.name === name);
    const { nodes, owners } = mesh.patchFaces(patch, 0, mesh.patches[patch].faceCount);
    return [...owners].map((cell, face) => ({ cell, quad: quadOf(nodes, face) }));
  };

  /** Each cell on a patch: its face's centre, its four heights, and its lean from the normal in degrees. */
  const firstCells = (name: string) =>
    facesOf(name).map(({ cell, quad }) => {
      const [a, b, c, d] = quad.map(at);
      const centre = mean([a, b, c, d]);
      const down = normalise(sub(centre, mean(across(cell, quad).map(at))));
      const cosine = dot(down, normalise(cross(sub(c, a), sub(d, b))));
      return { centre, heights: heights(cell, quad), lean: (Math.acos(Math.min(1, cosine)) * 180) / Math.PI };
    });

  /** Each inner face, with the largest ratio of the two cells' lengths on a grid line through it. */
  const steps = () => {
    const { nodes, owners, neighbours } = mesh.innerFaces(0, mesh.cellCount);
    const blockOf = (cell: number) => mesh.blocks.findLastIndex(({ firstCell }) => firstCell <= cell);
    return [...owners].map((owner, face) => {
      const [quad, pair] = [quadOf(nodes, face), [owner, neighbours[face]]];
      const [ours, theirs] = pair.map((cell) => heights(cell, quad));
      const ratio = Math.max(...ours.flatMap((height, i) => [height / theirs[i], theirs[i] / height]));
      return { quad, pair, ratio, betweenBlocks: blockOf(pair[0]) !== blockOf(pair[1]) };
    });
  };

  /** The steps on the grid lines that leave a patch, all the way to their other ends. */
  const stepsFrom = (name: string) => {
    const key = (quad: number[]) => quad.toSorted((a, b) => a - b).join();
    const byFace = new Map(steps().map((step) => [key(step.quad), step]));
    const walk = (cell: number, quad: number[]): ReturnType<typeof steps> => {
      const step = byFace.get(key(across(cell, quad)));
      return step ? [step, ...walk(step.pair[0] + step.pair[1] - cell, step.quad)] : [];
    };
    return facesOf(name).flatMap(({ cell, quad }) => walk(cell, quad));
  };

  return { nodes: Array.from({ length: mesh.nodeCount }, (_, node) => at(node)), firstCells, steps, stepsFrom };
}
