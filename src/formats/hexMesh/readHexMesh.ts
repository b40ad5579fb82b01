import type { Group, Periodic } from "../../kernel/blocking/blocking.ts";
import type { Dropped } from "../../kernel/meshing/source.ts";
import type { StoredMesh } from "../../kernel/meshing/stored/storedMesh.ts";
import { motionBetween, storedTwins } from "../../kernel/meshing/stored/storedPairs.ts";
import { pointAt } from "../../kernel/numerics/vec3.ts";
import { attempt } from "../../kernel/refusal.ts";
import { findFaults } from "../../kernel/topology/faults.ts";
import { orientHexes } from "../../kernel/topology/orientHexes.ts";
import { hexOfSide, topologyOf } from "../../kernel/topology/topology.ts";
import type { Unit } from "../../kernel/units.ts";
import { textBytes } from "../bytes/chunks.ts";
import { asUtf8, decodeText, LARGEST_COORDINATE, refuseFile } from "../bytes/text.ts";
import { unitNotedIn } from "../elements/notes.ts";
import { ONLY_HEXES } from "./cells.ts";
import { type FileGroup, type FileMesh, groupsOf } from "./fileMesh.ts";
import { pairsOfMotions } from "./filePairs.ts";
import { holdsPolyMesh, readPolyMesh } from "./foamCase.ts";
import { readGmsh } from "./gmsh.ts";
import { readDeck, readInp } from "./inp.ts";
import { refuseRow, rowsOf, rowsWithIncludes } from "./inpCards.ts";
import { readLegacyVtk } from "./legacyVtk.ts";
import { headOf, MARKS, MESH_NAME, PLOT3D_NAME, UNV_MARK, ZIP_MARK } from "./marks.ts";
import { readMedit } from "./medit.ts";
import { readPlot3d } from "./plot3d.ts";
import { readUnv } from "./unv.ts";
import { readXmlVtk } from "./xmlVtk.ts";

export interface ReadMesh extends StoredMesh {
  readonly unit?: Unit;
  /** What was changed or left out. */
  readonly notes: readonly string[];
}

