import { range } from "../numerics/scalar.ts";
import { UnionFind } from "../numerics/unionFind.ts";
import { entities, refuse } from "../refusal.ts";
import { cubeOn, endsOf, linksOf } from "./cavity.ts";
import { fanOf } from "./fan.ts";
import { frameOf } from "./frame.ts";
import { SLOT_AXES } from "./hexahedron.ts";
import { Lineage, partCode, type Rewrite } from "./rewrite.ts";
import { seatOf, type Wedge } from "./sectors.ts";
import { besideInFace, type Strip } from "./strip.ts";
import {
  eulerCharacteristic,
  findFace,
  hexOfSide,
  isBoundaryFace,
  nodesOf,
  type Topology,
  topologyOf,
} from "./topology.ts";

export interface OpenedStrip extends Rewrite {
  /** The old node that each node is a copy of. */
  readonly origin: Int32Array;
  /**
   * Old hexes keep their numbers, and one new hex follows for each of these edges. Its third axis is the edge's;
   * corners 0 and 2 of each end are the copies of the spine's node, and 1 and 3 are the wings.
   */
  readonly spine: readonly number[];
}

/**
 * The inverse of a chord's collapse: each spine node is parted along the strip, and each spine edge gives a hex.
 *
 *     wing                 wing
 *      |                  /    \
 *     node     ->     copy      copy
 *      |                  \    /
 *     wing                 wing
 */
export function openStrip(before: Topology, strip: Strip): OpenedStrip {
  const spine = [...new Set(strip.values())];
  const copies = partNodes(before, strip);
  const kept = before.hexes.map((node, i) => copies.of(i >> 3, node));
  const column = spine.map((edge) => columnHex(before, strip, edge, copies));
  const stuck = spine.filter((_, i) => new Set(column[i]).size < 8);
  if (stuck.length > 0) {
    refuse(
      "open-strip",
      "The strip ends between blocks: it must close on itself, or reach the boundary at both ends.",
      entities("edge", stuck),
    );
  }
  const added = [...column, ...junctionHexes(column)].flat();
  const hexes = new Int32Array(kept.length + added.length);
  hexes.set(kept);
  hexes.set(added, kept.length);
  const topology = topologyOf({ hexes });
  if (eulerCharacteristic(topology) !== eulerCharacteristic(before)) {
    refuse("tangled-strip", "These faces meet in a way that no chord can follow.", entities("face", strip.keys()));
  }
  return {
    topology,
    spine,
    origin: Int32Array.from(copies.origin),
    lineage: traceStrip(before, topology, strip, copies),
    fuses: false,
  };
}

interface Copies {
  readonly origin: readonly number[];
  readonly of: (wedge: Wedge, node: number) => number;
  /** A wing for the side of a boundary spine on which the strip has no face. */
  readonly outer: (node: number) => number;
}

/** The faces round an edge in the order of its fan, each with the wedges behind it and ahead of it. */
function gatesOf(topology: Topology, edge: number) {
  const { blades, closed } = fanOf(topology, edge);
  const gates = blades.map(({ hex, entry }, i) => {
    const face = topology.hexFaces[entry];
    return { face, behind: i > 0 || closed ? (blades.at(i - 1)?.hex ?? 0) : ~face, ahead: hex };
  });
  const { hex, exit } = blades[blades.length - 1];
  if (!closed) gates.push({ face: topology.hexFaces[exit], behind: hex, ahead: ~topology.hexFaces[exit] });
  return { gates, closed };
}

function partNodes(before: Topology, strip: Strip): Copies {
  const parted = new Set([...strip.values()].flatMap((edge) => nodesOf(before, 1, edge)));
  // Where chords cross, the wing of one spine node is another.
  const junctions = new Set(
    [...strip].flatMap(([face, edge]) => {
      const ends = nodesOf(before, 1, edge);
      return ends.filter((node) =>
        besideInFace(before, face, node).some((other) => parted.has(other) && !ends.includes(other)),
      );
    }),
  );
  const seats = new UnionFind(8 * before.hexCount + 4 * before.faceCount);
  for (let i = 0; i < before.edges.length; i++) {
    const node = before.edges[i];
    if (!parted.has(node)) continue;
    const { gates, closed } = gatesOf(before, i >> 1);
    const join = (a: Wedge, b: Wedge) => seats.join(seatOf(before, a, node), seatOf(before, b, node));
    const walls = gates.filter(
      ({ face }) => strip.has(face) && nodesOf(before, 1, strip.get(face) ?? 0).includes(node),
    );
    for (const gate of gates) if (!walls.includes(gate)) join(gate.behind, gate.ahead);
    // The outside is parted too where the strip runs out into it: after an odd number of faces, or at a junction's rung.
    const alongside = !junctions.has(node) || walls.every(({ face }) => strip.get(face) === i >> 1);
    if (!closed && walls.length % 2 === 0 && alongside) join(gates[0].behind, gates[gates.length - 1].ahead);
  }
  const origin = range(before.nodeCount);
  const numbers = new Map<number, number>();
  const taken = new Set<number>();
  const number = (key: number, node: number) => {
    if (!numbers.has(key)) numbers.set(key, taken.has(node) ? origin.push(node) - 1 : node);
    taken.add(node);
    return numbers.get(key) as number;
  };
  const of = (wedge: Wedge, node: number) =>
    parted.has(node) ? number(seats.find(seatOf(before, wedge, node)), node) : node;
  return { origin, of, outer: (node) => number(~node, node) };
}

