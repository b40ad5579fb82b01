import type { GroupType } from "../../kernel/blocking/blocking.ts";
import type { MeshSource, NamedGroup } from "../../kernel/meshing/source.ts";
import { refuse } from "../../kernel/refusal.ts";
import { inRanges, progression, scaledNodes } from "../chunks.ts";
import { legalNames } from "../legalNames.ts";
import type { OutputFile, WriteOptions } from "../output.ts";
import { foamFile, type List } from "./foamFile.ts";

export const POLY_MESH = "constant/polyMesh";

/** Inlets, outlets and the like are plain patches: OpenFOAM tells them apart in the fields, not in the mesh. */
const PATCH_TYPES: Partial<Record<GroupType, string>> = { wall: "wall", symmetry: "symmetry", empty: "empty" };

const LARGEST_LABEL = 2 ** 31 - 1;

type Warn = WriteOptions["warn"];

/** A word that every release reads as a name, and never as a number, a macro or a pattern. */
function foamWord(name: string): string {
  const word = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^\w.-]+/g, "_")
    .slice(0, 200);
  return /^[A-Za-z_]/.test(word) ? word : `_${word}`;
}

function wordsFor(groups: readonly NamedGroup[], warn: Warn): string[] {
  return legalNames(
    groups.map(({ name }) => name),
    foamWord,
    warn,
  );
}

/** One array of every face, in OpenFOAM's order: inner faces, then patch after patch. */
function* ofAllFaces(mesh: MeshSource, array: "nodes" | "owners"): Generator<Int32Array> {
  yield* inRanges(mesh.cellCount, (from, to) => mesh.innerFaces(from, to)[array]);
  for (const [patch, { faceCount }] of mesh.patches.entries()) {
    yield* inRanges(faceCount, (from, to) => mesh.patchFaces(patch, from, to)[array]);
  }
}

function boundary(mesh: MeshSource, warn: Warn): string {
  const patches = mesh.patches.filter(({ faceCount }) => faceCount > 0);
  let startFace = mesh.innerFaceCount;
  const entries = wordsFor(patches, warn).map((word, index) => {
    const { number, type, faceCount } = patches[index];
    if (number === 0) warn(`${faceCount} boundary faces are in no group, so they are written as the patch "${word}".`);
    const lines = [`type      ${PATCH_TYPES[type] ?? "patch"}`, `nFaces    ${faceCount}`, `startFace ${startFace}`];
    startFace += faceCount;
    return `    ${word}\n    {\n${lines.map((line) => `        ${line};\n`).join("")}    }\n`;
  });
  return `${entries.length}\n(\n${entries.join("")})\n`;
}

function cellsOf(mesh: MeshSource, material: NamedGroup): List {
  const runs = mesh.blocks.filter((run) => run.material === material.number);
  function* values(): Generator<Int32Array> {
    for (const run of runs) yield* progression(run.cellCount, run.firstCell, 1);
  }
  return { of: "labels", count: runs.reduce((sum, run) => sum + run.cellCount, 0), values: values() };
}

function cellZones(mesh: MeshSource, materials: readonly NamedGroup[], warn: Warn): (string | List)[] {
  const zones = wordsFor(materials, warn).flatMap((word, index) => [
    `${word}\n{\n    type cellZone;\n    cellLabels List<label> `,
    cellsOf(mesh, materials[index]),
    ";\n}\n",
  ]);
  return [`${materials.length}\n(\n`, ...zones, ")\n"];
}

export function polyMeshFiles(mesh: MeshSource, { scale, ascii, warn }: WriteOptions): OutputFile[] {
  const { nodeCount, cellCount, innerFaceCount } = mesh;
  const faceCount = mesh.patches.reduce((sum, patch) => sum + patch.faceCount, innerFaceCount);
  if (4 * faceCount > LARGEST_LABEL) {
    refuse(
      "too-large-for-format",
      `A mesh of ${cellCount} cells is too large for OpenFOAM's 32-bit labels. Use larger cells, or write a .vtu file.`,
    );
  }
  const note = `nPoints:${nodeCount} nCells:${cellCount} nFaces:${faceCount} nInternalFaces:${innerFaceCount}`;
  const file = (name: string, className: string, body: readonly (string | List)[]) =>
    foamFile({ path: `${POLY_MESH}/${name}`, class: className, ascii, note }, body);
  const labels = (count: number, values: List["values"]): List => ({ of: "labels", count, values });

  const corners = ofAllFaces(mesh, "nodes");
  const neighbours = inRanges(cellCount, (from, to) => mesh.innerFaces(from, to).neighbours);
  const used = new Set(mesh.blocks.map((run) => run.material));
  const materials = mesh.materials.filter(({ number }) => used.has(number));
  return [
    file("points", "vectorField", [{ of: "vectors", count: nodeCount, values: scaledNodes(mesh, scale) }]),
    ascii
      ? file("faces", "faceList", [{ of: "quads", count: faceCount, values: corners }])
      : file("faces", "faceCompactList", [
          labels(faceCount + 1, progression(faceCount + 1, 0, 4)),
          labels(4 * faceCount, corners),
        ]),
    file("owner", "labelList", [labels(faceCount, ofAllFaces(mesh, "owners"))]),
    file("neighbour", "labelList", [labels(innerFaceCount, neighbours)]),
    file("boundary", "polyBoundaryMesh", [boundary(mesh, warn)]),
    ...(materials.length > 0 ? [file("cellZones", "regIOobject", cellZones(mesh, materials, warn))] : []),
  ];
}
