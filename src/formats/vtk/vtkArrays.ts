/** The data that both VTK formats hold beside the grid. */
import type { MeshSource } from "../../kernel/meshing/source.ts";
import { type CellRun, coupledTo, type MeshPiece, type MeshSet } from "../../kernel/meshing/sourceItems.ts";
import { aspectOfHex } from "../../kernel/quality/cellShape.ts";
import { scaledJacobian } from "../../kernel/quality/scaledJacobian.ts";
import { inRanges, type Numbers, progression, TEXT_BYTES } from "../bytes/chunks.ts";
import { namesOf } from "../elements/notes.ts";
import type { WriteOptions } from "../output.ts";

export const BYTES = { Float64: 8, Float32: 4, Int64: 8, Int32: 4, UInt8: 1 };
const LARGEST_FLOAT = 3.4e38;
/** Up to this many cells, one array of floats waits in memory for its turn. */
const MOST_HELD = 4e6;

export interface DataArray {
  readonly name: string;
  readonly type: keyof typeof BYTES;
  readonly tuples: number;
  readonly components?: number;
  /** Read once. The reader may overwrite them. */
  readonly values: Iterable<Numbers>;
}

export function sizeOf({ type, tuples, components = 1 }: DataArray, ascii: boolean): number {
  return tuples * components * (ascii ? TEXT_BYTES[type.startsWith("Float") ? "real" : "integer"] : BYTES[type]);
}

function* perBlock(mesh: MeshSource, read: (run: CellRun, index: number) => number): Generator<Int32Array> {
  for (const [index, run] of mesh.blocks.entries()) yield* progression(run.cellCount, read(run, index), 0);
}

function measured({ points, hexes }: MeshPiece, measure: typeof scaledJacobian): Float32Array {
  const values = new Float32Array(hexes.length / 8);
  // VTK cannot read "Infinity" as text.
  for (let hex = 0; hex < values.length; hex++) values[hex] = Math.min(LARGEST_FLOAT, measure(points, hexes, hex));
  return values;
}

/** Sampling costs more than these two measures. To be read in order: the second may be made along with the first. */
function qualityValues(mesh: MeshSource): Iterable<Float32Array>[] {
  const held: Float32Array[] = [];
  function* jacobians() {
    for (const piece of mesh.pieces()) {
      if (mesh.cellCount <= MOST_HELD) held.push(measured(piece, aspectOfHex));
      yield measured(piece, scaledJacobian);
    }
  }
  function* aspects() {
    if (held.length > 0) yield* held;
    else for (const piece of mesh.pieces()) yield measured(piece, aspectOfHex);
  }
  return [jacobians(), aspects()];
}

export function cellArrays(mesh: MeshSource): DataArray[] {
  const tuples = mesh.cellCount;
  const [jacobians, aspects] = qualityValues(mesh);
  return [
    { name: "block", type: "Int32", tuples, values: perBlock(mesh, (run, index) => run.block ?? index) },
    { name: "material", type: "Int32", tuples, values: perBlock(mesh, (run) => run.material) },
    { name: "scaledJacobian", type: "Float32", tuples, values: jacobians },
    { name: "aspect", type: "Float32", tuples, values: aspects },
  ];
}

function listed(name: string, values: Int32Array, components?: number): DataArray {
  return { name, type: "Int32", tuples: values.length / (components ?? 1), components, values: [values.slice()] };
}

function setArray(set: MeshSet, name: string): DataArray {
  if (set.of === "nodes") return listed(`nodeSet:${name}`, set.nodes());
  if (set.of === "faces") return listed(`faceSet:${name}`, set.faces().nodes, 4);
  const runs = set.runs.flatMap(({ firstCell, cellCount }) => [firstCell, cellCount]);
  return listed(`cellSet:${name}`, Int32Array.from(runs), 2);
}

/** VTK has no groups. As field data they keep their names and members, and the grid stays all hexahedra. */
export function groupArrays(mesh: MeshSource, mend: (name: string) => string, warn: WriteOptions["warn"]): DataArray[] {
  const [patchName, materialName, setName] = [mesh.patches, mesh.materials, mesh.sets].map((groups) =>
    namesOf(groups, mend, warn),
  );
  const patches = mesh.patches.flatMap((patch, index): DataArray[] => {
    const { faceCount, number } = patch;
    const values = inRanges(faceCount, (from, to) => mesh.patchFaces(index, from, to).nodes);
    return number > 0 && faceCount > 0
      ? [{ name: `patch:${patchName(patch)}`, type: "Int32", tuples: faceCount, components: 4, values }]
      : [];
  });
  const interfaces = mesh.patches.filter((_, patch) => coupledTo(mesh.patches, patch) >= 0);
  return [
    ...patches,
    ...mesh.materials.map((material) => listed(`material:${materialName(material)}`, Int32Array.of(material.number))),
    ...mesh.sets.map((set) => setArray(set, setName(set))),
    ...mesh.periodic.map((pair) => listed(`periodic:${patchName(mesh.patches[pair.from])}`, pair.nodes(), 2)),
    ...interfaces.map((side) =>
      listed(`interface:${patchName(side)}`, Int32Array.of(Math.min(side.number, side.coupled ?? 0))),
    ),
  ];
}
