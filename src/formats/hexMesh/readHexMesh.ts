import type { StoredMesh } from "../../kernel/meshing/storedMesh.ts";
import { findFaults } from "../../kernel/topology/faults.ts";
import { orientHexes } from "../../kernel/topology/orientHexes.ts";
import { hexOfSide, topologyOf } from "../../kernel/topology/topology.ts";
import { asUtf8, refuseFile } from "../text.ts";
import { ONLY_HEXES } from "./cells.ts";
import { readLegacyVtk } from "./legacyVtk.ts";
import { readMedit } from "./medit.ts";
import { readXmlVtk } from "./xmlVtk.ts";

const HEAD_SIZE = 65536;

const READERS = [
  [/<VTKFile\b/, readXmlVtk],
  [/^\s*(#\s*vtk DataFile|DATASET\s)/im, readLegacyVtk],
  [/^\s*(MeshVersionFormatted|Vertices)\b/im, readMedit],
] as const;

/** Reads .vtk, .vtu or Medit .mesh, told by content. Left-handed cells are turned, and nodes that no hex uses dropped. */
export function readHexMesh(bytes: Uint8Array, name: string): StoredMesh {
  const head = new TextDecoder().decode(asUtf8(bytes.subarray(0, HEAD_SIZE)));
  if (head.trim() === "") refuseFile(name, "the file is empty. Export the mesh again.");
  const read =
    READERS.find(([pattern]) => pattern.test(head))?.[1] ??
    refuseFile(name, "this is not a .vtk, .vtu or Medit .mesh file. Export the mesh in one of those formats.");
  const mesh = withoutSpareNodes(read(bytes, name));
  if (mesh.hexes.length === 0) refuseFile(name, `the file holds no hexahedra. ${ONLY_HEXES}`);
  const topology = topologyOf(mesh);
  const [fault] = findFaults(topology);
  if (fault?.code === "repeated-node")
    refuseFile(name, `hexahedron ${fault.index + 1} uses a node twice. ${ONLY_HEXES}`);
  const crowded = findFaults(topology).find(({ code }) => code === "crowded-face");
  if (crowded) {
    const hex = hexOfSide(topology.faceSides[2 * crowded.index]) + 1;
    refuseFile(
      name,
      `a face of hexahedron ${hex} is shared by more than two cells. Remove the cells that are listed twice.`,
    );
  }
  return { ...mesh, hexes: orientHexes(mesh.points, mesh.hexes) };
}

function withoutSpareNodes(mesh: StoredMesh): StoredMesh {
  const used = new Uint8Array(mesh.points.length / 3);
  for (const node of mesh.hexes) used[node] = 1;
  let count = 0;
  const numbers = Int32Array.from(used, (isUsed) => (isUsed ? count++ : -1));
  const renumbered = (nodes: Int32Array) => nodes.map((node) => numbers[node] ?? -1);
  return {
    ...mesh,
    points: mesh.points.filter((_, i) => used[Math.floor(i / 3)]),
    hexes: renumbered(mesh.hexes),
    patches: mesh.patches?.map(({ name, quads }) => ({ name, quads: renumbered(quads) })),
  };
}
