import { pushTo } from "../../kernel/numerics/lists.ts";
import { range } from "../../kernel/numerics/scalar.ts";
import { quoted, refuseFile } from "../bytes/text.ts";
import { ONLY_HEXES } from "./cells.ts";
import type { FileGroup, FileMesh } from "./fileMesh.ts";
import { FoamLists } from "./foamLists.ts";
import { type FoamPatch, groupOfPatch, neighbourOf, readPatches } from "./foamPatches.ts";
import { hexesOfFaces } from "./hexesOfFaces.ts";

/** By their paths within the folder. */
type MeshFiles = ReadonlyMap<string, Uint8Array>;

const KINDS = [
  ["cell", 3],
  ["face", 2],
  ["point", 0],
] as const;

const bytesOf = (files: MeshFiles, file: string, name: string): Uint8Array =>
  files.get(file) ?? refuseFile(name, `its polyMesh has no file "${file}".`);

/** Reads the whole of one file. */
function readFile<T>(files: MeshFiles, file: string, name: string, read: (reader: FoamLists) => T): T {
  const reader = new FoamLists(bytesOf(files, file, name), `${name}, ${file}`);
  const value = read(reader);
  reader.takes(";");
  const stray = reader.word();
  return stray ? reader.fail(`${quoted(stray)} follows the end of the list.`) : value;
}

export function polyCells(files: MeshFiles, name: string) {
  const points = Float64Array.from(readFile(files, "points", name, (reader) => reader.list("scalar", 3)));
  const quads = readFile(files, "faces", name, (reader) => readQuads(reader, points.length / 3, `${name}, faces`));
  const [owners, neighbours] = ["owner", "neighbour"].map((file) =>
    readFile(files, file, name, (reader) => reader.list("label")),
  );
  return { points, quads, owners, neighbours, hexes: hexesOfFaces(quads, owners, neighbours, name) };
}

/** Cell zones become materials, and other zones and sets become sets. */
export function polyMeshOf(files: MeshFiles, name: string): FileMesh {
  const { points, quads, neighbours, hexes } = polyCells(files, name);
  const counts = { 0: points.length / 3, 2: quads.length / 4, 3: hexes.length / 8 };
  const groupOf = (group: Omit<FileGroup, "items">, labels: ArrayLike<number>): FileGroup => {
    const parts = Array.from(labels);
    const stray = parts.find((part) => !(Number.isInteger(part) && part >= 0 && part < counts[group.dim]));
    if (stray !== undefined)
      refuseFile(name, `${quoted(group.name)} lists number ${stray}, but they run from 0 to ${counts[group.dim] - 1}.`);
    return {
      ...group,
      items: group.dim === 2 ? parts.flatMap((face) => [...quads.subarray(4 * face, 4 * face + 4)]) : parts,
    };
  };
  const innerCount = Array.from(neighbours).findLastIndex((cell) => cell >= 0) + 1;
  const patches = readPatches(bytesOf(files, "boundary", name), `${name}, boundary`, innerCount, counts[2]);
  const { fronts, doubled } = bafflesOf(quads, patches);
  const pairs = patches.flatMap((patch) => {
    const other = patch.type === "cyclic" && !fronts.has(patch) ? neighbourOf(patch, patches) : undefined;
    return other && other.start > patch.start ? [[patch.name, other.name] as const] : [];
  });
  const groups = patches.flatMap((patch) => {
    const [group, faces] = [groupOfPatch(patch, patches), facesOf(patch)];
    const [inner, outer] = [fronts.get(patch) ?? [], faces.filter((face) => !doubled.has(face))];
    const baffle = { ...group, type: "set", baffle: patch.type === "cyclic" ? "zone" : "wall" } as const;
    return [
      ...(outer.length > 0 ? [groupOf(group, outer)] : []),
      ...(inner.length > 0 ? [groupOf(baffle, inner)] : []),
    ];
  });
  for (const [kind, dim] of KINDS) {
    const file = `${kind}Zones`;
    const zones = files.has(file) ? readFile(files, file, name, readZones) : new Map<string, number[]>();
    for (const [zone, labels] of zones)
      groups.push(groupOf({ name: zone, dim, type: dim === 3 ? undefined : "set" }, labels));
    for (const path of [...files.keys()].filter((own) => own.startsWith("sets/")).sort()) {
      const set = path.slice("sets/".length);
      if (new FoamLists(bytesOf(files, path, name), `${name}, ${path}`).kind === `${kind}Set` && !zones.has(set))
        groups.push(groupOf({ name: set, dim, type: "set" }, readFile(files, path, name, readSet)));
    }
  }
  const notes = patches
    .filter(({ type, count }) => count === 0 && type.startsWith("nonConformal"))
    .map(
      (patch) => `the couple "${patch.name}" is kept only in a case with the same cells. In any other, make it again.`,
    );
  for (const { name: front } of fronts.keys())
    notes.push(`"${front}" shares its points with the faces behind it, so both are one baffle of inner faces.`);
  return { points, hexes, groups, pairs, unit: "m", notes };
}

