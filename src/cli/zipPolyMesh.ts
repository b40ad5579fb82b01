import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { DICTIONARY } from "../formats/blockMeshDict/paths.ts";
import { joinChunks } from "../formats/bytes/chunks.ts";
import { zipChunks } from "../formats/bytes/zip.ts";
import { isPolyMeshFile } from "../formats/openfoam/meshFiles.ts";

const namesIn = (folder: string) => readdir(folder).catch((): string[] => []);

/** The mesh of a case, its `constant` or its `polyMesh`, as the one file that a project can keep. */
export async function zipPolyMesh(
  folder: string,
  read: (path: string) => Promise<Uint8Array>,
): Promise<Uint8Array | undefined> {
  for (const inner of ["constant/polyMesh", "polyMesh", "."]) {
    const root = join(folder, inner);
    const names = await namesIn(root);
    if (!names.some((name) => /^(owner|faces)(\.gz)?$/.test(name))) continue;
    const sets = (await namesIn(join(root, "sets"))).map((name) => `sets/${name}`);
    const files = [];
    for (const name of [...names, ...sets].filter(isPolyMeshFile).sort()) {
      const bytes = await read(join(root, name));
      files.push({ path: `polyMesh/${name}`, size: bytes.length, chunks: [bytes] });
    }
    // The reader says which of the two it took.
    if ((await namesIn(join(folder, "system"))).includes(DICTIONARY))
      files.push({ path: `system/${DICTIONARY}`, size: 0, chunks: [] });
    return joinChunks(zipChunks(files));
  }
  return undefined;
}
