import { textBytes } from "../bytes/chunks.ts";
import { escapeXml } from "../bytes/escapeXml.ts";
import { titleOf } from "../elements/notes.ts";
import type { PartsWriter } from "../output.ts";
import { cellArrays } from "./vtkArrays.ts";
import { writeVtu } from "./vtu.ts";

/** An index, the same from every rank, and a .vtu file beside it for each part. */
export const writePvtu: PartsWriter = (parts, count, options) => {
  const suffix = (part = 0) => `_${part}.vtu`;
  const index = textBytes(
    [
      '<?xml version="1.0"?>',
      '<VTKFile type="PUnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">',
      `<!-- ${titleOf(options)} -->`,
      '<PUnstructuredGrid GhostLevel="0">',
      '<PPoints><PDataArray type="Float64" Name="points" NumberOfComponents="3"/></PPoints>',
      '<PCellData Scalars="block">',
      ...cellArrays(parts[0]).map(({ name, type }) => `<PDataArray type="${type}" Name="${name}"/>`),
      "</PCellData>",
      ...Array.from({ length: count }, (_, part) => `<Piece Source="${escapeXml(options.stem + suffix(part))}"/>`),
      "</PUnstructuredGrid>",
      "</VTKFile>\n",
    ].join("\n"),
  );
  const pieces = parts.map((mesh) => ({ ...writeVtu(mesh, options).files[0], path: options.stem + suffix(mesh.part) }));
  return { files: [{ path: `${options.stem}.pvtu`, size: index.length, chunks: [index] }, ...pieces] };
};
