import { numberFaces } from "../../kernel/meshing/numbering/faceNumbers.ts";
import type { MeshSource } from "../../kernel/meshing/source.ts";
import type { CellRun } from "../../kernel/meshing/sourceItems.ts";
import { progression } from "../bytes/chunks.ts";
import type { WriteOptions } from "../output.ts";
import type { List } from "./foamFile.ts";
import { wordsFor } from "./words.ts";

type Body = (string | List)[];

export interface PolyMeshFile {
  readonly name: string;
  readonly class: string;
  readonly body: Body;
}

const listOf = (values: Int32Array): List => ({ of: "labels", count: values.length, values: [values] });

function cellsOf(runs: readonly Omit<CellRun, "material">[]): List {
  function* values(): Generator<Int32Array> {
    for (const run of runs) yield* progression(run.cellCount, run.firstCell, 1);
  }
  return { of: "labels", count: runs.reduce((sum, run) => sum + run.cellCount, 0), values: values() };
}

function zoneFile(kind: "cell" | "face", words: readonly string[], entries: (zone: number) => Body): PolyMeshFile[] {
  const zones = words.flatMap((word, zone) => [`${word}\n{\n    type ${kind}Zone;\n`, ...entries(zone), "}\n"]);
  const body = [`${words.length}\n(\n`, ...zones, ")\n"];
  return words.length > 0 ? [{ name: `${kind}Zones`, class: "regIOobject", body }] : [];
}

/**
 * Materials are cell zones, and groups of faces that are not patches are face zones. Sets go in `sets`, since zones
 * of one kind may not overlap; so a group of faces that overlaps an earlier one is a set only.
 */
export function zoneFiles(mesh: MeshSource, { warn }: WriteOptions): PolyMeshFile[] {
  const cellZones = zoneFile("cell", wordsFor(mesh.materials, warn), (zone) => {
    const runs = mesh.blocks.filter(({ material }) => material === mesh.materials[zone].number);
    return ["    cellLabels List<label> ", cellsOf(runs), ";\n"];
  });

  const words = wordsFor(mesh.sets, warn);
  const faceSets = mesh.sets.filter((set) => set.of === "faces");
  const numbered = numberFaces(
    mesh,
    faceSets.map((set) => set.faces()),
  );
  const taken = new Set<number>();
  const zoned = [...numbered.keys()].filter((set) => {
    if (numbered[set].numbers.some((face) => taken.has(face))) return false;
    for (const face of numbered[set].numbers) taken.add(face);
    return true;
  });
  const faceZones = zoneFile(
    "face",
    zoned.map((set) => words[mesh.sets.indexOf(faceSets[set])]),
    (zone) => {
      const { numbers, flipped } = numbered[zoned[zone]];
      const flips: List = { of: "flags", count: flipped.length, values: [flipped] };
      return ["    faceLabels List<label> ", listOf(numbers), ";\n    flipMap List<bool> ", flips, ";\n"];
    },
  );

  const sets = mesh.sets.map((set, index): PolyMeshFile => {
    const name = `sets/${words[index]}`;
    if (set.of === "cells") return { name, class: "cellSet", body: [cellsOf(set.runs)] };
    if (set.of === "nodes") return { name, class: "pointSet", body: [listOf(set.nodes())] };
    return { name, class: "faceSet", body: [listOf(numbered[faceSets.indexOf(set)].numbers)] };
  });
  return [...cellZones, ...faceZones, ...sets];
}
