import type { MeshFormat } from "../../formats/meshFormats.ts";
import { quotedNames, type WriteOptions } from "../../formats/output.ts";
import type { Blocking } from "../../kernel/blocking/blocking.ts";
import { hasCollapsed } from "../../kernel/blocking/collapsed.ts";
import { weldCollapsed } from "../../kernel/meshing/cuts/weld.ts";
import type { MeshSource } from "../../kernel/meshing/source.ts";

const isOpened = ({ baffle }: { readonly baffle?: string }) => baffle === "wall" || baffle === "crack";

/** Whether the mesh changes on its way into a file. */
export const needsCuts = (blocking: Blocking): boolean => blocking.groups.some(isOpened) || hasCollapsed(blocking);

/** Everything is a hex until it is written: here baffles are opened, and the cells on an axis welded into prisms. */
export async function asWritten(mesh: MeshSource, format: MeshFormat, { lose }: WriteOptions): Promise<MeshSource> {
  const baffles = mesh.sets.filter(isOpened);
  if (format.id === "blockmesh") {
    if (baffles.length > 0)
      lose(`A blockMeshDict would leave ${quotedNames(baffles)} closed. Detach the faces, or write a case.`, baffles);
    return mesh;
  }
  const { openBaffles, partBlocks, staysShut } = await import("../../kernel/meshing/cuts/baffles.ts");
  if (format.structured) return partBlocks(mesh);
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
  return weldCollapsed(opened);
}
