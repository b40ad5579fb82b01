import { isDeepStrictEqual } from "node:util";
import { type Document, EMPTY_DOCUMENT } from "../../src/commands/document.ts";
import { execute } from "../../src/commands/execute.ts";
import type { CommandLine } from "../../src/commands/registry.ts";
import { givenFiles, memoryBlobs } from "../../src/commands/services.ts";
import { idFinder, idOf } from "../../src/kernel/blocking/ids.ts";
import { centreOf } from "../../src/kernel/blocking/shape.ts";
import { findViolations } from "../../src/kernel/blocking/validate.ts";
import { outwardArea } from "../../src/kernel/blocking/association/wallFaces.ts";
import { boundsOf } from "../../src/kernel/numerics/bounds.ts";
import { mixBits, seededRandom } from "../../src/kernel/numerics/random.ts";
import { cheapest, range } from "../../src/kernel/numerics/scalar.ts";
import { add, distance, dot, normalise, sub } from "../../src/kernel/numerics/vec3.ts";
import { type Dim, unwrap } from "../../src/kernel/refusal.ts";
import { traceChord } from "../../src/kernel/topology/chords.ts";
import { chordCollapse } from "../../src/kernel/topology/collapse.ts";
import { fanOf } from "../../src/kernel/topology/fan.ts";
import { sheetsOf, traceSheet } from "../../src/kernel/topology/sheets.ts";
import {
  boundaryFaces,
  cornerOf,
  edgesOfFace,
  eulerCharacteristic,
  findEdge,
  findFace,
  hexOfSide,
  nodesOf,
  otherSide,
  topologyOf,
} from "../../src/kernel/topology/topology.ts";
import { weld } from "../../src/kernel/topology/weld.ts";

export const services = { blobs: memoryBlobs(), files: givenFiles(new Map()) };

/** Past this many blocks a sequence starts again, so that edits stay quick. */
const MOST_BLOCKS = 150;

/** A sheet that comes in from one side, loops round a corner of the grid and crosses itself, as its chords then do. */
export const LOOP_GRID: CommandLine = { do: "addBox", max: [4, 4, 3], blocks: [4, 4, 3] };
export const LOOP_SHEET: CommandLine = {
  do: "insertSheet",
  faces: [
    [0.5, 1],
    [1.5, 1],
    [2.5, 1],
    [3, 1.5],
    [3, 2.5],
    [2.5, 3],
    [1.5, 3],
    [1, 2.5],
    [1, 1.5],
    [1, 0.5],
  ].flatMap(([x, y]) => [0.5, 1.5, 2.5].map((z) => ({ near: [x, y, z] as const }))),
};

interface Proposal {
  readonly line: CommandLine;
  /** Whether the sheet or chord concerned crosses itself. */
  readonly crossing?: boolean;
}

