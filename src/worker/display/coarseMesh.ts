/** A few cells in each block's Bézier shape: enough to show a fold, and quick enough to follow the pointer. */
import type { Blocking } from "../../kernel/blocking/blocking.ts";
import { along } from "../../kernel/blocking/shape.ts";
import { gridHexes } from "../../kernel/meshing/window.ts";
import { evenSampling, transformNet } from "../../kernel/numerics/bezier.ts";
import { clamp } from "../../kernel/numerics/scalar.ts";
import { scratchArray } from "../../kernel/numerics/scratch.ts";
import type { Vec3 } from "../../kernel/numerics/vec3.ts";
import { scaledJacobian } from "../../kernel/quality/scaledJacobian.ts";
import { HEX_FACES, OTHER_AXES } from "../../kernel/topology/hexahedron.ts";
import { hexOfSide, otherSide, topologyOf } from "../../kernel/topology/topology.ts";
import type { CellFaces } from "../views.ts";
import { quadIndices } from "./shapes.ts";

const CELL_BUDGET = 2000;
const FINEST_STEPS = 4;

export interface CoarseBlock {
  readonly points: Float64Array;
  readonly jacobians: Float64Array;
  readonly worst: number;
}

export class CoarseMesher {
  readonly steps: number;
  private readonly hexes: Int32Array;

  constructor(blocks: number) {
    this.steps = clamp(Math.floor(Math.cbrt(CELL_BUDGET / blocks)), 1, FINEST_STEPS);
    this.hexes = gridHexes([this.steps, this.steps, this.steps]);
  }

  mesh(net: Float64Array, degree: number): CoarseBlock {
    const points = transformNet(net, along(3, evenSampling(degree, this.steps)));
    const jacobians = scratchArray(this.steps ** 3);
    let worst = Infinity;
    for (let cell = 0; cell < jacobians.length; cell++)
      worst = Math.min(worst, (jacobians[cell] = scaledJacobian(points, this.hexes, cell)));
    return { points, jacobians, worst };
  }

  /** The faces that enclose some blocks. Each has the shade of its block's worst cell behind it, so no fold hides. */
  skin(blocking: Blocking, blocks: ReadonlyMap<number, CoarseBlock>, origin: Vec3): CellFaces {
    const topology = topologyOf(blocking);
    const sides: { coarse: CoarseBlock; side: number }[] = [];
    for (const [block, coarse] of blocks) {
      for (let side = 0; side < 6; side++)
        if (!blocks.has(hexOfSide(otherSide(topology, 6 * block + side)))) sides.push({ coarse, side });
    }
    const { steps, hexes } = this;
    const quads = sides.length * steps * steps;
    const [positions, values] = [new Float32Array(12 * quads), new Float32Array(8 * quads)];
    const strides = OTHER_AXES.map((others, normal) => [normal, ...others].map((axis) => steps ** axis));
    let vertex = 0;
    for (const { coarse, side } of sides) {
      const [inward, u, v] = strides[side >> 1];
      for (let row = 0; row < steps * steps; row++) {
        const first = u * (row % steps) + v * Math.floor(row / steps);
        let worst = 1;
        for (let i = 0; i < steps; i++) worst = Math.min(worst, coarse.jacobians[first + i * inward]);
        for (const corner of HEX_FACES[side]) {
          const node = hexes[8 * (first + (side & 1) * (steps - 1) * inward) + corner];
          for (let c = 0; c < 3; c++) positions[3 * vertex + c] = coarse.points[3 * node + c] - origin[c];
          values[2 * vertex++] = Math.max(0, worst);
        }
      }
    }
    return { origin, positions, values, indices: quadIndices(quads) };
  }
}
