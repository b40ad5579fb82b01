/**
 * Even samples of all the edges and faces at once. They are those of `samplePart`, made without a control net for each:
 * an edge is its chord and its bends, and a face is the blend of its edges' samples and its own bends.
 */
import { evenSampling } from "../numerics/bezier.ts";
import { findEdge, topologyOf } from "../topology/topology.ts";
import type { Shaped } from "./shape.ts";

/** `steps + 1` points of each edge, from its lower node. */
export function sampleEdges(shaped: Shaped, steps: number): Float64Array {
  const { points, bends, degree } = shaped;
  const { edges, edgeCount } = topologyOf(shaped);
  const weights = evenSampling(degree, steps);
  const samples = new Float64Array(3 * (steps + 1) * edgeCount);
  for (let edge = 0, at = 0; edge < edgeCount; edge++) {
    const from = 3 * edges[2 * edge];
    const to = 3 * edges[2 * edge + 1];
    const firstBend = 3 * (degree - 1) * edge;
    for (let i = 0; i <= steps; i++) {
      const t = i / steps;
      for (let c = 0; c < 3; c++) {
        let value = (1 - t) * points[from + c] + t * points[to + c];
        for (let a = 1; a < degree; a++) value += weights[i][a] * bends[firstBend + 3 * (a - 1) + c];
        samples[at++] = value;
      }
    }
  }
  return samples;
}

/** `steps + 1` rows of as many points for each face, given `sampleEdges` at the same steps. */
export function sampleFaces(shaped: Shaped, steps: number, ofEdges: Float64Array): Float64Array {
  const { bends, degree } = shaped;
  const topology = topologyOf(shaped);
  const { faces, faceCount, edgeCount } = topology;
  const [row, inner] = [steps + 1, degree - 1];
  const weights = evenSampling(degree, steps);
  const samples = new Float64Array(3 * row * row * faceCount);

  function copyEdge(from: number, to: number, at: number, stride: number): void {
    const first = 3 * row * findEdge(topology, from, to);
    for (let i = 0; i < row; i++)
      for (let c = 0; c < 3; c++) samples[at + stride * i + c] = ofEdges[first + 3 * (from < to ? i : steps - i) + c];
  }

  // From a face's first sample to the ends of its first row and of its first column.
  const [right, top] = [3 * steps, 3 * row * steps];
  for (let face = 0; face < faceCount; face++) {
    const base = 3 * row * row * face;
    const firstBend = 3 * inner * (edgeCount + inner * face);
    copyEdge(faces[4 * face], faces[4 * face + 1], base, 3);
    copyEdge(faces[4 * face + 3], faces[4 * face + 2], base + top, 3);
    copyEdge(faces[4 * face], faces[4 * face + 3], base, 3 * row);
    copyEdge(faces[4 * face + 1], faces[4 * face + 2], base + right, 3 * row);
    for (let j = 1; j < steps; j++) {
      for (let i = 1; i < steps; i++) {
        const u = i / steps;
        const v = j / steps;
        for (let c = 0; c < 3; c++) {
          const corner = base + c;
          const column = corner + 3 * i;
          const line = corner + 3 * row * j;
          const bottom = samples[column] - (1 - u) * samples[corner] - u * samples[corner + right];
          const upper = samples[column + top] - (1 - u) * samples[corner + top] - u * samples[corner + top + right];
          let value = (1 - u) * samples[line] + u * samples[line + right] + (1 - v) * bottom + v * upper;
          for (let b = 0; b < inner; b++)
            for (let a = 0; a < inner; a++)
              value += weights[i][a + 1] * weights[j][b + 1] * bends[firstBend + 3 * (a + inner * b) + c];
          samples[line + 3 * i] = value;
        }
      }
    }
  }
  return samples;
}
