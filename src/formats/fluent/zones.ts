/** Fluent wants each zone's cells, and each zone's faces, to be numbered without gaps. */
import type { GroupType } from "../../kernel/blocking/blocking.ts";
import { innerRanges, keptFaces } from "../../kernel/meshing/cuts/faceLists.ts";
import { numberFaces } from "../../kernel/meshing/numbering/faceNumbers.ts";
import type { MeshSource } from "../../kernel/meshing/source.ts";
import { type CellRun, coupledTo, type Faces, type InnerFaces } from "../../kernel/meshing/sourceItems.ts";
import { floorIndex } from "../../kernel/numerics/scalar.ts";
import { inRanges } from "../bytes/chunks.ts";

/** The words of zone types, and the numbers that go with them in sections of faces. */
export const FACE_TYPES = {
  interior: 2,
  wall: 3,
  "pressure-outlet": 5,
  symmetry: 7,
  shadow: 8,
  "pressure-far-field": 9,
  "velocity-inlet": 10,
  periodic: 12,
  interface: 24,
  axis: 37,
} as const;

const PATCH_TYPES: Partial<Record<GroupType, keyof typeof FACE_TYPES>> = {
  inlet: "velocity-inlet",
  outlet: "pressure-outlet",
  farfield: "pressure-far-field",
  symmetry: "symmetry",
  symmetryPlane: "symmetry",
  empty: "symmetry",
  wedge: "symmetry",
};

export interface CellZone {
  readonly name: string;
  readonly type: "fluid" | "solid";
  readonly count: number;
  readonly runs: readonly CellRun[];
}

export interface FaceZone {
  readonly name: string;
  readonly type: keyof typeof FACE_TYPES;
  readonly count: number;
  /** Which of the mesh's patches it is. */
  readonly patch?: number;
  faces(): Iterable<Faces | InnerFaces>;
}

export function cellZonesOf({ blocks, materials }: MeshSource): CellZone[] {
  return [...materials, { name: "fluid", type: "fluid", number: 0 }].flatMap(({ name, type, number }) => {
    const runs = blocks.filter(({ material }) => material === number);
    const count = runs.reduce((sum, run) => sum + run.cellCount, 0);
    return count > 0 ? { name, type: type === "solid" ? type : "fluid", count, runs } : [];
  });
}

/** Each cell's zone, and its number once the zones follow one another, from 1. */
export function cellNumbering(zones: readonly CellZone[]) {
  let next = 1;
  const runs = zones
    .flatMap((zone, index) =>
      zone.runs.map(({ firstCell, cellCount }) => ({
        firstCell,
        zone: index,
        shift: (next += cellCount) - cellCount - firstCell,
      })),
    )
    .sort((a, b) => a.firstCell - b.firstCell);
  const starts = runs.map(({ firstCell }) => firstCell);
  return {
    zoneOf: (cell: number) => runs[floorIndex(starts, cell)].zone,
    numberOf: (cell: number) => cell + runs[floorIndex(starts, cell)].shift,
  };
}

/** How far from the axis rounding may put a node, as a share of the largest x on it. */
const AXIS_TOLERANCE = 1e-9;

/** Fluent turns a 2D mesh about x. A patch on that line is the axis if its name says so, and it has no other role. */
function isAxis(mesh: MeshSource, patch: number): boolean {
  const { name, type, faceCount } = mesh.patches[patch];
  const mayBe = mesh.slab !== undefined && (type === "patch" || PATCH_TYPES[type] === "symmetry");
  if (!mayBe || !/(?<![a-z])axis/i.test(name)) return false;
  const points = Array.from(mesh.patchFaces(patch, 0, faceCount).nodes, (node) => mesh.nodes(node, node + 1));
  const reach = points.reduce((most, [x]) => Math.max(most, Math.abs(x)), 0);
  return points.every(([, y]) => Math.abs(y) <= AXIS_TOLERANCE * reach);
}