/** What a user might pick at random. Nothing is tried out beforehand, so acceptance rates mean something. */
function proposers({ blocking }: Document, random: () => number): Record<string, () => Proposal | undefined> {
  const topology = topologyOf(blocking);
  const { sheetOf } = sheetsOf(topology);
  const any = <T>(items: readonly T[]) => items[Math.floor(random() * items.length)];
  const some = (dim: Dim) => Math.floor(random() * blocking.on[dim].length);
  const id = (dim: Dim) => (index: number) => idOf(blocking, dim, index);
  const [node, edge, face, block] = [id(0), id(1), id(2), id(3)];
  const neighbours = (hex: number) =>
    range(6)
      .map((i) => hexOfSide(otherSide(topology, 6 * hex + i)))
      .filter((other) => other >= 0);
  const cluster = () => [
    ...new Set(
      range(Math.floor(4 * random())).reduce(
        (hexes) => [...hexes, any([hexes[0], ...neighbours(any(hexes))])],
        [some(3)],
      ),
    ),
  ];
  const facesOf = (hexes: number[]) => hexes.flatMap((hex) => [...topology.hexFaces.subarray(6 * hex, 6 * hex + 6)]);
  const sheetCrosses = (picked: number) =>
    traceSheet(topology, picked).hexes.some(
      (hex) => [0, 4, 8].filter((i) => sheetOf[topology.hexEdges[12 * hex + i]] === sheetOf[picked]).length > 1,
    );
  const onSheet = (make: (picked: number) => CommandLine) => () => {
    const picked = some(1);
    return { line: make(picked), crossing: sheetCrosses(picked) };
  };
  const onChord = (make: (picked: number) => CommandLine) => () => {
    const picked = some(2);
    const { hexes } = traceChord(topology, picked);
    return { line: make(picked), crossing: new Set(hexes).size < hexes.length };
  };
  /** The faces on one side of a sheet. Those of two sheets cross. */
  const sheetSide = (picked: number) => {
    const { reversed } = sheetsOf(topology);
    const { edges, hexes } = traceSheet(topology, picked);
    const starts = new Set(edges.map((other) => topology.edges[2 * other + reversed[other]]));
    return facesOf(hexes).filter((candidate) => nodesOf(topology, 2, candidate).every((corner) => starts.has(corner)));
  };
  const someCorner = (picked: number) => node(any(nodesOf(topology, 2, picked)));
  const wall = () => any(boundaryFaces(topology));
  const { min, max } = boundsOf(blocking.points);
  /** The boundary face farthest towards one end of x. */
  const end = (way: number) =>
    cheapest(boundaryFaces(topology), (candidate) => -way * centreOf(blocking, 2, candidate)[0] + 0.1 * random()) ?? 0;
  const beyond = (picked: number, x: number, y: number) => add(centreOf(blocking, 2, picked), [x, y, 0]);
  /** A wall, and the nearest other that faces it without touching, as after a copy or a detachment. */
  const facing = () => {
    const walls = boundaryFaces(topology).map((index) => ({
      index,
      centre: centreOf(blocking, 2, index),
      out: normalise(outwardArea(blocking, index)),
    }));
    const pairs = range(12).flatMap(() => {
      const a = any(walls);
      const apart = (b: typeof a) =>
        !nodesOf(topology, 2, b.index).some((corner) => nodesOf(topology, 2, a.index).includes(corner));
      const b = cheapest(
        walls.filter(
          (other) =>
            dot(other.out, a.out) < -0.9 && dot(normalise(sub(other.centre, a.centre)), a.out) > 0.8 && apart(other),
        ),
        (other) => distance(other.centre, a.centre),
      );
      return b ? [{ from: face(a.index), to: face(b.index) }] : [];
    });
    return pairs[0];
  };
  const across = (name: "glue" | "bridge") => () => {
    const pair = facing();
    return pair && { line: { do: name, ...pair } };
  };
  return {
    extrude: () => ({ line: { do: "extrude", faces: face(wall()), distance: 0.2 } }),
    revolve() {
      const picked = end(1);
      return {
        line: {
          do: "revolve",
          faces: face(picked),
          origin: beyond(picked, 0, 3),
          axis: [0, 0, 1],
          angle: 20 + 100 * random(),
        },
      };
    },
    sweep() {
      const picked = end(-1);
      return {
        line: {
          do: "sweep",
          faces: face(picked),
          points: [beyond(picked, 0, 0), beyond(picked, -2, 0), beyond(picked, -4, 1)],
        },
      };
    },
    mirrorBlocks: () => ({ line: { do: "mirrorBlocks", blocks: cluster().map(block), origin: [min[0] - 0.1, 0, 0] } }),
    pattern: () => ({
      line: { do: "pattern", blocks: cluster().map(block), count: 2, by: [0, max[1] - min[1] + 0.2, 0] },
    }),
    detach: () => ({ line: { do: "detach", blocks: block(hexOfSide(topology.faceSides[2 * wall()])) } }),
    mergeNodes() {
      const walls = boundaryFaces(topology);
      const places = walls.map((index) =>
        centreOf(blocking, 2, index)
          .map((x) => x.toFixed(9))
          .join(),
      );
      const doubled = walls.filter((_, i) => places.indexOf(places[i]) !== places.lastIndexOf(places[i]));
      const nodes = doubled.flatMap((index) => nodesOf(topology, 2, index)).map(node);
      return nodes.length > 0 ? { line: { do: "mergeNodes", nodes, within: 1e-9 } } : undefined;
    },
    glue: across("glue"),
    bridge: across("bridge"),
    split: onSheet((picked) => ({
      do: "split",
      edge: edge(picked),
      ...any([{ at: 0.2 + 0.6 * random() }, { into: 2 }]),
    })),
    slideSheet: onSheet((picked) => ({ do: "slideSheet", edge: edge(picked), at: 0.1 })),
    collapseSheet: onSheet((picked) => ({
      do: "collapseSheet",
      edge: edge(picked),
      keep: any([undefined, node(topology.edges[2 * picked])]),
    })),
    collapseChord: onChord((picked) => ({
      do: "collapseChord",
      face: face(picked),
      corner: any([undefined, someCorner(picked)]),
    })),
    cgrid: onChord((picked) => ({ do: "cgrid", face: face(picked), open: edge(any(edgesOfFace(topology, picked))) })),
    lgrid: onChord((picked) => ({ do: "lgrid", face: face(picked), corner: someCorner(picked) })),
    ygrid: onChord((picked) => ({ do: "ygrid", face: face(picked), corner: someCorner(picked) })),
    insertSheet() {
      const faces = [...new Set(range(any([1, 1, 2, 3])).flatMap(() => sheetSide(some(1))))];
      const uses = new Map<number, number>();
      for (const side of faces.flatMap((picked) => edgesOfFace(topology, picked)))
        uses.set(side, (uses.get(side) ?? 0) + 1);
      return { line: { do: "insertSheet", faces: faces.map(face) }, crossing: [...uses.values()].includes(4) };
    },
    insertChord() {
      const spine = some(1);
      const { blades, closed } = fanOf(topology, spine);
      const around = blades.map(({ entry }) => topology.hexFaces[entry]);
      const first = Math.floor(random() * around.length);
      const pair = [first, first + (around.length >> 1)].map((i) => around[i % around.length]);
      // On the boundary: a notch along an inner face, or a ridge on the two outer ones.
      const outer =
        blades.length > 1 && random() < 0.5
          ? [around[1]]
          : [around[0], topology.hexFaces[blades[blades.length - 1].exit]];
      const faces = (closed ? pair : outer).map(face);
      return { line: { do: "insertChord", faces, edges: faces.length === 1 ? edge(spine) : undefined } };
    },
    ogrid() {
      const hexes = cluster();
      const outer = new Set(boundaryFaces(topology));
      const open = facesOf(hexes).filter((candidate) => outer.has(candidate) && random() < 0.5);
      return {
        line: {
          do: "ogrid",
          blocks: hexes.map(block),
          ...(random() < 0.3 ? { around: true } : { open: open.map(face) }),
        },
      };
    },
    wallLayer: () => ({ line: { do: "wallLayer", faces: [face(wall())] } }),
    deleteBlocks: () => ({
      line: { do: "deleteBlocks", blocks: block(hexOfSide(topology.faceSides[2 * wall()])) },
    }),
  };
}

