/** How mesh files are told apart. Apart from the readers, so that opening a part does not load those. */
import { asUtf8 } from "../bytes/text.ts";

const HEAD_SIZE = 65536;
export const MESH_NAME = /\.(vtk|vtu|mesh|msh|inp|unv)(\.gz)?$/i;
export const PLOT3D_NAME = /\.(xyz|x|g|grd|p[23]d[a-z]*|plot3d|u?fmt)(\.gz)?$/i;
export const ZIP_MARK = "PK\x03\x04";

export const MARKS = {
  gmsh: /^[ \t]*\$(MeshFormat|NOD)\b/im,
  xmlVtk: /<VTKFile\b/i,
  legacyVtk: /^[ \t]*(#\s*vtk DataFile|DATASET\s)/im,
  medit: /^[ \t]*(MeshVersionFormatted|Vertices)\b/im,
  inp: /^[ \t]*\*(node|element|heading|part|include)\s*(,|$)/im,
};
/** I-DEAS universal files: the start of a data set of the header, units, axes or nodes. */
export const UNV_MARK = /^[ \t]*-1[ \t]*[\r\n]\s*(151|164|2420|2411)[ \t]*[\r\n]/m;

export const headOf = (bytes: Uint8Array) => new TextDecoder().decode(asUtf8(bytes.subarray(0, HEAD_SIZE)));

export function isDeck(bytes: Uint8Array): boolean {
  const head = headOf(bytes);
  return !head.startsWith(ZIP_MARK) && Object.values(MARKS).find((mark) => mark.test(head)) === MARKS.inp;
}

/** False only where `isHexMesh` is. */
export function mayBeHexMesh(bytes: Uint8Array, name: string): boolean {
  const head = headOf(bytes);
  return (
    MESH_NAME.test(name) ||
    PLOT3D_NAME.test(name) ||
    head.startsWith(ZIP_MARK) ||
    UNV_MARK.test(head) ||
    Object.values(MARKS).some((mark) => mark.test(head))
  );
}
