/** Where the blocks beside a new sheet draw back to, and what shape they keep. */
import { clamp, formatNumber, radians } from "../numerics/scalar.ts";
import { add, addScaled, cross, dot, normalise, pointAt, scale, sub, type Vec3, ZERO } from "../numerics/vec3.ts";
import { refuse } from "../refusal.ts";
import type { Frame } from "../topology/frame.ts";
import { ACROSS, AXES, CORNER_EDGES, CORNER_SLOTS, HEX_CORNERS, OTHER_AXES } from "../topology/hexahedron.ts";
import type { Pillowed } from "../topology/pillow.ts";
import { hexOfSide, topologyOf } from "../topology/topology.ts";
import type { Blocking } from "./blocking.ts";
import { type Box, restrictBends, samplePartAt } from "./shape.ts";

export interface Thickness {
  /** The share of each block that the sheet takes; a block lined on opposite sides gives half to each. */
  readonly ratio: number;
  /** A length, measured square to the lined faces, in place of the share. */
  readonly depth?: number;
}

export interface Retreat {
  /** How far each new node is from the node that it copies. */
  readonly shifts: ReadonlyMap<number, Vec3>;
  /** What is left of each lined block, in its own parameters. */
  readonly boxes: ReadonlyMap<number, Box>;
}

/** One lined side at one corner: the node draws back along the edge that leaves the side there. */
interface Pull {
  readonly edge: number;
  readonly far: number;
  readonly share: number;
  /** Of the side, into its block. */
  readonly normal: Vec3;
}

/** The most of a block that a depth may take. */
const DEEPEST = 0.95;

export function planRetreat(
  before: Blocking,
  rewrite: Pillowed,
  lined: Uint8Array,
  { ratio, depth }: Thickness,
): Retreat {
  const shifts = new Map<number, Vec3>();
  const ratios = new Map<number, number>();
  for (const [node, pulls] of gatherPulls(before, rewrite, lined)) {
    const old = rewrite.origin[node];
    const rise = (shift: Vec3) => pulls.reduce((sum, pull) => sum + dot(shift, pull.normal), 0) / pulls.length;
    let taken = ratio;
    for (let round = 0; depth !== undefined && round < 3; round++) {
      taken = Math.min(1, (taken * depth) / rise(shiftOf(before, old, pulls, taken)));
    }
    if (depth !== undefined && !(taken > 0 && taken <= DEEPEST)) {
      const room = formatNumber(Math.max(0, rise(shiftOf(before, old, pulls, DEEPEST))));
      refuse(
        "layer-too-deep",
        `A layer ${formatNumber(depth)} deep does not fit: at one node there is room for ${room}.`,
        [{ kind: "node", index: old }],
      );
    }
    ratios.set(node, taken);
    shifts.set(node, shiftOf(before, old, pulls, taken));
  }
  const boxes = new Map<number, Box>();
  for (const hex of new Set(rewrite.sides.map(hexOfSide))) {
    const known = HEX_CORNERS.flatMap((_, corner) => ratios.get(rewrite.topology.hexes[8 * hex + corner]) ?? []);
    const taken = known.reduce((sum, value) => sum + value, 0) / known.length;
    const cut = (side: number) => (lined[side] ? taken * shareOf(lined, side) : 0);
    boxes.set(
      hex,
      AXES.map((axis) => [cut(6 * hex + 2 * axis), 1 - cut(6 * hex + 2 * axis + 1)]),
    );
  }
  return { shifts, boxes };
}

const shareOf = (lined: Uint8Array, side: number) => (lined[side ^ 1] ? 0.5 : 1);