function columnHex(before: Topology, strip: Strip, edge: number, copies: Copies): number[] {
  const { gates, closed } = gatesOf(before, edge);
  const walls = gates.filter(({ face }) => strip.get(face) === edge);
  if (walls.length !== 2 && (closed || walls.length !== 1 || isBoundaryFace(before, walls[0].face))) {
    refuse("not-a-strip", "The strip needs two faces at each edge of its spine.", entities("edge", [edge]));
  }
  const apart = walls.length === 2 ? gates.indexOf(walls[1]) - gates.indexOf(walls[0]) : 2;
  if (apart === 1 || (closed && apart === gates.length - 1)) {
    refuse(
      "folded-strip",
      "The strip turns round a single block here, which would be left with a flat corner. Pick faces with at least two blocks between them.",
      entities(
        "face",
        walls.map(({ face }) => face),
      ),
    );
  }
  const ends = nodesOf(before, 1, edge);
  return ends.flatMap((node) => {
    const wing = ({ face, behind, ahead }: (typeof walls)[number]) =>
      copies.of(Math.max(behind, ahead), besideInFace(before, face, node).find((other) => !ends.includes(other)) ?? -1);
    const [first, second] = walls;
    return [
      copies.of(first.behind, node),
      wing(first),
      copies.of(first.ahead, node),
      second ? wing(second) : copies.outer(node),
    ];
  });
}

/** Where chords cross, the loose ends of their columns surround one more hex. */
function junctionHexes(column: readonly number[][]): number[][] {
  const loose = new Map<string, number[]>();
  for (const end of column.flatMap(endsOf)) {
    const key = end.toSorted((a, b) => a - b).join();
    if (!loose.delete(key)) loose.set(key, end);
  }
  const linked = linksOf([...loose.values()].flatMap((end) => end.flatMap((node, i) => [node, end[(i + 1) % 4]])));
  const cubes = [...loose.values()].map((end) => cubeOn(end, linked)).filter((cube) => cube !== undefined);
  return [...new Map(cubes.map((cube) => [Math.min(...cube), cube])).values()];
}

/** Parts of old hexes keep their parents, but a boundary face hands on to its outer copy. The chord's ends follow a neighbour. */
function traceStrip(before: Topology, after: Topology, strip: Strip, { origin }: Copies): Lineage {
  const lineage = new Lineage(after);
  const wallsAt = new Map<number, number>();
  for (let hex = 0; hex < before.hexCount; hex++) {
    const [old, now] = [frameOf(before, 3, hex), frameOf(after, 3, hex)];
    for (let slot = 0; slot < 27; slot++) {
      const dim = SLOT_AXES[slot].length;
      const wall = dim === 2 && isBoundaryFace(before, old[slot]);
      if (!(wall && strip.has(old[slot]))) lineage.add(dim, now[slot], partCode(dim, old[slot]));
      if (wall && !strip.has(old[slot])) for (const node of nodesOf(after, 2, now[slot])) wallsAt.set(node, old[slot]);
    }
  }
  for (let hex = before.hexCount; hex < after.hexCount; hex++) {
    const faces = [...after.hexFaces.subarray(6 * hex, 6 * hex + 6)];
    const neighbour = Math.min(...faces.map((face) => hexOfSide(after.faceSides[2 * face])));
    for (const parent of lineage.parentsOf(3, neighbour)) lineage.add(3, hex, parent);
    for (const face of faces.filter((candidate) => isBoundaryFace(after, candidate))) {
      const nodes = nodesOf(after, 2, face);
      const [a, b, c, d] = nodes.map((node) => origin[node]);
      const copied = nodes.filter((node, i) => nodes.some((other, j) => i !== j && origin[other] === origin[node]));
      const same = findFace(before, a, b, c, d);
      const parent = same >= 0 ? same : copied.map((node) => wallsAt.get(node)).find((wall) => wall !== undefined);
      if (parent !== undefined) lineage.add(2, face, partCode(2, parent));
    }
  }
  return lineage;
}
