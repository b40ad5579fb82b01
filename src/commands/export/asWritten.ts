import type { MeshFormat } from "../../formats/meshFormats.ts";
import { isOpened, type WriteOptions } from "../../formats/output.ts";
import type { Blocking } from "../../kernel/blocking/blocking.ts";
import { hasCollapsed } from "../../kernel/blocking/collapsed.ts";
import { weldCollapsed } from "../../kernel/meshing/cuts/weld.ts";
import type { MeshSource } from "../../kernel/meshing/source.ts";

/** Whether the mesh changes on its way into a file. */
export const needsCuts = (blocking: Blocking): boolean => blocking.groups.some(isOpened) || hasCollapsed(blocking);

/** Everything is a hex until it is written: here baffles are opened, and the cells on an axis welded into prisms. */
export async function asWritten(mesh: MeshSource, format: MeshFormat, options: WriteOptions): Promise<MeshSource> {
  const opened = (await import("../../formats/bafflesFor.ts")).bafflesFor(format, mesh, options);
  return format.structured ? opened : weldCollapsed(opened);
}
