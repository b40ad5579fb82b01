import { allFaces, faceTotal } from "../../kernel/meshing/numbering/faceNumbers.ts";
import type { MeshSource } from "../../kernel/meshing/source.ts";
import type { Faces } from "../../kernel/meshing/sourceItems.ts";
import { refuse } from "../../kernel/refusal.ts";
import { inRanges, progression, scaledNodes } from "../bytes/chunks.ts";
import type { OutputFile } from "../output.ts";
import { boundaryText, type FoamOptions } from "./boundary.ts";
import { foamFile, type List } from "./foamFile.ts";
import { type PolyMeshFile, zoneFiles } from "./zones.ts";

export const POLY_MESH = "constant/polyMesh";

const LARGEST_LABEL = 2 ** 31 - 1;

const labels = (count: number, values: List["values"]): List => ({ of: "labels", count, values });

function* ofAllFaces(mesh: MeshSource, array: keyof Faces): Generator<Int32Array> {
  for (const faces of allFaces(mesh)) yield faces[array];
}

/** Where each face starts among the corners, and the corners, with a node that is named twice running named once. */
function collapsedFaces(mesh: MeshSource, faceCount: number): List[] {
  const [starts, corners] = [new Int32Array(faceCount + 1), new Int32Array(4 * faceCount)];
  let [face, count] = [0, 0];
  for (const nodes of ofAllFaces(mesh, "nodes")) {
    for (let i = 0; i < nodes.length; i++) {
      if (i % 4 === 0 || (nodes[i] !== nodes[i - 1] && nodes[i] !== nodes[i & ~3])) corners[count++] = nodes[i];
      if (i % 4 === 3) starts[++face] = count;
    }
  }
  return [labels(starts.length, [starts]), labels(count, [corners.subarray(0, count)])];
}

function facesFile(mesh: MeshSource, faceCount: number, ascii: boolean): PolyMeshFile {
  const compact = { name: "faces", class: "faceCompactList" };
  if (mesh.collapsed) return { ...compact, body: collapsedFaces(mesh, faceCount) };
  const corners = ofAllFaces(mesh, "nodes");
  if (ascii) return { name: "faces", class: "faceList", body: [{ of: "quads", count: faceCount, values: corners }] };
  return {
    ...compact,
    body: [labels(faceCount + 1, progression(faceCount + 1, 0, 4)), labels(4 * faceCount, corners)],
  };
}

export function polyMeshFiles(mesh: MeshSource, options: FoamOptions): OutputFile[] {
  const { nodeCount, cellCount, innerFaceCount } = mesh;
  const { ascii, scale } = options;
  const faceCount = faceTotal(mesh);
  if (4 * faceCount > LARGEST_LABEL) {
    refuse(
      "too-large-for-format",
      `A mesh of ${cellCount} cells is too large for OpenFOAM's 32-bit labels. Use larger cells, or write it in parts (--parts).`,
    );
  }
  const note = `nPoints:${nodeCount} nCells:${cellCount} nFaces:${faceCount} nInternalFaces:${innerFaceCount}`;
  const neighbours = inRanges(cellCount, (from, to) => mesh.innerFaces(from, to).neighbours);
  const files: PolyMeshFile[] = [
    {
      name: "points",
      class: "vectorField",
      body: [{ of: "vectors", count: nodeCount, values: scaledNodes(mesh, scale) }],
    },
    facesFile(mesh, faceCount, ascii),
    { name: "owner", class: "labelList", body: [labels(faceCount, ofAllFaces(mesh, "owners"))] },
    { name: "neighbour", class: "labelList", body: [labels(innerFaceCount, neighbours)] },
    { name: "boundary", class: "polyBoundaryMesh", body: [boundaryText(mesh, options)] },
    ...zoneFiles(mesh, options),
  ];
  // Sets are hash tables, which OpenFOAM reads as text whatever their header says.
  return files.map(({ name, body, ...file }) =>
    foamFile({ ...file, path: `${POLY_MESH}/${name}`, ascii: ascii || name.startsWith("sets/"), note }, body),
  );
}