function gatherPulls(before: Blocking, { topology, sides }: Pillowed, lined: Uint8Array): Map<number, Pull[]> {
  const { hexes, hexEdges } = topologyOf(before);
  const pullsOf = new Map<number, Pull[]>();
  for (const side of sides) {
    const [hex, axis] = [hexOfSide(side), (side % 6) >> 1];
    for (let corner = 0; corner < 8; corner++) {
      if (HEX_CORNERS[corner][axis] !== (side & 1)) continue;
      const here = pointAt(before.points, hexes[8 * hex + corner]);
      const towards = (other: number) => sub(pointAt(before.points, hexes[8 * hex + ACROSS[corner][other]]), here);
      const normal = normalise(cross(towards(OTHER_AXES[axis][0]), towards(OTHER_AXES[axis][1])));
      const node = topology.hexes[8 * hex + corner];
      if (!pullsOf.has(node)) pullsOf.set(node, []);
      pullsOf.get(node)?.push({
        edge: hexEdges[12 * hex + CORNER_EDGES[corner][axis]],
        far: hexes[8 * hex + ACROSS[corner][axis]],
        share: shareOf(lined, side),
        normal: dot(normal, towards(axis)) < 0 ? scale(normal, -1) : normal,
      });
    }
  }
  return pullsOf;
}

/**
 * Along one edge a node follows that edge's curve. Along several it follows their chords: at the corner of a block
 * that fills a disc the curves leave in opposite directions, and would cancel.
 */
function shiftOf(before: Blocking, node: number, pulls: readonly Pull[], ratio: number): Vec3 {
  const shares = new Map<number, number>();
  for (const { far, share } of pulls) shares.set(far, Math.min(shares.get(far) ?? 1, ratio * share));
  const here = pointAt(before.points, node);
  if (shares.size > 1) {
    let shift = ZERO;
    for (const [far, share] of shares) shift = addScaled(shift, sub(pointAt(before.points, far), here), share);
    return shift;
  }
  const [[far, share]] = shares;
  return sub(pointAt(samplePartAt(before, 1, pulls[0].edge, [[node < far ? share : 1 - share]]), 0), here);
}

/** Three blocks meet at the corner of a core, so this is each one's fair share. */
const CORE_ANGLE = radians(120);

/** A drawn-back block keeps the curves of the walls, except that it is straightened until its corners are corners. */
export function coreBends(
  whole: Float64Array,
  degree: number,
  box: Box,
  frame: Frame,
  points: Float64Array,
): Float64Array {
  const bends = restrictBends(whole, degree, box);
  const strides = [1, degree + 1, (degree + 1) ** 2];
  const closedAxes = (corner: number) =>
    AXES.filter((axis) => box[axis][HEX_CORNERS[corner][axis]] !== HEX_CORNERS[corner][axis]);
  const tangent = (corner: number, axis: number, bent: number) => {
    const place = HEX_CORNERS[corner];
    const next = AXES.reduce(
      (sum: number, a) => sum + strides[a] * (a === axis ? (place[a] ? degree - 1 : 1) : place[a] * degree),
      0,
    );
    const chord = sub(
      pointAt(points, frame[CORNER_SLOTS[ACROSS[corner][axis]]]),
      pointAt(points, frame[CORNER_SLOTS[corner]]),
    );
    return normalise(add(chord, scale(pointAt(bends, next), bent * degree)));
  };
  const kept = [1, 1, 1];
  for (let corner = 0; corner < 8 && degree > 1; corner++) {
    for (const [a, b] of OTHER_AXES.filter((pair) => pair.every((axis) => closedAxes(corner).includes(axis)))) {
      const angle = (bent: number) => Math.acos(clamp(dot(tangent(corner, a, bent), tangent(corner, b, bent)), -1, 1));
      const [straight, curved] = [angle(0), angle(1)];
      if (curved <= Math.max(straight, CORE_ANGLE)) continue;
      for (const axis of [a, b])
        kept[axis] = Math.min(kept[axis], Math.max(0, (CORE_ANGLE - straight) / (curved - straight)));
    }
  }
  return bends.map((value, i) => {
    const spanned = AXES.filter((axis) => (Math.floor(i / 3 / strides[axis]) % (degree + 1)) % degree !== 0);
    return value * Math.min(1, ...spanned.map((axis) => kept[axis]));
  });
}
