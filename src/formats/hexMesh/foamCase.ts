import { unzipSync } from "fflate";
import { DICTIONARY } from "../blockMeshDict/paths.ts";
import { MOST_COMPRESSION, unzipped } from "../bytes/gzip.ts";
import { asUtf8, refuseFile } from "../bytes/text.ts";
import { isPolyMeshFile } from "../openfoam/meshFiles.ts";
import type { FileMesh } from "./fileMesh.ts";
import { polyMeshOf } from "./polyMesh.ts";

const OWNER = /(^|\/)(owner|faces)(\.gz)?$/;
const LARGEST_ENTRY = 2 ** 31 - 1;

function unzip(bytes: Uint8Array, name: string, wanted: (path: string) => boolean): Record<string, Uint8Array> {
  try {
    return unzipSync(bytes, {
      filter({ name: path, originalSize, size }) {
        const isWanted = wanted(path.replaceAll("\\", "/"));
        if (isWanted && originalSize > Math.min(LARGEST_ENTRY, MOST_COMPRESSION * (size + 1)))
          throw new RangeError(path);
        return isWanted;
      },
    });
  } catch {
    return refuseFile(name, "this is a zip archive that is cut off or cannot be unpacked. Make it again.");
  }
}

/** The folders of a zip that hold a mesh, each with its final slash. */
function meshFolders(bytes: Uint8Array, name: string): string[] {
  const folders = new Set<string>();
  unzip(bytes, name, (path) => {
    if (OWNER.test(path)) folders.add(path.slice(0, path.lastIndexOf("/") + 1));
    return false;
  });
  return [...folders];
}

export const holdsPolyMesh = (bytes: Uint8Array, name: string): boolean => meshFolders(bytes, name).length > 0;

/** The mesh's files, unpacked, by their paths within its folder. */
export function polyMeshFilesIn(bytes: Uint8Array, name: string) {
  const all = meshFolders(bytes, name);
  const main = all.filter((folder) => folder.endsWith("constant/polyMesh/") && !/(^|\/)processor\d/.test(folder));
  const [folder, second] = main.length > 0 ? main : all;
  if (second !== undefined)
    refuseFile(name, `it holds several meshes, in ${folder} and ${second}. Zip one of them alone.`);
  const notes: string[] = [];
  const entries = unzip(bytes, name, (path) => {
    if (path.endsWith(`system/${DICTIONARY}`))
      notes[0] = `its polyMesh was read. For its blocks, open system/${DICTIONARY}.`;
    return path.startsWith(folder) && isPolyMeshFile(path.slice(folder.length));
  });
  // OpenFOAM reads the plain file where it has both.
  const files = Object.entries(entries)
    .filter(([path]) => !(path.endsWith(".gz") && path.slice(0, -3) in entries))
    .map(([path, packed]) => {
      const own = path.slice(folder.length).replace("\\", "/");
      return [own.replace(/\.gz$/, ""), asUtf8(unzipped(packed, `${name}, ${own}`))] as const;
    });
  return { files: new Map(files), notes };
}

/** Reads a zip of an OpenFOAM case, or of its `polyMesh` folder. */
export function readPolyMesh(bytes: Uint8Array, name: string): FileMesh {
  const { files, notes } = polyMeshFilesIn(bytes, name);
  const mesh = polyMeshOf(files, name);
  return { ...mesh, notes: [...notes, ...(mesh.notes ?? [])] };
}