/** These may change the shape of the domain. */
const RESHAPING = [
  "deleteBlocks",
  "extrude",
  "revolve",
  "sweep",
  "mirrorBlocks",
  "pattern",
  "detach",
  "mergeNodes",
  "glue",
  "bridge",
];

export interface Tally {
  tried: number;
  accepted: number;
  crossingTried: number;
  crossingAccepted: number;
}

function count(tallies: Map<string, Tally>, kind: string, accepted: boolean, crossing = false) {
  const tally = tallies.get(kind) ?? { tried: 0, accepted: 0, crossingTried: 0, crossingAccepted: 0 };
  tally.tried++;
  tally.accepted += Number(accepted);
  tally.crossingTried += Number(crossing);
  tally.crossingAccepted += Number(crossing && accepted);
  tallies.set(kind, tally);
}

async function run(document: Document, line: CommandLine) {
  return { ...document, ...unwrap(await execute(document, line, services)).changes };
}

/** Takes out what was just inserted: every sheet that has a new edge between two copies of a node, or the new chord. */
async function undone(before: Document, after: Document, kind: string) {
  const first = topologyOf(before.blocking).hexCount;
  while (topologyOf(after.blocking).hexCount > first) {
    const { blocking } = after;
    const topology = topologyOf(blocking);
    if (kind === "insertChord") {
      const line = {
        face: idOf(blocking, 2, topology.hexFaces[6 * first + 4]),
        corner: idOf(blocking, 0, topology.hexes[8 * first]),
      };
      return run(after, { do: "collapseChord", ...line });
    }
    const { sheetOf } = sheetsOf(topology);
    const old = new Set(topology.hexEdges.subarray(0, 12 * first).map((edge) => sheetOf[edge]));
    const fresh = topology.hexEdges.subarray(12 * first).find((edge) => !old.has(sheetOf[edge])) ?? -1;
    after = await run(after, { do: "collapseSheet", edge: idOf(blocking, 1, fresh) });
  }
  return after;
}

