import type { MeshSource } from "../../kernel/meshing/source.ts";
import { refuse } from "../../kernel/refusal.ts";
import { asciiWord, legalNames } from "../legalNames.ts";
import {
  formatBytes,
  leaveOutSets,
  loseInterfaces,
  type MeshWriter,
  warnOfUnnamed,
  type WriteOptions,
} from "../output.ts";
import { conditionOf, integers, type Names, unitNodes } from "./parts.ts";
import { structuredZones } from "./structured.ts";
import { loadTreeWriter, node, type TreeNode } from "./tree.ts";
import { unstructuredZone } from "./unstructured.ts";

/** HDF5 builds the file in memory, and passes each array through its 32-bit heap. */
const LARGEST_FILE = 1.5e9;

/** What the small nodes of one zone take, about. */
const ZONE_BYTES = 26e3;

/** Names of our own nodes, which groups stand beside. */
const TAKEN =
  /^(Mesh|Cells|Block\d+|Zone(Type|BC|GridConnectivity)|GridCoordinates|DataClass|DimensionalUnits|LengthUnit)$/;

function namesOf({ patches, materials, sets }: MeshSource, warn: WriteOptions["warn"]): Names {
  const names = legalNames(
    [...patches, ...materials, ...sets].map(({ name }) => name),
    // Of the 32 characters, a few are left for the number that tells two like names apart.
    (name) => asciiWord(name, 28).replace(TAKEN, "_$&"),
    warn,
  );
  return {
    patches: names.splice(0, patches.length),
    materials: new Map(names.splice(0, materials.length).map((name, i) => [materials[i].number, name])),
    sets: names,
  };
}

function families(mesh: MeshSource, names: Names): TreeNode[] {
  return [
    ...mesh.patches.map(({ type }, patch) =>
      node(names.patches[patch], "Family_t", undefined, [node("FamilyBC", "FamilyBC_t", conditionOf(type))]),
    ),
    ...[...names.materials.values()].map((name) => node(name, "Family_t")),
  ];
}

/** With `structured`, a mesh that came from blocks is written as their grids. */
export async function loadCgnsWriter(structured: boolean): Promise<MeshWriter> {
  const writeTree = await loadTreeWriter();
  return (mesh, options) => {
    const { scale, unit, ascii, warn, lose } = options;
    const structure = structured ? mesh.structure : undefined;
    const size = structure
      ? structure.counts.reduce((sum, [ni, nj, nk]) => sum + 24 * (ni + 1) * (nj + 1) * (nk + 1) + ZONE_BYTES, 0)
      : 24 * mesh.nodeCount +
        32 * mesh.cellCount +
        16 * (6 * mesh.cellCount - 2 * mesh.innerFaceCount) +
        2 * ZONE_BYTES;
    if (size > LARGEST_FILE) {
      const limit = `CGNS files are built in memory, up to ${formatBytes(LARGEST_FILE)}`;
      const need = `${mesh.cellCount} cells need ${formatBytes(size)}`;
      refuse("too-large-for-format", `${limit}, and ${need}. Use larger cells, or Plot3D.`);
    }
    if (ascii) warn("CGNS has no text form, so it is written as binary.");
    loseInterfaces(mesh, lose);
    warnOfUnnamed(mesh, warn);
    if (structure) leaveOutSets(mesh.sets, options);
    const names = namesOf(structure ? { ...mesh, sets: [] } : mesh, warn);
    function* chunks(): Generator<Uint8Array> {
      const zones = structure ? structuredZones(mesh, structure, names, scale) : [unstructuredZone(mesh, names, scale)];
      yield writeTree(
        node("Base", "CGNSBase_t", integers(3, 3), [...unitNodes(unit), ...families(mesh, names), ...zones]),
      );
    }
    return { files: [{ path: "mesh.cgns", size, chunks: chunks() }] };
  };
}
