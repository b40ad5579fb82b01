import { openBaffles, partBlocks, staysShut } from "../kernel/meshing/cuts/baffles.ts";
import type { MeshSource } from "../kernel/meshing/source.ts";
import { isOpened, quotedNames, type WriteOptions } from "./output.ts";

/** What matters here of a row of `MESH_FORMATS`. */
interface Target {
  readonly id: string;
  readonly structured?: boolean;
  readonly listsFaces?: boolean;
}

/** The mesh with its walls and cracks opened in the way that this format's solvers need. */
export function bafflesFor(format: Target, mesh: MeshSource, { lose }: WriteOptions): MeshSource {
  const baffles = mesh.sets.filter(isOpened);
  if (format.id === "blockmesh") {
    if (baffles.length > 0)
      lose(`A blockMeshDict would leave ${quotedNames(baffles)} closed. Detach the faces, or write a case.`, baffles);
    return { ...mesh, sets: mesh.sets.filter((set) => !isOpened(set)) };
  }
  if (format.structured && mesh.structure) return partBlocks(mesh);
  // A solver that joins cells by their nodes sees a wall only where those are doubled. One that lists faces needs no
  // such thing, and Fluent makes the second side of an inner wall itself, and couples the two.
  const doubled = format.listsFaces ? ["crack"] : ["wall", "crack"];
  const opened = openBaffles(mesh, format.id === "fluent" ? ["crack"] : ["wall", "crack"], doubled);
  const shut = baffles.filter((set) => doubled.includes(set.baffle ?? "") && staysShut(opened, set));
  if (shut.length > 0)
    lose(
      `${quotedNames(shut)} stays shut where all its nodes are on its rim. Give it at least two cells across.`,
      shut,
    );
  return opened;
}