/** The command that puts a collapsed chord back, for one whose sides all remain as faces. */
export function reopening(before: Document, after: Document, face: number, corner: number): CommandLine | undefined {
  const old = topologyOf(before.blocking);
  const { merged, hexes, pairs } = chordCollapse(old, face, corner);
  const { nodeMap, topology } = weld(old, (node) => merged.find(node), hexes);
  const sides = [...hexes]
    .flatMap((hex) => range(6).map((i) => nodesOf(old, 2, old.hexFaces[6 * hex + i])))
    .filter((nodes) => new Set(nodes.map((node) => merged.find(node))).size === 4);
  const faces = sides.map((nodes) =>
    findFace(topology, nodeMap[nodes[0]], nodeMap[nodes[1]], nodeMap[nodes[2]], nodeMap[nodes[3]]),
  );
  const spineOf = (nodes: number[]) => {
    const hex = [...hexes].find((candidate) => nodes.every((node) => cornerOf(old, candidate, node) >= 0)) ?? -1;
    const [a, b] = nodes.filter((node) =>
      pairs.some((pair) => pair.includes(node) && pair.every((end) => cornerOf(old, hex, end) >= 0)),
    );
    return findEdge(topology, nodeMap[a], nodeMap[b]);
  };
  if (faces.includes(-1)) return undefined;
  const ids = (dim: Dim, parts: number[]) => [...new Set(parts)].map((part) => idOf(after.blocking, dim, part));
  return { do: "insertChord", faces: ids(2, faces), edges: ids(1, sides.map(spineOf)) };
}

/** Equal for blockings with the same connectivity, whatever their numbering: nodes are coloured by their neighbours'. */
export function fingerprint({ blocking }: Document) {
  const { edges, nodeCount, faceCount, hexCount } = topologyOf(blocking);
  let colours = new Uint32Array(nodeCount).fill(1);
  for (let round = 0; round < 8; round++) {
    const next = colours.map((colour) => 3 * colour);
    edges.forEach((node, i) => (next[node] += mixBits(colours[edges[i ^ 1]])));
    colours = next;
  }
  return [faceCount, hexCount, ...colours.sort()].join();
}

/** Runs random edits from a grid, an O-grid or a looped sheet, and throws at the first broken promise. Gives the last document. */
export async function editAtRandom(seed: number, edits: number, tallies: Map<string, Tally>) {
  const random = seededRandom(seed);
  const side = () => 2 + Math.floor(3 * random());
  let document = await run(
    EMPTY_DOCUMENT,
    seed % 3 === 2 ? LOOP_GRID : { do: "addBox", blocks: [side(), side(), side()] },
  );
  if (seed % 3 === 2) document = await run(document, LOOP_SHEET);
  document = await run(document, { do: "group", name: "wall", faces: "all" });
  document = await run(document, { do: "grade", edge: idOf(document.blocking, 1, 0), expansion: 3 });
  if (seed % 3 === 1)
    document = await run(document, { do: "ogrid", blocks: range(4).map((hex) => idOf(document.blocking, 3, hex)) });
  for (let done = 0; done < edits; done++) {
    const before = topologyOf(document.blocking);
    if (before.hexCount === 0 || before.hexCount > MOST_BLOCKS) break;
    const options = Object.entries(proposers(document, random));
    const [kind, propose] = options[Math.floor(random() * options.length)];
    const { line, crossing } = propose() ?? {};
    if (!line) continue;
    const check = (holds: boolean, promise: string) => {
      if (!holds) throw new Error(`Seed ${seed}, edit ${done}, ${JSON.stringify(line)}: ${promise}`);
    };
    const copy = structuredClone(document.blocking);
    const result = await execute(document, line, services);
    check(isDeepStrictEqual(copy, document.blocking), "the old document must stay as it was, for undo");
    count(tallies, kind, result.ok, crossing);
    if (!result.ok) {
      check(!result.refusal.message.includes("was not applied"), "an edit must give its own reason for refusing");
      continue;
    }
    const next = { ...document, ...result.value.changes };
    const after = topologyOf(next.blocking);
    check(findViolations(next.blocking).length === 0, "the result must be valid");
    check(
      RESHAPING.includes(kind) || eulerCharacteristic(after) === eulerCharacteristic(before),
      "the Euler characteristic must be kept",
    );
    if (after.hexCount > before.hexCount && kind !== "split" && !RESHAPING.includes(kind)) {
      const restored = await undone(document, next, kind).catch((error) =>
        check(false, `collapsing it again: ${error}`),
      );
      check(
        isDeepStrictEqual(restored?.blocking.hexes, document.blocking.hexes),
        "collapsing it again must restore the topology",
      );
    }
    if (line.do === "collapseChord" && line.corner) {
      const [face, corner] = [
        idFinder(document.blocking, 2)(line.face as string),
        idFinder(document.blocking, 0)(line.corner as string),
      ];
      const back = reopening(document, next, face ?? -1, corner ?? -1);
      const reopened = back && (await execute(next, back, services));
      if (reopened) count(tallies, "insertChord, to put one back", reopened.ok, crossing);
      if (reopened?.ok)
        check(
          fingerprint({ ...next, ...reopened.value.changes }) === fingerprint(document),
          "inserting it again must restore the topology",
        );
    }
    document = next;
  }
  return document;
}