export function patchZones(mesh: MeshSource): FaceZone[] {
  return mesh.patches.map(({ name, type, faceCount }, patch) => {
    const pair = mesh.periodic.find(({ from, to }) => from === patch || to === patch);
    const own = isAxis(mesh, patch) ? "axis" : (PATCH_TYPES[type] ?? "wall");
    const plain = coupledTo(mesh.patches, patch) >= 0 ? "interface" : own;
    return {
      name,
      type: pair ? (pair.from === patch ? "periodic" : "shadow") : plain,
      count: faceCount,
      patch,
      faces: () => inRanges(faceCount, (from, to) => mesh.patchFaces(patch, from, to)),
    };
  });
}

/** Inner faces that are held apart from the interior of a cell zone. They are few. */
interface Apart extends Pick<FaceZone, "name" | "type"> {
  readonly rows: number[][];
}

/** The interior of each cell zone, then the named groups of inner faces and the borders between cell zones. */
export function innerZones(mesh: MeshSource, cellZones: readonly CellZone[]): FaceZone[] {
  const { zoneOf } = cellNumbering(cellZones);
  const setOf = setsOfInnerFaces(mesh);
  const interiors = cellZones.map(() => 0);
  const apart = new Map<string, Apart>();
  /** The cell zone whose interior a face is in, or -1. */
  const interiorOf = ({ owners, neighbours }: InnerFaces, face: number, number: number) => {
    const zone = zoneOf(owners[face]);
    return zone === zoneOf(neighbours[face]) && !setOf.has(number) ? zone : -1;
  };
  const setApart = ({ nodes, owners, neighbours }: InnerFaces, face: number, number: number) => {
    const row = [...nodes.subarray(4 * face, 4 * face + 4), owners[face], neighbours[face]];
    // The same cell zone has to be on the same side of every face.
    if (zoneOf(row[4]) > zoneOf(row[5])) row.splice(0, 6, row[0], row[3], row[2], row[1], row[5], row[4]);
    const [a, b, set] = [cellZones[zoneOf(row[4])], cellZones[zoneOf(row[5])], setOf.get(number)];
    const key = [set?.number, zoneOf(row[4]), zoneOf(row[5])].join();
    const isWall = set?.type === "wall" || set?.baffle === "wall" || (a !== b && [a.type, b.type].includes("solid"));
    const zone = apart.get(key) ?? {
      name: set?.name ?? `${a.name}-${b.name}`,
      type: isWall ? "wall" : "interior",
      rows: [],
    };
    apart.set(key, zone);
    zone.rows.push(row);
  };
  for (const [faces, first] of numberedInnerFaces(mesh)) {
    for (let face = 0; face < faces.owners.length; face++) {
      const zone = interiorOf(faces, face, first + face);
      if (zone >= 0) interiors[zone]++;
      else setApart(faces, face, first + face);
    }
  }
  function* interior(zone: number): Generator<InnerFaces> {
    for (const [faces, first] of numberedInnerFaces(mesh))
      yield keptFaces(faces, (face) => interiorOf(faces, face, first + face) === zone);
  }
  return [
    ...cellZones.map(({ name }, zone): FaceZone => {
      return { name: `interior-${name}`, type: "interior", count: interiors[zone], faces: () => interior(zone) };
    }),
    ...[...apart.values()].map(({ rows, ...zone }) => ({ ...zone, count: rows.length, faces: () => [facesOf(rows)] })),
  ].filter(({ count }) => count > 0);
}

/** By the face's number. A face in several sets goes with the first. */
function setsOfInnerFaces(mesh: MeshSource) {
  const sets = mesh.sets.filter((set) => set.of === "faces");
  const numbered = numberFaces(
    mesh,
    sets.map((set) => set.faces()),
  );
  return new Map(sets.flatMap((set, i) => Array.from(numbered[i].numbers, (face) => [face, set] as const)).reverse());
}

function* numberedInnerFaces(mesh: MeshSource): Generator<[InnerFaces, number]> {
  let first = 0;
  for (const faces of innerRanges(mesh)) {
    const { length } = faces.owners;
    yield [faces, first];
    first += length;
  }
}

function facesOf(rows: readonly number[][]): InnerFaces {
  return {
    nodes: Int32Array.from(rows.flatMap((row) => row.slice(0, 4))),
    owners: Int32Array.from(rows, (row) => row[4]),
    neighbours: Int32Array.from(rows, (row) => row[5]),
  };
}
