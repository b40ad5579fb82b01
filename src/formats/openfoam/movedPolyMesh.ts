/** A mesh that was read from a case, and has only had its points moved, is written as that case's own files. */
import type { MeshSource } from "../../kernel/meshing/source.ts";
import { diagonalOf } from "../../kernel/numerics/bounds.ts";
import { unzipped } from "../bytes/gzip.ts";
import { decodeText } from "../bytes/text.ts";
import { polyMeshFilesIn } from "../hexMesh/foamCase.ts";
import { FoamLists } from "../hexMesh/foamLists.ts";
import { headOf, ZIP_MARK } from "../hexMesh/marks.ts";
import { polyCells } from "../hexMesh/polyMesh.ts";
import type { Output, OutputFile, WriteOptions } from "../output.ts";
import { foamFile, type List } from "./foamFile.ts";
import { POLY_MESH } from "./polyMesh.ts";

const NAME = "the case that was opened";
/** No two units are closer than this, and smoothing changes a mesh's size far less. */
const OTHER_UNIT = 2;
const LENGTHS = /\b(separation(Vector)?|rotationCentre|offsets?|distance)\s/;

/** Faces, cells and points keep their numbers, so fields still fit. Undefined if more has changed than the points. */
export function movedPolyMesh(mesh: MeshSource, options: WriteOptions): Output | undefined {
  const zip = mesh.origin && unzipped(mesh.origin, NAME);
  if (!zip || !headOf(zip).startsWith(ZIP_MARK)) return undefined;
  const { files: read } = polyMeshFilesIn(zip, NAME);
  const { points, hexes, quads, owners, neighbours } = polyCells(read, NAME);
  if (hexes.length !== 8 * mesh.cellCount) return undefined;
  // Points that no cell uses were dropped in reading, and stay where they are.
  const used = Int32Array.from(new Set(hexes)).sort();
  if (!mesh.cells(0, mesh.cellCount).every((node, i) => used[node] === hexes[i])) return undefined;
  const before = diagonalOf(points);
  const moved = mesh.nodes(0, used.length).map((value) => value * options.scale);
  for (const [node, point] of used.entries()) points.set(moved.subarray(3 * node, 3 * node + 3), 3 * point);
  const isScaled = Math.abs(Math.log(diagonalOf(moved) / before)) > Math.log(OTHER_UNIT);
  if (isScaled && (read.has("level0Edge") || LENGTHS.test(decodeText(read.get("boundary") ?? new Uint8Array()))))
    return undefined;

  const isText = (name: string) => !new FoamLists(read.get(name) ?? new Uint8Array(), NAME).binary;
  const list = (of: List["of"], count: number, values: ArrayLike<number>): List => ({
    of,
    count,
    values: [of === "vectors" ? Float64Array.from(values) : Int32Array.from(values)],
  });
  const note = `nPoints:${points.length / 3} nCells:${mesh.cellCount} nFaces:${owners.length} nInternalFaces:${neighbours.length}`;
  const lists: Record<string, () => [string, List]> = {
    points: () => ["vectorField", list("vectors", points.length / 3, points)],
    faces: () => ["faceList", list("quads", owners.length, quads)],
    owner: () => ["labelList", list("labels", owners.length, owners)],
    neighbour: () => ["labelList", list("labels", neighbours.length, neighbours)],
  };
  const files = Array.from(read, ([name, bytes]): OutputFile => {
    const path = `${POLY_MESH}/${name}`;
    const isRewritten = name === "points" || (options.ascii && name in lists && !isText(name));
    if (!isRewritten) return { path, size: bytes.length, chunks: [bytes.slice()] };
    const [kind, body] = lists[name]();
    return foamFile({ path, class: kind, ascii: options.ascii || isText(name), note }, [body]);
  });
  const copied = new Map(Array.from(read, ([name, bytes]) => [`${POLY_MESH}/${name}`, bytes]));
  return { files, meshes: { folders: [POLY_MESH], copied } };
}