const facesOf = ({ start, count }: FoamPatch): number[] => range(count).map((face) => start + face);

/** Two boundary faces on the same four points are the sides of a baffle, and to us one inner face. The first names it. */
function bafflesOf(quads: Int32Array, patches: readonly FoamPatch[]) {
  const seen = new Map<string, readonly [FoamPatch, number]>();
  const [fronts, doubled] = [new Map<FoamPatch, number[]>(), new Set<number>()];
  for (const patch of patches) {
    for (const face of facesOf(patch)) {
      const key = quads
        .slice(4 * face, 4 * face + 4)
        .sort()
        .join();
      const front = seen.get(key);
      seen.set(key, [patch, face]);
      if (!front) continue;
      pushTo(fronts, ...front);
      doubled.add(face).add(front[1]);
    }
  }
  return { fronts, doubled };
}

function readQuads(reader: FoamLists, pointCount: number, name: string): Int32Array {
  const checkSize = (face: number, size: number) =>
    size === 4 || refuseFile(name, `face ${face} has ${size} points. ${ONLY_HEXES}`);
  let nodes: number[] = [];
  if (reader.kind === "faceCompactList") {
    const starts = reader.list("label");
    nodes = Array.from(reader.list("label"));
    for (let face = 1; face < starts.length; face++) checkSize(face - 1, starts[face] - starts[face - 1]);
    if (nodes.length !== 4 * (starts.length - 1))
      reader.fail(`${starts.length - 1} faces cannot have ${nodes.length} points.`);
  } else {
    reader.each(() => {
      const face = reader.list("label");
      checkSize(nodes.length / 4, face.length);
      nodes.push(face[0], face[1], face[2], face[3]);
    });
  }
  const stray = nodes.findIndex((node) => !(Number.isInteger(node) && node >= 0 && node < pointCount));
  if (stray >= 0)
    refuseFile(name, `face ${stray >> 2} uses point ${nodes[stray]}, but the points run from 0 to ${pointCount - 1}.`);
  return Int32Array.from(nodes);
}

function readZones(reader: FoamLists): Map<string, ArrayLike<number>> {
  const zones = new Map<string, ArrayLike<number>>();
  reader.each(() => {
    const name = reader.word().replace(/^"(.*)"$/, "$1");
    reader.expect("{");
    while (!reader.takes("}")) {
      const keyword = reader.word();
      const kind = keyword === "flipMap" ? "bool" : keyword.endsWith("Labels") ? "label" : undefined;
      if (kind) reader.takes(`List<${kind}>`);
      const values = kind && reader.list(kind);
      if (values && kind === "label") zones.set(name, values);
      if (kind) reader.expect(";");
      else reader.skipTo(";");
    }
    if (!zones.has(name)) reader.fail(`the zone ${quoted(name)} has no list of labels.`);
  });
  return zones;
}

/** A set is text, whatever its header says. */
function readSet(reader: FoamLists): number[] {
  const labels: number[] = [];
  reader.each(() => labels.push(reader.number()));
  return labels;
}
