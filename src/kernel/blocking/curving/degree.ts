import { compose, evenSteps, fitting, sampling, transformNet, type Weights } from "../../numerics/bezier.ts";
import { range } from "../../numerics/scalar.ts";
import { frameOf } from "../../topology/frame.ts";
import { topologyOf } from "../../topology/topology.ts";
import type { Blocking } from "../blocking.ts";
import { along, noBends, readBends, writeBends } from "../shape.ts";

/** From control points of one degree to those of another: the same curve if that is higher, otherwise the closest. */
export function degreeWeights(from: number, to: number): Weights {
  if (to < from) return compose(fitting(to, 3 * from), sampling(from, evenSteps(3 * from)));
  let weights: Weights = range(from + 1).map((i) => range(from + 1).map((j) => Number(i === j)));
  for (let degree = from + 1; degree <= to; degree++) {
    const raise = range(degree + 1).map((i) =>
      range(degree).map((j) => (j === i ? 1 - i / degree : j === i - 1 ? i / degree : 0)),
    );
    weights = compose(raise, weights);
  }
  return weights;
}

/** The same shapes at another degree, or as near to them as that allows. */
export function withDegree(blocking: Blocking, degree: number): Blocking {
  const topology = topologyOf(blocking);
  // Bends are measured from the chord, which every degree holds exactly, so the ends add nothing to those between.
  const weights = degreeWeights(blocking.degree, degree).map((row, i) =>
    row.map((weight, j) => (i % degree > 0 && j % blocking.degree === 0 ? 0 : weight)),
  );
  const draft = { ...blocking, degree, bends: noBends(topology, degree) };
  for (const block of range(topology.hexCount)) {
    const frame = frameOf(topology, 3, block);
    writeBends(draft, frame, transformNet(readBends(blocking, frame), along(3, weights)));
  }
  return draft;
}
