import { closestPoint } from "../../src/kernel/geometry/projector.ts";
import { diagonalOf } from "../../src/kernel/numerics/bounds.ts";
import { range } from "../../src/kernel/numerics/scalar.ts";
import { pointAt } from "../../src/kernel/numerics/vec3.ts";
import { shapeOf } from "../../src/kernel/optimise/ownShape.ts";
import { boundaryFaces, nodesOf, topologyOf } from "../../src/kernel/topology/topology.ts";

/** How far the nodes and face centres of either boundary are from the other, over the diagonal. */
export function boundaryGap(hexes: Int32Array, before: Float64Array, after: Float64Array) {
  const topology = topologyOf({ hexes });
  const quads = boundaryFaces(topology).map((face) => ({ nodes: nodesOf(topology, 2, face), label: 0 }));
  const shapes = [before, after].map((points) => shapeOf(points, quads, 180));
  const gaps = shapes.flatMap(({ vertices }, i) => {
    const all = { dim: 2, ids: range(shapes[1 - i].surfaces.length) } as const;
    return range(vertices.length / 3).map((v) => closestPoint(shapes[1 - i], all, pointAt(vertices, v)).distance);
  });
  return gaps.reduce((most, gap) => Math.max(most, gap)) / diagonalOf(before);
}