/** These share their endings with formats that are read: Exodus has Plot3D's .g, and Fluent has Gmsh's .msh. */
const ONLY_WRITTEN = {
  Exodus: /^CDF(?![\t\n\r])\p{Cc}/u,
  Fluent: /^\s*\([0-2]\s[^]*\n\(10\s*\(/,
};

type Reader = (bytes: Uint8Array, name: string) => FileMesh;

const READERS: readonly (readonly [RegExp, Reader])[] = [
  [MARKS.gmsh, readGmsh],
  [MARKS.xmlVtk, readXmlVtk],
  [MARKS.legacyVtk, readLegacyVtk],
  [MARKS.medit, readMedit],
  [MARKS.inp, readInp],
  [UNV_MARK, readUnv],
];

/** Plot3D has no mark of its own, so there the name decides. */
function readerOf(bytes: Uint8Array, name: string): Reader | undefined {
  const head = headOf(bytes);
  if (head.startsWith(ZIP_MARK)) return holdsPolyMesh(bytes, name) ? readPolyMesh : undefined;
  for (const [format, mark] of Object.entries(ONLY_WRITTEN))
    if (mark.test(head))
      refuseFile(name, `${format} meshes can be written, but not read. Convert it to VTK, Gmsh or Abaqus.`);
  return READERS.find(([pattern]) => pattern.test(head))?.[1] ?? (PLOT3D_NAME.test(name) ? readPlot3d : undefined);
}

/** A blockMeshDict has a list of vertices too, which no count follows. */
export function isHexMesh(bytes: Uint8Array, name: string): boolean {
  const reader = readerOf(bytes, name);
  if (MESH_NAME.test(name)) return true;
  return reader === readMedit ? /^[ \t]*MeshVersionFormatted\b/im.test(headOf(bytes)) : reader !== undefined;
}

/** Whether a mesh file's cells have nodes between their corners. */
export const isCurvedMesh = (bytes: Uint8Array, name: string): boolean =>
  Boolean(readerOf(bytes, name)?.(bytes, name).curved);

/** The content tells the format. Left-handed cells are turned, and nodes that no hex uses dropped. */
export function readHexMesh(bytes: Uint8Array, name: string): ReadMesh {
  if (headOf(bytes).trim() === "") refuseFile(name, "the file is empty. Export the mesh again.");
  const read =
    readerOf(bytes, name) ??
    refuseFile(
      name,
      "this is not a .vtk, .vtu, Medit, Gmsh, Abaqus, I-DEAS, Plot3D or OpenFOAM mesh. Export the mesh in one of those formats.",
    );
  return meshOfFile(read(bytes, name), bytes, name);
}

/**
 * The same, with the files that go with this one: those that a deck includes, or the map of a Plot3D grid.
 * `whole` is a deck with its includes in their places.
 */
export async function readMeshFiles(
  bytes: Uint8Array,
  name: string,
  read: (name: string) => Promise<Uint8Array>,
): Promise<{ mesh: ReadMesh; whole?: Uint8Array }> {
  const reader = readerOf(bytes, name);
  if (reader === readInp) {
    const own = rowsOf(bytes, name);
    const rows = await rowsWithIncludes(own, async (path, card) => {
      const found = await attempt(() => read(path));
      return found.ok ? found.value : refuseRow(card, `a file that it includes is missing. ${found.refusal.message}`);
    });
    const isAlone = rows.length === own.length && rows.every((row, i) => row === own[i]);
    const whole = isAlone ? undefined : textBytes(rows.map(({ text }) => text).join("\n"));
    return { mesh: meshOfFile(readDeck(rows), whole ?? bytes, name), whole };
  }
  const mapName = name.replace(PLOT3D_NAME, ".nmf");
  const map = reader === readPlot3d ? await attempt(() => read(mapName)) : undefined;
  if (!map?.ok) return { mesh: readHexMesh(bytes, name) };
  return { mesh: meshOfFile(readPlot3d(bytes, name, { bytes: map.value, name: mapName }), map.value, name) };
}

/** Gmsh's files have our title at their end. */
const TAIL_SIZE = 1024;

/** `titled` are the bytes that would have our title, with the unit. */
function meshOfFile(file: FileMesh, titled: Uint8Array, name: string): ReadMesh {
  if (file.hexes.length === 0) refuseFile(name, `the file holds no hexahedra. ${ONLY_HEXES}`);
  const bad = file.points.findIndex((value) => !(Math.abs(value) <= LARGEST_COORDINATE));
  if (bad >= 0) refuseFile(name, `point ${Math.floor(bad / 3)} has ${file.points[bad]} as a coordinate.`);
  const { points, hexes: given, nodeOf } = withoutSpareNodes(file);
  checkCells(given, name);
  const hexes = orientHexes(points, given);
  const notes = [...(file.notes ?? [])];
  if (file.curved) notes.push("its cells are of a higher order, and only their corners were kept.");
  let turned = 0;
  for (let at = 0; at < hexes.length; at += 8) if (hexes[at] !== given[at]) turned++;
  if (turned > 0) notes.push(`${turned} of ${hexes.length / 8} cells were left-handed, and have been turned.`);
  const groups = groupsOf(file.groups, topologyOf({ hexes }), nodeOf, (note) => notes.push(note));
  const periodic = (file.pairs ?? []).flatMap((names) => {
    const pair = pairOf(file, names, groups);
    if (pair && storedTwins({ points, hexes, groups, periodic: [pair] }).length > 0) return pair;
    notes.push(`"${names[0]}" and "${names[1]}" are not each other's image, so they are no longer a periodic pair.`);
    return [];
  });
  const { pairs, lost } = pairsOfMotions({ points, hexes, groups }, file.motions);
  const isUncoupled = ({ name: own, coupledTo }: FileGroup) =>
    coupledTo && !groups.some((group) => group.name === own && group.coupled);
  const lacks: [unknown, Dropped][] = [
    [file.curved, { what: "the nodes between its cells' corners", of: "order" }],
    [
      lost || periodic.length < (file.pairs?.length ?? 0),
      { what: "a periodic pair that is not two matching patches", of: "model" },
    ],
    [file.groups.some(isUncoupled), { what: "an interface that is not two patches", of: "model" }],
    [file.faceNodes?.some((node) => !(nodeOf[node] >= 0)), { what: "faces that lie on no hexahedron", of: "model" }],
  ];
  const dropped = [...(file.dropped ?? []), ...lacks.flatMap(([holds, lack]) => (holds ? lack : []))];
  for (const { what, of } of dropped) if (of === "model") notes.push(`a new file would leave out ${what}.`);
  const pinned = Int32Array.from(new Set(file.pinned), (node) => nodeOf[node]).filter((node) => node >= 0);
  periodic.push(...pairs);
  return {
    points,
    hexes,
    groups,
    ...(periodic.length > 0 && { periodic }),
    ...(dropped.length > 0 && { dropped }),
    ...(pinned.length > 0 && { pinned }),
    unit: file.unit ?? unitNotedIn(headOf(titled) + decodeText(asUtf8(titled).subarray(-TAIL_SIZE))),
    notes,
  };
}

function pairOf(file: FileMesh, names: readonly string[], groups: readonly Group[]): Periodic | undefined {
  const [from, to] = names.map((name) =>
    groups.find((group) => group.name === name && group.dim === 2 && group.type !== "set"),
  );
  const [own, images] = names.map((name) => Array.from(file.groups.find((group) => group.name === name)?.items ?? []));
  if (!from || !to || own.length !== images.length) return undefined;
  const motion = motionBetween(
    own.map((node) => pointAt(file.points, node)),
    own.map((_, i) => pointAt(file.points, images[(i & ~3) + (-i & 3)])),
  );
  return motion && { from: from.number, to: to.number, motion };
}

function checkCells(hexes: Int32Array, name: string): void {
  const topology = topologyOf({ hexes });
  const faults = findFaults(topology);
  if (faults[0]?.code === "repeated-node")
    refuseFile(name, `hexahedron ${faults[0].index + 1} uses a node twice. ${ONLY_HEXES}`);
  const crowded = faults.find(({ code }) => code === "crowded-face");
  if (!crowded) return;
  const hex = hexOfSide(topology.faceSides[2 * crowded.index]) + 1;
  refuseFile(
    name,
    `a face of hexahedron ${hex} is shared by more than two cells. Remove the cells that are listed twice.`,
  );
}

function withoutSpareNodes({ points, hexes }: FileMesh) {
  const used = new Uint8Array(points.length / 3);
  for (const node of hexes) used[node] = 1;
  let count = 0;
  const nodeOf = Int32Array.from(used, (isUsed) => (isUsed ? count++ : -1));
  return { points: points.filter((_, i) => used[Math.floor(i / 3)]), hexes: hexes.map((node) => nodeOf[node]), nodeOf };
}
