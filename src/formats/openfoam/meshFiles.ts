/** The files of a `polyMesh` folder that hold a mesh, or are numbered by its points, faces or cells. */
const MESH_FILES = [
  "points0?|faces|owner|neighbour|boundary|cells",
  "(cell|face|point)(Zones|Map)|sets/[^/.][^/]*",
  "(cell|point)Level|level0Edge|refinementHistory|surfaceIndex|tetBasePtIs|meshModifiers",
  "\\w+Addressing|polyFaces",
];
const MESH_FILE = new RegExp(`^(${MESH_FILES.join("|")})(\\.gz)?$`);

/** By its path within the folder. */
export const isPolyMeshFile = (path: string): boolean => MESH_FILE.test(path);
